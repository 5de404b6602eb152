import type { Builtin } from '../../builtins/index.js';
import type { Problem, Span } from '../../diagnostics/index.js';
import type { TypeParameter } from '../../typed/index.js';
import { type Context, wantsSuggestions } from '../context.js';
import { withinLimits } from '../declarations/type-syntax.js';
import { useDefault } from '../defaults/declared.js';
import { asPick } from '../expressions/picks.js';
import { isWider, numberConversion } from '../messages/conversions.js';
import { mismatch } from '../messages/hints.js';
import { type Callable, candidatesText } from '../symbols.js';
import { closed, coerce, rank } from './coerce.js';
import { type Checked, type Draft, invalid, isOpen, refuse } from './draft.js';
import { FunctionValue } from './function-value.js';
import { described, isInvalid, settled } from './inferred-types.js';
import { commit, type Hints, type Instance, instantiate, isInstance } from './instantiate.js';
import { type OverloadSet, type Verdict, verdictOn } from './overload-sets.js';

/** Calls the best of the overloads that fit, if one is better than all the others. */
export function callChosen(
  context: Context,
  { best, rivals }: Verdict,
  args: Checked[],
  span: Span,
  hints?: Hints,
): Draft {
  if (!rivals) return call(context, best, args, span, hints);
  const isFollowOn =
    args.some((arg) => arg.type && isInvalid(arg.type)) ||
    rivals.some(({ params }) => params.some((param) => isInvalid(param.type)));
  if (isFollowOn) return invalid(span);
  return refuse(context, {
    kind: 'ambiguousCall',
    message: `this call of \`${best.name}\` is ambiguous`,
    span,
    notes: wantsSuggestions(context) ? candidatesText(context.module, rivals).map((text) => `it could be ${text}`) : [],
    help: ambiguityHelp(rivals, args),
  });
}

function ambiguityHelp(rivals: readonly Callable[], args: readonly Checked[]): string {
  if (rivals.every(({ params }) => params.length > args.length))
    return 'write the next argument too, so that its type tells which is meant';
  return args.some((arg) => arg instanceof FunctionValue)
    ? 'write out the types of the function, like `|n: i32| -> i32 { … }`'
    : 'give the arguments exact types, with a suffix like `1i64` or a variable';
}

/** The verdict of the first set that has an overload that fits, or else that on the built-ins. */
export function bestIn(
  context: Context,
  sets: readonly OverloadSet[],
  args: readonly Checked[],
  builtins?: () => readonly Callable[],
): Verdict | undefined {
  let verdict: Verdict | undefined;
  for (let level = 0; level <= sets.length && (!verdict || verdict.isLastResort); level++) {
    // A new built-in never takes a call from a method that wants the box.
    if (level === sets.length && verdict?.best.params[0]?.type.kind === 'box') break;
    const own =
      level < sets.length ? sets[level].judge(context, args) : builtins && verdictOn(context, builtins(), args);
    if (own && (!verdict || !own.isLastResort)) verdict = own;
  }
  return verdict;
}

/** Calls one function, and reports each argument that does not suit it. */
export function call(context: Context, chosen: Callable, args: Checked[], span: Span, hints?: Hints): Draft {
  if (chosen.apply) return chosen.apply(context, args, span);
  const callee = chosen.typeParameters ? instantiate(context, chosen, args, span, hints) : chosen;
  if (isInstance(callee) && !commit(context, callee, args, span)) return invalid(span);
  const drafts = args.map((arg, index) => {
    const { name, type } = callee.params[index];
    const label =
      name === 'self' ? undefined : `for ${/^\d/.test(name) ? 'this value' : `\`${name}\``} of \`${callee.name}\``;
    const problem = isInstance(callee) && disagreement(context, callee, args, index);
    return problem ? refuse(context, { ...problem, label }, type) : coerce(context, arg, type, { label });
  });
  const type = isInstance(callee) ? withinLimits(context, settled(callee.result), span) : callee.result;
  const builtin: Partial<Builtin> | undefined = callee.signature;
  const source = builtin && args.length > 0 ? writtenDraft(args[0]) : undefined;
  const called: Draft = {
    source: source && source.type.kind !== 'void' ? closed(context, source) : undefined,
    type,
    span,
    callee,
    diverges: callee.neverReturns,
    build() {
      const operands = drafts.map((draft) => draft.build());
      for (let index = operands.length; index < callee.params.length; index++)
        operands.push(
          useDefault(context, callee.params[index], span, callee.generic?.typeParameters, callee.typeArguments),
        );
      return callee.makeCall(context, operands, span);
    },
  };
  return builtin?.locate && called.source ? asPick(context, called, builtin.locate, drafts.slice(1)) : called;
}

function writtenDraft(arg: Checked): Draft | undefined {
  return isOpen(arg) ? arg.receiver : arg;
}

/** The error of an argument whose type is not the one that an earlier argument has told, as in `min(n, 1.5)`. */
function disagreement(
  context: Context,
  instance: Instance,
  args: readonly Checked[],
  index: number,
): (Problem & { span: Span }) | undefined {
  const { generic, tellers, params } = instance;
  const at = generic.typeParameters?.indexOf(generic.params[index].type as TypeParameter) ?? -1;
  const [teller, arg, { type }] = [tellers[at] ?? index, args[index], params[index]];
  const isAlike = teller < index && generic.params[teller].type === generic.params[index].type;
  if (!isAlike || isOpen(arg) || rank(context, arg, type) !== undefined) return undefined;
  const problem = mismatch(context, closed(context, arg), type);
  const first = writtenDraft(args[teller]);
  const told = {
    span: args[teller].span,
    message: `this makes \`${generic.typeParameters?.[at].name}\` ${described(type)}`,
  };
  return {
    ...problem,
    related: generic.signature ? problem.related : [told, ...(problem.related ?? [])],
    help:
      first && isWider(arg.type, type)
        ? numberConversion(context, first, arg.type, 'they must have one type: write')
        : problem.help,
  };
}
