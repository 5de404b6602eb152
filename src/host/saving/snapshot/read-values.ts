// Reads what write-values.ts writes, from bytes that anyone may have made. Each value is read as the type of its place.
import { isScalarValue, wellFormed } from '../../../base/index.js';
import type { ByteReader } from '../../../bytecode/index.js';
import { fail, MAX_PACKED_ARRAY_LENGTH, quoted, type Span } from '../../../diagnostics/index.js';
import type { Execution, Outline, Routine } from '../../../evaluate/index.js';
import {
  blankList,
  blankStruct,
  boxOf,
  charAt,
  checkListLength,
  checkTextLength,
  Closure,
  closureBytes,
  elementBytes,
  ENTRY_BYTES,
  hashKey,
  type List,
  LIST_BYTES,
  storageOf,
  type Struct,
  structBytes,
  Table,
  TABLE_BYTES,
  Tags,
  TAGS_BYTES,
  type Text,
  textBytes,
  textOf,
  type Value,
  Variant,
  VARIANT_BYTES,
} from '../../../runtime/index.js';
import {
  type EnumType,
  F64,
  type FunctionDef,
  type FunctionType,
  type HandleType,
  innerOf,
  inRange,
  isKey,
  isPacked,
  keyOf,
  type NumberType,
  sameType,
  type Type,
  typeName,
} from '../../../typed/index.js';
import type { Handles } from '../variables/format.js';
import { damaged } from './format.js';

export class ValueReader {
  /** The functions of the closures that have been read. */
  readonly functions = new Set<FunctionDef>();
  /** What has to wait until the maps have their entries. */
  readonly lookups: (() => void)[] = [];
  private readonly objects: Value[] = [];
  private readonly types: Type[] = [];
  /** For each map: its keys and values by turns, and the size of its table. */
  private readonly tables = new Map<Table, { readonly pairs: Value[]; readonly capacity: number }>();
  /** What only shows in a count of steps. It is set last, as filling the maps changes it. */
  private readonly joins: [Text, number][] = [];
  private readonly unhashed: Variant[] = [];
  private bytes = 0;
  /** How many more values the objects can have in them. Each takes a byte at least. */
  private valuesLeft: number;

  constructor(
    private readonly input: ByteReader,
    readonly version: number,
    private readonly outline: Outline,
    private readonly execution: Execution,
    private readonly handles: Handles,
    private readonly span: Span,
    /** Reads a borrow that a closure holds. */
    private readonly readCaptured: (type: Type) => Value,
  ) {
    this.valuesLeft = input.left;
  }

  /** Nothing can be measured before all is there, so this keeps a count of its own. */
  charge(bytes: number): void {
    if ((this.bytes += bytes) > this.execution.mostBytes) this.execution.refuseMemory(this.span);
  }

  flag(): boolean {
    return this.input.pick(FLAGS, 'flag');
  }

  /** That of an element, or a count of the like. */
  tag(): number {
    const tag = this.input.wideInt();
    return tag >= -1 && tag <= 2 ** 52 ? (tag as number) : damaged('an element has a wrong tag');
  }

  /** Any but a borrow. */
  read(type: Type): Value {
    const { input } = this;
    switch (type.kind) {
      case 'number':
        return type.float ? this.float(type) : this.integer(type);
      case 'boolean':
        return Number(this.flag());
      case 'char': {
        const code = input.uint();
        return isScalarValue(code) ? code : wrong(type);
      }
      case 'optional':
        return this.flag() ? this.read(type.inner) : null;
      case 'void':
      case 'parameter':
      case 'borrow':
        return undefined;
      case 'enum':
        return this.variant(type);
      case 'string':
        return this.known(type) ?? this.add(this.text(), type);
      case 'array':
        return this.known(type) ?? this.add(this.array(type.inner), type);
      case 'fixed':
        return this.known(type) ?? this.add(this.list(type.inner, type.length, false), type);
      case 'box':
        return this.known(type) ?? this.add(this.box(type.inner), type);
      case 'struct':
      case 'tuple':
        return this.known(type) ?? this.add(this.struct(type.fields.length), type);
      case 'map':
      case 'set':
        return this.known(type) ?? this.add(this.table(), type);
      case 'function':
        return this.known(type) ?? this.add(this.closure(type), type);
      case 'handle':
        return this.known(type) ?? this.add(this.handle(type), type);
    }
    return type satisfies never;
  }

  /** Reads the content of each object, and charges for all. */
  finish(): void {
    const { objects, types, execution, span } = this;
    for (let number = 0; number < objects.length; number++) {
      const object = objects[number];
      const type = types[number];
      if ((number & 1023) === 0) execution.checkClock(span);
      if ('fields' in type) this.fields(object as Struct, type.fields);
      else if (type.kind === 'enum')
        this.fields((object as Variant).values, type.variants[(object as Variant).tag].values.fields);
      else if (type.kind === 'map' || type.kind === 'set') this.pairs(object as Table, type);
      else if (type.kind === 'function') this.captured(object as Closure<Routine>, type);
      else if ('inner' in type) this.elements(object as List, type.inner);
    }
    // A key can be hashed only once it is whole.
    for (const [table, { pairs, capacity }] of this.tables) {
      if (capacity > 1) table.resize(execution, capacity, span);
      for (let index = 0; index < pairs.length; index += 2)
        if (!table.set(execution, pairs[index], pairs[index + 1], span)) damaged('a map has the same key twice');
    }
    for (const lookup of this.lookups) lookup();
    for (const variant of this.unhashed) variant.hash = 0;
    for (const [text, joins] of this.joins) text.joins = joins;
    execution.reallocate(this.bytes, span);
  }

