// Matching types against a signature. The verifier and the linker differ only in what a name may stand for.
import { remembered } from '../base/index.js';
import { canStandFor } from './bounds.js';
import type { Signature, SignatureType } from './signature.js';
import { contentsOf } from './traits.js';
import {
  type DeclaredType,
  isDeclaredType,
  optionalOf,
  sameOutside,
  sameType,
  type Type,
  type TypeWith,
} from './types.js';

/** Settles whether a part of a signature takes a type, or gives `undefined` to have their parts compared. */
type Judge = (formal: SignatureType, type: Type) => boolean | undefined;

/**
 * Goes through the pairs from left to right. Declared types match by their names and all that is in them, as a file
 * has its own of each. It does not recurse, as a file can chain thousands.
 */
export function matches(formals: readonly SignatureType[], types: readonly Type[], judge: Judge): boolean {
  const waiting: [SignatureType, Type][] = [];
  const add = (own: readonly SignatureType[], others: readonly Type[]): void => {
    for (let index = own.length - 1; index >= 0; index--) waiting.push([own[index], others[index]]);
  };
  let seen: Map<Type, Set<SignatureType>> | undefined;
  add(formals, types);
  for (let pair; (pair = waiting.pop());) {
    const [formal, type] = pair;
    const verdict = judge(formal, type);
    if (verdict === false) return false;
    if (verdict || formal === type) continue;
    if (isDeclaredType(formal) && isDeclaredType(type)) {
      const met = remembered((seen ??= new Map()), type, () => new Set());
      if (met.has(formal)) continue;
      met.add(formal);
      if (outlineOf(formal) !== outlineOf(type)) return false;
    } else if (!sameOutside(formal, type)) return false;
    add(contentsOf(formal as Type), contentsOf(type));
  }
  return true;
}

/** All of a declaration but the types in it. */
function outlineOf(type: DeclaredType): string {
  const fields = type.kind === 'struct' ? type.fields.map(({ name }) => name) : [];
  return JSON.stringify([type.kind, type.name, fields, type.kind === 'enum' && type.variants.map(({ form }) => form)]);
}

/** A built-in's parameter, for an argument: what it only reads may also be a `[T; N]`, or be lent as `&mut`. */
export function parameterFor(
  signature: Signature,
  index: number,
  given: TypeWith<{ kind: string }> | undefined,
): SignatureType {
  const { type: formal } = signature.params[index];
  const type = given as Type | undefined;
  if (formal.kind === 'borrow' && type?.kind === 'borrow')
    return { ...formal, mutable: formal.mutable || type.mutable };
  return signature.changes && index === 0 ? formal : withLengths(formal, type);
}

function withLengths(formal: SignatureType, type: Type | undefined): SignatureType {
  if (formal.kind !== 'array' || (type?.kind !== 'fixed' && type?.kind !== 'array')) return formal;
  const inner = withLengths(formal.inner, type.inner);
  return type.kind === 'array' && inner === formal.inner ? formal : { ...type, inner };
}

/** Whether a built-in can be called with exactly these types. */
export function instantiates(signature: Signature, params: readonly Type[], result: Type): boolean {
  if (params.length !== signature.params.length) return false;
  const bound = new Map<SignatureType, Type>();
  const formals = params.map((type, index) => parameterFor(signature, index, type));
  return matches([...formals, signature.result], [...params, result], (formal, type) => {
    if (formal.kind === 'parameter')
      return (
        canStandFor(formal, type) &&
        sameType(
          remembered(bound, formal, () => type),
          type,
        )
      );
    const content = formal.kind === 'optional' && bound.get(formal.inner);
    return content ? sameType(optionalOf(content), type) : undefined;
  });
}

/** For a host's signatures, in which a name stands for any struct or enum of that name. */
export function matchesByName(formals: readonly SignatureType[], types: readonly Type[]): boolean {
  return matches(formals, types, (formal, type) =>
    formal.kind === 'named' ? (type.kind === 'struct' || type.kind === 'enum') && type.name === formal.name : undefined,
  );
}
