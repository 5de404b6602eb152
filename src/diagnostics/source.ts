import { countBelow } from '../base/index.js';

/** A place in a file. Both numbers start at 1, and a column counts chars. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A file that spans point into. One that was loaded from bytecode has positions but no text. */
export interface Source {
  readonly name: string;
  position(offset: number): Position;
  /** The line that holds an offset, and the offset at which it starts. */
  lineAt(offset: number): { text: string; start: number } | undefined;
}

export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export function spanning(first: Span, last: Span): Span {
  return { source: first.source, start: first.start, end: last.end };
}

/** Drops a byte-order mark and makes every line end LF, so that later stages see one form. */
export function normalizeText(text: string): string {
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

export class SourceText implements Source {
  readonly text: string;
  /** The UTF-8 bytes that `normalizeText` took out. */
  readonly droppedBytes: number;
  private readonly lineStarts = [0];
  private readonly surrogatePairs: number[] = [];
  private indexedTo = 0;

  constructor(
    readonly name: string,
    text: string,
    /** Where it stands, if it is a part of another file. */
    readonly origin?: Span,
  ) {
    this.text = normalizeText(text);
    this.droppedBytes = text.length - this.text.length + (text.startsWith('\uFEFF') ? 2 : 0);
  }

  span(start: number, end: number): Span {
    return { source: this, start, end };
  }

  position(offset: number): Position {
    this.indexTo(offset);
    const { lineStarts, surrogatePairs } = this;
    const line = countBelow(lineStarts, offset + 1);
    const lineStart = lineStarts[line - 1];
    const pairs = countBelow(surrogatePairs, offset) - countBelow(surrogatePairs, lineStart);
    return { line, column: offset - lineStart - pairs + 1 };
  }

  lineAt(offset: number): { text: string; start: number } {
    this.indexTo(offset);
    const { lineStarts } = this;
    const line = countBelow(lineStarts, offset + 1);
    const start = lineStarts[line - 1];
    return { text: this.text.slice(start, line < lineStarts.length ? lineStarts[line] - 1 : undefined), start };
  }

  /** Up to the end of the offset's line and no further, as a source may be refused at its start for being huge. */
  private indexTo(offset: number): void {
    const { text } = this;
    if (offset < this.indexedTo) return;
    const end = text.indexOf('\n', offset) + 1 || text.length + 1;
    for (const { 0: found, index } of text.slice(this.indexedTo, end).matchAll(/\n|[\uD800-\uDBFF][\uDC00-\uDFFF]/g)) {
      if (found === '\n') this.lineStarts.push(this.indexedTo + index + 1);
      else this.surrogatePairs.push(this.indexedTo + index);
    }
    this.indexedTo = end;
  }
}

export function inOuterFile(span: Span): Span {
  const origin = span.source instanceof SourceText ? span.source.origin : undefined;
  return origin ? { ...origin, start: origin.start + span.start, end: origin.start + span.end } : span;
}

/** The source text of a span, where there is any. */
export function textOf(span: Span): string {
  return span.source instanceof SourceText ? span.source.text.slice(span.start, span.end) : '';
}

/** The text of a span if it is short enough to stand in a suggestion, else an ellipsis. */
export function excerpt(span: Span): string {
  return isShort(span) ? textOf(span) : '…';
}

export function isShort(span: Span): boolean {
  return span.end - span.start <= 48 && !textOf(span).includes('\n');
}

/** A file's name without its folders. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** The line end that most of a text's lines have. */
export function lineEndOf(text: string): string {
  const counts: Record<string, number> = { '\n': 0, '\r\n': 0, '\r': 0 };
  for (const [end] of text.matchAll(/\r\n?|\n/g)) counts[end]++;
  return Object.keys(counts).reduce((best, end) => (counts[end] > counts[best] ? end : best));
}

export function textAfter(span: Span, length = 40): string {
  return textOf({ ...span, start: span.end, end: span.end + length });
}

export function textBefore(span: Span, length = 40): string {
  return textOf({ ...span, start: Math.max(0, span.start - length), end: span.start });
}
