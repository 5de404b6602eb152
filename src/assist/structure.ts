// What the text of an unfinished entry tells about itself.
import { CLOSERS, lex, RESERVED_WORDS, type Token } from '../syntax/index.js';

interface Scan {
  /** The brackets still open, each with the two tokens before it. */
  readonly open: { readonly bracket: Token; readonly before: readonly (Token | undefined)[] }[];
  readonly last: Token | undefined;
  /** The text ends within a string, a char or a comment. */
  readonly isInText: boolean;
}

export function scan(text: string): Scan {
  const open: Scan['open'] = [];
  let last: Token | undefined;
  let older: Token | undefined;
  let isInText = false;
  for (const token of lex(text)) {
    // A hole that is still open is code.
    if (token.kind === 'format' && token.start === token.end) continue;
    if (token.kind === 'format' && text[token.start] !== 'f')
      open.splice(open.findLastIndex(({ bracket }) => bracket.kind === 'format'));
    if (token.kind === 'format' && !token.unclosed && text[token.end - 1] === '{')
      open.push({ bracket: { ...token, start: token.end - 1 }, before: [] });
    isInText =
      token.unclosed || (token.kind === 'comment' && token.end === text.length && !text.startsWith('/*', token.start));
    if (token.kind === 'comment' && !token.unclosed) continue;
    if (token.kind === 'symbol' && text[token.start] in CLOSERS) open.push({ bracket: token, before: [last, older] });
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
    closers,
  ];
}

/** The innermost call that `before` ends within: its name, and the text before that name. */
export function enclosingCall(before: string): { name: string; before: string } | undefined {
  for (const {
    bracket,
    before: [name, older],
  } of scan(before).open.reverse()) {
    if (before[bracket.start] === '{') return undefined;
    if (before[bracket.start] !== '(' || name?.kind !== 'word') continue;
    const text = before.slice(name.start, name.end);
    const isDeclaration = older !== undefined && /^(?:def|fn)$/.test(before.slice(older.start, older.end));
    if (!isDeclaration && !RESERVED_WORDS.includes(text)) return { name: text, before: before.slice(0, name.start) };
  }
  return undefined;
}
