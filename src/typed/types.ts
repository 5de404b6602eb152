import { F64, I64, NUMBER_TYPES, type NumberType, U64 } from './numbers.js';

/** Structs are the same only if they are one object. The fields are filled in after all names are known. */
export interface StructType {
  readonly kind: 'struct';
  readonly name: string;
  readonly fields: Field[];
}

export interface Field {
  readonly name: string;
  readonly type: Type;
}

/** A type whose innermost part may also be a `Leaf`: an undecided number, or a name in a signature. */
export type TypeWith<Leaf> =
  | Leaf
  | NumberType
  | { readonly kind: 'boolean' | 'char' | 'string' | 'void' }
  | StructType
  | { readonly kind: 'optional' | 'array'; readonly inner: TypeWith<Leaf> }
  | { readonly kind: 'fixed'; readonly inner: TypeWith<Leaf>; readonly length: number }
  | { readonly kind: 'borrow'; readonly inner: TypeWith<Leaf>; readonly mutable: boolean };

export type Type = TypeWith<never>;

export const BOOLEAN: Type = { kind: 'boolean' };
export const CHAR: Type = { kind: 'char' };
export const STRING: Type = { kind: 'string' };
/** What a statement has in place of a type. No value has it, and no script can name it. */
export const VOID: Type = { kind: 'void' };

export const PREDECLARED_TYPES: ReadonlyMap<string, Type> = new Map<string, Type>([
  ...NUMBER_TYPES.map((type): [string, Type] => [type.name, type]),
  ...Object.entries({ boolean: BOOLEAN, char: CHAR, string: STRING }),
  ...Object.entries({ bool: BOOLEAN, String: STRING, str: STRING, int: I64, uint: U64, float: F64 }),
]);

export function typeName(type: Type): string {
  return nameWith<never>(type, () => '');
}

export function nameWith<Leaf extends { kind: string }>(
  written: TypeWith<Leaf>,
  nameLeaf: (leaf: Leaf) => string,
): string {
  const type = written as Type;
  switch (type.kind) {
    case 'number':
    case 'struct':
      return type.name;
    case 'boolean':
    case 'char':
    case 'string':
      return type.kind;
    case 'void':
      return 'no value';
    case 'optional':
      return `${nameWith(type.inner, nameLeaf)}?`;
    case 'array':
      return `${nameWith(type.inner, nameLeaf)}[]`;
    case 'fixed':
      return `[${nameWith(type.inner, nameLeaf)}; ${type.length}]`;
    case 'borrow':
      return `&${type.mutable ? 'mut ' : ''}${nameWith(type.inner, nameLeaf)}`;
    default:
      return nameLeaf(written as Leaf);
  }
}

/** Whether two types agree in all but what is inside them. */
export function sameOutside(a: { kind: string; length?: number; mutable?: boolean }, b: typeof a): boolean {
  if (a.kind === 'number' || a.kind === 'struct') return a === b;
  return a.kind === b.kind && a.length === b.length && a.mutable === b.mutable;
}

export function sameType(a: Type, b: Type): boolean {
  return a === b || (sameOutside(a, b) && (!('inner' in a) || sameType(a.inner, innerOf(b))));
}

export function sameTypes(a: readonly Type[], b: readonly Type[]): boolean {
  return a.length === b.length && a.every((type, index) => sameType(type, b[index]));
}

/** Whether a value of `actual` may stand for `expected` as it is. */
export function servesAs(actual: Type, expected: Type): boolean {
  if (actual.kind === 'borrow' && expected.kind === 'borrow' && actual.mutable)
    return sameType(actual.inner, expected.inner);
  return sameType(actual, expected);
}

/** The element, the content of an optional, or what is lent. */
export function innerOf(type: Type): Type {
  return 'inner' in type ? type.inner : VOID;
}

export function isInteger(type: Type): type is NumberType & { float: false } {
  return type.kind === 'number' && !type.float;
}

export function isFloat(type: Type): type is NumberType & { float: true } {
  return type.kind === 'number' && type.float;
}

export function isPrimitive(type: Type): boolean {
  return isOrdered(type) || type.kind === 'boolean';
}

export function isOrdered(type: Type): boolean {
  return type.kind === 'number' || type.kind === 'char' || type.kind === 'string';
}

export function isEquatable(type: Type): boolean {
  return isPrimitive(type.kind === 'optional' ? type.inner : type);
}

/** Whether storing a value of the type copies it. */
export function isCopied(type: Type): boolean {
  return type.kind === 'optional' ? isCopied(type.inner) : type.kind === 'struct' || type.kind === 'fixed';
}

/** Whether values of the type have places inside them. */
export function isContainer(type: Type): boolean {
  if (type.kind === 'optional') return isContainer(type.inner);
  return type.kind === 'struct' || type.kind === 'fixed' || type.kind === 'array';
}

/** Whether an array of the type keeps its elements as raw numbers. */
export function isPacked(element: Type): boolean {
  return element.kind === 'number'
    ? element.float || element.bits < 64
    : element.kind === 'boolean' || element.kind === 'char';
}

export function canCast(from: Type, to: Type): boolean {
  if (!isPrimitive(from) || !isPrimitive(to)) return false;
  return from.kind === to.kind || from.kind === 'string' || to.kind === 'string' || isInteger(from) || isInteger(to);
}

/**
 * How many levels of values a value of the type holds within itself, where a `T[]` ends the count.
 * `Infinity` for a struct that contains itself or goes deeper than `limit`.
 */
export function valueDepth(type: Type, known: Map<StructType, number>, limit: number): number {
  if (limit < 0) return Infinity;
  if (type.kind === 'optional' || type.kind === 'fixed') return 1 + valueDepth(type.inner, known, limit - 1);
  if (type.kind !== 'struct') return 0;
  let depth = known.get(type);
  if (depth === undefined) {
    known.set(type, Infinity);
    depth = 1 + type.fields.reduce((deepest, field) => Math.max(deepest, valueDepth(field.type, known, limit - 1)), 0);
    known.set(type, depth);
  }
  return depth > limit ? Infinity : depth;
}
