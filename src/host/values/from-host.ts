import { cutShort, isScalarValue } from '../../base/index.js';
import { didYouMean, quoted, type Span } from '../../diagnostics/index.js';
import {
  blankList,
  boxOf,
  type Budget,
  checkListLength,
  elementBytes,
  ENTRY_BYTES,
  importText,
  LIST_BYTES,
  storageOf,
  type Struct,
  structBytes,
  structOf,
  Table,
  TABLE_BYTES,
  textBytes,
  type Value,
  Variant,
  VARIANT_BYTES,
} from '../../runtime/index.js';
import {
  compact,
  type EnumType,
  F32,
  type HandleType,
  heldIn,
  innerOf,
  inRange,
  isPacked,
  keyOf,
  normalized,
  type NumberType,
  type RecordType,
  type StructType,
  tupleOf,
  type Type,
  typeName,
} from '../../typed/index.js';
import type { Boundary } from './boundary.js';
import { callbackOf } from './callback.js';
import { hostValueOf } from './defaults.js';
import { MAX_CROSSING_DEPTH } from './to-host.js';

/** Thrown for a value that does not suit its type. `path` leads to it from the value that was given. */
export class WrongValue {
  path = '';

  constructor(readonly reason: string) {}

  describe(subject: string): string {
    return `${subject}${this.path && ` at \`${cutShort(this.path, 60)}\``} ${this.reason}`;
  }
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  const then = typeof value === 'object' ? (value as PromiseLike<unknown> | null)?.then : undefined;
  return typeof then === 'function' && !callbackOf(then);
}

export function describeHostValue(value: unknown): string {
  if (typeof value === 'string') return `the string ${quoted(value, 20)}`;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean')
    return `the ${typeof value} ${cutShort(String(value), 30)}`;
  if (value === null) return '`null`';
  if (value === undefined) return 'missing';
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (typeof value !== 'object') return `a ${typeof value}`;
  const tag = isPromise(value) ? 'Promise' : classOf(value);
  return tag === 'Object' ? 'an object' : `${'AEIO'.includes(tag[0]) ? 'an' : 'a'} ${cutShort(tag, 30)}`;
}

/** The name of a built-in class, also for an object of another realm. */
function classOf(value: object): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

const NO_RECORDS = new Set(
  'Map Set WeakMap WeakSet WeakRef Date RegExp ArrayBuffer SharedArrayBuffer DataView Number String Boolean BigInt Symbol'.split(
    ' ',
  ),
);

/** Whether the object's content is its properties. Any other would pass for a struct whose fields are all `empty`. */
function isRecord(value: object, { fields }: StructType): boolean {
  const tag = classOf(value);
  return tag === 'Object' || (!NO_RECORDS.has(tag) && fields.some((field) => field.name in value));
}

/** A JavaScript value as a new value of the script's. It is charged as unrooted, until the caller sets that back. */
export function fromHost(
  boundary: Boundary,
  value: unknown,
  type: Type,
  span: Span,
  depth = 0,
  owner?: EnumType,
): Value {
  if (type.kind === 'optional' && (value === null || value === undefined)) return null;
  const converted = convert(boundary, value, type, span, depth, owner);
  if (converted !== undefined) return converted;
  throw new WrongValue(`must be \`${typeName(type)}\`, but it is ${describeHostValue(value)}`);
}

