// The built-ins that `retain` and `sort_by` are lowered to. Those call a function first, during which the array can change
// in any way. So they note what is to become of each element under its tag, and then move the elements themselves.
import { countBelow } from '../base/index.js';
import type { Span } from '../diagnostics/index.js';
import {
  asTag,
  type Budget,
  elementAt,
  List,
  listOf,
  type Machine,
  pushElement,
  reserveList,
  sameText,
  seek,
  SLOT_BYTES,
  sortList,
  Tags,
  tagsOf,
  tagsToMove,
  Text,
  truncate,
  unwatch,
  type Value,
  watch,
} from '../runtime/index.js';
import { F64, I64 } from '../typed/index.js';
import { type Builtin, builtin, CHANGES, INTERNAL } from './builtin.js';

/** How far back an element is sought. To find one that is further, all the others are found too. */
const NEARBY = 32;

/** For each of the tags `sought`, the index of its element, or -1. */
function indexesOf(budget: Budget, list: List, sought: List, span: Span): Int32Array {
  budget.make(4 * sought.length, span);
  const indexes = new Int32Array(sought.length);
  let lookUp: ((tag: number) => number) | undefined;
  for (let at = 0, index = 0; at < sought.length; at++) {
    if ((at & 3) === 3) budget.spend(1, span);
    const tag = asTag(sought.items[at]);
    // They are mostly in the order of the array.
    if (!lookUp) index = seek(budget, list, tag, index, span, NEARBY);
    indexes[at] = index >= 0 ? index : (lookUp ??= indexByTag(budget, list, span))(tag);
  }
  return indexes;
}

function indexByTag(budget: Budget, list: List, span: Span): (tag: number) => number {
  const { listed, next } = tagsOf(budget, list, span);
  const count = Math.min(listed.length, list.length);
  budget.make(8 * count, span);
  const sorted = new List(listed.items.slice(0, count), count);
  // Sorting moves the tags of these tags, which start as their indexes.
  const origins = (sorted.tags = new Tags());
  sortList(budget, sorted, F64, span);
  return (tag) => {
    if (tag >= next) return seek(budget, list, tag, 0, span);
    const rank = countBelow(sorted.items as Float64Array, tag);
    return sorted.items[rank] === tag ? origins.at(rank) : -1;
  };
}

/** Has a 1 for each element whose index is among these. */
function marked(budget: Budget, { length }: List, indexes: Int32Array, span: Span): Uint8Array {
  budget.make(length, span);
  const marks = new Uint8Array(length);
  for (let at = 0; at < indexes.length; at++) if (indexes[at] >= 0) marks[indexes[at]] = 1;
  return marks;
}

/**
 * A plan tells which elements have yet to be visited. Its first number is a tag: all from that one on have. The others
 * are earlier tags, and the last is the next. This makes those the ones that are still there, in their order now.
 */
function replan(machine: Machine, list: List, plan: List, span: Span): void {
  const tags = tagsOf(machine, list, span);
  const unplanned = asTag(plan.items[0]);
  const pending = plan.length > 1 ? marked(machine, list, indexesOf(machine, list, plan, span), span) : undefined;
  const planned = (plan.items[0] = Math.max(unplanned, tags.next));
  truncate(plan, 1);
  for (let index = list.length - 1; index >= 0; index--) {
    if ((index & 7) === 0) machine.spend(1, span);
    const tag = tags.at(index);
    if (tag < planned && (pending?.[index] === 1 || tag >= unplanned)) pushElement(machine, plan, tag, span);
  }
}

function visitNext(machine: Machine, list: List, plan: List, from: number, span: Span): number {
  if (plan.length === 0) {
    pushElement(machine, plan, 0, span);
    if (watch(machine, list, span).next > 0) replan(machine, list, plan, span);
  }
  const tags = tagsOf(machine, list, span);
  for (let start = from; ; start = 0) {
    if (plan.length === 1) {
      const unplanned = asTag(plan.items[0]);
      if (unplanned >= tags.at(Math.max(list.length, tags.listed.length))) return -1;
      pushElement(machine, plan, unplanned, span);
      plan.items[0] = unplanned + 1;
    }
    const index = seek(machine, list, asTag(plan.items[plan.length - 1]), start, span, NEARBY);
    if (index >= 0) return index;
    machine.spend(1, span);
    replan(machine, list, plan, span);
  }
}

