import { fail, type Span } from '../diagnostics/index.js';
import {
  copyRange,
  F32_TEXT_STEPS,
  flat,
  growPacked,
  type List,
  popElement,
  pushValue,
  reserveList,
  scalarText,
  sortList,
  type Text,
  TextBuilder,
  type Value,
} from '../runtime/index.js';
import { F32, innerOf, isContainer, isPacked } from '../typed/index.js';
import { type Builtin, builtin } from './builtin.js';

export function checkSlice(start: number, end: number, length: number, span: Span): void {
  if (start >= 0 && start <= end && end <= length) return;
  const reason = start > end ? 'it ends before it starts' : `the length is ${length}`;
  fail({ kind: 'outOfBounds', message: `out of bounds: a slice from ${start} to ${end}, but ${reason}`, span });
}

export const ARRAY_BUILTINS: readonly Builtin[] = [
  builtin('len(items: T[]) -> i32', 'The number of elements.', () => (_, list: List) => list.length, {
    takesFixed: true,
  }),
  builtin('push(items: T[], item: T)', 'Adds the item at the end.', ({ params, span }) => {
    if (!isPacked(params[1])) return (machine, list: List, item: Value) => pushValue(machine, list, item, span);
    return (machine, list, item) => {
      if (list.length === list.items.length) growPacked(machine, list, span);
      list.items[list.length++] = item;
    };
  }),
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
  ),
  builtin(
    'slice(items: T[], start: i32, end: i32) -> T[]',
    'A copy of the elements from `start` up to, not including, `end`.',
    ({ result, span, copyBytes }) => {
      const element = innerOf(result);
      const bytes = copyBytes(element);
      return (machine, list: List, start: number, end: number) => {
        checkSlice(start, end, list.length, span);
        reserveList(machine, element, end - start, bytes, span);
        return copyRange(machine, list, element, start, end, span);
      };
    },
  ),
  builtin(
    'sort(items: P[])',
    'Sorts in place, ascending.',
    ({ params, span }) =>
      (machine, list: List) =>
        sortList(machine, list, innerOf(params[0]), span),
  ),
  builtin(
    'join(items: V[], separator: string) -> string',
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
    { takesFixed: true },
  ),
];
