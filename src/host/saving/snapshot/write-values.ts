// Writes values breadth first, so that no depth of value recurses. An object is introduced where it is first met, and
// its content follows in `finish`.
import { grouped } from '../../../base/index.js';
import type { ByteWriter } from '../../../bytecode/index.js';
import { fail, MAX_SNAPSHOT_BYTES } from '../../../diagnostics/index.js';
import type { Outline, Routine } from '../../../evaluate/index.js';
import {
  type Borrow,
  type Closure,
  type Handle,
  type List,
  type Struct,
  type Table,
  tagOf,
  type Text,
  type Value,
  type Variant,
} from '../../../runtime/index.js';
import {
  type EnumType,
  type FunctionType,
  innerOf,
  isPacked,
  keyOf,
  sameType,
  type Type,
} from '../../../typed/index.js';
import type { Handles } from '../variables/format.js';

/** JavaScript's maps hold twice as many at most. */
const MOST_IN_A_MAP = 2 ** 23;

export class ValueWriter {
  private readonly objects: object[] = [];
  private readonly types: Type[] = [];
  private readonly numbers = [new Map<object, number>()];

  constructor(
    private readonly out: ByteWriter,
    private readonly outline: Outline,
    private readonly handles: Handles,
    private readonly writeBorrow: (borrow: Borrow) => void,
  ) {}

  write(value: Value, type: Type): void {
    const { out } = this;
    switch (type.kind) {
      case 'number':
        return void (type.float ? out.float(value as number) : out.wideInt(value as number));
      case 'boolean':
      case 'char':
        return void out.uint(value as number);
      case 'optional':
        out.byte(Number(value !== null));
        return value === null ? undefined : this.write(value, type.inner);
      case 'borrow':
        return this.writeBorrow(value as Borrow);
      case 'void':
      case 'parameter':
        return;
      case 'enum':
        out.uint(tagOf(value));
        if (typeof value !== 'number' && this.isNew(value, type)) out.byte(Number((value as Variant).hash !== 0));
        return;
      case 'string':
        if (this.isNew(value, type)) this.text(value as Text);
        return;
      case 'array':
      case 'fixed':
      case 'box':
        if (this.isNew(value, type) && type.kind === 'array') this.lengthOf(value as List, type.inner);
        return;
      case 'struct':
      case 'tuple':
        return void this.isNew(value, type);
      case 'map':
      case 'set':
        if (this.isNew(value, type)) out.uint((value as Table).length).uint(Math.log2((value as Table).capacity));
        return;
      case 'function':
        if (this.isNew(value, type)) out.uint(this.outline.indexOf((value as Closure<Routine>).code));
        return;
      case 'handle':
        if (this.isNew(value, type)) this.id(this.handles.idOf(value as Handle, type));
        return;
    }
    return type satisfies never;
  }

  /** Writes the content of each object, those that this introduces too. */
  finish(): void {
    const { objects, types } = this;
    for (let number = 0; number < objects.length; number++) {
      const object = objects[number];
      const type = types[number];
      if ('fields' in type) this.fields(object as Struct, type.fields);
      else if (type.kind === 'enum') this.variant(object as Variant, type);
      else if (type.kind === 'map' || type.kind === 'set') this.entries(object as Table, type);
      else if (type.kind === 'function') this.captured(object as Closure<Routine>, type);
      else if ('inner' in type) this.elements(object as List, type.inner);
    }
    this.checkSize();
  }

  /** Writes 0 for an object that is new, and else its number plus 1. */
  private isNew(value: Value, type: Type): boolean {
    const { numbers, objects, types, out } = this;
    const object = value as object;
    let known: number | undefined;
    for (let index = numbers.length - 1; index >= 0 && known === undefined; index--) known = numbers[index].get(object);
    if (known !== undefined && sameType(types[known], type)) return (out.uint(known + 1), false);
    if (objects.length >= numbers.length * MOST_IN_A_MAP) numbers.push(new Map());
    numbers[numbers.length - 1].set(object, objects.push(object) - 1);
    types.push(type);
    out.byte(0);
    this.checkSize();
    return true;
  }

  private text({ value, joins, offsets }: Text): void {
    this.out.uint(2 * joins + Number(offsets !== null)).units(value);
  }

  private lengthOf({ length, items, tags }: List, element: Type): void {
    const { out } = this;
    out.uint(length);
    if (isPacked(element)) out.uint(items.length - length);
    out.wideInt(tags ? Math.max(1, tags.watchers) : 0);
    if (!tags) return;
    const { listed, next } = tags;
    out
      .wideInt(next)
      .uint(listed.length)
      .uint(listed.items.length - listed.length);
    for (let index = 0; index < listed.length; index++) out.wideInt(listed.items[index] as number);
  }

  private id(id: string | number): void {
    if (typeof id === 'string') this.out.byte(1).units(id);
    else this.out.byte(0).float(id);
  }

  private fields(struct: Struct, fields: readonly { type: Type }[]): void {
    for (let index = 0; index < fields.length; index++) this.write(struct[index], fields[index].type);
  }

  private variant({ tag, values }: Variant, type: EnumType): void {
    this.fields(values, type.variants[tag].values.fields);
  }

  private elements({ items, length }: List, element: Type): void {
    for (let index = 0; index < length; index++) {
      if ((index & 0xffff) === 0xffff) this.checkSize();
      this.write(items[index], element);
    }
  }

  private entries(table: Table, type: Type): void {
    for (let entry = table.first; entry; entry = entry.next) {
      this.write(entry.key, keyOf(type));
      if (type.kind === 'map') this.write(entry.value, innerOf(type));
    }
  }

  private captured({ code, captured }: Closure<Routine>, { params }: FunctionType): void {
    captured.forEach((value, index) => this.write(value, code.definition.params[params.length + index]));
  }

  private checkSize(): void {
    const message = (): string => `the snapshot would be larger than the limit of ${grouped(MAX_SNAPSHOT_BYTES)} bytes`;
    if (this.out.length > MAX_SNAPSHOT_BYTES) fail({ kind: 'valueTooLarge', message: message() });
  }
}
