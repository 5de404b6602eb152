import { encodeUtf8 } from '../base/index.js';
import { type NodeOf, sameType, type StructType, type Type } from '../typed/index.js';
import { ByteWriter } from './bytes.js';
import { CONSTANT_TAGS, IMPORT_TAGS, SIMPLE_TYPES, TYPE_TAGS } from './format.js';

/** Entries in the order of first use, each kept once. */
class Table {
  private readonly indexes = new Map<unknown, number>();
  readonly entries: ByteWriter[] = [];

  indexOf(key: unknown, write: (entry: ByteWriter) => void): number {
    const known = this.indexes.get(key);
    if (known !== undefined) return known;
    const entry = new ByteWriter();
    write(entry);
    this.indexes.set(key, this.entries.length);
    return this.entries.push(entry) - 1;
  }

  finish(): Uint8Array {
    const section = new ByteWriter().uint(this.entries.length);
    for (const entry of this.entries) section.raw(entry.finish());
    return section.finish();
  }
}

/** The constants, types and imports of a file that is being written. */
export class Tables {
  private readonly constants = new Table();
  private readonly types = new Table();
  private readonly imports = new Table();
  private readonly structs: [StructType, ByteWriter][] = [];

  string(value: string): number {
    return this.constants.indexOf(`s${value}`, (entry) => entry.byte(CONSTANT_TAGS.string).sized(encodeUtf8(value)));
  }

  constant(value: string | number | bigint, isFloat: boolean): number {
    if (typeof value === 'string') return this.string(value);
    if (isFloat)
      return this.constants.indexOf(Object.is(value, -0) ? 'f-0' : `f${value}`, (entry) =>
        entry.byte(CONSTANT_TAGS.float).float(value as number),
      );
    return this.constants.indexOf(`i${value}`, (entry) =>
      entry
        .byte(value < 0 ? CONSTANT_TAGS.negative : CONSTANT_TAGS.natural)
        .bigUint(BigInt(value < 0 ? -value : value)),
    );
  }

  type(type: Type): number {
    // A struct's fields are written last, as they may lead back to it.
    if (type.kind === 'struct')
      return this.types.indexOf(type, (entry) =>
        this.structs.push([type, entry.byte(TYPE_TAGS.struct).uint(this.string(type.name))]),
      );
    if (!('inner' in type))
      return this.types.indexOf(type, (entry) =>
        entry.byte(SIMPLE_TYPES.findIndex((simple) => sameType(simple, type))),
      );
    const tag = type.kind === 'borrow' && type.mutable ? TYPE_TAGS.mutableBorrow : TYPE_TAGS[type.kind];
    const parts = [tag, this.type(type.inner), ...(type.kind === 'fixed' ? [type.length] : [])];
    return this.types.indexOf(parts.join(), (entry) => parts.forEach((part) => entry.uint(part)));
  }

  import(call: NodeOf<'builtin' | 'host'>): number {
    const [name, params] =
      call.kind === 'host'
        ? [call.host.name, call.host.params]
        : [call.signature.name, call.operands.map((operand) => operand.type)];
    const parts = [
      IMPORT_TAGS[call.kind],
      this.string(name),
      this.type(call.type),
      params.length,
      ...params.map((param) => this.type(param)),
    ];
    return this.imports.indexOf(parts.join(), (entry) => parts.forEach((part) => entry.uint(part)));
  }

  finish(): Record<'constants' | 'types' | 'imports', Uint8Array> {
    for (const [{ fields }, entry] of this.structs) {
      entry.uint(fields.length);
      for (const field of fields) entry.uint(this.string(field.name)).uint(this.type(field.type));
    }
    return { constants: this.constants.finish(), types: this.types.finish(), imports: this.imports.finish() };
  }
}
