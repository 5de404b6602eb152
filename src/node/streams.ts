// Blocking input and output. A script runs without yielding, and a write that blocks is what keeps a slow reader
// from growing our memory.
import { fstatSync, readSync, writeSync } from 'node:fs';
import type { Writable } from 'node:stream';
import { now } from '../base/index.js';
import { fail, MAX_STRING_LENGTH, type Span } from '../diagnostics/index.js';
import { nodeModule } from './node-module.js';
import { Quit, STATUS } from './status.js';
import { codeOf, reasonOf } from './system-errors.js';
import type * as tty from 'node:tty';

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const BUFFER_UNITS = 32_768;
/** The longest that output waits in the buffer while a script computes. */
const LONGEST_WAIT_MS = 10;

/** Thrown when a read has waited for as long as it may. */
export class TimedOut {}

/** The stream may be non-blocking, and then we do the waiting. */
function patiently(transfer: () => number, mostMs = Infinity): number {
  const deadline = mostMs === Infinity ? mostMs : now() + mostMs;
  for (let pauseMs = 0.1; ; pauseMs = Math.min(2 * pauseMs, 20)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN' && codeOf(error) !== 'EINTR') throw error;
      if (deadline < Infinity && now() > deadline) throw new TimedOut();
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    }
  }
}

/** Lets a read of standard input give up. Opening Node's stream for a pipe or a terminal makes it non-blocking. */
export function unblockInput(): void {
  try {
    process.stdin.on('error', () => undefined);
  } catch {
    // Whatever is wrong with the input, the first read reports it.
  }
}

/** Thrown when the reader of the output has gone, as `head` does. That ends a command, and is no error. */
export class ReaderGone extends Quit {
  constructor() {
    super(STATUS.ok);
  }
}

const CONSOLES = new Map<number, Writable | undefined>();

/** A Windows console takes the bytes of `writeSync` in its own code page. The terminal stream converts them. */
function consoleOf(descriptor: number): Writable | undefined {
  if (process.platform !== 'win32') return undefined;
  const { isatty, WriteStream } = nodeModule<typeof tty>('node:tty');
  if (!CONSOLES.has(descriptor)) CONSOLES.set(descriptor, isatty(descriptor) ? new WriteStream(descriptor) : undefined);
  return CONSOLES.get(descriptor);
}

/** If only the reader of the error output has gone, that text is dropped, as the output may still be wanted. */
export function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  const terminal = consoleOf(descriptor);
  if (terminal) return void terminal.write(bytes);
  try {
    for (let done = 0; done < bytes.length;) done += patiently(() => writeSync(descriptor, bytes, done));
  } catch (error) {
    if (codeOf(error) !== 'EPIPE' && codeOf(error) !== 'ECONNRESET') throw error;
    if (descriptor !== STDERR || isSameFile(STDOUT, STDERR)) throw new ReaderGone();
  }
}

function isSameFile(first: number, second: number): boolean {
  const [a, b] = [first, second].map((descriptor) => fstatSync(descriptor, { bigint: true }));
  return a.dev === b.dev && a.ino === b.ino;
}

/** Writes to standard output, and throws a `Failure` if it cannot. */
export function writeOutput(data: string | Uint8Array): void {
  try {
    writeAll(STDOUT, data);
  } catch (error) {
    streamFailed('write the output', error);
  }
}

/** Throws an error of the system's as a `Failure`, and any other as it is. */
export function streamFailed(action: string, error: unknown, span?: Span): never {
  if (codeOf(error) === undefined) throw error;
  fail({ kind: 'streamFailed', message: `cannot ${action}: ${reasonOf(error)}`, span });
}

/** For the command's own messages, whose loss must not change its exit status. */
export function complain(text: string): void {
  try {
    writeAll(STDERR, text);
  } catch {
    // With no error output there is nobody to tell.
  }
}

export function readSome(descriptor: number, buffer: Uint8Array, offset = 0, mostMs = Infinity): number {
  try {
    return patiently(() => readSync(descriptor, buffer, offset, buffer.length - offset, null), mostMs);
  } catch (error) {
    // How Windows reports the end of a pipe.
    if (codeOf(error) === 'EOF') return 0;
    throw error;
  }
}

/** Gathers small writes into large ones. */
export class OutputBuffer {
  private pending = '';
  private flushedAt = 0;

  constructor(private readonly send: (text: string) => void) {}

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= BUFFER_UNITS) this.flush();
  }

  flushIfDue(): void {
    if (this.pending !== '' && Date.now() - this.flushedAt >= LONGEST_WAIT_MS) this.flush();
  }

  flush(): void {
    const { pending } = this;
    this.pending = '';
    if (pending !== '') this.send(pending);
    this.flushedAt = Date.now();
  }
}

/** Standard input by lines, as UTF-8, or as UTF-16 after a byte-order mark. */
export class LineReader {
  private chunk: Uint8Array | undefined;
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  private text = '';
  private at = 0;
  private hasEnded = false;

  /** `beforeWait` runs ahead of each read that might block, and gives the milliseconds that it may take. */
  constructor(private readonly beforeWait: () => number) {}

  /** `null` at the end. A line with no end in sight is given up on once it is longer than `longest`. */
  next(longest = MAX_STRING_LENGTH): string | null {
    let line = '';
    for (;;) {
      const end = this.text.indexOf('\n', this.at);
      line += this.text.slice(this.at, end < 0 ? undefined : end);
      this.at = end < 0 ? this.text.length : end + 1;
      if (end >= 0) return line.endsWith('\r') ? line.slice(0, -1) : line;
      if (this.hasEnded || line.length > longest) return line === '' ? null : line;
      this.fill();
    }
  }

  /** More of the input, with its line ends. `null` at the end. */
  more(): string | null {
    while (this.at === this.text.length && !this.hasEnded) this.fill();
    const rest = this.text.slice(this.at);
    this.at = this.text.length;
    return rest === '' ? null : rest;
  }

  private fill(): void {
    const mostMs = this.beforeWait();
    if (mostMs < 0) throw new TimedOut();
    this.chunk ??= new Uint8Array(65_536);
    const bytes = this.chunk.subarray(0, readSome(STDIN, this.chunk, 0, mostMs));
    this.decoder ??= new TextDecoder(utf16Of(bytes) ?? 'utf-8');
    this.hasEnded = bytes.length === 0;
    this.text = this.decoder.decode(bytes, { stream: !this.hasEnded });
    this.at = 0;
  }
}

export function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  return bytes[0] === 0xff && bytes[1] === 0xfe
    ? 'utf-16le'
    : bytes[0] === 0xfe && bytes[1] === 0xff
      ? 'utf-16be'
      : undefined;
}

/** Does a read or a write, and turns its failure into a problem. */
export function guarded<Result>(action: string, transfer: () => Result, span?: Span): Result {
  try {
    return transfer();
  } catch (error) {
    return streamFailed(action, error, span);
  }
}
