// Checked arithmetic for every number type. Faster forms in the evaluator fall back on these.
import { fail, type Span } from '../diagnostics/index.js';
import {
  type ArithmeticOperator,
  compact,
  F32,
  inRange,
  type Integer,
  normalized,
  type NumberType,
  ON_BIGINTS,
  type Type,
} from '../typed/index.js';
import { badArgument, overflow } from './faults.js';
import { scalarText } from './number-text.js';

export type Operation = (a: Integer, b: Integer) => Integer;

/** For a number type, or for `^` of booleans. */
export function operationOf(operator: ArithmeticOperator, type: Type, span: Span): Operation {
  if (type.kind !== 'number') return (a, b) => (a as number) ^ (b as number);
  return type.float ? (floatOperation(operator, type, span) as Operation) : integerOperation(operator, type, span);
}

export function divisionByZero(dividend: Integer, operator: string, type: NumberType, span: Span): never {
  fail({ kind: 'divisionByZero', message: `division by zero: ${scalarText(dividend, type)} ${operator} 0`, span });
}

function floatOperation(operator: ArithmeticOperator, type: NumberType, span: Span): (a: number, b: number) => number {
  const exact = FLOAT[operator];
  const divides = operator === '/' || operator === '%';
  return (a, b) => {
    if (divides && b === 0) divisionByZero(a, operator, type, span);
    return type === F32 ? Math.fround(exact(a, b)) : exact(a, b);
  };
}

function integerOperation(operator: ArithmeticOperator, type: NumberType, span: Span): Operation {
  const { low, high } = type;
  const wraps = operator === '<<' && !type.signed;
  const small = wraps && type.bits <= 32 ? (a: number, b: number): number => ((a << b) & high) >>> 0 : SMALL[operator];
  const big = ON_BIGINTS[operator];
  const divides = operator === '/' || operator === '%';
  const shifts = operator === '<<' || operator === '>>';
  return (a, b) => {
    if (divides && b === 0) divisionByZero(a, operator, type, span);
    if (shifts && !(b >= 0 && b < type.bits))
      badArgument(`cannot shift \`${type.name}\` by ${b}: the count must be 0 to ${type.bits - 1}`, span);
    if (typeof a === 'number' && typeof b === 'number') {
      const result = small(a, b);
      if (result >= low && result <= high) return compact(result);
    }
    const exact = big(BigInt(a), BigInt(b));
    const result = wraps ? BigInt.asUintN(64, exact) : exact;
    return result >= type.min && result <= type.max
      ? normalized(result)
      : overflow(`${a} ${operator} ${b}`, type, span);
  };
}

export function integerPower(base: Integer, exponent: Integer, type: NumberType, span: Span): Integer {
  if (exponent < 0) badArgument(`an integer has no negative power: pow(${base}, ${exponent})`, span);
  if (base >= -1 && base <= 1) return exponent === 0 || (base === -1 && BigInt(exponent) % 2n === 0n) ? 1 : base;
  const result = exponent < type.bits ? BigInt(base) ** BigInt(exponent) : undefined;
  return result !== undefined && inRange(result, type)
    ? normalized(result)
    : overflow(`pow(${base}, ${exponent})`, type, span);
}

const HALF = 2 ** 32;
const POWERS_OF_TWO: readonly number[] = Array.from({ length: 64 }, (_, power) => 2 ** power);

/** A bitwise operation on all 53 bits, by halves. */
function bitwise(onHalf: (a: number, b: number) => number): (a: number, b: number) => number {
  return (a, b) => onHalf(Math.floor(a / HALF), Math.floor(b / HALF)) * HALF + (onHalf(a, b) >>> 0);
}

const FLOAT: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

/** Each is exact whenever its result is a safe integer. */
const SMALL: Readonly<Record<string, (a: number, b: number) => number>> = {
  ...FLOAT,
  '/': (a, b) => Math.trunc(a / b),
  '%': (a, b) => a - Math.trunc(a / b) * b,
  '&': bitwise((a, b) => a & b),
  '|': bitwise((a, b) => a | b),
  '^': bitwise((a, b) => a ^ b),
  '<<': (a, b) => a * POWERS_OF_TWO[b],
  '>>': (a, b) => Math.floor(a / POWERS_OF_TWO[b]),
};
