import type { Problem } from '../diagnostics/index.js';
import { leftOut } from './left-out.js';
import type { Tokens } from './tokens.js';

// Syntax errors that come from another language's way of saying the thing, each with Reid's way.

/** Words that were read as a name, so the match failed soon after them. */
const WORDS: readonly [words: string, help: string][] = [
  ['function func fun sub proc', 'declare a function with `def`: `def add(a: i32, b: i32) -> i32 { … }`'],
  ['var val local auto', 'declare a variable with `let`: `let x = 5;`'],
  [
    'int float double bool boolean string String char long void i32 i64 f32 f64',
    'the type follows the name: `let x: i32 = 5;`, `def f(a: i32) -> i32 { … }`',
  ],
  ['elif elseif elsif', 'write `else if`'],
  ['not', 'write `!` for "not"'],
  ['do repeat', 'write `loop { … }`, and leave it with `break`'],
  ['foreach', 'write `for x in xs { … }`'],
  ['class interface trait', 'declare a type with `struct` or `enum`, and its functions with `impl`'],
  ['switch case', 'write `match x { 1 => …, _ => … }`'],
  ['use require include using', 'write `import shapes::area;`'],
  ['new', 'write `Point { x: 1, y: 2 }` for a struct, and `i32[5]()` for an array'],
  ['throw raise', 'write `throw("what went wrong");`'],
  ['lambda', 'a closure is written `|a, b| a + b`'],
  ['print', 'a call needs parentheses: `print("hi");`'],
];

/** Text at which the match failed. */
const SYMBOLS: readonly [texts: string, help: string][] = [
  ['and', 'write `&&` for "and"'],
  ['or', 'write `||` for "or"'],
  ['then do', 'a body stands in braces: `if ready { … }`'],
  ['of', 'write `for x in xs { … }`'],
  [
    '..',
    'a range stands only in `for i in a..b` and in a pattern; `+` joins strings, and `slice(xs, a, b)` takes a part',
  ],
];

export function foreignHabit(tokens: Tokens, at: number, expected: ReadonlySet<string>): Problem | undefined {
  const [before, found, next] = [at - 1, at, at + 1].map((index) => tokens.text(index));
  const sameLine = at < tokens.count && !tokens.gapBefore(at).includes('\n');
  const habit = (index: number, message: string, help: string): Problem => ({
    kind: 'unexpectedToken',
    message,
    span: tokens.span(index),
    help,
  });
  const foreign = (index: number, help: string): Problem =>
    habit(index, `\`${tokens.text(index)}\` has no meaning here`, help);

  if (before === 'extern' || found === 'extern')
    return leftOut('`extern` functions', tokens.span(found === 'extern' ? at : at - 1));
  if (found === '!' && tokens.kinds[at - 1] === 'word' && tokens.gapBefore(at) === '' && /^[([{]$/.test(next)) {
    return leftOut(
      'macros',
      tokens.span(at - 1, at),
      before.startsWith('print') ? 'write `print("n is " + n);`' : undefined,
    );
  }
  if (found === 'else') {
    return habit(
      at,
      'this `else` has no `if` before it',
      '`else` comes straight after the `}` of an `if`, with no `;` between',
    );
  }
  const isInForHeader = before === 'for' || (tokens.text(at - 2) === 'for' && !expected.has(';') && found !== 'of');
  if (isInForHeader && found !== '') {
    return habit(
      at,
      'this is neither form of `for`',
      'write `for (let i = 0; i < n; i++) { … }` or `for x in xs { … }`',
    );
  }
  if (found === 'in' && expected.has(';')) return foreign(at, 'this loop takes no parentheses: `for x in xs { … }`');
  if (found === '=' && (before === '==' || before === '!='))
    return habit(at, `Reid has no \`${before}=\``, `write \`${before}\``);
  if (found === '=' && /^(?:&&|\|\||\?\?)$/.test(before))
    return habit(at, `Reid has no \`${before}=\``, `write \`x = x ${before} y;\``);
  if (tokens.kinds[at] === 'format' && tokens.kinds[at - 1] === 'format')
    return habit(
      at - 1,
      'a hole in this text is empty',
      'put the value in it, like `f"{name}"`, or write `{{}}` for the braces',
    );
  if (found === ',' && expected.has(':') && expected.has(';') && isInBraces(tokens, at))
    return habit(at, 'Reid has no literal for a set', 'write `Set::from([1, 2])`, or for a map, `{ key: value }`');
  if (found === '=' && expected.has('==')) {
    return habit(at, 'an assignment has no value, so it cannot stand here', 'to compare, write `==`');
  }
  if ((before === '.' && tokens.kinds[at - 2] === 'number') || (found === '.' && tokens.kinds[at + 1] === 'number')) {
    return habit(
      found === '.' ? at : at - 1,
      'a decimal has digits on both sides of its dot',
      'write it like `0.5` or `5.0`',
    );
  }
  if (found === ':' && expected.has('->')) return foreign(at, 'the return type follows an arrow: `-> i32`');
  if (found === ':' && expected.has('==') && expected.has('{'))
    return foreign(at, 'a body stands in braces: `if ready { … }`');
  if (
    expected.has(':') &&
    !expected.has('a name') &&
    !expected.has(';') &&
    (found === ',' || found === ')') &&
    !isInBraces(tokens, at)
  ) {
    return habit(at - 1, `\`${before}\` needs a type`, `write it like \`${before}: i32\``);
  }
  if (before === '?' && sameLine && next === ':')
    return habit(at - 1, 'Reid has no `? :` operator', 'write `if c { a } else { b }`');
  if (found === '=>' && !isInBraces(tokens, at)) return foreign(at, 'a closure is written `|a, b| a + b`');
  if (found === 'finally' || before === 'finally')
    return foreign(found === 'finally' ? at : at - 1, 'put that code after the `catch` block');
  if (found === '(' && before === 'catch') return foreign(at, 'write `catch e { … }`');
  if (expected.has('catch')) return habit(at - 1, 'this `try` has no `catch`', 'add `catch e { … }` after it');
  if (before === 'as' && found !== '') return habit(at, 'only a type can follow `as`', 'write it like `x as i32`');

  const symbolHelp = sameLine ? lookUp(SYMBOLS, found) : undefined;
  if (symbolHelp) return foreign(at, symbolHelp);
  const first = statementStart(tokens, at);
  const isNear = first === at - 1 ? sameLine : found === '{' && expected.has(';');
  const wordHelp = isNear
    ? lookUp(WORDS, tokens.text(first))
    : before === 'not' || before === 'new'
      ? lookUp(WORDS, before)
      : undefined;
  return wordHelp ? foreign(isNear ? first : at - 1, wordHelp) : undefined;
}

function lookUp(table: readonly [string, string][], text: string): string | undefined {
  return table.find(([texts]) => texts.split(' ').includes(text))?.[1];
}

export function statementStart(tokens: Tokens, at: number): number {
  let index = at - 1;
  while (index > 0 && !/^[;{}]$/.test(tokens.text(index - 1))) index--;
  return index;
}

function isInBraces(tokens: Tokens, at: number): boolean {
  let opener = at - 1;
  while (opener > 0 && tokens.closers[opener] < at) opener--;
  return tokens.text(opener) === '{';
}
