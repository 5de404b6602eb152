// The variables, imports and functions that nothing uses. Editors fade them, and the commands say nothing of them.
import { append } from '../base/index.js';
import type { Referent } from '../check/observer.js';
import { type SourceText, type Span, textOf } from '../diagnostics/index.js';
import { lex } from '../lexer/index.js';
import { declarationOf } from './describe.js';
import { placeKey, type Survey } from './occurrences.js';
import { isCalledByName } from './rename.js';

export interface Unused {
  readonly span: Span;
  readonly message: string;
}

/** For a check that left nothing out. */
export function unusedIn(survey: Survey): Unused[] {
  const { source, statements } = survey;
  const occurrences = survey.occurrences.filter(({ span }) => span.source === source);
  const imported = new Set(
    statements.flatMap((each) => (each.kind === 'import' ? (each.names ?? []).map(({ span }) => span.start) : [])),
  );
  // The host's, and so not the script's to leave out.
  const imposed = new Set(
    statements.flatMap((each) =>
      each.kind === 'function' && survey.context.unit.options.host?.expects.some(({ name }) => name === each.name.text)
        ? each.parameters.map(({ name }) => name.span.start)
        : each.kind === 'let' && each.isSaved
          ? [each.pattern.span.start]
          : [],
    ),
  );
  const introduced = new Map<number, { span: Span; key: string }[]>();
  const used = new Set<string>();
  for (const { span, referent } of occurrences) {
    const declared = declarationOf(referent);
    const key = `${referent.kind} ${declared ? placeKey(declared) : textOf(span)}`;
    const isDeclared = declared !== undefined && placeKey(declared) === placeKey(span);
    if (imported.has(span.start) || (isDeclared && !imposed.has(span.start) && mustBeUsed(survey, referent)))
      append(introduced, span.start, { span, key });
    else if (!isRecursion(referent, span)) used.add(key);
  }
  const hidden = survey.problems.some(({ warning }) => !warning) ? unexplainedWords(survey) : undefined;
  return [...introduced.values()]
    .filter((all) => all.every(({ span, key }) => !used.has(key) && !hidden?.has(textOf(span))))
    .map(([{ span }]) => ({ span, message: `\`${textOf(span)}\` is never used` }));
}

function mustBeUsed(survey: Survey, referent: Referent): boolean {
  if (referent.kind === 'variable') return !/^_|^self$/.test(referent.symbol.name) && !referent.symbol.offeredBy;
  if (referent.kind !== 'function') return false;
  const { name, isPublic } = referent.symbol;
  return !isPublic && !/(?:^|:)_/.test(name) && !isCalledByName(survey, referent, name);
}

function isRecursion(referent: Referent, { source, start }: Span): boolean {
  const body = referent.kind === 'function' ? referent.symbol.definition.body.span : undefined;
  return body?.source === source && body.start <= start && start < body.end;
}

/** Where there are errors, any of these may be a use that went unseen. */
function unexplainedWords({ source, occurrences }: Survey): Set<string> {
  const explained = new Set(occurrences.filter(({ span }) => span.source === source).map(({ span }) => span.start));
  const words = new Set<string>();
  for (const { kind, start, end } of lex(source.text))
    if (kind === 'word' && !explained.has(start)) words.add(source.text.slice(start, end));
  return words;
}

/** Those of an earlier text that a change has not touched, so that they do not flicker until the next full check. */
export function carriedOver(earlier: readonly Unused[], source: SourceText): Unused[] {
  if (earlier.length === 0) return [];
  const [old, { text }] = [(earlier[0].span.source as SourceText).text, source];
  let same = 0;
  while (same < text.length && old[same] === text[same]) same++;
  return earlier.flatMap(({ span, message }) => {
    const shift = span.end <= same ? 0 : text.length - old.length;
    const moved = source.span(span.start + shift, span.end + shift);
    return moved.start >= 0 && textOf(moved) === textOf(span) ? { span: moved, message } : [];
  });
}
