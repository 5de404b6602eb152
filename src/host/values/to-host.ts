import { fail, type Span } from '../../diagnostics/index.js';
import type { Routine } from '../../evaluate/index.js';
import {
  type Budget,
  checkListLength,
  type Closure,
  ENTRY_BYTES,
  flat,
  type Handle,
  type List,
  LIST_BYTES,
  SLOT_BYTES,
  type Struct,
  structBytes,
  type Table,
  TABLE_BYTES,
  tagOf,
  Text,
  textBytes,
  type Value,
  type Variant,
} from '../../runtime/index.js';
import {
  contentsOf,
  type EnumType,
  heldIn,
  innerOf,
  keyOf,
  type StructType,
  type Type,
  typeName,
} from '../../typed/index.js';
import type { Boundary } from './boundary.js';
import { hostValueOf } from './defaults.js';
import { isPromise } from './from-host.js';

/** Arrays and structs within one another in a value that crosses. A cyclic value is stopped by this too. */
export const MAX_CROSSING_DEPTH = 500;

/** What a BigInt, or the string of a char, takes beyond its slot. */
const BOXED_BYTES = 32;
/** V8 keeps an object with more fields than these as a hash table, in which each takes so many bytes. */
const NARROW_FIELDS = 16;
const WIDE_FIELD_BYTES = 80;

/**
 * A script's value as a plain tree of JavaScript values. What is shared is copied, and charged, each time.
 * The copy is charged as unrooted, until the caller sets that back.
 */
export function toHost(boundary: Boundary, value: Value, type: Type, span: Span, depth = 0): unknown {
  if (type.kind === 'enum' && boundary.table.types.isPlain(type)) return type.variants[value as number].values.name;
  const budget = boundary.execution;
  if (
    depth >= MAX_CROSSING_DEPTH &&
    type.kind !== 'optional' &&
    type.kind !== 'function' &&
    contentsOf(type).length > 0
  ) {
    const message = `this value cannot go to the host: it contains itself, or is nested more than ${MAX_CROSSING_DEPTH} deep`;
    fail({ kind: 'valueTooLarge', message, span });
  }
  const convert = (part: Value, partType: Type): unknown => {
    budget.spend(1, span);
    return toHost(boundary, part, partType, span, depth + 1);
  };
  switch (type.kind) {
    case 'number':
      if (isSameOutside(type)) return value;
      if (depth > 0) budget.allocateUnrooted(BOXED_BYTES, span);
      return BigInt(value as number);
    case 'boolean':
      return value !== 0;
    case 'char':
      if (depth > 0 && (value as number) > 0xff) budget.allocateUnrooted(BOXED_BYTES, span);
      return String.fromCodePoint(value as number);
    case 'string':
      if (depth > 0) budget.allocateUnrooted(textBytes((value as Text).value.length), span);
      return flat(budget, value as Text, span);
    case 'optional':
      return value === null ? null : toHost(boundary, value, type.inner, span, depth);

    case 'function':
      return boundary.lend(value as Closure<Routine>, type, span);
    case 'handle':
      return (value as Handle).object;
    case 'void':
    case 'parameter':
    case 'borrow':
      return undefined;
    case 'box':
      return convert((value as List).items[0], type.inner);
    case 'struct':
      return objectOf(boundary, value as Struct, type, convert, span);
    case 'tuple':
      return arrayOf(
        budget,
        type.fields.length,
        (index) => convert((value as Struct)[index], type.fields[index].type),
        span,
      );
    case 'enum': {
      const { form, values } = type.variants[tagOf(value)];
      budget.allocateUnrooted(structBytes(2), span);
      if (form === 'plain') return { tag: values.name };
      const parts = heldIn(values);
      const struct = (value as Variant).values;
      if (form === 'named') return { tag: values.name, value: objectOf(boundary, struct, values, convert, span, type) };
      const part = (index: number): unknown => convert(struct[index], parts[index]);
      return { tag: values.name, value: parts.length === 1 ? part(0) : arrayOf(budget, parts.length, part, span) };
    }
    case 'map':
    case 'set': {
      const copy = type.kind === 'map' ? new Map<unknown, unknown>() : new Set<unknown>();
      budget.allocateUnrooted(TABLE_BYTES + ENTRY_BYTES * (value as Table).length, span);
      for (let entry = (value as Table).first; entry; entry = entry.next) {
        // V8 compares very long keys with one another, so the clock is read as often as that takes.
        if (entry.key instanceof Text) budget.work(entry.key.length, span);
        const key = convert(entry.key, keyOf(type));
        if (copy.has(key))
          refuse(`two keys of this \`${typeName(type)}\` would become one, as a box crosses as its content`, span);
        if (copy instanceof Map) copy.set(key, convert(entry.value, type.inner));
        else copy.add(key);
      }
      return copy;
    }
    case 'array':
    case 'fixed':
      return arrayOf(
        budget,
        (value as List).length,
        (index) => convert((value as List).items[index], innerOf(type)),
        span,
      );
  }
  return type satisfies never;
}

function objectOf(
  { execution, table }: Boundary,
  struct: Struct,
  type: StructType,
  convert: (part: Value, type: Type) => unknown,
  span: Span,
  owner?: EnumType,
): object {
  const added = table.types.addedTo(type, owner);
  const count = type.fields.length + added.length;
  execution.allocateUnrooted(count <= NARROW_FIELDS ? structBytes(count) : WIDE_FIELD_BYTES * count, span);
  const entries = type.fields.map((field, index) => [field.name, convert(struct[index], field.type)]);
  for (const field of added) entries.push([field.name, hostValueOf(field.default)]);
  // Unlike assignment, this makes a field named `__proto__` an ordinary property.
  const object = Object.fromEntries(entries) as object;
  if (isPromise(object))
    refuse("its field `then` holds a function of the host's, so it would be taken for a Promise", span);
  return object;
}

function refuse(reason: string, span: Span): never {
  fail({ kind: 'hostValue', message: `this value cannot go to the host: ${reason}`, span });
}

function arrayOf(budget: Budget, length: number, itemAt: (index: number) => unknown, span: Span): unknown[] {
  budget.allocateUnrooted(LIST_BYTES + SLOT_BYTES * length, span);
  // A longer array than V8 keeps flat would be slow, and not far beyond, would end the process.
  checkListLength(false, length, span);
  const copy: unknown[] = [];
  for (let index = 0; index < length; index++) copy.push(itemAt(index));
  return copy;
}

/** Whether the host gets values of the type as they are. */
export function isSameOutside(type: Type): boolean {
  return type.kind === 'number' && (type.bits < 64 || type.float);
}
