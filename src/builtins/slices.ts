// The built-ins that give a stretch of an array or of a string.
import { fail, type Span } from '../diagnostics/index.js';

import { badArgument, type List, type Machine, type Text, type Value } from '../runtime/index.js';
import { type Builtin, builtin, type Site } from './builtin.js';

function checkSlice(start: number, end: number, length: number, span: Span): void {
  if (start >= 0 && start <= end && end <= length) return;
  const reason = start > end && start <= length ? 'it ends before it starts' : `the length is ${length}`;
  fail({ kind: 'outOfBounds', message: `out of bounds: a slice from ${start} to ${end}, but ${reason}`, span });
}

function atMost(count: number, length: number, name: string, span: Span): number {
  return count < 0 ? badArgument(`\`${name}\` cannot ${name} ${count}`, span) : Math.min(count, length);
}

/** `cut` gets bounds that are in order, and within the length. */
export function slicing<Sequence extends List | Text>(
  param: string,
  items: string,
  cut: (site: Site, machine: Machine, sequence: Sequence, start: number, end: number) => Value,
): Builtin[] {
  const type = param.split(': ')[1];
  const slice =
    (site: Site) =>
    (machine: Machine, sequence: Sequence, start: number, end = sequence.length): Value => {
      checkSlice(start, end, sequence.length, site.span);
      return cut(site, machine, sequence, start, end);
    };
  return [
    builtin(
      `slice(${param}, start: i32, end: i32) -> ${type}`,
      `A copy of the ${items} from \`start\` up to, not including, \`end\`.`,
      slice,
    ),
    builtin(`slice(${param}, start: i32) -> ${type}`, 'The same, up to the end.', slice),
    builtin(
      `take(${param}, count: i32) -> ${type}`,
      `The first so many ${items}, or all if there are fewer.`,
      (site) => (machine, sequence: Sequence, count: number) =>
        cut(site, machine, sequence, 0, atMost(count, sequence.length, 'take', site.span)),
    ),
    builtin(
      `skip(${param}, count: i32) -> ${type}`,
      `The ${items} after the first so many, if there are any.`,
      (site) => (machine, sequence: Sequence, count: number) =>
        cut(site, machine, sequence, atMost(count, sequence.length, 'skip', site.span), sequence.length),
    ),
  ];
}
