// A host's modules, constants and defaults, and bytecode that outlives what a host adds.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { check, compile, defineHost, load, restore } from 'reid-lang';
import { folderWith, reid, reidc } from '../support/commands.js';
import { CASE_FILES, readCases } from '../support/cases.js';
import { generateProgram } from '../support/generate.js';

const RUNS = Number(process.env.REID_SEEDS ?? 12);

function outcome(source, options, runOptions) {
  let stdout = '';
  try {
    load(compile(source, options).toBytes(), options).run({
      seed: 1,
      clock: () => 0,
      limits: { steps: 50_000, callDepth: 100 },
      stdout: (text) => (stdout += text),
      ...runOptions,
    });
    return stdout.trimEnd();
  } catch (error) {
    if (!error.diagnostics) throw error;
    return stdout + error.message;
  }
}

const COLLECTIONS = `
  pub const SIDES = [4, 6];
  const UNUSED = ["never needed"];
  let made = 0;
  struct Stack<T> { items: T[] = [], first: i32 = 7 }
  impl<T> Stack<T> {
    pub def new() -> Stack<T> { made += 1; Stack {} }
    pub def add(&mut self, item: T) { self.items.push(item); }
  }
  struct Gold { coins: i32 }
  pub impl binop (a: Gold) + (b: Gold) -> Gold { Gold { coins: a.coins + b.coins } }
  pub def count() -> i32 { made }
  pub def ones() -> Stack<i32> { let all = Stack::new(); all.add(1); all }
  pub def read<T>(text: string) -> T { from_json(text) }
  pub def shout() { say("never reached"); }`;
const library = defineHost({
  functions: { 'say(text: string)': () => {} },
  modules: {
    purse: 'import stacks::Gold; print("purse"); saved let gold = 1; pub def earn() -> Gold { Gold { coins: ++gold } }',
    stacks: `print("stacks"); ${COLLECTIONS}`,
  },
});

t.test('a library acts as the same modules would if they were the script’s own', async (t) => {
  const sources = CASE_FILES.flatMap(readCases).flatMap(({ files }) => (Object.keys(files).length > 1 ? [files] : []));
  for (let seed = 1; seed <= RUNS; seed++)
    sources.push({
      'main.reid': 'import all::mark; mark();',
      'all.reid': `${generateProgram(seed)}\npub def mark() {}`,
    });
  for (const { 'main.reid': main, ...files } of sources) {
    const modules = Object.fromEntries(Object.entries(files).map(([name, text]) => [name.slice(0, -5), text]));
    const own = outcome(main, { modules: (name) => modules[name] });
    if (/import each other|has no such module/.test(own)) continue;
    const host = defineHost({ modules });
    const errorsOnly = (text) => text.replace(/^warning[^]*?(?=^error|$(?![^]))/gm, '').trimEnd();
    t.same([outcome(main, { host }), outcome(main, { host })].map(errorsOnly), [own, own].map(errorsOnly));
  }
});

t.test('scripts share nothing through it', async (t) => {
  const source = (field) => `import stacks::{Stack, ones, count, read, SIDES};
    struct Mine { ${field} } struct Preset { sides: i32 = 2 }
    let mine: Stack<Mine> = read("{\\"items\\": [{}]}");
    let numbers: Stack<i32> = ones();
    SIDES.push(8);
    print(f"{mine} {numbers.items} {count()} {SIDES}");`;
  for (const [field, shown] of [
    ['a: i32 = 1', 'a: 1'],
    ['b: string = "x"', 'b: "x"'],
  ])
    t.equal(
      outcome(source(field), { host: library }),
      `stacks\nStack { items: [Mine { ${shown} }], first: 7 } [1] 1 [4, 6, 8]`,
    );
  t.match(outcome('import stacks::Stack; let s: Stack<i32> = 1;', { host: library }), /E0301/);
  t.match(outcome('import stacks::ones; ones().add("a");', { host: library }), /E0301/);
  t.equal(outcome('import stacks::Stack; impl<T> Stack<T> { def two(&self) {} }', { host: library }), 'stacks');
  t.match(outcome('import stacks::ones; ones().two();', { host: library }), /error/);
  const large = defineHost({ modules: { large: `${'// padding\n'.repeat(2000)}pub def f() {}` } });
  t.same(check('import large::f;', { host: large, limits: { sourceBytes: 100 } }), []);
});

