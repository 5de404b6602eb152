// The signatures of built-ins and host functions, and the type parameters in them.
import type { Span } from '../diagnostics/index.js';
import { isEquatable, isKey, isOrdered } from './traits.js';
import {
  isCollection,
  isFloat,
  isInteger,
  isPrimitive,
  nameWith,
  optionalOf,
  partsOf,
  type Type,
  type TypeWith,
  withParts,
} from './types.js';

export interface Named {
  readonly kind: 'named';
  readonly name: string;
}

/** A type in a signature. A name that is not predeclared is a type parameter, or for a host, a script's struct. */
export type SignatureType = TypeWith<Named>;

export interface Signature {
  readonly name: string;
  readonly params: readonly { readonly name: string; readonly type: SignatureType }[];
  readonly result: SignatureType;
  /** It changes its first argument, and may keep the others. Any other only reads them. */
  readonly changes?: boolean;
  /** It runs code of the host's, which may call back into the script. */
  readonly callsHost?: boolean;
  readonly neverReturns?: boolean;
  /** For a host function: it gives a Promise, for which the script waits. */
  readonly isAsync?: boolean;
  readonly declaredAt?: Span;
}

interface TypeParameter {
  readonly meaning: string;
  /** A call's numbers share it, and the type that is wanted of the result passes on to them. */
  readonly isNumber?: boolean;
  admits(type: Type): boolean;
}

const ANY: TypeParameter = { meaning: 'any type', admits: (type) => type.kind !== 'void' && type.kind !== 'borrow' };

/** The type parameters of built-ins. Each stands for one type throughout a signature. */
export const TYPE_PARAMETERS: Readonly<Record<string, TypeParameter>> = {
  T: ANY,
  U: ANY,
  V: ANY,
  C: {
    meaning: 'any type but an array, a map or a set',
    admits: (type) => ANY.admits(type) && !isCollection(type) && type.kind !== 'fixed',
  },
  E: { meaning: 'a type with `==`', admits: (type) => ANY.admits(type) && isEquatable(type) },
  K: { meaning: 'a type that can be a key', admits: (type) => ANY.admits(type) && isKey(type) },
  O: { meaning: 'a type with `<`', admits: isOrdered },
  P: { meaning: 'any primitive', admits: isPrimitive },
  N: { meaning: 'any number type', isNumber: true, admits: (type) => type.kind === 'number' },
  F: { meaning: '`f32` or `f64`', isNumber: true, admits: isFloat },
  I: { meaning: 'any integer type', isNumber: true, admits: isInteger },
  W: { meaning: 'any unsigned type', isNumber: true, admits: (type) => isInteger(type) && !type.signed },
};

export function signatureTypeName(formal: SignatureType): string {
  return nameWith<Named>(formal, (leaf) => leaf.name);
}

export function signatureText({ name, params, result }: Signature): string {
  const list = params.map((param) => (param.name ? `${param.name}: ` : '') + signatureTypeName(param.type)).join(', ');
  return `${name}(${list})${result.kind === 'void' ? '' : ` -> ${signatureTypeName(result)}`}`;
}

/** A function by its name and types alone: `roll(i32) -> i32`. */
export function typesText({
  name,
  params,
  result,
}: {
  name: string;
  params: readonly SignatureType[];
  result: SignatureType;
}): string {
  return signatureText({ name, params: params.map((type) => ({ name: '', type })), result });
}

export function hasPart(formal: SignatureType, kind: SignatureType['kind']): boolean {
  return formal.kind === kind || partsOf<Named>(formal).some((part) => hasPart(part, kind));
}

export function namesIn(formal: SignatureType): string[] {
  return formal.kind === 'named' ? [formal.name] : partsOf<Named>(formal).flatMap(namesIn);
}

/** What the type parameters of a built-in stand for, leaving out those that can be anything. */
export function boundsText({ params, result }: Signature): string[] {
  const names = new Set([...params.map((param) => param.type), result].flatMap(namesIn));
  return [...names].flatMap((name) =>
    TYPE_PARAMETERS[name] === ANY ? [] : `\`${name}\` is ${TYPE_PARAMETERS[name].meaning}`,
  );
}

/** The signature type with a type for each of its names. Where that makes an optional of an optional, there is one. */
export function filled<Leaf extends { kind: string }>(
  formal: SignatureType,
  typeOf: (name: string) => TypeWith<Leaf>,
): TypeWith<Leaf> {
  if (formal.kind === 'named') return typeOf(formal.name);
  const parts = partsOf<Named>(formal).map((part) => filled<Leaf>(part, typeOf));
  return formal.kind === 'optional' ? optionalOf<Leaf>(parts[0]) : withParts<Leaf>(formal, parts);
}
