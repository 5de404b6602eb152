import type { ProblemKind } from './codes.js';
import { grouped, MAX_REPORTED_PROBLEMS } from './limits.js';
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
  readonly help?: string;
  /** Innermost call first. */
  readonly stack?: readonly Frame[];
  /** More text could mend it, so the REPL waits for another line. */
  readonly incomplete?: boolean;
}

/** Thrown to end a stage at its first problem. Not an `Error`, as nobody needs its JavaScript stack. */
export class Failure {
  constructor(
    readonly problem: Problem,
    readonly thrown?: { readonly cause: unknown },
  ) {}
}

export function fail(problem: Problem): never {
  throw new Failure(problem);
}

export function isStackOverflow(error: unknown): boolean {
  // By name and message: engines differ in the class, and a host may run us in another realm.
  const { name, message } = Object(error) as Partial<Error>;
  return (name === 'RangeError' || name === 'InternalError') && /stack|recursion/i.test(String(message));
}

/** Collects the problems of one compilation. */
export class Problems {
  private readonly found: Problem[] = [];
  private errors = 0;
  private warnings = 0;

  get errorCount(): number {
    return this.errors;
  }

  report(problem: Problem): void {
    const count = problem.warning ? ++this.warnings : ++this.errors;
    if (count <= MAX_REPORTED_PROBLEMS) this.found.push(problem);
  }

  /** By file, in the order in which they first had a problem, then by place. */
  inSourceOrder(): Problem[] {
    const files = new Map<Source | undefined, number>();
    for (const { span } of this.found) if (!files.has(span?.source)) files.set(span?.source, files.size);
    const fileOf = ({ span }: Problem): number => files.get(span?.source) ?? 0;
    const sorted = this.found.toSorted((a, b) => fileOf(a) - fileOf(b) || (a.span?.start ?? 0) - (b.span?.start ?? 0));
    const hidden = this.errors + this.warnings - this.found.length;
    if (hidden === 0) return sorted;
    const message = `${grouped(hidden)} more not shown: a run reports ${grouped(MAX_REPORTED_PROBLEMS)} errors and as many warnings`;
    return [...sorted, { kind: 'tooManyProblems', message, warning: this.errors === 0 }];
  }
}
