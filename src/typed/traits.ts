// What a type can do by virtue of all that is in it. Ask only once its structs and enums are filled in.
import { append } from '../base/index.js';
import { heldIn, isCopied, isFloat, isPrimitive, keyOf, partsOf, type Type } from './types.js';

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

export const hasDefault = trait((type) => {
  if (type.kind === 'enum') return type.variants[0]?.form === 'plain';
  if (type.kind === 'fixed') return type.length === 0 || [type.inner];
  return 'fields' in type ? heldIn(type) : !['box', 'borrow', 'function', 'handle'].includes(type.kind);
});

export const isEquatable = trait(
  (type) => type.kind === 'box' || (type.kind !== 'borrow' && type.kind !== 'function' && contentsOf(type)),
);

export const isOrdered = trait((type) =>
  type.kind === 'tuple'
    ? heldIn(type)
    : type.kind === 'enum'
      ? isPlainEnum(type)
      : isPrimitive(type) && type.kind !== 'boolean',
);

/** A field that has had an error is void, and passes, so that it is reported once. */
export const isKey = trait((type) => {
  if (type.kind === 'enum' || type.kind === 'optional' || isCopied(type)) return contentsOf(type);
  return type.kind === 'box' || type.kind === 'handle' || type.kind === 'void' || (isPrimitive(type) && !isFloat(type));
});

/** Whether no two copies of a value share anything that can be changed, boxes apart. */
export const sharesNothing = trait((type) =>
  type.kind === 'optional' || isCopied(type)
    ? heldIn(type)
    : type.kind !== 'array' && type.kind !== 'map' && type.kind !== 'set',
);

/** Whether each map and set that a type is written with has keys that can be. */
export function hasValidKeys(type: Type): boolean {
  return (
    ((type.kind !== 'map' && type.kind !== 'set') || isKey(keyOf(type))) && partsOf<never>(type).every(hasValidKeys)
  );
}
