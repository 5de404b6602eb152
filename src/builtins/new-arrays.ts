// The built-ins that make a new array of what is in another.
import type { Span } from '../diagnostics/index.js';
import {
  badArgument,
  blankList,
  checkListLength,
  copyRange,
  type List,
  LIST_BYTES,
  type Machine,
  newTable,
  pushElement,
  pushValue,
  reserveList,
  sortList,
  storageOf,
} from '../runtime/index.js';
import {
  type Builder,
  type EnumType,
  innerOf,
  type Integer,
  isCollection,
  type Node,
  ownedNode,
  type Type,
} from '../typed/index.js';
import {
  type Builtin,
  builtin,
  type CallBuiltin,
  copierOf,
  declared,
  INTERNAL,
  resultList,
  type Site,
} from './builtin.js';
import { slicing } from './slices.js';

function copyOf(site: Site, machine: Machine, list: List, start = 0, end = list.length): List {
  const element = innerOf(site.result);
  reserveList(machine, element, end - start, site.copyBytes(element), site.span);
  return copyRange(machine, list, element, start, end, site.span);
}

/** An argument is a copy already, unless it is an array, a map or a set, which only a `T` or an optional can be here. */
function copied(build: Builder, [value]: Node[], type: Type, callBuiltin: CallBuiltin): Node {
  if (isCollection(type)) return callBuiltin(build, 'copy', [value], type);
  if (type.kind !== 'optional' || !isCollection(type.inner)) return build.block([value], type);
  const statements: Node[] = [];
  const read = build.keep(statements, value);
  const copy = callBuiltin(build, 'copy', [build.unwrapTo(read(), type.inner)], type.inner);
  return build.giving(statements, build.if([build.isSome(read()), build.some(copy), build.constant(null, type)], type));
}

/** For an array whose length is not known beforehand. */
function growing({ result, span }: Site, machine: Machine, fill: (list: List) => void): List {
  machine.allocate(LIST_BYTES, span);
  return machine.filling(blankList(storageOf(innerOf(result)), 0), fill);
}

function positive(count: number, name: string, span: Span): number {
  return count > 0 ? count : badArgument(`\`${name}\` takes a number above 0, not ${count}`, span);
}

/** Each enum whose variants have no values has this under its own name. */
export const ENUM_VALUES = declared(
  'Enum::values() -> Enum[]',
  'Each variant in order, for an enum whose variants have no values.',
  {
    expand: ({ span }, _, result) => {
      const type = innerOf(result) as EnumType;
      const operands = type.variants.map((_, index): Node => ({ kind: 'variant', type, span, operands: [], index }));
      return { kind: 'array', type: result, span, operands };
    },
  },
);

export const NEW_ARRAYS: readonly Builtin[] = [
  builtin(
    'copy(items: T[]) -> T[]',
    'A new array with the same elements.',
    (site) => (machine, list: List) => copyOf(site, machine, list),
  ),
  declared('copy(value: C) -> C', 'The same value. It says that changing a copy is meant.', { expand: copied }),
  declared('copy(value: &C) -> C', 'A copy of what is lent.', {
    expand: (build, [lent], result, call) =>
      copied(build, [ownedNode(build.unary('deref', lent, result))], result, call),
  }),
  ...slicing<List>('items: T[]', 'elements', copyOf),
  builtin(
    'sorted(items: O[]) -> O[]',
    'A copy in ascending order.',
    (site) => (machine, list: List) =>
      machine.filling(copyOf(site, machine, list), (copy) => sortList(machine, copy, innerOf(site.result), site.span)),
  ),
  builtin(
    'reversed(items: T[]) -> T[]',
    'A copy with the last element first.',
    (site) =>
      (machine, { items, length }: List) =>
        resultList(site, machine, length, (index) => items[length - 1 - index]),
  ),
  builtin(
    'step_by(items: T[], step: i32) -> T[]',
    'The first element, and each that is so many further on.',
    (site) =>
      (machine, { items, length }: List, step: number) =>
        resultList(
          site,
          machine,
          Math.ceil(length / positive(step, 'step_by', site.span)),
          (index) => items[index * step],
        ),
  ),
  builtin(
    'chunks(items: T[], size: i32) -> T[][]',
    'The elements in arrays of that length. The last may be shorter.',
    (site) => (machine, list: List, size: number) => {
      const { result, span } = site;
      const ofChunk = { ...site, result: innerOf(result) };
      positive(size, 'chunks', span);
      return growing(site, machine, (chunks) => {
        for (let start = 0; start < list.length; start += size) {
          machine.spend(1, span);
          pushValue(machine, chunks, copyOf(ofChunk, machine, list, start, Math.min(list.length, start + size)), span);
        }
      });
    },
  ),
  builtin('flatten(rows: T[][]) -> T[]', 'The elements of each array, one after another.', (site) => {
    const copy = copierOf(site, innerOf(site.result));
    return (machine, rows: List) =>
      growing(site, machine, (all) => {
        for (const { items, length } of rows.items as List[]) {
          machine.spend(1, site.span);
          for (let index = 0; index < length; index++) {
            if ((index & 3) === 3) machine.spend(1, site.span);
            pushElement(machine, all, copy(machine, items[index]), site.span);
          }
        }
      });
  }),
  builtin('unique(items: K[]) -> K[]', 'The elements, without those that equal an earlier one.', (site) => {
    const { result, span } = site;
    const copy = copierOf(site, innerOf(result));
    return (machine, { items, length }: List) =>
      growing(site, machine, (kept) =>
        machine.filling(newTable(machine, span), (seen) => {
          for (let index = 0; index < length; index++) {
            machine.spend(1, span);
            if (seen.set(machine, items[index], 0, span)) pushElement(machine, kept, copy(machine, items[index]), span);
          }
        }),
      );
  }),
  builtin(
    'enumerate(items: T[]) -> (i32, T)[]',
    'Each element with its index.',
    (site) =>
      (machine, { items, length }: List) =>
        resultList(site, machine, length, (index) => [index, items[index], null]),
  ),
  builtin(
    'zip(left: T[], right: U[]) -> (T, U)[]',
    'The elements in pairs, for as long as both have any.',
    (site) => (machine, left: List, right: List) =>
      resultList(site, machine, Math.min(left.length, right.length), (index) => [
        left.items[index],
        right.items[index],
        null,
      ]),
  ),
  builtin(
    'range(from: i32, to: i32) -> i32[]',
    'The numbers from `from` up to, not including, `to`.',
    (site) => (machine, from: number, to: number) =>
      resultList(site, machine, Math.max(0, to - from), (index) => from + index),
  ),
  ENUM_VALUES,
  builtin(
    'array::inclusive(from: i32, to: i32) -> i32[]',
    'The numbers of `(from..=to)`.',
    (site) => (machine, from: number, to: number) =>
      resultList(site, machine, Math.max(0, to - from + 1), (index) => from + index),
    INTERNAL,
  ),
  builtin(
    'array::check_step(step: i32) -> i32',
    'Refuses what `step_by` does.',
    ({ span }) =>
      (_, step: number) =>
        positive(step, 'step_by', span),
    INTERNAL,
  ),
  builtin(
    'array::check_length(length: I)',
    'Refuses what no array can have as its length.',
    ({ span }) =>
      (_, length: Integer) => {
        if (length < 0) badArgument(`an array cannot have the length ${length}`, span);
        checkListLength(true, length, span);
      },
    INTERNAL,
  ),
];
