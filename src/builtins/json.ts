// JSON. `runtime/json/` does the work.
import type { Node } from '../typed/index.js';
import { remembered } from '../base/index.js';
import { deepCopy, flat, readJson, type Struct, type Text, type Value, writeJson } from '../runtime/index.js';
import { type Builder, type Field, innerOf, sameType, type StructType, type Type } from '../typed/index.js';
import { type Builtin, builtin, declared, INTERNAL } from './builtin.js';

/** A declared default that reading may need. */
export interface FieldDefault {
  readonly owner: StructType;
  readonly index: number;
  readonly value: Node;
}

/**
 * Types in bytecode have no defaults, so those come as an argument. It is a struct with two fields for each: an `empty`
 * whose type is an optional box of the owner, and then the value, under the number of its field.
 */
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

export const JSON_BUILTINS: readonly Builtin[] = [
  builtin(
    'to_json(value: J) -> string',
    'The value as JSON, with no spaces.',
    ({ params, span }) =>
      (machine, value: Value) =>
        writeJson(machine, value, params[0], span),
  ),
  declared('from_json(text: string) -> J', 'Reads JSON as the type that is wanted.', {}),
  builtin(
    'json::read(text: string, defaults: T) -> J',
    'What `from_json` stands for.',
    ({ params, result, span }) => {
      const places = remembered(PLACES, params[1], () => placesIn(params[1]));
      return (machine, text: Text, defaults: Value) => {
        const defaultOf = (struct: Type, index: number): Value => {
          const at = places.get(struct)?.get(index);
          return at === undefined
            ? undefined
            : deepCopy(machine, (defaults as Struct)[at], (struct as StructType).fields[index].type, span);
        };
        machine.held.push(text, defaults);
        const value = readJson(machine, flat(machine, text, span), result, defaultOf, span);
        machine.held.length -= 2;
        return value;
      };
    },
    INTERNAL,
  ),
];
