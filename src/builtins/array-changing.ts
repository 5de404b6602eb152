// The built-ins that change an array. Those that move elements tell the borrows, which follow indexes.
import { fail, type Span } from '../diagnostics/index.js';
import {
  blankList,
  type Budget,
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
  type Value,
} from '../runtime/index.js';
import { innerOf, isContainer, isPacked } from '../typed/index.js';
import { type Builtin, builtin, CHANGES, copierOf, INTERNAL, resultList } from './builtin.js';

function swap({ items }: List, first: number, second: number): void {
  const kept = items[first];
  items[first] = items[second];
  items[second] = kept;
}

/** Moves the elements from `start` on by one place, within the list's length. */
function shift(budget: Budget, { items, length }: List, start: number, by: 1 | -1, span: Span): void {
  budget.work(8 * (length - start), span);
  if (!Array.isArray(items)) items.copyWithin(start + by, start, by > 0 ? length - 1 : length);
  else if (by > 0) for (let index = length - 1; index > start; index--) items[index] = items[index - 1];
  else for (let index = start; index < length; index++) items[index - 1] = items[index];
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
        machine.disturb();
        for (let index = length - 1; index >= lowest(length); index--) {
          if ((index & 3) === 0) machine.spend(1, span);
          swap(list, index, partner(index, length, machine));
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
    CHANGES,
  ),
  builtin(
    'pop(items: T[]) -> T',
    'Removes the last element and gives it. A runtime error if there is none.',
    ({ result, span }) => {
      const mayBeLent = isContainer(result);
      return (machine, list: List) => {
        if (list.length === 0) fail({ kind: 'outOfBounds', message: 'cannot pop from an array of length 0', span });
        if (mayBeLent) machine.disturb();
        return popElement(machine, list, span);
      };
    },
    CHANGES,
  ),
  builtin(
    'insert(items: T[], index: i32, item: T)',
    'Puts the item at the index, which may be the length, and moves the later elements up.',
    ({ span }) =>
      (machine, list: List, index: number, item: Value) => {
        if (index < 0 || index > list.length) outOfBounds(index, list.length, span);
        pushElement(machine, list, item, span);
        machine.disturb();
        shift(machine, list, index, 1, span);
        list.items[index] = item;
      },
    CHANGES,
  ),
  builtin(
    'remove(items: T[], index: i32) -> T',
    'Removes the element at the index and gives it.',
    ({ span }) =>
      (machine, list: List, index: number) => {
        const item = elementAt(list, index, span);
        machine.disturb();
        shift(machine, list, index + 1, -1, span);
        popElement(machine, list, span);
        return item;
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
        machine.disturb();
        swap(list, first, second);
      },
    CHANGES,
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
      (machine, list: List) => {
        machine.disturb();
        list.items = blankList(storageOf(innerOf(params[0])), 0).items;
        list.length = 0;
      },
    CHANGES,
  ),
  builtin(
    'array::become(items: T[], others: T[])',
    'Gives the first array the elements of the second in place of its own.',
    (site) => {
      const made = { ...site, result: site.params[0] };
      return (machine, list: List, others: List) => {
        // All at once, so that a limit cannot stop it with some elements gone.
        const { items, length } = resultList(made, machine, others.length, (index) => others.items[index]);
        machine.disturb();
        machine.rebuilds++;
        list.items = items;
        list.length = length;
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
