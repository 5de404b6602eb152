import { fail } from '../diagnostics/problem.js';
import type { Span } from '../diagnostics/source.js';
import type { Budget } from '../runtime/budget.js';
import type { List } from '../runtime/list.js';
import { LIST_BYTES, SLOT_BYTES, structBytes, textBytes } from '../runtime/sizes.js';
import { Tally } from '../runtime/tally.js';
import { flat, type Text } from '../runtime/text.js';
import type { Struct, Value } from '../runtime/values.js';
import type { Type } from '../typed/types.js';

/** Arrays and structs within one another in a value that crosses. A cyclic value is stopped by this too. */
export const MAX_CROSSING_DEPTH = 500;

/** A script's value as a plain tree of JavaScript values. What is shared is copied, and charged, each time. */
export function toHost(budget: Budget, value: Value, type: Type, span: Span, tally?: Tally, depth = 0): unknown {
  switch (type.kind) {
    case 'number':
      return type.bits === 64 && !type.float ? BigInt(value as number) : value;
    case 'boolean':
      return value !== 0;
    case 'char':
      return String.fromCodePoint(value as number);
    case 'string':
      tally?.add(textBytes((value as Text).value.length));
      return flat(budget, value as Text, span);
    case 'optional':
      return value === null ? null : toHost(budget, value, type.inner, span, tally, depth);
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
  const total = tally ?? new Tally(budget, span);
  const convert = (part: Value, partType: Type): unknown => {
    budget.spend(1, span);
    return toHost(budget, part, partType, span, total, depth + 1);
  };
  if (type.kind === 'struct') {
    total.add(structBytes(type.fields.length));
    // Unlike assignment, this makes a field named `__proto__` an ordinary property.
    return Object.fromEntries(
      type.fields.map((field, index) => [field.name, convert((value as Struct)[index], field.type)]),
    );
  }
  const { items, length } = value as List;
  total.add(LIST_BYTES + SLOT_BYTES * length);
  const copy: unknown[] = [];
  for (let index = 0; index < length; index++) copy.push(convert(items[index], type.inner));
  return copy;
}
