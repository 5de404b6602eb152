import {
  isFloat,
  isInteger,
  type ComparisonOperator,
  type Integer,
  type Node,
  type NodeOf,
} from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Evaluate } from '../environment.js';
import { isLongChain } from '../plain/operators.js';
import { floatPairOf } from './floats.js';
import { isNarrow, operandOf, pairOf, type Operand } from './operands.js';

/** A comparison's value, 0 or 1, for each way in which its left side can stand to its right. */
interface Outcomes {
  readonly ifLess: number;
  readonly ifEqual: number;
  readonly ifGreater: number;
}

function outcomesOf(operator: ComparisonOperator, isNegated = false): Outcomes {
  const given = (operators: readonly ComparisonOperator[]): number =>
    Number(operators.includes(operator) !== isNegated);
  return { ifLess: given(['<', '<=', '!=']), ifEqual: given(['==', '<=', '>=']), ifGreater: given(['>', '>=', '!=']) };
}

/** A comparison of two small integers, which `if` and loops make themselves. Any other condition is one with 0. */
export type Test = Outcomes & { readonly left: Operand<number>; readonly right: Operand<number> };

export function testOf(binder: Binder, node: Node, isNegated = false): Test {
  if (node.kind === 'not') return testOf(binder, node.operands[0], !isNegated);
  if (node.kind === 'compare' && isNarrow(node.operands[0].type))
    return { ...pairOf<number>(binder, node.operands), ...outcomesOf(node.operator, isNegated) };
  return { left: operandOf(binder, node), right: binder.layout.constant(0), ...outcomesOf('!=', isNegated) };
}

export function fuseCondition(binder: Binder, node: NodeOf<'compare' | 'and' | 'or' | 'not'>): Evaluate | undefined {
  if (node.kind === 'compare') return fuseCompare(binder, node);
  if (node.kind === 'not') return compareNarrow(binder, testOf(binder, node));
  if (isLongChain(node)) return undefined;
  const parts = {
    ...testOf(binder, node.operands[0]),
    rest: binder.value(node.operands[1]),
    decisive: Number(node.kind === 'or'),
  };
  return binder.make(parts, ({ left, right, ifLess, ifEqual, ifGreater, rest, decisive }) => (env) => {
    const x = typeof left === 'number' ? (env.values[left] as number) : left(env);
    const y = typeof right === 'number' ? (env.values[right] as number) : right(env);
    return (x < y ? ifLess : x === y ? ifEqual : ifGreater) === decisive ? decisive : rest(env);
  });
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
  return binder.make(test, ({ left, right, ifLess, ifEqual, ifGreater }) => (env) => {
    const x = typeof left === 'number' ? (env.values[left] as number) : left(env);
    const y = typeof right === 'number' ? (env.values[right] as number) : right(env);
    return x < y ? ifLess : x === y ? ifEqual : ifGreater;
  });
}
