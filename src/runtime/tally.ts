import type { Span } from '../diagnostics/source.js';
import type { Budget } from './budget.js';

/** Charges for something that grows where no measurement can see it. So each charge is for the whole of it. */
export class Tally {
  private bytes = 0;
  private charged = 0;

  constructor(
    private readonly budget: Budget,
    private readonly span: Span,
  ) {}

  add(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes <= this.charged) return;
    // Running ahead by an eighth keeps the sum of the charges in proportion to the size.
    this.charged = this.bytes + Math.ceil(this.bytes / 8) + 64;
    this.budget.allocate(this.charged, this.span);
  }
}
