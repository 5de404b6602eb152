import {
  type ComparisonOperator,
  type Integer,
  isFloat,
  isInteger,
  type Node,
  type NodeOf,
} from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Evaluate } from '../environment.js';
import { isLongChain } from '../plain/operators.js';
import { floatOperand } from './floats.js';
import { isNarrow, operandOf, type Run } from './operands.js';

/** Each is the opposite of its neighbour, so flipping the lowest bit negates it. */
const RELATIONS: Readonly<Record<ComparisonOperator, number>> = { '<': 0, '>=': 1, '>': 2, '<=': 3, '==': 4, '!=': 5 };

/** A comparison of two small integers, which `if` and loops make themselves. Any other condition is one with 0. */
export type Test = readonly [left: Run<number>, a: number, right: Run<number>, b: number, relation: number];

export function testOf(binder: Binder, node: Node, negated = 0): Test {
  if (node.kind === 'not') return testOf(binder, node.operands[0], negated ^ 1);
  if (node.kind === 'compare' && isNarrow(node.operands[0].type)) {
    return [
      ...operandOf<number>(binder, node.operands[0]),
      ...operandOf<number>(binder, node.operands[1]),
      RELATIONS[node.operator] ^ negated,
    ];
  }
  return [...operandOf<number>(binder, node), null, binder.layout.constant(0), RELATIONS['!='] ^ negated];
}

export function holds(x: number, relation: number, y: number): boolean {
  if (relation === 0) return x < y;
  if (relation > 3) return relation === 4 ? x === y : x !== y;
  return relation === 3 ? x <= y : relation === 2 ? x > y : x >= y;
}

export function fuseCondition(binder: Binder, node: NodeOf<'compare' | 'and' | 'or' | 'not'>): Evaluate | undefined {
  if (node.kind === 'not') return compare(...testOf(binder, node));
  const [left, right] = node.operands;
  if (node.kind !== 'compare') {
    if (isLongChain(node)) return undefined;
    // `a || b` is `!(!a && !b)`.
    const negated = node.kind === 'or' ? 1 : 0;
    return both(...testOf(binder, left, negated), ...testOf(binder, right, negated), negated);
  }
  const relation = RELATIONS[node.operator];
  if (isNarrow(left.type)) return compare(...testOf(binder, node));
  if (isFloat(left.type)) return compareFloats(...floatOperand(binder, left), ...floatOperand(binder, right), relation);
  return isInteger(left.type)
    ? compareWide(...operandOf<Integer>(binder, left), ...operandOf<Integer>(binder, right), relation)
    : undefined;
}

function compare(left: Run<number>, a: number, right: Run<number>, b: number, relation: number): Evaluate {
  return (env) =>
    holds(
      left === null ? (env.values[a] as number) : left(env),
      relation,
      right === null ? (env.values[b] as number) : right(env),
    )
      ? 1
      : 0;
}

function both(
  left: Run<number>,
  a: number,
  right: Run<number>,
  b: number,
  relation: number,
  nextLeft: Run<number>,
  c: number,
  nextRight: Run<number>,
  d: number,
  nextRelation: number,
  negated: number,
): Evaluate {
  return (env) => {
    const values = env.values as number[];
    return holds(left === null ? values[a] : left(env), relation, right === null ? values[b] : right(env)) &&
      holds(
        nextLeft === null ? values[c] : nextLeft(env),
        nextRelation,
        nextRight === null ? values[d] : nextRight(env),
      )
      ? negated ^ 1
      : negated;
  };
}

function compareFloats(left: Run<undefined>, a: number, right: Run<undefined>, b: number, relation: number): Evaluate {
  return (env) => {
    if (left !== null) left(env);
    const x = env.floats[a];
    if (right !== null) right(env);
    const y = env.floats[b];
    return (
      relation === 0
        ? x < y
        : relation === 2
          ? x > y
          : relation === 3
            ? x <= y
            : relation === 1
              ? x >= y
              : relation === 4
                ? x === y
                : x !== y
    )
      ? 1
      : 0;
  };
}

function compareWide(left: Run<Integer>, a: number, right: Run<Integer>, b: number, relation: number): Evaluate {
  return (env) => {
    const x = left === null ? (env.values[a] as Integer) : left(env);
    const y = right === null ? (env.values[b] as Integer) : right(env);
    return (
      relation === 0
        ? x < y
        : relation === 4
          ? x === y
          : relation === 5
            ? x !== y
            : relation === 2
              ? x > y
              : relation === 3
                ? x <= y
                : x >= y
    )
      ? 1
      : 0;
  };
}
