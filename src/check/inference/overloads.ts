import type { Builtin } from '../../builtins/index.js';
import type { Span } from '../../diagnostics/index.js';
import { filled, type Node, TYPE_VARIABLES, typeVariableOf } from '../../typed/index.js';
import { type Context, wantsSuggestions } from '../context.js';
import { type Callable, headerOf } from '../symbols.js';
import { type Checked, closed, coerce, type Draft, invalid, isOpen, refuse } from './draft.js';
import { finalType, Hole, INVALID, isInvalid, numbersWhere, restrict, type Shape } from './shapes.js';
import { Tier, type Verdict } from './tiers.js';

/**
 * Calls the best overload of the first tier that has one that fits. `undefined` if none does.
 * The tier of built-ins is made on demand, as filling them in can close an argument.
 */
export function callBest(
  context: Context,
  tiers: readonly (Tier | (() => Tier))[],
  args: readonly Checked[],
  span: Span,
): Draft | undefined {
  let verdict: Verdict | undefined;
  for (const tier of tiers) {
    const own = (typeof tier === 'function' ? tier() : tier).judge(context, args);
    if (own && (!verdict || !own.isLastResort)) verdict = own;
    if (verdict && !verdict.isLastResort) break;
  }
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
    notes: wantsSuggestions(context) ? rivals.map((callee) => `it could be \`${headerOf(callee)}\``) : [],
    help: 'give the arguments exact types, with a suffix like `1i64` or a variable',
  });
}

/** Calls one function, and reports each argument that does not suit it. */
export function call(context: Context, callee: Callable, args: readonly Checked[], span: Span): Draft {
  const drafts = args.map((arg, index) => {
    const { name, type } = callee.params[index];
    return coerce(context, arg, type, { label: name === 'self' ? undefined : `for \`${name}\` of \`${callee.name}\`` });
  });
  return {
    type: callee.result,
    span,
    callee,
    build: () =>
      callee.makeCall(
        drafts.map((draft) => draft.build()),
        span,
      ),
  };
}

/** A built-in with its type variable filled in from `args`, of which it may close one. `undefined` if they cannot fill it. */
export function instantiate(context: Context, builtin: Builtin, args: Checked[]): Callable | undefined {
  if (builtin.params.length !== args.length) return undefined;
  const name = typeVariableOf(builtin);
  let leaf: Shape = INVALID;
  let sequence: Shape | undefined;
  if (name !== undefined && builtin.params[0]?.type.kind === 'array') {
    if (!args[0].type) args[0] = closed(context, args[0], true);
    sequence = args[0].type ?? INVALID;
    if (sequence.kind === 'array' || (sequence.kind === 'fixed' && builtin.takesFixed)) leaf = sequence.inner;
    else if (!isInvalid(sequence)) return undefined;
    if (!isInvalid(leaf) && !TYPE_VARIABLES[name].admits(finalType(leaf))) return undefined;
  } else if (name !== undefined && !args.some((arg) => !isOpen(arg) && isInvalid(arg.type))) {
    leaf = new Hole();
    restrict(
      leaf,
      numbersWhere(TYPE_VARIABLES[name].admits),
      `\`${builtin.name}\` works on ${TYPE_VARIABLES[name].meaning}`,
    );
  }
  const result = filled(builtin.result, leaf);
  return {
    name: builtin.name,
    params: builtin.params.map((param, index) => ({
      name: param.name,
      type: index === 0 && sequence ? sequence : filled(param.type, leaf),
    })),
    result,
    makeCall(operands, span): Node {
      // No built-in keeps or changes a fixed array, so only a later argument could show that it was not copied.
      const [first, ...later] = operands;
      const isUndisturbed = later.every(({ kind }) => kind === 'constant' || kind === 'variable');
      if (builtin.takesFixed && first.kind === 'copy' && isUndisturbed) operands[0] = first.operands[0];
      return { kind: 'builtin', type: finalType(result), span, operands, signature: builtin };
    },
  };
}
