// The text being edited, and the edits. Each gives a new buffer.
import { scan } from '../../src/assist/index.js';
import { graphemeEnd, graphemeStart, widthOf } from './graphemes.js';
import { INDENT, indentAfter } from './indent.js';

export interface Buffer {
  readonly text: string;
  readonly cursor: number;
}

export function bufferOf(text: string): Buffer {
  return { text, cursor: text.length };
}

export function lineStart({ text, cursor }: Buffer): number {
  return cursor === 0 ? 0 : text.lastIndexOf('\n', cursor - 1) + 1;
}

export function lineEnd({ text, cursor }: Buffer): number {
  const end = text.indexOf('\n', cursor);
  return end < 0 ? text.length : end;
}

export function previousChar({ text, cursor }: Buffer): number {
  return graphemeStart(text, cursor);
}

export function nextChar({ text, cursor }: Buffer): number {
  return graphemeEnd(text, cursor);
}

const WORD_CHAR = /^[\p{L}\p{M}\p{N}_]/u;
const NOT_SPACE = /^\S/;

function skip({ text, cursor }: Buffer, step: (buffer: Buffer) => number, regex: RegExp, wanted: boolean): number {
  for (let next; (next = step({ text, cursor })) !== cursor; cursor = next) {
    if (regex.test(text.slice(Math.min(cursor, next), Math.max(cursor, next))) !== wanted) break;
  }
  return cursor;
}

function pastWord(buffer: Buffer, step: (buffer: Buffer) => number, regex: RegExp): number {
  return skip({ ...buffer, cursor: skip(buffer, step, regex, false) }, step, regex, true);
}

export function previousWord(buffer: Buffer): number {
  return pastWord(buffer, previousChar, WORD_CHAR);
}

export function nextWord(buffer: Buffer): number {
  return pastWord(buffer, nextChar, WORD_CHAR);
}

/** Back to white space, as a shell's Ctrl+W goes. */
export function previousSpace(buffer: Buffer): number {
  return pastWord(buffer, previousChar, NOT_SPACE);
}

/** Where the name that the cursor is at the end of starts. */
export function nameStart(buffer: Buffer): number {
  return skip(buffer, previousChar, WORD_CHAR, true);
}

export function columnOf(buffer: Buffer): number {
  return widthOf(buffer.text, lineStart(buffer), buffer.cursor);
}

/** The place nearest to `column` in the line above (-1) or below (1), if there is such a line. */
export function verticalMove(buffer: Buffer, direction: -1 | 1, column: number): number | undefined {
  const { text } = buffer;
  const within = direction < 0 ? lineStart(buffer) - 1 : lineEnd(buffer) + 1;
  if (within < 0 || within > text.length) return undefined;
  const end = lineEnd({ text, cursor: within });
  let cursor = lineStart({ text, cursor: within });
  for (let next; cursor < end && (column -= widthOf(text, cursor, (next = graphemeEnd(text, cursor)))) >= 0;)
    cursor = next;
  return cursor;
}

/** Puts `inserted` in place of all between the cursor and `other`. */
export function replaceTo({ text, cursor }: Buffer, other: number, inserted = ''): Buffer {
  const start = Math.min(cursor, other);
  return {
    text: text.slice(0, start) + inserted + text.slice(Math.max(cursor, other)),
    cursor: start + inserted.length,
  };
}

export function insert(buffer: Buffer, inserted: string): Buffer {
  return replaceTo(buffer, buffer.cursor, inserted);
}

/** Whether only indentation stands before the cursor in its line. */
export function isInIndent(buffer: Buffer): boolean {
  return /^ *$/.test(buffer.text.slice(lineStart(buffer), buffer.cursor));
}

/** A closing bracket that starts a line goes under the start of the line that opened it. */
export function type(buffer: Buffer, typed: string): Buffer {
  if (!/^[)\]}]$/.test(typed) || !isInIndent(buffer)) return insert(buffer, typed);
  const before = buffer.text.slice(0, buffer.cursor);
  const { open, isInText } = scan(before);
  const opener = open.at(-1)?.bracket;
  if (!opener || isInText) return insert(buffer, typed);
  return replaceTo(
    buffer,
    lineStart(buffer),
    indentAfter(before.slice(0, opener.end)).slice(0, -INDENT.length) + typed,
  );
}

export function newLine(buffer: Buffer): Buffer {
  return insert(buffer, `\n${indentAfter(buffer.text.slice(0, buffer.cursor))}`);
}
