import { deepStrictEqual, equal, ok, throws } from 'node:assert';
import fc from 'fast-check';
import t from 'tap';
import { compile, defineHost, load, restore } from 'reid-lang';
import { Random } from '../../dist/modules/src/runtime/random.js';
import { TYPES, typed } from '../support/values.js';

const RUNS = Number(process.env.REID_SEEDS ?? 100);
const throughJson = (data) => JSON.parse(JSON.stringify(data));
const savedBy = (source, options) => throughJson(compile(source, options).run().save());
const holding = (variables, shared) => ({ version: 1, variables, shared });
const refusal = (code, message = /./) => ({ kind: 'saved', message, diagnostics: [{ code }] });
function printed(source, saved, options) {
  let stdout = '';
  const { losses } = compile(source, options).run({ saved, stdout: (text) => (stdout += text) });
  return [stdout.trimEnd(), ...losses];
}

t.test('every value comes back as it was, also through bytecode', async () => {
  for (const [type, values] of [
    ['f32', fc.float()],
    ['f64', fc.double()],
    ...fc.sample(typed, { seed: 3, numRuns: RUNS }),
  ]) {
    const program = compile(
      `${TYPES} saved let all: (${type})[] = []; def add(value: ${type}) { all.push(value); } def get() -> (${type})[] { all }`,
    );
    const [instance, given] = [program.run(), fc.sample(values, { seed: 4, numRuns: type.length > 3 ? 10 : 1000 })];
    for (const value of given) instance.call('add', value);
    const saved = throughJson(instance.save());
    deepStrictEqual(load(program.toBytes()).run({ saved }).call('get'), given, type);
  }
});

t.test('what is shared stays shared, and is written once', async (t) => {
  const source = `struct Node { next: @Node?, marks: i32[] } enum Tree { Leaf, Two(Tree, Tree) }
    saved let marks = [1]; saved let ring = @Node { next: empty, marks }; saved let seen: Set<@Node> = {};
    saved let tree = Tree::Leaf; saved let texts: string[] = []; saved let chain = ring;
    def fill() {
      ring.next = ring; seen.insert(ring);
      for _ in 0..200 { tree = Tree::Two(tree, tree); }
      let long = "x".repeat(10000);
      for _ in 0..1000 { texts.push(long); }
    }
    def lengthen() { for _ in 0..100000 { chain = @Node { next: chain, marks }; } }
    def probe() -> string { marks.push(2); f"{(unwrap ring.next).marks} {seen.contains(ring)} {chain.marks} {texts.len()}" }`;
  const instance = compile(source).run();
  instance.call('fill');
  t.ok(JSON.stringify(instance.save()).length < 40_000);
  instance.call('lengthen');
  const again = compile(source).run({ saved: throughJson(instance.save()) });
  t.equal(again.call('probe'), '[1, 2] true [1, 2] 1000');
});

t.test('an edit of the types keeps each value whole, or names its path', async () => {
  const [fields, variants] = [
    ['a', 'b', 'c', 'd'],
    ['V', 'W', 'X', 'Y'],
  ].map((all) => fc.shuffledSubarray(all, { minLength: 1 }));
  const declare = ([own, kinds]) =>
    `struct S { ${own.map((name) => `${name}: i32 = 7`)} } enum E { ${kinds.map((name) => `${name}(S)`)} }`;
  const version = fc.tuple(fields, variants);
  const property = fc.property(version, version, fc.nat(3), (before, after, pick) => {
    const tag = before[1][pick % before[1].length];
    const saved = savedBy(
      `${declare(before)} saved let xs = [E::${tag}(S { ${before[0].map((name) => `${name}: ${name.charCodeAt(0)}`)} })];`,
    );
    const program = compile(`${declare(after)} saved let xs: E[] = []; def get() -> E[] { xs }`);
    const isKept = after[1].includes(tag);
    const paths = isKept
      ? before[0].filter((name) => !after[0].includes(name)).map((name) => `xs[0][0].${name}`)
      : ['xs[0]'];
    const instance = program.run({ saved, allowLoss: true });
    deepStrictEqual(
      instance.losses.map((loss) => loss.split('`')[1]),
      paths,
    );
    const value = Object.fromEntries(after[0].map((name) => [name, before[0].includes(name) ? name.charCodeAt(0) : 7]));
    deepStrictEqual(instance.call('get'), isKept ? [{ tag, value }] : []);
    let kind;
    try {
      program.run({ saved });
    } catch (error) {
      ({ kind } = error);
    }
    equal(kind, paths.length > 0 ? 'saved' : undefined);
  });
  fc.assert(property, { seed: 5, numRuns: RUNS });
});

