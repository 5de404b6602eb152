// Where a name is used, in all the files that can see it.
import { now } from '../base/index.js';
import { textOf } from '../diagnostics/index.js';
import { identityOf, placeKey, survey, type Occurrence, type Survey } from './occurrences.js';
import type { Project } from './project.js';

/** Past this, a search gives up rather than leave some uses out. */
export const MAX_SEARCH_MS = 20_000;

/** Why a request cannot be met, in words for the user. */
export class Refusal {
  constructor(readonly message: string) {}
}

/** The file's own check, and those of the files beside it that have the word in them. Throws a `Refusal`. */
export function surveysFor(project: Project, own: Survey, { span, referent }: Occurrence): Survey[] {
  const { files } = project;
  if (referent.kind === 'variable' && !referent.symbol.offeredBy) return [own];
  const word = textOf(span).normalize();
  const deadline = now() + MAX_SEARCH_MS;
  const others = files.modulesBeside(own.source.name).flatMap((name) => {
    const source = files.read(files.moduleFile(name, own.source.name));
    if ('missing' in source || source === own.source || !source.text.normalize().includes(word)) return [];
    if (now() > deadline) throw new Refusal('there are too many files beside this one to search them all');
    return survey(project, source);
  });
  return [own, ...others];
}

/** Each place once. */
export function usesOf(surveys: readonly Survey[], identities: ReadonlySet<string>): Occurrence[] {
  const all = surveys.flatMap(({ occurrences }) =>
    occurrences.filter(({ referent }) => identities.has(identityOf(referent))),
  );
  return [...new Map(all.map((each) => [placeKey(each.span), each])).values()];
}
