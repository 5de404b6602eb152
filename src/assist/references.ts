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

/** Work on many files. It yields between them, so that other questions can be answered. It may throw a `Refusal`. */
export type Search<Result> = Generator<void, Result, void>;

/** The file's own check, and those of the files beside it that have the word in them. */
export function* surveysFor(project: Project, own: Survey, { span, referent }: Occurrence): Search<Survey[]> {
  const { files } = project;
  const surveys = [own];
  if (referent.kind === 'variable' && !referent.symbol.offeredBy && !referent.symbol.literal) return surveys;
  const word = textOf(span).normalize();
  const deadline = now() + MAX_SEARCH_MS;
  for (const file of files.filesBeside(own.source.name)) {
    yield;
    const source = files.read(file);
    if ('missing' in source || source === own.source || !source.text.normalize().includes(word)) continue;
    if (now() > deadline) throw new Refusal('there are too many files beside this one to search them all');
    surveys.push(survey(project, source));
  }
  return surveys;
}

/** Each place once. */
export function usesOf(surveys: readonly Survey[], identities: ReadonlySet<string>): Occurrence[] {
  const all = surveys.flatMap(({ occurrences }) =>
    occurrences.filter(({ referent }) => identities.has(identityOf(referent))),
  );
  return [...new Map(all.map((each) => [placeKey(each.span), each])).values()];
}
