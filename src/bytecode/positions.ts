import { baseName, type Position, type Source, type Span } from '../diagnostics/index.js';
import { type ByteReader, ByteWriter, damaged } from './bytes.js';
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

export class PositionWriter {
  private readonly out = new ByteWriter();
  private file = -1;
  private line = 0;

  constructor(private readonly indexOfName: (name: string) => number) {}

  add({ source, start }: Span): void {
    const { line, column } = source.position(start);
    const file = this.indexOfName(baseName(source.name));
    if (file !== this.file) this.out.uint(0).uint(file);
    this.out.uint(column).int(line - this.line);
    this.file = file;
    this.line = line;
  }

  finish(): Uint8Array {
    return this.out.finish();
  }
}

/** Reads a table of positions, in step with what it describes. */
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
