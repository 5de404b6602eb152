import type { Position, Source, Span } from '../diagnostics/index.js';
import { type ByteReader, damaged } from './bytes.js';
import { type PoolEntry, readString } from './load-tables.js';

/** A file whose text is gone. An offset into it is an index into its positions. */
class CompiledSource implements Source {
  readonly positions: Position[] = [];

  constructor(readonly name: string) {}

  position(offset: number): Position {
    return this.positions[offset];
  }

  lineAt(): undefined {
    return undefined;
  }

  add(line: number, column: number): Span {
    const start = this.positions.push({ line, column }) - 1;
    return { source: this, start, end: start };
  }
}

/** Reads the position table, in step with the code. */
export class Positions {
  /** Serves the nodes that have no entry, as they cannot fail. */
  latest = new CompiledSource('<bytecode>').add(1, 1);
  private readonly sources = new Map<string, CompiledSource>();
  private source: CompiledSource | undefined;
  private line = 0;

  constructor(
    private readonly reader: ByteReader,
    private readonly constants: readonly PoolEntry[],
  ) {}

  next(): Span {
    let column = this.reader.uint();
    if (column === 0) {
      const name = readString(this.reader, this.constants);
      this.source = this.sources.get(name) ?? new CompiledSource(name);
      this.sources.set(name, this.source);
      column = this.reader.uint();
    }
    this.line += this.reader.int();
    if (!this.source || column === 0 || this.line < 1) damaged('a position is in no file, or before its start');
    return (this.latest = this.source.add(this.line, column));
  }
}
