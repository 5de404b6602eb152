// Renames a thing everywhere, and then checks that every name still stands for what it did.
import { append, cutShort, remembered } from '../base/index.js';
import { DIVISION } from '../builtins/index.js';
import type { Referent } from '../check/observer.js';
import { isDeclarationsFile } from '../declarations/index.js';
import {
  applyEdits,
  baseName,
  type Edit,
  MAX_TOKEN_LENGTH,
  type Problem,
  replacing,
  type Source,
  SourceText,
  type Span,
  textBefore,
  textOf,
} from '../diagnostics/index.js';
import { isName, lex, RESERVED_WORDS } from '../lexer/index.js';
import { declarationOf } from './describe.js';
import { identityOf, type Occurrence, placeKey, survey, type Survey } from './occurrences.js';
import type { Project } from './project.js';
import { Refusal, type Search, surveysFor, usesOf } from './references.js';

/** Throws a `Refusal` if it is nothing of the script's own. */
export function requireRenamable(own: Survey, occurrence: Occurrence | undefined): Occurrence {
  if (!occurrence) throw new Refusal('there is nothing here to rename');
  const { referent, span } = occurrence;
  const name = textOf(span);
  const declared = declarationOf(referent);
  if (referent.kind === 'module') throw new Refusal('a module is named by its file');
  const isFromStd = referent.kind === 'type' && referent.symbol.resolve() === DIVISION && name === DIVISION.name;
  if (!declared || isFromStd || name === 'self' || !isName(name))
    throw new Refusal(`\`${name}\` is part of the language`);
  if (isDeclarationsFile(declared.source.name)) throw new Refusal(`\`${name}\` is the host's`);
  if (isCalledByName(own, referent, name))
    throw new Refusal(`\`${name}\` is called by its name, from outside the script`);
  return occurrence;
}

export function isCalledByName({ context }: Survey, referent: Referent, name: string): boolean {
  if (referent.kind !== 'function' || referent.symbol.name.includes(':') || referent.symbol.definition.parent?.parent)
    return false;
  const { keyword, params } = referent.symbol;
  return (
    (name === 'main' && keyword === 'fn' && params.length === 0) ||
    (context.unit.options.host?.expects.some((each) => each.name === name) ?? false)
  );
}

/** The edits, in all files. */
export function* renaming(project: Project, own: Survey, target: Occurrence, name: string): Search<Edit[]> {
  const old = textOf(target.span).normalize();
  if (RESERVED_WORDS.includes(name)) throw new Refusal(`\`${name}\` is a reserved word`);
  if (!isName(name) || name.length > MAX_TOKEN_LENGTH) throw new Refusal(`\`${cutShort(name, 40)}\` is not a name`);
  if (name.normalize() === old) return [];
  if (isCalledByName(own, target.referent, name))
    throw new Refusal(`a function \`${name}\` is called from outside the script`);
  const surveys = yield* surveysFor(project, own, target);
  const identities = renamedWith(surveys, target);
  const uses = usesOf(surveys, identities);
  const home = declarationOf(target.referent)?.source;
  for (const each of surveys)
    if (each.occurrences.some(({ span }) => span.source === home)) requireUnderstood(each, old);
  const shorts = shortFields(surveys);
  const edits = uses.map((use) => (shorts.has(placeKey(use.span)) ? spelledOut(use, name) : replacing(use.span, name)));

  const byFile = new Map<Source, Edit[]>();
  for (const edit of edits.sort((a, b) => a.span.start - b.span.start)) append(byFile, edit.span.source, edit);
  const changed = [...byFile].map(
    ([source, own]) => new SourceText(source.name, applyEdits((source as SourceText).text, own)),
  );
  for (const before of surveys) {
    yield;
    requireSame(before, survey(project, before.source, { changed }), name);
  }
  return edits;
}

/** An import names all overloads at once, so they can only be renamed together. */
function renamedWith(surveys: readonly Survey[], target: Occurrence): Set<string> {
  const identities = new Set([identityOf(target.referent)]);
  if (target.referent.kind === 'field') return identities;
  const shared = new Set(surveys.flatMap((each) => usesOf([each], identities).map(({ span }) => placeKey(span))));
  for (const { span, referent } of surveys.flatMap(({ occurrences }) => occurrences))
    if (referent.kind !== 'field' && shared.has(placeKey(span))) identities.add(identityOf(referent));
  return identities;
}

/** Where there are errors, a use of the name may have gone unseen. */
function requireUnderstood({ source, problems, occurrences }: Survey, old: string): void {
  if (problems.every(({ warning }) => warning)) return;
  const understood = new Set(occurrences.filter(({ span }) => span.source === source).map(({ span }) => span.start));
  for (const { kind, start, end } of lex(source.text)) {
    if (kind !== 'word' || understood.has(start) || source.text.slice(start, end).normalize() !== old) continue;
    throw new Refusal(
      `errors hide what \`${old}\` means in ${baseName(source.name)}, line ${source.position(start).line}; mend them first`,
    );
  }
}

/** The places where one word is both a field and a variable. */
function shortFields(surveys: readonly Survey[]): Set<string> {
  const all = surveys.flatMap(({ occurrences }) => occurrences);
  const placesOf = (kind: Referent['kind']): string[] =>
    all.filter(({ referent }) => referent.kind === kind).map(({ span }) => placeKey(span));
  const fields = new Set(placesOf('field'));
  return new Set(
    [...placesOf('variable'), ...placesOf('function'), ...placesOf('signature')].filter((place) => fields.has(place)),
  );
}

function spelledOut({ span, referent }: Occurrence, name: string): Edit {
  const old = textOf(span);
  const mut = /\bmut\s+$/.exec(textBefore(span))?.[0] ?? '';
  return replacing(
    { ...span, start: span.start - mut.length },
    referent.kind === 'field' ? `${name}: ${mut}${old}` : `${old}: ${mut}${name}`,
  );
}

function requireSame(before: Survey, after: Survey, name: string): void {
  const errorsOf = ({ problems }: Survey): Problem[] => problems.filter(({ warning }) => !warning);
  if (errorsOf(after).length > errorsOf(before).length) {
    const old = new Set(errorsOf(before).map(({ message }) => message));
    const { message } = errorsOf(after).find((each) => !old.has(each.message)) ?? errorsOf(after)[0];
    throw new Refusal(`that would make an error: ${message}`);
  }
  const [was, is] = [bindingsOf(before), bindingsOf(after)];
  const index = was.findIndex(({ meaning }, at) => meaning !== is[at]?.meaning);
  if (index < 0 && was.length === is.length) return;
  const { source, start } = (was[index] ?? is[was.length]).span;
  throw new Refusal(
    `\`${name}\` would then mean something else in ${baseName(source.name)}, line ${source.position(start).line}`,
  );
}

/** For each name in turn, which of the things met so far it stands for. Places move in a renaming, and this does not. */
function bindingsOf({ occurrences }: Survey): { span: Span; meaning: string }[] {
  const serials = new Map<string, number>();
  const serialOf = (declared: Pick<Span, 'source' | 'start'>): string =>
    String(remembered(serials, placeKey(declared), () => serials.size));
  const rank = ({ referent }: Occurrence): number => Number(referent.kind !== 'field');
  return occurrences
    .toSorted(
      (a, b) =>
        a.span.source.name.localeCompare(b.span.source.name) || a.span.start - b.span.start || rank(a) - rank(b),
    )
    .map(({ span, referent }) => ({
      span,
      meaning: declarationOf(referent) ? identityOf(referent, serialOf) : referent.kind,
    }));
}
