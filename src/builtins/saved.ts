// What `saved let` is lowered to. Each variable goes by its number in the program's list of them.
import { badArgument } from '../runtime/index.js';
import { sameType } from '../typed/index.js';
import { type Builtin, builtin, INTERNAL } from './builtin.js';

export const SAVED_BUILTINS: readonly Builtin[] = [
  builtin(
    'saved::has(number: i32) -> boolean',
    'Whether the run was given a value for that saved variable.',
    () =>
      ({ given }, number: number) =>
        Number(given?.has(number) === true),
    { ...INTERNAL, isQuick: true },
  ),
  builtin(
    'saved::take(number: i32) -> T',
    'That value, once.',
    ({ result, span }) =>
      ({ given }, number: number) => {
        const found = given?.get(number);
        // Only a forged file is refused.
        if (!found || !sameType(found.type, result)) badArgument('there is no such saved value', span);
        given?.delete(number);
        return found.value;
      },
    { ...INTERNAL, isQuick: true },
  ),
  builtin(
    'saved::done()',
    'Tells that the next saved variable has its value.',
    () => (machine) => void machine.savedCount++,
    { ...INTERNAL, isQuick: true },
  ),
];
