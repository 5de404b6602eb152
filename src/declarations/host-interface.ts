// What a host offers to scripts and asks of them.
import type { SourceText, Span } from '../diagnostics/index.js';
import { type HostFunction, matchesByName, type Node, type Signature, type Type } from '../typed/index.js';

export interface HostInterface {
  readonly types: ReadonlyMap<string, Type>;
  readonly functions: readonly Signature[];
  /** The functions that a script must have. */
  readonly expects: readonly Signature[];
  readonly constants: ReadonlyMap<string, HostConstant>;
  /** Its library, which every script can import. */
  readonly modules: ReadonlyMap<string, SourceText>;
  /** It was read with no compiler, and lacks the constants that need one. Only compiling uses those. */
  readonly lacksConstants?: boolean;
}

/** A constant or a default, with the types and the constants that it may name. */
export interface HostValue {
  readonly span: Span;
  readonly type: Type | undefined;
  readonly host: HostInterface;
}

/** Gives the value as a tree of literals, by the rules of scripts. Throws a `Failure`. */
export type WorkOut = (value: HostValue) => Node;

export interface HostConstant {
  readonly declaredAt: Span;
  /** Its value, as a tree of literals. */
  readonly literal: Node;
}

export const NO_HOST: HostInterface = {
  types: new Map(),
  functions: [],
  expects: [],
  constants: new Map(),
  modules: new Map(),
};

/** Whether a function's types are those of a signature, by their names and all that is in them. */
export function hasSignature(own: HostFunction, { name, params, result }: Signature): boolean {
  if (own.name !== name || own.params.length !== params.length) return false;
  return matchesByName([result, ...params.map(({ type }) => type)], [own.result, ...own.params]);
}
