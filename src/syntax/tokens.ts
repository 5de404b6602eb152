import { grouped } from '../base/index.js';
import {
  type CompileBudget,
  fail,
  MAX_NESTING,
  MAX_TOKEN_LENGTH,
  type Problem,
  type SourceText,
  type Span,
} from '../diagnostics/index.js';
import { CLOSERS, lex, type Token, type TokenKind } from '../lexer/index.js';

/** The most that a token leads to in the AST and the typed AST together. */
const TREE_BYTES_PER_TOKEN = 300;

/** Ends the quick reading of a file. Recovery then finds what is wrong, and words it. */
export class Malformed {
  /** With `isIncomplete`, more text could mend it. */
  constructor(readonly isIncomplete: boolean) {}
}

/**
 * A file's tokens without its comments, and with its brackets paired. Making one refuses whatever is
 * unclosed, stray or nested too deeply, so that never reaches Ohm.
 */
export class Tokens {
  // Side by side, as an object for each token would be several times the size.
  readonly kinds: TokenKind[] = [];
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** For an opening bracket, the index of its closing one. For other tokens, their own index. */
  readonly closers: Int32Array;
  /** The texts of the tokens that recovery has put in. */
  readonly madeUp = new Map<number, string>();
  private readonly open: number[] = [];
  private openFormats = 0;

  constructor(
    readonly source: SourceText,
    budget: CompileBudget,
    mended?: readonly Token[],
  ) {
    const most = (mended ?? source.text).length + 1;
    [this.starts, this.ends, this.closers] = [most, most, most].map((length) => new Int32Array(length));
    for (const token of mended ?? lex(source.text)) {
      const span = source.span(token.start, token.end);
      const isInTree = token.kind !== 'comment' && !',:)]}'.includes(source.text[token.start]);
      budget.spend(1, span);
      if (isInTree) budget.hold(TREE_BYTES_PER_TOKEN, span);
      this.add(token);
    }
    this.starts[this.count] = this.ends[this.count] = source.text.length;
    if (this.open.length > 0) throw new Malformed(true);
  }

  get count(): number {
    return this.kinds.length;
  }

  /** A token's text, or `''` beyond either end of the file. */
  text(index: number): string {
    if (index < 0 || index >= this.count) return '';
    const madeUp = this.madeUp.size > 0 ? this.madeUp.get(index) : undefined;
    return madeUp ?? this.source.text.slice(this.starts[index], this.ends[index]);
  }

  span(first: number, last = first): Span {
    return this.source.span(this.starts[first], this.ends[last]);
  }

  /** The white space and comments before a token. */
  gapBefore(index: number): string {
    return this.source.text.slice(index > 0 ? this.ends[index - 1] : 0, this.starts[index]);
  }

  startsLine(index: number): boolean {
    return index === 0 || this.gapBefore(index).includes('\n');
  }

  private add(token: Token): void {
    const { kind, start, end, madeUp } = token;
    if (token.unclosed) throw new Malformed(this.couldBeClosedLater(token));
    if (kind === 'comment') return;
    if (kind === 'stray') throw new Malformed(false);
    if (kind === 'format') this.watchFormat(token);
    else if (kind !== 'string' && end - start > MAX_TOKEN_LENGTH) {
      const message = `this ${kind === 'word' ? 'name' : kind} is longer than the limit of ${grouped(MAX_TOKEN_LENGTH)} characters`;
      fail({ kind: 'tooLarge', message, span: this.source.span(start, end) });
    }
    const index = this.count;
    this.kinds.push(kind);
    this.starts[index] = start;
    this.ends[index] = end;
    this.closers[index] = index;
    if (madeUp !== undefined) this.madeUp.set(index, madeUp);
    if (kind === 'symbol') this.pairBracket(index, madeUp ?? this.source.text[start]);
  }

  private pairBracket(index: number, symbol: string): void {
    if (symbol in CLOSERS && this.open.push(index) > MAX_NESTING) fail(nestedTooDeeply(this.span(index)));
    if (!')]}'.includes(symbol)) return;
    const innermost = this.open.pop();
    if (innermost === undefined || CLOSERS[this.text(innermost)] !== symbol) throw new Malformed(false);
    this.closers[innermost] = index;
  }

  private watchFormat({ start, end }: Token): void {
    const { text } = this.source;
    this.openFormats += Number(text[end - 1] === '{') - Number(text[start] !== 'f');
    if (this.openFormats > MAX_NESTING) fail(nestedTooDeeply(this.source.span(start, end)));
  }

  /** A char and the placeholder of a format string end on their own line. */
  private couldBeClosedLater({ kind, start, end }: Token): boolean {
    if (this.openFormats === 0) return kind !== 'char';
    const written = this.source.text.slice(start, end);
    return this.openFormats === 1 && kind === 'format' && written.includes('}') && written[0] !== 'f';
  }
}

export function nestedTooDeeply(span: Span): Problem {
  const help = 'move the inner part into a variable or a function';
  return { kind: 'tooDeep', message: `this is nested more than ${MAX_NESTING} levels deep`, span, help };
}
