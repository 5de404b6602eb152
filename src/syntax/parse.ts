import type { ActionDict, FailedMatchResult, Node } from 'ohm-js';
import {
  CompileBudget,
  fail,
  Failure,
  isStackOverflow,
  OverBudget,
  type Problem,
  Problems,
  type SourceText,
} from '../diagnostics/index.js';
import type { Statement } from './ast.js';
import { declarationActions } from './declaration-actions.js';
import { expressionActions } from './expression-actions.js';
import { matchText } from './match.js';
import { patternActions } from './pattern-actions.js';
import { type Piece, piecesOf } from './piece.js';
import { type Action, type FileParser, type ListRule, Reader } from './reader.js';
import { statementActions } from './statement-actions.js';
import { syntaxError } from './syntax-errors.js';
import { Tokens } from './tokens.js';
import grammar from './generated/grammar.js';

/** For a rule that only chooses among others. */
const passOn: Action = function (...[only]) {
  return Reader.of(this).build(only);
};
const actions = {
  ...expressionActions,
  ...statementActions,
  ...declarationActions,
  ...patternActions,
  _nonterminal: passOn,
} as ActionDict<unknown>;
const semantics = grammar.createSemantics().addOperation('build', actions);

export interface ParseOptions {
  readonly strict?: boolean;
  /** A REPL entry may leave out its last `;`. */
  readonly isEntry?: boolean;
}

/** The statements of a file, or `undefined` after reporting its first syntax error. Throws an `OverBudget`. */
export function parse(
  source: SourceText,
  problems: Problems,
  { strict = false, isEntry = false }: ParseOptions = {},
  budget = new CompileBudget(),
): Statement[] | undefined {
  let parser: Parser | undefined;
  try {
    budget.admit(source);
    parser = new Parser(new Tokens(source, budget), problems, budget, strict, isEntry);
    return parser.list<Statement>('Statements', 0, parser.tokens.count);
  } catch (error) {
    if (error instanceof OverBudget) throw error;
    if (error instanceof Failure) problems.report(error.problem);
    else if (isStackOverflow(error)) {
      const span = parser?.tokens.span(parser.reached) ?? source.span(0, 0);
      problems.report({ kind: 'tooDeep', message: 'the code from here on is nested too deeply to be read', span });
    } else throw error;
    return undefined;
  }
}

/** What Ohm's tree takes while a piece is read. */
const MATCH_BYTES_PER_TOKEN = 1500;

class Parser implements FileParser {
  /** The first token of the latest piece. */
  reached = 0;

  constructor(
    readonly tokens: Tokens,
    readonly problems: Problems,
    readonly budget: CompileBudget,
    readonly strict: boolean,
    private readonly isEntry: boolean,
  ) {}

  list<Item>(rule: ListRule, from: number, to: number): Item[] {
    const items: Item[] = [];
    for (const piece of piecesOf(this.tokens, from, to, rule === 'Statements' || rule === 'Functions' ? ';' : ',')) {
      this.reached = piece.from;
      const text = this.isEntry && piece.to === this.tokens.count ? `${piece.text};` : piece.text;
      const checkClockAt = (offset: number): void =>
        this.budget.checkClock(this.tokens.span(Math.min(piece.tokenAt(offset), piece.to - 1)));
      checkClockAt(0);
      const { held } = this.budget;
      this.budget.hold(MATCH_BYTES_PER_TOKEN * piece.size, this.tokens.span(piece.from));
      const match = matchText(text, rule, checkClockAt);
      if (match.failed()) fail(this.explain(piece, match));
      for (const item of new Reader(piece, this).build<Item[]>(semantics(match) as unknown as Node)) items.push(item);
      this.budget.held = held;
    }
    // Pushing leaves room to spare, which a copy does not have.
    return items.slice();
  }

  private explain(piece: Piece, match: FailedMatchResult): Problem {
    const failures = (match as unknown as { getRightmostFailures(): { getText(): string }[] }).getRightmostFailures();
    const offset = match.getRightmostFailurePosition();
    const at = piece.tokenAt(piece.text[offset] === ' ' ? offset + 1 : offset);
    return syntaxError(this.tokens, at, new Set(failures.map((failure) => failure.getText())));
  }
}
