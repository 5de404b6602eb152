// What other languages call things, and what Reid has instead.
import { builtinsNamed } from '../../builtins/index.js';
import {
  type Edits,
  fix,
  type Help,
  replacing,
  rewriting,
  type Span,
  textAfter,
  textOf,
} from '../../diagnostics/index.js';
import type { Name } from '../../syntax/index.js';
import { F64, isInteger } from '../../typed/index.js';
import type { Context } from '../context.js';
import { builtinMembers } from '../expressions/calls.js';
import { type Checked, isOpen } from '../inference/draft.js';
import { finalType, type InferredType, isUnknown } from '../inference/inferred-types.js';
import { hasOperator, widening } from './conversions.js';
import { standsAlone } from './rewrite.js';

export interface CallHabit {
  readonly help: string;
  /** The built-in that takes the same arguments. */
  readonly renamed?: string;
  /** The call in Reid, where `$1` is the value before the dot, or else the first argument. */
  readonly template?: string;
  /** The kinds of type that the first operand must have, where the name means several things. */
  readonly on?: readonly InferredType['kind'][];
}

function tableOf<Row>(rows: readonly (readonly [names: string, row: Row])[]): ReadonlyMap<string, Row> {
  return new Map(rows.flatMap(([names, row]) => names.split(' ').map((name) => [name, row] as const)));
}

const RENAMED: readonly [names: string, reid: string][] = [
  ['println printf puts echo log', 'print'],
  ['input readline readLine', 'read_line'],
  ['length size strlen', 'len'],
  ['isEmpty', 'is_empty'],
  ['toUpperCase to_uppercase to_upper to_ascii_uppercase uppercase', 'upper'],
  ['toLowerCase to_lowercase to_lower to_ascii_lowercase lowercase', 'lower'],
  ['includes has contains_key containsKey has_key', 'contains'],
  ['substring', 'slice'],
  ['startsWith startswith', 'starts_with'],
  ['endsWith endswith', 'ends_with'],
  ['strip', 'trim'],
  ['lstrip trimStart', 'trim_start'],
  ['rstrip trimEnd', 'trim_end'],
  ['padStart rjust', 'pad_start'],
  ['padEnd ljust', 'pad_end'],
  ['split_whitespace', 'words'],
  ['splitlines', 'lines'],
  ['replaceAll', 'replace'],
  ['toFixed', 'fixed'],
  ['isdigit is_ascii_digit is_numeric', 'is_digit'],
  ['isalpha is_alphabetic', 'is_letter'],
  ['isspace is_whitespace', 'is_space'],

  ['every', 'all'],
  ['flatMap', 'flat_map'],
  ['filterMap mapNotNull compactMap', 'filter_map'],
  ['forEach each', 'for_each'],
  ['flat', 'flatten'],
  ['dedup distinct uniq unique_by', 'unique'],
  ['chunk chunked', 'chunks'],
  ['drop', 'skip'],
  ['title capitalise', 'capitalize'],
  ['trim_matches', 'trim'],
  ['intersect', 'intersection'],
  ['sorted_by_key sortedBy', 'sorted_by'],
  ['stringify dumps toJson toJSON', 'to_json'],
  ['loads fromJson', 'from_json'],
  ['findIndex', 'position'],
  ['sort_by_key', 'sort_by'],
  ['min_by_key', 'min_by'],
  ['max_by_key', 'max_by'],
  ['rev toReversed', 'reversed'],
  ['toSorted', 'sorted'],
  ['items', 'entries'],
  ['delete discard', 'remove'],
  ['to_vec clone', 'copy'],
  ['get_mut', 'get'],
  ['first_mut', 'first'],
  ['last_mut', 'last'],
  ['values_mut', 'values'],
  ['powi powf', 'pow'],
  ['randint', 'random_int'],
  ['int parseInt ord', 'i32'],
  ['float parseFloat tonumber Number', 'f64'],
  ['chr', 'char'],
  ['panic error raise', 'throw'],
];

const EMPTY_MAP = 'an empty map or set is `{}`';
const EMPTY_ARRAY = 'an empty array is `[]`';

