import { fail, type Span } from '../diagnostics/index.js';
import type { Type } from '../typed/index.js';
import { List } from './list.js';
import type { Machine } from './machine.js';
import type { Entry, Table } from './table.js';
import type { Value } from './values.js';

/** Float variables are reached through their environment, whose array is replaced as a REPL grows. */
export interface FloatBank {
  readonly floats: Float64Array;
}

/** What holds a place: a struct's fields, an environment's variables, or an array. */
export type Holder = Value[] | List | Table | FloatBank;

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
    public key: number,
    /** The value in the place as of `epoch`. Only a struct or an array is sure to be there still. */
    public target: Value,
    /** Its bits are inverted once `target` has been let go of. */
    public epoch: number,
    /** For a snapshot, where no parent and no variable tells it: the type of its array or map, or else of its value. */
    readonly rootType?: Type,
  ) {}

  /** Whether the place is within the values of a variant, where nothing may be changed but by `write`. */
  get isInVariant(): boolean {
    return false;
  }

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

  /** For a measurement: lets go of what it can find again, which may be garbage by now. Gives what it must keep. */
  lighten(): Value[] {
    const { parent, holder } = this;
    this.forgetTarget();
    if (parent !== null) return ((this.holder = NO_HOLDER), [parent]);
    if (holder instanceof List) return [holder];
    // A variable is counted with its environment. A temporary has only its borrow.
    return Array.isArray(holder) && this.key === 0 ? holder : NO_HOLDER;
  }

  protected forgetTarget(): void {
    this.target = null;
    if (this.epoch >= 0) this.epoch = ~this.epoch;
  }

  /** Finds the place again, now that the parent has. */
  protected relocate(machine: Machine, span: Span): Value {
    if (this.parent !== null) this.holder = this.parent.container(machine, span) as Holder;
    return this.slots(span)[this.key];
  }

  private slots(span: Span): ArrayLike<Value> {
    const { holder } = this;
    if (Array.isArray(holder)) return holder;
    if (!(holder instanceof List)) return (holder as FloatBank).floats;
    if (this.key < holder.length) return holder.items;
    const message = `out of bounds: the array has shrunk to length ${holder.length} since its element ${this.key} was chosen`;
    const help =
      'an assignment finds its place before its value, and `&` keeps one: shorten the array in a statement before those';
    return fail({ kind: 'outOfBounds', message, span, help });
  }

  protected refresh(machine: Machine, span: Span): void {
    const { parent } = this;
    // Outermost first and in a loop, as recursion can lend through thousands of parents.
    if (parent !== null && parent.epoch !== machine.epoch && parent.parent !== null) {
      const stale: Borrow[] = [];
      for (let next: Borrow | null = parent; next && next.epoch !== machine.epoch; next = next.parent) stale.push(next);
      // When memory is measured must not show in the count of steps.
      const count = stale.filter(({ epoch }) => ~epoch !== machine.epoch).length;
      if (count > FREE_PARENTS) machine.spend(count >> 2, span);
      for (const ancestor of stale.reverse()) ancestor.refresh(machine, span);
    }
    this.target = this.relocate(machine, span);
    this.epoch = machine.epoch;
  }
}

/** A fused form may lend through fewer parents than the plain one, which must not show in the count of steps. */
const FREE_PARENTS = 32;

export const NO_HOLDER: Value[] = [];
/** No machine ever has this epoch. */
export const STALE = -1;

/** What a lent optional holds. It is the optional's own place, for as long as that is not `empty`. */
export class ContentBorrow extends Borrow {
  constructor(
    override readonly parent: Borrow,
    target: Value,
    epoch: number,
  ) {
    super(parent, NO_HOLDER, 0, target, epoch);
  }

  override get isInVariant(): boolean {
    return this.parent.isInVariant;
  }

  override read(machine: Machine, span: Span): Value {
    const message = 'this is the content of an optional that has become `empty`';
    return this.parent.read(machine, span) ?? fail({ kind: 'unwrapEmpty', message, span });
  }

  override write(machine: Machine, value: Value, span: Span): void {
    this.read(machine, span);
    this.parent.write(machine, value, span);
  }

  protected override relocate(machine: Machine, span: Span): Value {
    return this.read(machine, span);
  }
}

/** The value of a map's entry. If the map is replaced, it is that of the same key in the new one. */
export class EntryBorrow extends Borrow {
  readonly mapKey: Value;
  constructor(
    parent: Borrow | null,
    table: Table,
    public entry: Entry,
    epoch: number,
    mapType: Type,
  ) {
    super(parent, table, 0, entry.value, epoch, mapType);
    this.mapKey = entry.key;
  }

  override read(machine: Machine, span: Span): Value {
    if (this.epoch !== machine.epoch) this.refresh(machine, span);
    return this.entry.value;
  }

  override write(machine: Machine, value: Value, span: Span): void {
    if (this.epoch !== machine.epoch) this.refresh(machine, span);
    this.entry.value = value;
  }

  override lighten(): Value[] {
    this.forgetTarget();
    return [this.parent, this.holder as Table, this.entry, this.mapKey];
  }

  protected override relocate(machine: Machine, span: Span): Value {
    const table = this.parent ? (this.parent.container(machine, span) as Table) : (this.holder as Table);
    const entry = table === this.holder ? this.entry : table.find(machine, this.mapKey, span);
    if (!entry || entry.isRemoved)
      fail({ kind: 'missingKey', message: 'this is the value of a map entry that has been removed', span });
    this.holder = table;
    this.entry = entry;
    return entry.value;
  }
}

/** Lasts as long as one call. */
export interface Activation {
  /** Stands for the stack that the call is on, as calls that wait each have their own. `null` once it has ended. */
  stack: object | null;
}

/** A borrow that a closure holds. The closure may outlive the place, so this works only as long as the call that made it. */
export class CapturedBorrow extends Borrow {
  private lent: Borrow | null;
  private readonly wasInVariant: boolean;

  constructor(
    lent: Borrow | null,
    readonly activation: Activation,
    type: Type,
    wasInVariant = lent?.isInVariant === true,
  ) {
    super(null, NO_HOLDER, 0, null, STALE, type);
    // An activation that still runs on the same stack is that of an outer call, so it outlasts this one.
    this.lent =
      lent instanceof CapturedBorrow && lent.activation.stack === activation.stack ? lent.whileActive() : lent;
    this.wasInVariant = wasInVariant;
  }

  override get isInVariant(): boolean {
    return this.wasInVariant;
  }

  override read(machine: Machine, span: Span): Value {
    return this.require(span).read(machine, span);
  }

  override write(machine: Machine, value: Value, span: Span): void {
    this.require(span).write(machine, value, span);
  }

  override lighten(): Value[] {
    this.forgetTarget();
    return [(this.lent = this.whileActive())];
  }

  protected override relocate(machine: Machine, span: Span): Value {
    return this.read(machine, span);
  }

  whileActive(): Borrow | null {
    return this.activation.stack === null ? null : this.lent;
  }

  private require(span: Span): Borrow {
    const message = 'this closure uses a borrow, but the function that made the closure has returned';
    const help = 'copy the value into a variable before the closure, or share it in a box';
    return this.whileActive() ?? fail({ kind: 'borrowEnded', message, span, help });
  }
}
