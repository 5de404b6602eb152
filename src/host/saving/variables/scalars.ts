// Reads saved numbers, and words what a piece of saved data is.
import { warmed } from '../../../base/index.js';
import { quoted } from '../../../diagnostics/index.js';
import { compact, F32, inRange, type Integer, normalized, type NumberType } from '../../../typed/index.js';

export type Data = Record<string, unknown>;

export function isObject(data: unknown): data is Data {
  return typeof data === 'object' && data !== null && !Array.isArray(data);
}

/** Whether it stands for something other than a struct. The name of a field has no `$`. */
export function isTagged(data: Data): boolean {
  for (const key in data) if (key[0] === '$') return true;
  return false;
}

const DIGITS = warmed(() => /^-?\d{1,20}$/);

function numberIn(data: unknown): Integer | undefined {
  if (typeof data === 'number') return data;
  if (!isObject(data)) return undefined;
  const { $integer, $float, $f32 } = data;
  if (typeof $integer === 'string' && DIGITS().test($integer)) return normalized(BigInt($integer));
  if (typeof $float === 'string' && ['NaN', 'Infinity', '-Infinity', '-0'].includes($float)) return Number($float);
  return typeof $f32 === 'number' && Number.isFinite(Math.fround($f32)) ? Math.fround($f32) : undefined;
}

/** `undefined` unless it is a number that the type holds exactly. */
export function exactNumber(data: unknown, type: NumberType): Integer | undefined {
  const number = numberIn(data);
  if (number === undefined) return undefined;
  if (type.float) {
    const near = type === F32 ? Math.fround(Number(number)) : Number(number);
    return (typeof number === 'bigint' ? BigInt(near) === number : Object.is(near, number)) ? near : undefined;
  }
  if (typeof number === 'bigint') return inRange(number, type) ? number : undefined;
  // A larger one may have been rounded by whatever read its digits.
  return Number.isSafeInteger(number) && number >= type.low && number <= type.high ? compact(number) : undefined;
}

const TAGGED: Readonly<Record<string, string>> = {
  $map: 'a map',
  $set: 'a set',
  $box: 'a box',
  $variant: 'a variant',
  $handle: 'a handle',
};

export function described(data: unknown): string {
  const number = numberIn(data);
  if (number !== undefined) return `the number ${number}`;
  if (typeof data === 'string') return `the string ${quoted(data, 30)}`;
  if (Array.isArray(data)) return `an array of length ${data.length}`;
  if (!isObject(data)) return data === null ? '`empty`' : typeof data === 'boolean' ? `\`${data}\`` : 'what is no data';
  return Object.entries(TAGGED).find(([tag]) => tag in data)?.[1] ?? 'a struct';
}
