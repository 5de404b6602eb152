import { excerpt, type Span } from '../diagnostics/index.js';
import type { FunctionDef, Node } from './nodes.js';
import { F64, I64, NUMBER_TYPES, type NumberType, U64 } from './numbers.js';

/** Structs are the same only if they are one object. The fields are filled in after all names are known. */
export interface StructType extends Applied {
  readonly kind: 'struct';
  readonly name: string;
  readonly fields: Field[];
  /** The host declares it. */
  readonly isHosts?: boolean;
  readonly declaredAt?: Span;
}

export interface Field<Leaf = never> {
  /** For editors. Nothing that is loaded from bytecode has one. */
  readonly declaredAt?: Span;
  readonly name: string;
  readonly type: TypeWith<Leaf>;
  /** Only within the checker. */
  readonly default?: Default;
}

/** The declared default of a field or a parameter. */
export interface Default {
  /** For one of the host's: its value, as a tree of literals. */
  readonly literal?: Node;
  /** It gives the value anew, and has the type parameters that exist where it is written. */
  readonly definition: FunctionDef;
  readonly span: Span;
}

/** Like a struct, it is the same only as itself. */
export interface EnumType extends Applied {
  readonly kind: 'enum';
  readonly name: string;
  readonly variants: VariantType[];
  readonly declaredAt?: Span;
  readonly isHosts?: boolean;
}

/** An object of the host's, of which a script knows only which one it is. */
export interface HandleType {
  readonly kind: 'handle';
  readonly name: string;
  readonly declaredAt?: Span;
}

/** What a struct or an enum has if it is a generic one, or one of its instances. */
interface Applied {
  readonly generic?: GenericType;
  readonly typeArguments?: readonly Type[];
}

export interface GenericType {
  readonly parameters: readonly TypeParameter[];
  /** The same object for the same arguments, unless some part of those is still being inferred. */
  apply(typeArguments: readonly Type[]): StructType | EnumType;
}

/** Only signatures and the checker have these: a program that runs has an instance of each generic function in its place. */
export interface TypeParameter {
  readonly kind: 'parameter';
  readonly name: string;
  readonly bounds: readonly Bound[];
  readonly declaredAt?: Span;
}

export interface Bound {
  /** Present if a script can write it. */
  readonly name?: 'Eq' | 'Ord' | 'Key' | 'Number';
  readonly meaning: string;
  readonly isNumber?: boolean;
  /** Where a script has written it. */
  readonly span?: Span;
  admits(type: Type): boolean;
}

/** The types that are the same only as themselves. */
export type DeclaredType = StructType | EnumType | HandleType;

export function isDeclaredType(type: { kind: string }): type is DeclaredType {
  return type.kind === 'struct' || type.kind === 'enum' || type.kind === 'handle';
}

export const VARIANT_FORMS = ['plain', 'positional', 'named'] as const;

/** A variant's values are a struct of its name. */
export interface VariantType {
  readonly form: (typeof VARIANT_FORMS)[number];
  readonly values: StructType;
}

type Simple<Kind> = Kind extends string ? { readonly kind: Kind } : never;

/** A type whose innermost parts may also be a `Leaf`: an undecided number, or a name in a signature. */
export type TypeWith<Leaf> =
  | Leaf
  | NumberType
  | Simple<'boolean' | 'char' | 'string' | 'void'>
  | StructType
  | EnumType
  | HandleType
  | TypeParameter
  | { readonly kind: 'optional'; readonly inner: TypeWith<Leaf> }
  | { readonly kind: 'array' | 'box' | 'set'; readonly inner: TypeWith<Leaf> }
  | { readonly kind: 'fixed'; readonly inner: TypeWith<Leaf>; readonly length: number }
  | { readonly kind: 'borrow'; readonly inner: TypeWith<Leaf>; readonly mutable: boolean }
  | { readonly kind: 'map'; readonly key: TypeWith<Leaf>; readonly inner: TypeWith<Leaf> }
  | { readonly kind: 'function'; readonly params: readonly TypeWith<Leaf>[]; readonly result: TypeWith<Leaf> }
  /** A struct whose fields are named by their positions, and that is the same as any other with those types. */
  | { readonly kind: 'tuple'; readonly fields: readonly Field<Leaf>[] };

export type Type = TypeWith<never>;
export type RecordType = Extract<Type, { fields: unknown }>;

