// Reads the values that have no parts.
import { cutShort } from '../../base/index.js';
import {
  compact,
  exponentIn,
  F32,
  fromDigits,
  type Integer,
  isClearF32,
  type NumberType,
  rangeText,
} from '../../typed/index.js';
import { Flaw, type Scanner } from './scanner.js';

/** All of these are exact as floats, and so the product or the quotient of one with a safe integer is rounded only once. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export function readNumber(scanner: Scanner, type: NumberType): Integer | Flaw {
  const { at: start, text } = scanner;
  scanner.skipNumber();
  const { digits, scale, at: end } = scanner;
  const signed = text[start] === '-' ? -digits : digits;
  if (!type.float && scale === 0 && signed >= type.low && signed <= type.high) return compact(signed);
  if (type.float && digits <= Number.MAX_SAFE_INTEGER && Math.abs(scale) < POWERS_OF_TEN.length) {
    const near = scale < 0 ? signed / POWERS_OF_TEN[-scale] : signed * POWERS_OF_TEN[scale];
    if (type !== F32) return near;
    if (isClearF32(near)) return Math.fround(near);
  }
  return exactly(scanner, start, end, type);
}

function exactly(
  { text, budget, span, scale, digits }: Scanner,
  start: number,
  end: number,
  type: NumberType,
): Integer | Flaw {
  budget.spend(8 + ((end - start) >> 4), span);
  const written = text.slice(start, end);
  const flaw = (reason: () => string): Flaw => new Flaw(start, () => `${cutShort(written, 40)} ${reason()}`);
  if (!type.float && digits > 0 && scale + trailingZeros(written) < 0)
    return flaw(() => `is no whole number, but \`${type.name}\` is expected`);
  return fromDigits(written, type) ?? flaw(() => `is out of range: ${rangeText(type)}`);
}

/** Those of its digits before any exponent. */
function trailingZeros(written: string): number {
  const exponent = exponentIn(written);
  let zeros = 0;
  for (let at = (exponent < 0 ? written.length : exponent) - 1; written[at] === '0' || written[at] === '.'; at--)
    if (written[at] === '0') zeros++;
  return zeros;
}
