import { findSurrogate, isHighSurrogate, warmed, wellFormed } from '../base/index.js';
import { MAX_STRING_LENGTH, type Span } from '../diagnostics/index.js';
import type { Budget } from './budget.js';
import { tooLarge } from './faults.js';
import { TEXT_BYTES, textBytes, UNIT_BYTES } from './sizes.js';

/** Long work on a string is done in runs of this many UTF-16 units, with the budget charged between them. */
export const RUN = 32_768;
/** V8 copies shorter results, and makes longer ones point into their sources. */
const SHORTEST_VIEW = 13;

/** A string that knows its length in chars. It holds no lone surrogate. */
export class Text {
  /** Where each char starts. Made on first need, and only if some char takes two units. */
  offsets: Uint32Array | null = null;
  /** The last measurement that counted it. */
  mark = 0;
  /** Its hash as a key, once that is known. */
  hash = 0;

  constructor(
    readonly value: string,
    readonly length: number,
    /** How many joins V8 still keeps as a tree. It flattens the tree, at full size, on the first read. */
    public joins: number,
  ) {}
}

export function textOf(value: string): Text {
  return new Text(value, countChars(value), 0);
}

function countChars(value: string): number {
  const first = findSurrogate(value);
  let chars = value.length;
  if (first >= 0)
    for (let index = first; index < value.length; index++) if (isHighSurrogate(value.charCodeAt(index))) chars--;
  return chars;
}

/** Charges for a string of so many units that is about to be made. */
export function reserveText(budget: Budget, units: number, span: Span): void {
  checkTextLength(units, span);
  budget.make(textBytes(units), span);
}

export function checkTextLength(units: number, span: Span): void {
  if (units > MAX_STRING_LENGTH) tooLarge('a string', units, MAX_STRING_LENGTH, span);
}

/** Any match makes V8 flatten the string, and this one fails at once. */
const FLATTENER = warmed(() => /(?!)/y);

/** The string, ready to be read. Any read flattens it, even that of one char, so each goes through this to be charged. */
export function flat(budget: Budget, text: Text, span: Span): string {
  if (text.joins > 0) {
    const bytes = UNIT_BYTES * text.value.length;
    budget.reallocate(bytes, span);
    budget.work(bytes, span);
    text.joins = 0;
    FLATTENER().test(text.value);
  }
  return text.value;
}

/** Finishes a string that joins have built. `reusedUnits` belong to a string that this one replaces. */
export function joined(
  budget: Budget,
  value: string,
  chars: number,
  joins: number,
  reusedUnits: number,
  span: Span,
): Text {
  const units = value.length;
  budget.allocate(TEXT_BYTES + UNIT_BYTES * (units - reusedUnits), span);
  const text = new Text(value, chars, units < SHORTEST_VIEW ? 0 : joins);
  // A join takes as much memory as 16 units, so this keeps the tree no larger than the text, at a flat cost per join.
  if (joins > 6 + (units >> 4)) flat(budget, text, span);
  return text;
}

/** The char at an index that is within bounds. */
export function charAt(budget: Budget, text: Text, index: number, span: Span): number {
  const value = flat(budget, text, span);
  return value.length === text.length
    ? value.charCodeAt(index)
    : (value.codePointAt(offsetsOf(budget, text, span)[index]) as number);
}

/** The chars from `start` up to `end`, both within bounds. */
export function sliceChars(budget: Budget, text: Text, start: number, end: number, span: Span): Text {
  const value = flat(budget, text, span);
  const offsets = value.length === text.length ? null : offsetsOf(budget, text, span);
  return new Text(
    copyUnits(budget, value, offsets ? offsets[start] : start, offsets ? offsets[end] : end, span),
    end - start,
    0,
  );
}

/** A part of a string that does not keep the whole of it alive. */
export function copyUnits(budget: Budget, value: string, from: number, to: number, span: Span): string {
  budget.make(textBytes(to - from), span);
  return detached(value.slice(from, to));
}

export function detached(value: string): string {
  return value.length < SHORTEST_VIEW ? value : ` ${value}`.slice(1);
}

/** Counts chars in runs, so that a time limit can stop it. */
export function countCharsIn(budget: Budget, value: string, span: Span): number {
  let chars = 0;
  for (let from = 0; from < value.length; from += RUN) {
    const run = value.length <= RUN ? value : value.slice(from, from + RUN);
    budget.work(run.length, span);
    chars += countChars(run);
  }
  return chars;
}

function offsetsOf(budget: Budget, text: Text, span: Span): Uint32Array {
  if (text.offsets) return text.offsets;
  const { value, length } = text;
  budget.allocate(4 * length, span);
  const offsets = new Uint32Array(length + 1);
  for (let index = 0, offset = 0; index < length;) {
    if (index % RUN === 0) budget.work(4 * Math.min(RUN, length - index), span);
    offset += isHighSurrogate(value.charCodeAt(offset)) ? 2 : 1;
    offsets[++index] = offset;
  }
  return (text.offsets = offsets);
}

export function sameText(budget: Budget, a: Text, b: Text, span: Span): boolean {
  if (a.length !== b.length) return false;
  budget.work(a.length, span);
  return flat(budget, a, span) === flat(budget, b, span);
}

/** Negative, zero or positive, by code point. */
export function compareText(budget: Budget, a: Text, b: Text, span: Span): number {
  const left = flat(budget, a, span);
  const right = flat(budget, b, span);
  const shared = Math.min(left.length, right.length);
  let index = 0;
  while (index < shared && left.charCodeAt(index) === right.charCodeAt(index)) {
    if ((++index & 63) === 0) budget.spend(1, span);
  }
  // Not `<`, which would put an emoji before U+E000.
  return index === shared
    ? left.length - right.length
    : (left.codePointAt(index) as number) - (right.codePointAt(index) as number);
}

/** Takes a string from outside the script. It is copied, as it may be a view that keeps a far longer one alive. */
export function importText(budget: Budget, value: string, span: Span): Text {
  reserveText(budget, value.length, span);
  if (isShortAndPlain(value)) return new Text(value, value.length, 0);
  const own = detached(wellFormed(value));
  return new Text(own, countCharsIn(budget, own, span), 0);
}

/** Most of a host's strings are a word, for which a loop is quicker than a regular expression. */
function isShortAndPlain(value: string): boolean {
  if (value.length >= SHORTEST_VIEW) return false;
  for (let index = 0; index < value.length; index++) if (value.charCodeAt(index) >= 0xd800) return false;
  return true;
}

/** A string in runs of whole chars. */
export function* runsOf(value: string, from = 0): Generator<string> {
  for (let to; from < value.length; from = to) {
    to = from + RUN + (isHighSurrogate(value.charCodeAt(from + RUN - 1)) ? 1 : 0);
    yield value.slice(from, to);
  }
}
