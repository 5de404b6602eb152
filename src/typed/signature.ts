// The signatures of built-ins and host functions.
import type { Span } from '../diagnostics/index.js';
import {
  type Default,
  mapped,
  nameWith,
  parametersIn,
  partsOf,
  type Type,
  type TypeParameter,
  type TypeWith,
} from './types.js';

export interface Named {
  readonly kind: 'named';
  readonly name: string;
}

/** A type in a signature. In a host's, a name that it has not declared stands for a script's struct or enum. */
export type SignatureType = TypeWith<Named>;

export interface Parameter {
  readonly name: string;
  readonly type: SignatureType;
  /** For a host's that has a default: its text, and where that starts. It is read once all types are known. */
  readonly written?: { readonly text: string; readonly start: number };
  readonly default?: Default;
}

export interface Signature {
  readonly name: string;
  readonly params: readonly Parameter[];
  readonly result: SignatureType;
  /** It changes its first argument, and may keep the others. Any other only reads them. */
  readonly changes?: boolean;
  /** It runs code of the host's, which may call back into the script. */
  readonly callsHost?: boolean;
  readonly neverReturns?: boolean;
  /** A task does not stop after it, as it takes little time. Snapshots may stand at any other, so this is part of their format. */
  readonly isQuick?: boolean;
  /** It shows or measures its arguments, and hands none of them on. */
  readonly onlyLooks?: boolean;
  /** Its change moves no element that is there. */
  readonly onlyAppends?: boolean;
  /** It gives a borrow: of an element, of one that a method is called on, or of the same place as its first argument. */
  readonly lends?: 'element' | 'receiver' | 'same';
  /** For a host function: it gives a Promise, for which the script waits. */
  readonly isAsync?: boolean;
  readonly declaredAt?: Span;
}

export function signatureTypeName(formal: SignatureType): string {
  return nameWith<Named>(formal, (leaf) => leaf.name);
}

export function signatureText({ name, params, result }: Signature): string {
  return `${name}(${params.map(signatureParameterText).join(', ')})${result.kind === 'void' ? '' : ` -> ${signatureTypeName(result)}`}`;
}

export function signatureParameterText({ name, type, written }: Parameter): string {
  return (name && `${name}: `) + signatureTypeName(type) + (written ? ` = ${written.text}` : '');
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

export function namesIn(formal: SignatureType): string[] {
  return formal.kind === 'named' ? [formal.name] : partsOf<Named>(formal).flatMap(namesIn);
}

export function typeParametersOf({ params, result }: Signature): TypeParameter[] {
  return [...new Set([...params.map((param) => param.type), result].flatMap((type) => parametersIn<Named>(type)))];
}

/** What the type parameters of a built-in stand for, leaving out those that can be anything. */
export function boundsText(signature: Signature): string[] {
  return typeParametersOf(signature).flatMap(({ name, bounds }) =>
    bounds.map(({ meaning }) => `\`${name}\` is ${meaning}`),
  );
}

/** A host's type with a type for each of its names. */
export function filled(formal: SignatureType, typeOf: (name: string) => Type): Type {
  return mapped<Named>(formal, (part) => (part.kind === 'named' ? typeOf(part.name) : undefined)) as Type;
}
