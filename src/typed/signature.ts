// Signatures as text, such as `roll(sides: i32) -> i32`: how built-ins and host functions are declared.
import { MAX_NESTING } from '../diagnostics/index.js';
import {
  isFloat,
  isInteger,
  isOrdered,
  isPrimitive,
  nameWith,
  PREDECLARED_TYPES,
  sameOutside,
  sameType,
  type Type,
  type TypeWith,
  VOID,
} from './types.js';

/** A type in a signature. A name that is not predeclared is a type variable, or for a host, a script's struct. */
export type Pattern = TypeWith<{ readonly kind: 'named'; readonly name: string }>;

export interface Signature {
  readonly name: string;
  readonly params: readonly { readonly name: string; readonly type: Pattern }[];
  readonly result: Pattern;
  /** A `T[]` parameter takes a `[T; N]` as well. */
  readonly takesFixed?: boolean;
  /** It runs code of the host's, which may call back into the script. */
  readonly callsHost?: boolean;
}

/** The type variables of built-ins. A signature uses at most one. */
export const TYPE_VARIABLES: Readonly<Record<string, { readonly meaning: string; admits(type: Type): boolean }>> = {
  T: { meaning: 'any type', admits: (type) => type.kind !== 'void' && type.kind !== 'borrow' },
  N: { meaning: 'any number type', admits: (type) => type.kind === 'number' },
  F: { meaning: '`f32` or `f64`', admits: isFloat },
  U: { meaning: 'any unsigned type', admits: (type) => isInteger(type) && !type.signed },
  P: { meaning: 'a number type, `char` or `string`', admits: isOrdered },
  V: { meaning: 'any primitive', admits: isPrimitive },
};

/** The signature that `text` spells, or the reason why it spells none. */
export function parseSignature(text: string, structs: ReadonlyMap<string, Type> = new Map()): Signature | string {
  // Not `\p{L}`, which would slow every start: the built-ins are read with this.
  const tokens = text.normalize().match(/[A-Za-z_\xAA-\uFFFF][\w\xAA-\uFFFF]*(?:::\w+)?|\d+|->|\S/g) ?? [];
  let at = 0;
  let complaint: string | undefined;
  const accept = (token: string): boolean => tokens[at] === token && ++at > 0;
  const expect = (pattern: RegExp, wanted: string): string => {
    if (pattern.test(tokens[at] ?? '')) return tokens[at++];
    complaint ??= `expected ${wanted} ${at < tokens.length ? `at \`${tokens[at]}\`` : 'at the end'}`;
    return '';
  };
  const name = (wanted: string): string => expect(/^[A-Za-z_\xAA-\uFFFF]/, wanted);

  function type(depth: number): Pattern {
    if (depth > MAX_NESTING) complaint ??= 'a type is nested too deeply';
    if (complaint) return VOID;
    if (accept('&')) return { kind: 'borrow', mutable: accept('mut'), inner: type(depth + 1) };
    let inner = accept('[') ? bracketed(type(depth + 1)) : named(name('a type'));
    while (tokens[at] === '?' || tokens[at] === '[') {
      const kind = tokens[at++] === '?' ? 'optional' : 'array';
      if (kind === 'array') expect(/^]$/, '`]`');
      else if (inner.kind === 'optional') complaint ??= 'an optional cannot hold an optional';
      inner = { kind, inner };
    }
    return inner;
  }
  function named(word: string): Pattern {
    return PREDECLARED_TYPES.get(word) ?? structs.get(word) ?? { kind: 'named', name: word };
  }
  function bracketed(inner: Pattern): Pattern {
    const length = accept(';') ? Number(expect(/^\d/, 'a length')) : undefined;
    expect(/^]$/, '`]`');
    return length === undefined ? { kind: 'array', inner } : { kind: 'fixed', inner, length };
  }

  const signature = { name: name('a name'), params: [] as Signature['params'][number][], result: VOID as Pattern };
  expect(/^\($/, '`(`');
  while (!complaint && !accept(')')) {
    const param = name('a parameter');
    expect(/^:$/, `\`:\` and the type of \`${param}\``);
    signature.params.push({ name: param, type: type(0) });
    if (tokens[at] !== ')') expect(/^,$/, '`,` or `)`');
  }
  if (accept('->')) signature.result = type(0);
  expect(/^$/, '`->` or the end');
  return complaint ?? signature;
}

export function patternName(pattern: Pattern): string {
  return nameWith<Extract<Pattern, { kind: 'named' }>>(pattern, (leaf) => leaf.name);
}

export function signatureText({ name, params, result }: Signature): string {
  const list = params.map((param) => (param.name ? `${param.name}: ` : '') + patternName(param.type)).join(', ');
  return `${name}(${list})${result.kind === 'void' ? '' : ` -> ${patternName(result)}`}`;
}

/** A function by its name and types alone: `roll(i32) -> i32`. */
export function typesText({
  name,
  params,
  result,
}: {
  name: string;
  params: readonly Pattern[];
  result: Pattern;
}): string {
  return signatureText({ name, params: params.map((type) => ({ name: '', type })), result });
}

/** The name at the heart of a pattern, if it has one. */
export function nameIn(pattern: Pattern): string | undefined {
  return pattern.kind === 'named' ? pattern.name : 'inner' in pattern ? nameIn(pattern.inner) : undefined;
}

/** The type variable that a built-in uses, if it has one. */
export function typeVariableOf({ params, result }: Signature): string | undefined {
  return [...params.map((param) => param.type), result].map(nameIn).find((name) => name !== undefined);
}

/** The pattern with `leaf` in place of its name. */
export function filled<Leaf>(pattern: Pattern, leaf: TypeWith<Leaf>): TypeWith<Leaf> {
  if (pattern.kind === 'named') return leaf;
  return 'inner' in pattern ? { ...pattern, inner: filled(pattern.inner, leaf) } : pattern;
}

/** Whether a built-in can be called with exactly these types. */
export function instantiates(signature: Signature, params: readonly Type[], result: Type): boolean {
  let bound: Type | undefined;
  const matches = (pattern: Pattern, type: Type): boolean => {
    if (pattern.kind === 'named') return TYPE_VARIABLES[pattern.name].admits(type) && sameType((bound ??= type), type);
    // A file has its own copy of a built-in's struct.
    if (pattern.kind === 'struct' && type.kind === 'struct') {
      return (
        pattern.fields.length === type.fields.length &&
        pattern.fields.every((field, index) => sameType(field.type, type.fields[index].type))
      );
    }
    const isLenient =
      (signature.takesFixed && pattern.kind === 'array' && type.kind === 'fixed') ||
      (pattern.kind === 'borrow' && type.kind === 'borrow' && type.mutable);
    return (
      (isLenient || sameOutside(pattern, type)) &&
      (!('inner' in pattern && 'inner' in type) || matches(pattern.inner, type.inner))
    );
  };
  return (
    params.length === signature.params.length &&
    signature.params.every((param, index) => matches(param.type, params[index])) &&
    matches(signature.result, result)
  );
}
