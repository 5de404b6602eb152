// Blocks and `if`.
import { tagOf } from '../../runtime/index.js';
import type { Node, NodeOf, Variable } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Effect, Evaluate } from '../environment.js';
import { branchOn, testOf } from './conditions.js';
import { constantIn, isNarrow, operandOf } from './operands.js';

/** The most branches, or early exits from one block, that are bound within one another. */
export const MOST_NESTED = 12;
const SEQUENCE_WIDTH = 4;

/** Runs the effects, then gives what `last` gives. Each has a call of its own, which the processor predicts well. */
export function sequence<Result>(binder: Binder, effects: readonly Effect[], last: Evaluate<Result>): Evaluate<Result> {
  if (effects.length === 0) return last;
  const size = Math.ceil(effects.length / SEQUENCE_WIDTH);
  const [first, second = null, third = null, fourth = null] = Array.from(
    { length: Math.ceil(effects.length / size) },
    (_, index) => {
      const group = effects.slice(index * size, (index + 1) * size);
      return sequence(binder, group.slice(0, -1), group[group.length - 1]);
    },
  );
  return binder.make({ first, second, third, fourth, last }, ({ first, second, third, fourth, last }) => (env) => {
    first(env);
    if (second !== null) second(env);
    if (third !== null) third(env);
    if (fourth !== null) fourth(env);
    return last(env);
  });
}

export function fuseBlock<Result>(
  binder: Binder,
  { operands, type }: NodeOf<'block'>,
  bindLast: (last: Node) => Evaluate<Result>,
): Evaluate<Result | undefined> | undefined {
  if (operands.length === 0) return undefined;
  const effects = operands.slice(0, -1).map((operand) => binder.effect(operand));
  const last = operands[operands.length - 1];
  return sequence<Result | undefined>(binder, effects, type.kind === 'void' ? binder.effect(last) : bindLast(last));
}

export function fuseIf<Result>(
  binder: Binder,
  node: NodeOf<'if'>,
  bindBody: (body: Node) => Evaluate<Result>,
): Evaluate<Result | undefined> | undefined {
  const { operands } = node;
  const table = fuseSwitch(binder, node, bindBody);
  if (table || operands.length > 2 * MOST_NESTED) return table;
  const from = (index: number): Evaluate<Result | undefined> | null => {
    if (index + 1 >= operands.length) return index < operands.length ? bindBody(operands[index]) : null;
    return branch(binder, operands[index], bindBody(operands[index + 1]), from(index + 2));
  };
  return from(0) ?? undefined;
}

export function branch<Result>(
  binder: Binder,
  condition: Node,
  then: Evaluate<Result>,
  otherwise: Evaluate<Result> | null,
): Evaluate<Result | undefined> {
  return branchOn(binder, testOf(binder, condition), then, otherwise);
}

/** V8 inlines no body out of a table, so fewer cases are quicker as branches. */
const FEWEST_CASES = 7;
/** A table may be this many times as long as its cases. */
const SPARSEST = 8;

/** Branches that compare one variable, or its variant, with constants, as those of a `match` do, are looked up in a table. */
function fuseSwitch<Result>(
  binder: Binder,
  { operands }: NodeOf<'if'>,
  bindBody: (body: Node) => Evaluate<Result>,
): Evaluate<Result | undefined> | undefined {
  const cases = operands
    .slice(0, -1)
    .filter((_, index) => index % 2 === 0)
    .map(caseOf);
  const [model] = cases;
  if (
    cases.length < FEWEST_CASES ||
    !cases.every((each): each is Case => each !== undefined && each.variable === model?.variable)
  )
    return undefined;
  const least = cases.reduce((bound, { key }) => Math.min(bound, key), Infinity);
  const length = cases.reduce((bound, { key }) => Math.max(bound, key), least) - least + 1;
  if (length > SPARSEST * cases.length) return undefined;
  const bodies = new Array<Evaluate<Result> | null>(length).fill(null);
  cases.forEach(({ key }, index) => (bodies[key - least] ??= bindBody(operands[2 * index + 1])));
  const otherwise = operands.length % 2 === 1 ? bindBody(operands[operands.length - 1]) : null;
  return binder.make(
    { subject: operandOf(binder, cases[0].subject), least, bodies, otherwise, tagOf },
    ({ subject, least, bodies, otherwise, tagOf }) =>
      (env) => {
        const index = tagOf(typeof subject === 'number' ? env.values[subject] : subject(env)) - least;
        const body = (index >= 0 && index < bodies.length ? bodies[index] : null) ?? otherwise;
        return body === null ? undefined : body(env);
      },
  );
}

interface Case {
  readonly subject: Node;
  readonly variable: Variable;
  readonly key: number;
}

function caseOf(condition: Node): Case | undefined {
  if (condition.kind !== 'compare' || condition.operator !== '==' || !isNarrow(condition.operands[0].type))
    return undefined;
  const [left, right] = condition.operands;
  const subject = left.kind === 'tag' ? left.operands[0] : left;
  const key = constantIn(right);
  return subject.kind === 'variable' && key !== null ? { subject, variable: subject.variable, key } : undefined;
}
