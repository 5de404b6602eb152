// JSON. `runtime/json/` does the work.
import { deepCopy, flat, readJson, type Text, type Value, writeJson } from '../runtime/index.js';
import type { StructType, Type } from '../typed/index.js';
import { type Builtin, builtin, declared, INTERNAL } from './builtin.js';
import { defaultsReader } from './json-defaults.js';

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
      const defaultIn = defaultsReader(params[1]);
      return (machine, text: Text, defaults: Value) => {
        const defaultOf = (struct: Type, index: number): Value =>
          deepCopy(machine, defaultIn(defaults, struct, index), (struct as StructType).fields[index].type, span);
        machine.held.push(text, defaults);
        const value = readJson(machine, flat(machine, text, span), result, defaultOf, span);
        machine.held.length -= 2;
        return value;
      };
    },
    INTERNAL,
  ),
];
