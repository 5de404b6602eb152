// The built-ins that look into strings, or take them apart.
import { isHighSurrogate } from '../base/index.js';
import type { Span } from '../diagnostics/index.js';
import {
  badArgument,
  type Budget,
  charAt,
  checkListLength,
  copyUnits,
  countCharsIn,
  detached,
  eachPiece,
  flat,
  List,
  newTable,
  reserveList,
  RUN,
  search,
  sliceChars,
  structBytes,
  structOf,
  Text,
  TEXT_BYTES,
  textBytes,
  UNIT_BYTES,
  type Value,
} from '../runtime/index.js';
import { I64, normalized, STRING, withoutSign, withoutZeros } from '../typed/index.js';
import { type Builtin, builtin, QUICK, resultList } from './builtin.js';
import { isSpace } from './chars.js';
import { slicing } from './slices.js';

/** Calls `visit` with the bounds of each piece of a string. */
type Cutter = (value: string, visit: (from: number, to: number) => void) => void;

const RECENT_PIECES = 2 ** 16;
const LONGEST_WORD = 24;

function cutUp(budget: Budget, text: Text, cut: Cutter, span: Span): List {
  const value = flat(budget, text, span);
  // Found first, so that all the pieces are charged before any is made.
  const { unrooted } = budget;
  let bounds = new Int32Array(16);
  let count = 0;
  cut(value, (from, to) => {
    if (2 * count === bounds.length) {
      budget.allocateUnrooted(bounds.byteLength, span);
      checkListLength(false, count, span);
      const grown = new Int32Array(2 * bounds.length);
      grown.set(bounds);
      bounds = grown;
    }
    bounds[2 * count] = from;
    bounds[2 * count++ + 1] = to;
  });
  budget.unrooted = unrooted;
  reserveList(budget, STRING, count, count && TEXT_BYTES + Math.ceil((UNIT_BYTES * value.length) / count), span);
  const pieces = new Array<Text>(count);
  // The words of a long text repeat. One that is still at its place here is used again, with its hash.
  const recent = count < RECENT_PIECES ? undefined : new Array<Text | undefined>(RECENT_PIECES);
  for (let index = 0; index < count; index++) {
    budget.spend(1, span);
    const [from, to] = [bounds[2 * index], bounds[2 * index + 1]];
    const place = recent && to - from <= LONGEST_WORD ? placeOf(value, from, to) : -1;
    let piece = place < 0 ? undefined : recent?.[place];
    if (!piece || !isAt(piece.value, value, from, to)) {
      const units = detached(value.slice(from, to));
      piece = new Text(units, value.length === text.length ? units.length : countCharsIn(budget, units, span), 0);
      if (recent && place >= 0) recent[place] = piece;
    } else if (value.length !== text.length) budget.work(to - from, span);
    pieces[index] = piece;
  }
  return new List(pieces, count);
}

function placeOf(value: string, from: number, to: number): number {
  let hash = 0;
  for (let at = from; at < to; at++) hash = Math.imul(hash ^ value.charCodeAt(at), 0x9e3779b1);
  return (hash >>> 16) % RECENT_PIECES;
}

function isAt(piece: string, value: string, from: number, to: number): boolean {
  if (piece.length !== to - from) return false;
  for (let at = from; at < to; at++) if (piece.charCodeAt(at - from) !== value.charCodeAt(at)) return false;
  return true;
}

function lines(budget: Budget, span: Span): Cutter {
  return (value, visit) =>
    eachPiece(budget, value, '\n', span, (from, to) => {
      if (to < value.length) visit(from, to > from && value[to - 1] === '\r' ? to - 1 : to);
      else if (from < to) visit(from, to);
    });
}

function words(budget: Budget, span: Span): Cutter {
  return (value, visit) => {
    for (let at = 0, from = 0; at <= value.length; at++) {
      if ((at & 15) === 0) budget.spend(1, span);
      if (at < value.length && !isSpace(value.charCodeAt(at))) continue;
      if (at > from) visit(from, at);
      from = at + 1;
    }
  };
}

