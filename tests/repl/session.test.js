import t from 'tap';
import { helpFor } from '../../dist/modules/src/assist/help.js';
import { namesAfter } from '../../dist/modules/src/assist/index.js';
import { Session } from '../../dist/modules/repl/session/session.js';
import { CODES } from '../../dist/modules/src/diagnostics/codes.js';
import { SourceText } from '../../dist/modules/src/diagnostics/source.js';
import { checkFiles, execute, NO_LIMITS, WAYS } from '../support/run.js';

const MODULES = {
  'dice.reid':
    'print("dice"); struct Die { sides: i32 } impl Die { pub fn new() -> Die { Die { sides: 6 } } fn hidden(self) { } } pub fn six() -> i32 { 6 }',
};

function start() {
  const repl = { printed: '' };
  const findModule = (name) => ({ source: new SourceText(`${name}.reid`, MODULES[`${name}.reid`]), identity: name });
  repl.session = new Session(
    { findModule },
    { args: [], stdout: (text) => (repl.printed += text) },
    { ...NO_LIMITS, callDepth: 100 },
  );
  /** What an entry shows: its value, its first error's code, or nothing. */
  repl.enter = (text) => {
    const { value, problems, note } = repl.session.run(new SourceText('<entry>', text));
    repl.note = note;
    return value ? `${value.text}: ${value.type}` : problems.length > 0 ? CODES[problems[0].kind] : '';
  };
  return repl;
}

/** Each step is an entry and what it shows. */
function dialogue(name, ...steps) {
  const repl = start();
  t.strictSame(
    steps.map(([text]) => [text, repl.enter(text)]),
    steps.map(([text, shown = '']) => [text, shown]),
    name,
  );
  return repl;
}

dialogue(
  'generics',
  ['struct Box<T> { value: T } def wrap<T>(x: T) -> Box<T> { Box { value: x } }'],
  ['wrap(1)', 'Box { value: 1 }: Box<i32>'],
  ['let kept = wrap("a"); nope;', 'E0201'],
  ['def text() -> Box<string> { wrap("b") } text() == wrap("b")', 'true: boolean'],
  ['def size<T>(x: T) -> i32 { 1 } def both<T>(x: T) -> i32 { size(x) + size([x]) } def use() -> i32 { both(1) }'],
  ['def size<U>(x: U) -> i32 { 10 }'],
  ['(use(), both("new"))', '(20, 20): (i32, i32)'],
  ['def size<T: Ord>(x: T) -> i32 { 100 }'],
  ['(use(), size(1))', '(20, 100): (i32, i32)'],
  ['impl<T> Box<T> { def get(self) -> T { self.value } } wrap([1.5]).get()', '[1.5]: f32[]'],
  ['let xs = [];', 'E0304'],
  ['let xs = []; xs.push(wrap(true)); xs', '[Box { value: true }]: Box<boolean>[]'],
);

dialogue(
  'defaults',
  [
    'const BASE = 5; struct Hero { health: i32 = BASE * 2 } def add(n: i32 = 1) -> i32 { n } def use() -> i32 { add() }',
  ],
  ['const BASE = 7;'],
  ['Hero {}', 'Hero { health: 10 }: Hero'],
  ['let hero: Hero; (hero.health, use())', '(10, 1): (i32, i32)'],
  ['def add(n: i32 = BASE) -> i32 { n } use()', '7: i32'],
  ['def add(n: i32) -> i32 { -n } use()', '7: i32'],
  ['add()', 'E0306'],
);

dialogue(
  'values',
  ['2 + 3 * 4', '14: i32'],
  ['"h\\ti";', '"h\\ti": string'],
  ['some 5', 'some 5: i32?'],
  ['[1, 2] // note', '[1, 2]: i32[]'],
  ['_[1] + 1', '3: i32'],
  ["'\\''", "'\\'': char"],
  ['0.1 + 0.2', '0.3: f32'],
  ['"x" as u8', 'empty: u8?'],
  ['if true { 1u } else { 2 }', '1: u64'],
  ['if true { print("") }'],
  ['_', '1: u64'],
  ['struct P { x: [f64; 2], s: string? } struct E { }'],
  ['let p: P'],
  ['&mut p', '&mut P { x: [0, 0], s: empty }: &mut P'],
  ['E {}', 'E {}: E'],
  ['// nothing'],
  ['empty', 'E0304'],
  ['struct N { next: N[] } let n: N; push(n.next, n); n', 'N { next: [N { next: ... }] }: N'],
  ['u8[5000]()', `[${'0, '.repeat(100)}… 4,900 more]: u8[]`],
);
t.ok(
  start().enter('struct N { next: N[] } let n: N; for i in 0..50 { n = N { next: [n, n, n] }; } [n; 200]').length <
    2000,
  'a wide and deep value is cut short',
);

dialogue(
  'an entry that fails declares nothing',
  ['let a = 1; def f() -> i32 { a }'],
  [
    'let b = 2; let a = "s"; def f() -> i32 { 9 } struct S { } import dice::six; impl i32 { fn m(self) { } } nope',
    'E0201',
  ],
  ['a = 5; let b = 2; let a = "s"; def f() -> i32 { b } struct S { } import dice::six; 1 / 0', 'E0602'],
  ['a + f()', '10: i32'],
  ['b', 'E0201'],
  ['S {}', 'E0203'],
  ['six()', 'E0202'],
  ['1.m()', 'E0207'],
  ['def deep() { deep(); } deep()', 'E0701'],
  ['import dice::six; six() + f()', '11: i32'],
);