  private known(type: Type): Value {
    const number = this.input.uint() - 1;
    if (number < 0) return undefined;
    return number < this.objects.length && sameType(this.types[number], type) ? this.objects[number] : wrong(type);
  }

  private add(object: Value, type: Type): Value {
    this.objects.push(object);
    this.types.push(type);
    return object;
  }

  private reserve(values: number, bytes: number): void {
    if ((this.valuesLeft -= values) < 0) damaged('it counts more than it holds');
    this.charge(bytes);
  }

  private integer(type: NumberType): Value {
    const value = this.input.wideInt();
    return (typeof value === 'number' ? value >= type.low && value <= type.high : inRange(value, type))
      ? value
      : wrong(type);
  }

  private float(type: NumberType): number {
    const value = this.input.float();
    // V8 gives some of the other NaNs a meaning.
    if (Number.isNaN(value)) return NaN;
    return type.bits === 64 || Math.fround(value) === value ? value : wrong(type);
  }

  private variant(type: EnumType): Value {
    const tag = this.input.uint();
    const { form, values } = type.variants.at(tag) ?? wrong(type);
    if (form === 'plain') return tag;
    const known = this.known(type) as Variant | undefined;
    if (known) return known.tag === tag ? known : wrong(type);
    this.charge(VARIANT_BYTES);
    const variant = new Variant(tag, this.struct(values.fields.length));
    const isHashed = this.flag();
    if (isKey(type) && !isHashed) this.unhashed.push(variant);
    else if (isKey(type)) this.lookups.push(() => hashKey(this.execution, variant, this.span));
    return this.add(variant, type);
  }

  private text(): Text {
    const { input, execution, span } = this;
    const state = input.uint();
    const units = input.count();
    checkTextLength(units, span);
    this.charge(textBytes(units));
    const text = textOf(input.units(units));
    if (text.value !== wellFormed(text.value)) damaged('a string has half of a char');
    if (state % 2 === 1 && text.length > 0) {
      this.charge(4 * text.length);
      this.lookups.push(() => charAt(execution, text, 0, span));
    }
    if (state > 1) this.joins.push([text, state >> 1]);
    return text;
  }

  private array(element: Type): List {
    const list = this.list(element, this.input.uint(), isPacked(element));
    const watchers = this.version === 1 ? 0 : this.tag();
    if (watchers <= 0) return list;
    this.charge(TAGS_BYTES - LIST_BYTES);
    const tags = (list.tags = Object.assign(new Tags(), { watchers, next: this.tag() }));
    const { items, length } = (tags.listed = this.list(F64, this.input.uint(), true));
    for (let index = 0; index < length; index++) items[index] = this.tag();
    return list;
  }

  private list(element: Type, length: number, hasRoom: boolean): List {
    const room = hasRoom ? Math.min(this.input.uint(), 3 * length + 4096, MAX_PACKED_ARRAY_LENGTH - length) : 0;
    this.reserve(length, LIST_BYTES + (length + room) * elementBytes(element));
    checkListLength(isPacked(element), length, this.span);
    const list = blankList(storageOf(element), length + room);
    list.length = length;
    return list;
  }

  private box(content: Type): List {
    this.reserve(1, LIST_BYTES + elementBytes(content));
    return boxOf(0, content);
  }

  private struct(fields: number): Struct {
    this.reserve(fields, structBytes(fields));
    return blankStruct(fields);
  }

  private table(): Table {
    const length = this.input.uint();
    const capacity = 2 ** Math.min(this.input.uint(), Math.floor(Math.log2(16 * length + 8)));
    this.reserve(length, TABLE_BYTES + ENTRY_BYTES * length);
    const table = new Table();
    this.tables.set(table, { pairs: new Array<Value>(2 * length), capacity });
    return table;
  }

  private closure(type: FunctionType): Closure {
    const { outline } = this;
    const definition = this.input.pick(outline.functions, 'function');
    if (!outline.isValue(definition, type)) wrong(type);
    const count = definition.params.length - type.params.length;
    this.reserve(count, closureBytes(count));
    this.functions.add(definition);
    return new Closure(outline.routineOf(definition), new Array<Value>(count));
  }

  private handle(type: HandleType): Value {
    const { input, execution } = this;
    const id = this.flag() ? input.units(input.count()) : input.float();
    if (typeof id === 'number' && !Number.isFinite(id)) wrong(type);
    this.charge(LIST_BYTES);
    const { unrooted } = execution;
    const handle = this.handles.handleFor(id, type, this.span);
    execution.unrooted = unrooted;
    const message = (): string =>
      `this snapshot has the \`${type.name}\` ${quoted(String(id))}, which the host no longer has`;
    return handle ?? fail({ kind: 'savedLoss', message: message() });
  }

  private fields(struct: Struct, fields: readonly { type: Type }[]): void {
    for (let index = 0; index < fields.length; index++) struct[index] = this.read(fields[index].type);
  }

  private elements({ items, length }: List, element: Type): void {
    for (let index = 0; index < length; index++) items[index] = this.read(element);
  }

  private pairs(table: Table, type: Type): void {
    const pairs = this.tables.get(table)?.pairs as Value[];
    for (let index = 0; index < pairs.length; index += 2) {
      pairs[index] = this.read(keyOf(type));
      pairs[index + 1] = type.kind === 'map' ? this.read(innerOf(type)) : 0;
    }
  }

  private captured({ code, captured }: Closure<Routine>, { params }: FunctionType): void {
    for (let index = 0; index < captured.length; index++) {
      const type = code.definition.params[params.length + index];
      captured[index] = type.kind === 'borrow' ? this.readCaptured(type.inner) : this.read(type);
    }
  }
}

const FLAGS = [false, true];

function wrong(type: Type): never {
  damaged(`it has a value that is no \`${typeName(type)}\``);
}
