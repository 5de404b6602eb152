// The string functions of the later Reid, which changes strings in place. Here each gives the lent place a new string.
import type { Span } from '../diagnostics/index.js';
import {
  type Borrow,
  concatenate,
  divisionByZero,
  type Machine,
  outOfBounds,
  sliceChars,
  structBytes,
  type Text,
  textOf,
  type Value,
} from '../runtime/index.js';
import { I32, type Integer, type Type } from '../typed/index.js';
import { type Builtin, builtin, CHANGES, type Site } from './builtin.js';

type Binder = (site: Site) => (machine: Machine, text: Borrow, a: Value, b: Value) => Value | void;

const append: Binder =
  ({ params: [, added], span }) =>
  (machine, text, value) => {
    const isLent = added.kind === 'borrow';
    const tail = isLent ? (value as Borrow).read(machine, span) : value;
    text.write(
      machine,
      concatenate(machine, text.read(machine, span) as Text, tail, isLent ? added.inner : added, span),
      span,
    );
  };

function withChar(machine: Machine, text: Text, char: Value, type: Type, position: Integer, span: Span): Text {
  if (position >= text.length) outOfBounds(position, text.length, span);
  const head = concatenate(machine, sliceChars(machine, text, 0, position as number, span), char, type, span);
  return concatenate(
    machine,
    head,
    sliceChars(machine, text, (position as number) + 1, text.length, span),
    { kind: 'string' },
    span,
  );
}

const setChar: Binder =
  ({ params, span }) =>
  (machine, text, char, position) =>
    text.write(
      machine,
      withChar(machine, text.read(machine, span) as Text, char, params[1], position as Integer, span),
      span,
    );

/** One function under two names: as part of `String`, and as an import from `std`. */
function twice(method: string, imported: string, rest: string, description: string, bind: Binder): Builtin[] {
  const changes = rest.includes('&mut');
  return [
    builtin(`String::${method}${rest}`, description, bind, { changes }),
    builtin(imported + rest.replace('self', 'target'), description, bind, { changes, needsImport: true }),
  ];
}

export const STD_BUILTINS: readonly Builtin[] = [
  ...twice('new', 'new_string', '() -> String', 'An empty string.', () => () => textOf('')),
  ...twice('from', 'from_str', '(text: String) -> String', 'The same text.', () => (_, text) => text),
  ...twice('push', 'concat_strings', '(self: &mut String, text: String)', 'Adds the text at the end.', append),
  ...twice(
    'push_num',
    'add_num_to_str',
    '(self: &mut String, number: u64)',
    "Adds the number's digits at the end.",
    append,
  ),
  ...twice('add_char', 'add_char', '(self: &mut String, added: char)', 'Adds the char at the end.', append),
  ...twice(
    'set',
    'set_char',
    '(self: &mut String, replacement: char, position: u64)',
    'Replaces the char at the position.',
    setChar,
  ),
  ...twice('free', 'free_string', '(self: &String)', 'Does nothing, as memory is collected.', () => () => undefined),
  builtin('String::concat(self: &mut String, other: &String)', 'Adds the other string at the end.', append, CHANGES),
  builtin(
    'int_div(dividend: i32, divisor: i32) -> div_t',
    'A struct with the `quotient` and the `remainder`.',
    ({ span }) =>
      (machine, dividend: number, divisor: number) => {
        if (divisor === 0) divisionByZero(dividend, '/', I32, span);
        machine.allocate(structBytes(2), span);
        return [(dividend / divisor) | 0, (dividend % divisor) | 0, null];
      },
    { needsImport: true },
  ),
];
