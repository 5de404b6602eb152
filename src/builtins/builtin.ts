import type { Span } from '../diagnostics/index.js';
import type { Machine, Value } from '../runtime/index.js';
import { I32, parseSignature, type Signature, type StructType, type Type } from '../typed/index.js';

/** One call of a built-in in a program. */
export interface Site {
  readonly span: Span;
  readonly params: readonly Type[];
  readonly result: Type;
  /** The bytes that copying a value of a type takes. */
  copyBytes(type: Type): number;
}

export type Implementation = (machine: Machine, a: Value, b: Value, c: Value) => Value;

export interface Builtin extends Signature {
  readonly description: string;
  /** It exists only when imported from `std`. */
  readonly needsImport?: boolean;
  /** Runs once for each site, so that the implementation need not test types. */
  bind(site: Site): Implementation;
}

/** What `int_div` gives. */
export const DIVISION: StructType = {
  kind: 'struct',
  name: 'div_t',
  fields: [
    { name: 'quotient', type: I32 },
    { name: 'remainder', type: I32 },
  ],
};

/** The checker has made sure of the arguments, so an implementation names their types and need not cast them. */
export function builtin<A extends Value, B extends Value, C extends Value>(
  text: string,
  description: string,
  bind: (site: Site) => (machine: Machine, a: A, b: B, c: C) => Value | void,
  options?: Pick<Builtin, 'takesFixed' | 'needsImport' | 'callsHost'>,
): Builtin {
  const signature = parseSignature(text, new Map([[DIVISION.name, DIVISION]]));
  if (typeof signature === 'string') throw new Error(`${text}: ${signature}`);
  return { ...signature, ...options, description, bind: bind as Builtin['bind'] };
}
