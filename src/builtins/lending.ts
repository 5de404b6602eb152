// The built-ins that picks and patterns under `&mut` are lowered to.
import {
  type Borrow,
  BORROW_BYTES,
  elementAt,
  ElementBorrow,
  FallbackBorrow,
  type List,
  type Machine,
  type Value,
} from '../runtime/index.js';
import { innerOf } from '../typed/index.js';
import { type Builtin, builtin, CHANGES, copierOf, INTERNAL, type Site } from './builtin.js';

function withFallback(site: Site): (machine: Machine, place: Borrow, whole: Borrow | undefined) => Value {
  const { result, span } = site;
  const copy = copierOf(site, innerOf(result));
  return (machine, place, whole) => {
    machine.allocate(BORROW_BYTES, span);
    return new FallbackBorrow(place, place.read(machine, span), innerOf(result), copy, whole);
  };
}

export const LENDING: readonly Builtin[] = [
  builtin(
    'borrow::or_copy(place: &mut T) -> &mut T',
    'The same place while it lasts, and then a copy of what was last seen there.',
    withFallback,
    INTERNAL,
  ),
  builtin(
    'borrow::or_copy(place: &mut T, whole: &mut U) -> &mut T',
    'The same, but using it is still an error once `whole` has gone.',
    withFallback,
    INTERNAL,
  ),
  builtin(
    'array::follow(items: T[], index: i32) -> &mut T',
    'Lends an element, wherever it moves within the array.',
    ({ params, span }) => {
      return (machine, list: List, index: number) => {
        machine.allocate(2 * BORROW_BYTES, span);
        return new ElementBorrow(machine, list, index, elementAt(list, index, span), params[0]);
      };
    },
    { ...CHANGES, ...INTERNAL },
  ),
];
