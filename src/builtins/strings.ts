import { isHighSurrogate } from '../base/index.js';
import type { Span } from '../diagnostics/index.js';
import {
  type Budget,
  copyUnits,
  countCharsIn,
  detached,
  flat,
  List,
  lowerCase,
  reserveList,
  RUN,
  sliceChars,
  Text,
  TEXT_BYTES,
  TextBuilder,
  UNIT_BYTES,
  upperCase,
} from '../runtime/index.js';
import { STRING } from '../typed/index.js';
import { checkSlice } from './arrays.js';
import { type Builtin, builtin } from './builtin.js';

/** The engine searches for no more than this much of a part, as a longer one can take it quadratic time. */
const LONGEST_PREFIX = 32;

/** Like `indexOf`, in runs that the budget can stop. An empty part is found between chars, never within one. */
function search(budget: Budget, text: string, part: string, from: number, span: Span): number {
  const prefix = part.slice(0, LONGEST_PREFIX);
  while (from + part.length <= text.length) {
    const isLast = text.length - from <= RUN;
    const found = isLast
      ? text.indexOf(prefix, from) - from
      : text.slice(from, from + RUN + LONGEST_PREFIX).indexOf(prefix);
    const passed = found < 0 ? Math.min(RUN, text.length - from) : found;
    budget.spend(1 + ((passed + (found < 0 ? 0 : part.length)) >> 5), span);
    if (found >= 0 && text.startsWith(part, from + found)) return from + found;
    from += found < 0 ? RUN : found + 1;
  }
  return -1;
}

/** Calls `visit` with the bounds of each piece between separators. An empty separator gives each char. */
function eachPiece(
  budget: Budget,
  text: string,
  separator: string,
  span: Span,
  visit: (from: number, to: number) => void,
): void {
  let from = 0;
  if (separator === '') {
    while (from < text.length) {
      budget.spend(1, span);
      visit(from, (from += isHighSurrogate(text.charCodeAt(from)) ? 2 : 1));
    }
    return;
  }
  for (let to; (to = search(budget, text, separator, from, span)) >= 0; from = to + separator.length) visit(from, to);
  visit(from, text.length);
}

function split(budget: Budget, text: Text, separator: Text, span: Span): List {
  const value = flat(budget, text, span);
  const between = flat(budget, separator, span);
  // Counted first, so that all the pieces are charged before any is made.
  let count = 0;
  eachPiece(budget, value, between, span, () => count++);
  reserveList(budget, STRING, count, count && TEXT_BYTES + Math.ceil((UNIT_BYTES * value.length) / count), span);
  const pieces: Text[] = [];
  eachPiece(budget, value, between, span, (from, to) => {
    const piece = detached(value.slice(from, to));
    pieces.push(new Text(piece, value.length === text.length ? piece.length : countCharsIn(budget, piece, span), 0));
  });
  return new List(pieces, count);
}

function replace(budget: Budget, text: Text, from: Text, to: Text, span: Span): Text {
  const [value, sought, replacement] = [text, from, to].map((each) => flat(budget, each, span));
  const builder = new TextBuilder(budget, span);
  eachPiece(budget, value, sought, span, (start, end) => {
    if (start > 0 || sought === '') builder.add(replacement);
    builder.add(value.slice(start, end));
  });
  if (sought === '') builder.add(replacement);
  return builder.finish();
}

function trim(budget: Budget, text: Text, span: Span): Text {
  const value = flat(budget, text, span);
  let [from, to] = [0, value.length];
  for (let spaces = RUN; spaces === RUN; from += spaces) {
    const run = value.slice(from, from + RUN);
    budget.work((spaces = run.length - run.trimStart().length), span);
  }
  for (let spaces = RUN; spaces === RUN; to -= spaces) {
    const run = value.slice(Math.max(from, to - RUN), to);
    budget.work((spaces = run.length - run.trimEnd().length), span);
  }
  const removed = value.length - (to - from);
  return removed === 0 ? text : new Text(copyUnits(budget, value, from, to, span), text.length - removed, 0);
}

export const STRING_BUILTINS: readonly Builtin[] = [
  builtin('len(text: string) -> i32', 'The number of chars.', () => (_, text: Text) => text.length),
  builtin(
    'slice(text: string, start: i32, end: i32) -> string',
    'The chars from `start` up to, not including, `end`.',
    ({ span }) =>
      (machine, text: Text, start: number, end: number) => {
        checkSlice(start, end, text.length, span);
        return sliceChars(machine, text, start, end, span);
      },
  ),
  builtin(
    'split(text: string, separator: string) -> string[]',
    'The pieces between separators, empty ones too. `""` splits into chars.',
    ({ span }) =>
      (machine, text: Text, separator: Text) =>
        split(machine, text, separator, span),
  ),
  builtin(
    'find(text: string, part: string) -> i32?',
    'The index at which the part first stands.',
    ({ span }) =>
      (machine, text: Text, part: Text) => {
        const value = flat(machine, text, span);
        const found = search(machine, value, flat(machine, part, span), 0, span);
        return found < 0
          ? null
          : value.length === text.length
            ? found
            : countCharsIn(machine, value.slice(0, found), span);
      },
  ),
  builtin(
    'replace(text: string, from: string, to: string) -> string',
    'The text with `to` in place of every `from`.',
    ({ span }) =>
      (machine, text: Text, from: Text, to: Text) =>
        replace(machine, text, from, to, span),
  ),
  builtin(
    'trim(text: string) -> string',
    'The text without white space at either end.',
    ({ span }) =>
      (machine, text: Text) =>
        trim(machine, text, span),
  ),
  builtin(
    'upper(text: string) -> string',
    'The text in upper case.',
    ({ span }) =>
      (machine, text: Text) =>
        upperCase(machine, text, span),
  ),
  builtin(
    'lower(text: string) -> string',
    'The text in lower case.',
    ({ span }) =>
      (machine, text: Text) =>
        lowerCase(machine, text, span),
  ),
];
