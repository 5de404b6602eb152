// By hand, as the core runs where `TextEncoder` and `Buffer` do not exist.
import { warmed } from './stack.js';

const NOT_ASCII = warmed(() => /[^\0-\x7F]/);
const SURROGATE = warmed(() => /[\uD800-\uDFFF]/);
const LONE_SURROGATES = warmed(() => /\p{Cs}/gu);

/** The index of the first, or -1. */
export function findSurrogate(text: string): number {
  return text.search(SURROGATE());
}

export function utf8Length(text: string): number {
  let bytes = text.length;
  for (let index = text.search(NOT_ASCII()); index >= 0 && index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= 0x80) bytes += unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 1 : 2;
  }
  return bytes;
}

/** Replaces each lone surrogate with U+FFFD. */
export function wellFormed(text: string): string {
  return findSurrogate(text) < 0 ? text : text.replace(LONE_SURROGATES(), '\uFFFD');
}

export function isScalarValue(code: number): boolean {
  return Number.isInteger(code) && code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

export function encodeUtf8(text: string): Uint8Array {
  const escaped = encodeURIComponent(wellFormed(text));
  const bytes = new Uint8Array(utf8Length(wellFormed(text)));
  for (let from = 0, to = 0; from < escaped.length; to++) {
    const isEscape = escaped[from] === '%';
    bytes[to] = isEscape ? parseInt(escaped.slice(from + 1, from + 3), 16) : escaped.charCodeAt(from);
    from += isEscape ? 3 : 1;
  }
  return bytes;
}

/** The text that `bytes` encode, or `undefined` if they are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  const escaped = Array.from(bytes, (byte) =>
    byte < 0x80 && byte !== 0x25 ? String.fromCharCode(byte) : `%${byte.toString(16)}`,
  );
  try {
    return decodeURIComponent(escaped.join(''));
  } catch (error) {
    if (error instanceof URIError) return undefined;
    throw error;
  }
}

export function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}
