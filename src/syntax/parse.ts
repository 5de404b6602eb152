import type { ActionDict, FailedMatchResult, Node } from 'ohm-js';
import { grouped, MAX_SOURCE_BYTES } from '../diagnostics/limits.js';
import { fail, Failure, isStackOverflow, type Problem, type Problems } from '../diagnostics/problem.js';
import type { SourceText } from '../diagnostics/source.js';
import { utf8Length } from '../diagnostics/utf8.js';
import type { Statement } from './ast.js';
import { declarationActions } from './declaration-actions.js';
import { expressionActions } from './expression-actions.js';
import grammar from './generated/grammar.js';
import { type Piece, piecesOf } from './piece.js';
import { type Action, type FileParser, type ListRule, Reader } from './reader.js';
import { statementActions } from './statement-actions.js';
import { syntaxError } from './syntax-errors.js';
import { Tokens } from './tokens.js';

/** For a rule that only chooses among others. */
const passOn: Action = function (...[only]) {
  return Reader.of(this).build(only);
};
const actions = {
  ...expressionActions,
  ...statementActions,
  ...declarationActions,
  _nonterminal: passOn,
} as ActionDict<unknown>;
const semantics = grammar.createSemantics().addOperation('build', actions);

export interface ParseOptions {
  readonly strict?: boolean;
  /** A REPL entry may leave out its last `;`. */
  readonly isEntry?: boolean;
}

/** The statements of a file, or `undefined` after reporting its first syntax error. */
export function parse(
  source: SourceText,
  problems: Problems,
  { strict = false, isEntry = false }: ParseOptions = {},
): Statement[] | undefined {
  let parser: Parser | undefined;
  try {
    if (source.text.length > MAX_SOURCE_BYTES || utf8Length(source.text) > MAX_SOURCE_BYTES)
      fail(sourceTooLarge(source));
    parser = new Parser(new Tokens(source), problems, strict, isEntry);
    return parser.list<Statement>('Statements', 0, parser.tokens.count);
  } catch (error) {
    if (error instanceof Failure) problems.report(error.problem);
    else if (isStackOverflow(error)) {
      const span = parser?.tokens.span(parser.reached) ?? source.span(0, 0);
      problems.report({ kind: 'tooDeep', message: 'the code from here on is nested too deeply to be read', span });
    } else throw error;
    return undefined;
  }
}

function sourceTooLarge(source: SourceText): Problem {
  const message = `this source is larger than the limit of 4 MiB (${grouped(MAX_SOURCE_BYTES)} bytes)`;
  return {
    kind: 'tooLarge',
    message,
    span: source.span(0, 0),
    help: 'split it into modules, or read its data as input',
  };
}

class Parser implements FileParser {
  /** The first token of the latest piece. */
  reached = 0;

  constructor(
    readonly tokens: Tokens,
    readonly problems: Problems,
    readonly strict: boolean,
    private readonly isEntry: boolean,
  ) {}

  list<Item>(rule: ListRule, from: number, to: number): Item[] {
    const items: Item[] = [];
    for (const piece of piecesOf(this.tokens, from, to, rule === 'Statements' || rule === 'Functions' ? ';' : ',')) {
      this.reached = piece.from;
      const match = grammar.match(this.isEntry && piece.to === this.tokens.count ? `${piece.text};` : piece.text, rule);
      if (match.failed()) fail(this.explain(piece, match));
      for (const item of new Reader(piece, this).build<Item[]>(semantics(match) as unknown as Node)) items.push(item);
    }
    return items;
  }

  private explain(piece: Piece, match: FailedMatchResult): Problem {
    const failures = (match as unknown as { getRightmostFailures(): { getText(): string }[] }).getRightmostFailures();
    const offset = match.getRightmostFailurePosition();
    const at = piece.tokenAt(piece.text[offset] === ' ' ? offset + 1 : offset);
    return syntaxError(this.tokens, at, new Set(failures.map((failure) => failure.getText())));
  }
}