/** `undefined` for a value of the wrong kind. */
function convert(
  boundary: Boundary,
  value: unknown,
  type: Type,
  span: Span,
  depth: number,
  owner: EnumType | undefined,
): Value {
  if (type.kind === 'number') return asNumber(value, type);
  if (type.kind === 'boolean') return typeof value === 'boolean' ? Number(value) : undefined;
  if (type.kind === 'optional') return fromHost(boundary, value, type.inner, span, depth);
  if (type.kind === 'char') return typeof value === 'string' ? asChar(value) : undefined;
  if (type.kind === 'string') return typeof value === 'string' ? asText(boundary.execution, value, span) : undefined;
  if (type.kind === 'enum' && boundary.table.types.isPlain(type)) return variantIndex(boundary, value, type);
  if (type.kind === 'handle') return asHandle(boundary, value, type, span);
  if (type.kind === 'function') return typeof value === 'function' ? boundary.closureOf(value, type) : undefined;
  if (type.kind === 'void' || type.kind === 'borrow' || type.kind === 'parameter') return undefined;
  if (type.kind !== 'box' && (typeof value !== 'object' || value === null || isPromise(value))) return undefined;
  if (depth >= MAX_CROSSING_DEPTH)
    throw new WrongValue(`contains itself, or is nested more than ${MAX_CROSSING_DEPTH} deep`);
  return new Importer(boundary, span, depth + 1, owner).container(value as object, type);
}

function asText(budget: Budget, value: string, span: Span): Value {
  const text = importText(budget, value, span);
  budget.unrooted += textBytes(value.length);
  return text;
}

function asHandle(boundary: Boundary, value: unknown, { name }: HandleType, span: Span): Value {
  if (Object(value) !== value || value instanceof Promise) return undefined;
  const object = value as object;
  if (boundary.table.handles.get(name)?.is?.(object) === false)
    throw new WrongValue(`must be \`${name}\`, but the host's \`is\` says that it is none`);
  return boundary.handleOf(object, span);
}

function asNumber(value: unknown, type: NumberType): Value {
  if (typeof value === 'bigint')
    return !type.float && type.bits === 64 && inRange(value, type) ? normalized(value) : undefined;
  if (typeof value !== 'number') return undefined;
  if (!type.float)
    return Number.isSafeInteger(value) && value >= type.low && value <= type.high ? compact(value) : undefined;
  const near = type === F32 ? Math.fround(value) : value;
  return Number.isFinite(near) || !Number.isFinite(value) ? near : undefined;
}

function asChar(value: string): Value {
  const code = value.codePointAt(0) ?? -1;
  return isScalarValue(code) && value.length === (code > 0xffff ? 2 : 1) ? code : undefined;
}

function variantIndex({ table }: Boundary, name: unknown, { name: own, variants, isHosts }: EnumType): number {
  const index = variants.findIndex(({ values }) => values.name === name);
  if (index >= 0) return index;
  const current = isHosts ? table.declared.types.get(own) : undefined;
  if (current?.kind === 'enum' && current.variants.some(({ values }) => values.name === name))
    throw new WrongValue(`is \`${own}::${name as string}\`, which the host has added since this script was compiled`);
  const near =
    typeof name === 'string'
      ? didYouMean(
          name,
          variants.map(({ values }) => values.name),
        )
      : undefined;
  throw new WrongValue(
    `must name a variant of \`${own}\`, but it is ${describeHostValue(name)}${near ? `; ${near}` : ''}`,
  );
}

/** Takes in the values that have parts. Each method gives `undefined` for a value of the wrong kind. */
class Importer {
  private readonly budget: Budget;

  constructor(
    private readonly boundary: Boundary,
    private readonly span: Span,
    private readonly depth: number,
    /** The enum, if this takes in the named values of a variant. */
    private readonly owner?: EnumType,
  ) {
    this.budget = boundary.execution;
  }

  container(
    value: object,
    type: RecordType | EnumType | (Type & { kind: 'box' | 'map' | 'set' | 'array' | 'fixed' }),
  ): Value {
    const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
    switch (type.kind) {
      case 'box': {
        this.budget.allocateUnrooted(LIST_BYTES + elementBytes(type.inner), this.span);
        return boxOf(this.part(value, type.inner, ''), type.inner);
      }
      case 'struct':
        // The script chose these fields, and could read a handle's with them.
        if (!(this.owner ?? type).isHosts) this.refuseHandle(value, type);
        return !isList && isRecord(value, type) ? this.record(value, type, (name) => `.${name}`) : undefined;
      case 'tuple':
        return isList && (value as unknown[]).length === type.fields.length
          ? this.record(value, type, (name) => `[${name}]`)
          : undefined;
      case 'enum':
        return isList ? undefined : this.variant(value, type);
      case 'map':
      case 'set':
        return classOf(value).toLowerCase() === type.kind
          ? this.table(value as Map<unknown, unknown>, type)
          : undefined;
      case 'array':
      case 'fixed':
        return isList ? this.list(value as unknown[], type) : undefined;
    }
  }

