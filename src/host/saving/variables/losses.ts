import { cutShort, grouped } from '../../../base/index.js';
import { pathText } from '../../../runtime/index.js';

const MOST_LISTED = 100;

/** Where a value is: some steps on from another such place. */
export interface Trail {
  readonly steps: readonly (string | number)[];
  readonly earlier: Trail | undefined;
}

/** What cannot be loaded, each by its path. */
export class Losses {
  count = 0;
  private readonly lines: string[] = [];

  add(variable: string, trail: Trail | undefined, reason: string): void {
    if (this.count++ >= MOST_LISTED) return;
    const parts: Trail['steps'][] = [];
    for (let part = trail; part; part = part.earlier) parts.push(part.steps);
    const steps = ['_', ...parts.reverse().flat()];
    this.lines.push(
      `\`${cutShort(variable, 120)}${pathText(steps.length, (index) => steps[index]).slice(1)}\`: ${reason}`,
    );
  }

  get list(): string[] {
    return this.count > MOST_LISTED ? [...this.lines, `and ${grouped(this.count - MOST_LISTED)} more`] : this.lines;
  }
}
