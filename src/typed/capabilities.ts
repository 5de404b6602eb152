// What a type can do by virtue of all that is in it. Ask only once its structs and enums are filled in.
import { append } from '../base/index.js';
import {
  type Bound,
  hasBound,
  heldIn,
  isCopied,
  isFloat,
  keyOf,
  partsOf,
  type Type,
  type TypeParameter,
} from './types.js';

/** `true` or `false` settles it. A list says that the type has the capability if all of those have. */
type Rule = (type: Type) => boolean | readonly Type[];

/** Answers for each type once, and without recursion: types can be cyclic, and one file can chain thousands. */
function capability(rule: Rule): (type: Type) => boolean {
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
export const isPlainEnum = capability(
  (type) => type.kind === 'enum' && type.variants.every(({ form }) => form === 'plain'),
);

/** Whether a kind of type has a capability. With `parts` it has if all its contents have, `plain` is for an enum with none, and a list is of the bounds that give it. */
type Answer = boolean | 'parts' | 'plain' | readonly Bound['name'][];

/** What has had an error, or is not known yet, is void. It has every capability, so that nothing more is reported. */
const CAPABILITIES: Record<
  Type['kind'],
  [
    hasDefault: Answer,
    equatable: Answer,
    ordered: Answer,
    key: Answer,
    unshared: Answer,
    selfContained: Answer,
    data: Answer,
    saved: Answer,
  ]
> = {
  void: [true, true, true, true, true, true, true, true],
  parameter: [false, ['Eq', 'Ord', 'Key', 'Number'], ['Ord', 'Number'], ['Key'], true, true, true, true],
  number: [true, true, true, true, true, true, true, true],
  boolean: [true, true, false, true, true, true, true, true],
  char: [true, true, true, true, true, true, true, true],
  string: [true, true, true, true, true, true, true, true],
  optional: [true, 'parts', false, 'parts', 'parts', 'parts', 'parts', 'parts'],
  fixed: ['parts', 'parts', false, 'parts', 'parts', 'parts', 'parts', 'parts'],
  tuple: ['parts', 'parts', 'parts', 'parts', 'parts', 'parts', 'parts', 'parts'],
  struct: ['parts', 'parts', false, 'parts', 'parts', 'parts', 'parts', 'parts'],
  enum: ['plain', 'parts', 'plain', 'parts', true, 'parts', 'parts', 'parts'],
  array: [true, 'parts', false, false, false, false, 'parts', 'parts'],
  map: [true, 'parts', false, false, false, false, 'parts', 'parts'],
  set: [true, 'parts', false, false, false, false, 'parts', 'parts'],
  box: [false, true, false, true, true, false, 'parts', 'parts'],
  handle: [false, true, false, true, true, false, false, true],
  function: [false, false, false, false, true, false, false, false],
  borrow: [false, false, false, false, true, 'parts', false, false],
};

function column(index: number, type: Type): ReturnType<Rule> {
  const answer = CAPABILITIES[type.kind][index];
  if (typeof answer === 'object') return hasBound(type as TypeParameter, ...answer);
  return answer === 'parts' ? contentsOf(type) : answer === 'plain' ? isPlainEnum(type) : answer;
}

export const hasDefault = capability((type) => {
  if (type.kind === 'struct') return type.fields.flatMap((field) => (field.default ? [] : [field.type]));
  return type.kind === 'enum'
    ? type.variants[0]?.form === 'plain'
    : (type.kind === 'fixed' && type.length === 0) || column(0, type);
});

/** Whether no declared default has a part in the type's default value. */
export const hasPlainDefault = capability((type) => {
  if (type.kind === 'struct' && type.fields.some((field) => field.default)) return false;
  return type.kind === 'optional' || (type.kind === 'fixed' && type.length === 0) || heldIn(type);
});
export const isEquatable = capability((type) => column(1, type));
export const isOrdered = capability((type) => column(2, type));
export const isKey = capability((type) => !isFloat(type) && column(3, type));
/** Whether no two copies of a value share anything that can be changed, boxes apart. */
export const sharesNothing = capability((type) => column(4, type));

/** Whether a value of the type leads to nothing that has an identity. */
export const isSelfContained = capability((type) => column(5, type));

/** Whether a value of the type is data alone. For a type parameter, each instance must be asked. */
export const isData = capability((type) => column(6, type));

export const canBeSaved = capability((type) => column(7, type));

/** Whether no declared default is anywhere in a value of the type. */
export const hasNoDefaults = capability(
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
