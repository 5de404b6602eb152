import { countBelow, grouped } from '../base/index.js';
import { fail, MAX_STATEMENT_TOKENS } from '../diagnostics/index.js';
import { CONTEXTUAL_KEYWORDS, RESERVED_WORDS } from './lexer.js';
import type { Tokens } from './tokens.js';

// Ohm keeps a table entry for each rule that it tries at each place: some kilobytes for each token. So it
// gets a file in small pieces, and the inside of a long block or list is left out and matched on its own.

/** Tokens in a piece, where there is a choice. */
const PIECE_TOKENS = 300;

/** A run of tokens as text for Ohm: no comments, single spaces, tokens in their shortest form, and long brackets emptied. */
export class Piece {
  readonly text: string;
  /** For each token in the text: its offset there, and its index in the file. */
  private readonly offsets: number[] = [];
  private readonly indexes: number[] = [];
  private readonly emptied = new Set<number>();

  constructor(
    readonly tokens: Tokens,
    readonly from: number,
    readonly to: number,
  ) {
    let text = '';
    for (let index = from; index < to; index++) {
      if (index > from && tokens.starts[index] > tokens.ends[index - 1]) text += ' ';
      this.offsets.push(text.length);
      if (this.indexes.push(index) > MAX_STATEMENT_TOKENS) refuseLongStatement(tokens, index);
      text += shortForm(tokens, index);
      if (!this.isLongList(index)) continue;
      this.emptied.add(index);
      text += standIn(tokens, index);
      index = tokens.closers[index] - 1;
    }
    this.text = text;
  }

  /** The tokens in its text. */
  get size(): number {
    return this.indexes.length;
  }

  /** The file's index of the token that holds an offset of the text. */
  tokenAt(offset: number): number {
    return offset >= this.text.length ? this.to : this.indexes[countBelow(this.offsets, offset + 1) - 1];
  }

  isEmptied(opener: number): boolean {
    return this.emptied.has(opener);
  }

  private isLongList(opener: number): boolean {
    const { tokens } = this;
    const closer = tokens.closers[opener];
    const crowded = closer > opener + 1 && this.indexes.length > 4 * PIECE_TOKENS;
    if (closer - opener <= PIECE_TOKENS && !crowded) return false;
    const symbol = tokens.text(opener);
    if (symbol !== '[') return symbol === '{';
    // Only an array literal has a comma directly inside it, and no value stands right before it.
    if (/[\])"]$/.test(tokens.text(opener - 1))) return false;
    for (let index = opener + 1; index < closer; index = tokens.closers[index] + 1) {
      if (tokens.text(index) === ';') return false;
    }
    return firstSeparator(tokens, opener) === ',';
  }
}

const KEYWORDS: ReadonlySet<string> = new Set([...RESERVED_WORDS, ...CONTEXTUAL_KEYWORDS, 'Map', 'Set']);

/** A text that the grammar takes as it would the token's own. Ohm's time and memory go by characters. */
function shortForm(tokens: Tokens, index: number): string {
  const text = tokens.text(index);
  switch (tokens.kinds[index]) {
    case 'word':
      return KEYWORDS.has(text) ? text : '_';
    case 'number':
      return text.length === 1 ? text : '0x';
    case 'string':
    case 'char':
      return text[0] + text[0];
    case 'format':
      return (text[0] === 'f' ? 'f"' : '}') + text.at(-1);
    default:
      return text;
  }
}

/** Emptied brackets keep enough for the grammar to tell what was in them. */
function standIn(tokens: Tokens, opener: number): string {
  const separator = firstSeparator(tokens, opener);
  return separator === ',' ? '_,' : separator === ':' || separator === '=>' ? `_${separator}_` : '';
}

/** What first parts the things in a pair of brackets. Statements have `;`, if anything. */
function firstSeparator(tokens: Tokens, opener: number): string | undefined {
  for (const index of outermostTokens(tokens, opener + 1, tokens.closers[opener])) {
    const text = tokens.text(index);
    if (text === ',' || text === ':' || text === '=>' || text === ';') return text;
    if (text === 'let' || (text === 'const' && tokens.kinds[index + 1] === 'word')) return ';';
  }
  return undefined;
}

/** The tokens of a range that are outside brackets, a type's `<…>` and a closure's `|…|`. A pair of brackets is its opener. */
function* outermostTokens(tokens: Tokens, from: number, to: number): Generator<number> {
  let angles = 0;
  let isInBars = false;
  for (let index = from; index < to; index = tokens.closers[index] + 1) {
    const text = tokens.kinds[index] === 'symbol' ? tokens.text(index) : '';
    if (text === '<' && /^(?:Map|Set)$/.test(tokens.text(index - 1))) angles++;
    else if (angles > 0 && text[0] === '>') angles = Math.max(0, angles - (text[1] === '>' ? 2 : 1));
    else if (text === ';') angles = 0;
    if (text === '|') isInBars = !isInBars && !endsValue(tokens, index - 1);
    else if (text === ';') isInBars = false;
    if (angles === 0 && !isInBars) yield index;
  }
}

/** Whether a `|` after the token is an operator, or part of a pattern. */
function endsValue(tokens: Tokens, index: number): boolean {
  const text = tokens.text(index);
  return tokens.kinds[index] === 'symbol'
    ? /^(?:[)\]}?]|\+\+|--|\.\.)$/.test(text)
    : text !== 'return' && text !== 'some';
}

function refuseLongStatement(tokens: Tokens, index: number): never {
  const message = `this statement is longer than the limit of ${grouped(MAX_STATEMENT_TOKENS)} tokens`;
  fail({ kind: 'tooLarge', message, span: tokens.span(index), help: 'split it into several' });
}

/** Cuts tokens into pieces, each of whole statements or of whole items between commas. */
export function* piecesOf(tokens: Tokens, from: number, to: number, separator: ';' | ','): Generator<Piece> {
  let start = from;
  let itemStart = from;
  for (const opener of outermostTokens(tokens, from, to)) {
    const index = tokens.closers[opener];
    const symbol = tokens.kinds[index] === 'symbol' ? tokens.text(index) : '';
    const mayEnd = separator === ';' || tokens.text(opener - 1) === '=>';
    const isLoneBlock =
      separator === ';' && opener === itemStart && symbol === '}' && firstSeparator(tokens, opener) !== ':';
    const endsBlock = isLoneBlock || (symbol === '}' && mayEnd && startsItem(tokens, index + 1, separator));
    if (symbol !== separator && !endsBlock) continue;
    itemStart = index + 1;
    if (itemStart - start < PIECE_TOKENS) continue;
    yield new Piece(tokens, start, itemStart);
    start = itemStart;
  }
  if (start < to) yield new Piece(tokens, start, to);
}

/** Whether the token after a `}` surely starts the next statement, or the next arm. */
function startsItem(tokens: Tokens, index: number, separator: string): boolean {
  const kind = tokens.kinds[index];
  return kind === 'word' ? !/^(?:else|as|in|catch)$/.test(tokens.text(index)) : separator === ',' && kind !== 'symbol';
}
