// What a type parameter may stand for: the bounds that scripts write, and the letters of the built-ins.
import { isData, isEquatable, isKey, isOrdered } from './capabilities.js';
import {
  type Bound,
  isCollection,
  isFloat,
  isInteger,
  isNumber,
  isPrimitive,
  type Type,
  type TypeParameter,
} from './types.js';

export const BOUNDS = {
  Eq: { name: 'Eq', meaning: 'a type with `==`', admits: isEquatable },
  Ord: { name: 'Ord', meaning: 'a type with `<`', admits: isOrdered },
  Key: { name: 'Key', meaning: 'a type that can be a key', admits: isKey },
  Number: { name: 'Number', meaning: 'any number type', isNumber: true, admits: isNumber },
} as const satisfies Record<string, Bound>;

const LETTER_BOUNDS: Record<string, Bound[]> = {
  T: [],
  U: [],
  V: [],
  C: [
    {
      meaning: 'any type but an array, a map or a set',
      admits: (type) => !isCollection(type) && type.kind !== 'fixed',
    },
  ],
  E: [BOUNDS.Eq],
  K: [BOUNDS.Key],
  O: [BOUNDS.Ord],
  J: [{ meaning: 'a type with no function and no handle in it', admits: isData }],
  P: [{ meaning: 'any primitive', admits: isPrimitive }],
  N: [BOUNDS.Number],
  F: [{ meaning: '`f32` or `f64`', isNumber: true, admits: isFloat }],
  I: [{ meaning: 'any integer type', isNumber: true, admits: isInteger }],
  W: [{ meaning: 'any unsigned type', isNumber: true, admits: (type) => isInteger(type) && !type.signed }],
};

/** The type parameters of built-ins. Each stands for one type throughout a signature. */
export const LETTERS: Readonly<Record<string, TypeParameter>> = Object.fromEntries(
  Object.entries(LETTER_BOUNDS).map(([name, bounds]) => [name, { kind: 'parameter', name, bounds }]),
);

/** No type parameter stands for a borrow, or for no value. */
export function isTypeArgument({ kind }: { kind: string }): boolean {
  return kind !== 'void' && kind !== 'borrow';
}

export function canStandFor({ bounds }: TypeParameter, type: Type): boolean {
  return isTypeArgument(type) && bounds.every((bound) => bound.admits(type));
}

/** `<T: Ord, U>`, or nothing. */
export function typeParametersText(parameters: readonly TypeParameter[] = []): string {
  const texts = parameters.map(({ name, bounds }) =>
    bounds.length > 0 ? `${name}: ${bounds.map((bound) => bound.name).join(' + ')}` : name,
  );
  return texts.length > 0 ? `<${texts.join(', ')}>` : '';
}
