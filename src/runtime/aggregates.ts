// Default values and copies. The caller charges their memory beforehand, whole; the time is charged here.
import type { Span } from '../diagnostics/index.js';
import { holdsInPlace, isCopied, isPacked, sharesNothing, type Type } from '../typed/index.js';
import type { Meter } from './budget.js';
import { blankList, checkListLength, List, storageOf } from './list.js';
import { elementBytes } from './sizes.js';
import { Table } from './table.js';
import { Text } from './text.js';
import { type Struct, structOf, type Value } from './values.js';

export function structSteps(fields: number): number {
  return 1 + (fields >> 3);
}

export function defaultValue(budget: Meter, type: Type, span: Span): Value {
  switch (type.kind) {
    case 'string':
      return new Text('', 0, 0);
    case 'optional':
      return null;
    case 'array':
      return defaultList(budget, type.inner, 0, span);
    case 'fixed':
      return defaultList(budget, type.inner, type.length, span);
    case 'map':
    case 'set':
      return new Table();
    case 'tuple':
    case 'struct':
      budget.spend(structSteps(type.fields.length), span);
      return structOf(type.fields, (field) => defaultValue(budget, field.type, span));
    case 'number':
    case 'boolean':
    case 'char':
    case 'enum':
      return 0;
    // These have none, and so are never asked for.
    case 'void':
    case 'parameter':
    case 'box':
    case 'handle':
    case 'function':
    case 'borrow':
      return undefined;
  }
  return type satisfies never;
}

export function defaultList(budget: Meter, element: Type, length: number, span: Span): List {
  if (sharesNothing(element) && !isCopied(element))
    return repeated(budget, element, length, defaultValue(budget, element, span), span);
  return listOf(budget, element, length, () => defaultValue(budget, element, span), span);
}

/** A list in which every element is `value`, or a copy of it. */
export function repeated(budget: Meter, element: Type, length: number, value: Value, span: Span): List {
  if (!isPacked(element)) return listOf(budget, element, length, () => copyValue(budget, value, element, span), span);
  checkListLength(true, length, span);
  budget.spend(1, span);
  const list = blankList(storageOf(element), length);
  if (!Object.is(value, 0)) (list.items as Float64Array).fill(value as number);
  return list;
}

export function copyValue(budget: Meter, value: Value, type: Type, span: Span): Value {
  if (!holdsInPlace(type)) return value;
  switch (type.kind) {
    case 'optional':
      return value === null ? null : copyValue(budget, value, type.inner, span);
    case 'fixed':
      return copyRange(budget, value as List, type.inner, 0, type.length, span);
    case 'tuple':
    case 'struct': {
      const { fields } = type;
      budget.spend(structSteps(fields.length), span);
      const copy = (value as Struct).slice();
      for (let index = 0; index < fields.length; index++) {
        if (Array.isArray(copy[index]) || copy[index] instanceof List)
          copy[index] = copyValue(budget, copy[index], fields[index].type, span);
      }
      return copy;
    }
  }
}

export function copyRange(budget: Meter, list: List, element: Type, start: number, end: number, span: Span): List {
  const { items } = list;
  if (isCopied(element))
    return listOf(
      budget,
      element,
      end - start,
      (index) => copyValue(budget, items[start + index], element, span),
      span,
    );
  budget.work(64 + (end - start) * elementBytes(element), span);
  return new List(items.slice(start, end), end - start);
}

/** A list of what `make` gives, in the storage that suits its elements. */
export function listOf(budget: Meter, element: Type, length: number, make: (index: number) => Value, span: Span): List {
  checkListLength(isPacked(element), length, span);
  const list = blankList(storageOf(element), length);
  const { items } = list;
  for (let index = 0; index < length; index++) {
    if ((index & 3) === 0) budget.spend(1, span);
    items[index] = make(index);
  }
  return list;
}
