import { fail, type Span } from '../diagnostics/index.js';
import {
  Budget,
  checkListLength,
  flat,
  List,
  LIST_BYTES,
  SLOT_BYTES,
  type Struct,
  structBytes,
  type Text,
  textBytes,
  type Value,
} from '../runtime/index.js';
import type { Type } from '../typed/index.js';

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
export function toHost(budget: Budget, value: Value, type: Type, span: Span, depth = 0): unknown {
  switch (type.kind) {
    case 'number':
      if (type.bits < 64 || type.float) return value;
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
      return value === null ? null : toHost(budget, value, type.inner, span, depth);
    case 'void':
    case 'borrow':
      return undefined;
  }
  if (depth >= MAX_CROSSING_DEPTH) {
    fail({
      kind: 'valueTooLarge',
      message: `this value cannot go to the host: it contains itself, or is nested more than ${MAX_CROSSING_DEPTH} deep`,
      span,
    });
  }
  const convert = (part: Value, partType: Type): unknown => {
    budget.spend(1, span);
    return toHost(budget, part, partType, span, depth + 1);
  };
  if (type.kind === 'struct') {
    const { length } = type.fields;
    budget.allocateUnrooted(length <= NARROW_FIELDS ? structBytes(length) : WIDE_FIELD_BYTES * length, span);
    // Unlike assignment, this makes a field named `__proto__` an ordinary property.
    return Object.fromEntries(
      type.fields.map((field, index) => [field.name, convert((value as Struct)[index], field.type)]),
    );
  }
  const { items, length } = value as List;
  budget.allocateUnrooted(LIST_BYTES + SLOT_BYTES * length, span);
  // A longer array than V8 keeps flat would be slow, and not far beyond, would end the process.
  checkListLength(false, length, span);
  const copy: unknown[] = [];
  for (let index = 0; index < length; index++) copy.push(convert(items[index], type.inner));
  return copy;
}
