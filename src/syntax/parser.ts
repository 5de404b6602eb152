import type { ActionDict, FailedMatchResult, Node } from 'ohm-js';
import type { CompileBudget, Problem } from '../diagnostics/index.js';
import { declarationActions } from './declaration-actions.js';
import { expressionActions } from './expression-actions.js';
import grammar from './generated/grammar.js';
import { matchText } from './match.js';
import { patternActions } from './pattern-actions.js';
import { type Piece, piecesOf } from './piece.js';
import { quickSemantics } from './quick-semantics.js';
import { type Action, type FileParser, type ListRule, Reader } from './reader.js';
import { statementActions } from './statement-actions.js';
import { Malformed, type Tokens } from './tokens.js';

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
const semantics = quickSemantics(grammar, actions);

export interface ParseOptions {
  readonly strict?: boolean;
  /** A REPL entry may leave out its last `;`. */
  readonly isEntry?: boolean;
}

/** Where a piece stops being Reid. */
export interface Mismatch {
  readonly at: number;
  /** It is in what stands for the content of the brackets that open at that token. */
  readonly isInStandIn: boolean;
  /** The terminals and described rules that would have matched there. Finding them takes a second match. */
  expected(): ReadonlySet<string>;
}

/** What Ohm's tree takes while a piece is read. */
const MATCH_BYTES_PER_TOKEN = 1500;

/** Reads a file that has no syntax error, and throws at the first that it has. */
export class Parser implements FileParser {
  /** The first token of the latest piece. */
  reached = 0;
  readonly problems: Problem[] = [];
  readonly strict: boolean;

  constructor(
    readonly tokens: Tokens,
    readonly budget: CompileBudget,
    private readonly options: ParseOptions,
  ) {
    this.strict = options.strict ?? false;
  }

  report(problem: Problem): void {
    this.problems.push(problem);
  }

  list<Item>(rule: ListRule, from: number, to: number): Item[] {
    const items: Item[] = [];
    for (const piece of piecesOf(this.tokens, from, to, separatorOf(rule))) {
      const read = this.read<Item>(rule, piece);
      for (const item of Array.isArray(read) ? read : this.recover<Item>(rule, piece, read)) items.push(item);
    }
    // Pushing leaves room to spare, which a copy does not have.
    return items.slice();
  }

  protected recover<Item>(_rule: ListRule, _piece: Piece, { at, expected }: Mismatch): Item[] {
    // A statement that is whole at the end of the source lacks only its `;`, which more lines would not bring.
    throw new Malformed(at >= this.tokens.count && (expected().has('a number') || !expected().has(';')));
  }

  protected read<Item>(rule: ListRule, piece: Piece): Item[] | Mismatch {
    const { tokens, budget } = this;
    this.reached = piece.from;
    const text = this.options.isEntry && piece.to === tokens.count ? `${piece.text};` : piece.text;
    const checkClockAt = (offset: number): void =>
      budget.checkClock(tokens.span(Math.min(piece.tokenAt(offset), piece.to - 1)));
    checkClockAt(0);
    const { held } = budget;
    budget.hold(MATCH_BYTES_PER_TOKEN * piece.size, tokens.span(piece.from));
    const match = matchText(text, rule, checkClockAt);
    const outcome = match.failed() ? mismatchOf(piece, match) : this.build<Item>(piece, semantics(match));
    budget.held = held;
    return outcome;
  }

  private build<Item>(piece: Piece, root: Node): Item[] | Mismatch {
    // The grammar lets the last statement of any text be a value, as it may be that of a block.
    const last = root.ctorName === 'Statements' ? root.child(0).children.at(-1) : undefined;
    // It takes `loop {}` there for a struct, which the checker puts right.
    const isValue = last?.child(0).ctorName === 'Statement_value' && !/^ ?loop ?\{ ?\}$/.test(last.sourceString);
    if (isValue && this.tokens.text(piece.to) !== '}')
      return { at: piece.to, isInStandIn: false, expected: () => new Set([';', '==']) };
    return new Reader(piece, this).build<Item[]>(root);
  }
}

export function separatorOf(rule: ListRule): ';' | ',' {
  return rule === 'Statements' || rule === 'Functions' ? ';' : ',';
}

function mismatchOf(piece: Piece, match: FailedMatchResult): Mismatch {
  const failed = match.getRightmostFailurePosition();
  const offset = piece.text[failed] === ' ' ? failed + 1 : failed;
  const detailed = match as unknown as { getRightmostFailures(): { getText(): string }[] };
  let expected: Set<string> | undefined;
  return {
    at: piece.tokenAt(offset),
    isInStandIn: piece.isInStandIn(offset),
    expected: () => (expected ??= new Set(detailed.getRightmostFailures().map((failure) => failure.getText()))),
  };
}
