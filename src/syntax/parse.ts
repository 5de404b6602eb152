import {
  CompileBudget,
  fail,
  Failure,
  isOverLimit,
  isStackOverflow,
  OverBudget,
  type Problem,
  type Problems,
  SourceText,
} from '../diagnostics/index.js';
import { lex } from '../lexer/index.js';
import type { Expression, Statement } from './ast.js';
import { type ParseOptions, Parser } from './parser.js';
import type { ListRule } from './reader.js';
import { Damage } from './recovery/damage.js';
import { RecoveringParser } from './recovery/recovering-parser.js';
import { Malformed, Tokens } from './tokens.js';

/**
 * The statements of a file, with what could be made of those that have syntax errors. `undefined` if it is beyond a
 * limit, which is reported. Throws an `OverBudget`.
 */
export function parse(
  source: SourceText,
  problems: Problems,
  options: ParseOptions = {},
  budget = new CompileBudget(),
): Statement[] | undefined {
  return isAdmitted(source, problems, budget) ? parseAdmitted(source, problems, options, budget) : undefined;
}

/** The same for a source that is one expression. */
export function parseFormula(source: SourceText, problems: Problems, budget: CompileBudget): Expression | undefined {
  if (!isAdmitted(source, problems, budget)) return undefined;
  const stray = strayInFormula(source);
  if (stray) return void problems.report({ kind: 'unexpectedToken', ...stray });
  const [first, second] = parseAdmitted<Expression>(source, problems, {}, budget, 'Expressions') ?? [];
  const message = 'a formula is one expression, but this is a second';
  if (second && problems.errorCount === 0) problems.report({ kind: 'unexpectedToken', message, span: second.span });
  return first;
}

function strayInFormula(source: SourceText): Omit<Problem, 'kind'> | undefined {
  let depth = 0;
  let isEmpty = true;

  for (const { kind, start, end } of lex(source.text)) {
    if (kind === 'comment') continue;
    const text = source.text.slice(start, end);
    depth += kind !== 'symbol' ? 0 : '([{'.includes(text) ? 1 : ')]}'.includes(text) ? -1 : 0;

    const isStray = depth < 0 || (depth === 0 && text === ';');
    if (isStray || (isEmpty && /^(?:let|def|while|for|return)$/.test(text)))
      return {
        message: `a formula is one expression, so it cannot have this \`${text}\``,
        span: source.span(start, end),
        help: depth < 0 ? undefined : 'statements can stand in a block: `{ let a = 2; a * a }`',
      };
    isEmpty = false;
  }
  return isEmpty ? { message: 'this formula is empty', span: source.span(0, 0) } : undefined;
}

export function isAdmitted(source: SourceText, problems: Problems, budget: CompileBudget): boolean {
  try {
    budget.admit(source);
    return true;
  } catch (error) {
    if (error instanceof OverBudget || !(error instanceof Failure)) throw error;
    problems.report(error.problem);
    return false;
  }
}

/** For a text that the budget has counted already. */
export function parseAdmitted<Item = Statement>(
  source: SourceText,
  problems: Problems,
  options: ParseOptions,
  budget: CompileBudget,
  rule: ListRule = 'Statements',
): Item[] | undefined {
  let parser: Parser | undefined;
  let damage: Damage | undefined;
  const readAll = (chosen: Parser): Item[] => (parser = chosen).list(rule, 0, chosen.tokens.count);
  try {
    const { held } = budget;
    try {
      return readAll(new Parser(new Tokens(source, budget), budget, options));
    } catch (error) {
      // Recovery guesses, so it starts only once the file is known to be wrong.
      if (!isSyntaxError(error)) throw error;
      const reached = parser?.tokens.span(parser.reached) ?? source.span(0, 0);
      parser = undefined;
      budget.held = held;
      damage = new Damage(source, budget);
      const statements = readAll(new RecoveringParser(damage, options));
      // Whatever recovery makes of it, a file that the grammar refuses never runs.
      if (damage.errors.length === 0)
        fail({ kind: 'unexpectedToken', message: 'the code from here on cannot be read', span: reached });
      return statements;
    }
  } catch (error) {
    if (error instanceof OverBudget) throw error;
    if (error instanceof Failure) problems.report(error.problem);
    else if (isStackOverflow(error)) {
      const span = parser?.tokens.span(parser.reached) ?? source.span(0, 0);
      problems.report({ kind: 'tooDeep', message: 'the code from here on is nested too deeply to be read', span });
    } else throw error;
    return undefined;
  } finally {
    for (const problem of damage?.errors ?? []) problems.report(problem);
    if (damage) problems.excuse(source, damage);
    for (const problem of parser?.problems ?? []) problems.report(problem);
  }
}

function isSyntaxError(error: unknown): boolean {
  return error instanceof Malformed || (error instanceof Failure && !isOverLimit(error.problem));
}

/** Whether more text could make a wrong REPL entry right. If not, it is complete, and running it shows any error. */
export function isUnfinished(code: string): boolean {
  const budget = new CompileBudget();
  try {
    const source = new SourceText('', code);
    budget.admit(source);
    const tokens = new Tokens(source, budget);
    new Parser(tokens, budget, { isEntry: true }).list('Statements', 0, tokens.count);
  } catch (error) {
    if (error instanceof Malformed) return error.isIncomplete;
    if (!(error instanceof Failure) && !isStackOverflow(error)) throw error;
  }
  return false;
}