/** For a name that is no function where it stands. The first row that fits is taken. */
const CALL_HABITS: readonly (readonly [names: string, habit: CallHabit])[] = [
  ...RENAMED.map(([names, reid]) => [names, { help: `Reid calls it \`${reid}\``, renamed: reid }] as const),
  ['append add push_back', { help: 'for a set, Reid calls it `insert`', renamed: 'insert', on: ['set'] }],
  ['append add push_back', { help: 'Reid calls it `push`', renamed: 'push' }],
  ['indexOf index', { help: 'for a string, write `find`, which gives an optional', renamed: 'find', on: ['string'] }],
  ['indexOf index', { help: 'write `index_of`, which gives an optional', renamed: 'index_of' }],
  ['substr', { help: '`slice` takes the start and the end', template: '$1.slice($2, $2 + $3)' }],
  ['sub', { help: 'write `slice(start, end)`, which counts from 0 and leaves out the end', on: ['string'] }],
  ['not', { help: 'write `!` for "not"', template: '!($1)' }],
  ['iter_mut', { help: 'leave it out; to change the elements, write `&mut` before the array', template: '$1' }],
  ['charAt', { help: 'write `text[i]`', template: '$1[$2]' }],
  ['set put insert', { help: 'write `map[key] = value;`', template: '$1[$2] = $3', on: ['map'] }],
  ['set Set', { help: 'write `Set::from([1, 2])`', template: 'Set::from($1)', on: ['array', 'fixed'] }],

  ['list', { help: 'for the chars of a text, write `text.chars()`', template: '$1.chars()', on: ['string'] }],
  ['list', { help: 'write `map.keys()`', template: '$1.keys()', on: ['map'] }],
  ['list', { help: 'write `set.values()`', template: '$1.values()', on: ['set'] }],
  ['list', { help: 'write `copy(xs)`', renamed: 'copy', on: ['array', 'fixed'] }],
  ['list', { help: EMPTY_ARRAY, template: '[]' }],
  ['push_str', { help: 'write `text += more;`', template: '$1 += $2' }],
  ['shift pop_front', { help: 'write `xs.remove(0)`', template: '$1.remove(0)' }],
  ['unshift push_front', { help: 'write `xs.insert(0, x)`', template: '$1.insert(0, $2)' }],
  [
    'str string String to_string toString tostring',
    { help: 'put the value in a format string: `f"{x}"`', template: 'f"{$1}"' },
  ],
  ['format', { help: 'write a format string: `f"n is {n}"`' }],
  ['parse', { help: 'convert it: `i32(x)`, or `x as i32` for an optional' }],
  ['partition', { help: 'write `split_once`, which gives an optional pair', renamed: 'split_once', on: ['string'] }],
  ['reverse', { help: 'a string cannot be changed: `reversed` gives a new one', renamed: 'reversed', on: ['string'] }],
  ['dict Map', { help: 'write `Map::from(pairs)`', template: 'Map::from($1)', on: ['array', 'fixed'] }],
  ['set dict Map Set HashMap', { help: EMPTY_MAP, template: '{}' }],
  ['reduce', { help: 'write `xs.fold(start, |total, x| …)`' }],
  [
    'iter into_iter collect cloned to_owned as_str',
    { help: 'leave it out: `map`, `filter` and the like take an array and give one', template: '$1' },
  ],
  ['ipairs', { help: 'write `for (i, x) in xs.enumerate() { … }`', renamed: 'enumerate' }],
  ['pairs', { help: 'a `for` walks a map by itself', template: '$1' }],

  ['Some', { help: 'write `some x`, or just the value where an optional is expected', template: 'some $1' }],
  ['Ok Err', { help: 'Reid has no `Result`: return the value, and fail with `throw("why")`' }],
  ['expect', { help: 'write `unwrap x`, before the value', template: 'unwrap $1' }],
  ['unwrap_or getOrElse value_or', { help: 'write `x ?? fallback`', template: '$1 ?? $2' }],
  ['unwrap_or_else unwrap_or_default', { help: 'write `x ?? fallback`' }],
  ['is_some', { help: 'write `x?`', template: '$1?' }],
  ['is_none', { help: 'write `x == empty`', template: '$1 == empty' }],
];

