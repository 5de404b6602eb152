import { cutShort, listed } from '../base/index.js';
import type { Problem } from '../diagnostics/index.js';
import { foreignHabit, statementStart } from './foreign-habits.js';
import { RESERVED_WORDS } from './lexer.js';
import type { Tokens } from './tokens.js';

/** Words what went wrong at token `at`, given the terminals and described rules that would have matched there. */
export function syntaxError(tokens: Tokens, at: number, expected: ReadonlySet<string>): Problem {
  const runOn = runOnLine(tokens, at);
  if (runOn !== undefined) return missingSemicolon(tokens, runOn);
  const wantsValue = expected.has('a number') && expected.has('a string');
  const isBareReturn =
    tokens.text(at - 1) === 'return' && (tokens.text(at) === '}' || tokens.gapBefore(at).includes('\n'));
  if ((!wantsValue || isBareReturn) && expected.has(';') && !expected.has(']')) return unfinishedStatement(tokens, at);
  return (
    foreignHabit(tokens, at, expected) ?? unexpected(tokens, at, wantsValue ? 'a value' : describeExpected(expected))
  );
}

/** For a statement that is whole, yet is followed by token `at` and not by `;`. */
export function unfinishedStatement(tokens: Tokens, at: number): Problem {
  const habit = foreignHabit(tokens, at, new Set([';']));
  if (habit) return habit;
  const continuesLine = at < tokens.count && !tokens.gapBefore(at).includes('\n');
  if (continuesLine && tokens.kinds[at] === 'symbol' && tokens.text(at) !== '}')
    return unexpected(tokens, at, '`;` or an operator');
  return missingSemicolon(tokens, at);
}

/**
 * With no `;` before it, a line that starts with `*`, `++`, `--` or `{` is taken to go on from the last one, and the
 * match fails later. Gives the first token of such a line.
 */
function runOnLine(tokens: Tokens, at: number): number | undefined {
  const start = statementStart(tokens, at);
  const endsValue = (index: number): boolean => tokens.kinds[index] !== 'symbol' || /^[)\]]$/.test(tokens.text(index));
  const follows = (index: number): boolean =>
    index > 0 && tokens.gapBefore(index).includes('\n') && endsValue(index - 1);
  if (/^(?:\+\+|--)$/.test(tokens.text(at - 1)) && follows(at - 1)) return at - 1;
  const isAfterName =
    tokens.text(start - 1) === '{' && at <= start + 1 && follows(start - 1) && tokens.kinds[start - 2] === 'word';
  if (isAfterName && tokens.text(start - 3) === '=') return start - 1;
  if (!/^[-+*/%]?=$/.test(tokens.text(at))) return undefined;
  for (let index = at - 1; index > start; index--) if (tokens.text(index) === '*' && follows(index)) return index;
  return undefined;
}

function missingSemicolon(tokens: Tokens, at: number): Problem {
  const end = tokens.ends[at - 1];
  return {
    kind: 'missingSemicolon',
    message: `expected \`;\` after ${describeToken(tokens, at - 1)}`,
    span: tokens.source.span(end, end),
    label: 'add `;` here',
  };
}

function unexpected(tokens: Tokens, at: number, wanted: string): Problem {
  if (at >= tokens.count) {
    const end = tokens.ends[at - 1];
    const message = `expected ${wanted} after ${describeToken(tokens, at - 1)}, but the source ends`;
    return { kind: 'unexpectedToken', message, span: tokens.source.span(end, end), incomplete: true };
  }
  const found = tokens.text(at);
  const isReserved = wanted.includes('a name') && RESERVED_WORDS.includes(found);
  return {
    kind: 'unexpectedToken',
    message: `expected ${wanted}, but found ${describeToken(tokens, at)}`,
    span: tokens.span(at),
    help: isReserved ? `\`${found}\` is a reserved word: choose another name` : undefined,
  };
}

function describeToken(tokens: Tokens, index: number): string {
  if (tokens.kinds[index] === 'format' && tokens.text(index)[0] !== 'f') return 'the end of the hole';
  return tokens.kinds[index] === 'string' || tokens.kinds[index] === 'format'
    ? 'a string'
    : `\`${cutShort(tokens.text(index), 30)}\``;
}

function describeExpected(expected: ReadonlySet<string>): string {
  if (expected.has('a type')) return 'a type';
  if (expected.has('a pattern')) return 'a pattern';
  if (expected.has('a name')) return 'a name';
  if (expected.has('a number')) return 'a length, written as a number';
  if (expected.has('def') && expected.has('fn')) return 'a function';
  // After a value, operators and postfixes would match as well, but what is missing is whatever ends the list.
  const afterValue = expected.has('==');
  const symbols = afterValue
    ? [',', ')', ']', '}', '=>']
    : [',', ')', ']', '}', '=>', '->', '{', ':', '=', '(', 'in', 'if', '::'];
  const wanted = symbols.filter((symbol) => expected.has(symbol)).map((symbol) => `\`${symbol}\``);
  if (wanted.length > 0) return listed(wanted.slice(0, 2), 'or');
  return afterValue ? '`{`' : 'an operator';
}
