// The built-ins that only read arrays.
import { fail, type Span } from '../diagnostics/index.js';
import {
  type Budget,
  compareValues,
  F32_TEXT_STEPS,
  flat,
  type List,
  type Machine,
  nanLast,
  operationOf,
  sameValue,
  scalarText,
  type Text,
  TextBuilder,
  type Value,
} from '../runtime/index.js';
import { F32, I32, innerOf, type Integer, type Node } from '../typed/index.js';
import { type Builtin, builtin, copierOf, INTERNAL, type Located, QUICK, type Search } from './builtin.js';

/** A built-in that gives a copy of the element at some index, or `empty` if there is none there. */
function picking(
  text: string,
  description: string,
  indexIn: (list: List, argument: number, machine: Machine, span: Span) => number,
  locate?: Builtin['locate'],
): Builtin {
  return builtin(
    text,
    description,
    (site) => {
      const copy = copierOf(site, innerOf(site.params[0]));
      return (machine, list: List, argument: number) => {
        const index = indexIn(list, argument, machine, site.span);
        return index >= 0 && index < list.length ? copy(machine, list.items[index]) : null;
      };
    },
    { locate, isQuick: locate !== undefined },
  );
}

function atIndex({ build, statements, items, call }: Search, index: Node): Located {
  const key = build.keep(statements, index);
  const tests = (): Node[] => [
    build.compare(key(), '>=', build.int(0)),
    build.compare(key(), '<', call('len', [items()], I32)),
  ];
  return { key, isFound: () => build.chain('and', tests()) };
}

function randomIndex({ length }: List, machine: Machine, span: Span): number {
  if (length > 0) return machine.random.below(length);
  return fail({ kind: 'outOfBounds', message: 'cannot choose from an array of length 0', span });
}

/** The first of the greatest elements, or with -1 of the least. As for two floats, a `NaN` wins. */
function extremeIndex({ items, length }: List, sign: number, budget: Budget, span: Span): number {
  const nanWins = (a: number, b: number): number => sign * nanLast(a, b);
  let best = 0;
  for (let index = 1; index < length; index++) {
    if ((index & 3) === 0) budget.spend(1, span);
    if (sign * compareValues(budget, items[index], items[best], span, nanWins) > 0) best = index;
  }
  return best;
}

function indexOf(budget: Budget, { items, length }: List, sought: Value, span: Span): number {
  for (let index = 0; index < length; index++) {
    if ((index & 7) === 0) budget.spend(1, span);
    if (sameValue(budget, items[index], sought, span)) return index;
  }
  return -1;
}

export const ARRAY_READING: readonly Builtin[] = [
  builtin('len(items: T[]) -> i32', 'The number of elements.', () => (_, list: List) => list.length, {
    isQuick: true,
    onlyLooks: true,
  }),
  builtin(
    'is_empty(items: T[]) -> boolean',
    'Whether it has no elements.',
    () => (_, list: List) => Number(list.length === 0),
    QUICK,
  ),
  picking(
    'first(items: T[]) -> T?',
    'The first element.',
    () => 0,
    (search) => atIndex(search, search.build.int(0)),
  ),
  picking(
    'last(items: T[]) -> T?',
    'The last element.',
    (list) => list.length - 1,
    (search) => atIndex(search, search.build.add(search.call('len', [search.items()], I32), search.build.int(-1))),
  ),
  picking(
    'get(items: T[], index: i32) -> T?',
    'The element at the index, or `empty` if that is out of bounds.',
    (_, index) => index,
    (search) => atIndex(search, search.args[0]),
  ),
  builtin(
    'contains(items: E[], item: E) -> boolean',
    'Whether an element equals the item.',
    ({ span }) =>
      (machine, list: List, item: Value) =>
        Number(indexOf(machine, list, item, span) >= 0),
  ),
  builtin(
    'index_of(items: E[], item: E) -> i32?',
    'The index of the first element that equals the item.',
    ({ span }) =>
      (machine, list: List, item: Value) => {
        const index = indexOf(machine, list, item, span);
        return index < 0 ? null : index;
      },
  ),
  builtin('sum(items: N[]) -> N', 'All the elements added up, from the first on.', ({ result, span }) => {
    const add = operationOf('+', result, span);
    return (machine, { items, length }: List) => {
      let total: Integer = 0;
      for (let index = 0; index < length; index++) {
        if ((index & 7) === 0) machine.spend(1, span);
        total = add(total, items[index] as Integer);
      }
      return total;
    };
  }),
  picking('min(items: O[]) -> O?', 'The least element.', (list, _, machine, span) =>
    extremeIndex(list, -1, machine, span),
  ),
  picking('max(items: O[]) -> O?', 'The greatest element.', (list, _, machine, span) =>
    extremeIndex(list, 1, machine, span),
  ),
  picking(
    'choose(items: T[]) -> T',
    'An element at random. A runtime error if there is none.',
    (list, _, machine, span) => randomIndex(list, machine, span),
    ({ build, statements, items, call }) => ({ key: build.keep(statements, call('array::choose', [items()], I32)) }),
  ),
  builtin(
    'array::choose(items: T[]) -> i32',
    'The index of the element that `choose` gives.',
    ({ span }) =>
      (machine, list: List) =>
        randomIndex(list, machine, span),
    { ...INTERNAL, isQuick: true },
  ),
  builtin(
    'join(items: P[], separator: string) -> string',
    'The text of each element, with the separator between them.',
    ({ params, span }) => {
      const element = innerOf(params[0]);
      return (machine, { items, length }: List, separator: Text) => {
        const between = flat(machine, separator, span);
        const builder = new TextBuilder(machine, span);
        for (let index = 0; index < length; index++) {
          if (index > 0 && between !== '') builder.add(between);
          if (element === F32) machine.spend(F32_TEXT_STEPS, span);
          builder.add(
            element.kind === 'string' ? flat(machine, items[index] as Text, span) : scalarText(items[index], element),
          );
        }
        return builder.finish();
      };
    },
  ),
];
