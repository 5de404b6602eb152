// `a * b % m` and `(a * b + c) % m` in 64 bits, as in hashes, generators and modular powers. The product is often
// beyond what a double holds, but the remainder can still be had exactly without a BigInt.
import { operationOf } from '../../runtime/index.js';
import { compact, type Integer, type Node, type NodeOf, type NumberType } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Evaluate } from '../environment.js';
import { operandOf, pairOf, type Destination } from './operands.js';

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
  to: Destination,
): Evaluate | undefined {
  const [dividend, modulus] = node.operands;
  const sum = isOperation(dividend, '+') ? dividend : undefined;
  const product = sum ? sum.operands[0] : dividend;
  if (!isOperation(product, '*')) return undefined;
  // The modulus is read ahead of its turn, which only one that cannot fail may be.
  if (modulus.kind !== 'variable' && modulus.kind !== 'constant') return undefined;
  const parts = {
    ...pairOf<Integer>(binder, product.operands),
    addend: sum ? operandOf<Integer>(binder, sum.operands[1]) : binder.layout.constant(0),
    modulus: operandOf<Integer>(binder, modulus),
    to,
    quick: quickRemainder(binder, modulus),
    multiply: operationOf('*', type, product.span),
    add: operationOf('+', type, dividend.span),
    remainder: operationOf('%', type, node.span),
    LARGEST_PRODUCT,
    LARGEST_MODULUS,
  };
  return binder.make(
    parts,
    ({ left, right, addend, modulus, to, quick, multiply, add, remainder, LARGEST_PRODUCT, LARGEST_MODULUS }) =>
      (env) => {
        const x = typeof left === 'number' ? (env.values[left] as Integer) : left(env);
        const y = typeof right === 'number' ? (env.values[right] as Integer) : right(env);
        const near = typeof x === 'number' && typeof y === 'number' ? x * y : NaN;
        const exact = near >= 0 && near < LARGEST_PRODUCT ? null : multiply(x, y);
        const z = typeof addend === 'number' ? (env.values[addend] as Integer) : addend(env);
        const m = typeof modulus === 'number' ? (env.values[modulus] as Integer) : modulus(env);
        const isUsual = exact === null && z >= 0 && z < LARGEST_MODULUS && m > 0 && m < LARGEST_MODULUS;
        const result = isUsual
          ? quick(x as number, y as number, z as number, m as number)
          : remainder(add(exact ?? multiply(x, y), z), m);
        return to === null ? result : void (env.values[to] = result);
      },
  );
}

function quickRemainder(binder: Binder, modulus: Node): typeof exactRemainder {
  const mask = ((powerOfTwo(modulus) ?? 1) - 1) | 0;
  return mask === 0
    ? exactRemainder
    : binder.makeOther(
        { mask },
        ({ mask }) =>
          (x, y, z) =>
            ((Math.imul(x, y) + (z | 0)) & mask) >>> 0,
      );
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
