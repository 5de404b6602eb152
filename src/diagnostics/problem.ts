import { cutShort, requireStack } from '../base/index.js';
import type { ProblemKind } from './codes.js';
import { type Help, insertedLength } from './fix.js';
import { MAX_MESSAGE_LENGTH, MAX_QUOTED_LENGTH } from './limits.js';
import type { Source, Span } from './source.js';

export interface Label {
  readonly span: Span;
  readonly message: string;
}

/** One active call: the function, and the place that it had reached. */
export interface Frame {
  readonly name: string;
  readonly span: Span;
}

/** An error or a warning, as the stages report it. */
export interface Problem {
  readonly kind: ProblemKind;
  readonly message: string;
  readonly span?: Span;
  /** For a problem with a whole file, which has no span. */
  readonly file?: string;
  readonly warning?: boolean;
  /** Stands beside the carets. */
  readonly label?: string;
  readonly related?: readonly Label[];
  readonly notes?: readonly string[];
  readonly help?: Help;
  /** Innermost call first. */
  readonly stack?: readonly Frame[];
}

/** Thrown to end a stage at its first problem. Not an `Error`, as nobody needs its JavaScript stack. */
export class Failure {
  readonly problem: Problem;

  constructor(
    problem: Problem,
    readonly thrown?: { readonly cause: unknown },
  ) {
    this.problem = clipped(problem);
  }
}

export function fail(problem: Problem): never {
  throw new Failure(problem);
}

export function isOverLimit({ kind }: Problem): boolean {
  return kind === 'tooLarge' || kind === 'tooDeep' || kind === 'tooManyProblems' || kind === 'timeLimit';
}

export function isStackOverflow(error: unknown): boolean {
  // By name and message: engines differ in the class, and a host may run us in another realm.
  const { name, message } = Object(error) as Partial<Error>;
  if (typeof message !== 'string') return false;
  const isAboutStack = ['stack', 'Stack', 'recursion'].some((word) => message.includes(word));
  // The last is V8's, for a regular expression of the host's that it had no room to compile.
  return isAboutStack && (name === 'RangeError' || name === 'InternalError' || message.startsWith('Invalid regular'));
}

/** The problem with no text in it longer than the limits. A script chooses the names that messages quote. */
export function clipped(problem: Problem): Problem {
  const { label, help, notes, related } = problem;
  return {
    ...problem,
    message: clip(problem.message),
    label: label && clip(label),
    help: help && clipHelp(help, problem.span?.source),
    notes: notes?.slice(0, MOST_NOTES).map(clip),
    related: related?.map(({ span, message }) => ({ span, message: clip(message) })),
  };
}

const MOST_NOTES = 12;

/** A fix goes if it is too long, or reaches into another file. */
function clipHelp(help: Help, source: Source | undefined): Help {
  if (typeof help === 'string') return clip(help);
  const fixes = help.fixes.filter(
    (each) => insertedLength(each) <= MAX_MESSAGE_LENGTH && each.edits.every(({ span }) => span.source === source),
  );
  return { text: clip(help.text), fixes: fixes.map((each) => ({ ...each, title: clip(each.title) })) };
}

function clip(text: string): string {
  if (text.length <= MAX_QUOTED_LENGTH) return text;
  requireStack();
  const quotesCut = text.replace(/`[^`]*`/g, (quote) =>
    quote.replace(/[^\s`]+/g, (word) => cutShort(word, MAX_QUOTED_LENGTH)),
  );
  return cutShort(quotesCut, MAX_MESSAGE_LENGTH);
}
