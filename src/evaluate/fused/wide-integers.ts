// Arithmetic on `u32`, `i64` and `u64`, as plain numbers for as long as those are exact.
import { operationOf } from '../../runtime/index.js';
import type { ArithmeticOperator, Integer, NodeOf, NumberType } from '../../typed/index.js';
import { compact } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Evaluate } from '../environment.js';
import { fuseOnHalves } from './halves.js';
import { type Destination, pairOf } from './operands.js';
import { fuseProductRemainder, powerOfTwo } from './product-remainder.js';
import { fuseOnWords } from './words.js';

/** Its result counts only if it is within the type's range, which `NaN` and the infinities are not. */
type Quick = (x: number, y: number) => number;

export function fuseWide(
  binder: Binder,
  node: NodeOf<'arithmetic'>,
  type: NumberType,
  to: Destination,
): Evaluate | undefined {
  const { operator, operands, span } = node;
  const fused =
    operator === '%' && type.bits === 64
      ? fuseProductRemainder(binder, node, type, to)
      : (fuseOnHalves(binder, node, to) ?? fuseOnWords(binder, node, to));
  if (fused) return fused;
  const plain = operationOf(operator, type, span);
  const parts = { ...pairOf<Integer>(binder, operands), to, plain, low: type.low, high: type.high };
  if (operator === '+' || operator === '-' || operator === '*')
    return binder.make(
      { ...parts, adds: operator === '+', subtracts: operator === '-' },
      ({ left, right, to, adds, subtracts, low, high, plain }) =>
        (env) => {
          const x = typeof left === 'number' ? (env.values[left] as Integer) : left(env);
          const y = typeof right === 'number' ? (env.values[right] as Integer) : right(env);
          let near = NaN;
          if (typeof x === 'number' && typeof y === 'number')
            near = adds === true ? x + y : subtracts === true ? x - y : x * y;
          const result = near >= low && near <= high ? ((near | 0) === near ? near | 0 : near) : plain(x, y);
          return to === null ? result : void (env.values[to] = result);
        },
    );
  const power = operator === '/' || operator === '%' ? powerOfTwo(operands[1]) : undefined;
  if (power)
    return binder.make(
      { ...parts, power, inverse: operator === '/' ? 1 / power : null, mask: (power - 1) | 0, compact },
      ({ left, to, power, inverse, mask, plain, compact }) =>
        (env) => {
          const x = typeof left === 'number' ? (env.values[left] as Integer) : left(env);
          let result: Integer;
          if (typeof x !== 'number' || x < 0) result = plain(x, power);
          else result = inverse === null ? (x & mask) >>> 0 : compact(Math.floor(x * inverse));
          return to === null ? result : void (env.values[to] = result);
        },
    );
  const quick = (type.bits === 32 ? U32_SHIFTS[operator] : undefined) ?? DIVIDING[operator] ?? ((): number => NaN);
  return binder.make({ ...parts, quick }, ({ left, right, to, quick, low, high, plain }) => (env) => {
    const x = typeof left === 'number' ? (env.values[left] as Integer) : left(env);
    const y = typeof right === 'number' ? (env.values[right] as Integer) : right(env);
    const near = typeof x === 'number' && typeof y === 'number' ? quick(x, y) : NaN;
    const result = near >= low && near <= high ? ((near | 0) === near ? near | 0 : near) : plain(x, y);
    return to === null ? result : void (env.values[to] = result);
  });
}

const DIVIDING: Partial<Record<ArithmeticOperator, Quick>> = {
  '/': (x, y) => Math.trunc(x / y),
  '%': (x, y) => x - Math.trunc(x / y) * y,
};

const U32_SHIFTS: Partial<Record<ArithmeticOperator, Quick>> = {
  '<<': (x, y) => (y >= 0 && y < 32 ? (x << y) >>> 0 : NaN),
  '>>': (x, y) => (y >= 0 && y < 32 ? x >>> y : NaN),
};
