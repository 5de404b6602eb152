import type { Span } from '../diagnostics/index.js';
import type { Type } from '../typed/index.js';
import { Box, List, reserveList } from './list.js';
import type { Machine } from './machine.js';
import { structBytes } from './sizes.js';
import { newTable, type Table } from './table.js';
import { type Struct, type Value, Variant } from './values.js';

/** A value that shares nothing with the original that could be changed. It does not recurse. */
export function deepCopy(machine: Machine, original: Value, type: Type, span: Span): Value {
  if (typeof original !== 'object' || original === null || type.kind === 'string') return original;
  const { unrooted } = machine;
  /** Each puts copies in the place of the parts of one new value. */
  const waiting: (() => void)[] = [];
  const within = (items: Value[], count: number, typeAt: (index: number) => Type): void => {
    machine.make(structBytes(count), span);
    machine.allocateUnrooted(WAITING_BYTES, span);
    waiting.push(() => {
      for (let index = 0; index < count; index++) items[index] = outermost(items[index], typeAt(index));
    });
  };
  const outermost = (value: Value, own: Type): Value => {
    machine.spend(1, span);
    if (own.kind === 'optional') return outermost(value, own.inner);
    if (typeof value !== 'object' || value === null) return value;
    switch (own.kind) {
      case 'enum': {
        const { tag, values } = value as Variant;
        return new Variant(tag, outermost(values, own.variants[tag].values) as Struct);
      }
      case 'struct':
      case 'tuple': {
        const struct = (value as Struct).slice();
        return (within(struct, own.fields.length, (index) => own.fields[index].type), struct);
      }
      case 'array':
      case 'fixed':
      case 'box': {
        const { items, length } = value as List;
        reserveList(machine, own.inner, length, 0, span);
        const list = new (own.kind === 'box' ? Box : List)(items.slice(0, length), length);
        if (Array.isArray(list.items)) within(list.items, length, () => own.inner);
        return list;
      }
      case 'map':
      case 'set': {
        const table = newTable(machine, span);
        machine.allocateUnrooted(WAITING_BYTES, span);
        waiting.push(() => {
          // A key is never changed, so it can be shared.
          for (let entry = (value as Table).first; entry; entry = entry.next)
            table.add(machine, entry.key, outermost(entry.value, own.inner), entry.hash, span);
        });
        return table;
      }
      case 'number':
      case 'boolean':
      case 'char':
      case 'string':
      case 'handle':
      case 'function':
      case 'borrow':
      case 'parameter':
      case 'void':
        return value;
    }
  };
  return machine.filling(outermost(original, type), () => {
    for (let next; (next = waiting.pop());) next();
    machine.unrooted = unrooted;
  });
}

const WAITING_BYTES = 64;
