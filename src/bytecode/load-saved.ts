import { declaredIn, globalsUsedBy } from '../effects/index.js';
import { canBeSaved, type FunctionDef, sameType, type Saved, type Type } from '../typed/index.js';
import type { ByteReader } from './bytes.js';
import { type PoolEntry, readString } from './load-tables.js';
import { illTyped } from './verify.js';

export function readSaved(
  reader: ByteReader,
  constants: readonly PoolEntry[],
  types: readonly Type[],
  definitions: readonly FunctionDef[],
): Saved {
  const [top] = definitions;
  const lasting = new Set(declaredIn(top.body));
  const variables = reader.list(() => ({
    name: readString(reader, constants),
    variable: reader.pick(top.variables, 'slot'),
  }));
  if (!variables.every(({ variable }) => lasting.delete(variable) && canBeSaved(variable.type)))
    illTyped(top, 'a slot is saved that cannot be');
  const defaults = reader.list(() => {
    const [owner, index, thunk] = [reader.pick(types, 'type'), reader.uint(), reader.pick(definitions, 'function')];
    const field = owner.kind === 'struct' ? owner.fields.at(index) : undefined;
    if (
      owner.kind !== 'struct' ||
      !field ||
      thunk.parent !== top ||
      thunk.params.length > 0 ||
      !sameType(thunk.result, field.type)
    )
      illTyped(thunk, 'a default does not suit its field');
    return { owner, index, thunk };
  });
  reader.expectEnd();
  // They are called before the top level runs.
  if (globalsUsedBy(defaults.map(({ thunk }) => thunk)).size > 0) illTyped(undefined, 'a default uses a variable');
  return { variables, defaults };
}
