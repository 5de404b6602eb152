import { warmed } from '../base/index.js';

export interface NumberType {
  readonly kind: 'number';
  readonly name: string;
  readonly float: boolean;
  readonly signed: boolean;
  readonly bits: number;
  /** The range of whole numbers that the type takes. */
  readonly min: bigint;
  readonly max: bigint;
  /** The part of that range in which a JavaScript number is exact. */
  readonly low: number;
  readonly high: number;
}

function integer(signed: boolean, bits: number): NumberType {
  const max = (1n << BigInt(signed ? bits - 1 : bits)) - 1n;
  const high = Math.min(Number(max), Number.MAX_SAFE_INTEGER);
  // Signed ranges are symmetric, so negation and division never overflow.
  return {
    kind: 'number',
    name: `${signed ? 'i' : 'u'}${bits}`,
    float: false,
    signed,
    bits,
    min: signed ? -max : 0n,
    max,
    low: signed ? -high : 0,
    high,
  };
}

function float(bits: number, largest: number): NumberType {
  return {
    kind: 'number',
    name: `f${bits}`,
    float: true,
    signed: true,
    bits,
    min: -BigInt(largest),
    max: BigInt(largest),
    low: -largest,
    high: largest,
  };
}

export const I8 = integer(true, 8);
export const I16 = integer(true, 16);
export const I32 = integer(true, 32);
export const I64 = integer(true, 64);
export const U8 = integer(false, 8);
export const U16 = integer(false, 16);
export const U32 = integer(false, 32);
export const U64 = integer(false, 64);
export const F32 = float(32, (2 - 2 ** -23) * 2 ** 127);
export const F64 = float(64, Number.MAX_VALUE);

/** Every number type, in the order that a number with no suffix prefers them. */
export const NUMBER_TYPES: readonly NumberType[] = [I32, I64, I16, F32, F64, U32, U64, U16, U8, I8];

/** An integer is a `number` wherever that is exact, and a `bigint` only beyond, so `===` compares any two. */
export type Integer = number | bigint;

const MAX_EXACT = BigInt(Number.MAX_SAFE_INTEGER);
const MIN_EXACT = -MAX_EXACT;

export function normalized(value: bigint): Integer {
  return value > MAX_EXACT || value < MIN_EXACT ? value : compact(Number(value));
}

/**
 * A whole number, never minus zero, as one of V8's small integers if it fits. Arithmetic can leave a small
 * one boxed, and a single such value makes all the code that meets it work in doubles from then on.
 */
export function compact(whole: number): number {
  return (whole | 0) === whole ? whole | 0 : whole;
}

export function inRange(value: Integer, type: NumberType): boolean {
  return value >= type.min && value <= type.max;
}

/** What can follow `i32::`. */
export function limitsOfNumber(type: NumberType): Map<string, Integer> {
  const [least, most] = type.float ? [type.low, type.high] : [normalized(type.min), normalized(type.max)];
  const limits = new Map([
    ['MIN', least],
    ['MAX', most],
  ]);
  return type.float ? limits.set('INFINITY', Infinity) : limits;
}

export function rangeText(type: NumberType): string {
  const largest = Number(type.max).toPrecision(2);
  return `\`${type.name}\` holds ${type.float ? `about -${largest} to ${largest}` : `${type.min} to ${type.max}`}`;
}

/** The value in `type` of a number in base ten, truncated for an integer type; `null` if it is out of range. */
export function fromDigits(text: string, type: NumberType): Integer | null {
  const near = Number(text);
  if (type.float) {
    const value = type === F32 ? nearestF32(text, near) : near;
    return Number.isFinite(value) ? value : null;
  }
  if (Math.abs(near) > 2 ** 64) return null;
  const isShortInteger = text.length < 16 && !text.includes('.') && exponentIn(text) < 0;
  const value = isShortInteger ? compact(near) : Math.abs(near) < 0.5 ? 0 : truncated(text);
  return inRange(value, type) ? value : null;
}

/** More digits than these cannot change which `f32` or integer is nearest, save by not being zero. */
const SIGNIFICANT_DIGITS = 200;

const EXPONENT = warmed(() => /[eE]/);
const LEADING_ZEROS = warmed(() => /^0+/);

/** The index of the `e`, or -1. */
export function exponentIn(text: string): number {
  return text.search(EXPONENT());
}

export function withoutSign(text: string): string {
  return text[0] === '+' || text[0] === '-' ? text.slice(1) : text;
}

export function withoutZeros(digits: string): string {
  return digits.replace(LEADING_ZEROS(), '');
}

/** The size of a number in base ten, as a fraction. */
function asFraction(text: string): { numerator: bigint; denominator: bigint } {
  const [mantissa, exponent = '0'] = withoutSign(text).toLowerCase().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const all = withoutZeros(whole + fraction);
  const digits =
    all.length <= SIGNIFICANT_DIGITS
      ? all
      : all.slice(0, SIGNIFICANT_DIGITS) + (withoutZeros(all.slice(SIGNIFICANT_DIGITS)) ? '1' : '0');
  const scale = Number(exponent) - fraction.length + all.length - digits.length;
  const power = 10n ** BigInt(Math.abs(scale));
  return scale < 0
    ? { numerator: BigInt(digits), denominator: power }
    : { numerator: BigInt(digits) * power, denominator: 1n };
}

function truncated(text: string): Integer {
  const { numerator, denominator } = asFraction(text);
  return normalized(((text[0] === '-' ? -1n : 1n) * numerator) / denominator);
}

/** Whether all numbers that round to this `f64` have one nearest `f32`, as they do unless it is halfway between two. */
export function isClearF32(near: number): boolean {
  const below = Math.fround(near * (1 - 2 ** -50));
  return below === Math.fround(near * (1 + 2 ** -50)) && Number.isFinite(below);
}

function nearestF32(text: string, near: number): number {
  const size = Math.abs(near);
  const below = Math.fround(size * (1 - 2 ** -50));
  const above = Math.fround(size * (1 + 2 ** -50));
  if (below === above) return Math.fround(near);
  const halfway = (below + Math.min(above, 2 ** 128)) / 2;
  const { numerator, denominator } = asFraction(text);
  const excess = (numerator << 150n) - BigInt(halfway * 2 ** 150) * denominator;
  return Math.sign(near) * (excess === 0n ? Math.fround(halfway) : excess > 0n ? above : below);
}
