import t from 'tap';
import { helpFor } from '../../dist/modules/src/assist/help.js';
import { namesAfter } from '../../dist/modules/src/assist/index.js';
import { CONTEXTUAL_KEYWORDS, RESERVED_WORDS } from '../../dist/modules/src/lexer/index.js';
import { SourceText } from '../../dist/modules/src/diagnostics/source.js';
import { checkFiles, execute, WAYS } from '../support/run.js';
import { startSession } from '../support/session.js';

/** Each step is an entry and what it shows. */
function dialogue(name, ...steps) {
  const repl = startSession();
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
  startSession().enter('struct N { next: N[] } let n: N; for i in 0..50 { n = N { next: [n, n, n] }; } [n; 200]')
    .length < 5000,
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
  const repl = startSession();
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
  const { session, enter } = startSession();
  enter('import dice::Die; let dice = [Die::new()]; impl Die { fn roll(&self) -> i32 { 4 } }');
  const after = (before, prefix = '') =>
    namesAfter(session.checker, before)
      .filter(({ name }) => name.startsWith(prefix))
      .map(({ detail }) => detail);
  t.strictSame(after('dice[0].'), ['sides: i32', 'Die::roll(self: &Die) -> i32']);
  t.strictSame(after('print("" + Die::').sort(), ['Die::new() -> Die', 'Die::roll(self: &Die) -> i32']);
  t.strictSame(after('def f(die: &Die) {\n  if die.', 's'), ['sides: i32']);
  t.strictSame(after('for d in dice { let twice = 2 * (', 'dic'), ['dice: Die[]']);
  t.ok(after('for d in dice { let twice = 2 * (').includes('d: Die'));
  t.strictSame(after('dice.', 'p'), [
    'push(items: T[], item: T)',
    'pop(items: T[]) -> T',
    'position(items: T[], test: fn(T) -> boolean) -> i32?',
  ]);
  t.strictSame(after('import std::', 'int_'), ['int_div(dividend: i32, divisor: i32) -> div_t']);
  t.strictSame(after('nope.'), []);
  t.equal(enter('twice'), 'E0201', 'looking declares nothing');
  t.match(helpFor(session.checker, 'String::push'), ['String::push(self: &mut string, text: string)', /at the end/]);
  t.strictSame(after('import dice::{').sort(), ['six() -> i32', 'struct Die { sides: i32 }']);
  enter('/// Rolls a die.\ndef roll() -> i32 { 4 }');
  const HELP = {
    unwrap: /^Optionals/,
    '??': /`a \?\? b` gives the content/,
    'format strings': /A placeholder/,
    topics: /optionals, casts/,
    e315: /^E0315: a change goes to a copy/,
    Map: /get_or_insert\(map/,
    'i32[]': /sort_by\(items/,
    Die: /Die::roll/,
    roll: /Rolls a die\./,
  };
  for (const [topic, text] of Object.entries(HELP)) t.match(helpFor(session.checker, topic).join('\n'), text, topic);
  for (const word of [...RESERVED_WORDS, ...CONTEXTUAL_KEYWORDS])
    t.notMatch(helpFor(session.checker, word)[0], /nothing is called/, word);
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

const SCRIPT = `const BASE = 2; struct P { x: i32 = BASE } enum E { A(P), B } struct Two<T> { a: T, b: T }
impl P { def get(self) -> i32 { self.x } } def f(e: E) -> i32 { 1 }`;
dialogue(
  'a type that is declared as before stays the same type',
  [SCRIPT],
  ['let e = E::A(P {}); let two = Two { a: P {}, b: P {} }'],
  [SCRIPT.replace('{ 1 }', '{ 2 }').replace('B }', 'B, /* the same */ }')],
  ['(f(e), two.a.get(), two == Two { a: P {}, b: P {} })', '(2, 2, true): (i32, i32, boolean)'],
  [SCRIPT.replace('BASE = 2', 'BASE = 3')],
  ['(e, two, P {})', '(A(P { x: 2 }), Two { a: P { x: 2 }, b: P { x: 2 } }, P { x: 3 }): (E#1, Two<P#1>, P)'],
);

t.test('an older type is marked', async (t) => {
  const repl = startSession();
  ['1', 'struct P { x: i32 }', 'let ps = [P { x: 1 }]; def f(p: P) { }', 'struct P { y: i32 }'].forEach(repl.enter);
  t.match(repl.note, 'note: `ps` and `f` still have `P#2`, the `P` of <entry 2>');
  repl.enter('let p: P = ps[0]');
  t.match(repl.problems, [
    { message: 'expected `P`, but found `P#2`', notes: ['`P#2` is the older `P`, of <entry 2>'] },
  ]);
  repl.enter('struct P { z: i32 } nope');
  t.equal(repl.enter('P { y: 1 }'), 'P { y: 1 }: P', 'not by an entry that fails');
});

dialogue(
  'the later declaration wins',
  ['let f = |x: i32| x + 1'],
  ['def f(x: i32) -> i32 { x + 100 }'],
  ['f(1)', '101: i32'],
  ['let f = |x: i32| x + 2'],
  ['f(1)', '3: i32'],
  ['def g() -> i32 { 1 }'],
  ['def g(n: i32 = 5) -> i32 { n }'],
  ['g()', '5: i32'],
);

dialogue(
  'a generic function keeps the variables that it uses, for instances yet to be made',
  ['let f = || 7'],
  ['def g<T>(a: T) -> string { f"{a} {f()}" }'],
  ['let f = 0'],
  ['g(1)', '"1 7": string'],
);