export type FunctionType = Extract<Type, { kind: 'function' }>;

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

export function tupleOf<Leaf = never>(parts: readonly TypeWith<Leaf>[]): Extract<TypeWith<Leaf>, { kind: 'tuple' }> {
  const tuple = { kind: 'tuple', fields: parts.map((type, index) => ({ name: String(index), type })) };
  return tuple as Extract<TypeWith<Leaf>, { kind: 'tuple' }>;
}

/** An optional of the type, or the type itself if it is one. */
export function optionalOf<Leaf extends { kind: string } = never>(type: TypeWith<Leaf>): TypeWith<Leaf> {
  return type.kind === 'optional' ? type : { kind: 'optional', inner: type };
}

const NO_PARTS: readonly never[] = [];

/** The types that a type is written with. A struct or an enum is written with its name and its type arguments. */
export function partsOf<Leaf>(written: TypeWith<Leaf>): readonly TypeWith<Leaf>[] {
  const type = written as Type;
  if (type.kind === 'tuple') return type.fields.map((field) => field.type);
  if (type.kind === 'map') return [type.key, type.inner];
  if (type.kind === 'function') return [...type.params, type.result];
  if (type.kind === 'struct' || type.kind === 'enum') return type.typeArguments ?? NO_PARTS;
  if ('inner' in type) return [type.inner];
  type.kind satisfies 'number' | 'boolean' | 'char' | 'string' | 'void' | 'handle' | 'parameter';
  return NO_PARTS;
}

/** Whether the type, or any that it is written with, passes a test. */
export function hasPart<Leaf>(written: TypeWith<Leaf>, test: (part: TypeWith<Leaf>) => boolean): boolean {
  return test(written) || partsOf<Leaf>(written).some((part) => hasPart<Leaf>(part, test));
}

/** The same kind of type, with other parts. Where that would make an optional of an optional, there is one. */
export function withParts<Leaf>(written: TypeWith<unknown>, parts: readonly TypeWith<Leaf>[]): TypeWith<Leaf> {
  const type = written as Type;
  if (type.kind === 'tuple') return tupleOf<Leaf>(parts);
  if (type.kind === 'function')
    return { kind: 'function', params: parts.slice(0, -1), result: parts[parts.length - 1] };
  if (type.kind === 'map') return { kind: 'map', key: parts[0], inner: parts[1] };
  if (type.kind === 'struct' || type.kind === 'enum') return type.generic?.apply(parts as Type[]) ?? type;
  if (type.kind === 'optional') return optionalOf(parts[0] as Type);
  return 'inner' in type ? ({ ...type, inner: parts[0] } as TypeWith<Leaf>) : type;
}

/** The type with some of its parts replaced by what `change` gives for them. What has no such part is not made again. */
export function mapped<Leaf>(
  type: TypeWith<Leaf>,
  change: (part: TypeWith<Leaf>) => TypeWith<Leaf> | undefined,
): TypeWith<Leaf> {
  const changed = change(type);
  if (changed) return changed;
  const written = partsOf<Leaf>(type);
  if (written.length === 0) return type;
  const parts = written.map((part) => mapped<Leaf>(part, change));
  return parts.every((part, index) => part === written[index]) ? type : withParts<Leaf>(type, parts);
}

/** The type with an argument in the place of each of the parameters. */
export function substituted<Leaf = never>(
  type: TypeWith<Leaf>,
  parameters: readonly TypeParameter[],
  typeArguments: readonly TypeWith<Leaf>[],
): TypeWith<Leaf> {
  return mapped<Leaf>(type, (part) =>
    (part as Type).kind === 'parameter' ? typeArguments[parameters.indexOf(part as TypeParameter)] : undefined,
  );
}

export function parametersIn<Leaf>(type: TypeWith<Leaf>): TypeParameter[] {
  return (type as Type).kind === 'parameter'
    ? [type as TypeParameter]
    : partsOf<Leaf>(type).flatMap(parametersIn<Leaf>);
}

export function hasBound({ bounds }: TypeParameter, ...names: Bound['name'][]): boolean {
  return bounds.some(({ name }) => names.includes(name));
}

/** How many parts a type has when it is written out, and how deep they go. */
export interface Extent {
  readonly size: number;
  readonly depth: number;
}

