import type { Borrow } from './borrow.js';
import type { List } from './list.js';
import type { Text } from './text.js';

/**
 * A value carries no type: the typed AST has that. A boolean is 0 or 1, a char is its code point, an optional
 * is its content or `null`, and a struct is an array of its fields. `undefined` comes only from statements.
 */
export type Value = number | bigint | Text | List | Struct | Borrow | null | undefined;

/**
 * The fields, then `null`. V8 stores an array of nothing but numbers in another way, and converts it,
 * slowly, wherever code meets both ways. The `null` keeps every struct to one.
 */
export type Struct = Value[];

export function structOf<Field>(fields: readonly Field[], valueOf: (field: Field, index: number) => Value): Struct {
  const struct: Struct = [null];
  for (let index = 0; index < fields.length; index++) {
    struct[index] = valueOf(fields[index], index);
    struct.push(null);
  }
  // Pushing leaves room to spare, which a copy does not have.
  return struct.slice();
}
