import type { Builtin } from '../../builtins/index.js';
import type { Span } from '../../diagnostics/index.js';
import { type Context, report, wantsSuggestions } from '../context.js';
import { asPick } from '../expressions/picks.js';
import { isWider, numberConversion } from '../messages/conversions.js';
import { mismatch } from '../messages/hints.js';
import { type Callable, candidatesText } from '../symbols.js';
import { coerce } from './coerce.js';
import { type Checked, type Draft, invalid, isOpen, refuse } from './draft.js';
import { FunctionValue } from './function-value.js';
import { isInvalid, rankAs } from './inferred-types.js';
import type { OverloadSet, Verdict } from './overload-sets.js';

/**
 * Calls the best overload of the first set that has one that fits. `undefined` if none does.
 * The set of built-ins is made on demand, as filling them in can close an argument.
 */
export function callBest(
  context: Context,
  sets: readonly (OverloadSet | (() => OverloadSet))[],
  args: readonly Checked[],
  span: Span,
): Draft | undefined {
  const verdict = bestIn(context, sets, args);
  if (!verdict) return undefined;
  const { best, rivals } = verdict;
  if (!rivals) return call(context, best, args, span);
  const isFollowOn =
    args.some((arg) => arg.type && isInvalid(arg.type)) ||
    rivals.some(({ params }) => params.some((param) => isInvalid(param.type)));
  if (isFollowOn) return invalid(span);
  return refuse(context, {
    kind: 'ambiguousCall',
    message: `this call of \`${best.name}\` is ambiguous`,
    span,
    notes: wantsSuggestions(context) ? candidatesText(context.module, rivals).map((text) => `it could be ${text}`) : [],
    help: args.some((arg) => arg instanceof FunctionValue)
      ? 'write out the types of the function, like `|n: i32| -> i32 { … }`'
      : 'give the arguments exact types, with a suffix like `1i64` or a variable',
  });
}

export function bestIn(
  context: Context,
  sets: readonly (OverloadSet | (() => OverloadSet))[],
  args: readonly Checked[],
): Verdict | undefined {
  let verdict: Verdict | undefined;
  for (const set of sets) {
    const own = (typeof set === 'function' ? set() : set).judge(context, args);
    if (own && (!verdict || !own.isLastResort)) verdict = own;
    if (verdict && !verdict.isLastResort) break;
  }
  return verdict;
}

/** Calls one function, and reports each argument that does not suit it. */
export function call(context: Context, callee: Callable, args: readonly Checked[], span: Span): Draft {
  if (callee.apply) return callee.apply(args, span);
  const drafts = args.map((arg, index) => {
    const { name, type } = callee.params[index];
    const label =
      name === 'self' ? undefined : `for ${/^\d/.test(name) ? 'this value' : `\`${name}\``} of \`${callee.name}\``;
    // The first argument of `min` and the like has decided the type that all of them share.
    const isShared = index > 0 && type.kind === 'inference' && type === callee.params[0].type;
    if (!isShared || !arg.type || rankAs(arg.type, type) !== undefined || !isWider(arg.type, type))
      return coerce(context, arg, type, { label });
    const first = isOpen(args[0]) ? args[0].receiver : args[0];
    const help = first && numberConversion(context, first, arg.type, 'they must have one type: write');
    report(context, { ...mismatch(context, { ...arg, type: arg.type }, type), label, help });
    return invalid(arg.span, type);
  });
  const builtin: Partial<Builtin> | undefined = callee.signature;
  const [first] = args;
  const called: Draft = {
    source: builtin && first && (isOpen(first) ? first.receiver : first),
    type: callee.result,
    span,
    callee,
    diverges: callee.neverReturns,
    build: () =>
      callee.makeCall(
        drafts.map((draft) => draft.build()),
        span,
      ),
  };
  return builtin?.locate && called.source ? asPick(context, called, builtin.locate, drafts.slice(1)) : called;
}
