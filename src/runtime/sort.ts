import type { Span } from '../diagnostics/index.js';
import type { Type } from '../typed/index.js';
import type { Budget } from './budget.js';
import { compareValues, nanLast } from './compare.js';
import type { Items, List } from './list.js';
import { elementBytes } from './sizes.js';
import { tagsToMove } from './tags.js';
import type { Value } from './values.js';

/** The engine's sort cannot be stopped, so it gets runs of this length, which are then merged. */
const RUN = 8192;

type Compare = (a: Value, b: Value) => number;

/** Ascending, with `NaN` last. A limit that stops it leaves the elements all there, in some order. */
export function sortList(budget: Budget, list: List, element: Type, span: Span): void {
  const { length } = list;
  const tags = tagsToMove(budget, list, span);
  const compare: Compare = (a, b) => compareValues(budget, a, b, span, nanLast);
  for (let start = 0; start < length; start += RUN) {
    const end = Math.min(length, start + RUN);
    budget.spend(2 * (end - start), span);
    const { items } = list;
    if (tags) sortTagged([items, tags.items], start, end, Array.isArray(items) ? compare : asTypedArraysDo);
    else if (!Array.isArray(items)) items.subarray(start, end).sort();
    else
      items
        .slice(start, end)
        .sort(compare)
        .forEach((value, index) => (items[start + index] = value));
  }
  if (length <= RUN) return;

  budget.make(list.items.length * (elementBytes(element) + (tags ? 8 : 0)), span);
  let to: Items = list.items.slice();
  let tagsTo: Items | undefined = tags?.items.slice();
  for (let width = RUN; width < length; width *= 2) {
    const from = list.items;
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(length, start + width);
      const end = Math.min(length, middle + width);
      for (let left = start, right = middle, out = start; out < end; out++) {
        if ((out & 3) === 0) budget.spend(1, span);
        const taken = right >= end || (left < middle && compare(from[left], from[right]) <= 0) ? left++ : right++;
        to[out] = from[taken];
        if (tags && tagsTo) tagsTo[out] = tags.items[taken];
      }
    }
    [list.items, to] = [to, from];
    if (tags && tagsTo) [tags.items, tagsTo] = [tagsTo, tags.items];
  }
}

/** Sorts a run of the first of these, and moves that run of each in the same way. */
function sortTagged(all: readonly Items[], start: number, end: number, compare: Compare): void {
  const runs = all.map((items) => items.slice(start, end));
  const order = Array.from({ length: end - start }, (_, index) => index).sort((a, b) =>
    compare(runs[0][a], runs[0][b]),
  );
  all.forEach((items, which) => order.forEach((from, index) => (items[start + index] = runs[which][from])));
}

function asTypedArraysDo(a: Value, b: Value): number {
  if (a === 0 && b === 0) return Number(Object.is(b, -0)) - Number(Object.is(a, -0));
  return (a as number) - (b as number) || Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}
