import t from 'tap';
import * as reid from 'reid-lang';
import * as runtime from 'reid-lang/runtime';

const { check, compile, load, ReidError } = reid;

function thrown(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof ReidError) return error;
    throw error;
  }
  throw new Error('nothing was thrown');
}

function outputOf(program, options) {
  let text = '';
  program.run({ stdout: (added) => (text += added), ...options });
  return text;
}

t.test('the surface', async (t) => {
  t.strictSame(Object.keys(runtime).sort(), ['ReidError', 'ScriptError', 'defineHost', 'load', 'restore']);
  const { check, compileFormula, defineHost } = reid;
  t.strictSame({ ...reid }, { ...runtime, check, compile, compileFormula, defineHost });
});

t.test('each run has its own state', async (t) => {
  const program = compile('let n = 0; let xs = [0]; def next() -> i32 { push(xs, 0); return ++n * len(xs); }');
  const [a, b] = [program.run(), program.run()];
  t.strictSame([a.call('next'), a.call('next'), b.call('next'), a.call('next')], [2, 6, 2, 12]);
});

t.test('what the host passes', async (t) => {
  const program = compile(
    'write(join(args(), "+") + time_now() + " " + time_now64()); eprint("e"); for (let l = read_line(); l?; l = read_line()) { print("<" + unwrap l); }',
  );
  let errors = '';
  const options = { args: ['a', 'b'], clock: () => 5250.5, stderr: (text) => (errors += text) };
  const lines = ['x', ''];
  for (const input of ['x\r\n\n', ['x', ''], () => lines.shift()])
    t.equal(outputOf(program, { ...options, input }), 'a+b5 5250<x\n<\n');
  t.equal(errors, 'e\ne\ne\n');
  t.equal(thrown(() => program.run({ input: () => 5 })).kind, 'host');
  t.equal(thrown(() => program.run({ clock: () => NaN })).kind, 'host');
  const cause = new Error('full');
  t.match(
    thrown(() =>
      program.run({
        stdout: () => {
          throw cause;
        },
      }),
    ),
    { kind: 'host', cause },
  );
});

t.test('a seed and a clock decide a run', async (t) => {
  const program = compile(
    'let n = random_int(1, 1000); for i in 0..n { write("" + random()); } print("" + random64());',
  );
  const runs = [1, 1, 2].map((seed) => ({ text: outputOf(program, { seed }), steps: program.run({ seed }).steps }));
  t.strictSame(runs[0], runs[1]);
  t.not(runs[0].text, runs[2].text);
  t.not(outputOf(program), outputOf(program), 'and with no seed, runs differ');
  t.capture(Math, 'random', () => 0.5);
  t.not(outputOf(program), outputOf(program, { seed: 2 ** 52 }), "nor does a script learn the host's random numbers");
});

t.test('exit ends the script alone', async (t) => {
  const stopped = compile('def f() { } exit(300); let late = 1;').run();
  t.equal(stopped.exitStatus, 300);
  t.equal(thrown(() => stopped.call('f')).kind, 'host');
  const instance = compile('def f(n: i32) -> i32 { if n > 0 { exit(n); } 7 } fn main() -> i32 { 258 }').run();
  t.equal(instance.exitStatus, 2);
  t.strictSame(
    [instance.call('f', 3), instance.exitStatus, instance.call('f', 0), instance.exitStatus],
    [undefined, 3, 7, undefined],
  );
});

t.test('values cross both ways', async (t) => {
  const cases = {
    i8: [
      [-127, 0],
      [-128, 1.5, '1', 1n, null, NaN],
    ],
    u32: [[4294967295], [-1, 2 ** 32]],
    i64: [
      [9223372036854775807n, -5n],
      [2n ** 63n, -(2n ** 63n), 2 ** 53, 0.5],
    ],
    u64: [[18446744073709551615n], [-1n]],
    f32: [
      [0.5, Infinity, NaN],
      [1e39, '1', 1n],
    ],
    f64: [[0.1, -0], [undefined]],
    boolean: [
      [true, false],
      [1, 'true'],
    ],
    char: [
      ['🎲', 'a'],
      ['', 'ab', '\ud800', 97],
    ],
    string: [
      ['', 'a🎲'],
      [5, ['a'], new String('a'), Symbol('a'), () => {}],
    ],
    'i32?': [[null, 0], ['0']],
    'string[][]': [
      [[], [['a'], []]],
      [['a'], 'a', { length: 0 }, [[null]]],
    ],
    '[u8; 2]': [[[1, 2]], [[1], [1, 2, 3], [1, 256], new Array(2)]],
    Hero: [
      [{ name: 'a', pack: [{ gold: 1n }], friend: null }],
      [{ name: 'a' }, [], { name: 'a', pack: [{}] }, Promise.resolve()],
    ],
  };
  for (const [type, [good, bad]] of Object.entries(cases)) {
    let given;
    const source = `struct Hero { name: string, pack: Purse[], friend: Purse? } struct Purse { gold: i64 }
      def same(value: ${type}) -> ${type} { echo(value) } def fetch() -> ${type} { give() }`;
    const host = { [`echo(value: ${type}) -> ${type}`]: (value) => value, [`give() -> ${type}`]: () => given };
    for (const program of [compile(source, { host }), load(compile(source, { host }).toBytes(), { host })]) {
      const instance = program.run();
      t.strictSame(
        good.map((value) => instance.call('same', value)),
        good,
        type,
      );
      const kinds = bad
        .flatMap((value) => [() => instance.call('same', value), () => ((given = value), instance.call('fetch'))])
        .map((action) => thrown(action).diagnostics[0].code);
      t.strictSame(new Set(kinds), new Set(['E0902']), `${type} refuses what is not one`);
    }
  }
});

