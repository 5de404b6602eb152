// A host with types of its own, handles, callbacks and errors that a script can catch.
import t from 'tap';
import { check, compile, defineHost as defineWithChecker } from 'reid-lang';
import { defineHost, load, ScriptError } from 'reid-lang/runtime';
import { emit } from '../../dist/modules/src/bytecode/emit.js';
import { loadProgram } from '../../dist/modules/src/bytecode/load.js';
import { walk } from '../../dist/modules/src/typed/walk.js';

const [orc, imp] = [{ stats: { health: 9 } }, { stats: { health: 4 } }];
const TYPES = `
  /// Something on the map.
  handle Token;
  handle Item;
  type Health = i32;
  struct Stats { health: Health }
  enum Action { Wait, Attack(Token), Move { x: i32, y: i32 } }`;

function game({ types = TYPES, functions, expects = ['take_turn(me: Token) -> Action'] } = {}) {
  const own = {
    'tokens() -> Token[]': { doc: 'All of them.\nNearest first.', run: () => [orc, imp] },
    'Token::stats(self) -> Stats': (token) => token.stats,
    'Token::first() -> Token': () => orc,
    'Item::drop(self)': () => {},
    'async Token::ask(self, question: string) -> string': async () => 'yes',
  };
  return defineHost({ types, functions: { ...own, ...functions }, expects });
}

const TURN =
  'def take_turn(me: Token) -> Action { Action::Attack(tokens().filter(|t| t != me && t.stats().health > 0)[0]) }';
const codesOf = (source, host = game()) => check(source, { host }).map(({ code }) => code);

t.test('the types are there in every file, behind the script’s own', async (t) => {
  const modules = () =>
    'impl Token { pub fn is_weak(self) -> bool { self.stats() == (Stats { health: 4 }) } } pub fn zero() -> Health { 0 }';
  const source = `import lib::zero; struct Item { n: i32 } ${TURN}
    def show() -> string { let seen = { Token::first(): Item { n: zero() } }; f"{seen} {seen.contains(tokens()[0])} {tokens().map(Token::is_weak)} {tokens().map(Token::stats)[0]}" }`;
  const program = compile(source, { host: game(), modules });
  for (const instance of [program.run(), load(program.toBytes(), { host: game() }).run()]) {
    t.equal(instance.call('show'), '{<Token>: Item { n: 0 }} true [false, true] Stats { health: 9 }');
    t.equal(instance.call('take_turn', orc).value, imp, 'the same object comes back');
    t.strictSame([instance.has('show'), instance.has('zero'), instance.has('constructor')], [true, false, false]);
    t.throws(() => instance.call('take_turn', 5), { kind: 'host', message: /must be `Token`, but it is the number 5/ });
  }
  t.strictSame(program.functions[0], {
    name: 'take_turn',
    params: ['Token'],
    result: 'Action',
    signature: 'take_turn(Token) -> Action',
  });
});

t.test('a handle is opaque', async (t) => {
  const WRONG = {
    'let t: Token;': 'E0304',
    'Token[1]();': 'E0304',
    'Token::first().stats;': 'E0206',
    'Item::drop(Token::first());': 'E0301',
    'Token::first().drop();': 'E0207',
    'Token::first().first();': 'E0207',
    'Token::first() as i32;': 'E0305',
  };
  for (const [source, code] of Object.entries(WRONG)) t.strictSame(codesOf(`${source} ${TURN}`), [code], source);
  t.equal(codesOf(`let t = Token { }; ${TURN}`).length, 1);
  const decoy = compile(`def take_turn(me: Item) -> Action { me.drop(); Action::Wait } ${TURN}`, { host: game() });
  t.equal(decoy.run().call('take_turn', orc).tag, 'Attack', 'only the expected overload is called');
});

t.test('a forged file can neither make a handle nor pass one for another', async (t) => {
  const bytes = compile(`let i: Item? = empty; Token::first().stats(); (unwrap i).drop(); ${TURN}`, {
    host: game(),
  }).toBytes();
  const forged = (change) => {
    const program = loadProgram(bytes);
    const calls = {};
    walk(program.top.body, (node) => node.host && (calls[node.host.name] = node));
    change(calls, program);
    return () => load(emit(program), { host: game() });
  };
  const refused = { kind: 'bytecode' };
  t.doesNotThrow(forged(() => {}));
  t.throws(
    forged((calls) => (calls['Item::drop'].operands[0] = calls['Token::first'])),
    refused,
  );
  t.throws(
    forged((calls) => Object.assign(calls['Token::first'], { kind: 'default' })),
    refused,
  );
  t.throws(
    forged((calls) => Object.assign(calls['Token::first'], { kind: 'constant', value: 1 })),
    refused,
  );
  t.throws(
    forged((calls) => Object.assign(calls['Token::first'].type, { kind: 'struct', fields: [] })),
    refused,
  );
  t.throws(
    forged((calls) => Object.assign(calls['Token::first'].type, { name: 'Item' })),
    refused,
  );
  t.throws(() => load(bytes, { host: { 'Token() -> Token': () => {} } }), refused);
});