function trimming(name: string, where: string, atStart: boolean, atEnd: boolean): Builtin[] {
  const spaces = builtin(
    `${name}(text: string) -> string`,
    `The text without white space at ${where}.`,
    ({ span }) =>
      (budget, text: Text) => {
        const value = flat(budget, text, span);
        let [from, to] = [0, value.length];
        for (let spaces = RUN; atStart && spaces === RUN; from += spaces) {
          const run = value.slice(from, from + RUN);
          budget.work((spaces = run.length - run.trimStart().length), span);
        }
        for (let spaces = RUN; atEnd && spaces === RUN; to -= spaces) {
          const run = value.slice(Math.max(from, to - RUN), to);
          budget.work((spaces = run.length - run.trimEnd().length), span);
        }
        const removed = value.length - (to - from);
        return removed === 0 ? text : new Text(copyUnits(budget, value, from, to, span), text.length - removed, 0);
      },
  );
  const chosen = builtin(
    `${name}(text: string, chars: string) -> string`,
    'The same for any of these chars.',
    ({ span }) =>
      (machine, text: Text, chars: Text) => {
        const value = flat(machine, text, span);
        let [from, to, length] = [0, value.length, text.length];
        machine.filling(newTable(machine, span), (set) => {
          for (const char of flat(machine, chars, span)) {
            machine.spend(1, span);
            set.set(machine, char.codePointAt(0), 0, span);
          }
          const has = (at: number): boolean => (
            machine.spend(1, span),
            set.find(machine, value.codePointAt(at), span) !== undefined
          );
          for (; atStart && length > 0 && has(from); length--) from += unitsAt(value, from);
          for (; atEnd && length > 0 && has(to - unitsAt(value, to - 2)); length--) to -= unitsAt(value, to - 2);
        });
        return length === text.length ? text : new Text(copyUnits(machine, value, from, to, span), length, 0);
      },
  );
  return [spaces, chosen];
}

/** Two, if a pair of surrogates starts there. */
function unitsAt(value: string, offset: number): number {
  return isHighSurrogate(value.charCodeAt(offset)) ? 2 : 1;
}

function charOf(text: string, description: string, indexIn: (text: Text, argument: number) => number): Builtin {
  return builtin(
    text,
    description,
    ({ span }) =>
      (machine, own: Text, argument: number) => {
        const index = indexIn(own, argument);
        return index >= 0 && index < own.length ? charAt(machine, own, index, span) : null;
      },
    QUICK,
  );
}

function splitOnce(budget: Budget, value: string, part: string, span: Span): Value {
  const at = search(budget, value, part, 0, span);
  if (at < 0) return null;
  budget.make(structBytes(2) + TEXT_BYTES + textBytes(value.length), span);
  const halves = [value.slice(0, at), value.slice(at + part.length)];
  return structOf(halves, (half) => new Text(detached(half), countCharsIn(budget, half, span), 0));
}

/** One built-in for a part that is a string, and one for a char. */
function seeking(
  name: string,
  result: string,
  description: string,
  answer: (budget: Budget, value: string, part: string, span: Span, text: Text) => Value,
): Builtin[] {
  return ['string', 'char'].map((type) =>
    builtin(
      `${name}(text: string, part: ${type}) -> ${result}`,
      description,
      ({ span }) =>
        (machine, text: Text, part: Text | number) => {
          const sought = typeof part === 'number' ? String.fromCodePoint(part) : flat(machine, part, span);
          return answer(machine, flat(machine, text, span), sought, span, text);
        },
    ),
  );
}

const MOST_RADIX = 36;