t.test('a number may change its type if it stays exact', async (t) => {
  const cases = [
    ['i32 = 200', 'u8', '200'],
    ['i32 = 300', 'u8'],
    ['i32 = 5', 'f32?', '5'],
    ['f64 = 2.0', 'i8', '2'],
    ['f64 = 2.5', 'i64'],
    ['f64 = 0.1', 'f32'],
    ['f32 = 0.1', 'f64', '0.10000000149011612'],
    ['f64 = 1e18', 'i64', '1000000000000000000'],
    ['i64 = 9007199254740993', 'f64'],
    ['i64 = 9007199254740993', 'u64', '9007199254740993'],
    ['i32? = empty', 'i32'],
    ['boolean = true', 'i32'],
  ];
  for (const [before, type, shown] of cases) {
    const run = () =>
      printed(`saved let x: ${type} = throw("not run"); print(f"{x}");`, savedBy(`saved let x: ${before};`));
    if (shown) t.match(run()[0].replace(/^some\((.*)\)$|\.0$/, '$1'), shown, `${before} as ${type}`);
    else t.throws(run, refusal('E1001', /`x`/), `${before} as ${type}`);
  }
});

t.test('modules, and a top level that has not ended', async (t) => {
  const options = { modules: () => 'saved let n = 1; pub fn next() -> i32 { ++n }' };
  const source = 'import shop::next; saved let n = 10; print(f"{next()} {++n}");';
  const saved = savedBy(source, options);
  t.strictSame(saved.variables, { 'shop::n': 2, n: 11 });
  t.strictSame(printed(source, saved, options), ['3 12']);
  const early = compile('saved let a = 1; a += 1; exit(0); saved let b = 1; saved let c = 1;');
  t.strictSame(early.run({ saved: holding({ a: 5, b: 7 }) }).save().variables, { a: 6, b: 7 });
  t.throws(() => early.start().instance.save(), { kind: 'host' });
});

t.test('handles', async (t) => {
  const tokens = { 7: { id: 7 } };
  const hostWith = (Token) =>
    defineHost({ types: 'handle Token;', functions: { 'one() -> Token': () => tokens[7] }, handles: { Token } });
  const host = hostWith({ save: ({ id }) => id, load: (id) => tokens[id] });
  const source = 'saved let a = one(); saved let b = a; print(f"{a == b} {a == one()}");';
  const saved = savedBy(source, { host });
  t.strictSame(printed(source, saved, { host }), ['true true']);
  t.strictSame(printed(source, saved, { host: hostWith({ load: (id) => ({ id }) }) }), ['true false']);
  for (const id of [8, '__proto__', 'constructor'])
    t.throws(
      () => printed(source, holding({ a: { $handle: 'Token', id } }), { host }),
      refusal('E1001', /`a`: the host has no/),
    );
  for (const wrong of [{}, { save: () => ({}) }, { save: () => tokens[8].id }])
    t.throws(() => savedBy(source, { host: hostWith(wrong) }), { kind: 'host' });
});

t.test('the data is held to the limits, and to its types', async (t) => {
  const program = compile(`enum List { End, More(List) } struct Big { cells: [i64; 1000] }
    saved let bigs: Big[] = []; saved let list = List::End; saved let a = [1]; saved let b = ["x"];`);
  const run = (saved) => () => program.run({ saved, limits: { memoryBytes: 1e6 } });
  t.throws(run(holding({ bigs: Array(1000).fill({}) })), { kind: 'limit' });
  t.throws(
    run(holding({ list: { $ref: 0 } }, [{ $variant: 'More', 0: { $ref: 0 } }])),
    refusal('E1002', /holds itself/),
  );
  t.throws(run(holding({ a: { $ref: 0 }, b: { $ref: 0 } }, [[]])), refusal('E1001', /shared/));
  t.throws(run(holding({ a: { $ref: 'length' } }, [])), refusal('E1002'));
  const cyclic = { $variant: 'More' };
  cyclic[0] = cyclic;
  t.throws(run(holding({ list: cyclic })), { kind: 'limit' });
  for (const saved of [null, 5, [], {}, holding([])]) t.throws(run(saved), refusal('E1002'));
});

t.test('changed data is refused, or gives values of the right types', async () => {
  const program = compile(`${TYPES}
    saved let party = @Party { heroes: [Hero { name: "a", health: 1, pet: "p" }] }; saved let same = party;
    saved let trees = { (1, 'x'): Tree::Two(5, Tree::Named { mood: Mood::Calm, __proto__: "p" }) };
    saved let keys = { [1.5 as i32?; 2], [empty; 2] }; saved let numbers = ([0.5f32], [255u8], 1u64 << 63);
    def all() -> string { same.heroes.push(Hero { name: "b", health: 2, pet: empty }); f"{party} {trees} {keys} {numbers}" }`);
  const saved = program.run().save();
  const placesIn = (data) =>
    typeof data === 'object' && data ? Object.keys(data).flatMap((key) => [[data, key], ...placesIn(data[key])]) : [];
  const ODD = [
    null,
    -1,
    0.5,
    256,
    2 ** 53,
    '',
    'Leaf',
    'Two',
    '\ud800',
    true,
    [],
    {},
    { $ref: 0 },
    { $box: 1 },
    { $map: [1] },
  ];
  const random = new Random(1);
  const any = (items) => items[random.below(items.length)];
  let loaded = 0;
  for (let run = 0; run < 30 * RUNS; run++) {
    const changed = throughJson(saved);
    const places = placesIn(changed);
    const [[holder, key], [other, otherKey]] = [any(places), any(places)];
    if (run % 5 === 0) delete holder[key];
    else holder[key] = run % 2 === 0 ? any(ODD) : other[otherKey];
    try {
      const instance = program.run({ saved: changed, allowLoss: run % 3 === 0, limits: { memoryBytes: 1e5 } });
      const again = program.run({ saved: throughJson(instance.save()) });
      const text = instance.call('all');
      ok(!/undefined|object|null/.test(text), text);
      equal(again.call('all'), text);
      loaded++;
    } catch (error) {
      if (error.kind !== 'saved' && error.kind !== 'limit') throw error;
    }
  }
  ok(loaded > RUNS);
});