t.test('a script has what the host expects', async (t) => {
  const host = game();
  t.throws(() => compile('def take_trun() { }', { host }), { kind: 'compile', message: /E0210[^]*rename `take_trun`/ });
  t.throws(() => compile('def take_turn(me: i32) -> Action { Action::Wait }', { host }), {
    message: /but this is `take_turn\(me: i32\)/,
  });
  t.throws(() => compile('enum Action { Wait } def take_turn(me: Token) -> Action { Action::Wait }', { host }), {
    message: /own `Action` hides/,
  });
  t.throws(() => load(compile('').toBytes(), { host }), { kind: 'bytecode', message: /lacks `take_turn/ });
});

t.test('bytecode is refused once a type that it uses has changed', async (t) => {
  const bytes = compile('def f(s: Stats, a: Action) { }', { host: game({ expects: [] }) }).toBytes();
  const loading = (from, to) => () => load(bytes, { host: game({ types: TYPES.replace(from, to), expects: [] }) });
  for (const [from, to] of [
    ['= i32', '= i64'],
    ['health:', 'life:'],
    ['Wait,', 'Flee,'],
    ['x: i32, y', 'z: i32, y'],
    ['(Token)', '(Item)'],
    ['handle Token;', 'struct Token { }'],
  ])
    t.throws(loading(from, to), { kind: 'bytecode', message: /E0806.*has changed/ }, to);
  t.doesNotThrow(loading('handle Item;', 'struct Item { n: i32 } handle New;'));
});

t.test('mistakes in a definition are reported at once', async (t) => {
  const f = () => {};
  const WRONG = [
    [{ types: 'handle Token' }, /expected `;` at the end/],
    [{ types: 'struct A { b: Bee } struct Bea { }' }, /types:1:15[^]*did you mean `Bea`/],
    [{ types: 'handle A; enum A { B }' }, /already a type `A`/],
    [{ types: 'handle i32;' }, /already a type `i32`/],
    [{ types: 'struct A { x: i32, x: i32 }' }, /already a field `x`/],
    [{ types: 'enum A { }' }, /no variants/],
    [{ types: 'struct A { next: A? }' }, /contains itself/],
    [{ types: 'type A = B[]; type B = A;' }, /defined by itself/],
    [{ types: 'struct A { m: Map<B, i32> } struct B { x: f32 }' }, /cannot be a key/],
    [{ types: 'class A { }' }, /expected `handle`/],
    [{ types: 'fn f();' }, /put it in `functions`/],
    [{ types: '/* open', functions: { 'f()': f } }, /never closed/],
    [{ functions: { 'f(t: Token)': f } }, /no type `Token`/],
    [{ functions: { 'Token::f()': f } }, /no handle, struct or enum/],
    [{ functions: { 'f(self)': f } }, /the type of `self`/],
    [{ functions: { 'f(g: fn(&i32))': f } }, /a borrow cannot cross/],
    [{ functions: { 'f(a: int)': f, 'async f(b: i64)': f } }, /two functions `f\(i64\)`/],
    [{ functions: { 'f(); fn g()': f } }, /is wrong/],
    [{ functions: { 'f()': { doc: 'x' } } }, /is not a function/],
    [{ expects: ['turn() -> Actoin'] }, /no type `Actoin`/],
    [{ expect: [] }, /did you mean `expects`/],
  ];
  for (const [definition, message] of WRONG)
    t.throws(() => defineHost(definition), { kind: 'host', message }, String(message));
});

