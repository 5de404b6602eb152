import { grouped } from '../base/index.js';
import { quoted, type Span } from '../diagnostics/index.js';
import type { Type } from '../typed/index.js';
import type { Borrow } from './borrow.js';
import type { List } from './list.js';
import type { Machine } from './machine.js';
import { scalarText } from './number-text.js';
import type { Text } from './text.js';
import type { Struct, Value } from './values.js';

const MOST_ITEMS = 100;
const MOST_DEPTH = 8;

/** A value as it would be written in Reid, cut short at about `room` characters, and where it is deep or cyclic. */
export function showValue(machine: Machine, root: Value, rootType: Type, span: Span, room = 1000): string {
  const open = new Set<Value>();
  const spent = (text: string): string => {
    room -= text.length + 2;
    return text;
  };
  const items = (owner: Value, count: number, item: (index: number) => string): string => {
    if (count > 0 && (open.has(owner) || open.size >= MOST_DEPTH)) return '…';
    open.add(owner);
    const shown: string[] = [];
    while (shown.length < Math.min(count, MOST_ITEMS) && room > 0) shown.push(item(shown.length));
    open.delete(owner);
    return [...shown, ...(shown.length < count ? [`… ${grouped(count - shown.length)} more`] : [])].join(', ');
  };
  const show = (value: Value, type: Type): string => {
    switch (type.kind) {
      case 'string':
        return spent(quoted((value as Text).value, Math.max(room, 20)));
      case 'char':
        return spent(quoted(scalarText(value, type), 2, "'"));
      case 'optional':
        return value === null ? spent('empty') : spent('some ') + show(value, type.inner);
      case 'borrow':
        return spent(type.mutable ? '&mut ' : '&') + show((value as Borrow).read(machine, span), type.inner);
      case 'array':
      case 'fixed':
        return `${spent('[')}${items(value, (value as List).length, (index) => show((value as List).items[index], type.inner))}]`;
      case 'struct': {
        const field = (index: number): string =>
          spent(`${type.fields[index].name}: `) + show((value as Struct)[index], type.fields[index].type);
        return (
          spent(type.name) + (type.fields.length === 0 ? ' {}' : ` { ${items(value, type.fields.length, field)} }`)
        );
      }
      default:
        return spent(scalarText(value, type));
    }
  };
  return show(root, rootType);
}
