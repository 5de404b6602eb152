// The built-ins that change an array. Those that move elements tell the borrows, and move the tags of a watched array too.
import { fail, type Span } from '../diagnostics/index.js';
import {
  blankList,
  elementAt,
  growPacked,
  type List,
  type Machine,
  outOfBounds,
  popElement,
  pushElement,
  pushValue,
  sortList,
  storageOf,
  tagsToMove,
  truncate,
  type Value,
} from '../runtime/index.js';
import { innerOf, isContainer, isPacked } from '../typed/index.js';
import { type Builtin, builtin, CHANGES, copierOf, INTERNAL, resultList } from './builtin.js';

function swap({ items }: List, first: number, second: number): void {
  const kept = items[first];
  items[first] = items[second];
  items[second] = kept;
}

/** Moves one element to another index, and those in between by one place. */
function move({ items }: List, from: number, to: number): void {
  const moved = items[from];
  if (!Array.isArray(items))
    items.copyWithin(from < to ? from : to + 1, from < to ? from + 1 : to, from < to ? to + 1 : from);
  else if (from < to) for (let index = from; index < to; index++) items[index] = items[index + 1];
  else for (let index = from; index > to; index--) items[index] = items[index - 1];
  items[to] = moved;
}

/** Removes an element and gives it. Once it has begun to move any, it cannot fail. */
function removed(machine: Machine, list: List, index: number, span: Span): Value {
  const last = list.length - 1;
  const tags = tagsToMove(machine, list, span);
  machine.disturb();
  move(list, index, last);
  if (tags) {
    move(tags, index, last);
    truncate(tags, last);
  }
  return popElement(machine, list, span);
}

function replaceElements(machine: Machine, list: List, { items, length }: List): void {
  machine.disturb();
  list.tags?.clear(list.length);
  list.items = items;
  list.length = length;
}

/** A built-in that swaps each element from the last down to `lowest` with the one that `partner` chooses. */
function rearranging(
  text: string,
  description: string,
  lowest: (length: number) => number,
  partner: (index: number, length: number, machine: Machine) => number,
): Builtin {
  return builtin(
    text,
    description,
    ({ span }) =>
      (machine, list: List) => {
        const { length } = list;
        const tags = tagsToMove(machine, list, span);
        machine.disturb();
        for (let index = length - 1; index >= lowest(length); index--) {
          if ((index & 3) === 0) machine.spend(1, span);
          const other = partner(index, length, machine);
          swap(list, index, other);
          if (tags) swap(tags, index, other);
        }
      },
    CHANGES,
  );
}

export const ARRAY_CHANGING: readonly Builtin[] = [
  builtin(
    'push(items: T[], item: T)',
    'Adds the item at the end.',
    ({ params, span }) => {
      if (!isPacked(params[1])) return (machine, list: List, item: Value) => pushValue(machine, list, item, span);
      return (machine, list, item) => {
        if (list.length === list.items.length) growPacked(machine, list, span);
        list.items[list.length++] = item;
      };
    },
    { ...CHANGES, isQuick: true, onlyAppends: true },
  ),
  builtin(
    'pop(items: T[]) -> T',
    'Removes the last element and gives it. A runtime error if there is none.',
    ({ result, span }) => {
      const mayBeLent = isContainer(result);
      return (machine, list: List) => {
        if (list.length === 0) fail({ kind: 'outOfBounds', message: 'cannot pop from an array of length 0', span });
        if (list.tags !== null) return removed(machine, list, list.length - 1, span);
        if (mayBeLent) machine.disturb();
        return popElement(machine, list, span);
      };
    },
    { ...CHANGES, isQuick: true },
  ),
  builtin(
    'insert(items: T[], index: i32, item: T)',
    'Puts the item at the index, which may be the length, and moves the later elements up.',
    ({ span }) =>
      (machine, list: List, index: number, item: Value) => {
        const { length } = list;
        if (index < 0 || index > length) outOfBounds(index, length, span);
        machine.work(8 * (length + 1 - index), span);
        const tags = tagsToMove(machine, list, span, length + 1);
        pushElement(machine, list, item, span);
        machine.disturb();
        move(list, length, index);
        if (tags) move(tags, length, index);
      },
    CHANGES,
  ),
  builtin(
    'remove(items: T[], index: i32) -> T',
    'Removes the element at the index and gives it.',
    ({ span }) =>
      (machine, list: List, index: number) => {
        elementAt(list, index, span);
        machine.work(8 * (list.length - index - 1), span);
        return removed(machine, list, index, span);
      },
    CHANGES,
  ),
  builtin(
    'swap(items: T[], first: i32, second: i32)',
    'Exchanges two elements.',
    ({ span }) =>
      (machine, list: List, first: number, second: number) => {
        elementAt(list, first, span);
        elementAt(list, second, span);
        const tags = tagsToMove(machine, list, span);
        machine.disturb();
        swap(list, first, second);
        if (tags) swap(tags, first, second);
      },
    { ...CHANGES, isQuick: true },
  ),
  builtin(
    'extend(items: T[], more: T[])',
    'Adds all of `more` at the end.',
    (site) => {
      const { params, span } = site;
      const copy = copierOf(site, innerOf(params[0]));
      return (machine, list: List, more: List) => {
        const { length } = more;
        machine.filling(list, () => {
          for (let index = 0; index < length; index++) {
            if ((index & 3) === 0) machine.spend(1, span);
            pushElement(machine, list, copy(machine, more.items[index]), span);
          }
        });
      };
    },
    CHANGES,
  ),
  builtin(
    'clear(items: T[])',
    'Removes every element.',
    ({ params }) =>
      (machine, list: List) =>
        replaceElements(machine, list, blankList(storageOf(innerOf(params[0])), 0)),
    CHANGES,
  ),
  builtin(
    'array::become(items: T[], others: T[])',
    'Gives the first array copies of the elements of the second in place of its own. Only older files call it.',
    (site) => {
      const made = { ...site, result: site.params[0] };
      return (machine, list: List, others: List) => {
        const copies = resultList(made, machine, others.length, (index) => others.items[index]);
        replaceElements(machine, list, copies);
        if (list.tags) list.tags.rebuilds++;
      };
    },
    { ...CHANGES, ...INTERNAL },
  ),
  rearranging(
    'reverse(items: T[])',
    'Turns the order round.',
    (length) => Math.ceil(length / 2),
    (index, length) => length - 1 - index,
  ),
  rearranging(
    'shuffle(items: T[])',
    'Puts the elements in a random order.',
    () => 1,
    (index, _, machine) => machine.random.below(index + 1),
  ),
  builtin(
    'sort(items: O[])',
    'Sorts in place, ascending.',
    ({ params, span }) =>
      (machine, list: List) => {
        machine.disturb();
        sortList(machine, list, innerOf(params[0]), span);
      },
    CHANGES,
  ),
];