t.test('a constant that a script may write, a host may write', async (t) => {
  const types = 'struct P { x: i32, y: i32 = 2 } enum E { A, B(i32) } const TEN = 10;';
  for (const constant of [
    '= [1; 2]',
    ': i32[] = [1; TEN]',
    '= 5 ^ 1',
    '= !true',
    '= TEN > 3 && TEN != 4',
    '= f"{TEN}!".upper()',
    '= if TEN > 3 { E::B(1) } else { E::A }',
    '= (0..4).map(|x| P { x })',
    ': u8? = 300 as u8',
    '= { "a": sqrt(2.0) }',
    '= (P { x: 1 }.y, min(1, TEN))',
  ]) {
    const show = 'def show() -> string { f"{C}" }';
    const own = compile(`${types} const C ${constant}; ${show}`).run().call('show');
    const host = defineWithChecker({ types: `${types} const C ${constant};` });
    const bytes = compile(show, { host }).toBytes();
    t.equal(load(bytes, { host }).run().call('show'), own, constant);
    const light = defineHost({ types: `${types} const C ${constant};` });
    t.equal(compile(show, { host: light }).run().call('show'), own, 'also with a host of `reid-lang/runtime`');
  }
  const repeating =
    'const max = max(1, 2); const SQ = (0..3).map(|n| n * n); const n = SQ.len(); const A = pow(B, 2); const B = 3;';
  const host = defineWithChecker({ types: repeating });
  t.equal(
    compile('def f() -> i32 { max + n + A }', { host }).run().call('f'),
    14,
    'a name that is used twice is no cycle',
  );
  const table = { 'twice(n: i32 = pow(2, 3)) -> i32': (n) => 2 * n };
  t.equal(compile('def f() -> i32 { twice() }', { host: table }).run().call('f'), 16, 'a table of functions');
  for (const [value, message] of [
    ['|n: i32| n', /a host's constant or default cannot give a function/],
    ['random_int(1, 6)', /the same in every run/],
    ['{ loop { } 1 }', /steps/],
    ['[1, 2][5]', /out of bounds|index/],
  ])
    t.throws(() => defineWithChecker({ types: `const C = ${value};` }), { message }, value);
});

t.test('declarations', async (t) => {
  t.equal(
    game().declarations,
    `/// Something on the map.
handle Token;
handle Item;
type Health = i32;
struct Stats { health: Health }
enum Action { Wait, Attack(Token), Move { x: i32, y: i32 } }

/// All of them.
/// Nearest first.
fn tokens() -> Token[];
fn Token::stats(self) -> Stats;
fn Token::first() -> Token;
fn Item::drop(self);
async fn Token::ask(self, question: string) -> string;

expect fn take_turn(me: Token) -> Action;
`,
  );
});

t.test('a callback lasts for its call, or from keep until release', async (t) => {
  const got = [];
  const host = {
    'now(f: fn(i32) -> i32) -> i32': (f) => (got.push(f), f(20)),
    'later(f: fn(i32) -> i32)': (f) => got.push(f.keep()),
    'back() -> fn(i32) -> i32': () => got[1],
  };
  const source =
    'let n = 1; let sum = now(|x| x + n); later(|x| { n += x; n }); def make(by: i32) -> (fn(i32) -> i32)[] { [|x| x * by + sum] } def use(f: fn(i32) -> i32) -> i32 { f(1) + back()(0) }';
  const program = compile(source, { host });
  const instance = program.run();
  const [lent, kept] = got;
  const invalid = { kind: 'host', message: /`keep`/ };
  t.throws(() => lent(1), invalid);
  t.throws(() => lent.keep(), invalid);
  await t.rejects(lent.callAsync(1), invalid);
  t.strictSame([kept(2), await kept.callAsync(2)], [3, 5]);
  t.throws(() => kept('2'), { kind: 'host', message: /argument 1 of the closure must be `i32`/ });
  t.throws(() => kept(), { kind: 'host', message: /does not take 0 arguments/ });
  const [made] = instance.call('make', 2);
  t.strictSame([made(4), instance.call('use', made)], [29, 28], 'one that a call returns is kept, and can go back');
  t.throws(() => instance.call('use', (x) => x), { kind: 'host', message: /came from this instance/ });
  t.throws(() => program.run().call('use', made), { kind: 'host', message: /came from this instance/ });
  made.release();
  t.throws(() => made(1), invalid);
  t.throws(() => instance.call('use', made), invalid);
});

t.test('a callback runs within the limits, and counts as memory while it is kept', async (t) => {
  const kept = [];
  const host = { 'on(f: fn())': (f) => kept.push(f.keep()), 'drop(f: fn())': () => {}, 'now(f: fn())': (f) => f() };
  const source = `def hold(keeps: bool) { let xs = u8[300000](); if keeps { on(|| xs.len()); } else { drop(|| xs.len()); } }
    def spin() { on(|| { loop { } }); } def flood() { let f = || {}; loop { on(f); } } def again() { try { now(again); } catch { } }`;
  const instance = compile(source, { host }).run({ limits: { memoryBytes: 1e6, steps: 1e6, callDepth: 50 } });
  for (let round = 0; round < 10; round++) instance.call('hold', false);
  t.throws(() => [1, 2, 3, 4, 5].forEach(() => instance.call('hold', true)), { message: /E0703/ });
  for (const f of kept.splice(0)) f.release();
  t.doesNotThrow(() => instance.call('hold', true));
  instance.call('spin');
  t.throws(() => kept.at(-1)(), { kind: 'limit', message: /E0702/ });
  t.throws(() => instance.call('again'), { kind: 'limit', message: /E0701/ });
  t.throws(() => instance.call('flood'), { kind: 'limit', message: /E0703/ });
});

t.test('a ScriptError can be caught, and no other throw', async (t) => {
  const error = new ScriptError('not your turn');
  const host = {
    'move(is_fair: bool)': (isFair) => {
      throw isFair ? error : new Error('bug');
    },
  };
  const instance = compile(
    'def safe(b: bool) -> string { try { move(b); "" } catch e { f"{e}" } } def bare() { move(true); }',
    { host },
  ).run();
  t.equal(instance.call('safe', true), 'Error { message: "not your turn", code: "E0610" }');
  t.throws(() => instance.call('safe', false), { kind: 'host' });
  t.throws(() => instance.call('bare'), { kind: 'runtime', message: /E0610]: not your turn/, cause: error });
});