t.test('what crosses is a copy', async (t) => {
  const instance = compile(
    'let kept = [1]; def get() -> i32[] { kept } def set(xs: i32[]) { kept = xs; xs[0]++; } def size(s: &string) -> i32 { s.len() } def wide(n: i64) -> i64 { n }',
  ).run();
  instance.call('get').push(2);
  t.strictSame(instance.call('get'), [1]);
  const mine = Int32Array.of(5);
  instance.call('set', mine);
  t.strictSame([mine[0], instance.call('get')], [5, [6]]);
  t.equal(instance.call('size', 'a\ud800🎲'), 3, 'a lone surrogate becomes one char');
  t.equal(instance.call('wide', 5), 5n);
  t.match(
    thrown(() => instance.call('set', [1, 'x'])).message,
    'argument 1 of `set` at `[1]` must be `i32`, but it is the string "x"',
  );
});

t.test('fields named like those of every object', async (t) => {
  const instance = compile('struct S { __proto__: i32[], toString: i32? } def same(s: S) -> S { s }').run();
  const back = instance.call('same', JSON.parse('{"__proto__": [1]}'));
  t.strictSame(Object.entries(back), [
    ['__proto__', [1]],
    ['toString', null],
  ]);
  t.equal(Object.getPrototypeOf(back), Object.prototype);
  t.equal(thrown(() => instance.call('constructor')).kind, 'host');
});

t.test('a cyclic or shared value from the host is bounded', async (t) => {
  const instance = compile('struct Node { next: Node[] } def take(n: Node) { }').run({ limits: { memoryBytes: 1e6 } });
  const cyclic = { next: [] };
  cyclic.next.push(cyclic);
  t.match(thrown(() => instance.call('take', cyclic)).message, 'contains itself');
  let shared = { next: [] };
  for (let level = 0; level < 60; level++) shared = { next: [shared, shared] };
  t.equal(thrown(() => instance.call('take', shared)).kind, 'limit');
});

t.test('overloads', async (t) => {
  const host = {
    'kind(n: i32) -> string': () => 'host i32',
    'kind(s: string) -> string': () => 'host string',
    'len(n: i32) -> i32': () => 9,
  };
  const types = ['f32', 'f64', 'i64', 'i32', 'char', 'string', 'i32[]'];
  const instance = compile(
    `${types.map((type) => `def f(x: ${type}) -> string { "${type}" }`).join('\n')} def g() -> string { kind(1) + kind("") + len(1) + len("") }`,
    { host },
  ).run();
  t.strictSame(
    [1, 2 ** 40, 1n, 0.1, 'a', []].map((value) => instance.call('f', value)),
    ['i32', 'i64', 'i64', 'f64', 'string', 'i32[]'],
  );
  t.equal(instance.call('g'), 'host i32host string90');
  t.match(thrown(() => instance.call('f', true)).message, 'no `f` takes these arguments: the boolean true');
  t.match(thrown(() => instance.call('f')).message, 'no `f` takes 0 arguments');
});

t.test('errors as data', async (t) => {
  t.strictSame(check('print("ok");'), []);
  t.match(check('let a=1;\nprint(a);', { file: 'm.reid' }), [
    { severity: 'warning', code: 'E0108', file: 'm.reid', line: 1, column: 6 },
    { severity: 'error', code: 'E0301', line: 2, column: 7, endColumn: 8, help: 'put it in a format string: `f"{a}"`' },
  ]);
  t.equal(compile('let a=1;').warnings.length, 1);
  t.equal(thrown(() => compile('let a=1;', { strict: true })).kind, 'compile');
  const error = thrown(() => compile('def f(n: i32) -> i32 {\n  1 / n\n}\nf(0);', { file: 'm.reid' }).run());
  t.match(error, { name: 'ReidError', kind: 'runtime', message: /^error\[E0602\].*\n --> m.reid:2:3\n/ });
  t.strictSame(error.callStack, [
    { function: 'f', file: 'm.reid', line: 2, column: 3 },
    { function: 'the top level', file: 'm.reid', line: 4, column: 1 },
  ]);
  t.equal(thrown(() => load(new Uint8Array(3))).kind, 'bytecode');
});

