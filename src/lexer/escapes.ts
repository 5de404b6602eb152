// What the escapes in a string or a char stand for.
import { isScalarValue } from '../base/index.js';

/** It also matches a backslash with whatever wrongly follows it. */
export const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|u\{[\da-fA-F]+\}|\n\s*|[^])/gu;

const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  0: '\0',
  '\\': '\\',
  "'": "'",
  '"': '"',
  '\n': '',
};

/** For a match of `ESCAPE`. `undefined` if it is a wrong one. */
export function meaningOf(escape: string): string | undefined {
  if (escape[1] in SIMPLE_ESCAPES) return SIMPLE_ESCAPES[escape[1]];
  const code = 'xuU'.includes(escape[1]) ? parseInt(escape.slice(2).replace('{', ''), 16) : NaN;
  return isScalarValue(code) ? String.fromCodePoint(code) : undefined;
}
