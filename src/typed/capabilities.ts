// What a type can do by virtue of all that is in it. Ask only once its structs and enums are filled in.
import { append } from '../base/index.js';
import {
  type Bound,
  hasBound,
  heldIn,
  isCollection,
  isCopied,
  isFloat,
  keyOf,
  partsOf,
  type Type,
  type TypeParameter,
} from './types.js';

/** `true` or `false` settles it. A list says that the type has the trait if all of those have. */
type Rule = (type: Type) => boolean | readonly Type[];

/** Answers for each type once, and without recursion: types can be cyclic, and one file can chain thousands. */
function trait(rule: Rule): (type: Type) => boolean {
  const known = new WeakMap<Type, boolean>();
  return (root) => {
    const answer = known.get(root);
    if (answer !== undefined) return answer;
    const users = new Map<Type, Type[]>([[root, []]]);
    const lacking = new Set<Type>();
    for (const type of users.keys()) {
      const verdict = known.get(type) ?? rule(type);
      if (verdict === false) lacking.add(type);
      else if (verdict !== true) for (const part of verdict) append(users, part, type);
    }
    for (const type of lacking) for (const user of users.get(type) ?? []) lacking.add(user);
    for (const type of users.keys()) known.set(type, !lacking.has(type));
    return !lacking.has(root);
  };
}

/** The types of all the values that a value of the type leads to in one step. */
export function contentsOf(type: Type): readonly Type[] {
  if (type.kind === 'enum') return type.variants.map((variant) => variant.values);
  return type.kind === 'struct' ? heldIn(type) : partsOf<never>(type);
}

/** An enum whose variants have no values. */
export const isPlainEnum = trait((type) => type.kind === 'enum' && type.variants.every(({ form }) => form === 'plain'));

/** Whether a kind of type has a trait. With `parts` it has if all its contents have, `plain` is for an enum with none, and a list is of the bounds that give it. */
type Answer = boolean | 'parts' | 'plain' | readonly Bound['name'][];

/** What has had an error, or is not known yet, is void. It has every trait, so that nothing more is reported. */
const TRAITS: Record<
  Type['kind'],
  [hasDefault: Answer, equatable: Answer, ordered: Answer, key: Answer, unshared: Answer]
> = {
  void: [true, true, true, true, true],
  parameter: [false, ['Eq', 'Ord', 'Key', 'Number'], ['Ord', 'Number'], ['Key'], true],
  number: [true, true, true, true, true],
  boolean: [true, true, false, true, true],
  char: [true, true, true, true, true],
  string: [true, true, true, true, true],
  optional: [true, 'parts', false, 'parts', 'parts'],
  fixed: ['parts', 'parts', false, 'parts', 'parts'],
  tuple: ['parts', 'parts', 'parts', 'parts', 'parts'],
  struct: ['parts', 'parts', false, 'parts', 'parts'],
  enum: ['plain', 'parts', 'plain', 'parts', true],
  array: [true, 'parts', false, false, false],
  map: [true, 'parts', false, false, false],
  set: [true, 'parts', false, false, false],
  box: [false, true, false, true, true],
  handle: [false, true, false, true, true],
  function: [false, false, false, false, true],
  borrow: [false, false, false, false, true],
};

function column(index: number, type: Type): ReturnType<Rule> {
  const answer = TRAITS[type.kind][index];
  if (typeof answer === 'object') return hasBound(type as TypeParameter, ...answer);
  return answer === 'parts' ? contentsOf(type) : answer === 'plain' ? isPlainEnum(type) : answer;
}

export const hasDefault = trait((type) => {
  if (type.kind === 'struct') return type.fields.flatMap((field) => (field.default ? [] : [field.type]));
  return type.kind === 'enum'
    ? type.variants[0]?.form === 'plain'
    : (type.kind === 'fixed' && type.length === 0) || column(0, type);
});

/** Whether no declared default has a part in the type's default value. */
export const hasPlainDefault = trait((type) => {
  if (type.kind === 'struct' && type.fields.some((field) => field.default)) return false;
  return type.kind === 'optional' || (type.kind === 'fixed' && type.length === 0) || heldIn(type);
});
export const isEquatable = trait((type) => column(1, type));
export const isOrdered = trait((type) => column(2, type));
export const isKey = trait((type) => !isFloat(type) && column(3, type));
/** Whether no two copies of a value share anything that can be changed, boxes apart. */
export const sharesNothing = trait((type) => column(4, type));

/** Whether a value of the type leads to nothing that has an identity. */
export const isSelfContained = trait(
  (type) => !isCollection(type) && !['box', 'handle', 'function'].includes(type.kind) && contentsOf(type),
);

/** Whether a value of the type is data alone. For a type parameter, each instance must be asked. */
export const isData = trait((type) => !['handle', 'function', 'borrow'].includes(type.kind) && contentsOf(type));

export const canBeSaved = trait((type) => type.kind !== 'function' && type.kind !== 'borrow' && contentsOf(type));

/** Whether no declared default is anywhere in a value of the type. */
export const hasNoDefaults = trait(
  (type) => !(type.kind === 'struct' && type.fields.some((field) => field.default)) && contentsOf(type),
);

/** Whether each map and set that a type is written with has keys that can be. */
export function hasValidKeys(type: Type): boolean {
  return (
    ((type.kind !== 'map' && type.kind !== 'set') || isKey(keyOf(type))) && partsOf<never>(type).every(hasValidKeys)
  );
}

/** Whether values of the type have places inside them. */
export function isContainer(type: Type): boolean {
  if (type.kind === 'optional') return isContainer(type.inner);
  return (
    isCopied(type) ||
    type.kind === 'array' ||
    type.kind === 'box' ||
    type.kind === 'map' ||
    (type.kind === 'enum' && !isPlainEnum(type))
  );
}
