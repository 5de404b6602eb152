import type { Borrow } from './borrow.js';
import type { List } from './list.js';
import type { Text } from './text.js';

/**
 * A value carries no type: the typed AST has that. A boolean is 0 or 1, a char is its code point, an optional
 * is its content or `null`, and a struct is an array of its fields. `undefined` comes only from statements.
 */
export type Value = number | bigint | Text | List | Struct | Borrow | null | undefined;

export type Struct = Value[];
