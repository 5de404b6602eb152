// Equality and order by content. Values tell enough of themselves, so no types are needed.
import { MAX_MAP_SIZE, type Span } from '../diagnostics/index.js';
import type { Budget } from './budget.js';
import { Box, List } from './list.js';
import type { Table } from './table.js';
import { compareText, sameText, Text } from './text.js';
import { type Struct, type Value, Variant } from './values.js';

/** Shared values that a comparison meets before it starts to remember the pairs that it has seen. */
const PAIRS_UNREMEMBERED = 200;
const PAIR_BYTES = 96;
const FEW_FIELDS = 8;

/** `==` of two values of one type, which may be cyclic, very deep, or share their parts very often. */
export function sameValue(budget: Budget, a: Value, b: Value, span: Span): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  if (a instanceof Text) return sameText(budget, a, b as Text, span);
  if (a instanceof Box) return a === b;
  if (Array.isArray(a) && a.length <= FEW_FIELDS) {
    let index = 0;
    while (index < a.length && typeof a[index] === 'number' && a[index] === (b as Struct)[index]) index++;
    // The step is what a `Comparison` would charge.
    if (index === a.length - 1 || typeof a[index] === 'number') return (budget.spend(1, span), index === a.length - 1);
  }
  const { unrooted } = budget;
  const isSame = new Comparison(budget, span).run(a, b);
  budget.unrooted = unrooted;
  return isSame;
}

type Shared = List | Table | Variant;

class Comparison {
  /** Pairs that are yet to be looked into, side by side. */
  private readonly waiting: Shared[] = [];
  private seen: Map<Shared, Shared | Set<Shared>> | undefined = undefined;
  private met = 0;

  constructor(
    private readonly budget: Budget,
    private readonly span: Span,
  ) {}

  run(a: Value, b: Value): boolean {
    const { waiting } = this;
    if (!this.mayBeSame(a, b)) return false;
    while (waiting.length > 0) {
      const second = waiting.pop() as Shared;
      if (!this.sameInside(waiting.pop() as Shared, second)) return false;
    }
    return true;
  }

  /** Compares what is copied with a value, and puts off what is shared. */
  private mayBeSame(a: Value, b: Value): boolean {
    if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null || a instanceof Box) return a === b;
    if (a instanceof Text) return sameText(this.budget, a, b as Text, this.span);
    if (Array.isArray(a)) return this.sameItems(a, b as Struct, a.length - 1);
    if (this.isNew(a as Shared, b as Shared)) this.waiting.push(a as Shared, b as Shared);
    return true;
  }

  private sameItems(a: ArrayLike<Value>, b: ArrayLike<Value>, count: number): boolean {
    for (let index = 0; index < count; index++) {
      if ((index & 7) === 0) this.budget.spend(1, this.span);
      if (!this.mayBeSame(a[index], b[index])) return false;
    }
    return true;
  }

  private sameInside(a: Shared, b: Shared): boolean {
    if (a instanceof Variant) return a.tag === (b as Variant).tag && this.mayBeSame(a.values, (b as Variant).values);
    if (a.length !== (b as List | Table).length) return false;
    if (a instanceof List) return this.sameItems(a.items, (b as List).items, a.length);
    for (let entry = a.first; entry; entry = entry.next) {
      this.budget.spend(1, this.span);
      const other = (b as Table).find(this.budget, entry.key, this.span);
      if (!other || !this.mayBeSame(entry.value, other.value)) return false;
    }
    return true;
  }

  /** A pair that was met before is taken to be the same: if it is not, that first meeting finds out. */
  private isNew(a: Shared, b: Shared): boolean {
    if (++this.met <= PAIRS_UNREMEMBERED) return true;
    this.seen ??= new Map();
    const partners = this.seen.get(a);
    if (partners === b || (partners instanceof Set && partners.has(b))) return false;
    this.budget.spend(2, this.span);
    this.budget.allocateUnrooted(PAIR_BYTES, this.span);
    // JavaScript's maps have a largest size. Forgetting costs only time, which is charged.
    if (this.seen.size >= MAX_MAP_SIZE / 2 || (partners instanceof Set && partners.size >= MAX_MAP_SIZE / 2))
      this.seen.clear();
    else if (partners instanceof Set) partners.add(b);
    else this.seen.set(a, partners ? new Set([partners, b]) : b);
    return true;
  }
}

/** Negative, zero or positive for two values of an ordered type. If a `NaN` decides, the result is `unordered`'s. */
export function compareValues(
  budget: Budget,
  a: Value,
  b: Value,
  span: Span,
  unordered: (a: number, b: number) => number,
): number {
  if (a instanceof Text) return compareText(budget, a, b as Text, span);
  if (!Array.isArray(a)) {
    const [x, y] = [a as number, b as number];
    return x < y ? -1 : x > y ? 1 : x === y ? 0 : unordered(x, y);
  }
  budget.spend(a.length >> 2, span);
  for (let index = 0; index < a.length - 1; index++) {
    const order = compareValues(budget, a[index], (b as Struct)[index], span, unordered);
    if (order !== 0) return order;
  }
  return 0;
}

/** For an operator: every comparison with a `NaN` is false. */
export const neither = (): number => NaN;
/** For sorting. */
export const nanLast = (a: number, b: number): number => Number(Number.isNaN(a)) - Number(Number.isNaN(b));
