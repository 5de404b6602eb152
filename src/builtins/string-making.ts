// The built-ins that make new strings, and those that format strings are lowered to.
import type { Span } from '../diagnostics/index.js';
import {
  badArgument,
  type Budget,
  detached,
  eachPiece,
  flat,
  importText,
  lowerCase,
  type Machine,
  reserveText,
  runsOf,
  showWhole,
  Text,
  textOf,
  TextBuilder,
  upperCase,
  type Value,
} from '../runtime/index.js';
import type { Integer } from '../typed/index.js';
import { type Builtin, builtin, INTERNAL, type Site } from './builtin.js';

const SPACE = 0x20;

function replace(budget: Budget, text: Text, from: Text, to: Text, span: Span): Text {
  const [value, sought, replacement] = [text, from, to].map((each) => flat(budget, each, span));
  const builder = new TextBuilder(budget, span);
  eachPiece(budget, value, sought, span, (start, end) => {
    if (start > 0 || sought === '') builder.add(replacement);
    builder.add(value.slice(start, end));
  });
  if (sought === '') builder.add(replacement);
  return builder.finish();
}

function repeat(budget: Budget, text: Text, count: number, span: Span): Text {
  if (count < 0) badArgument(`a string cannot be repeated ${count} times`, span);
  const value = flat(budget, text, span);
  reserveText(budget, value.length * count, span);
  // V8 doubles a tree of joins, and makes the string itself at the first read.
  return new Text(value.repeat(count), text.length * count, count > 1 ? 1 : 0);
}

/** `share` is how much of the padding goes before the text. */
function pad(budget: Budget, text: Text, width: number, fill: number, share: number, span: Span): Text {
  if (width < 0) badArgument(`a width cannot be ${width}`, span);
  const missing = width - text.length;
  if (missing <= 0) return text;
  const filler = String.fromCodePoint(fill);
  const before = Math.floor(missing * share);
  reserveText(budget, text.value.length + missing * filler.length, span);
  return new Text(filler.repeat(before) + flat(budget, text, span) + filler.repeat(missing - before), width, 1);
}

function padding(name: string, where: string, share: number): Builtin[] {
  const bind =
    ({ span }: Site) =>
    (machine: Machine, text: Text, width: number, fill: number = SPACE) =>
      pad(machine, text, width, fill, share, span);
  return [
    builtin(
      `${name}(text: string, width: i32) -> string`,
      `The text with spaces ${where} it, up to so many chars.`,
      bind,
    ),
    builtin(`${name}(text: string, width: i32, fill: char) -> string`, 'The same with another char.', bind),
  ];
}

export const STRING_MAKING: readonly Builtin[] = [
  builtin(
    'replace(text: string, from: string, to: string) -> string',
    'The text with `to` in place of every `from`.',
    ({ span }) =>
      (machine, text: Text, from: Text, to: Text) =>
        replace(machine, text, from, to, span),
  ),
  builtin(
    'upper(text: string) -> string',
    'The text in upper case.',
    ({ span }) =>
      (machine, text: Text) =>
        upperCase(machine, text, span),
  ),
  builtin(
    'lower(text: string) -> string',
    'The text in lower case.',
    ({ span }) =>
      (machine, text: Text) =>
        lowerCase(machine, text, span),
  ),
  builtin(
    'capitalize(text: string) -> string',
    'The text with its first char in upper case, and the rest as it is.',
    ({ span }) =>
      (machine, text: Text) => {
        const value = flat(machine, text, span);
        const [first = ''] = value;
        const { value: capital, length } = textOf(first.toUpperCase());
        if (capital === first) return text;
        reserveText(machine, value.length + capital.length, span);
        return new Text(detached(capital + value.slice(first.length)), text.length - 1 + length, 0);
      },
  ),
  builtin(
    'reversed(text: string) -> string',
    'The text with its last char first.',
    ({ span }) =>
      (machine, text: Text) => {
        const builder = new TextBuilder(machine, span);
        for (const run of [...runsOf(flat(machine, text, span))].reverse()) {
          machine.spend(run.length >> 2, span);
          builder.add([...run].reverse().join(''));
        }
        return builder.finish();
      },
  ),
  builtin(
    'repeat(text: string, count: i32) -> string',
    'The text so many times over.',
    ({ span }) =>
      (machine, text: Text, count: number) =>
        repeat(machine, text, count, span),
  ),
  ...padding('pad_start', 'before', 1),
  ...padding('pad_end', 'after', 0),

  builtin(
    'format::show(value: T) -> string',
    'Any value as text.',
    ({ params, span }) =>
      (machine, value: Value) =>
        showWhole(machine, value, params[0], span),
    { ...INTERNAL, onlyLooks: true },
  ),
  builtin(
    'format::centre(text: string, width: i32, fill: char) -> string',
    'Pads on both sides.',
    ({ span }) =>
      (machine, text: Text, width: number, fill: number) =>
        pad(machine, text, width, fill, 0.5, span),
    { ...INTERNAL, onlyLooks: true },
  ),
  builtin(
    'format::zeros(text: string, width: i32) -> string',
    'Pads a number after its sign.',
    ({ span }) =>
      (machine, text: Text, width: number) => {
        const value = flat(machine, text, span);
        const sign = value[0] === '+' || value[0] === '-' ? value[0] : '';
        // `NaN` and `Infinity` have no digits to put zeros before.
        if (['N', 'I'].includes(value[sign.length])) return pad(machine, text, width, SPACE, 1, span);
        const digits = pad(
          machine,
          new Text(value.slice(sign.length), text.length - sign.length, 0),
          Math.max(0, width - sign.length),
          0x30,
          1,
          span,
        );
        return new Text(sign + digits.value, sign.length + digits.length, 1);
      },
    { ...INTERNAL, onlyLooks: true },
  ),
  builtin(
    'format::signed(text: string) -> string',
    'Gives a number with no sign a plus.',
    ({ span }) =>
      (machine, text: Text) =>
        ['-', 'N'].includes(flat(machine, text, span)[0]) ? text : pad(machine, text, text.length + 1, 0x2b, 1, span),
    { ...INTERNAL, isQuick: true, onlyLooks: true },
  ),
  builtin(
    'format::radix(number: I, is_binary: boolean) -> string',
    'An integer in base 2 or 16.',
    ({ span }) =>
      (machine, number: Integer, isBinary: number) =>
        importText(machine, number.toString(isBinary ? 2 : 16), span),
    { ...INTERNAL, isQuick: true, onlyLooks: true },
  ),
];
