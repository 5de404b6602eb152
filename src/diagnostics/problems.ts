import { grouped } from '../base/index.js';
import type { Help } from './fix.js';
import { MAX_REPORTED_PROBLEMS, MAX_REPORTED_TEXT } from './limits.js';
import { clipped, isOverLimit, type Problem } from './problem.js';
import { shownLength } from './render.js';
import { type Source, type Span, textOf } from './source.js';

/** What the syntax errors of a file make it pointless to report. */
export interface Excuses {
  /** Where the tree is not what was written. */
  readonly places: readonly Span[];
  /** Lines whose structure is a guess. */
  readonly doubtedLines: ReadonlySet<number>;
  /** Words that may have been declared in what was skipped. */
  readonly words: Set<string>;
  /** Declarations that lack their name. Each is taken for that of the next name that is unknown. */
  namesLost: number;
}

/** Collects the problems of one compilation, up to the limits on their count and their size. */
export class Problems {
  private readonly found: Problem[] = [];
  private readonly errors = { count: 0, text: 0 };
  private readonly warnings = { count: 0, text: 0 };

  private readonly excuses = new Map<Source, Excuses>();
  private readonly kept = new WeakMap<Problem, Problem>();
  private readonly messages = new WeakMap<Span, string>();
  /** The errors that were excused, or that repeat an earlier one. */
  private dropped = 0;
  readonly excusedPlaces: Span[] = [];

  /** With those that were dropped, so that what is done only for the first few errors ends. */
  get errorCount(): number {
    return this.errors.count + this.dropped;
  }

  excuse(source: Source, excuses: Excuses): void {
    this.excuses.set(source, excuses);
  }

  /** Whether the place is on a line that may have been meant quite otherwise. */
  isInDoubt({ source, start }: Span): boolean {
    return this.excuses.get(source)?.doubtedLines.has(source.position(start).line) ?? false;
  }

  excusesOf(source: Source): Excuses | undefined {
    return this.excuses.get(source);
  }

  private isExcused(problem: Problem): boolean {
    const { kind, span } = problem;
    if (!span || this.excuses.size === 0 || isOverLimit(problem)) return false;
    const overlaps = ({ start, end }: Span): boolean =>
      (start < span.end && span.start < end) || (start <= span.start && span.end <= end);
    const own = this.excuses.get(span.source);
    if (own?.places.some(overlaps) || this.isInDoubt(span)) return true;
    if (!kind.startsWith('unknown') && kind !== 'missingExport') return false;
    const name = textOf(span);
    for (const { words } of this.excuses.values()) if (words.has(name)) return true;
    if (!own || own.namesLost === 0) return false;
    own.namesLost--;
    own.words.add(name);
    return true;
  }

  /** Gives a problem that has been reported a better help, which only later code could tell. */
  amend(problem: Problem, help: Help): void {
    const kept = this.kept.get(problem);
    if (kept) Object.assign(kept, clipped({ ...kept, help }));
  }

  report(problem: Problem): void {
    if (this.errors.count <= MAX_REPORTED_PROBLEMS && this.isExcused(problem)) {
      if (!problem.warning) this.dropped++;
      this.excusedPlaces.push(problem.span as Span);
      return;
    }
    // Each instance of a generic function would have it again.
    const { span, message } = problem;
    if (span && this.messages.get(span) === message) {
      if (!problem.warning) this.dropped++;
      return;
    }
    if (span) this.messages.set(span, message);
    const total = problem.warning ? this.warnings : this.errors;
    if (++total.count > MAX_REPORTED_PROBLEMS || total.text > MAX_REPORTED_TEXT) return;
    const kept = clipped(problem);
    total.text += shownLength(kept);
    this.found.push(kept);
    this.kept.set(problem, kept).set(kept, kept);
  }

  /** By file, in the order in which they first had a problem, then by place. */
  inSourceOrder(): Problem[] {
    const files = new Map<Source | undefined, number>();
    for (const { span } of this.found) if (!files.has(span?.source)) files.set(span?.source, files.size);
    const fileOf = ({ span }: Problem): number => files.get(span?.source) ?? 0;
    const sorted = this.found.toSorted((a, b) => fileOf(a) - fileOf(b) || (a.span?.start ?? 0) - (b.span?.start ?? 0));
    const hidden = this.errors.count + this.warnings.count - this.found.length;
    if (hidden === 0) return sorted;
    const message = `${grouped(hidden)} more not shown: a run reports up to ${grouped(MAX_REPORTED_PROBLEMS)} errors and as many warnings`;
    return [...sorted, { kind: 'tooManyProblems', message, warning: this.errors.count === 0 }];
  }
}
