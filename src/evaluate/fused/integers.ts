// Arithmetic on types of up to 31 bits and a sign. Whatever is not the usual case goes to the plain operation.
import { type Operation, operationOf } from '../../runtime/index.js';
import type { ArithmeticOperator, NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { NOWHERE } from '../constants.js';
import type { Evaluate } from '../environment.js';
import { isLongChain } from '../plain/operators.js';
import { isNarrow, operandOf, type Run } from './operands.js';
import { fuseWide } from './wide-integers.js';

/** With a slot `to`, it stores its result there and returns nothing. */
export function fuseInteger(binder: Binder, node: NodeOf<'arithmetic'>, to: number): Evaluate | undefined {
  const { operator, type, span, operands } = node;
  if (type.kind !== 'number' || isLongChain(node)) return undefined;
  if (!isNarrow(type)) return fuseWide(binder, node, type, to);
  if (!isNarrow(operands[1].type)) return undefined;
  const [left, a] = operandOf<number>(binder, operands[0]);
  const [right, b] = operandOf<number>(binder, operands[1]);
  const plain = operationOf(operator, type, span);
  const onSlots = left === null && right === null ? ON_SLOTS[operator] : undefined;
  return onSlots
    ? onSlots(a, b, to, type.low | 0, type.high | 0, plain)
    : GENERAL[operator](left, a, right, b, to, type.low | 0, type.high | 0, plain, type.bits);
}

type OnSlots = (a: number, b: number, to: number, low: number, high: number, plain: Operation) => Evaluate;

const ON_SLOTS: Partial<Record<ArithmeticOperator, OnSlots>> = {
  '+': (a, b, to, low, high, plain) => (env) => {
    const values = env.values as number[];
    const result = values[a] + values[b];
    if (result > high || result < low) return plain(values[a], values[b]);
    return to === NOWHERE ? result : void (values[to] = result);
  },
  '-': (a, b, to, low, high, plain) => (env) => {
    const values = env.values as number[];
    const result = values[a] - values[b];
    if (result > high || result < low) return plain(values[a], values[b]);
    return to === NOWHERE ? result : void (values[to] = result);
  },
};

type General = (
  left: Run<number>,
  a: number,
  right: Run<number>,
  b: number,
  to: number,
  low: number,
  high: number,
  plain: Operation,
  bits: number,
) => Evaluate;

/** Where these call `plain` and return, it throws. */
const GENERAL: Record<ArithmeticOperator, General> = {
  '+': (left, a, right, b, to, low, high, plain) => (env) => {
    const x = left === null ? (env.values[a] as number) : left(env);
    const y = right === null ? (env.values[b] as number) : right(env);
    const result = x + y;
    if (result > high || result < low) return plain(x, y);
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '-': (left, a, right, b, to, low, high, plain) => (env) => {
    const x = left === null ? (env.values[a] as number) : left(env);
    const y = right === null ? (env.values[b] as number) : right(env);
    const result = x - y;
    if (result > high || result < low) return plain(x, y);
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '*': (left, a, right, b, to, low, high, plain) => (env) => {
    const x = left === null ? (env.values[a] as number) : left(env);
    const y = right === null ? (env.values[b] as number) : right(env);
    const exact = x * y;
    if (exact > high || exact < low) return plain(x, y);
    const result = exact | 0;
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '/': (left, a, right, b, to, _low, _high, plain) => (env) => {
    const x = left === null ? (env.values[a] as number) : left(env);
    const y = right === null ? (env.values[b] as number) : right(env);
    if (y === 0) return plain(x, y);
    const result = (x / y) | 0;
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '%': (left, a, right, b, to, _low, _high, plain) => (env) => {
    const x = left === null ? (env.values[a] as number) : left(env);
    const y = right === null ? (env.values[b] as number) : right(env);
    if (y === 0) return plain(x, y);
    const result = (x % y) | 0;
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '&': (left, a, right, b, to, low, _high, plain) => (env) => {
    const x = left === null ? (env.values[a] as number) : left(env);
    const y = right === null ? (env.values[b] as number) : right(env);
    const result = x & y;
    if (result < low) return plain(x, y);
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '|': (left, a, right, b, to) => (env) => {
    const x = left === null ? (env.values[a] as number) : left(env);
    const y = right === null ? (env.values[b] as number) : right(env);
    const result = x | y;
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '^': (left, a, right, b, to, low, _high, plain) => (env) => {
    const x = left === null ? (env.values[a] as number) : left(env);
    const y = right === null ? (env.values[b] as number) : right(env);
    const result = x ^ y;
    if (result < low) return plain(x, y);
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '<<': (left, a, right, b, to, low, high, plain, bits) => (env) => {
    const x = left === null ? (env.values[a] as number) : left(env);
    const y = right === null ? (env.values[b] as number) : right(env);
    const shifted = x << y;
    const isExact = y >= 0 && y < bits && shifted >> y === x && shifted <= high && shifted >= low;
    const result = isExact ? shifted : plain(x, y);
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '>>': (left, a, right, b, to, _low, _high, plain, bits) => (env) => {
    const x = left === null ? (env.values[a] as number) : left(env);
    const y = right === null ? (env.values[b] as number) : right(env);
    if (y < 0 || y >= bits) return plain(x, y);
    const result = x >> y;
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
};
