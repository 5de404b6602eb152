import type { Span } from '../diagnostics/source.js';
import type { Builtin } from '../runtime/builtins/index.js';
import type { Node } from '../typed/nodes.js';
import { filled, TYPE_VARIABLES, typeVariableOf } from '../typed/signature.js';
import type { Context } from './context.js';
import { type Checked, closed, coerce, type Draft, invalid, isOpen, rank, refuse } from './draft.js';
import { finalType, Hole, INVALID, isInvalid, numbersWhere, RANK, restrict, type Shape } from './shapes.js';
import { type Callable, headerOf } from './symbols.js';

/** The overloads of one block. Built-ins are made on demand, as filling them in can close an argument. */
export type Tier = readonly Callable[] | (() => readonly Callable[]);

/** Calls the best overload of the first tier that has one that fits. `undefined` if none does. */
export function callBest(
  context: Context,
  tiers: readonly Tier[],
  args: readonly Checked[],
  span: Span,
): Draft | undefined {
  type Fit = { callee: Callable; ranks: number[] };
  let tooLarge: Fit[] = [];
  let fits: Fit[] = [];
  for (const tier of tiers) {
    const all = (typeof tier === 'function' ? tier() : tier).flatMap((callee): Fit[] => {
      const ranks =
        callee.params.length === args.length
          ? args.map((arg, index) => rank(arg, callee.params[index].type))
          : [undefined];
      return ranks.every((each) => each !== undefined) ? [{ callee, ranks }] : [];
    });
    fits = all.filter(({ ranks }) => ranks.every((each) => each < RANK.tooLarge));
    if (fits.length > 0) break;
    if (tooLarge.length === 0) tooLarge = all;
  }
  if (fits.length === 0) fits = tooLarge;
  if (fits.length === 0) return undefined;

  const beats = (fit: Fit, rival: Fit): boolean => fit.ranks.every((each, index) => each <= rival.ranks[index]);
  const best = fits.reduce((leader, fit) => (beats(fit, leader) ? fit : leader));
  if (fits.every((rival) => rival === best || (beats(best, rival) && !beats(rival, best))))
    return call(context, best.callee, args, span);
  const isFollowOn =
    args.some((arg) => arg.type && isInvalid(arg.type)) ||
    fits.some(({ callee }) => callee.params.some((param) => isInvalid(param.type)));
  if (isFollowOn) return invalid(span);
  return refuse(context, {
    kind: 'ambiguousCall',
    message: `this call of \`${best.callee.name}\` is ambiguous`,
    span,
    notes: fits.slice(0, 10).map(({ callee }) => `it could be \`${headerOf(callee)}\``),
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
      // No built-in keeps or changes a fixed array.
      const [first] = operands;
      if (builtin.takesFixed && first.kind === 'copy') operands[0] = first.operands[0];
      return { kind: 'builtin', type: finalType(result), span, operands, signature: builtin };
    },
  };
}
