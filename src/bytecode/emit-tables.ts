import { encodeUtf8, remembered } from '../base/index.js';
import {
  type EnumType,
  isDeclaredType,
  type NodeOf,
  partsOf,
  sameType,
  type StructType,
  type Type,
  VARIANT_FORMS,
} from '../typed/index.js';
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
  private readonly declared: [StructType | EnumType, ByteWriter][] = [];
  private readonly typeIndexes = new Map<Type, number>();

  get typesInOrder(): Type[] {
    const types: Type[] = [];
    for (const [type, index] of this.typeIndexes) types[index] = type;
    return types;
  }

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
    return remembered(this.typeIndexes, type, () => this.addType(type));
  }

  private addType(type: Type): number {
    // What is in a struct or an enum is written last, as it may lead back to it.
    if (isDeclaredType(type)) {
      return this.types.indexOf(type, (entry) => {
        const tag =
          type.kind === 'handle' || !type.isHosts ? type.kind : type.kind === 'struct' ? 'hostStruct' : 'hostEnum';
        entry.byte(TYPE_TAGS[tag]).uint(this.string(type.name));
        if (type.kind !== 'handle') this.declared.push([type, entry]);
      });
    }
    const { kind } = type;
    if (kind === 'parameter') throw new Error('only the instances of a generic function can be written');
    const isSimple = kind === 'void' || kind === 'number' || kind === 'boolean' || kind === 'char' || kind === 'string';
    const tag = isSimple
      ? SIMPLE_TYPES.findIndex((other) => sameType(other, type))
      : TYPE_TAGS[kind === 'borrow' && type.mutable ? 'mutableBorrow' : kind];
    const parts = partsOf<never>(type).map((part) => this.type(part));
    const numbers = [
      tag,
      ...(type.kind === 'tuple' || type.kind === 'function' ? [parts.length] : []),
      ...parts,
      ...(type.kind === 'fixed' ? [type.length] : []),
    ];
    return this.types.indexOf(numbers.join(), (entry) => numbers.forEach((number) => entry.uint(number)));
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
    for (const [type, entry] of this.declared) {
      const members =
        type.kind === 'struct'
          ? type.fields.map((field) => [this.string(field.name), this.type(field.type)])
          : type.variants.map(({ form, values }) => [VARIANT_FORMS.indexOf(form), this.type(values)]);
      entry.uint(members.length);
      for (const [first, second] of members) entry.uint(first).uint(second);
    }
    return { constants: this.constants.finish(), types: this.types.finish(), imports: this.imports.finish() };
  }
}
