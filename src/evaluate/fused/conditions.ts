import { sameText, type Text } from '../../runtime/index.js';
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
import { floatPairOf } from './floats.js';
import { constantIn, isNarrow, type Operand, operandOf, pairOf } from './operands.js';

/** A comparison's value, 0 or 1, for each way in which its left side can stand to its right. */
interface Outcomes {
  readonly ifLess: number;
  readonly ifEqual: number;
  readonly ifGreater: number;
}

function outcomesOf(operator: ComparisonOperator): Outcomes {
  const given = (operators: readonly ComparisonOperator[]): number => Number(operators.includes(operator));
  return { ifLess: given(['<', '<=', '!=']), ifEqual: given(['==', '<=', '>=']), ifGreater: given(['>', '>=', '!=']) };
}

/**
 * A condition that `if` and loops test themselves. Its `relation` is of two small integers (0 is `<`, 1 is `>` and 2 is
 * `==`), or of one value (3 is whether it is `empty`, and 4 whether it is 0). They are digits so that variants know them.
 */
export interface Test {
  readonly left: Operand<number>;
  readonly right: Operand<number>;
  /** The right side, if that is a constant. */
  readonly known: number | null;
  readonly relation: 0 | 1 | 2 | 3 | 4;
  /** Whether the condition holds when the relation does. */
  readonly holds: boolean;
}

const RELATIONS = { '<': 0, '>=': 0, '>': 1, '<=': 1, '==': 2, '!=': 2 } as const;

export function testOf(binder: Binder, node: Node, isNegated = false): Test {
  if (node.kind === 'not') return testOf(binder, node.operands[0], !isNegated);
  if (node.kind === 'compare' && isNarrow(node.operands[0].type)) {
    const { operands, operator } = node;
    const { left, right } = pairOf<number>(binder, operands);
    const holds = (operator.length === 1 || operator === '==') !== isNegated;
    return { left, right, known: constantIn(operands[1]), relation: RELATIONS[operator], holds };
  }
  const isOptional = node.kind === 'isSome';
  const left = operandOf<number>(binder, isOptional ? node.operands[0] : node);
  return { left, right: 0, known: 0, relation: isOptional ? 3 : 4, holds: isNegated };
}

export function fuseCondition(binder: Binder, node: NodeOf<'compare' | 'and' | 'or' | 'not'>): Evaluate | undefined {
  if (node.kind === 'compare') return fuseCompare(binder, node);
  if (node.kind === 'not') return compareNarrow(binder, testOf(binder, node));
  if (isLongChain(node)) return undefined;
  const [left, right] = node.operands;
  const settled = binder.make(
    { value: Number(node.kind === 'or') },
    ({ value }) =>
      () =>
        value,
  );
  const test = testOf(binder, left, node.kind === 'or');
  return branchOn(binder, test, binder.value(right), settled);
}

function fuseCompare(binder: Binder, node: NodeOf<'compare'>): Evaluate | undefined {
  const { operands, operator } = node;
  const { type } = operands[0];
  if (isNarrow(type)) return compareNarrow(binder, testOf(binder, node));
  if (isFloat(type)) {
    const parts = { ...floatPairOf(binder, operands), ...outcomesOf(operator), ifNaN: Number(operator === '!=') };
    return binder.make(parts, ({ left, right, ifLess, ifEqual, ifGreater, ifNaN, RESULT }) => (env) => {
      const { floats } = env;
      const x = floats[typeof left === 'number' ? left : (left(env), RESULT)];
      const y = floats[typeof right === 'number' ? right : (right(env), RESULT)];
      if (x < y) return ifLess;
      return x > y ? ifGreater : x === y ? ifEqual : ifNaN;
    });
  }
  if (type.kind === 'string' && RELATIONS[operator] === 2 && !binder.needsHolding(operands)) {
    const parts = { ...pairOf<Text>(binder, operands), wanted: operator === '==', span: node.span, sameText };
    return binder.make(parts, ({ left, right, wanted, span, sameText }) => (env) => {
      const x = typeof left === 'number' ? (env.values[left] as Text) : left(env);
      const y = typeof right === 'number' ? (env.values[right] as Text) : right(env);
      return sameText(env.execution, x, y, span) === wanted ? 1 : 0;
    });
  }
  if (!isInteger(type)) return undefined;
  return binder.make(
    { ...pairOf<Integer>(binder, operands), ...outcomesOf(operator) },
    ({ left, right, ifLess, ifEqual, ifGreater }) =>
      (env) => {
        const x = typeof left === 'number' ? (env.values[left] as Integer) : left(env);
        const y = typeof right === 'number' ? (env.values[right] as Integer) : right(env);
        return x < y ? ifLess : x > y ? ifGreater : ifEqual;
      },
  );
}

function compareNarrow(binder: Binder, test: Test): Evaluate {
  return binder.make(test, ({ left, right, known, relation, holds }) => (env) => {
    const x = typeof left === 'number' ? (env.values[left] as number) : left(env);
    const y = known !== null ? known : typeof right === 'number' ? (env.values[right] as number) : right(env);
    const isSo =
      relation === 2
        ? x === y
        : relation === 0
          ? x < y
          : relation === 1
            ? x > y
            : relation === 3
              ? x === null
              : x === 0;
    return isSo === holds ? 1 : 0;
  });
}

export function branchOn<Result>(
  binder: Binder,
  { left, right, known, relation, holds }: Test,
  then: Evaluate<Result>,
  otherwise: Evaluate<Result> | null,
): Evaluate<Result | undefined> {
  const parts = { left, right, known, relation, ifSo: holds ? then : otherwise, ifNot: holds ? otherwise : then };
  return binder.make(parts, ({ left, right, known, relation, ifSo, ifNot }) => (env) => {
    const x = typeof left === 'number' ? (env.values[left] as number) : left(env);
    const y = known !== null ? known : typeof right === 'number' ? (env.values[right] as number) : right(env);
    if (
      relation === 2 ? x === y : relation === 0 ? x < y : relation === 1 ? x > y : relation === 3 ? x === null : x === 0
    )
      return ifSo === null ? undefined : ifSo(env);
    return ifNot === null ? undefined : ifNot(env);
  });
}
