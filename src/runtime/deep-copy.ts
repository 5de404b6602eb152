import type { Span } from '../diagnostics/index.js';
import { type Type, innerOf } from '../typed/index.js';
import { Box, List, reserveList } from './list.js';
import type { Machine } from './machine.js';
import { structBytes } from './sizes.js';
import { Table, newTable } from './table.js';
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
    if (own.kind === 'handle') return value;
    if (value instanceof Variant && own.kind === 'enum')
      return new Variant(value.tag, outermost(value.values, own.variants[value.tag].values) as Struct);
    if (Array.isArray(value) && 'fields' in own) {
      const struct = value.slice();
      return (within(struct, own.fields.length, (index) => own.fields[index].type), struct);
    }
    if (value instanceof List) {
      reserveList(machine, innerOf(own), value.length, 0, span);
      const list = new (value instanceof Box ? Box : List)(value.items.slice(0, value.length), value.length);
      if (Array.isArray(list.items)) within(list.items, list.length, () => innerOf(own));
      return list;
    }
    if (!(value instanceof Table)) return value;
    const table = newTable(machine, span);
    machine.allocateUnrooted(WAITING_BYTES, span);
    waiting.push(() => {
      // A key is never changed, so it can be shared.
      for (let entry = value.first; entry; entry = entry.next)
        table.add(machine, entry.key, outermost(entry.value, innerOf(own)), entry.hash, span);
    });
    return table;
  };
  return machine.filling(outermost(original, type), () => {
    for (let next; (next = waiting.pop());) next();
    machine.unrooted = unrooted;
  });
}

const WAITING_BYTES = 64;