export function extentOf<Leaf>(type: TypeWith<Leaf>): Extent {
  const extent = { size: 1, depth: 0 };
  for (const part of partsOf<Leaf>(type)) {
    const { size, depth } = extentOf<Leaf>(part);
    extent.size += size;
    extent.depth = Math.max(extent.depth, depth + 1);
  }
  return extent;
}

/** In a REPL: the types whose names now mean others, each with the number of its entry. A generic one is there by its `generic`. */
export const OLDER_TYPES = new WeakMap<object, number>();

/** What goes after a type's name, so that it is not taken for the one that has the name now. */
export function ageMarkOf(type: Type): string {
  const entry = OLDER_TYPES.get(('generic' in type && type.generic) || type);
  return entry === undefined ? '' : `#${entry}`;
}

export function typeName(type: Type): string {
  return nameWith<never>(type, () => '');
}

export function nameWith<Leaf extends { kind: string }>(
  written: TypeWith<Leaf>,
  nameLeaf: (leaf: Leaf) => string,
): string {
  const type = written as Type;
  const names = partsOf<Leaf>(written).map((part) => nameWith(part, nameLeaf));
  // A suffix after a function type would belong to its result.
  const isEnclosed =
    (type.kind === 'optional' || type.kind === 'array' || type.kind === 'box') && type.inner.kind === 'function';
  const first = isEnclosed ? `(${names[0]})` : names[0];
  switch (type.kind) {
    case 'number':
    case 'handle':
    case 'parameter':
      return type.name;
    case 'struct':
    case 'enum':
      return type.name + ageMarkOf(type) + (names.length > 0 ? `<${names.join(', ')}>` : '');
    case 'boolean':
    case 'char':
    case 'string':
      return type.kind;
    case 'void':
      return 'no value';
    case 'optional':
      return `${first}?`;
    case 'array':
      return `${first}[]`;
    case 'fixed':
      return `[${first}; ${type.length}]`;
    case 'borrow':
      return `&${type.mutable ? 'mut ' : ''}${first}`;
    case 'box':
      return type.inner.kind === 'optional' || type.inner.kind === 'array' ? `@(${first})` : `@${first}`;
    case 'set':
      return `Set<${first}>`;
    case 'map':
      return `Map<${names.join(', ')}>`;
    case 'tuple':
      return `(${names.join(', ')})`;
    case 'function':
      return `fn(${names.slice(0, -1).join(', ')})${type.result.kind === 'void' ? '' : ` -> ${names.at(-1)}`}`;
  }
  void (type satisfies never);
  return nameLeaf(written as Leaf);
}

/** Whether two types agree in all but their parts. */
export function sameOutside(
  a: Pick<Applied, 'generic'> & {
    kind: string;
    length?: number;
    mutable?: boolean;
    fields?: readonly unknown[];
    params?: readonly unknown[];
  },
  b: typeof a,
): boolean {
  if (a.kind === 'struct' || a.kind === 'enum') return (a.generic ?? a) === (b.generic ?? b);
  if (a.kind === 'number' || a.kind === 'handle' || a.kind === 'parameter') return a === b;
  return (
    a.kind === b.kind &&
    a.length === b.length &&
    a.mutable === b.mutable &&
    (a.fields ?? a.params)?.length === (b.fields ?? b.params)?.length
  );
}

