// Matching types against a signature. The verifier and the linker differ only in what a name may stand for.
import { remembered } from '../base/index.js';
import { canStandFor } from './bounds.js';
import type { Signature, SignatureType } from './signature.js';
import { contentsOf } from './capabilities.js';
import {
  type DeclaredType,
  type EnumType,
  isDeclaredType,
  optionalOf,
  sameOutside,
  sameType,
  type StructType,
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
      if (formal.kind !== 'handle' && type.kind !== 'handle' && formal.isHosts && type.isHosts) {
        const pairs = grownFrom(formal, type);
        if (!pairs) return false;
        for (const each of pairs) waiting.push(each);
        continue;
      }
      if (outlineOf(formal) !== outlineOf(type)) return false;
    } else if (!sameOutside(formal, type)) return false;
    add(contentsOf(formal as Type), contentsOf(type));
  }
  return true;
}

/**
 * A host may add a variant, or a field that has a default, and put either in another order. If that is all that it has
 * done since `old`, this gives the types in each that must match in turn.
 */
function grownFrom(current: StructType | EnumType, old: StructType | EnumType): [Type, Type][] | undefined {
  if (current.name !== old.name) return undefined;
  if (current.kind === 'struct' && old.kind === 'struct') {
    const lacking = new Map(current.fields.map((field) => [field.name, field]));
    const pairs: [Type, Type][] = [];
    for (const { name, type } of old.fields) {
      const field = lacking.get(name);
      if (!field) return undefined;
      lacking.delete(name);
      pairs.push([field.type, type]);
    }
    return [...lacking.values()].every((field) => field.default) ? pairs : undefined;
  }
  if (current.kind !== 'enum' || old.kind !== 'enum') return undefined;
  const variants = new Map(current.variants.map((variant) => [variant.values.name, variant]));
  const pairs = old.variants.map(({ form, values }) => {
    const variant = variants.get(values.name);
    variants.delete(values.name);
    return variant?.form === form ? grownFrom(variant.values, values) : undefined;
  });
  return pairs.every((each) => each !== undefined) ? pairs.flat() : undefined;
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
