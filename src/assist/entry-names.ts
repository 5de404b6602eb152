// The names in a REPL's session: for completion, signatures, `:help` and `:env`.
import type { EntryChecker } from '../check/index.js';
import type { InferredType } from '../check/inference/inferred-types.js';
import { SourceText } from '../diagnostics/index.js';
import type { NameInfo } from './describe.js';
import {
  membersOf,
  namesIn,
  namesOffered,
  namesOfModules,
  namesOfStd,
  namesOfType,
  namesWanted,
  PROBE,
  type Surroundings,
} from './names.js';
import { closersFor, followsDot, followsImport, importedFrom, ownerBefore } from './structure.js';

/** Beyond this, an unfinished entry is too slow to check between keys, and only the session's names are offered. */
const LONGEST_PROBED = 4000;

export function topOf({ workspace, module }: EntryChecker): Surroundings {
  return { unit: workspace, module, scope: module.scope };
}

/** The names that could follow `before`, the text of an entry up to where a name starts. */
export function namesAfter(checker: EntryChecker, before: string, modules: () => string[] = () => []): NameInfo[] {
  if (followsImport(before)) return namesOfModules(modules());
  const from = importedFrom(before);
  if (from !== undefined) return from === 'std' ? namesOfStd() : offeredIn(checker, from);
  const owner = ownerBefore(before);
  if (owner !== undefined) return namesOfType(topOf(checker), owner);
  return probe(checker, before) ?? (followsDot(before) ? [] : namesIn(topOf(checker)));
}

/** The module is checked, and not run. */
function offeredIn(checker: EntryChecker, name: string): NameInfo[] {
  checker.check(new SourceText('', `import ${name}::{};`));
  const names = namesOffered(checker.module.imports.get(name));
  checker.reject();
  return names;
}

/** The type that a text is, such as `Point` or `i32[]`. */
export function typeNamed(checker: EntryChecker, text: string): InferredType | undefined {
  const declared = checker.module.types.get(text)?.resolve();
  if (declared) return declared;
  const { program } = checker.check(new SourceText('', `type ${PROBE} = ${text};`));
  const type = program && checker.module.types.get(PROBE)?.resolve();
  checker.reject();
  return type;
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
