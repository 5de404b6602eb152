import { requireStack } from '../base/index.js';
import { parseSignature } from '../declarations/index.js';
import type { Span } from '../diagnostics/index.js';
import { copyValue, type List, listOf, type Machine, reserveList, type Value } from '../runtime/index.js';
import {
  type Builder,
  I32,
  innerOf,
  isCopied,
  LETTERS,
  type Node,
  type Signature,
  STRING,
  type StructType,
  type Type,
} from '../typed/index.js';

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
  /** Only lowered forms call it. No script can spell its name, but bytecode has it for good. */
  readonly isInternal?: boolean;
  /** It is `as`, and its argument is typed as the left side of that is. */
  readonly isCast?: boolean;
  /** Runs once for each site, so that the implementation need not test types. */
  bind?(site: Site): Implementation;
  /** In place of `bind`: the nodes that a call stands for. Bytecode has those, and not the built-in. */
  expand?(build: Builder, args: Node[], result: Type, callBuiltin: CallBuiltin): Node;
  /** Present for a pick: adds the statements that find the element or the entry, with no copy of it. */
  locate?(search: Search): Located;
}

export type Read = () => Node;

export interface Search {
  readonly build: Builder;
  readonly statements: Node[];
  /** The array or the map. */
  readonly items: Read;
  /** The other arguments. */
  readonly args: readonly Node[];
  call(builtin: string, operands: Node[], result?: Type): Node;
}

export interface Located {
  /** The index or the key. */
  readonly key: Read;
  /** Absent if there is always one. */
  readonly isFound?: Read;
}

/** Makes a call of the built-in that takes exactly these operands. */
export type CallBuiltin = (build: Builder, name: string, operands: Node[], result?: Type) => Node;

export const CHANGES = { changes: true } as const;
export const QUICK = { isQuick: true } as const;
export const INTERNAL = { isInternal: true } as const;

/** What `int_div` gives. */
export const DIVISION: StructType = {
  kind: 'struct',
  name: 'div_t',
  fields: [
    { name: 'quotient', type: I32 },
    { name: 'remainder', type: I32 },
  ],
};

/** What a `catch` gets. A script's own type of this name goes first. */
export const ERROR: StructType = {
  kind: 'struct',
  name: 'Error',
  fields: [
    { name: 'message', type: STRING },
    { name: 'code', type: STRING },
  ],
};

/** The checker has made sure of the arguments, so an implementation names their types and need not cast them. */
export function builtin<A extends Value, B extends Value, C extends Value>(
  text: string,
  description: string,
  bind: (site: Site) => (machine: Machine, a: A, b: B, c: C) => Value | void,
  options?: Partial<Builtin>,
): Builtin {
  return declared(text, description, { ...options, bind: bind as Builtin['bind'] });
}

/** Its signature is read when it is first needed, as reading them all would slow every start. */
export function declared(text: string, description: string, rest: Partial<Builtin>): Builtin {
  let signature: Signature | string | undefined;
  const read = (): Signature => {
    if (!signature) requireStack();
    if (typeof (signature ??= parseSignature(text, NAMED_TYPES)) === 'string') throw new Error(`${text}: ${signature}`);
    return signature;
  };
  const [params, result] = [{ get: () => read().params }, { get: () => read().result }];
  return Object.defineProperties({ name: text.split('(')[0], description, ...rest }, { params, result }) as Builtin;
}

const NAMED_TYPES: ReadonlyMap<string, Type> = new Map(
  [DIVISION, ERROR, ...Object.values(LETTERS)].map((type) => [type.name, type]),
);

/** Copies values of a type out of a collection, and charges for that. */
export function copierOf({ copyBytes, span }: Site, type: Type): (machine: Machine, value: Value) => Value {
  if (!isCopied(type)) return (_, value) => value;
  const bytes = copyBytes(type);
  return (machine, value) => {
    machine.allocate(bytes, span);
    return copyValue(machine, value, type, span);
  };
}

/** Makes the array that a call gives, from copies of what `itemAt` gives in turn.  */
export function resultList(site: Site, machine: Machine, length: number, itemAt: (index: number) => Value): List {
  const { result, span } = site;
  const element = innerOf(result);
  reserveList(machine, element, length, site.copyBytes(element), span);
  return listOf(machine, element, length, (index) => copyValue(machine, itemAt(index), element, span), span);
}