export function callHabit({ name, operands }: CallSite): CallHabit | undefined {
  const first = operands.at(0);
  const written = first?.type?.kind ?? (first && textOf(first.span).startsWith('[') ? 'array' : 'void');
  const kind = first?.type && isUnknown(first.type) ? (operands.length > 2 ? 'map' : 'set') : written;
  return CALL_HABITS.find(([names, { on }]) => names.split(' ').includes(name.text) && (!on || on.includes(kind)))?.[1];
}

/** For a built-in that takes another number of arguments elsewhere, by its name and that number. */
export const COUNT_HABITS = tableOf<CallHabit>([
  ['range/1', { help: 'give the start too: `(0..n)`', template: '(0..$1)' }],
  [
    'range/3',
    { help: 'write `(a..b).step_by(n)`, and to count down, `(a..b).reversed()`', template: '($1..$2).step_by($3)' },
  ],
  ['split/1', { help: 'to split at white space, write `words`', template: '$1.words()' }],
  ['insert/3', { help: 'write `map[key] = value;`', template: '$1[$2] = $3', on: ['map', 'inference'] }],
  ['get/3', { help: 'write `map.get(key) ?? fallback`', template: '$1.get($2) ?? $3' }],
]);

/** For `Owner::name(…)`, by the owner. */
export const MAKER_HABITS = tableOf<CallHabit>([
  ['Vec VecDeque Array', { help: EMPTY_ARRAY, template: '[]' }],
  ['Map Set HashMap HashSet BTreeMap BTreeSet', { help: EMPTY_MAP, template: '{}' }],
  ['Box Rc', { help: 'a box is made with `@value`', template: '@$1' }],
]);

export interface NameHabit {
  readonly help: string;
  /** What stands in its place, and in that of the text after it that `follows` matches. */
  readonly reid?: string;
  readonly follows?: RegExp;
}

/** For a name that is no variable. */
export const NAME_HABITS = tableOf<NameHabit>([
  ['null nil None undefined', { help: 'Reid has no null: an optional with no value is `empty`', reid: 'empty' }],
  ['True', { help: 'write `true`', reid: 'true' }],
  ['False', { help: 'write `false`', reid: 'false' }],
  ['this', { help: 'write `self`, and make it the first parameter', reid: 'self' }],
  ['self', { help: 'make `self`, `&self` or `&mut self` the first parameter of a function in `impl`' }],
  ['console', { help: 'write `print("text");`', reid: 'print', follows: /^\.\w+/ }],
  ['Math math', { help: 'the maths functions stand alone: `sqrt(x)`', reid: '', follows: /^\./ }],
  [
    'JSON.parse json.loads json.decode',
    { help: 'write `let config: Config = from_json(text);`', reid: 'from_json', follows: /^\.\w+/ },
  ],
  ['JSON.stringify json.dumps json.encode', { help: 'write `to_json(value)`', reid: 'to_json', follows: /^\.\w+/ }],
  ['JSON json', { help: 'write `to_json(value)`, and `let config: Config = from_json(text);`' }],
  ['table io os', { help: 'the built-ins stand alone, or follow a value: `push(xs, 1)`, `xs.push(1)`' }],
  ['pass', { help: 'a block may be empty: `{ }`' }],
  ['end', { help: 'a body stands in braces: `if ready { … }`' }],
]);

export interface TypeHabit {
  readonly help: string;
  /** The built-in type of that meaning, or the kind of type with the same types in it. */
  readonly reid?: string;
}

