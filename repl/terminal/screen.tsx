import { EventEmitter } from 'node:events';
import { type Instance, render } from 'ink';
import { createRef } from 'react';
import type { Layout } from '../editor/layout.js';
import { LiveArea, type Printer } from './LiveArea.js';

/** Longer than Ink's own pause between frames. It loses the cursor when it has to put a frame off. */
const FRAME_MS = 8;
/** How long a terminal gets to say where its cursor is. */
const POSITION_WAIT_MS = 150;

/** What Ink takes for the terminal. Its writes are sent together, and it hears of no resize, which it would botch. */
class InkOutput extends EventEmitter {
  readonly isTTY = true;
  /** So wide and tall that Ink neither wraps a row nor clears the screen. The rows that it gets always fit. */
  readonly rows = 100_000;
  written = '';

  constructor(readonly columns: number) {
    super();
  }

  write(text: string): boolean {
    this.written += text;
    return true;
  }
}

/** Finished lines, and under them a live area that Ink draws. */
export class Screen {
  private output = new InkOutput(0);
  private ink: Instance | undefined;
  private readonly printer = createRef<Printer>();
  private drawn: Layout | undefined;
  private finished = '';
  private afterFrame: (() => void)[] = [];
  private timer: NodeJS.Timeout | undefined;
  private isStale = false;
  private awaitedPosition: ((column: number | undefined) => void) | undefined;

  constructor(
    private readonly terminal: NodeJS.WriteStream,
    private readonly view: () => Layout,
  ) {
    terminal.on('resize', () => this.resized());
  }

  get columns(): number {
    return Math.max(10, this.terminal.columns || 80);
  }

  /** The most rows that the live area may have. */
  get height(): number {
    return Math.max(1, (this.terminal.rows || 24) - 1);
  }

  /** Adds whole lines above the live area. Settles when the terminal has taken them. */
  print(lines: string): Promise<void> {
    this.finished += lines;
    this.refresh();
    return new Promise((resolve) => this.afterFrame.push(resolve));
  }

  refresh(): void {
    this.isStale = true;
    this.timer ??= setTimeout(() => this.drawFrame());
  }

  clear(): void {
    this.erase();
    this.terminal.write('\x1b[H\x1b[2J');
    this.refresh();
  }

  /** Removes the live area and writes what is finished. The next frame starts afresh. */
  erase(rowsAbove = this.drawn?.cursor.y ?? 0): void {
    clearTimeout(this.timer);
    this.ink?.unmount();
    this.ink?.cleanup();
    const removal = this.drawn ? `${rowsAbove > 0 ? `\x1b[${rowsAbove}A` : ''}\r\x1b[J` : '';
    this.terminal.write(`${removal}${this.finished}\x1b[?25h`);
    this.finished = '';
    this.timer = this.ink = this.drawn = undefined;
  }

  /** The terminal's answer to the question that a resize asks. */
  reportPosition(sequence: string): void {
    this.awaitedPosition?.(Number(/;(\d+)/.exec(sequence)?.[1]) - 1);
  }

  private drawFrame(): void {
    this.timer = undefined;
    if (!this.isStale || this.awaitedPosition) return;
    this.isStale = false;
    this.drawn = this.view();
    const element = <LiveArea view={this.drawn} printer={this.printer} />;
    if (this.ink) this.ink.rerender(element);
    else {
      this.output = new InkOutput(2 * this.columns);
      const stdout = this.output as unknown as NodeJS.WriteStream;
      this.ink = render(element, {
        stdout,
        exitOnCtrlC: false,
        patchConsole: false,
        maxFps: 1000,
        isScreenReaderEnabled: false,
      });
    }
    if (this.finished !== '') this.printer.current?.print(this.finished);
    const waiting = this.afterFrame;
    this.terminal.write(this.output.written, () => waiting.forEach((resolve) => resolve()));
    [this.output.written, this.finished, this.afterFrame] = ['', '', []];
    this.timer = setTimeout(() => this.drawFrame(), FRAME_MS);
  }

  /** A narrower terminal wraps the rows that were drawn, so the top of the live area is further up than it was. */
  private resized(): void {
    const { drawn, columns } = this;
    if (!drawn || this.awaitedPosition) return;
    const redraw = (cursorColumn: number | undefined): void => {
      this.awaitedPosition = undefined;
      const above = drawn.rows
        .slice(0, drawn.cursor.y)
        .reduce((sum, row) => sum + Math.max(1, Math.ceil(row.width / this.columns)), 0);
      const wrapsCursorRow = cursorColumn !== undefined && cursorColumn < this.columns - 1;
      this.erase(above + (wrapsCursorRow ? Math.floor(drawn.cursor.x / this.columns) : 0));
      this.refresh();
    };
    if (drawn.cursor.x < columns) return redraw(undefined);
    // Some terminals cut the cursor's own row off and leave the cursor at the edge. Where it is now tells which this is.
    const timeout = setTimeout(() => redraw(undefined), POSITION_WAIT_MS);
    this.awaitedPosition = (column) => {
      clearTimeout(timeout);
      redraw(column);
    };
    this.terminal.write('\x1b[6n');
  }
}
