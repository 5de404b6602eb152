// Memory and checks on each path by which a value crosses.
import fc from 'fast-check';
import t from 'tap';
import { compile, load } from 'reid-lang';

const limits = { memoryBytes: 1e6 };
const tooMuch = { kind: 'limit', diagnostics: [{ code: 'E0703' }] };

t.test('the arguments of a call count together', async (t) => {
  const instance = compile('def f(a: u8[], b: u8[]) { } def g(a: string, b: string) { }').run({ limits });
  const [bytes, text] = [new Uint8Array(8e5), 'x'.repeat(4e5)];
  t.doesNotThrow(() => instance.call('f', bytes, []));
  t.throws(() => instance.call('f', bytes, bytes), tooMuch);
  t.doesNotThrow(() => instance.call('g', text, ''));
  t.throws(() => instance.call('g', text, text), tooMuch);
});

t.test('so do those of a host function, and of `args`', async (t) => {
  const host = { 'take(a: u8[], b: u8[])': () => {} };
  const instance = compile('let xs = u8[40000](); def f(both: bool) { take(xs, if both { xs } else { [] }); }', {
    host,
  }).run({ limits });
  for (let round = 0; round < 5; round++) t.doesNotThrow(() => instance.call('f', false));
  t.throws(() => instance.call('f', true), tooMuch);
  t.throws(() => compile('args();').run({ limits, args: Array(9).fill('x'.repeat(1e5)) }), tooMuch);
});

t.test('a copy counts while the host that has it calls back in', async (t) => {
  const host = { 'take(xs: u8[], depth: i32)': (_, depth) => depth > 0 && instance.call('f', depth - 1) };
  const instance = compile('let xs = u8[20000](); def f(depth: i32) { take(xs, depth); }', { host }).run({ limits });
  t.doesNotThrow(() => instance.call('f', 1));
  t.throws(() => instance.call('f', 5), tooMuch);
});

t.test('wide structs and BigInts are charged as the host has them', async (t) => {
  const fields = Array.from({ length: 200 }, (_, index) => `f${index}: i64`);
  const instance = compile(`struct S { ${fields} } def f(n: i32) -> S[] { S[n]() }`).run({ limits });
  t.equal(instance.call('f', 30).length, 30);
  t.throws(() => instance.call('f', 60), tooMuch);
});

t.test('an instance that has run out of memory can let go of it', async (t) => {
  const source =
    'let all: string[]; def fill() { while true { all.push("x" + len(all)); } } def free() -> i32 { all = []; 1 }';
  const instance = compile(source).run({ limits });
  for (let round = 0; round < 3; round++) {
    t.throws(() => instance.call('fill'), tooMuch);
    t.equal(instance.call('free'), 1);
  }
});

t.test('only an object with properties is a struct', async (t) => {
  const instance = compile('struct O { size: i32? } def f(o: O) -> i32? { o.size }').run();
  for (const value of [new Map(), new Set(), new Date(), /x/, new ArrayBuffer(1), Object(1), new Error('x'), [].keys()])
    t.throws(() => instance.call('f', value), { kind: 'host', message: /must be `O`, but it is an? [A-Z]/ });
  const tagged = { size: 2, [Symbol.toStringTag]: 'Box' };
  const fine = [
    {},
    Object.create(null),
    new (class {
      size = 1;
    })(),
    tagged,
  ];
  t.strictSame(
    fine.map((value) => instance.call('f', value)),
    [null, null, 1, 2],
  );
});

t.test('case does not depend on where a long text is cut', async (t) => {
  const instance = compile('def low(s: string) -> string { lower(s) } def up(s: string) -> string { upper(s) }').run();
  const piece = fc.string({ unit: fc.constantFrom(...'ΣΣΑa .ʰ\u0301𐐀İß'), maxLength: 8 });
  fc.assert(
    fc.property(
      piece,
      fc.constantFrom('\n', 'a', '.', '\u0301'),
      fc.nat(8),
      piece,
      fc.boolean(),
      (start, filler, short, rest, isFar) => {
        const text =
          start + filler.repeat(32768 - start.length - short) + rest + (isFar ? `${filler.repeat(40000)}a` : '');
        return instance.call('low', text) === text.toLowerCase() && instance.call('up', text) === text.toUpperCase();
      },
    ),
    { seed: 3, numRuns: 300 },
  );
  t.equal(instance.call('low', `${'\n'.repeat(32763)}ΚΟΣΜΟΣ`).trim(), 'κοσμος');
});

t.test('tuples, maps, sets, boxes and enums cross both ways', async (t) => {
  const types = 'enum Side { Left, Right } enum Shape { Dot, Circle(f64), Line(i32, i32), Rect { w: i32 } }';
  const echo = (type, value) => compile(`${types} def f(x: ${type}) -> ${type} { x }`).run().call('f', value);
  const shapes = [
    { tag: 'Dot' },
    { tag: 'Circle', value: 1.5 },
    { tag: 'Line', value: [1, 2] },
    { tag: 'Rect', value: { w: 1 } },
  ];
  const GOOD = {
    '(i32, string)': [1, 'a'],
    'Map<string, i64>': new Map([['__proto__', 1n]]),
    'Set<Side>': new Set(['Right', 'Left']),
    '@i32': 5,
    'Shape[]': shapes,
  };
  for (const [type, value] of Object.entries(GOOD)) t.strictSame(echo(type, value), value, type);
  const BAD = {
    '(i32, string)': [1],
    'Map<string, i32>': new Map([[1, 1]]),
    'Set<i32>': 5,
    Side: 'constructor',
    Shape: { tag: 'Circle' },
  };
  for (const [type, value] of Object.entries(BAD)) t.throws(() => echo(type, value), { kind: 'host' }, type);
});

t.test('a generic function cannot be called, but an instance of a type crosses', async (t) => {
  const program = compile(`struct Box<T> { value: T, n: i32 = 1 } def same<T>(x: T) -> T { x }
    def again(box: Box<string[]>, by: i32 = 1) -> Box<string[]> { same(Box { n: box.n + by, ..box }) }`);
  for (const instance of [program.run(), load(program.toBytes()).run()]) {
    t.strictSame(instance.call('again', { value: ['a'], n: 1 }, 2), { value: ['a'], n: 3 });
    t.notOk(instance.has('same'));
    t.throws(() => instance.call('same', 1), { diagnostics: [{ code: 'E0901' }] });
  }
  t.match(program.functions, [{ signature: 'again(Box<string[]>, i32) -> Box<string[]>' }]);
});
