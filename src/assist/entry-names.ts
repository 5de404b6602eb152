// The names in a REPL's session: for completion, signatures, `:help` and `:env`.
import type { EntryChecker } from '../check/index.js';
import { SourceText } from '../diagnostics/index.js';
import type { NameInfo } from './describe.js';
import { membersOf, namesIn, namesOfStd, namesOfType, namesWanted, PROBE, type Surroundings } from './names.js';
import { closersFor, followsDot, importedFrom, ownerBefore } from './structure.js';

/** Beyond this, an unfinished entry is too slow to check between keys, and only the session's names are offered. */
const LONGEST_PROBED = 4000;

function topOf({ workspace, module }: EntryChecker): Surroundings {
  return { unit: workspace, module, scope: module.scope };
}

/** The names that could follow `before`, the text of an entry up to where a name starts. */
export function namesAfter(checker: EntryChecker, before: string): NameInfo[] {
  if (importedFrom(before) === 'std') return namesOfStd();
  const owner = ownerBefore(before);
  if (owner !== undefined) return namesOfType(topOf(checker), owner);
  return probe(checker, before) ?? (followsDot(before) ? [] : namesIn(topOf(checker)));
}

function probe(checker: EntryChecker, before: string): NameInfo[] | undefined {
  if (before.length > LONGEST_PROBED) return undefined;
  let found: NameInfo[] | undefined;
  // The name may be in a condition, whose block is yet to come.
  for (const closers of closersFor(before)) {
    checker.check(new SourceText('', before + PROBE + closers), {
      observer: {
        unknown(name, context, wanted) {
          if (name === PROBE) found = namesWanted(context, wanted);
        },
      },
    });
    checker.reject();
    if (found) break;
  }
  return found;
}

/** The functions of a struct or an enum that the session has declared. */
export function functionsOfType(checker: EntryChecker, name: string): NameInfo[] {
  const type = checker.module.types.get(name)?.resolve();
  const members = type?.kind === 'struct' || type?.kind === 'enum' ? membersOf(topOf(checker), type, false) : [];
  return members.filter(({ kind }) => kind === 'function');
}
