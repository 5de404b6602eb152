// Finds where tokens begin and end. It accepts any text, so the REPL also colours with it.

/** A format string is a `format` token for each stretch of its text, with the tokens of its placeholders between them. */
export type TokenKind = 'word' | 'number' | 'string' | 'format' | 'char' | 'comment' | 'symbol' | 'stray';

export interface Token {
  readonly kind: TokenKind;
  readonly start: number;
  readonly end: number;
  /** For a string, char or comment that never ends. A placeholder that does not end on its line gives an empty such `format`. */
  readonly unclosed: boolean;
  /** For one that recovery from an error has put in: the text that it stands for. */
  readonly madeUp?: string;
}

export const RESERVED_WORDS: readonly string[] =
  'let if else def return while for break continue unwrap some empty as true false'.split(' ');
export const CONTEXTUAL_KEYWORDS: readonly string[] =
  'fn mut pub struct enum impl binop type import const in self match loop try catch saved'.split(' ');
export const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** In the order in which they are tried. One of Unicode's properties is made on first use, as it would slow every start. */
const TOKEN_REGEXES: [TokenKind, RegExp | string][] = [
  ['word', /[A-Za-z_]\w*(?![\w\u0080-\uFFFF])/y],
  ['comment', /\/\/[^\n]*|^#![^\n]*/y],
  ['symbol', /::|\.\.=?|->|=>|\?\?|\+\+|--|&&|\|\||(?:<<|>>|[-+*/%=!<>&|^])=?|[@?.,;:()[\]{}]/y],
  ['number', /0[xob]\w*|\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d)?\w*/y],
  ['word', String.raw`[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{M}\p{Nd}_]*`],
  ['stray', /[^]/uy],
];
const [ANY_SPACE, SPACE_IN_LINE] = [/\s*/y, /[^\S\n]*/y];

export function* lex(text: string, from = 0): Generator<Token> {
  /** For each placeholder that is open, the brackets that are open in it. */
  const placeholders: number[] = [];
  for (let start = from; ;) {
    const isInPlaceholder = placeholders.length > 0;
    const space = isInPlaceholder ? SPACE_IN_LINE : ANY_SPACE;
    space.lastIndex = start;
    space.test(text);
    start = space.lastIndex;
    if (isInPlaceholder && (start >= text.length || text[start] === '\n')) {
      placeholders.length = 0;
      yield { kind: 'format', start, end: start, unclosed: true };
      continue;
    }
    if (start >= text.length) return;
    const endsPlaceholder = placeholders.at(-1) === 0 && isPlaceholderEnd(text, start);
    if (endsPlaceholder) placeholders.pop();
    const token =
      endsPlaceholder || text.startsWith('f"', start)
        ? formatText(text, start, placeholders.length > 0)
        : (delimited(text, start, isInPlaceholder) ?? matched(text, start));
    if (token.kind === 'format' && !token.unclosed && text[token.end - 1] === '{') placeholders.push(0);
    else if (token.kind === 'symbol' && isInPlaceholder) {
      const change = '([{'.includes(text[start]) ? 1 : ')]}'.includes(text[start]) ? -1 : 0;
      placeholders[placeholders.length - 1] = Math.max(0, placeholders[placeholders.length - 1] + change);
    }
    yield token;
    start = token.end;
  }
}

/** `::` is a path, unless the second `:` is the fill of a format. */
function isPlaceholderEnd(text: string, at: number): boolean {
  return text[at] === '}' || (text[at] === ':' && !/^::(?![<^>])/.test(text.slice(at, at + 3)));
}

/** From `f"`, or from the end of a placeholder, to the next placeholder or the closing quote. */
function formatText(text: string, start: number, staysInLine: boolean): Token {
  let end = start;
  if (text[start] === 'f') end += 2;
  else {
    while (end < text.length && text[end] !== '}' && text[end] !== '\n') end++;
    if (text[end++] !== '}') return { kind: 'format', start, end: end - 1, unclosed: true };
  }
  while (end < text.length && !(staysInLine && text[end] === '\n')) {
    const char = text[end];
    if (char === '"' || (char === '{' && text[end + 1] !== '{'))
      return { kind: 'format', start, end: end + 1, unclosed: false };
    end += char === '\\' ? (text.startsWith('u{', end + 1) ? 3 : 2) : char === '{' ? 2 : 1;
  }
  return { kind: 'format', start, end: Math.min(end, text.length), unclosed: true };
}

function matched(text: string, start: number): Token {
  for (let index = 0; ; index++) {
    const [kind, given] = TOKEN_REGEXES[index];
    const regex = typeof given === 'string' ? (TOKEN_REGEXES[index][1] = new RegExp(given, 'uy')) : given;
    regex.lastIndex = start;
    if (regex.test(text)) return { kind, start, end: regex.lastIndex, unclosed: false };
  }
}

function delimited(text: string, start: number, staysInLine: boolean): Token | undefined {
  if (text.startsWith('/*', start)) {
    const close = text.indexOf('*/', start + 2);
    return { kind: 'comment', start, end: close < 0 ? text.length : close + 2, unclosed: close < 0 };
  }
  const quote = text[start];
  if (quote !== '"' && quote !== "'") return undefined;
  const kind = quote === '"' ? 'string' : 'char';
  let end = start + 1;
  while (end < text.length && text[end] !== quote && ((kind === 'string' && !staysInLine) || text[end] !== '\n')) {
    end += text[end] === '\\' ? 2 : 1;
  }
  const unclosed = text[end] !== quote;
  return { kind, start, end: Math.min(text.length, unclosed ? end : end + 1), unclosed };
}

export function isName(text: string): boolean {
  const token = text === '' ? undefined : matched(text, 0);
  return token?.kind === 'word' && token.end === text.length && !RESERVED_WORDS.includes(text);
}