t.test('what is written opens under the same limit, or is not written', async (t) => {
  const limits = { memoryBytes: 1e6 };
  const boxes = compile(`saved let xs: @i32[] = []; saved let ys: @i32[] = [];
    def fill() { loop { let b = @1; xs.push(b); ys.push(b); } } def count() -> i32 { ys.len() }`);
  let instance = boxes.run({ limits });
  const counts = [];
  // Each new instance may go a little over, but the data cannot creep up for ever.
  for (let round = 0; round < 5; round++) {
    t.throws(() => instance.call('fill'), { diagnostics: [{ code: 'E0703' }] });
    const saved = instance.save();
    instance = boxes.run({ limits, saved });
    counts.push(instance.call('count'));
    t.equal(counts.at(-1), saved.variables.ys.length);
  }
  t.ok(counts[4] < 1.3 * counts[0] && counts[4] <= counts[3] + 30, counts.join());

  const tight = compile('let other = [0; 2000]; saved let xs: i32[] = [];');
  const justUnder = holding({ xs: Array(249_000).fill(0) }, []);
  t.doesNotThrow(() => tight.run({ limits, saved: justUnder }), 'what only just fits leaves room for the top level');

  for (const unsaved of [200_000, 500_000, 800_000]) {
    const both = compile(`let other = u8[${unsaved}](); saved let xs: string[] = [];
      def fill() { loop { xs.push("y".repeat(100) + xs.len()); } }`);
    let full = both.run({ limits });
    for (let round = 0; round < 20; round++) {
      for (let call = 0; call < 3; call++) throws(() => full.call('fill'), { kind: 'limit' });
      full = both.run({ limits, saved: full.save() });
    }
    t.ok(
      unsaved + 250 * full.save().variables.xs.length < 1.3e6,
      'beside what is not saved, it opens and does not creep',
    );
  }

  const strings = compile(`saved let xs: string[] = [];
    def fill() { loop { xs.push("y".repeat(100) + xs.len()); } } def drop() { xs.clear(); }`);
  const small = { memoryBytes: 100_000 };
  for (const [name, restarted] of Object.entries({
    save: (old) => strings.run({ limits: small, saved: old.save() }),
    snapshot: (old) => restore(old.snapshot(), { limits: small }).instance,
    nothing: (old) => old,
  })) {
    let full = strings.run({ limits: small });
    for (let round = 0; round < 40; round++) {
      for (let call = 0; call < 3; call++) throws(() => full.call('fill'), { kind: 'limit' });
      full = restarted(full);
    }
    full.call('drop');
    t.strictSame(full.save().variables.xs, [], `after errors and ${name} again and again, it can be emptied`);
  }

  const ropes = compile(
    'saved let all = [""]; let log = ""; for i in 0..2000 { log += "a line of the log"; all.push(log); }',
  );
  for (const write of ['save', 'snapshot'])
    t.throws(() => ropes.run({ limits })[write](), { kind: 'limit', message: /strings that share their text/ }, write);
});

t.test('the data has a limit of its own', async (t) => {
  const saving = (declarations, limits) => () => compile(declarations).run({ limits }).save();
  const refusal = { kind: 'limit', message: /larger than their limit of 128,000,000 bytes/ };
  t.equal(saving('saved let xs = u8[15000000]();')().variables.xs.length, 15e6);
  t.throws(saving('saved let xs = u8[17000000]();'), refusal);
  t.throws(saving(`enum E { ${'N'.repeat(1000)} } saved let xs = E[130000]();`), refusal, 'names count');
  const escapes = 'saved let xs: string[] = []; let s = "\\u{1}".repeat(62); while xs.len() < 200000 { xs.push(s); }';
  t.throws(saving(escapes), refusal, 'as JSON writes them');
  t.equal(saving('saved let xs = "€".repeat(2000000).chars();')().variables.xs.length, 2e6);
  t.throws(saving('saved let xs = u8[34000000]();', { memoryBytes: Infinity }), { message: /33,554,432 elements/ });
});
