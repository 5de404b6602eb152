// Characters that word processors, input methods and other languages bring, and what to do about each.
import { fix, MAX_TOKEN_LENGTH, type Problem, replacing, type Span, textOf } from '../../diagnostics/index.js';
import type { TokenKind } from '../../lexer/index.js';

/** The characters, the help, and the symbol that is meant. */
const SYMBOLS: readonly [characters: string, help: string, meant?: string][] = [
  ['“”„«»', 'use a straight quote: `"`'],
  ['‘’‚´', 'use a straight quote: `\'` round a char, or `"` round a string'],
  ['`', 'a string stands in double quotes, and a format string holds values: `f"total: {n}"`'],
  ['–—−‐‑', 'use a plain minus sign: `-`', '-'],
  ['×', 'multiply with `*`', '*'],
  ['÷', 'divide with `/`', '/'],
  ['≤', 'write `<=`', '<='],
  ['≥', 'write `>=`', '>='],
  ['≠', 'write `!=`', '!='],
  ['~', 'Reid has no `~`: `!=` is "not equal", and `^` with a mask flips bits'],
  ['\\', 'a backslash has a meaning only in a string or a char'],
];

/** What starts with such a character and goes on: its form, the help, and its Reid. */
const STRETCHES: readonly [
  form: RegExp,
  kind: TokenKind,
  help: string | undefined,
  rewrite: (inner: string) => string,
][] = [
  [/^[“”„«»]([^“”„«»"]*)[“”„«»"]/, 'string', undefined, (inner) => `"${inner}"`],
  [
    /^[‘’‚´]([^‘’‚´'"]*)[‘’‚´']/,
    'string',
    undefined,
    (inner) => ([...inner].length === 1 ? `'${inner}'` : `"${inner}"`),
  ],
  [
    /^`([^`"]*)`/,
    'string',
    undefined,
    (inner) => (inner.includes('${') ? `f"${inner.replaceAll('${', '{')}"` : `"${inner}"`),
  ],
  [/^~=()/, 'symbol', 'write `!=` for "not equal"', () => '!='],
  [
    /^#([\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}\p{N}_]+|\[[^[\]]*\])*)/u,
    'string',
    'for a length, write `len(x)`',
    (inner) => `len(${inner})`,
  ],
];

export interface Stray {
  /** All that is not Reid. */
  readonly span: Span;
  /** The token that stands in for it, if one does. */
  readonly kind: TokenKind;
  readonly meant?: string;
  readonly problem: Problem;
}

/** `line` starts at the character. */
export function readStray(span: Span, line: string): Stray {
  const problem = strayCharacter(span);
  const char = textOf(span);
  const [, advice, symbol] = SYMBOLS.find(([characters]) => characters.includes(char)) ?? [];
  for (const [form, kind, help = advice as string, rewrite] of STRETCHES) {
    const found = form.exec(line.slice(0, MAX_TOKEN_LENGTH));
    if (!found) continue;
    const [whole, text] = [{ ...span, end: span.start + found[0].length }, rewrite(found[1])];
    const mended = { ...problem, help: fix(help, replacing(whole, text)) };
    return { span: whole, kind, meant: kind === 'string' ? '""' : text, problem: mended };
  }
  const plain = char.normalize('NFKC');
  const meant = symbol ?? (plain !== char && /^[-+*/%=!<>&|^@?.,;:()[\]{}]$/.test(plain) ? plain : undefined);
  const removal = fix('remove it', replacing(span, ''));
  const help = meant ? fix(advice ?? `write \`${meant}\``, replacing(span, meant)) : (advice ?? removal);
  return { span, kind: 'symbol', meant, problem: { ...problem, help } };
}

export function strayCharacter(span: Span): Problem {
  const char = textOf(span);
  const code = `U+${(char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const invisible = /[\p{C}\p{M}]/u.test(char);
  const shown = invisible ? `the invisible character ${code}` : char < '\x7f' ? `\`${char}\`` : `\`${char}\` (${code})`;
  return { kind: 'strayCharacter', message: `${shown} cannot stand outside a string or a comment`, span };
}
