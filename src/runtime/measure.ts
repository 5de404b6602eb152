import type { Span } from '../diagnostics/index.js';
import { Borrow } from './borrow.js';
import type { Budget } from './budget.js';
import {
  BORROW_BYTES,
  closureBytes,
  ENTRY_BYTES,
  LIST_BYTES,
  SLOT_BYTES,
  structBytes,
  TABLE_BYTES,
  TAGS_BYTES,
  textBytes,
  VARIANT_BYTES,
} from './sizes.js';
import { Entry, Table } from './table.js';
import { Text } from './text.js';
import { Closure, type Value, Variant } from './values.js';

const isObject = (value: Value): value is Value & object => typeof value === 'object' && value !== null;

const VALUES_PER_CLOCK_CHECK = 8192;

/**
 * A collector's mark phase: the bytes of all values that `roots` lead to, each string and array counted once. It stops past `enough`.
 * Borrows and removed entries that it meets let go of whatever it would not count.
 * `mark` must differ from that of every earlier measurement of the same values.
 */
export function measure(roots: Value[][], mark: number, enough: number, budget: Budget, span: Span): number {
  const waiting = roots;
  const tables: Table[] = [];
  let bytes = 0;
  let visited = 0;
  const visit = (value: Value): void => {
    if (++visited % VALUES_PER_CLOCK_CHECK === 0) budget.checkClock(span);
    // An early return would be minified to `!(typeof value != "object" || value === null)`, which webpack miscompiles.
    if (isObject(value)) count(value);
  };
  const count = (value: Value & object): void => {
    if (Array.isArray(value)) {
      bytes += structBytes(value.length - 1);
      waiting.push(value);
      return;
    }
    if (value instanceof Entry) return void value.nearestLiving();
    if (value.mark === mark) return;
    value.mark = mark;
    if (value instanceof Text) bytes += textBytes(value.value.length) + (value.offsets?.byteLength ?? 0);
    else if (value instanceof Variant) {
      bytes += VARIANT_BYTES + structBytes(value.values.length - 1);
      waiting.push(value.values);
    } else if (value instanceof Closure) {
      bytes += closureBytes(value.captured.length);
      waiting.push(value.captured);
    } else if (value instanceof Table) {
      bytes += TABLE_BYTES + ENTRY_BYTES * value.length;
      tables.push(value);
    } else if (value instanceof Borrow) {
      bytes += BORROW_BYTES;
      waiting.push(value.lighten());
    } else {
      const { items, length, tags } = value;
      if (Array.isArray(items)) waiting.push(items);
      bytes += LIST_BYTES + (Array.isArray(items) ? SLOT_BYTES * length : items.byteLength);
      if (tags) bytes += TAGS_BYTES + (tags.listed.items as Float64Array).byteLength;
    }
  };
  while (bytes <= enough && waiting.length + tables.length > 0) {
    const values = waiting.pop();
    if (values) for (let index = 0; index < values.length; index++) visit(values[index]);
    for (let entry = values ? null : (tables.pop() as Table).first; entry; entry = entry.next) {
      visit(entry.key);
      visit(entry.value);
    }
  }
  return bytes;
}
