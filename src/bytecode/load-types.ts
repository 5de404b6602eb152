import { MAX_NESTING, MAX_TYPE_PARTS } from '../diagnostics/index.js';
import {
  type EnumType,
  extentOf,
  isKey,
  keyOf,
  optionalOf,
  type StructType,
  tupleOf,
  type Type,
  typeName,
  valueDepth,
  VARIANT_FORMS,
} from '../typed/index.js';
import { type ByteReader, damaged, tooNew } from './bytes.js';
import { SIMPLE_TYPES, TYPE_TAGS } from './format.js';
import { type PoolEntry, readString } from './load-tables.js';
import { illTyped } from './verify.js';

/** A type that values can have inside another, or come back from a call with. */
export function storable(type: Type): Type {
  return type.kind === 'void' || type.kind === 'borrow'
    ? illTyped(undefined, `\`${typeName(type)}\` cannot be stored`)
    : type;
}

export function readTypes(reader: ByteReader, constants: readonly PoolEntry[]): Type[] {
  return new TypeReader(reader, constants).read();
}

class TypeReader {
  private readonly types: Type[] = [];
  /** Fills in the structs and enums, whose members may be of later types. */
  private readonly fillers: (() => void)[] = [];

  constructor(
    private readonly reader: ByteReader,
    private readonly constants: readonly PoolEntry[],
  ) {}

  read(): Type[] {
    const { types } = this;
    this.reader.list(() => types.push(bounded(this.readType())));
    for (const fill of this.fillers) fill();
    const depths = new Map<StructType, number>();
    for (const type of types) {
      if (type.kind === 'struct' && valueDepth(type, depths, MAX_NESTING) === Infinity)
        illTyped(undefined, `\`${type.name}\` contains itself or is nested too deeply`);
      if ((type.kind === 'map' || type.kind === 'set') && !isKey(keyOf(type)))
        illTyped(undefined, `\`${typeName(keyOf(type))}\` cannot be a key`);
    }
    return types;
  }

  private readType(): Type {
    const { reader } = this;
    const tag = reader.byte();
    const part = (): Type => storable(reader.pick(this.types, 'earlier type'));
    switch (tag) {
      case TYPE_TAGS.struct:
      case TYPE_TAGS.hostStruct:
        return this.readStruct(tag === TYPE_TAGS.hostStruct);
      case TYPE_TAGS.enum:
      case TYPE_TAGS.hostEnum:
        return this.readEnum(tag === TYPE_TAGS.hostEnum);
      case TYPE_TAGS.handle:
        return { kind: 'handle', name: readString(reader, this.constants) };
      case TYPE_TAGS.optional: {
        const inner = part();
        return inner.kind === 'optional' ? illTyped(undefined, 'an optional holds an optional') : optionalOf(inner);
      }
      case TYPE_TAGS.array:
        return { kind: 'array', inner: part() };
      case TYPE_TAGS.box:
        return { kind: 'box', inner: part() };
      case TYPE_TAGS.set:
        return { kind: 'set', inner: part() };
      case TYPE_TAGS.map:
        return { kind: 'map', key: part(), inner: part() };
      case TYPE_TAGS.fixed:
        return { kind: 'fixed', inner: part(), length: reader.uint() };
      case TYPE_TAGS.borrow:
      case TYPE_TAGS.mutableBorrow:
        return { kind: 'borrow', inner: part(), mutable: tag === TYPE_TAGS.mutableBorrow };
      case TYPE_TAGS.tuple: {
        const parts = reader.list(part);
        return parts.length >= 2 && parts.length < MAX_TYPE_PARTS
          ? tupleOf(parts)
          : illTyped(undefined, 'a tuple has too few or too many parts');
      }
      case TYPE_TAGS.function: {
        const params = reader.list(() => reader.pick(this.types, 'earlier type'));
        const result = params.pop();
        if (!result || params.length >= MAX_TYPE_PARTS || params.some(({ kind }) => kind === 'void'))
          illTyped(undefined, 'a function type has the wrong parts');
        return { kind: 'function', params, result: result.kind === 'void' ? result : storable(result) };
      }
      default:
        return SIMPLE_TYPES[tag] ?? tooNew(`it has a type of the unknown kind ${tag}`);
    }
  }

  private readStruct(isHosts: boolean): StructType {
    const { reader, constants } = this;
    const struct: StructType = { kind: 'struct', name: readString(reader, constants), fields: [], isHosts };
    for (const { name, index } of reader.list(() => ({ name: readString(reader, constants), index: reader.uint() })))
      this.fillers.push(() => struct.fields.push({ name, type: storable(this.typeAt(index)) }));
    return struct;
  }

  private readEnum(isHosts: boolean): EnumType {
    const { reader } = this;
    const type: EnumType = { kind: 'enum', name: readString(reader, this.constants), variants: [], isHosts };
    for (const { form, index } of reader.list(() => ({
      form: reader.pick(VARIANT_FORMS, 'form of variant'),
      index: reader.uint(),
    }))) {
      this.fillers.push(() => {
        const values = this.typeAt(index);
        if (values.kind !== 'struct') illTyped(undefined, `the values of a variant of \`${type.name}\` are no struct`);
        type.variants.push({ form, values });
      });
    }
    return type;
  }

  private typeAt(index: number): Type {
    return this.types[index] ?? damaged(`a field has type ${index}, which does not exist`);
  }
}

/** The checker allows a little less, as what it lowers puts a few levels round a script's types. */
function bounded(type: Type): Type {
  const { size, depth } = extentOf<never>(type);
  if (depth > MAX_NESTING + LOWERED_LEVELS) illTyped(undefined, 'a type is nested too deeply');
  return size > 2 * MAX_TYPE_PARTS + LOWERED_LEVELS ? illTyped(undefined, 'a type has too many parts') : type;
}

const LOWERED_LEVELS = 4;
