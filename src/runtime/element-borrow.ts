import type { Span } from '../diagnostics/index.js';
import type { Type } from '../typed/index.js';
import { Borrow } from './borrow.js';
import { sameValue } from './compare.js';
import type { List } from './list.js';
import type { Machine } from './machine.js';
import { elementGone, seek, tagsOf } from './tags.js';
import type { Value } from './values.js';

/** A pick: one element of an array, wherever it moves within that. It fails once the element is no longer there. */
export class ElementBorrow extends Borrow {
  constructor(
    readonly list: List,
    index: number,
    public tag: number,
    epoch: number,
    listType: Type,
  ) {
    super(null, list, index, list.items[index], epoch, listType);
  }

  protected override relocate(machine: Machine, span: Span): Value {
    const index = this.find(machine, span);
    return index < 0 ? elementGone(span) : this.list.items[(this.key = index)];
  }

  protected find(machine: Machine, span: Span): number {
    return seek(machine, this.list, this.tag, this.key, span);
  }
}

/** The `self` of a method on a pick that has parts. To it the element is gone too once another is assigned in its place. */
export class ReceiverBorrow extends ElementBorrow {
  element = this.target;
  rebuilds = this.list.tags?.rebuilds ?? 0;

  override write(machine: Machine, value: Value, span: Span): void {
    super.write(machine, value, span);
    this.target = this.element = value;
  }

  override lighten(): Value[] {
    return [this.list, this.element];
  }

  protected override find(machine: Machine, span: Span): number {
    const index = super.find(machine, span);
    if (index >= 0) return this.list.items[index] === this.element ? index : -1;
    return this.rebuilds === this.list.tags?.rebuilds ? -1 : this.findCopy(machine, span);
  }

  /** In older bytecode `retain` and `sort_by` leave only copies, and so nothing but its value to know the element by. */
  private findCopy(machine: Machine, span: Span): number {
    const items = this.list.items as Value[];
    const index = items.findIndex((other) => (machine.spend(1, span), sameValue(machine, other, this.element, span)));
    const tags = tagsOf(machine, this.list, span);
    if (index >= 0) [this.element, this.tag, this.rebuilds] = [items[index], tags.at(index), tags.rebuilds];
    return index;
  }
}
