// Arithmetic on `u32`, `i64` and `u64`, as plain numbers for as long as those are exact.
import { type Operation, operationOf } from '../../runtime/index.js';
import { type ArithmeticOperator, compact, type Integer, type NodeOf, type NumberType } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { NOWHERE } from '../constants.js';
import type { Evaluate } from '../environment.js';
import { fuseOnHalves } from './halves.js';
import { operandOf, type Run } from './operands.js';
import { fuseProductRemainder, powerOfTwo } from './product-remainder.js';

export function fuseWide(binder: Binder, node: NodeOf<'arithmetic'>, type: NumberType, to: number): Evaluate {
  const fused =
    node.operator === '%' && type.bits === 64
      ? fuseProductRemainder(binder, node, type, to)
      : fuseOnHalves(binder, node, to);
  if (fused) return fused;
  const [left, a] = operandOf<Integer>(binder, node.operands[0]);
  const [right, b] = operandOf<Integer>(binder, node.operands[1]);
  const plain = operationOf(node.operator, type, node.span);
  const power = powerOfTwo(node.operands[1]);
  if (power && node.operator === '/') return quotientByPower(left, a, power, to, plain);
  if (power && node.operator === '%') return remainderByPower(left, a, power, to, plain);
  const make = (type.bits === 32 ? U32_BITS[node.operator] : undefined) ?? WIDE[node.operator] ?? viaPlain;
  return make(left, a, right, b, to, plain, type.low, type.high);
}

type Factory = (
  left: Run<Integer>,
  a: number,
  right: Run<Integer>,
  b: number,
  to: number,
  plain: Operation,
  low: number,
  high: number,
) => Evaluate;

const viaPlain: Factory = (left, a, right, b, to, plain) => (env) => {
  const result = plain(
    left === null ? (env.values[a] as Integer) : left(env),
    right === null ? (env.values[b] as Integer) : right(env),
  );
  return to === NOWHERE ? result : void (env.values[to] = result);
};

/** A `bigint` operand, or a division by zero, gives `NaN` or an infinity, which is out of every range. */
const WIDE: Partial<Record<ArithmeticOperator, Factory>> = {
  '+': (left, a, right, b, to, plain, low, high) => (env) => {
    const x = left === null ? (env.values[a] as Integer) : left(env);
    const y = right === null ? (env.values[b] as Integer) : right(env);
    const near = typeof x === 'number' && typeof y === 'number' ? x + y : NaN;
    const result = near >= low && near <= high ? compact(near) : plain(x, y);
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '-': (left, a, right, b, to, plain, low, high) => (env) => {
    const x = left === null ? (env.values[a] as Integer) : left(env);
    const y = right === null ? (env.values[b] as Integer) : right(env);
    const near = typeof x === 'number' && typeof y === 'number' ? x - y : NaN;
    const result = near >= low && near <= high ? compact(near) : plain(x, y);
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '*': (left, a, right, b, to, plain, low, high) => (env) => {
    const x = left === null ? (env.values[a] as Integer) : left(env);
    const y = right === null ? (env.values[b] as Integer) : right(env);
    const near = typeof x === 'number' && typeof y === 'number' ? x * y : NaN;
    const result = near >= low && near <= high ? compact(near) : plain(x, y);
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '/': (left, a, right, b, to, plain, low, high) => (env) => {
    const x = left === null ? (env.values[a] as Integer) : left(env);
    const y = right === null ? (env.values[b] as Integer) : right(env);
    const near = typeof x === 'number' && typeof y === 'number' ? Math.trunc(x / y) : NaN;
    const result = near >= low && near <= high ? compact(near) : plain(x, y);
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '%': (left, a, right, b, to, plain, low, high) => (env) => {
    const x = left === null ? (env.values[a] as Integer) : left(env);
    const y = right === null ? (env.values[b] as Integer) : right(env);
    const near = typeof x === 'number' && typeof y === 'number' ? x - Math.trunc(x / y) * y : NaN;
    const result = near >= low && near <= high ? compact(near) : plain(x, y);
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
};

const U32_BITS: Partial<Record<ArithmeticOperator, Factory>> = {
  '&': (left, a, right, b, to) => (env) => {
    const x = (left === null ? env.values[a] : left(env)) as number;
    const y = (right === null ? env.values[b] : right(env)) as number;
    const result = (x & y) >>> 0;
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '|': (left, a, right, b, to) => (env) => {
    const x = (left === null ? env.values[a] : left(env)) as number;
    const y = (right === null ? env.values[b] : right(env)) as number;
    const result = (x | y) >>> 0;
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '^': (left, a, right, b, to) => (env) => {
    const x = (left === null ? env.values[a] : left(env)) as number;
    const y = (right === null ? env.values[b] : right(env)) as number;
    const result = (x ^ y) >>> 0;
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '<<': (left, a, right, b, to, plain) => (env) => {
    const x = (left === null ? env.values[a] : left(env)) as number;
    const y = (right === null ? env.values[b] : right(env)) as number;
    const result = y >= 0 && y < 32 ? (x << y) >>> 0 : plain(x, y);
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
  '>>': (left, a, right, b, to, plain) => (env) => {
    const x = (left === null ? env.values[a] : left(env)) as number;
    const y = (right === null ? env.values[b] : right(env)) as number;
    const result = y >= 0 && y < 32 ? x >>> y : plain(x, y);
    return to === NOWHERE ? result : void (env.values[to] = result);
  },
};

function quotientByPower(left: Run<Integer>, a: number, power: number, to: number, plain: Operation): Evaluate {
  const inverse = 1 / power;
  return (env) => {
    const x = left === null ? (env.values[a] as Integer) : left(env);
    const result = typeof x === 'number' ? compact(Math.trunc(x * inverse)) : plain(x, power);
    return to === NOWHERE ? result : void (env.values[to] = result);
  };
}

function remainderByPower(left: Run<Integer>, a: number, power: number, to: number, plain: Operation): Evaluate {
  const mask = (power - 1) | 0;
  return (env) => {
    const x = left === null ? (env.values[a] as Integer) : left(env);
    const result = typeof x === 'number' && x >= 0 ? (x & mask) >>> 0 : plain(x, power);
    return to === NOWHERE ? result : void (env.values[to] = result);
  };
}
