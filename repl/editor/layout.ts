// Cuts an entry into rows of the terminal, and finds the cursor among them.
import { countBelow } from '../../src/base/index.js';
import type { Paint, Style } from '../../src/diagnostics/index.js';
import type { Buffer } from './buffer.js';
import { drawn, graphemeEnd, widthOf } from './graphemes.js';
import type { Styled } from './highlight.js';

export interface Row {
  /** With its colours. */
  readonly text: string;
  readonly width: number;
}

export interface Layout {
  readonly rows: readonly Row[];
  readonly cursor: { readonly x: number; readonly y: number };
}

export interface LayoutOptions {
  /** Before the first line, and before each other. They are of one width. */
  readonly prompts: readonly [first: string, other: string];
  readonly styles: readonly Styled[];
  readonly paint: Paint;
  readonly columns: number;
}

/** Lays out only the lines that could be among `height` rows round the cursor. `top` is the first line wanted. */
export function layOutWindow(
  buffer: Buffer,
  options: LayoutOptions,
  height: number,
  top: number,
): Layout & { top: number } {
  const starts = [0, ...Array.from(buffer.text.matchAll(/\n/g), (match) => match.index + 1)];
  const line = countBelow(starts, buffer.cursor + 1) - 1;
  const first = Math.max(0, line - height + 1, Math.min(top, line, starts.length - height));
  const { rows, cursor } = layOut(
    buffer,
    options,
    starts[first],
    first + height < starts.length ? starts[first + height] - 1 : buffer.text.length,
  );
  const skipped = Math.max(0, cursor.y - height + 1);
  return { rows: rows.slice(skipped, skipped + height), cursor: { x: cursor.x, y: cursor.y - skipped }, top: first };
}

/** `from` is the start of a line. */
export function layOut(
  { text, cursor }: Buffer,
  { prompts, styles, paint, columns }: LayoutOptions,
  from = 0,
  to = text.length,
): Layout {
  const margin = widthOf(prompts[0], 0, prompts[0].length);
  const rows: Row[] = [];
  let position = { x: margin, y: 0 };
  let row = paint('blue', prompts[from === 0 ? 0 : 1]);
  let width = margin;
  let run = '';
  let runStyle: Style | undefined;
  let nextStyle = 0;
  const endRun = (): void => {
    row += runStyle ? paint(runStyle, run) : run;
    run = '';
  };
  const endRow = (lead: string): void => {
    endRun();
    rows.push({ text: row, width });
    [row, width] = [lead, margin];
  };

  for (let at = from; ;) {
    const end = graphemeEnd(text, at);
    const isLineEnd = at >= to || text[at] === '\n';
    const cell = isLineEnd ? { text: '', width: at === cursor ? 1 : 0 } : drawn(text.slice(at, end));
    if (width + cell.width > columns && width > margin) endRow(' '.repeat(margin));
    if (cursor === at || (cursor > at && cursor < end)) position = { x: width, y: rows.length };
    if (isLineEnd) endRow(paint('blue', prompts[1]));
    else {
      while (nextStyle < styles.length && styles[nextStyle].end <= at) nextStyle++;
      const style = styles[nextStyle]?.start <= at ? styles[nextStyle].style : undefined;
      if (style !== runStyle) endRun();
      runStyle = style;
      run += cell.text;
      width += cell.width;
    }
    if (at >= to) return { rows, cursor: position };
    at = end;
  }
}

/** One row of plain text, cut off at the edge. */
export function fitted(
  text: string,
  style: Style,
  { paint, columns }: Pick<LayoutOptions, 'paint' | 'columns'>,
  bold = { start: 0, end: 0 },
): Row {
  const options = {
    prompts: ['', ''],
    styles: [
      { start: 0, end: bold.start, style },
      { ...bold, style: 'bold' },
      { start: bold.end, end: text.length, style },
    ],
    paint,
    columns: columns - 1,
  } as const;
  const [first, second] = layOut({ text: text.replaceAll('\n', ' '), cursor: -1 }, options).rows;
  return second ? { text: first.text + paint(style, '…'), width: first.width + 1 } : first;
}
