// The built-ins that picks and patterns under `&mut` are lowered to.
import {
  asTag,
  type Borrow,
  BORROW_BYTES,
  elementAt,
  ElementBorrow,
  elementGone,
  FallbackBorrow,
  type List,
  type Machine,
  ReceiverBorrow,
  seek,
  type Value,
  watch,
} from '../runtime/index.js';
import { innerOf, isContainer } from '../typed/index.js';
import { type Builtin, builtin, CHANGES, INTERNAL, type Site } from './builtin.js';

function withFallback(site: Site): (machine: Machine, place: Borrow, whole: Borrow | undefined) => Value {
  const { result, span } = site;
  const bytes = site.copyBytes(innerOf(result));
  return (machine, place, whole) => {
    machine.allocate(BORROW_BYTES, span);
    return new FallbackBorrow(place, place.read(machine, span), innerOf(result), bytes, whole);
  };
}

function lendingElement(
  { params, span }: Site,
  Lent: typeof ElementBorrow,
): (machine: Machine, list: List, index: number) => Value {
  return (machine, list, index) => {
    elementAt(list, index, span);
    machine.allocate(2 * BORROW_BYTES, span);
    return new Lent(list, index, watch(machine, list, span).at(index), machine.epoch, params[0]);
  };
}

export const LENDING: readonly Builtin[] = [
  builtin(
    'borrow::or_copy(place: &mut T) -> &mut T',
    'The same place while it lasts, and then a copy of what was last seen there.',
    withFallback,
    { ...INTERNAL, isQuick: true, lends: 'same' },
  ),
  builtin(
    'borrow::or_copy(place: &mut T, whole: &mut U) -> &mut T',
    'The same, but using it is still an error once `whole` has gone.',
    withFallback,
    { ...INTERNAL, isQuick: true, lends: 'same' },
  ),
  builtin(
    'array::pick(items: T[], index: i32) -> &mut T',
    'Lends an element, wherever it moves within the array.',
    (site) => lendingElement(site, ElementBorrow),
    { ...CHANGES, ...INTERNAL, isQuick: true, lends: 'element' },
  ),
  builtin(
    'array::follow(items: T[], index: i32) -> &mut T',
    'The same, but an element that has parts is also gone once another is assigned in its place.',
    (site) => lendingElement(site, isContainer(innerOf(site.result)) ? ReceiverBorrow : ElementBorrow),
    { ...CHANGES, ...INTERNAL, isQuick: true, lends: 'receiver' },
  ),
  builtin(
    'array::tag(items: T[], index: i32) -> i64',
    'Starts a watch that never ends, and gives the tag of the element.',
    ({ span }) =>
      (machine, list: List, index: number) =>
        watch(machine, list, span).at(index),
    { ...INTERNAL, isQuick: true, onlyLooks: true },
  ),
  builtin(
    'array::index_of_tag(items: T[], tag: i64, from: i32) -> i32',
    'The index that the element has now, which is sought from where it was. A runtime error if it has gone.',
    ({ span }) =>
      (machine, list: List, tag: Value, from: number) => {
        const index = seek(machine, list, asTag(tag), from, span);
        return index >= 0 ? index : elementGone(span);
      },
    { ...INTERNAL, isQuick: true, onlyLooks: true },
  ),
];
