import { F32, shortestF32, type Type } from '../typed/index.js';
import type { Value } from './values.js';

/** Steps that finding the digits of an `f32` is charged as. */
export const F32_TEXT_STEPS = 16;

/** The text of a number, boolean or char. */
export function scalarText(value: Value, type: Type): string {
  if (type.kind === 'char') return String.fromCodePoint(value as number);
  if (type.kind === 'boolean') return value === 0 ? 'false' : 'true';
  return String(type === F32 ? shortestF32(value as number) : value);
}

export function fixedText(value: number, digits: number): string {
  if (!Number.isFinite(value) || Math.abs(value) < 1e21) return value.toFixed(digits);
  // From here on `toFixed` gives an exponent.
  return String(BigInt(value)) + (0).toFixed(digits).slice(1);
}
