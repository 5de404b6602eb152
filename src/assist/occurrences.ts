// Each place where a name is written, with what it stands for.
import type { Declared, FunctionSymbol, VariableSymbol } from '../check/index.js';
import type { Referent } from '../check/observer.js';
import type { TypeSymbol } from '../check/symbols.js';
import { type SourceText, textOf, type Span } from '../diagnostics/index.js';
import { declarationOf, describe } from './describe.js';
import { typeReferent } from './names.js';
import type { Project, Analysis, Inquiry } from './project.js';

export interface Occurrence {
  readonly span: Span;
  readonly referent: Referent;
}

export interface Survey extends Analysis {
  /** Those of the file and its modules, by place. A field written short, and an import, can be there several times. */
  readonly occurrences: readonly Occurrence[];
}

export function survey(project: Project, source: SourceText, { changed, observer }: Inquiry = {}): Survey {
  const heard: (Occurrence | { span: Span; symbol: Declared })[] = [];
  const analysis = project.analyse(source, {
    changed,
    observer: {
      ...observer,
      name: (span, symbol) => heard.push({ span, symbol }),
      other: (span, referent) => heard.push({ span, referent }),
    },
  });
  const occurrences = heard
    // Recovery makes up names, and an operator is declared as a function.
    .filter(({ span }) => isName(textOf(span)) || /^\d+$/.test(textOf(span)))
    .map((each) => ('symbol' in each ? { span: each.span, referent: referentOf(each.symbol) } : each));
  return { ...analysis, occurrences: occurrences.sort((a, b) => a.span.start - b.span.start) };
}

export function isName(text: string): boolean {
  return /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{M}\p{Nd}_]*$/u.test(text);
}

function referentOf(symbol: Declared): Referent {
  if ('resolve' in symbol) return typeReferent(symbol as TypeSymbol);
  return 'definition' in symbol
    ? { kind: 'function', symbol: symbol as FunctionSymbol }
    : { kind: 'variable', symbol: symbol as VariableSymbol };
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
