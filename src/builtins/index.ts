// The built-in functions: one table of their signatures, descriptions and implementations.
import { ARRAY_BUILTINS } from './arrays.js';
import type { Builtin } from './builtin.js';
import { MATH_BUILTINS } from './math.js';
import { STD_BUILTINS } from './std.js';
import { STRING_BUILTINS } from './strings.js';
import { WORLD_BUILTINS } from './world.js';

export { type Builtin, DIVISION, type Implementation } from './builtin.js';
export { FLOAT_FUNCTIONS } from './math.js';

/** The one table of built-ins, which the checker, the loader, the evaluator and the REPL all read. */
export const BUILTINS: readonly Builtin[] = [
  ...WORLD_BUILTINS,
  ...MATH_BUILTINS,
  ...ARRAY_BUILTINS,
  ...STRING_BUILTINS,
  ...STD_BUILTINS,
];

export function builtinsNamed(name: string): Builtin[] {
  return BUILTINS.filter((candidate) => candidate.name === name);
}
