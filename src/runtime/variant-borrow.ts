// Changing what is in a variant, by path copying. Variants are shared freely, so a change makes a new one, with a new
// copy of each struct on the way to the place.
import type { Span } from '../diagnostics/index.js';
import { Borrow, NO_HOLDER, STALE } from './borrow.js';
import { badArgument } from './faults.js';
import { List } from './list.js';
import type { Machine } from './machine.js';
import { LIST_BYTES, SLOT_BYTES, VARIANT_BYTES } from './sizes.js';
import { type Struct, type Value, Variant } from './values.js';

/** The values of the variant that is in a place, for as long as that is the same variant. */
export class ValuesBorrow extends Borrow {
  constructor(
    override readonly parent: Borrow,
    readonly tag: number,
  ) {
    super(parent, NO_HOLDER, 0, null, STALE);
  }

  override get isInVariant(): boolean {
    return true;
  }

  override read(machine: Machine, span: Span): Value {
    return this.container(machine, span);
  }

  override write(machine: Machine, values: Value, span: Span): void {
    this.container(machine, span);
    machine.allocate(VARIANT_BYTES, span);
    this.parent.write(machine, new Variant(this.tag, values as Struct), span);
    machine.disturb();
  }

  protected override relocate(machine: Machine, span: Span): Value {
    const variant = this.parent.container(machine, span);
    if (variant instanceof Variant && variant.tag === this.tag) return variant.values;
    return badArgument('this is a value of a variant, and its place has been given another', span);
  }
}

/** A field, or an element of a fixed array, within the values of a variant. */
export class VariantPartBorrow extends Borrow {
  declare readonly parent: Borrow;

  override get isInVariant(): boolean {
    return true;
  }

  override write(machine: Machine, value: Value, span: Span): void {
    const whole = this.parent.container(machine, span) as Struct | List;
    const parts = whole instanceof List ? whole.items : whole;
    machine.make(LIST_BYTES + (Array.isArray(parts) ? SLOT_BYTES * parts.length : parts.byteLength), span);
    const copy = parts.slice();
    copy[this.key] = value;
    this.parent.write(machine, whole instanceof List ? new List(copy, whole.length) : (copy as Struct), span);
  }
}
