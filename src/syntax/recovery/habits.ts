// Syntax errors that come from another language's way of saying the thing, each with Reid's way.
import type { ListRule } from '../reader.js';
import { asFallback, asFormat, inOrder, numberOf, sliceBound, withBounds, withoutNames } from './rewrites.js';

export interface Habit {
  /**
   * Its tokens, which must reach over the place of the error. `a|b` is either text. These are parts, `$1` and so on:
   *   NAME NUMBER STRING (a|b)   one token
   *   VALUE                      an operand
   *   EXPR, ANY, ANY?            a run of tokens: with no `,` or `=` in it; with those; perhaps empty
   *   BLOCK, OPEN                braces with what is in them; the same without the `}`
   * PLACEHOLDER is a format string's text next to a placeholder. These take no token: START and STOP of a statement, END of an expression,
   * INLINE for
   * no line end, NEW for the start of an operand, FAIL for the place of the error, and HERE before the token to blame, if that is not the first.
   */
  readonly form: string;
  /** What the grammar must have wanted there, and the list that the error must be directly in. */
  readonly expects?: string;
  readonly within?: ListRule | 'Parameters';
  readonly message?: string;
  /** For a feature that a sandbox cannot have. */
  readonly leftOut?: string;
  readonly help: string;
  /** The same in Reid. */
  readonly fix?: Template;
  /** Reid that means something else, but lets the rest be checked. */
  readonly readAs?: Template;
}

type Template = string | ((parts: string[], source: string) => string | undefined);

export const NO_LABELS = {
  message: 'a loop has no label in Reid',
  help: 'to leave several loops, put them in a function and `return`, or set a variable and test it',
} as const;

export const NO_TYPE_ARGUMENTS = {
  message: 'type arguments are written only in types',
  help: 'leave them out: they come from the arguments, from the type that is wanted, as in `let x: i32 = …`, or from a later use',
} as const;

const DECLARE = 'declare a function with `def`: `def add(a: i32, b: i32) -> i32 { … }`';
const LACKS_DEF = { message: 'this function lacks its `def`', help: DECLARE };
const CLOSURE = 'a closure is written `|a, b| a + b`';
const BRACES = 'a body stands in braces: `if ready { … }`';
const FOR_IN = 'write `for x in xs { … }`';
const THROW = 'write `throw("what went wrong");`';
const IMPORT = 'write `import shapes::area;`, or `import shapes::{area, Point};`';
const SLICE = { message: 'an index cannot be a range', help: 'for a part, write `xs.slice(start, end)`' };
const DO_WHILE = {
  message: 'Reid has no `do … while`',
  help: 'write `loop { … }`, and end its body with `if !condition { break; }`',
  fix: 'loop $1 if !($2) { break; } }',
};
const UNWRAP = { message: '`unwrap` is no method', help: 'it stands before the optional: `unwrap $1`' };
const TYPE_LAST = 'the type follows the name: `let x: i32 = 5;`, `def f(a: i32) -> i32 { … }`';
const C_TYPES = '(int|long|float|double|bool|boolean|string|String|char|i32|i64|f32|f64)';
const reidType = (name: string): string => ({ int: 'i32', long: 'i64', float: 'f32', double: 'f64' })[name] ?? name;

const LET_ELSE: Omit<Habit, 'form'> = {
  message: 'Reid has no `let … else`',
  help: 'write `let x = optional ?? return;`',
  fix: ([, , block]) => `let $1 = $2 ?? ${asFallback(block)}`,
};
const NO_WHERE: Omit<Habit, 'form'> = {
  message: 'Reid has no `where`',
  help: 'a bound stands with its type parameter: `<T: Ord>`',
  fix: ([keyword, header, clause]) => withBounds(keyword, header, clause),
  readAs: '$1 $2 $4',
};
const COMPARISON = '(==|!=|<|<=|>|>=)';

const macro = (names: string, help: string, rewrite: (text: string) => string): Habit => ({
  form: `${names} ! ( ANY? )`,
  leftOut: 'macros',
  help,
  fix: ([written]) => {
    const text = asFormat(written);
    return text && rewrite(text);
  },
});

