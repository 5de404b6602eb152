// Maps and sets, by linear probing. JavaScript's own hash a long string by its length alone, and have no keys that go by content.
import { grouped } from '../base/index.js';
import { fail, MAX_MAP_SIZE, type Span } from '../diagnostics/index.js';
import type { Type } from '../typed/index.js';
import type { Budget } from './budget.js';
import { sameValue } from './compare.js';
import { hashKey } from './hash.js';
import type { Machine } from './machine.js';
import { showValue } from './show.js';
import { ENTRY_BYTES, TABLE_BYTES } from './sizes.js';
import { Text } from './text.js';
import type { Value } from './values.js';

/** Entries are linked in the order in which they were added. One that is removed still leads back into the list. */
export class Entry {
  next: Entry | null = null;
  isRemoved = false;

  constructor(
    public key: Value,
    public value: Value,
    readonly hash: number,
    public previous: Entry | null,
  ) {}

  /** Itself, or the last one before it that is not removed. From then on it leads there directly. */
  nearestLiving(): Entry | null {
    if (!this.isRemoved) return this;
    let living = this.previous;
    while (living?.isRemoved) living = living.previous;
    // So that other loops that stand at these need not walk the same way.
    for (let passed = this.previous, older; passed && passed !== living; passed = older) {
      older = passed.previous;
      passed.previous = living;
    }
    return (this.previous = living);
  }
}

const FEWEST_SLOTS = 8;
const NO_SLOTS: (Entry | undefined)[] = [undefined];

export class Table {
  /** The last measurement that counted it. */
  mark = 0;
  length = 0;
  first: Entry | null = null;
  private last: Entry | null = null;
  /** A power of two of them, at most half of them used. An entry is at its hash or in the run that follows. */
  private slots = NO_SLOTS;

  /** When it grows and shrinks shows in the count of steps, so a snapshot keeps this. */
  get capacity(): number {
    return this.slots.length;
  }

  find(budget: Budget, key: Value, span: Span): Entry | undefined {
    return this.slots[this.slotOf(budget, key, hashKey(budget, key, span), span)];
  }

  /** Gives the key its value, and keeps it if it is new. Returns whether it was. */
  set(budget: Budget, key: Value, value: Value, span: Span): boolean {
    const hash = hashKey(budget, key, span);
    const found = this.slots[this.slotOf(budget, key, hash, span)];
    if (found) found.value = value;
    else this.add(budget, key, value, hash, span);
    return !found;
  }

  /** For a key that is not there. */
  add(budget: Budget, key: Value, value: Value, hash: number, span: Span): void {
    if (this.length >= MAX_MAP_SIZE)
      fail({ kind: 'valueTooLarge', message: `a map or a set holds at most ${grouped(MAX_MAP_SIZE)} entries`, span });
    budget.allocate(ENTRY_BYTES, span);
    if (2 * (this.length + 1) > this.slots.length)
      this.resize(budget, Math.max(FEWEST_SLOTS, 2 * this.slots.length), span);
    const entry = new Entry(key, value, hash, this.last);
    place(this.slots, entry);
    if (this.last) this.last.next = entry;
    else this.first = entry;
    this.last = entry;
    this.length++;
  }

  /** Gives the value that the key had, or `undefined`. */
  remove(budget: Budget, key: Value, span: Span): Value {
    if (this.slots.length > FEWEST_SLOTS && 8 * this.length < this.slots.length)
      this.resize(budget, this.slots.length >> 1, span);
    const slot = this.slotOf(budget, key, hashKey(budget, key, span), span);
    const entry = this.slots[slot];
    if (!entry) return undefined;
    const { previous, next, value } = entry;
    this.vacate(slot);
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
    this.length--;
    retire(entry);
    return value;
  }

  clear(budget: Budget, span: Span): void {
    budget.spend(this.length >> 2, span);
    for (let entry = this.first, next; entry; entry = next) {
      next = entry.next;
      entry.previous = null;
      retire(entry);
    }
    this.first = this.last = null;
    this.length = 0;
    this.slots = NO_SLOTS;
  }

  /** The entry whose turn it is after `entry`, whatever has been added and removed meanwhile. */
  after(entry: Entry): Entry | null {
    const living = entry.nearestLiving();
    return living ? living.next : this.first;
  }

  /** The slot that has the key, or the free one at which the search for it ends. */
  private slotOf(budget: Budget, key: Value, hash: number, span: Span): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot];
      if (!entry || (entry.hash === hash && (entry.key === key || sameKey(budget, entry.key, key, span)))) return slot;
    }
  }

  /** Moves the later entries of a run back, so that removals leave nothing behind to slow a search. */
  private vacate(emptied: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = (emptied + 1) & mask, entry; (entry = slots[slot]); slot = (slot + 1) & mask) {
      if (((slot - entry.hash) & mask) < ((slot - emptied) & mask)) continue;
      slots[emptied] = entry;
      emptied = slot;
    }
    slots[emptied] = undefined;
  }

  /** A limit that stops it leaves the table as it was. */
  resize(budget: Budget, count: number, span: Span): void {
    const slots = new Array<Entry | undefined>(count);
    for (let entry = this.first, done = 0; entry; entry = entry.next) {
      if ((++done & 3) === 0) budget.spend(1, span);
      place(slots, entry);
    }
    this.slots = slots;
  }
}

function place(slots: (Entry | undefined)[], entry: Entry): void {
  const mask = slots.length - 1;
  let slot = entry.hash & mask;
  while (slots[slot]) slot = (slot + 1) & mask;
  slots[slot] = entry;
}

function retire(entry: Entry): void {
  entry.isRemoved = true;
  entry.key = entry.value = entry.next = null;
}

function sameKey(budget: Budget, a: Value, b: Value, span: Span): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  // Hashing has been charged for a text's length, and has made it flat.
  if (a instanceof Text && b instanceof Text) return a.value === b.value;
  const { steps } = budget;
  const isSame = sameValue(budget, a, b, span);
  // Whether two hashes meet by chance must not show in the count of steps.
  if (!isSame) budget.refund(budget.steps - steps);
  return isSame;
}

export function missingKey(machine: Machine, key: Value, type: Type, span: Span): never {
  const message = `this map has no key ${showValue(machine, key, type, span, 60)}`;
  const help = 'for a key that may be missing, read `map.get(key) ?? other`, or change `map.get_or_insert(key, start)`';
  fail({ kind: 'missingKey', message, span, help });
}

export function newTable(budget: Budget, span: Span): Table {
  budget.allocate(TABLE_BYTES, span);
  return new Table();
}
