import { createInterface } from 'node:readline';
import { STATUS } from '../../src/cli/status.js';
import { codeOf } from '../../src/cli/system-errors.js';
import { escapeControls } from '../../src/diagnostics/display.js';
import { isIncomplete } from '../editor/structure.js';
import type { Terminal } from '../repl.js';
import type { Engine } from '../session/engine.js';
import type { Stream } from '../session/protocol.js';
import { PROMPTS } from './prompts.js';

const INTERRUPTED = Symbol('interrupted');

/** Line by line, with no editing and no escape sequences: for a dumb terminal, or for piped input. */
export class PlainTerminal implements Terminal {
  readonly keyHelp = [];
  private readonly reader = createInterface({ input: process.stdin, terminal: false, crlfDelay: Infinity });
  private readonly lines = this.reader[Symbol.asyncIterator]();
  /** A line that was asked for, and that Ctrl+C left for the next reader. */
  private pending: Promise<IteratorResult<string>> | undefined;
  private onInterrupt: (() => void) | undefined;
  private isLineOpen = false;

  constructor(readonly colour: boolean) {
    for (const stream of [process.stdout, process.stderr])
      stream.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? STATUS.ok : STATUS.runtimeError));
  }

  attach(engine: Engine): void {
    process.on('SIGINT', () => {
      engine.interrupt();
      // The terminal has echoed `^C`.
      this.isLineOpen ||= process.stdin.isTTY;
      this.onInterrupt?.();
    });
  }

  async readEntry(): Promise<string | null> {
    let entry: string | undefined;
    for (;;) {
      this.say(process.stdin.isTTY ? PROMPTS[entry === undefined ? 0 : 1] : '');
      const line = await this.nextLine();
      if (line === null) {
        this.isLineOpen ||= process.stdin.isTTY;
        return entry ?? null;
      }
      entry =
        line === INTERRUPTED ? undefined : entry === undefined ? line.replace(/^\uFEFF/, '') : `${entry}\n${line}`;
      if (entry !== undefined && !isIncomplete(entry)) return entry;
    }
  }

  async readLine(): Promise<string | null> {
    const line = await this.nextLine();
    if (line === INTERRUPTED) return null;
    if (process.stdin.isTTY) this.isLineOpen = false;
    return line;
  }

  ask(question: string): Promise<string | null> {
    this.say(question);
    this.isLineOpen = true;
    return this.readLine();
  }

  say(text: string, isError = false): void {
    if (this.isLineOpen) process.stdout.write('\n');
    this.isLineOpen = false;
    if (text !== '') (isError ? process.stderr : process.stdout).write(text);
  }

  output(stream: Stream, text: string): Promise<void> {
    if (stream === 'stdout') this.isLineOpen = !text.endsWith('\n');
    const shown = stream === 'warnings' ? text : escapeControls(text, '\n\t');
    return new Promise((resolve) =>
      (stream === 'stdout' ? process.stdout : process.stderr).write(shown, () => resolve()),
    );
  }

  async close(): Promise<void> {
    this.say('');
    this.reader.close();
    await Promise.all(
      [process.stdout, process.stderr].map((stream) => new Promise((resolve) => stream.write('', resolve))),
    );
  }

  private async nextLine(): Promise<string | null | typeof INTERRUPTED> {
    this.pending ??= this.lines.next();
    const interrupt = new Promise<typeof INTERRUPTED>((resolve) => (this.onInterrupt = () => resolve(INTERRUPTED)));
    const next = await Promise.race([this.pending, interrupt]);
    if (next === INTERRUPTED) return next;
    this.pending = undefined;
    return next.done ? null : next.value;
  }
}
