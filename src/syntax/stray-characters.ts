import { type Problem, type Span, textOf } from '../diagnostics/index.js';

/** Characters that word processors, input methods and other languages bring, and what to do about each. */
const ADVICE: readonly [characters: string, help: string][] = [
  ['“”„«»', 'use a straight quote: `"`'],
  ['‘’‚´', 'use a straight quote: `\'` round a char, or `"` round a string'],
  ['`', 'a string stands in double quotes, and `+` joins values to it: `"total: " + n`'],
  ['–—−‐‑', 'use a plain minus sign: `-`'],
  ['×', 'multiply with `*`'],
  ['÷', 'divide with `/`'],
  ['≤', 'write `<=`'],
  ['≥', 'write `>=`'],
  ['≠', 'write `!=`'],
  ['#', 'a comment starts with `//`'],
  ['~', 'Reid has no `~`: `!=` is "not equal", and `^` with a mask flips bits'],
  ['\\', 'a backslash has a meaning only in a string or a char'],
];

export function strayCharacter(span: Span): Problem {
  const char = textOf(span);
  const code = `U+${(char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const invisible = /[\p{C}\p{M}]/u.test(char);
  const shown = invisible ? `the invisible character ${code}` : char < '\x7f' ? `\`${char}\`` : `\`${char}\` (${code})`;
  const plain = char.normalize('NFKC');
  const help =
    ADVICE.find(([characters]) => characters.includes(char))?.[1] ??
    (plain !== char && /^[!-~]$/.test(plain) ? `write \`${plain}\`` : 'remove it');
  return { kind: 'strayCharacter', message: `${shown} cannot stand outside a string or a comment`, span, help };
}
