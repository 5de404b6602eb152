import { createInterface, type Interface } from 'node:readline';
import type { Readable } from 'node:stream';
import { isatty, ReadStream } from 'node:tty';
import { escapeControls } from '../../src/diagnostics/index.js';
import { codeOf, STATUS, STDIN } from '../../src/node/index.js';
import { isIncomplete } from '../commands.js';
import type { Terminal } from '../repl.js';
import type { Engine } from '../session/engine.js';
import type { Stream } from '../session/protocol.js';
import { PROMPTS } from './prompts.js';

const INTERRUPTED = Symbol('interrupted');

function readerOf(input: Readable): Interface {
  return createInterface({ input, terminal: false, crlfDelay: Infinity });
}

/** Line by line, with no editing and no escape sequences: for a dumb terminal, or for piped input. */
export class PlainTerminal implements Terminal {
  readonly keyHelp = [];
  private reader = readerOf(process.stdin);
  private lines = this.reader[Symbol.asyncIterator]();
  /** A line that was asked for, and that Ctrl+C left for the next reader. */
  private pending: Promise<IteratorResult<string>> | undefined;
  private onInterrupt: (() => void) | undefined;
  private isLineOpen = false;

  constructor(readonly colour: boolean) {
    process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? STATUS.ok : STATUS.runtimeError));
    // The output may still be wanted when the errors are not.
    process.stderr.on('error', () => undefined);
  }

  get columns(): number {
    return process.stdout.columns || Infinity;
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

  async readLine(giveUp?: AbortSignal): Promise<string | null> {
    const line = await this.nextLine(giveUp);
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

  private async nextLine(giveUp?: AbortSignal): Promise<string | null | typeof INTERRUPTED> {
    this.pending ??= this.lines.next();
    const interrupt = new Promise<typeof INTERRUPTED>((resolve) => (this.onInterrupt = () => resolve(INTERRUPTED)));
    giveUp?.addEventListener('abort', this.onInterrupt as () => void);
    const next = await Promise.race([this.pending, interrupt]);
    if (next === INTERRUPTED) return next;
    this.pending = undefined;
    if (!next.done) return next.value;
    // Ctrl+D ends Node's stream for good, but a terminal has more to give after it.
    if (isatty(STDIN)) {
      this.reader = readerOf(new ReadStream(STDIN));
      this.lines = this.reader[Symbol.asyncIterator]();
    }
    return null;
  }
}