function parseInteger(budget: Budget, text: Text, radix: number, span: Span): Value {
  if (radix < 2 || radix > MOST_RADIX) badArgument(`a radix is 2 to ${MOST_RADIX}, not ${radix}`, span);
  budget.work(8 * text.length, span);
  const written = flat(budget, text, span).trim();
  const unsigned = withoutSign(written);
  const digits = withoutZeros(unsigned);
  if (unsigned === '' || digits.length > I64.bits) return null;
  let size = 0n;
  for (const digit of digits) {
    const value = parseInt(digit, radix);
    if (Number.isNaN(value)) return null;
    size = size * BigInt(radix) + BigInt(value);
  }
  return size > I64.max ? null : normalized(written[0] === '-' ? -size : size);
}

export const STRING_READING: readonly Builtin[] = [
  builtin('len(text: string) -> i32', 'The number of chars.', () => (_, text: Text) => text.length, {
    isQuick: true,
    onlyLooks: true,
  }),
  builtin(
    'is_empty(text: string) -> boolean',
    'Whether it has no chars.',
    () => (_, text: Text) => Number(text.length === 0),
    QUICK,
  ),
  ...seeking('contains', 'boolean', 'Whether the part stands anywhere in the text.', (budget, value, part, span) =>
    Number(search(budget, value, part, 0, span) >= 0),
  ),
  ...seeking('find', 'i32?', 'The index at which the part first stands.', (budget, value, part, span, text) => {
    const found = search(budget, value, part, 0, span);
    if (found < 0) return null;
    return value.length === text.length ? found : countCharsIn(budget, value.slice(0, found), span);
  }),
  ...seeking('starts_with', 'boolean', 'Whether the text starts with the part.', (budget, value, part, span) => {
    budget.work(part.length, span);
    return Number(value.slice(0, part.length) === part);
  }),
  ...seeking('ends_with', 'boolean', 'Whether the text ends with the part.', (budget, value, part, span) => {
    budget.work(part.length, span);
    return Number(value.slice(Math.max(0, value.length - part.length)) === part);
  }),
  charOf('first(text: string) -> char?', 'The first char.', () => 0),
  charOf('last(text: string) -> char?', 'The last char.', (text) => text.length - 1),
  charOf(
    'get(text: string, index: i32) -> char?',
    'The char at the index, or `empty` if that is out of bounds.',
    (_, index) => index,
  ),
  ...slicing<Text>('text: string', 'chars', ({ span }, machine, text, start, end) =>
    sliceChars(machine, text, start, end, span),
  ),
  ...seeking('split_once', '(string, string)?', 'What comes before the first such part, and what after.', splitOnce),
  builtin(
    'split(text: string, separator: string) -> string[]',
    'The pieces between separators, empty ones too. `""` splits into chars.',
    ({ span }) =>
      (machine, text: Text, separator: Text) => {
        const between = flat(machine, separator, span);
        return cutUp(machine, text, (value, visit) => eachPiece(machine, value, between, span, visit), span);
      },
  ),
  builtin(
    'lines(text: string) -> string[]',
    'The lines without their ends, which are LF or CRLF. There is no empty last one.',
    ({ span }) =>
      (machine, text: Text) =>
        cutUp(machine, text, lines(machine, span), span),
  ),
  builtin(
    'words(text: string) -> string[]',
    'The pieces between runs of white space.',
    ({ span }) =>
      (machine, text: Text) =>
        cutUp(machine, text, words(machine, span), span),
  ),
  builtin('chars(text: string) -> char[]', 'Each char.', (site) => (machine, text: Text) => {
    const value = flat(machine, text, site.span);
    let offset = 0;
    return resultList(site, machine, text.length, () => {
      const char = value.codePointAt(offset) as number;
      offset += char > 0xffff ? 2 : 1;
      return char;
    });
  }),
  ...trimming('trim', 'either end', true, true),
  ...trimming('trim_start', 'its start', true, false),
  ...trimming('trim_end', 'its end', false, true),
  builtin(
    'parse_int(text: string, radix: i32) -> i64?',
    'The number that a sign and digits spell, in a radix from 2 to 36. White space round it is ignored.',
    ({ span }) =>
      (machine, text: Text, radix: number) =>
        parseInteger(machine, text, radix, span),
  ),
];