/** For a name that is no type. */
export const TYPE_HABITS = tableOf<TypeHabit>([
  ['void None', { help: 'a function that gives no value has no `->`' }],
  ['number', { help: 'write `f64`, or `i32` for whole numbers', reid: 'f64' }],
  ['double', { help: 'write `f64`', reid: 'f64' }],
  ['long', { help: 'write `i64`', reid: 'i64' }],
  ['usize isize', { help: 'lengths are `i32`, and an index is of any integer type', reid: 'i32' }],
  ['any object', { help: 'each value has one type; for one of several, declare an `enum`' }],
  ['Vec VecDeque Array List list', { help: 'an array that can grow is written `T[]`', reid: 'array' }],
  ['Option Optional', { help: 'an optional is written `T?`', reid: 'optional' }],
  ['Result', { help: 'Reid has no `Result`: return the value, and fail with `throw("why")`' }],
  ['Map', { help: 'write it with its types: `Map<K, V>`, and `{}` for an empty one' }],
  ['Set', { help: 'write it with its type: `Set<K>`, and `{}` for an empty one' }],
  ['HashMap BTreeMap Record Dict dict', { help: 'write `Map<K, V>`', reid: 'Map' }],
  ['HashSet BTreeSet', { help: 'write `Set<K>`', reid: 'Set' }],
  ['fn Fn Function', { help: 'a function type is written like `fn(i32) -> string`' }],
  ['Box Rc', { help: 'a box is written `@T`', reid: 'box' }],
  ['std', { help: 'built-ins need no `std::` before them' }],
]);

/** For a name that is no bound. One with no `reid` needs none. */
export const BOUND_HABITS = tableOf<TypeHabit>([
  ['PartialOrd Comparable Ordered Sortable', { help: 'Reid calls it `Ord`', reid: 'Ord' }],
  ['PartialEq Equatable comparable', { help: 'Reid calls it `Eq`', reid: 'Eq' }],
  ['Hash Hashable', { help: 'Reid calls it `Key`', reid: 'Key' }],
  ['Num Numeric number Add Sub Mul Div', { help: 'for arithmetic, write `Number`', reid: 'Number' }],
  ['Clone Copy Sized any', { help: 'leave it out: any value can be copied' }],
  ['Display Debug ToString', { help: 'leave it out: any value can be shown, with `f"{x}"`' }],
]);

/** A call as it is written. The value before a dot is its first operand. */
export interface CallSite {
  readonly name: Name;
  readonly operands: readonly Checked[];
  readonly span: Span;
}

export function callHabitHelp(context: Context, { help, renamed, template }: CallHabit, site: CallSite): Help {
  const { name, operands, span } = site;
  if (renamed) return fix(help, renaming(context, renamed, site));
  const highest = Math.max(0, ...(template?.match(/(?<=\$)\d/g) ?? []).map(Number));
  // The message of `expect` has no place in Reid.
  if (!template || (highest !== operands.length && name.text !== 'expect')) return help;
  if (template.includes('step_by') && textOf(operands[2].span).startsWith('-'))
    return fix(
      help,
      rewriting(
        `($2 + 1..=$1).reversed().step_by(${textOf(operands[2].span).slice(1)})`,
        span,
        operands.map((each) => each.span),
      ),
    );
  const isText = template.startsWith('f"') && operands[0].type?.kind === 'string';
  const needsParentheses = /^(?:some|unwrap) |^@| (?:\?\?|==) /.test(template) && !standsAlone(span);
  const written = isText ? '$1' : needsParentheses ? `(${template})` : template;
  return fix(
    help,
    rewriting(
      written,
      span,
      operands.map((each) => each.span),
    ),
  );
}

function renaming(context: Context, renamed: string, { name, operands }: CallSite): Edits {
  const edit = replacing(name.span, renamed);
  const [first] = operands as (Checked | undefined)[];
  if (first && !isOpen(first) && isInteger(finalType(first.type)) && /^(?:fixed|f64)$/.test(renamed))
    return renamed === 'fixed' || hasOperator(first, /\//) ? [edit, widening(context, first, F64).edits] : edit;
  const isDotted = first?.type && first.span.start < name.span.start;
  const builtins = isDotted ? builtinMembers(first.type as InferredType, true, renamed) : builtinsNamed(renamed);
  return builtins.some(({ params }) => params.length === operands.length) || renamed === 'print' ? edit : undefined;
}

export function nameHabitHelp({ text, span }: Name): Help | undefined {
  const habit = NAME_HABITS.get(text + /^(?:\.\w+)?/.exec(textAfter(span))?.[0]) ?? NAME_HABITS.get(text);
  const taken = habit?.follows ? habit.follows.exec(textAfter(span))?.[0].length : 0;
  if (habit?.reid === undefined || taken === undefined) return habit?.help;
  return fix(habit.help, replacing({ ...span, end: span.end + taken }, habit.reid));
}
