// Each place where a name is written, with what it stands for.
import type { Observer, Referent } from '../check/observer.js';
import { type SourceText, type Span, textOf } from '../diagnostics/index.js';
import { isName } from '../lexer/index.js';
import { declarationOf, describe } from './describe.js';
import type { Analysis, Inquiry, Project } from './project.js';

export interface Occurrence {
  readonly span: Span;
  readonly referent: Referent;
}

export interface Survey extends Analysis {
  /** Those of the file and its modules, by place. A field written short, and an import, can be there several times. */
  readonly occurrences: readonly Occurrence[];
}

export function survey(project: Project, source: SourceText, inquiry: Inquiry = {}): Survey {
  const heard: Occurrence[] = [];
  let sorted: Occurrence[] | undefined;
  const observer: Observer = { ...inquiry.observer, name: (span, referent) => heard.push({ span, referent }) };
  return {
    ...project.analyse(source, { ...inquiry, observer }),
    get occurrences() {
      // Recovery makes up names, and an operator is declared as a function.
      sorted ??= heard
        .filter(({ span }) => isName(textOf(span)) || /^\d+$/.test(textOf(span)))
        .sort((a, b) => a.span.start - b.span.start);
      return sorted;
    },
  };
}

/** Those of the file itself that touch an offset, with a variable before the field that has its name. */
export function occurrencesAt({ source, occurrences }: Survey, offset: number): Occurrence[] {
  const touching = occurrences.filter(
    ({ span }) => span.source === source && span.start <= offset && offset <= span.end,
  );
  return touching.sort((a, b) => Number(a.referent.kind === 'field') - Number(b.referent.kind === 'field'));
}

export function placeKey({ source, start }: Pick<Span, 'source' | 'start'>): string {
  return `${start} ${source.name}`;
}

/** The same text for the same thing, in any check of the same files. */
export function identityOf(referent: Referent, place = placeKey): string {
  const declared = declarationOf(referent);
  return `${referent.kind} ${declared ? place(declared) : describe(referent).detail}`;
}