/** The first that fits is taken. */
export const HABITS: readonly Habit[] = [
  // Declarations
  { form: 'extern FAIL', leftOut: '`extern` functions', help: '' },
  { form: 'START saved const', message: 'a `const` cannot be `saved`', help: 'write `saved let`', fix: 'saved let' },
  { form: 'START saved NAME =|:', message: '`saved` stands before a `let`', help: 'write `saved let $1`' },
  { form: 'START local function NAME', help: DECLARE, fix: 'def $1' },
  { form: 'function|func|fun|sub|proc NAME', help: DECLARE, fix: 'def $1' },
  { form: 'function ( ANY? ) BLOCK', help: CLOSURE, fix: '|$1| $2' },
  { form: 'START var|val|local|auto NAME', help: 'declare a variable with `let`: `let x = 5;`', fix: 'let $1' },
  { form: 'START NAME HERE : =', help: 'declare a variable with `let`: `let x = 5;`', fix: 'let $1 =' },
  { form: `START ${C_TYPES} NAME =`, help: TYPE_LAST, fix: ([type]) => `let $2: ${reidType(type)} =` },
  { form: `START ${C_TYPES} NAME`, help: TYPE_LAST },
  { form: 'START void NAME', help: TYPE_LAST, fix: 'def $1' },
  {
    form: `${C_TYPES} NAME`,
    within: 'Parameters',
    help: TYPE_LAST,
    fix: ([type, name]) => `${name}: ${reidType(type)}`,
  },
  { form: 'START NAME ( NAME FAIL : ANY ) (->|{)', ...LACKS_DEF, fix: 'def $1($2: $3) $4' },
  { form: 'START NAME ( ) INLINE FAIL (->|{)', ...LACKS_DEF, fix: 'def $1() $2' },
  {
    form: 'START FAIL NAME (',
    within: 'Functions',
    message: 'this function lacks its `fn`',
    help: 'write `fn $1(…)`',
    fix: 'fn $1(',
  },
  { form: 'START export INLINE FAIL', help: 'write `pub`', fix: 'pub' },
  {
    form: 'START class|interface|trait NAME',
    help: 'declare a type with `struct` or `enum`, and its functions with `impl`',
  },
  { form: 'impl NAME HERE for NAME', message: 'Reid has no traits', help: 'write `impl $2 { … }`', fix: 'impl $2' },
  {
    form: 'NAME HERE FAIL extends|implements NAME',
    expects: '>',
    message: 'a bound follows a `:` in Reid',
    help: 'write `$1: Ord`; the bounds are `Eq`, `Ord`, `Key` and `Number`',
    fix: '$1: $2',
  },
  { form: '(def|fn|struct|enum|impl) ANY HERE FAIL where ANY ({)', ...NO_WHERE },
  // Up to there, `impl<T> S<T> where` could be comparisons.
  { form: '(impl) ANY HERE where FAIL ANY ({)', ...NO_WHERE },
  {
    form: 'NAME HERE FAIL =',
    expects: ':',
    within: 'Parameters',
    message: '`$1` needs a type',
    help: 'write its type before the default, like `$1: i32 = …`',
    readAs: '$1: i32 =',
  },
  {
    form: 'NAME FAIL ,|)',
    expects: ':',
    within: 'Parameters',
    message: '`$1` needs a type',
    help: 'write it like `$1: i32`',
  },
  { form: ') HERE : void', expects: '->', help: 'a function that gives no value has no return type', fix: ')' },
  { form: ') HERE FAIL :', expects: '->', help: 'the return type follows an arrow: `-> i32`', fix: ') ->' },
  { form: 'pub NAME :', within: 'FieldTypes', help: 'every field is public: leave out `pub`', fix: '$1:' },
  {
    form: 'pub let',
    message: 'a variable cannot be `pub`',
    help: 'to offer a value to other files, write `pub const`',
    fix: 'pub const',
  },
  {
    form: 'START def|fn NAME',
    within: 'FieldTypes',
    help: 'the functions of a struct stand in `impl Name { … }`, after it',
  },
  { form: 'FAIL ;', within: 'FieldTypes', help: 'fields are parted by `,`', fix: ',' },
  { form: 'FAIL ;', within: 'Variants', help: 'variants are parted by `,`', fix: ',' },
  {
    form: 'FAIL = EXPR END',
    within: 'Variants',
    help: 'a variant has no number: write a function with a `match`',
    readAs: '',
  },
  { form: 'NAME HERE FAIL =', within: 'FieldValues', help: 'a field is given like `x: 1`', fix: '$1:' },
  {
    form: '.. FAIL . EXPR END',
    within: 'FieldValues',
    message: 'Reid has no `...`',
    help: 'the other fields come from `..$1`, which stands last',
    fix: '..$1',
  },
  {
    form: 'START let (mut) NAME HERE FAIL ,',
    help: 'give each variable its own `let`, or write `let (a, b) = (1, 2);`',
  },
  { form: 'START let NAME HERE FAIL ,', help: 'give each variable its own `let`, or write `let (a, b) = (1, 2);`' },

  { form: 'START let HERE some NAME = ANY else BLOCK', ...LET_ELSE },
  { form: 'START let HERE Some ( NAME ) = ANY else BLOCK', ...LET_ELSE },
  {
    form: 'FAIL [ ANY ; HERE NAME ]',
    expects: 'a_type',
    message: "the length in an array's type is written as a number",
    help: 'write the number, or `$1[]` for an array of any length',
    fix: ([, name], source) => (numberOf(name, source) ? `[$1; ${numberOf(name, source)}]` : '$1[]'),
  },

  // Imports
  {
    form: 'START import NAME :: NAME HERE ::',
    message: 'an import has one `::`',
    help: 'a module is a file beside this one, and has none inside it: `import module::name;`',
  },
  {
    form: 'START import ANY HERE as',
    message: 'an import cannot be renamed',
    help: 'import it by its own name; for a type, add `type Other = Name;`',
  },
  {
    form: 'START from NAME import ANY STOP',
    help: IMPORT,
    fix: ([, names]) => (names.includes(',') ? 'import $1::{$2}' : 'import $1::$2'),
  },
  {
    form: 'START import BLOCK HERE from STRING',
    help: IMPORT,
    fix: ([names, path]) => `import ${path.replace(/^"(?:\.\/)?|(?:\.\w+)?"$/g, '')}::${names}`,
  },
  { form: 'START use std :: ANY ;', help: 'maps, sets and the built-ins need no import', fix: '' },
  { form: 'START use|require|include|using NAME', help: IMPORT, fix: 'import $1' },

  // Macros
  macro('println|print', 'write `print(f"n is {n}");`', (text) => `print(${text})`),
  macro('eprintln', 'write `eprint(f"n is {n}");`', (text) => `eprint(${text})`),
  macro('format', 'write a format string: `f"n is {n}"`', (text) => text),
  macro('panic|todo|unreachable|unimplemented', THROW, (text) => `throw(${text})`),
  { form: 'vec ! [ ANY? ]', leftOut: 'macros', help: 'an array is written `[1, 2, 3]`, with no `vec!`', fix: '[$1]' },
  { form: 'assert ! (', leftOut: 'macros', help: 'write `assert(condition);`', fix: 'assert(' },
  { form: 'assert_eq ! ( EXPR , EXPR )', leftOut: 'macros', help: 'write `assert(a == b);`', fix: 'assert($1 == $2)' },
  { form: 'NAME FAIL ! (|[|{', leftOut: 'macros', help: '' },

  // Control
  { form: 'elif|elseif|elsif INLINE FAIL', help: 'write `else if`', fix: 'else if' },
  {
    form: 'START else',
    message: 'this `else` has no `if` before it',
    help: '`else` comes straight after the `}` of an `if`, with no `;` between',
  },
  { form: 'START do OPEN } while ( ANY ) STOP ;', ...DO_WHILE },
  { form: 'START do OPEN } while EXPR ;', ...DO_WHILE },
  { form: 'START do|repeat BLOCK', help: 'write `loop { … }`, and leave it with `break`' },
  { form: 'START NAME : (for|while|loop)', ...NO_LABELS, readAs: '$2' },
  { form: '(break|continue) INLINE HERE NAME', ...NO_LABELS, readAs: '$1' },
  { form: 'goto NAME', help: 'write a loop with `break` or `continue`, or a function with `return`' },
  { form: 'START switch|case FAIL', help: 'write `match x { 1 => …, _ => … }`' },
  { form: 'START switch ANY BLOCK', help: 'write `match x { 1 => …, _ => … }`' },
  { form: 'FAIL ;', within: 'Arms', help: 'an arm ends with `,`', fix: ',' },
  { form: 'FAIL :|->', within: 'Arms', expects: '=>', help: 'an arm is written `pattern => value,`', fix: '=>' },
  { form: 'for ( let|const|var ANY HERE of|in ANY ) ({)', help: FOR_IN, fix: 'for $1 in $2 $3' },
  {
    form: 'for ( EXPR HERE of|in ANY ) ({)',
    help: 'this loop takes no parentheses: `for x in xs { … }`',
    fix: 'for $1 in $2 $3',
  },
  { form: 'for ( HERE var|int NAME', help: 'declare a variable with `let`: `let x = 5;`', fix: 'for (let $1' },
  {
    form: 'for NAME HERE , NAME in',
    help: 'a pattern of two stands in parentheses: `for (a, b) in pairs { … }`',
    fix: 'for ($1, $2) in',
  },
  { form: 'for NAME HERE of', help: FOR_IN, fix: 'for $1 in' },
  { form: 'for NAME HERE = EXPR , EXPR ({)', help: 'write `for i in 1..=10 { … }`', fix: 'for $1 in $2..=$3 $4' },
  {
    form: 'for HERE ANY ; ANY ; ANY ({)',
    expects: '(',
    message: 'this `for` needs parentheses',
    help: 'write `for (let i = 0; i < n; i++) { … }`',
    fix: 'for ($1; $2; $3) $4',
  },
  { form: 'START foreach ANY BLOCK', help: FOR_IN },

  // Operators that are words. In a condition they must not be taken for the start of a body.
  { form: 'VALUE HERE FAIL not in VALUE', help: 'write `!$2.contains($1)`', fix: ([item]) => `!$2.contains(${item})` },
  {
    form: 'VALUE HERE FAIL in VALUE',
    expects: '==',
    help: 'write `$2.contains($1)`',
    fix: ([item]) => `$2.contains(${item})`,
  },
  { form: 'FAIL is not None|null|nil', help: 'write `!= empty`', fix: '!= empty' },
  { form: 'FAIL is None|null|nil', help: 'write `== empty`', fix: '== empty' },
  { form: `not FAIL VALUE ${COMPARISON} VALUE ({|and|or|&&)`, help: 'write `!` for "not"', fix: '!($1 $2 $3) $4' },
  { form: `not FAIL VALUE ${COMPARISON} VALUE END`, help: 'write `!` for "not"', fix: '!($1 $2 $3)' },
  { form: `not FAIL VALUE ${COMPARISON}`, help: 'write `!(…)` for "not"', readAs: '$1 $2' },
  { form: 'not FAIL VALUE in VALUE', help: 'write `!$2.contains($1)`', fix: ([item]) => `!$2.contains(${item})` },
  { form: 'not FAIL VALUE', help: 'write `!` for "not"', fix: '!$1' },
  { form: 'INLINE FAIL and', help: 'write `&&` for "and"', fix: '&&' },
  { form: 'INLINE FAIL or', help: 'write `||` for "or"', fix: '||' },

  // Bodies
  { form: 'FAIL then|do ANY ; end', expects: '{', help: BRACES, fix: '{ $1; }' },
  { form: 'FAIL then|do ANY end', expects: '{', help: BRACES, fix: '{ $1 }' },
  { form: 'FAIL then|do|: ANY END', expects: '{ ==', help: BRACES },
  {
    form: '(if|while|else) ANY? INLINE FAIL HERE ANY ;',
    expects: '{',
    message: 'expected `{` before the body',
    help: BRACES,
    fix: ([, test]) => `$1 ${test && '$2 '}{ $3; }`,
  },
  {
    form: 'if|while ANY HERE (==|!=|<|<=|>|>=|&&|+|-|*|/|%) BLOCK FAIL',
    expects: '{',
    message: 'expected a value after `$2`',
    help: 'these braces were taken for it',
  },
  { form: 'catch HERE ( NAME )', help: 'write `catch e { … }`', fix: 'catch $1' },
  { form: 'FAIL except', help: 'write `catch e { … }`' },
  { form: 'finally BLOCK', help: 'put that code after the `catch` block' },
  {
    form: 'try BLOCK FAIL',
    expects: 'catch',
    message: 'this `try` has no `catch`',
    help: 'add `catch e { … }` after it',
    fix: 'try $1 catch e { print(e.message); }',
  },
  { form: 'throw|raise new NAME ( ANY )', help: THROW, fix: 'throw($2)' },
  { form: 'raise NAME ( ANY )', help: THROW, fix: 'throw($2)' },
  {
    form: 'throw|raise|panic INLINE FAIL EXPR END',
    message: 'a call needs parentheses',
    help: THROW,
    fix: 'throw($1)',
  },
  {
    form: 'START (print|assert) INLINE FAIL VALUE END',
    message: 'a call needs parentheses',
    help: 'write `$1($2);`',
    fix: '$1($2)',
  },
  { form: 'await INLINE FAIL VALUE', help: 'leave it out: a call of the host waits by itself', fix: '$1' },
  { form: 'async (def|fn|function)', help: 'leave it out: any function can wait for the host', fix: '$1' },

  // Expressions
  { form: 'VALUE . HERE unwrap ( ) (.|[|()', ...UNWRAP, fix: '(unwrap $1)$2' },
  { form: 'VALUE . HERE unwrap ( )', ...UNWRAP, fix: 'unwrap $1' },
  { form: '. HERE some (', help: 'Reid calls it `any`', fix: '.any(' },

  { form: 'Some FAIL ( ANY )', help: 'the pattern for the content of an optional is `some x`', fix: 'some $1' },
  { form: 'Ok|Err FAIL (', help: 'Reid has no `Result`: `throw("why")` fails, and `try { … } catch e { … }` recovers' },
  {
    form: 'NAME FAIL (',
    within: 'Arms',
    message: 'this is no pattern',
    help: 'a variant is named with its enum, like `Shape::$1(…)`',
  },
  {
    form: 'NAME = HERE new Map|Set < ANY > ( )',
    help: 'an empty map or set is `{}`, with its type on the variable',
    fix: ([, types]) => `$1: ${types.includes(',') ? 'Map' : 'Set'}<$2> = {}`,
  },
  {
    form: 'new Map|Set|HashMap ( )',
    help: 'an empty map or set is `{}`, with its type: `let m: Map<string, i32> = {};`',
    fix: '{}',
  },
  { form: 'new Set ( ANY )', help: 'write `Set::from([1, 2])`', fix: 'Set::from($1)' },
  {
    form: 'new NAME ( ANY? )',
    help: 'write `Point { x: 1, y: 2 }` for a struct, or call a function of its `impl`: `Point::new(1, 2)`',
    fix: '$1::new($2)',
  },
  { form: 'new NAME', help: 'write `Point { x: 1, y: 2 }` for a struct, and `i32[5]()` for an array' },

  { form: 'NEW ( ANY? ) HERE =>', help: CLOSURE, fix: '|$1|' },
  { form: 'NAME HERE FAIL =>', expects: '==', help: CLOSURE, fix: '|$1|' },
  { form: 'lambda ANY? :', help: CLOSURE, fix: '|$1|' },
  { form: 'VALUE [ HERE :|.. EXPR ]', ...SLICE, fix: ([xs, end]) => `$1.slice(0, ${sliceBound(xs, end, '$2')})` },
  {
    form: 'VALUE [ EXPR HERE :|.. ]',
    ...SLICE,
    fix: ([xs, start]) => `$1.slice(${sliceBound(xs, start, '$2')})`,
  },
  {
    form: 'VALUE [ EXPR HERE FAIL :|.. EXPR ]',
    ...SLICE,
    fix: ([xs, start, end]) => `$1.slice(${sliceBound(xs, start, '$2')}, ${sliceBound(xs, end, '$3')})`,
  },
  { form: '[ EXPR HERE for', message: 'Reid has no comprehensions', help: 'write `xs.filter(|x| …).map(|x| …)`' },
  { form: '(==|!=) HERE FAIL =', message: 'Reid has no `$1=`', help: 'write `$1`', fix: '$1' },
  {
    form: 'VALUE (&&|??) HERE FAIL =',
    message: 'Reid has no `$2=`',
    help: 'write `$1 = $1 $2 …`',
    fix: ([place]) => `$1 = ${place} $2`,
  },
  {
    form: 'EXPR HERE ? EXPR : EXPR END',
    message: 'Reid has no `? :` operator',
    help: 'write `if c { a } else { b }`',
    fix: 'if $1 { $2 } else { $3 }',
  },
  {
    form: 'EXPR HERE FAIL if EXPR else EXPR END',
    help: 'write `if c { a } else { b }`',
    fix: ([value]) => `if $2 { ${value} } else { $3 }`,
  },
  { form: 'VALUE HERE FAIL ! END', help: 'to take the content of an optional, write `unwrap $1`', fix: 'unwrap $1' },
  { form: 'STRING HERE FAIL ..', help: '`+` joins strings', fix: '$1 +' },
  { form: 'FAIL .. STRING', help: '`+` joins strings', fix: '+ $1' },
  {
    form: 'EXPR HERE INLINE FAIL (..|..=) EXPR END',
    message: 'as a value, a range stands in parentheses',
    help: 'write `($1$2$3)`; to join strings, write `+`',
    fix: '($1$2$3)',
  },
  {
    form: 'VALUE INLINE FAIL HERE ..|..=',
    help: 'a range has two ends, and as a value it stands in parentheses: `(a..b)`',
  },
  {
    form: 'NUMBER HERE . FAIL',
    message: 'a decimal has digits on both sides of its dot',
    help: 'write `$1.0`',
    fix: ([whole]) => `${whole}.0`,
  },
  {
    form: 'FAIL . NUMBER',
    message: 'a decimal has digits on both sides of its dot',
    help: 'write `0.$1`',
    fix: ([digits]) => `0.${digits}`,
  },
  {
    form: 'r INLINE FAIL STRING',
    message: 'Reid has no raw strings',
    help: 'write `\\\\` for each backslash',
    fix: ([text]) => (/\$\d|\\"/.test(text) ? undefined : text.replaceAll('\\', '\\\\')),
    readAs: '""',
  },
  { form: 'assert ( EXPR HERE FAIL =', help: 'to compare, write `==`', fix: 'assert($1 ==' },
  {
    form: 'NAME ( ANY? NEW HERE NAME FAIL (=|:) ANY )',
    message: 'an argument has no name in Reid',
    help: 'give the values alone, in the order of the parameters; a struct is made like `Point { x: 1 }`',
    fix: ([callee, before, name, , after], source) => inOrder(callee, `${before} ${name}: ${after}`, source),
    readAs: ([, before, , , after]) => `$1(${withoutNames(`${before} ${after}`)})`,
  },
  {
    form: 'FAIL =',
    expects: '== {',
    message: 'an assignment has no value, so it cannot stand here',
    help: 'to compare, write `==`',
    fix: '==',
  },
  {
    form: 'FAIL =',
    expects: '==',
    message: 'an assignment has no value, so it cannot stand here',
    help: 'to compare, write `==`',
  },
  {
    form: 'PLACEHOLDER FAIL PLACEHOLDER',
    message: 'a placeholder in this text is empty',
    help: 'put the value in it, like `f"{name}"`, or write `{{}}` for the braces',
  },

  { form: 'as HERE FAIL ANY', message: 'only a type can follow `as`', help: 'write it like `x as i32`' },
  {
    form: 'parse :: HERE FAIL <',
    ...NO_TYPE_ARGUMENTS,
    help: 'to convert a value, write `i32(x)`, or `x as i32` for an optional',
  },
  { form: 'NAME HERE :: < ANY > (::|()', ...NO_TYPE_ARGUMENTS, fix: '$1$3' },
  { form: 'NAME HERE :: < ANY >> (::|()', ...NO_TYPE_ARGUMENTS, fix: '$1$3' },
  { form: 'NAME HERE < ANY > ( FAIL )', ...NO_TYPE_ARGUMENTS, fix: '$1()' },
  { form: 'NAME HERE < ANY > FAIL ::', ...NO_TYPE_ARGUMENTS, fix: '$1::' },
  { form: 'NAME HERE < ANY > (::|(|{)', expects: '==', ...NO_TYPE_ARGUMENTS, fix: '$1$3' },
];