  private refuseHandle(value: object, { name }: StructType): void {
    for (const [handle, { is }] of this.boundary.table.handles)
      if (is?.(value)) throw new WrongValue(`must be \`${name}\`, but it is a \`${handle}\``);
  }

  private part(value: unknown, type: Type, step: string | number, owner?: EnumType): Value {
    this.budget.spend(1, this.span);
    return within(step, () => fromHost(this.boundary, value, type, this.span, this.depth, owner));
  }

  private record(value: object, record: RecordType, stepTo: (name: string) => string): Struct {
    const { fields } = record;
    const defaults = record.kind === 'struct' ? this.boundary.table.types.defaultsOf(record, this.owner) : undefined;
    this.budget.allocateUnrooted(structBytes(fields.length), this.span);
    return structOf(fields, ({ name, type }) => {
      // A missing field named `constructor` is missing, whatever every object inherits.
      const isInherited = name in Object.prototype && !Object.hasOwn(value, name);
      const given = isInherited ? undefined : (value as Record<string, unknown>)[name];
      return this.part(given === undefined ? hostValueOf(defaults?.get(name)) : given, type, stepTo(name));
    });
  }

  private variant({ tag, value }: { tag?: unknown; value?: unknown }, type: EnumType): Value {
    this.budget.spend(type.variants.length >> 3, this.span);
    const index = within('.tag', () => variantIndex(this.boundary, tag, type));
    const { form, values } = type.variants[index];
    if (form === 'plain') return index;
    this.budget.allocateUnrooted(VARIANT_BYTES, this.span);
    if (form === 'positional' && values.fields.length === 1)
      return new Variant(
        index,
        this.record([value], values, () => '.value'),
      );
    const isNamed = form === 'named';
    return new Variant(
      index,
      this.part(value, isNamed ? values : tupleOf(heldIn(values)), '.value', isNamed ? type : undefined) as Struct,
    );
  }

  private table(value: Map<unknown, unknown>, type: Type): Table {
    const { budget, span } = this;
    budget.allocateUnrooted(TABLE_BYTES, span);
    const table = new Table();
    let position = 0;
    for (const [key, item] of value.entries()) {
      const own = this.part(key, keyOf(type), `.keys()[${position}]`);
      const isNew = table.set(
        budget,
        own,
        type.kind === 'map' ? this.part(item, type.inner, `.values()[${position}]`) : 0,
        span,
      );
      if (!isNew && type.kind === 'map')
        throw new WrongValue(`has two keys that are the same \`${typeName(type.key)}\`, so an entry would be lost`);
      budget.unrooted += ENTRY_BYTES;
      position++;
    }
    return table;
  }

  private list(items: readonly unknown[], type: Type): Value {
    const { length } = items;
    const element = innerOf(type);
    if (type.kind === 'fixed' && type.length !== length) return undefined;
    this.budget.allocateUnrooted(LIST_BYTES + elementBytes(element) * length, this.span);
    checkListLength(isPacked(element), length, this.span);
    const list = blankList(storageOf(element), length);
    for (let index = 0; index < length; index++) list.items[index] = this.part(items[index], element, index);
    return list;
  }
}

/** Adds a step to the path of whatever `convert` finds wrong. */
function within<Result>(step: string | number, convert: () => Result): Result {
  try {
    return convert();
  } catch (error) {
    if (error instanceof WrongValue) error.path = (typeof step === 'string' ? step : `[${step}]`) + error.path;
    throw error;
  }
}
