import { grouped } from '../base/index.js';
import { MAX_REPORTED_PROBLEMS, MAX_REPORTED_TEXT } from './limits.js';
import { clipped, type Problem } from './problem.js';
import { shownLength } from './render.js';
import type { Source } from './source.js';

/** Collects the problems of one compilation, up to the limits on their count and their size. */
export class Problems {
  private readonly found: Problem[] = [];
  private readonly errors = { count: 0, text: 0 };
  private readonly warnings = { count: 0, text: 0 };

  get errorCount(): number {
    return this.errors.count;
  }

  report(problem: Problem): void {
    const total = problem.warning ? this.warnings : this.errors;
    if (++total.count > MAX_REPORTED_PROBLEMS || total.text > MAX_REPORTED_TEXT) return;
    const kept = clipped(problem);
    total.text += shownLength(kept);
    this.found.push(kept);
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
