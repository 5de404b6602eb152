import type { Borrow } from './borrow.js';
import type { List } from './list.js';
import type { Entry, Table } from './table.js';
import type { Text } from './text.js';

/**
 * A value carries no type: the typed AST has that. A boolean is 0 or 1, a char is its code point, an optional
 * is its content or `null`, a struct or a tuple is an array of its fields, and a variant with no values is its index. * `undefined` comes only from statements, and an `Entry` only from a loop or a borrow that stands at one.
 */
export type Value =
  number | bigint | Text | List | Struct | Variant | Table | Closure | Borrow | Entry | null | undefined;

/**
 * The fields, then `null`. V8 stores an array of nothing but numbers in another way, and converts it,
 * slowly, wherever code meets both ways. The `null` keeps every struct to one.
 */
export type Struct = Value[];

/** A variant that has values. It is never changed, so it is shared freely. */
export class Variant {
  /** The last measurement that counted it. */
  mark = 0;
  /** Its hash as a key, once that is known. */
  hash = 0;

  constructor(
    readonly tag: number,
    readonly values: Struct,
  ) {}
}

/** A function as a value. Only the evaluator knows what its code is. */
export class Closure<Code = unknown> {
  /** The last measurement that counted it. */
  mark = 0;

  constructor(
    readonly code: Code,
    readonly captured: Value[],
  ) {}
}

export function tagOf(variant: Value): number {
  return typeof variant === 'number' ? variant : (variant as Variant).tag;
}

export function structOf<Field>(fields: readonly Field[], valueOf: (field: Field, index: number) => Value): Struct {
  const struct: Struct = [null];
  for (let index = 0; index < fields.length; index++) {
    struct[index] = valueOf(fields[index], index);
    struct.push(null);
  }
  // Pushing leaves room to spare, which a copy does not have.
  return struct.slice();
}

const BLANKS: Struct[] = [];

/** Each field is `undefined` until it is set. */
export function blankStruct(fields: number): Struct {
  return (BLANKS[fields] ??= [...Array.from({ length: fields }, () => undefined), null]).slice();
}
