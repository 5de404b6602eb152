// Blocking input and output. A script runs without yielding, and a write that blocks is what keeps a slow reader
// from growing our memory.
import { readSync, writeSync } from 'node:fs';
import { MAX_STRING_LENGTH } from '../diagnostics/limits.js';
import { Quit, STATUS } from './status.js';
import { codeOf } from './system-errors.js';

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const BUFFER_UNITS = 32_768;
/** The longest that output waits in the buffer while a script computes. */
const LONGEST_WAIT_MS = 10;

/** Another process may have made the stream non-blocking, and then we do the waiting. */
function patiently(transfer: () => number): number {
  for (let pauseMs = 0.1; ; pauseMs = Math.min(2 * pauseMs, 20)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN' && codeOf(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    }
  }
}

/** Ends the command quietly if the reader has gone. */
export function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  try {
    for (let done = 0; done < bytes.length;) done += patiently(() => writeSync(descriptor, bytes, done));
  } catch (error) {
    throw codeOf(error) === 'EPIPE' || codeOf(error) === 'ECONNRESET' ? new Quit(STATUS.ok) : error;
  }
}

/** For the command's own messages, whose loss must not change its exit status. */
export function complain(text: string): void {
  try {
    writeAll(STDERR, text);
  } catch {
    // With no error output there is nobody to tell.
  }
}

export function readSome(descriptor: number, buffer: Uint8Array, offset = 0): number {
  try {
    return patiently(() => readSync(descriptor, buffer, offset, buffer.length - offset, null));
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

  /** `beforeWait` runs ahead of each read that might block. */
  constructor(private readonly beforeWait: () => void) {}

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

  private fill(): void {
    this.beforeWait();
    this.chunk ??= new Uint8Array(65_536);
    const bytes = this.chunk.subarray(0, readSome(STDIN, this.chunk));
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