/** An equal struct counts as the same, since a copy of one that is never changed can be the same object. */
function isSameElement(budget: Budget, a: Value, b: Value, span: Span): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Text && b instanceof Text) return sameText(budget, a, b, span);
  if (!Array.isArray(a) || !Array.isArray(b)) return false;
  return a.every((field, index) => isSameElement(budget, field, b[index], span));
}

/** Ends the watch, and gives what must move: the array, and its tags if others watch it too. It is the last that can fail. */
function movers(machine: Machine, list: List, span: Span): List[] {
  machine.work(2 * SLOT_BYTES * list.length, span);
  const tags = (list.tags?.watchers ?? 0) > 1 ? tagsToMove(machine, list, span) : undefined;
  unwatch(list);
  machine.disturb();
  return tags ? [list, tags] : [list];
}

export const REORDERING: readonly Builtin[] = [
  builtin(
    'array::next(items: T[], plan: i64[], from: i32) -> i32',
    'The index of an element that the plan has yet to visit, or -1. It leaves the tag for `pop`. An empty plan starts a watch.',
    ({ span }) =>
      (machine, list: List, plan: List, from: number) =>
        visitNext(machine, list, plan, from, span),
    { ...CHANGES, ...INTERNAL, isQuick: true },
  ),
  builtin(
    'array::tags(items: T[]) -> i64[]',
    'Starts a watch, and gives the tag of each element.',
    ({ span }) =>
      (machine, list: List) => {
        const tags = watch(machine, list, span);
        reserveList(machine, I64, list.length, 0, span);
        return listOf(machine, I64, list.length, (index) => tags.at(index), span);
      },
    { ...INTERNAL, isQuick: true, onlyLooks: true },
  ),
  builtin(
    'array::peek(items: T[], index: i32) -> T',
    'The element itself, and no copy of it.',
    ({ span }) =>
      (_, list: List, index: number) =>
        elementAt(list, index, span),
    { ...INTERNAL, isQuick: true, onlyLooks: true },
  ),
  builtin(
    'array::remove_tagged(items: T[], tags: i64[], values: T[])',
    'Removes the elements with these tags, unless they have been assigned other values than these, and ends the watch.',
    ({ span }) =>
      (machine, list: List, tags: List, values: List) => {
        if (tags.length === 0) return unwatch(list);
        const indexes = indexesOf(machine, list, tags, span);
        indexes.forEach((index, at) => {
          if (index >= 0 && !isSameElement(machine, list.items[index], elementAt(values, at, span), span))
            indexes[at] = -1;
        });
        const marks = marked(machine, list, indexes, span);
        for (const moved of movers(machine, list, span)) {
          const { items } = moved;
          let length = 0;
          for (let index = 0; index < marks.length; index++) if (marks[index] === 0) items[length++] = items[index];
          truncate(moved, length);
        }
      },
    { ...CHANGES, ...INTERNAL },
  ),
  builtin(
    'array::arrange(items: T[], tags: i64[])',
    'Puts the elements with these tags in this order, within the places that they take, and ends the watch.',
    ({ span }) =>
      (machine, list: List, tags: List) => {
        const order = indexesOf(machine, list, tags, span);
        const marks = marked(machine, list, order, span);
        machine.allocate((Array.isArray(list.items) ? SLOT_BYTES : 8) * list.length, span);
        for (const { items } of movers(machine, list, span)) {
          const [before, left] = [items.slice(0, marks.length), marks.slice()];
          let place = -1;
          for (const index of order) {
            // Forged code may name an element twice.
            if (index < 0 || left[index] === 0) continue;
            left[index] = 0;
            while (marks[++place] === 0);
            items[place] = before[index];
          }
        }
      },
    { ...CHANGES, ...INTERNAL },
  ),
];
