import { fail } from '../diagnostics/problem.js';
import type { Span } from '../diagnostics/source.js';
import { List } from './list.js';
import type { Machine } from './machine.js';
import type { Value } from './values.js';

/** Float variables are reached through their environment, whose array is replaced as a REPL grows. */
export interface FloatBank {
  readonly floats: Float64Array;
}

/** What holds a place: a struct's fields, an environment's variables, or an array. */
export type Holder = Value[] | List | FloatBank;

/**
 * A lent place: a key in a holder. The holder is itself the value of the parent place, so the borrow follows
 * a replaced struct or array. It looks the holder up again only when the machine's epoch has moved.
 */
export class Borrow {
  /** The last measurement that counted it. */
  mark = 0;

  constructor(
    readonly parent: Borrow | null,
    public holder: Holder,
    readonly key: number,
    /** The value in the place as of `epoch`. Only a struct or an array is sure to be there still. */
    public target: Value,
    public epoch: number,
  ) {}

  /** The lent struct or array. */
  container(machine: Machine, span: Span): Value {
    if (this.epoch !== machine.epoch) this.refresh(machine, span);
    return this.target;
  }

  read(machine: Machine, span: Span): Value {
    if (this.epoch !== machine.epoch) this.refresh(machine, span);
    return this.slots(span)[this.key];
  }

  write(machine: Machine, value: Value, span: Span): void {
    if (this.epoch !== machine.epoch) this.refresh(machine, span);
    (this.slots(span) as Value[])[this.key] = value;
  }

  private slots(span: Span): ArrayLike<Value> {
    const { holder } = this;
    if (Array.isArray(holder)) return holder;
    if (!(holder instanceof List)) return holder.floats;
    if (this.key < holder.length) return holder.items;
    const message = `out of bounds: the lent element had index ${this.key}, but the length is now ${holder.length}`;
    return fail({ kind: 'outOfBounds', message, span });
  }

  private refresh(machine: Machine, span: Span): void {
    const { parent } = this;
    if (parent !== null) {
      // Outermost first and in a loop, as recursion can lend through thousands of parents.
      if (parent.epoch !== machine.epoch && parent.parent !== null) {
        const stale: Borrow[] = [];
        for (let next: Borrow | null = parent; next && next.epoch !== machine.epoch; next = next.parent)
          stale.push(next);
        machine.spend(stale.length >> 2, span);
        for (const ancestor of stale.reverse()) ancestor.refresh(machine, span);
      }
      this.holder = parent.container(machine, span) as Holder;
    }
    this.target = this.slots(span)[this.key];
    this.epoch = machine.epoch;
  }
}
