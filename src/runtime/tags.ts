// Tells the elements of an array apart, also equal ones, and wherever they move. Only an array that is watched has tags:
// one that a pick was lent from, or that `retain` or `sort_by` is working on.
import { fail, type Span } from '../diagnostics/index.js';
import type { Budget } from './budget.js';
import { blankList, growPacked, type List } from './list.js';
import { SLOT_BYTES, TAGS_BYTES } from './sizes.js';
import type { Value } from './values.js';

/** No two elements of one array ever get the same tag. A float counts further than any array lives. */
export class Tags {
  /** Those of the first elements. Each later one has the tag after that of the one before, so a `push` need not know. */
  listed: List = blankList('floats', 0);
  /** That of the first element that is not listed. */
  next = 0;
  /** How many rely on them. Nothing tells when a pick has ended, so it relies on them for good. */
  watchers = 0;
  /** How often `array::become` has put copies in the place of the elements. */
  rebuilds = 0;

  at(index: number): number {
    const { items, length } = this.listed;
    return index < length ? (items[index] as number) : this.next + index - length;
  }

  /** Lists the tags of so many elements. */
  list(budget: Budget, count: number, span: Span): List {
    const { listed } = this;
    if (count > listed.items.length) growPacked(budget, listed, span, count - listed.length);
    while (listed.length < count) listed.items[listed.length++] = this.next++;
    return listed;
  }

  /** For an array of that length, which loses all its elements. */
  clear(length: number): void {
    this.next += Math.max(0, length - this.listed.length);
    this.listed = blankList('floats', 0);
  }
}

/** The array's tags, which it has from now on. */
export function tagsOf(budget: Budget, list: List, span: Span): Tags {
  if (list.tags) return list.tags;
  budget.allocate(TAGS_BYTES, span);
  return (list.tags = new Tags());
}

export function watch(budget: Budget, list: List, span: Span): Tags {
  const tags = tagsOf(budget, list, span);
  tags.watchers++;
  return tags;
}

export function unwatch(list: List): void {
  if (list.tags && --list.tags.watchers <= 0) list.tags = null;
}

/** Comes before any element moves or goes. If the array is watched, it gives the tags, which must move in the same way. */
export function tagsToMove(budget: Budget, list: List, span: Span, length = list.length): List | undefined {
  return list.tags?.list(budget, length, span);
}

/** The index of the element with a tag, or -1. It looks outwards from `from`, and at most `back` places before that. */
export function seek(budget: Budget, list: List, tag: number, from: number, span: Span, back = Infinity): number {
  const { listed, next } = tagsOf(budget, list, span);
  if (tag >= next) return listed.length + tag - next < list.length ? listed.length + tag - next : -1;
  const end = Math.min(listed.length, list.length);
  const start = Math.max(0, Math.min(from, end));
  const first = Math.max(0, start - back);
  for (let up = start, down = start - 1; up < end || down >= first; up++, down--) {
    if (((up - start) & 15) === 15) budget.work(16 * SLOT_BYTES, span);
    if (up < end && listed.items[up] === tag) return up;
    if (down >= first && listed.items[down] === tag) return down;
  }
  return -1;
}

/** Forged code can give any `i64` for a tag. */
export function asTag(value: Value): number {
  return typeof value === 'number' ? value : -1;
}

export function elementGone(span: Span): never {
  fail({ kind: 'outOfBounds', message: 'this element is no longer in its array', span });
}