t.test("the host's own mistakes", async (t) => {
  const program = compile('');
  const mistakes = [
    () => compile(5),
    () => compile('', null),
    () => load('text'),
    () => program.run({ limit: {} }),
    () => program.run({ limits: { memory: 1 } }),
    () => program.run({ limits: { steps: NaN } }),
    () => program.run({ stdout: 'here' }),
    ...['f', 'f(', 'f(a)', 'f(a: i32) i32', 'f(a: &i32)', 'f() -> i32??'].map(
      (text) => () => compile('', { host: { [text]: () => {} } }),
    ),
    () => compile('', { host: { 'f()': 5 } }),
    () => compile('', { host: { 'f(a: int)': () => {}, 'f(b: i64) -> bool': () => {} } }),
  ];
  for (const mistake of mistakes) t.equal(thrown(mistake).diagnostics[0].code, 'E0901', String(mistake));
});

t.test('host functions that fail', async (t) => {
  const cause = new TypeError('no dice');
  const host = {
    'bad()': () => {
      throw cause;
    },
    'later()': () => Promise.reject(cause),
    'odd()': () => {
      throw undefined;
    },
  };
  const instance = compile('def a() {\n  bad();\n}\ndef b() { later(); } def c() { odd(); }', { host }).run();
  const error = thrown(() => instance.call('a'));
  t.equal(error.cause, cause);
  t.match(error, {
    kind: 'host',
    diagnostics: [{ line: 2, column: 3 }],
    callStack: [{ function: 'bad' }, { function: 'a' }],
  });
  t.match(thrown(() => instance.call('b')).message, 'returned a Promise');
  t.notMatch(thrown(() => instance.call('c')).message, 'undefined');
});

t.test('script, host, script', async (t) => {
  const host = {
    'again(name: string, n: i32) -> i32': (name, n) => instance.call(name, n),
    'attempt(n: i32) -> i32': (n) => thrown(() => instance.call('divide', n)).callStack.length,
  };
  const instance = compile(
    `def sum(n: i32) -> i32 { let own = n; if n == 0 { 0 } else { again("sum", n - 1) + own } }
     def divide(n: i32) -> i32 { let own = n; if n == 0 { 1 / n } else { attempt(0) + own } }
     def endless(n: i32) -> i32 { again("endless", n) }
     def spin(n: i32) -> i32 { for i in 0..n { } 0 }
     def twice(n: i32) -> i32 { again("spin", n) + again("spin", n) }
     def leave(n: i32) -> i32 { if n > 0 { again("leave", 0); assert(false); } exit(9); 0 }`,
    { host },
  ).run({ limits: { steps: 5000, callDepth: 100 } });
  t.equal(instance.call('sum', 10), 55);
  t.equal(instance.call('divide', 20), 22, 'a caught error leaves the outer call whole');
  t.match(
    thrown(() => instance.call('endless', 0)),
    { kind: 'limit', diagnostics: [{ code: 'E0701' }] },
  );
  t.equal(instance.call('spin', 3000) + instance.call('spin', 3000), 0, 'each outermost call has a fresh budget');
  t.equal(thrown(() => instance.call('twice', 3000)).kind, 'limit', 'which nested calls share');
  t.strictSame([instance.call('leave', 1), instance.exitStatus, instance.call('sum', 2)], [undefined, 9, 3]);
});

t.test('a call from within `stdout` cannot show that a copy was spared', async (t) => {
  const source = 'struct P { n: i32 } let p: P; def bump() { p.n++; } def f() -> i32 { let old = p; print(""); old.n }';
  const instance = compile(source).run({ stdout: () => instance.call('bump') });
  t.equal(instance.call('f'), 0);
});

t.test('modules come only from the host', async (t) => {
  const sources = { dice: 'pub fn best() -> i32 { sides() }' };
  const options = { modules: (name) => sources[name], host: { 'sides() -> i32': () => 6 } };
  const program = compile('import dice::best; print("" + best());', options);
  t.equal(outputOf(load(program.toBytes().buffer, options)), '6\n');
  t.match(check('import dice::best;'), [{ code: 'E0501' }]);
  t.match(check('import constructor::a; import __proto__::b;', options), [{ code: 'E0501' }, { code: 'E0501' }]);
  t.equal(thrown(() => compile('import a::b;', { modules: async () => '' })).kind, 'host');
});
