// `a * b % m` and `(a * b + c) % m` in 64 bits, as in hashes, generators and modular powers. The product is often
// beyond what a double holds, but the remainder can still be had exactly without a BigInt.
import { type Operation, operationOf } from '../../runtime/index.js';
import { compact, type Integer, type Node, type NodeOf, type NumberType } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { NOWHERE } from '../constants.js';
import type { Evaluate } from '../environment.js';
import { operandOf, type Run } from './operands.js';

/** Splits a double into two halves of 26 bits (Veltkamp). */
const SPLITTER = 2 ** 27 + 1;
/** Below these, nothing overflows `i64`, and no step of the sum is rounded. */
const LARGEST_PRODUCT = 9e18;
const LARGEST_MODULUS = 2 ** 51;

function isOperation(node: Node, operator: string): node is NodeOf<'arithmetic'> {
  return node.kind === 'arithmetic' && node.operator === operator;
}

/** The value of a constant that is a power of two, up to 2³². */
export function powerOfTwo(node: Node): number | undefined {
  const value = node.kind === 'constant' && typeof node.value === 'number' ? node.value : 0;
  return value >= 1 && value <= 2 ** 32 && (value & (value - 1)) === 0 ? value : undefined;
}

export function fuseProductRemainder(
  binder: Binder,
  node: NodeOf<'arithmetic'>,
  type: NumberType,
  to: number,
): Evaluate | undefined {
  const [dividend, modulus] = node.operands;
  const sum = isOperation(dividend, '+') ? dividend : undefined;
  const product = sum ? sum.operands[0] : dividend;
  if (!isOperation(product, '*')) return undefined;
  // The modulus is read ahead of its turn, which only one that cannot fail may be.
  if (modulus.kind !== 'variable' && modulus.kind !== 'constant') return undefined;
  return productRemainder(
    ...operandOf<Integer>(binder, product.operands[0]),
    ...operandOf<Integer>(binder, product.operands[1]),
    ...(sum ? operandOf<Integer>(binder, sum.operands[1]) : ([null, binder.layout.constant(0)] as const)),
    ...operandOf<Integer>(binder, modulus),
    ((powerOfTwo(modulus) ?? 1) - 1) | 0,
    to,
    operationOf('*', type, product.span),
    operationOf('+', type, dividend.span),
    operationOf('%', type, node.span),
  );
}

function productRemainder(
  left: Run<Integer>,
  a: number,
  right: Run<Integer>,
  b: number,
  addend: Run<Integer>,
  c: number,
  modulus: Run<Integer>,
  d: number,
  mask: number,
  to: number,
  multiply: Operation,
  add: Operation,
  remainder: Operation,
): Evaluate {
  return (env) => {
    const x = left === null ? (env.values[a] as Integer) : left(env);
    const y = right === null ? (env.values[b] as Integer) : right(env);
    const near = typeof x === 'number' && typeof y === 'number' ? x * y : NaN;
    const isUsual = near >= 0 && near < LARGEST_PRODUCT;
    const exact = isUsual ? 0 : multiply(x, y);
    const z = addend === null ? (env.values[c] as Integer) : addend(env);
    const m = modulus === null ? (env.values[d] as Integer) : modulus(env);
    let result: Integer;
    if (
      isUsual &&
      typeof z === 'number' &&
      typeof m === 'number' &&
      z >= 0 &&
      z < LARGEST_MODULUS &&
      m > 0 &&
      m < LARGEST_MODULUS
    ) {
      result =
        mask === 0
          ? exactRemainder(x as number, y as number, z, m)
          : ((Math.imul(x as number, y as number) + (z | 0)) & mask) >>> 0;
    } else result = remainder(add(isUsual ? multiply(x, y) : exact, z), m);
    return to === NOWHERE ? result : void (env.values[to] = result);
  };
}

function exactRemainder(x: number, y: number, z: number, m: number): number {
  let rest = x * y;
  if (rest >= 2 ** 52) {
    const quotient = Math.floor(rest / m);
    rest = rest - quotient * m + (roundingError(x, y) - roundingError(quotient, m));
  }
  rest += z;
  return compact(rest - Math.floor(rest / m) * m);
}

/** What the double `x * y` lacks of the true product (Dekker). */
function roundingError(x: number, y: number): number {
  const xHigh = SPLITTER * x - (SPLITTER * x - x);
  const yHigh = SPLITTER * y - (SPLITTER * y - y);
  const xLow = x - xHigh;
  const yLow = y - yHigh;
  return xHigh * yHigh - x * y + xHigh * yLow + xLow * yHigh + xLow * yLow;
}
