import { warmed } from '../base/index.js';
import { F32, fromDigits } from './numbers.js';

/** The double whose text is the shortest that reads back as this `f32`; of several, the closest, then the even one. */
export function shortestF32(value: number): number {
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) <= 2 ** 24)) return value;
  const size = Math.abs(value);
  // Any six digits survive a trip through a normal `f32`, so rounding to six finds all shorter texts too.
  for (let digits = size < 2 ** -126 ? 1 : 6; ; digits++) {
    const [mantissa, exponent] = size.toExponential(digits - 1).split('e');
    const nearest = Number(mantissa.replace('.', ''));
    const textOf = (whole: number): string => `${whole}e${Number(exponent) - digits + 1}`;
    const fits = (whole: number): boolean => fromDigits(textOf(whole), F32) === size;
    const isOddTie = nearest % 2 === 1 && isHalfway(size, digits) && fits(nearest - 1);
    // At a power of two the gap above is the wider, so the next text up may fit when the nearest does not.
    const found = isOddTie ? nearest - 1 : fits(nearest) ? nearest : fits(nearest + 1) ? nearest + 1 : 0;
    if (found > 0) return Math.sign(value) * Number(textOf(found));
  }
}

const FIVE_AND_ZEROS = warmed(() => /^50*e/);

/** Whether the exact digits of a number go on with a 5, and then end. */
function isHalfway(size: number, digits: number): boolean {
  const endsInFive = (decimals: number): boolean =>
    FIVE_AND_ZEROS().test(size.toExponential(decimals).slice(digits + 1));
  return endsInFive(digits + 2) && endsInFive(100);
}
