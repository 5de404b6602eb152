// What other languages call things, and what Reid has instead.
import { excerpt, fix, guessing, type Help, replacing, rewriting, type Span } from '../../diagnostics/index.js';
import type { Name } from '../../syntax/index.js';
import { standsAlone, textAfter } from './rewrite.js';

export interface CallHabit {
  readonly help: string;
  /** The built-in that takes the same arguments. */
  readonly renamed?: string;
  /** The call in Reid, where `$1` is the value before the dot, or else the first argument. */
  readonly templates?: readonly string[];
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
  ['substring substr sub', 'slice'],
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
  ['charAt', 'get'],

  ['every', 'all'],
  ['findIndex', 'position'],
  ['sort_by_key', 'sort_by'],
  ['min_by_key', 'min_by'],
  ['max_by_key', 'max_by'],
  ['rev toReversed', 'reversed'],
  ['toSorted', 'sorted'],
  ['items', 'entries'],
  ['delete discard', 'remove'],
  ['to_vec', 'copy'],
  ['powi powf', 'pow'],
  ['randint', 'random_int'],
  ['int parseInt ord', 'i32'],
  ['float parseFloat tonumber Number', 'f64'],
  ['chr', 'char'],
  ['panic error raise', 'throw'],
];

/** For a name that is no function where it stands. */
export const CALL_HABITS = tableOf<CallHabit>([
  ...RENAMED.map(([names, reid]) => [names, { help: `Reid calls it \`${reid}\``, renamed: reid }] as const),
  [
    'append add push_back',
    { help: 'write `push` for an array, and `insert` for a set', renamed: 'push', templates: ['$1.insert($2)'] },
  ],
  [
    'indexOf index',
    {
      help: 'write `index_of` for an array and `find` for a string; each gives an optional',
      renamed: 'index_of',
      templates: ['$1.find($2)'],
    },
  ],
  ['set put insert', { help: 'write `map[key] = value;`', templates: ['$1[$2] = $3'] }],
  ['push_str', { help: 'write `text += more;`', templates: ['$1 += $2'] }],
  ['shift pop_front', { help: 'write `xs.remove(0)`', templates: ['$1.remove(0)'] }],
  ['unshift push_front', { help: 'write `xs.insert(0, x)`', templates: ['$1.insert(0, $2)'] }],
  [
    'str string String to_string toString tostring',
    { help: 'put the value in a format string: `f"{x}"`', templates: ['f"{$1}"'] },
  ],
  ['format', { help: 'write a format string: `f"n is {n}"`' }],
  ['parse', { help: 'convert it: `i32(x)`, or `x as i32` for an optional' }],
  ['for_each forEach each', { help: 'write `for x in xs { … }`' }],
  ['reduce', { help: 'write `xs.fold(start, |total, x| …)`' }],
  [
    'iter into_iter collect cloned to_owned as_str list',
    { help: 'leave it out: `map`, `filter` and the like take an array and give one', templates: ['$1'] },
  ],
  [
    'clone',
    {
      help: 'a struct is copied whenever it is assigned; for an array or a map, write `copy`',
      renamed: 'copy',
      templates: ['$1'],
    },
  ],
  ['ipairs', { help: 'write `for (i, x) in xs.enumerate() { … }`', renamed: 'enumerate' }],
  ['pairs', { help: 'a `for` walks a map by itself', templates: ['$1'] }],
  ['dict Map Set HashMap', { help: 'an empty map or set is `{}`, with its type: `let m: Map<string, i32> = {};`' }],
  ['Some', { help: 'write `some x`, or just the value where an optional is expected', templates: ['some $1'] }],
  ['Ok Err', { help: 'Reid has no `Result`: return the value, and fail with `throw("why")`' }],
  ['expect', { help: 'write `unwrap x`, before the value', templates: ['unwrap $1'] }],
  ['unwrap_or getOrElse value_or', { help: 'write `x ?? fallback`', templates: ['$1 ?? $2'] }],
  ['unwrap_or_else unwrap_or_default', { help: 'write `x ?? fallback`' }],
  ['is_some', { help: 'write `x?`', templates: ['$1?'] }],
  ['is_none', { help: 'write `x == empty`', templates: ['$1 == empty'] }],
]);

/** For `Owner::name(…)`, by the owner. */
export const MAKER_HABITS = tableOf<CallHabit>([
  ['Vec VecDeque Array', { help: 'an empty array is `[]`, with its type: `let xs: i32[] = [];`', templates: ['[]'] }],
  [
    'Map Set HashMap HashSet BTreeMap BTreeSet',
    { help: 'an empty map or set is `{}`, with its type: `let m: Map<string, i32> = {};`', templates: ['{}'] },
  ],
  ['Box Rc', { help: 'a box is made with `@value`', templates: ['@$1'] }],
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

/** A call as it is written. The value before a dot is its first operand. */
export interface CallSite {
  readonly name: Name;
  readonly operands: readonly Span[];
  readonly span: Span;
}

export function callHabitHelp({ help, renamed, templates = [] }: CallHabit, { name, operands, span }: CallSite): Help {
  const isText = /^"[^"]*"$/.test(operands.length === 1 ? excerpt(operands[0]) : '');
  const fitting = templates
    .filter((template) => !template.includes(`$${operands.length + 1}`))
    .map((template) => (isText && template.startsWith('f"') ? '$1' : template));
  const rewrites = fitting.map((template) => {
    const needsParentheses = /^\S+ (?![+]?= )|^@/.test(template) && !standsAlone(span);
    return fix(help, rewriting(needsParentheses ? `(${template})` : template, span, operands));
  });
  const [best = help, ...others] = renamed ? [fix(help, replacing(name.span, renamed)), ...rewrites] : rewrites;
  return others.length > 0 ? guessing(help, [best, ...others]) : best;
}

export function nameHabitHelp({ text, span }: Name): Help | undefined {
  const habit = NAME_HABITS.get(text);
  const taken = habit?.follows ? habit.follows.exec(textAfter(span))?.[0].length : 0;
  if (habit?.reid === undefined || taken === undefined) return habit?.help;
  return fix(habit.help, replacing({ ...span, end: span.end + taken }, habit.reid));
}
