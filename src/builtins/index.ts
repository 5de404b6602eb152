// The built-in functions: one table of their signatures, descriptions and implementations.
import { append } from '../base/index.js';
import { type Builder, instantiates, type Node, type Type, VOID } from '../typed/index.js';
import { ARRAY_CHANGING } from './array-changing.js';
import { ARRAY_READING } from './array-reading.js';
import type { Builtin } from './builtin.js';
import { CHAR_BUILTINS } from './chars.js';
import { JSON_BUILTINS } from './json.js';
import { LENDING } from './lending.js';
import { MAP_BUILTINS, SET_BUILTINS } from './maps.js';
import { CAST_BUILTINS, MATH_BUILTINS } from './math.js';
import { NEW_ARRAYS } from './new-arrays.js';
import { REORDERING } from './reordering.js';
import { SAVED_BUILTINS } from './saved.js';
import { STD_BUILTINS } from './std.js';
import { STRING_MAKING } from './string-making.js';
import { STRING_READING } from './strings.js';
import { WITH_FUNCTIONS } from './with-functions.js';
import { WORLD_BUILTINS } from './world.js';

export {
  DIVISION,
  ERROR,
  type Builtin,
  type Implementation,
  type Located,
  type Read,
  type Search,
  type Site,
} from './builtin.js';
export { defaultsArgument, type FieldDefault } from './json-defaults.js';
export { FLOAT_FUNCTIONS } from './math.js';
export { ENUM_VALUES } from './new-arrays.js';

/** The one table of built-ins, which the checker, the loader, the evaluator, help and the docs all read. */
export const BUILTINS: readonly Builtin[] = [
  ...WORLD_BUILTINS,
  ...MATH_BUILTINS,
  ...CAST_BUILTINS,
  ...ARRAY_READING,
  ...ARRAY_CHANGING,
  ...NEW_ARRAYS,
  ...WITH_FUNCTIONS,
  ...REORDERING,
  ...LENDING,
  ...MAP_BUILTINS,
  ...SET_BUILTINS,
  ...STRING_READING,
  ...STRING_MAKING,
  ...CHAR_BUILTINS,
  ...JSON_BUILTINS,
  ...SAVED_BUILTINS,
  ...STD_BUILTINS,
];

/** Those that a script can name. */
export const PUBLIC_BUILTINS: readonly Builtin[] = BUILTINS.filter(({ isInternal }) => !isInternal);

const BY_NAME = new Map<string, Builtin[]>();
for (const each of BUILTINS) append(BY_NAME, each.name, each);

export function builtinsNamed(name: string): readonly Builtin[] {
  return BY_NAME.get(name) ?? [];
}

/** A call of the built-in that takes exactly these operands, for a form that is lowered to one. */
export function callBuiltin(build: Builder, name: string, operands: Node[], result: Type = VOID): Node {
  const types = operands.map((operand) => operand.type);
  const all = builtinsNamed(name);
  // After an error the types may suit none, and then the node is never used.
  return build.builtin(
    (all.length > 1 && all.find((each) => instantiates(each, types, result))) || all[0],
    operands,
    result,
  );
}
