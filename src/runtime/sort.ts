import type { Span } from '../diagnostics/index.js';
import type { Type } from '../typed/index.js';
import type { Budget } from './budget.js';
import { compareValues, nanLast } from './compare.js';
import type { List } from './list.js';
import { elementBytes } from './sizes.js';
import type { Value } from './values.js';

/** The engine's sort cannot be stopped, so it gets runs of this length, which are then merged. */
const RUN = 8192;

/** Ascending, with `NaN` last. A limit that stops it leaves the elements all there, in some order. */
export function sortList(budget: Budget, list: List, element: Type, span: Span): void {
  const { length } = list;
  const compare = (a: Value, b: Value): number => compareValues(budget, a, b, span, nanLast);
  let from = list.items as Value[];
  for (let start = 0; start < length; start += RUN) {
    const end = Math.min(length, start + RUN);
    budget.spend(2 * (end - start), span);
    if (Array.isArray(list.items)) {
      from
        .slice(start, end)
        .sort(compare)
        .forEach((value, index) => (from[start + index] = value));
    } else list.items.subarray(start, end).sort();
  }
  if (length <= RUN) return;

  budget.make(from.length * elementBytes(element), span);
  let to = from.slice();
  for (let width = RUN; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(length, start + width);
      const end = Math.min(length, middle + width);
      for (let left = start, right = middle, out = start; out < end; out++) {
        if ((out & 3) === 0) budget.spend(1, span);
        to[out] =
          right >= end || (left < middle && compare(from[left], from[right]) <= 0) ? from[left++] : from[right++];
      }
    }
    [from, to] = [to, from];
    list.items = from;
  }
}
