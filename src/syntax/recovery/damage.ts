import { append, grouped } from '../../base/index.js';
import {
  type CompileBudget,
  type Excuses,
  fail,
  helpText,
  MAX_REPORTED_PROBLEMS,
  type Problem,
  type SourceText,
  type Span,
} from '../../diagnostics/index.js';
import type { Token } from '../../lexer/index.js';

/** What recovery learns of a file. */
export class Damage implements Excuses {
  readonly errors: Problem[] = [];
  readonly places: Span[] = [];
  readonly words = new Set<string>();
  namesLost = 0;
  private mistakes = 0;
  /** Indexes into `errors`. */
  private readonly guesses: number[] = [];
  readonly doubtedLines = new Set<number>();

  constructor(
    readonly source: SourceText,
    readonly budget: CompileBudget,
  ) {}

  report(problem: Problem, ...places: Span[]): void {
    this.count(problem, places);
    this.errors.push(problem);
  }

  /** For one that is not told, as it follows from another. */
  count(problem: Problem, places: readonly Span[]): void {
    if (++this.mistakes > MAX_REPORTED_PROBLEMS) {
      const message = `the rest of this file is not read, as it has over ${grouped(MAX_REPORTED_PROBLEMS)} syntax errors`;
      fail({ kind: 'tooManyProblems', message, span: problem.span });
    }
    this.places.push(...places);
  }

  /** For an error whose repair may well not be what was meant. It stands for all that is wrong with its line. */
  reportGuess(problem: Problem, ...places: Span[]): void {
    const span = problem.span as Span;
    if (this.isInDoubt(span)) {
      this.count(problem, places);
      this.refuteGuesses(span);
    } else {
      this.guesses.push(this.errors.length);
      this.report(problem, ...places);
    }
    this.doubtedLines.add(this.source.position(span.start).line);
  }

  /** A guess after which its lines still do not parse was wrong, so its repair is no fix. */
  refuteGuesses({ start, end }: Span): void {
    const lineOf = (offset: number): number => this.source.position(offset).line;
    const [first, last] = [lineOf(start), lineOf(end)];
    for (const index of this.guesses) {
      const { span, help } = this.errors[index];
      const line = lineOf((span as Span).start);
      if (help && first <= line && line <= last) this.errors[index] = { ...this.errors[index], help: helpText(help) };
    }
  }

  isInDoubt({ start }: Span): boolean {
    return this.doubtedLines.has(this.source.position(start).line);
  }

  spanOf({ start, end }: Token): Span {
    return this.source.span(start, end);
  }
}

/** A token of a file with errors, with what mending its brackets needs to know. */
export interface LooseToken extends Token {
  readonly text: string;
  /** That of its line. */
  readonly indent: number;
  readonly startsLine: boolean;
  /** It is a guess, or next to one, so a syntax error in its statement is most likely the same mistake. */
  isDoubtful?: boolean;
}

/** A symbol that is not in the source, right after a token. */
export function symbolAfter({ end, indent }: LooseToken, text: string, isDoubtful = true): LooseToken {
  return {
    kind: 'symbol',
    start: end,
    end,
    unclosed: false,
    madeUp: text,
    text,
    indent,
    startsLine: false,
    isDoubtful,
  };
}

/** Changes to a list of tokens, which are all made at once. */
export class TokenEdits {
  private readonly added = new Map<number, LooseToken[]>();
  private readonly removed = new Set<number>();

  constructor(private readonly tokens: readonly LooseToken[]) {}

  addAfter(index: number, text: string, isDoubtful = true): void {
    append(this.added, index, symbolAfter(this.tokens[index], text, isDoubtful));
  }

  remove(index: number): void {
    this.removed.add(index);
  }

  applied(): LooseToken[] {
    return this.tokens.flatMap((token, index) => [
      ...(this.removed.has(index) ? [] : [token]),
      ...(this.added.get(index) ?? []),
    ]);
  }
}