t.test('its order, its saved variables, and a script’s own modules first', async (t) => {
  const modules = (name) => (name === 'stacks' ? 'saved let own = 5; pub def count() -> i32 { own }' : null);
  const source =
    'import stacks::count; import purse::earn; saved let last = 0; print(f"{count()} {(earn() + earn()).coins} {last}");';
  const saved = { version: 1, variables: { 'stacks::own': 6, 'purse::gold': 10, last: 3 } };
  t.equal(outcome(source, { host: library, modules }, { saved }), 'stacks\npurse\n6 23 3');
  t.same(compile(source, { host: library, modules }).run().save().variables, {
    'stacks::own': 5,
    'purse::gold': 3,
    last: 0,
  });
  t.match(outcome('import stack::count;', { host: library }), /did you mean `stacks`/);
  t.equal(outcome('import stacks::count;', { host: library, file: 'stacks.reid' }), 'stacks');
});

t.test('a mistake in one module is an error only for those who import it', async (t) => {
  const host = defineHost({
    modules: { good: 'pub def f() { print("f"); }', bad: 'pub def g( {', odd: 'pub def h() { 1 + "a"; }' },
  });
  t.equal(outcome('import good::f; f();', { host }), 'f');
  t.match(check('import odd::h;', { host }), [{ file: 'odd.reid', line: 1 }]);
  t.match(check('import bad::g;', { host }), [{ file: 'bad.reid' }]);
  t.throws(() => defineHost({ modules: { 'a-b': '' } }), { kind: 'host', message: /no script could import/ });
  t.throws(() => defineHost({ modules: { a: 1 } }), { kind: 'host', message: /must be a string/ });
});

t.test('what nothing reaches is left out', async (t) => {
  const program = compile('import stacks::count; def f() -> i32 { def g() { say("never called"); } count() }', {
    host: library,
  });
  t.notMatch(Buffer.from(program.toBytes()).toString('latin1'), /never/);
  t.same(program.uses, []);
  const loud = compile('import stacks::shout; def f() { let g = shout; }', { host: library });
  t.same([loud.uses, load(loud.toBytes(), { host: library }).uses], [['say'], ['say']]);
});

const TYPES = `
  const LIMIT = BASE * 2 + 1; const BASE: i64 = 10;
  const STEPS = [(0, 1), (1, -1)]; const ORIGIN = Point { x: 0 }; const TAGS = { "a", "b" };
  struct Point { x: i32, y: i32 = 5, mood: Mood = Mood::Say { text: "hi" } }
  enum Mood { Calm, Say { text: string, volume: f64 = 0.1 } }`;

