// Words a syntax error, and finds its repair where there is an evident one.
import { cutShort, listed } from '../../base/index.js';
import {
  type Edit,
  fix,
  type Help,
  inserting,
  nearestName,
  type Problem,
  replacing,
  type Span,
  textOf,
} from '../../diagnostics/index.js';
import { RESERVED_WORDS } from '../../lexer/index.js';
import type { ListRule } from '../reader.js';
import type { Tokens } from '../tokens.js';
import { findHabit } from './habit-forms.js';
import { bracesRound, bracketRound } from './items.js';
import type { Diagnosis } from './recovering-parser.js';

/** Where an item failed to match. */
export interface Scene {
  readonly tokens: Tokens;
  readonly rule: ListRule;
  /** The item's first token, its end, and the end of its list. */
  readonly from: number;
  readonly end: number;
  readonly limit: number;
  readonly at: number;
  /** The terminals and described rules that would have matched there. */
  readonly expected: ReadonlySet<string>;
  /** The repairs that it has had. */
  readonly edits: readonly Edit[];
}

export function diagnose(scene: Scene): Diagnosis {
  const { tokens, at, expected } = scene;
  const runOn = runOnLine(scene);
  if (runOn !== undefined) return missing(';', tokens, runOn);
  const habit = findHabit(scene) ?? misspeltKeyword(scene);
  if (habit) return habit;
  const found = tokens.text(at);
  const isAtLineEnd = at === tokens.count || found === '}' || tokens.startsLine(at);
  const wantsValue = expected.has('a number') && expected.has('a string');
  if (expected.has(';') && !expected.has(']') && (!wantsValue || (tokens.text(at - 1) === 'return' && isAtLineEnd))) {
    if (isAtLineEnd) return missing(';', tokens, at);
    return tokens.kinds[at] === 'symbol' ? unexpected(scene, '`;` or an operator') : guessed(';', tokens, at);
  }
  const isInPlaceholder = tokens.kinds[at] === 'format' && found[0] !== 'f';
  const endsArm =
    scene.rule === 'Arms' &&
    tokens.startsLine(at) &&
    expected.has('==') &&
    bracketRound(tokens, at, scene.from) < scene.from;
  if (
    (expected.has(',') || endsArm) &&
    !wantsValue &&
    tokens.kinds[at] !== 'symbol' &&
    !isInPlaceholder &&
    at < scene.limit
  )
    return (!isAtLineEnd && scene.rule === 'Statements' ? guessed : missing)(',', tokens, at);
  return unexpected(scene, wantsValue ? 'a value' : describeExpected(expected));
}

/**
 * With no `;` before it, a line that starts with `*`, `++`, `--` or `{` is taken to go on from the last one, and the
 * match fails later. Gives the first token of such a line.
 */
function runOnLine({ tokens, from, at, edits }: Scene): number | undefined {
  const follows = (index: number): boolean =>
    index > from &&
    tokens.startsLine(index) &&
    (tokens.kinds[index - 1] !== 'symbol' || /^[)\]]$/.test(tokens.text(index - 1))) &&
    !edits.some(({ span }) => span.start === tokens.ends[index - 1]);
  if (/^(?:\+\+|--)$/.test(tokens.text(at - 1)) && follows(at - 1)) return at - 1;
  const braces = bracesRound(tokens, from, at) ?? -1;
  if (follows(braces) && tokens.text(braces - 2) === '=') return braces;
  if (!/^[-+*/%]?=$/.test(tokens.text(at))) return undefined;
  for (let index = at - 1; index > from; index--) if (/^[*(]$/.test(tokens.text(index)) && follows(index)) return index;
  return undefined;
}

