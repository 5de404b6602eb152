// What a person sees as one character, and the columns that it takes.
import stringWidth from 'string-width';
import { escapeControls } from '../../src/diagnostics/index.js';

const segmenter = new Intl.Segmenter();
/** The segmenter takes time in proportion to its whole text for each step, so it sees only this much at once. */
const WINDOW = 64;
const TAB = '    ';

/** Where the grapheme that starts at `offset` ends. */
export function graphemeEnd(text: string, offset: number): number {
  if (offset >= text.length) return text.length;
  if (text.charCodeAt(offset) < 0x80 && !(text.charCodeAt(offset + 1) >= 0x80)) return offset + 1;
  return offset + (segmenter.segment(text.slice(offset, offset + WINDOW)).containing(0)?.segment.length ?? 1);
}

/** Where the grapheme that ends at `offset` starts. */
export function graphemeStart(text: string, offset: number): number {
  const from = Math.max(0, offset - WINDOW);
  return from + (segmenter.segment(text.slice(from, offset)).containing(offset - from - 1)?.index ?? 0);
}

/** A grapheme as it is drawn: a tab as spaces, and a control character as an escape. */
export function drawn(grapheme: string): { text: string; width: number } {
  if (grapheme.length === 1 && grapheme >= ' ' && grapheme <= '~') return { text: grapheme, width: 1 };
  const text = grapheme === '\t' ? TAB : escapeControls(grapheme);
  return { text, width: stringWidth(text) };
}

/** The columns of `text` from `start` up to `end`. */
export function widthOf(text: string, start: number, end: number): number {
  let width = 0;
  for (let at = start, next; at < end; at = next) width += drawn(text.slice(at, (next = graphemeEnd(text, at)))).width;
  return width;
}
