// How `json::read` gets the declared defaults of fields, which types in bytecode do not have. Released bytecode has this
// shape, so it cannot change: the argument is 0 if there are none, and else a struct with two fields for each default.
//
//   owner: (@Hero)? = empty    only its type matters, which names the struct
//   2: i32 = 10                its name is the number of the field, and its value is the default
import { remembered } from '../base/index.js';
import type { Struct, Value } from '../runtime/index.js';
import { type Builder, type Field, innerOf, type Node, sameType, type StructType, type Type } from '../typed/index.js';

/** A declared default that reading may need. */
export interface FieldDefault {
  readonly owner: StructType;
  readonly index: number;
  readonly value: Node;
}

export function defaultsArgument(build: Builder, defaults: readonly FieldDefault[]): Node {
  if (defaults.length === 0) return build.int(0);
  const operands = defaults.flatMap(({ owner, value }) => [
    build.constant(null, { kind: 'optional', inner: { kind: 'box', inner: owner } }),
    value,
  ]);
  const fields = operands.map(({ type }, at) => ({
    name: at % 2 === 0 ? 'owner' : String(defaults[at >> 1].index),
    type,
  }));
  return build.record({ kind: 'struct', name: 'defaults', fields }, operands);
}

const PLACES = new WeakMap<Type, Map<Type, Map<number, number>>>();

/** Gives the default of a field from a value of that argument, or `undefined` if it has none. It is not a copy. */
export function defaultsReader(argument: Type): (defaults: Value, owner: Type, index: number) => Value {
  const places = remembered(PLACES, argument, () => placesIn(argument));
  return (defaults, owner, index) => {
    const at = places.get(owner)?.get(index);
    return at === undefined ? undefined : (defaults as Struct)[at];
  };
}

/** Where in that argument each default is, by its owner and its field. Bytecode may have anything there. */
function placesIn(argument: Type): Map<Type, Map<number, number>> {
  const places = new Map<Type, Map<number, number>>();
  const fields = argument.kind === 'struct' ? argument.fields : [];
  for (let at = 1; at < fields.length; at += 2) {
    const [owner, index] = [innerOf(innerOf(fields[at - 1].type)), Number(fields[at].name)];
    const field = owner.kind === 'struct' ? (owner.fields[index] as Field | undefined) : undefined;
    if (field && sameType(field.type, fields[at].type)) remembered(places, owner, () => new Map()).set(index, at);
  }
  return places;
}
