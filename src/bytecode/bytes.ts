// Reading and writing the format's numbers. A `uint` is LEB128; an `int` is one with its sign in the lowest bit.
import { fail } from '../diagnostics/index.js';

export function damaged(reason: string): never {
  fail({ kind: 'damaged', message: `this bytecode is damaged: ${reason}` });
}

export function tooNew(what: string): never {
  fail({
    kind: 'tooNew',
    message: `this bytecode needs a newer Reid: ${what}`,
    help: 'update Reid, or compile the source again with this version',
  });
}

export class ByteWriter {
  private buffer = new Uint8Array(32);
  private length = 0;

  byte(value: number): this {
    this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  uint(value: number): this {
    for (; value >= 0x80; value = Math.floor(value / 0x80)) this.byte((value & 0x7f) | 0x80);
    return this.byte(value);
  }

  int(value: number): this {
    return this.uint(value < 0 ? -2 * value - 1 : 2 * value);
  }

  bigUint(value: bigint): this {
    for (; value >= 0x80n; value >>= 7n) this.byte(Number(value & 0x7fn) | 0x80);
    return this.byte(Number(value));
  }

  float(value: number): this {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setFloat64(0, value, true);
    return this.raw(bytes);
  }

  raw(bytes: Uint8Array): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** Bytes with their count before them. */
  sized(bytes: Uint8Array): this {
    return this.uint(bytes.length).raw(bytes);
  }

  finish(): Uint8Array {
    return this.buffer.slice(0, this.length);
  }

  private reserve(extra: number): void {
    if (this.length + extra <= this.buffer.length) return;
    const grown = new Uint8Array(2 * (this.length + extra));
    grown.set(this.buffer);
    this.buffer = grown;
  }
}

/** Refuses whatever would take it past its end. */
export class ByteReader {
  private at = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly name: string,
  ) {}

  get isDone(): boolean {
    return this.at === this.bytes.length;
  }

  byte(): number {
    return this.isDone ? damaged(`${this.name} ends too early`) : this.bytes[this.at++];
  }

  uint(): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 35; scale *= 0x80) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80 && value < 2 ** 31) return value | 0;
      if (byte < 0x80) break;
    }
    return damaged(`${this.name} has a number that is too large`);
  }

  int(): number {
    const value = this.uint();
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  bigUint(): bigint {
    let value = 0n;
    for (let shift = 0n; shift < 64n; shift += 7n) {
      const byte = this.byte();
      value |= BigInt(byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
    return damaged(`${this.name} has a number that is too large`);
  }

  float(): number {
    return new DataView(Uint8Array.from(this.take(8)).buffer).getFloat64(0, true);
  }

  /** The count of things that follow. Each takes a byte at least, so no count can ask for more than the file's size. */
  count(): number {
    const count = this.uint();
    return count <= this.bytes.length - this.at ? count : damaged(`${this.name} counts more than it holds`);
  }

  list<Item>(read: (index: number) => Item): Item[] {
    return Array.from({ length: this.count() }, (_, index) => read(index));
  }

  /** The entry of a table whose index comes next. */
  pick<Item>(table: readonly Item[], what: string): Item {
    const index = this.uint();
    return index < table.length
      ? table[index]
      : damaged(`${this.name} refers to ${what} ${index}, which does not exist`);
  }

  sized(): Uint8Array {
    return this.take(this.count());
  }

  expectEnd(): void {
    if (!this.isDone) damaged(`${this.name} has bytes left over`);
  }

  private take(count: number): Uint8Array {
    if (count > this.bytes.length - this.at) damaged(`${this.name} ends too early`);
    return this.bytes.subarray(this.at, (this.at += count));
  }
}
