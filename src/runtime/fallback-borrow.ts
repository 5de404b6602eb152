// Borrows that nobody wrote: the name that a pattern binds under `&mut`, and the `self` of a method on a pick. Each
// looks like a value of its own, so it cannot fail when its place has gone.
import { fail, type Span } from '../diagnostics/index.js';
import { innerOf, isCopied, type Type } from '../typed/index.js';
import { Borrow, NO_HOLDER, STALE } from './borrow.js';
import { sameValue } from './compare.js';
import { isCatchable } from './errors.js';
import type { List } from './list.js';
import type { Machine } from './machine.js';
import type { Value } from './values.js';

/** Stands for another borrow while that has a place, and after that for a copy of the last value that it saw there. */
export class FallbackBorrow extends Borrow {
  constructor(
    public lent: Borrow | null,
    public last: Value,
    type: Type,
    private readonly copy: (machine: Machine, value: Value) => Value,
    /** A borrow of something round the place, whose loss is an error all the same. */
    public whole: Borrow | null = null,
    private readonly wasInVariant = lent?.isInVariant === true,
  ) {
    super(null, NO_HOLDER, 0, null, STALE, type);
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
    this.last = this.copy(machine, this.last);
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

/** One element of an array, wherever it moves within that. It fails once the element is no longer there. */
export class ElementBorrow extends Borrow {
  length: number;
  rebuilds: number;
  /** A struct, a tuple or a fixed array has: no other element is the same object. */
  readonly hasIdentity: boolean;

  constructor(
    machine: Machine,
    readonly list: List,
    index: number,
    public element: Value,
    listType: Type,
  ) {
    super(null, list, index, element, machine.epoch, listType);
    this.hasIdentity = isCopied(innerOf(listType)) && innerOf(listType).kind !== 'optional';
    this.length = list.length;
    this.rebuilds = machine.rebuilds;
  }

  override write(machine: Machine, value: Value, span: Span): void {
    super.write(machine, value, span);
    this.target = this.element = value;
  }

  override lighten(): Value[] {
    return [this.list, this.element];
  }

  protected override relocate(machine: Machine, span: Span): Value {
    const { list } = this;
    const isThere = this.key < list.length && Object.is(list.items[this.key], this.element);
    // Of equal values, nothing tells which one has been removed.
    const index = this.hasIdentity
      ? isThere
        ? this.key
        : this.search(machine, span)
      : isThere && list.length >= this.length
        ? this.key
        : -1;
    if (index < 0) fail({ kind: 'outOfBounds', message: 'this element is no longer in its array', span });
    [this.key, this.length, this.rebuilds] = [index, list.length, machine.rebuilds];
    return (this.element = list.items[index]);
  }

  private search(machine: Machine, span: Span): number {
    const { list, element } = this;
    const items = list.items as Value[];
    machine.spend(items.length >> 4, span);
    const index = items.indexOf(element);
    if (index >= 0 || machine.rebuilds === this.rebuilds) return index;
    return items.findIndex((other) => (machine.spend(1, span), sameValue(machine, other, element, span)));
  }
}
