// The operators in a host's constants and defaults. They are worked out where those are read, and give what a script's would.
import {
  type ArithmeticOperator,
  F32,
  inRange,
  type Integer,
  normalized,
  type NumberType,
  ON_BIGINTS,
} from '../typed/index.js';

/** From the loosest to the tightest. */
export const OPERATOR_LEVELS: readonly (readonly ArithmeticOperator[])[] = [
  ['^'],
  ['|'],
  ['&'],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];

/** `undefined` where a script would fail. */
export function folded(
  left: Integer,
  operator: ArithmeticOperator,
  right: Integer,
  type: NumberType,
): Integer | undefined {
  if ((operator === '/' || operator === '%') && right === 0) return undefined;
  if (type.float) {
    const [a, b] = [left as number, right as number];
    const result = { '+': a + b, '-': a - b, '*': a * b, '/': a / b, '%': a % b }[operator as '+'];
    return type === F32 && result !== undefined ? Math.fround(result) : result;
  }
  if ((operator === '<<' || operator === '>>') && (right < 0 || right >= type.bits)) return undefined;
  const result = ON_BIGINTS[operator](BigInt(left), BigInt(right));
  if (operator === '<<' && !type.signed) return normalized(BigInt.asUintN(type.bits, result));
  return inRange(result, type) ? normalized(result) : undefined;
}
