// What the text of an unfinished entry tells about itself.
import { CLOSERS, lex, RESERVED_WORDS, type Token } from '../lexer/index.js';

interface Scan {
  /** The brackets still open, each with the two tokens before it, and the commas in it so far. */
  readonly open: { readonly bracket: Token; readonly before: readonly (Token | undefined)[]; commas: number }[];
  readonly last: Token | undefined;
  /** The text ends within a string, a char or a comment. */
  readonly isInText: boolean;
}

export function scan(text: string): Scan {
  const open: Scan['open'] = [];
  let last: Token | undefined;
  let older: Token | undefined;
  let isInText = false;
  /** Among the parameters of a closure that is an argument. */
  let isInBars = false;
  for (const token of lex(text)) {
    // A placeholder that is still open is code.
    if (token.kind === 'format' && token.start === token.end) continue;
    if (token.kind === 'format' && text[token.start] !== 'f')
      open.splice(open.findLastIndex(({ bracket }) => bracket.kind === 'format'));
    if (token.kind === 'format' && !token.unclosed && text[token.end - 1] === '{')
      open.push({ bracket: { ...token, start: token.end - 1 }, before: [], commas: 0 });
    isInText =
      token.unclosed || (token.kind === 'comment' && token.end === text.length && !text.startsWith('/*', token.start));
    if (token.kind === 'comment' && !token.unclosed) continue;
    if (token.kind === 'symbol' && text[token.start] in CLOSERS)
      open.push({ bracket: token, before: [last, older], commas: 0 });
    else if (token.kind === 'symbol' && text[token.start] === '|' && token.end === token.start + 1)
      isInBars = !isInBars && last !== undefined && '(,'.includes(text[last.start]);
    else if (token.kind === 'symbol' && text[token.start] === ',' && open.length > 0 && !isInBars)
      open[open.length - 1].commas++;
    else if (token.kind === 'symbol' && ')]}'.includes(text[token.start])) open.pop();
    [older, last] = [last, token];
  }
  return { open, last, isInText };
}

/** Endings that might make `before`, with a name after it, a whole entry. */
export function closersFor(before: string): string[] {
  const closers = scan(before)
    .open.map(({ bracket }) => (bracket.kind === 'format' ? '}"' : CLOSERS[before[bracket.start]]))
    .reverse()
    .join('');
  const [, inner, outer] = /^((?:[^}]|\}")*)(.*)$/.exec(closers) ?? [];
  return [
    `${inner};${outer}`,
    `${inner} {}${outer}`,
    `;${closers.replace(')', ') {}')}`,
    `${inner} { _ => 0 }${outer}`,
    ` {}${inner};${outer}`,
    closers,
  ];
}

/** The innermost call that `before` ends within: its name, the text before that name, and the argument reached. */
export function enclosingCall(before: string): { name: string; before: string; argument: number } | undefined {
  for (const {
    bracket,
    commas,
    before: [name, older],
  } of scan(before).open.reverse()) {
    if (before[bracket.start] === '{') return undefined;
    if (before[bracket.start] !== '(' || name?.kind !== 'word') continue;
    const text = before.slice(name.start, name.end);
    const isDeclaration = older !== undefined && /^(?:def|fn)$/.test(before.slice(older.start, older.end));
    if (!isDeclaration && !RESERVED_WORDS.includes(text))
      return { name: text, before: before.slice(0, name.start), argument: commas };
  }
  return undefined;
}

/** As much of a text's end as the patterns here look at. */
function endOf(before: string): string {
  return before.slice(-1200);
}

export function followsDot(before: string): boolean {
  const end = endOf(before).trimEnd();
  return end.endsWith('.') && !end.endsWith('..');
}

/** The name before the `::` that a text ends in. */
export function ownerBefore(before: string): string | undefined {
  const end = endOf(before).trimEnd();
  return end.endsWith('::') ? lastWordOf(end.slice(0, -2).trimEnd()).normalize() : undefined;
}

export function lastWordOf(before: string): string {
  return /(?<![\p{L}\p{M}\p{N}_])[\p{L}\p{M}\p{N}_]*$/u.exec(endOf(before))?.[0] ?? '';
}

export function followsImport(before: string): boolean {
  return /(?:^|[\s;}])import +$/.test(before.slice(-20));
}

/** The module whose names an import that ends there is listing. */
export function importedFrom(before: string): string | undefined {
  return /\bimport\s+([\p{L}\p{M}\p{N}_]+)\s*::\s*(?:\{[^};]*)?$/u.exec(endOf(before))?.[1].normalize();
}
