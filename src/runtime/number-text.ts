import { F32 } from '../typed/numbers.js';
import type { Type } from '../typed/types.js';
import type { Value } from './values.js';

/** Steps that finding the digits of an `f32` is charged as. */
export const F32_TEXT_STEPS = 16;

/** The text of a number, boolean or char. */
export function scalarText(value: Value, type: Type): string {
  if (type.kind === 'char') return String.fromCodePoint(value as number);
  if (type.kind === 'boolean') return value === 0 ? 'false' : 'true';
  return String(type === F32 ? shortestF32(value as number) : value);
}

/** The double whose text is the shortest that reads back as this `f32`; of several, the closest, then the even one. */
function shortestF32(value: number): number {
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) <= 2 ** 24)) return value;
  const size = Math.abs(value);
  // Any six digits survive a trip through a normal `f32`, so rounding to six finds all shorter texts too.
  for (let digits = size < 2 ** -126 ? 1 : 6; ; digits++) {
    const [mantissa, exponent] = size.toExponential(digits - 1).split('e');
    const nearest = Number(mantissa.replace('.', ''));
    const at = (whole: number, shift = 0): number => Number(`${whole}e${Number(exponent) - digits + 1 - shift}`);
    const fits = (whole: number): boolean => Math.fround(at(whole)) === size;
    const isOddTie = nearest % 2 === 1 && at(nearest * 10 - 5, 1) === size && fits(nearest - 1);
    // At a power of two the gap above is the wider, so the next text up may fit when the nearest does not.
    const found = isOddTie ? nearest - 1 : fits(nearest) ? nearest : fits(nearest + 1) ? nearest + 1 : 0;
    if (found > 0) return Math.sign(value) * at(found);
  }
}

export function fixedText(value: number, digits: number): string {
  if (!Number.isFinite(value) || Math.abs(value) < 1e21) return value.toFixed(digits);
  // From here on `toFixed` gives an exponent.
  return String(BigInt(value)) + (0).toFixed(digits).slice(1);
}
