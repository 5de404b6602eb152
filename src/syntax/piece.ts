import { countBelow, grouped } from '../base/index.js';
import { type Edit, fail, MAX_STATEMENT_TOKENS, type Span } from '../diagnostics/index.js';
import { CONTEXTUAL_KEYWORDS, lex, RESERVED_WORDS, type TokenKind } from '../lexer/index.js';
import { pairAngles } from './angles.js';
import type { Name } from './ast.js';
import type { Tokens } from './tokens.js';

// Ohm keeps a table entry for each rule that it tries at each place: some kilobytes for each token. So it
// gets a file in small pieces, and the inside of a long block or list is left out and matched on its own.

/** Tokens in a piece, where there is a choice. */
const PIECE_TOKENS = 300;

/** How recovery wants a statement read. */
export interface Repairs {
  /** In source order. */
  readonly edits: readonly Edit[];
  /** Braces to empty although they are short, as there is an error in them. */
  readonly opened: ReadonlySet<number>;
  /** What stands in emptied braces, where that can be told without trusting their content. */
  standIn(opener: number): string | undefined;
}

/** A run of tokens as text for Ohm: no comments, single spaces, tokens in their shortest form, and long brackets emptied. */
export class Piece {
  text = '';
  /** For each token in the text: its offset there, and its index in the file. */
  private readonly offsets: number[] = [];
  private readonly indexes: number[] = [];
  private readonly emptied = new Set<number>();
  /** The tokens that are not in the source, by their place in those lists. */
  private madeUp: Map<number, Name> | undefined;

  constructor(
    readonly tokens: Tokens,
    readonly from: number,
    readonly to: number,
    repairs?: Repairs,
  ) {
    const edits = repairs?.edits.toReversed() ?? [];
    let replacedTo = 0;
    for (let index = from; index < to; index++) {
      while (edits.length > 0 && edits[edits.length - 1].span.start <= tokens.starts[index])
        replacedTo = this.addEdit(edits.pop() as Edit, index);
      if (tokens.starts[index] < replacedTo) continue;
      if (this.text !== '' && (repairs || tokens.starts[index] > tokens.ends[index - 1])) this.text += ' ';
      const text = tokens.text(index);
      this.add(index, tokens.kinds[index], text, tokens.madeUp.has(index) ? tokens.span(index) : undefined);
      if (!this.isLongList(index) && !repairs?.opened.has(index)) continue;
      this.emptied.add(index);
      this.text += repairs?.standIn(index) ?? standIn(tokens, index);
      index = tokens.closers[index] - 1;
    }
    for (const edit of edits.reverse()) this.addEdit(edit, to - 1);
  }

  private add(index: number, kind: TokenKind, text: string, madeUpAt: Span | undefined): void {
    if (madeUpAt) (this.madeUp ??= new Map()).set(this.size, { text, span: madeUpAt });
    this.offsets.push(this.text.length);
    if (this.indexes.push(index) > MAX_STATEMENT_TOKENS) refuseLongStatement(this.tokens, index);
    this.text += shortForm(kind, text);
  }

  /** Gives the end of what it replaces. */
  private addEdit({ span, text }: Edit, index: number): number {
    for (const { kind, start, end } of lex(text)) {
      this.text += ' ';
      this.add(index, kind, text.slice(start, end), span);
    }
    return span.end;
  }

  /** The token that holds an offset of the text, if it is not in the source. */
  madeUpAt(offset: number): Name | undefined {
    return this.madeUp?.get(countBelow(this.offsets, offset + 1) - 1);
  }

  /** Whether the offset is in what stands for the content of emptied brackets. */
  isInStandIn(offset: number): boolean {
    const at = countBelow(this.offsets, offset + 1) - 1;
    return offset < this.text.length && this.emptied.has(this.indexes[at]) && offset > this.offsets[at];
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
function shortForm(kind: TokenKind, text: string): string {
  switch (kind) {
    case 'word':
      return KEYWORDS.has(text) ? text : '_';
    case 'number':
      return text.length === 1 ? text : '0x';
    case 'string':
    case 'char':
      return text[0] + text[0];
    case 'format':
      return (text[0] === 'f' ? 'f"' : '}') + text.at(-1);
    case 'comment':
    case 'symbol':
    case 'stray':
      return text;
  }
}

/** Emptied brackets keep enough for the grammar to tell what was in them. */
function standIn(tokens: Tokens, opener: number): string {
  const separator = firstSeparator(tokens, opener);
  // `loop {}` could be a struct.
  if (tokens.text(opener - 1) === 'loop' && (separator ?? ';') === ';' && tokens.text(opener - 2) !== 'impl')
    return ';';
  return separator === ',' ? '_,' : separator === ':' || separator === '=>' ? `_${separator}_` : '';
}

/** What first parts the things in a pair of brackets. Statements have `;`, if anything. */
export function firstSeparator(tokens: Tokens, opener: number): string | undefined {
  for (const index of outermostTokens(tokens, opener + 1, tokens.closers[opener])) {
    const text = tokens.text(index);
    if (text === ',' || text === ':' || text === '=>' || text === ';') return text;
    if (text === 'let' || (text === 'const' && tokens.kinds[index + 1] === 'word')) return ';';
  }
  return undefined;
}

/** The tokens of a range that are outside brackets, a type's `<…>` and a closure's `|…|`. A pair of brackets is its opener. */
export function* outermostTokens(tokens: Tokens, from: number, to: number): Generator<number> {
  let angles: ReturnType<typeof pairAngles> | undefined;
  let isInBars = false;
  for (let index = from; index < to; index = tokens.closers[index] + 1) {
    const text = tokens.kinds[index] === 'symbol' ? tokens.text(index) : '';
    if (text === '<' && tokens.kinds[index - 1] === 'word') {
      if (!angles || index >= angles.end) angles = pairAngles(tokens, index, to);
      index = angles.closers.get(index) ?? index;
    }
    if (text === '|') isInBars = !isInBars && !endsValue(tokens, index - 1);
    else if (text === ';') isInBars = false;
    if (!isInBars) yield index;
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
      separator === ';' && opener === itemStart && symbol === '}' && !/[:,]/.test(firstSeparator(tokens, opener) ?? '');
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