function missing(symbol: ';' | ',', tokens: Tokens, at: number): Diagnosis {
  const edit = inserting(symbol, 'after', tokens.span(at - 1));
  const title = `add \`${symbol}\` here`;
  const problem: Problem = {
    kind: symbol === ';' ? 'missingSemicolon' : 'unexpectedToken',
    message: `expected \`${symbol}\` after ${describeToken(tokens, at - 1)}`,
    span: edit.span,
    label: title,
    help: divisionHint(edit.span) ?? fix(title, edit),
  };
  return { problem, repair: [edit] };
}

/** Within a line. Where an operator or a keyword is as likely to be what is missing, there is no fix. */
function guessed(symbol: ';' | ',', tokens: Tokens, at: number): Diagnosis {
  const { problem, repair } = missing(symbol, tokens, at);
  const isLikely =
    symbol === ';'
      ? tokens.kinds[at - 1] !== 'word' || STATEMENT_KEYWORDS.includes(tokens.text(at))
      : tokens.kinds[at - 1] === tokens.kinds[at] && tokens.kinds[at] !== 'word';
  return { problem: isLikely ? problem : { ...problem, help: problem.label }, repair, isGuess: true };
}

/** Python's `a // 2`, which a `;` before the slashes would turn into `a`. */
function divisionHint(place: Span): Help | undefined {
  const rest = textOf({ ...place, end: place.end + 100 });
  const gap = /^( *)\/\/ *(?:\d+|[\w.]+;|\d.*;|\(.*;) *(?:\r?\n|$)/.exec(rest)?.[1];
  if (gap === undefined) return undefined;
  const start = place.end + gap.length;
  return fix(
    '`//` starts a comment; `/` of two integers gives an integer',
    replacing({ ...place, start, end: start + 2 }, '/'),
  );
}

const STATEMENT_KEYWORDS = 'let def return while struct enum impl import match const for if fn else type'.split(' ');

/** A word that starts a statement, and is followed by another, can only be a keyword. */
function misspeltKeyword({ tokens, from, at, edits }: Scene): Diagnosis | undefined {
  if (at !== from + 1 || tokens.kinds[from] !== 'word' || tokens.startsLine(at) || edits.length > 0) return undefined;
  const written = tokens.text(from);
  const canBe = tokens.kinds[at] !== 'symbol' && !STATEMENT_KEYWORDS.includes(written);
  const meant = canBe ? nearestName(written, STATEMENT_KEYWORDS) : undefined;
  if (!meant) return undefined;
  const edit = replacing(tokens.span(from), meant);
  const help = fix(`did you mean \`${meant}\`?`, edit);
  return {
    problem: { kind: 'unexpectedToken', message: `\`${written}\` has no meaning here`, span: edit.span, help },
    repair: [edit],
  };
}

function unexpected({ tokens, at, from, end }: Scene, wanted: string): Diagnosis {
  // What is missing belongs to the line that stops short, and not to the statement after it.
  if (at === tokens.count || (at > from && tokens.startsLine(at) && at >= end)) {
    const message = `expected ${wanted} after ${describeToken(tokens, at - 1)}${at === tokens.count ? ', but the source ends' : ''}`;
    return { problem: { kind: 'unexpectedToken', message, span: inserting('', 'after', tokens.span(at - 1)).span } };
  }
  const found = tokens.text(at);
  const span = tokens.span(at);
  const isReserved = wanted.includes('a name') && RESERVED_WORDS.includes(found);
  const isDoubled = found === tokens.text(at - 1) && at > from;
  const help = isDoubled
    ? fix('remove it', replacing({ ...span, start: tokens.ends[at - 1] }, ''))
    : isReserved
      ? `\`${found}\` is a reserved word: choose another name`
      : undefined;
  return {
    problem: {
      kind: 'unexpectedToken',
      message: `expected ${wanted}, but found ${describeToken(tokens, at)}`,
      span,
      help,
    },
  };
}

function describeToken(tokens: Tokens, index: number): string {
  if (tokens.kinds[index] === 'format' && tokens.text(index)[0] !== 'f') return 'the end of the placeholder';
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
