// Borrows that nobody wrote: the name that a pattern binds under `&mut`, and the `self` of a method on a pick. Each
// looks like a value of its own, so it cannot fail when its place has gone.
import type { Span } from '../diagnostics/index.js';
import { isCopied, type Type } from '../typed/index.js';
import { copyValue } from './aggregates.js';
import { Borrow, NO_HOLDER, STALE } from './borrow.js';
import { isCatchable } from './errors.js';
import type { Machine } from './machine.js';
import type { Value } from './values.js';

/** Stands for another borrow while that has a place, and after that for a copy of the last value that it saw there. */
export class FallbackBorrow extends Borrow {
  constructor(
    public lent: Borrow | null,
    public last: Value,
    private readonly valueType: Type,
    private readonly copyBytes: number,
    /** A borrow of something round the place, whose loss is an error all the same. */
    public whole: Borrow | null = null,
    private readonly wasInVariant = lent?.isInVariant === true,
  ) {
    super(null, NO_HOLDER, 0, null, STALE, valueType);
  }

  override get isInVariant(): boolean {
    return this.wasInVariant;
  }

  override read(machine: Machine, span: Span): Value {
    if (this.lent === null) return this.last;
    // Recursion can put thousands of these within one another.
    machine.spend(1, span);
    try {
      return (this.last = this.lent.read(machine, span));
    } catch (error) {
      if (!isCatchable(error)) throw error;
    }
    this.whole?.read(machine, span);
    if (isCopied(this.valueType)) {
      machine.allocate(this.copyBytes, span);
      this.last = copyValue(machine, this.last, this.valueType, span);
    }
    this.lent = this.whole = null;
    return this.last;
  }

  override write(machine: Machine, value: Value, span: Span): void {
    this.read(machine, span);
    if (this.lent) this.lent.write(machine, value, span);
    else machine.disturb();
    this.last = value;
  }

  override lighten(): Value[] {
    if (this.target !== this.last) this.forgetTarget();
    return [this.lent, this.whole, this.last];
  }

  protected override relocate(machine: Machine, span: Span): Value {
    return this.read(machine, span);
  }
}