export function sameType(a: Type, b: Type): boolean {
  return a === b || (sameOutside(a, b) && sameTypes(partsOf<never>(a), partsOf<never>(b)));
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

/** The element, the content of an optional or a box, a map's value, a set's key, or what is lent. */
export function innerOf(type: Type): Type {
  return 'inner' in type ? type.inner : VOID;
}

/** The type of the keys of a map or a set. */
export function keyOf(type: Type): Type {
  return type.kind === 'map' ? type.key : innerOf(type);
}

/** What a `for` gets on each pass, if it can walk the type. */
export function itemOf<Leaf extends { kind: string } = never>(written: TypeWith<Leaf>): TypeWith<Leaf> | undefined {
  const type = written as Type;
  if (type.kind === 'map') return tupleOf([type.key, type.inner]);
  if (type.kind === 'array' || type.kind === 'fixed' || type.kind === 'set') return type.inner;
  return type.kind === 'string' ? CHAR : undefined;
}

export function isInteger(type: Type): type is NumberType & { float: false } {
  return type.kind === 'number' && !type.float;
}

export function isFloat(type: Type): type is NumberType & { float: true } {
  return type.kind === 'number' && type.float;
}

export function isNumber(type: { kind: string }): boolean {
  return type.kind === 'number' || (type.kind === 'parameter' && hasBound(type as TypeParameter, 'Number'));
}

/** The family of each kind of type. A value of one that is `in place` has what it holds within it, and does not share that. */
const FAMILIES: Readonly<Record<string, string | undefined>> = {
  number: 'primitive',
  boolean: 'primitive',
  char: 'primitive',
  string: 'primitive',
  array: 'collection',
  map: 'collection',
  set: 'collection',
  struct: 'in place',
  tuple: 'in place',
  optional: 'in place',
  fixed: 'in place',
  enum: 'other',
  box: 'other',
  handle: 'other',
  function: 'other',
  borrow: 'other',
  parameter: 'other',
  void: 'other',
} satisfies Record<Type['kind'], 'primitive' | 'collection' | 'in place' | 'other'>;

export function isPrimitive(type: { kind: string }): boolean {
  return FAMILIES[type.kind] === 'primitive' || isNumber(type);
}

/** An array that can grow, a map or a set. */
export function isCollection({ kind }: { kind: string }): boolean {
  return FAMILIES[kind] === 'collection';
}

export function holdsInPlace(type: Type): type is RecordType | (Type & { kind: 'optional' | 'fixed' }) {
  return FAMILIES[type.kind] === 'in place';
}

/** Whether storing a value of the type copies it, or in a generic function, may. */
export function isCopied(type: Type): boolean {
  if (type.kind === 'parameter') return !isNumber(type);
  return type.kind === 'optional' ? isCopied(type.inner) : holdsInPlace(type);
}

/** Whether an array of the type keeps its elements as raw numbers. */
export function isPacked(element: Type): boolean {
  return element.kind === 'number'
    ? element.float || element.bits < 64
    : element.kind === 'boolean' || element.kind === 'char';
}

export function canCast(from: Type, to: Type): boolean {
  if (!isPrimitive(from) || !isPrimitive(to)) return false;
  if (from.kind === to.kind || (isNumber(from) && isNumber(to))) return true;
  return from.kind === 'string' || to.kind === 'string' || isInteger(from) || isInteger(to);
}

/** The types whose values are within a value of the type, and are copied with it. */
export function heldIn(type: Type): readonly Type[] {
  if (type.kind === 'optional' || type.kind === 'fixed') return [type.inner];
  return 'fields' in type ? type.fields.map((field) => field.type) : NO_PARTS;
}

/**
 * How many levels of values a value of the type holds within itself, where anything shared ends the count.
 * `Infinity` for a struct that contains itself or goes deeper than `limit`.
 */
export function valueDepth(type: Type, known: Map<StructType, number>, limit: number): number {
  if (limit < 0) return Infinity;
  if (!holdsInPlace(type)) return 0;
  let depth = type.kind === 'struct' ? known.get(type) : undefined;
  if (depth === undefined) {
    if (type.kind === 'struct') known.set(type, Infinity);
    depth = 1 + heldIn(type).reduce((deepest, part) => Math.max(deepest, valueDepth(part, known, limit - 1)), 0);
    if (type.kind === 'struct') known.set(type, depth);
  }
  return depth > limit ? Infinity : depth;
}

/** A variant as it is declared. */
export function variantText({ form, values: { name, fields } }: VariantType, nameOf = typeName): string {
  if (form === 'plain') return name;
  if (form === 'positional') return `${name}(${fields.map((field) => nameOf(field.type)).join(', ')})`;
  return `${name} { ${fields.map((field) => `${field.name}: ${nameOf(field.type)}${field.default ? ` = ${excerpt(field.default.span)}` : ''}`).join(', ')} }`;
}

export function declarationText(type: DeclaredType, nameOf = typeName, typeParameters = ''): string {
  if (type.kind === 'handle') return `handle ${type.name}`;
  const name = type.name + typeParameters;
  if (type.kind === 'struct')
    return `struct ${variantText({ form: 'named', values: { kind: 'struct', name, fields: type.fields } }, nameOf)}`;
  return `enum ${name} { ${type.variants.map((variant) => variantText(variant, nameOf)).join(', ')} }`;
}