t.test('constants and defaults', async (t) => {
  const host = defineHost({
    types: TYPES,
    modules: { maps: 'pub def first() -> (i32, i32) { STEPS[0] }' },
    functions: { 'move(by: i64 = LIMIT, to: Point[] = [ORIGIN]) -> Point': (by, [to]) => ({ x: Number(by) + to.y }) },
  });
  const source = `import maps::first; def f(p: Point = ORIGIN) -> i32 { p.y } let blank: Point;
    STEPS.insert(0, (9, 9)); print(f"{move()} {f()} {blank.y} {first()} {TAGS}");`;
  const shown = 'Point { x: 26, y: 5, mood: Say { text: "hi", volume: 0.1 } } 5 5 (9, 9) {"a", "b"}';
  t.same([outcome(source, { host }), outcome(source, { host })], [shown, shown]);
  t.equal(outcome('let LIMIT = "mine"; def BASE() -> i32 { 1 } print(LIMIT + BASE());', { host }), 'mine1');
  t.match(outcome('LIMIT = 1;', { host }), /it is the host's/);
  t.match(outcome('LIMT;', { host }), /did you mean `LIMIT`/);
  t.equal(outcome('print(f"{roll()}");', { host: { 'roll(sides: i32 = 2 * 3) -> i32': (sides) => sides } }), '6');

  const cwd = folderWith({ 'host.d.reid': host.declarations.replaceAll('\n', '\r\n'), 'a.reid': source });
  t.same(await reid(['--check', 'a.reid'], { cwd }), { status: 0, stdout: '', stderr: '' });
  await reidc(['a.reid'], { cwd });
  t.same(readFileSync(`${cwd}/a.reidc`), Buffer.from(compile(source, { host, file: 'a.reid' }).toBytes()));

  for (const [types, message] of [
    ['const A = B; const B = A;', /made of itself/],
    ['struct S { all: S[] = [S {}] }', /made of itself/],
    ['const A: u8 = 255 + 1;', /255 \+ 1 overflows `u8`/],
    ['const A = roll(6);', /there is no function `roll`/],
    ['const A = [];', /nothing here says what this `\[\]` holds/],
    ['struct S { a: i32 = "a" }', /expected `i32`, but found `string`/],
    ['const A = [[0; 1000]; 1000];', /more than 100,000 parts/],
    ['const A = ;', /expected a value/],
  ])
    t.throws(() => defineHost({ types }), { kind: 'host', message }, types);
  t.throws(() => defineHost({ functions: { 'f(a: i32 = 1, b: i32)': () => {} } }), { message: /`b` has no default/ });
});

t.test('a host’s value is what a script’s would be', async (t) => {
  const literal = fc.constantFrom('0', '1', '2', '7', '31', '200', '0x10', '1_000', '2147483647');
  const operator = fc.constantFrom(...'+ - * / % & | << >>'.split(' '));
  const { sum } = fc.letrec((tie) => ({
    sum: fc.oneof(
      { maxDepth: 3 },
      literal,
      fc.tuple(tie('sum'), operator, tie('sum')).map((parts) => parts.join(' ')),
      fc.tuple(fc.constantFrom('', '-'), tie('sum')).map(([sign, inner]) => `${sign}(${inner})`),
    ),
  }));
  const sums = fc.tuple(fc.constantFrom(': i32', ': i64', ': u8', ': f32', ': f64', ''), sum);
  const others = [
    ['', '1 + 2.5'],
    ['', '5_000_000_000 * 2'],
    ['', '(1, "a\\n" + "\\u{1F3B2}", \'\\\'\', true, 2u8 * 3)'],
    ['', '(i64::MAX, (1, 2.0f64))'],
    [': i32?[]', '[1, empty, some 3]'],
    [': [u8; 3]', '[7; 3]'],
    [': Map<string, @i32>', '{ "a": @1 }'],
    [': (Set<i32>, Map<i32, f64[]>)', '({}, { 1: [] })'],
  ];
  const differing = [...fc.sample(sums, { seed: 2, numRuns: 20 * RUNS }), ...others].flatMap(([type, value]) => {
    const declaration = `const A${type} = ${value};`;
    const refusing = (text) => (text.startsWith('error') ? 'refused' : text);
    let ofHost = 'refused';
    try {
      ofHost = outcome('print(f"{A}");', { host: defineHost({ types: declaration }) });
    } catch (error) {
      if (error.kind !== 'host') throw error;
    }
    const ofScript = refusing(outcome(`${declaration} print(f"{A}");`));
    return ofHost === ofScript ? [] : [[declaration, ofHost, ofScript]];
  });
  t.same(differing.slice(0, 10), []);
});

t.test('stored bytecode and snapshots outlive additions to the host', async (t) => {
  const old = defineHost({
    types: 'struct Stats { hp: i32 } enum Mood { Calm, Angry } enum Deed { Say { text: string } }',
    functions: { 'see(stats: Stats[], mood: Mood, deed: Deed) -> Mood': () => 'Calm' },
    expects: ['go(stats: Stats) -> string'],
  });
  const program = compile(
    'def go(stats: Stats) -> string { f"{see([stats], Mood::Angry, Deed::Say { text: "a" })}" }',
    { host: old },
  );
  let [seen, answer] = [undefined, { tag: 'Calm' }];
  const host = defineHost({
    types: `struct Stats { luck: i64 = 10, hp: i32, bag: Map<char, Mood?> = { 'a': Mood::Sad(1, 2) } }
      enum Mood { Sad(i32, i32), Angry, Calm } enum Deed { Rest, Say { loud: bool = true, text: string } }`,
    functions: {
      'more()': () => {},
      'see(stats: Stats[], mood: Mood, deed: Deed, by: Set<i32> = { 1, 2 }) -> Mood': (...args) => (
        (seen = args),
        answer
      ),
    },
    expects: ['go(stats: Stats) -> string'],
  });
  for (const instance of [
    load(program.toBytes(), { host }).run(),
    restore(program.run().snapshot(), { host }).instance,
  ]) {
    answer = { tag: 'Calm' };
    t.equal(instance.call('go', { hp: 1, luck: 3 }), 'Calm');
    t.strictSame(seen, [
      [{ hp: 1, luck: 10n, bag: new Map([['a', { tag: 'Sad', value: [1, 2] }]]) }],
      { tag: 'Angry' },
      { tag: 'Say', value: { text: 'a', loud: true } },
      new Set([1, 2]),
    ]);
    answer = { tag: 'Sad', value: [1, 2] };
    t.throws(() => instance.call('go', { hp: 1 }), { kind: 'host', message: /`Mood::Sad`, which the host has added/ });
  }
  const bytes = compile('let s = Stats { hp: 1 }; let m = Mood::Angry;', {
    host: defineHost({ types: 'struct Stats { hp: i32 } enum Mood { Calm, Angry }' }),
  }).toBytes();
  for (const types of [
    'struct Stats { hp: i32, luck: i32 } enum Mood { Calm, Angry }',
    'struct Stats { hp: i64 } enum Mood { Calm, Angry }',
    'struct Stats { luck: i32 = 1 } enum Mood { Calm, Angry }',
    'struct Stats { hp: i32 } enum Mood { Angry }',
    'struct Stats { hp: i32 } enum Mood { Calm(i32), Angry }',
  ])
    t.throws(() => load(bytes, { host: defineHost({ types }) }), { kind: 'bytecode', message: /has changed/ }, types);
});
