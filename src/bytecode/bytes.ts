// Reading and writing the format's numbers. A `uint` is LEB128; an `int` is one with its sign in the lowest bit.
import { fail } from '../diagnostics/index.js';
import { compact, type Integer, normalized } from '../typed/index.js';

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

const FLOAT = new DataView(new ArrayBuffer(8));
const UNITS_AT_ONCE = 4096;

export class ByteWriter {
  private buffer = new Uint8Array(32);
  length = 0;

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

  /** An `int` of any of the integer types. */
  wideInt(value: Integer): this {
    if (typeof value === 'number' && Math.abs(value) < 2 ** 52) return this.int(value);
    return this.bigUint(value < 0 ? -2n * BigInt(value) - 1n : 2n * BigInt(value));
  }

  float(value: number): this {
    FLOAT.setFloat64(0, value, true);
    this.reserve(8);
    for (let index = 0; index < 8; index++) this.buffer[this.length++] = FLOAT.getUint8(index);
    return this;
  }

  /** Its count of UTF-16 units, then each of those as a `uint`. */
  units(text: string): this {
    this.uint(text.length).reserve(text.length);
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit < 0x80) this.buffer[this.length++] = unit;
      else this.uint(unit).reserve(text.length - index);
    }
    return this;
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

  /** As `finish`, but with no copy. It holds only until the next write. */
  get written(): Uint8Array {
    return this.buffer.subarray(0, this.length);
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
    private readonly refuse: (reason: string) => never = damaged,
  ) {}

  get left(): number {
    return this.bytes.length - this.at;
  }

  get isDone(): boolean {
    return this.at === this.bytes.length;
  }

  byte(): number {
    return this.isDone ? this.refuse(`${this.name} ends too early`) : this.bytes[this.at++];
  }

  uint(): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 35; scale *= 0x80) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80 && value < 2 ** 31) return value | 0;
      if (byte < 0x80) break;
    }
    return this.refuse(`${this.name} has a number that is too large`);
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
    return this.refuse(`${this.name} has a number that is too large`);
  }

  float(): number {
    for (let index = 0; index < 8; index++) FLOAT.setUint8(index, this.byte());
    return FLOAT.getFloat64(0, true);
  }

  /** An `int` of any of the integer types. */
  wideInt(): Integer {
    const { at } = this;
    let value = 0;
    for (let scale = 1; scale < 2 ** 49; scale *= 0x80) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return compact((value & 1) === 0 ? value / 2 : -(value + 1) / 2);
    }
    this.at = at;
    const big = this.bigUint();
    return normalized(big % 2n === 0n ? big / 2n : -(big + 1n) / 2n);
  }

  /** So many UTF-16 units, each a `uint`. */
  units(count: number): string {
    let text = '';
    for (let done = 0; done < count; done += UNITS_AT_ONCE) {
      const units = new Array<number>(Math.min(UNITS_AT_ONCE, count - done));
      for (let index = 0; index < units.length; index++)
        units[index] = this.bytes[this.at] < 0x80 ? this.bytes[this.at++] : this.uint();
      text += String.fromCharCode.apply(null, units);
    }
    return text;
  }

  /** The count of things that follow. Each takes a byte at least, so no count can ask for more than the file's size. */
  count(): number {
    const count = this.uint();
    return count <= this.left ? count : this.refuse(`${this.name} counts more than it holds`);
  }

  list<Item>(read: (index: number) => Item): Item[] {
    return Array.from({ length: this.count() }, (_, index) => read(index));
  }

  /** The entry of a table whose index comes next. */
  pick<Item>(table: readonly Item[], what: string): Item {
    const index = this.uint();
    return index < table.length
      ? table[index]
      : this.refuse(`${this.name} refers to ${what} ${index}, which does not exist`);
  }

  sized(): Uint8Array {
    return this.take(this.count());
  }

  expectEnd(): void {
    if (!this.isDone) this.refuse(`${this.name} has bytes left over`);
  }

  private take(count: number): Uint8Array {
    if (count > this.left) this.refuse(`${this.name} ends too early`);
    return this.bytes.subarray(this.at, (this.at += count));
  }
}