const again = dialogue(
  'declaring again',
  ['let x = 1; def f() -> i32 { x } def g() -> i32 { f() * 10 }'],
  ['let x = "s"; g()', '10: i32'],
  ['def f() -> i32 { let half = 0.5; len(x) + 1 }'],
  ['g()', '20: i32'],
  ['g(); let y = 7; def f() -> i32 { y }', 'E0205'],
  ['def f() -> string { x }'],
  ['f() + g()', '"s20": string'],
  ['let z = 1; let z = 2', 'E0204'],
  ['struct P { a: i32 } impl P { fn get(self) -> i32 { self.a } } let old = P { a: 1 }'],
  ['struct P { a: string }'],
  ['let new: P = old', 'E0301'],
  ['old.get()', '1: i32'],
  ['P { a: "" }.get()', 'E0207'],
  ['let f1 = 1.5; let r = &mut f1'],
  [Array.from({ length: 50 }, (_, index) => `let m${index} = 0.${index};`).join('')],
  ['*r += 1; f1', '2.5: f32'],
  ['let x = 0'],
);
t.equal(again.note, 'note: `x` is declared again; in a file, this would be an error');
t.match(again.session.run(new SourceText('', ' else { }')).problems[0].help, 'Alt+Enter');

t.test('a saved session prints what the session did', async (t) => {
  const repl = start();
  const entries = [
    'let x = 1',
    'let x = "" + x // again',
    '40 + 2',
    'if true { _ } else { 0 }',
    'print(x + _)',
    'nope',
    'print("" + max(1, 2))',
    'def max(a: i32, b: i32) -> string { "mine" }',
    'print(max(1, 2))',
    'def f() -> i32 { 1 }',
    'def g() -> i32 { f() + h() } def h() -> i32 { f() }',
    'struct P { n: i32 } impl P { fn get(self) -> i32 { g() + self.n } }',
    'let p = P { n: 100 }',
    'print("" + p.get())',
    'let k = 5',
    'def f() -> i32 { k }',
    'print("" + p.get() + g())',
    'impl P { fn get(self) -> i32 { 0 } }',
    'struct P { s: string }',
    'print(P { s: "new" }.s + p.get())',
    'impl binop (a: P) + (b: P) -> i32 { 1 }',
    'impl binop (a: P) + (b: P) -> i32 { 2 }',
    'print("" + (P { s: "" } + P { s: "" }))',
    'def f() -> string { "text" }',
    'print(f() + g())',
    'type n = i32',
    'x = "end"',
  ];
  entries.forEach(repl.enter);
  const { program, problems } = checkFiles({ 'main.reid': repl.session.transcript.script() });
  t.strictSame(
    problems.map(({ message }) => message),
    [],
  );
  t.equal(execute(WAYS.fused(program)).stdout, repl.printed);
  t.equal(repl.printed, '142\n2\nmine\n102\n11010\nnew0\n2\ntext10\n');
});

t.test('names', async (t) => {
  const { session, enter } = start();
  enter('import dice::Die; let dice = [Die::new()]; impl Die { fn roll(&self) -> i32 { 4 } }');
  const after = (before, prefix = '') =>
    namesAfter(session.checker, before)
      .filter(({ name }) => name.startsWith(prefix))
      .map(({ detail }) => detail);
  t.strictSame(after('dice[0].'), ['sides: i32', 'Die::roll(self: &Die) -> i32']);
  t.strictSame(after('print("" + Die::').sort(), ['Die::new() -> Die', 'Die::roll(self: &Die) -> i32']);
  t.strictSame(after('def f(die: &Die) {\n  if die.', 's'), ['sides: i32']);
  t.strictSame(after('for d in dice { let twice = 2 * (', 'd'), ['d: Die', 'dice: Die[]', 'def']);
  t.strictSame(after('dice.', 'p'), [
    'push(items: T[], item: T)',
    'pop(items: T[]) -> T',
    'position(items: T[], test: fn(T) -> boolean) -> i32?',
  ]);
  t.strictSame(after('import std::', 'int_'), ['int_div(dividend: i32, divisor: i32) -> div_t']);
  t.strictSame(after('nope.'), []);
  t.equal(enter('twice'), 'E0201', 'looking declares nothing');
  t.match(helpFor(session.checker, 'String::push'), ['String::push(self: &mut string, text: string)', /at the end/]);
  t.match(helpFor(session.checker, 'unwrap'), [/unwrap o/]);
  t.match(helpFor(session.checker, 'prnt'), [/did you mean `print`/]);
});

dialogue(
  'function values',
  ['let n = 1'],
  ['def step() -> i32 { n }'],
  ['let f = || { n += step(); n }'],
  ['f', '<fn>: fn() -> i32'],
  ['f()', '2: i32'],
  ['def step() -> i32 { 10 }'],
  ['let n = "another"'],
  ['f()', '12: i32'],
  ['f(); let late = [5]; def step() -> i32 { late[0] }', 'E0205'],
  ['try { throw("a") } catch e { e }', 'Error { message: "a", code: "E0610" }: Error'],
);

dialogue(
  'a closure outlives the entry that failed after storing it',
  ['let f = || "none"'],
  ['def tail() -> string { "!" }'],
  ['let own = "kept" + 1; def helper() -> string { own + tail() } f = || helper(); 1 / 0', 'E0602'],
  ['own', 'E0201'],
  ['f()', '"kept1!": string'],
  ['f(); let late = "?" + 1; def tail() -> string { late }', 'E0205'],
  ['let text = "lent" + 1'],
  ['{ let lent = &text; f = || *lent; }'],
  ['let text = 5'],
  ['f()', '"lent1": string'],
);
