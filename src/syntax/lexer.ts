// Finds where tokens begin and end. It accepts any text, so the REPL also colours with it.

export type TokenKind = 'word' | 'number' | 'string' | 'char' | 'comment' | 'symbol' | 'stray';

export interface Token {
  readonly kind: TokenKind;
  readonly start: number;
  readonly end: number;
  /** For a string, char or comment that never ends. */
  readonly unclosed: boolean;
}

export const RESERVED_WORDS: readonly string[] =
  'let if else def return while for break continue unwrap some empty as true false'.split(' ');
export const CONTEXTUAL_KEYWORDS: readonly string[] = 'fn mut pub struct impl binop type import in self'.split(' ');
export const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

const SYMBOLS = /::|\.\.|->|\+\+|--|&&|\|\||<<|>>|[-+*/%=!<>]=?|[&|^?.,;:()[\]{}]/;
const NUMBER = /0[xob]\w*|\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d)?\w*/;

export function* lex(text: string): Generator<Token> {
  const patterns: [TokenKind, RegExp][] = [
    ['word', /[A-Za-z_]\w*(?![\w\u0080-\uFFFF])/y],
    ['comment', /\/\/[^\n]*|^#![^\n]*/y],
    ['symbol', new RegExp(SYMBOLS, 'y')],
    ['number', new RegExp(NUMBER, 'y')],
    ['word', /[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{M}\p{Nd}_]*/uy],
    ['stray', /[^]/uy],
  ];
  const space = /\s*/y;
  for (let start = 0; ;) {
    space.lastIndex = start;
    space.test(text);
    start = space.lastIndex;
    if (start >= text.length) return;
    const token = delimited(text, start) ?? matched(text, start, patterns);
    yield token;
    start = token.end;
  }
}

function matched(text: string, start: number, patterns: readonly [TokenKind, RegExp][]): Token {
  for (let index = 0; ; index++) {
    const [kind, pattern] = patterns[index];
    pattern.lastIndex = start;
    if (pattern.test(text)) return { kind, start, end: pattern.lastIndex, unclosed: false };
  }
}

function delimited(text: string, start: number): Token | undefined {
  if (text.startsWith('/*', start)) {
    const close = text.indexOf('*/', start + 2);
    return { kind: 'comment', start, end: close < 0 ? text.length : close + 2, unclosed: close < 0 };
  }
  const quote = text[start];
  if (quote !== '"' && quote !== "'") return undefined;
  const kind = quote === '"' ? 'string' : 'char';
  let end = start + 1;
  while (end < text.length && text[end] !== quote && (kind === 'string' || text[end] !== '\n')) {
    end += text[end] === '\\' ? 2 : 1;
  }
  const unclosed = text[end] !== quote;
  return { kind, start, end: Math.min(text.length, unclosed ? end : end + 1), unclosed };
}
