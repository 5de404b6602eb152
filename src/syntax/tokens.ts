import { grouped } from '../base/index.js';
import {
  CompileBudget,
  fail,
  MAX_NESTING,
  MAX_TOKEN_LENGTH,
  type Problem,
  type SourceText,
  type Span,
} from '../diagnostics/index.js';
import { CLOSERS, lex, type Token, type TokenKind } from './lexer.js';
import { strayCharacter } from './stray-characters.js';

/** The most that a token leads to in the AST and the typed AST together. */
const TREE_BYTES_PER_TOKEN = 300;

/**
 * A file's tokens without its comments, and with its brackets paired. Making one refuses whatever is
 * unclosed, stray or nested too deeply, so those errors name the right place and never reach Ohm.
 */
export class Tokens {
  // Side by side, as an object for each token would be several times the size.
  readonly kinds: TokenKind[] = [];
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** For an opening bracket, the index of its closing one. For other tokens, their own index. */
  readonly closers: Int32Array;
  private readonly open: number[] = [];
  /** Where each format string that is open starts, and where its latest hole does. */
  private readonly formats: { readonly start: number; hole: number }[] = [];
  /** A string of several lines whose closing quote looks like the opening one of the next string. */
  private runaway: Token | undefined;

  constructor(
    readonly source: SourceText,
    budget: CompileBudget,
  ) {
    const most = source.text.length + 1;
    [this.starts, this.ends, this.closers] = [most, most, most].map((length) => new Int32Array(length));
    for (const token of lex(source.text)) {
      const span = source.span(token.start, token.end);
      const isInTree = token.kind !== 'comment' && !',:)]}'.includes(source.text[token.start]);
      budget.spend(1, span);
      if (isInTree) budget.hold(TREE_BYTES_PER_TOKEN, span);
      this.add(token);
    }
    this.starts[this.count] = source.text.length;
    if (this.open.length > 0) this.refuse({ ...this.unclosedBracket(), incomplete: true });
  }

  get count(): number {
    return this.kinds.length;
  }

  /** A token's text, or `''` beyond either end of the file. */
  text(index: number): string {
    return index >= 0 && index < this.count ? this.source.text.slice(this.starts[index], this.ends[index]) : '';
  }

  span(first: number, last = first): Span {
    return this.source.span(this.starts[first], this.ends[last]);
  }

  /** The white space and comments before a token. */
  gapBefore(index: number): string {
    return this.source.text.slice(index > 0 ? this.ends[index - 1] : 0, this.starts[index]);
  }

  private add(token: Token): void {
    const { kind, start, end } = token;
    if (token.unclosed) this.refuseUnclosed(token);
    if (kind === 'comment') return;
    if (kind === 'stray') this.refuse(strayCharacter(this.source.span(start, end)));
    if (kind === 'string') this.watchString(token);
    else if (kind === 'format') this.watchFormat(token);
    else if (end - start > MAX_TOKEN_LENGTH) {
      const message = `this ${kind === 'word' ? 'name' : kind} is longer than the limit of ${grouped(MAX_TOKEN_LENGTH)} characters`;
      fail({ kind: 'tooLarge', message, span: this.source.span(start, end) });
    }
    const index = this.count;
    this.kinds.push(kind);
    this.starts[index] = start;
    this.ends[index] = end;
    this.closers[index] = index;
    if (kind === 'symbol') this.pairBracket(index, this.source.text[start]);
  }

  private pairBracket(index: number, symbol: string): void {
    if (symbol in CLOSERS && this.open.push(index) > MAX_NESTING) fail(nestedTooDeeply(this.span(index)));
    if (!')]}'.includes(symbol)) return;
    const closes = (opener: number): boolean => CLOSERS[this.text(opener)] === symbol;
    const innermost = this.open.at(-1);
    if (innermost !== undefined && closes(innermost)) {
      this.closers[innermost] = index;
      this.open.pop();
    } else if (innermost !== undefined && (this.open.some(closes) || this.text(innermost) !== '{')) {
      const related = [
        { span: this.span(index), message: `expected \`${CLOSERS[this.text(innermost)]}\` before this` },
      ];
      this.refuse({ ...this.unclosedBracket(), related });
    } else {
      const message = `this \`${symbol}\` closes nothing`;
      this.refuse({
        kind: 'unexpectedToken',
        message,
        span: this.span(index),
        help: 'remove it, or add the opening one',
      });
    }
  }

  private unclosedBracket(): Problem {
    const opener = this.open[this.open.length - 1];
    const symbol = this.text(opener);
    const help = `add the \`${CLOSERS[symbol]}\` that ends it`;
    return { kind: 'unclosed', message: `this \`${symbol}\` is never closed`, span: this.span(opener), help };
  }

  private watchFormat({ start, end }: Token): void {
    const { text } = this.source;
    const format = text[start] === 'f' ? { start, hole: start } : (this.formats.pop() as Tokens['formats'][number]);
    if (text[end - 1] !== '{') return;
    format.hole = end - 1;
    if (this.formats.push(format) > MAX_NESTING) fail(nestedTooDeeply(this.source.span(start, end)));
  }

  private watchString(token: Token): void {
    if (this.runaway) return;
    const { text } = this.source;
    const body = text.slice(token.start + 1, token.end - 1);
    const looksOpening = /[^\s;,)\]}+.=!]/.test(text.charAt(token.end)) || /(?:\(|[=+] )$/.test(body.slice(-2));
    if (looksOpening && body.includes('\n')) this.runaway = token;
  }

  private refuseUnclosed(token: Token): never {
    const format = this.formats.at(-1);
    const written = this.source.text.slice(token.start, token.end);
    if (format && token.kind === 'format' && written.includes('}') && written[0] !== 'f')
      this.refuse({
        ...this.unclosedToken({ ...token, kind: 'string', start: format.start + 1 }),
        incomplete: this.formats.length === 1,
      });
    if (format) {
      const help = 'a hole ends with `}` on its own line; for a brace itself, write `{{`';
      this.refuse({
        kind: 'unclosed',
        message: 'this `{` is never closed',
        span: this.source.span(format.hole, format.hole + 1),
        help,
      });
    }
    if (token.kind === 'format') token = { ...token, kind: 'string', start: token.start + 1 };
    const incomplete = token.kind !== 'char';
    this.refuse({ ...this.unclosedToken(token), incomplete });
  }

  private unclosedToken({ kind, start }: Token): Problem {
    const closer = kind === 'comment' ? '*/' : this.source.text[start];
    const span = this.source.span(start, start + closer.length);
    return {
      kind: 'unclosed',
      message: `this ${kind} is never closed`,
      span,
      help: `add the \`${closer}\` that ends it`,
    };
  }

  /** A missing quote swaps strings and code in all that follows, so it takes the blame for later faults. */
  private refuse(problem: Problem): never {
    fail(this.runaway ? { ...this.unclosedToken(this.runaway), incomplete: problem.incomplete } : problem);
  }
}

export function nestedTooDeeply(span: Span): Problem {
  const help = 'move the inner part into a variable or a function';
  return { kind: 'tooDeep', message: `this is nested more than ${MAX_NESTING} levels deep`, span, help };
}
