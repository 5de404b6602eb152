import { join } from 'node:path';
import t from 'tap';
import { compile } from 'reid-lang';
import { ROOT } from '../support/cases.js';
import { node } from '../support/commands.js';
import { GREEDY } from '../support/greedy.js';

function codeOf(action) {
  try {
    action();
  } catch (error) {
    return error.diagnostics?.[0].code ?? error;
  }
  return undefined;
}

const runWith = (limits, source, options) => codeOf(() => compile(source, options).run({ limits }));

t.test('no greedy script ends a process with a small heap', async (t) => {
  const { status, stdout } = await node(['--max-old-space-size=256', join(ROOT, 'tests/support/run-greedy.js'), '400']);
  t.equal(status, 0);
  t.strictSame(
    JSON.parse(stdout).results.map(({ name, kind }) => [name, kind]),
    Object.keys(GREEDY).map((name) => [name, 'limit']),
  );
});

t.test('each limit, on both sides', async (t) => {
  t.strictSame(
    [10, 9].map((steps) => runWith({ steps }, 'for i in 0..10 { }')),
    [undefined, 'E0702'],
  );
  t.strictSame(
    [5, 4].map((callDepth) => runWith({ callDepth }, 'def f(n: i32) { if n > 1 { f(n - 1); } } f(5);')),
    [undefined, 'E0701'],
  );
  t.strictSame(
    [8, 7].map((outputBytes) => runWith({ outputBytes }, 'print("é"); eprint("🎲");')),
    [undefined, 'E0705'],
  );
  t.strictSame(
    [4128, 4127].map((memoryBytes) => runWith({ memoryBytes }, 'i32[1000]();')),
    [undefined, 'E0703'],
  );
  t.equal(runWith(undefined, 'def f() { f(); } f();'), 'E0701', 'the defaults are finite');
  t.equal(runWith(undefined, 'u8[100000000]();'), 'E0703');
  t.equal(runWith({ timeMs: Infinity }, 'while true { }'), 'E0702');
});

t.test('time in host functions counts', async (t) => {
  let calls = 0;
  const host = { 'wait()': () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), calls++ * 0, 0, 30) };
  t.equal(runWith({ timeMs: 20 }, 'while true { wait(); }', { host }), 'E0704');
  t.equal(calls, 1);
});

t.test('built-ins are charged by the size of their work', async (t) => {
  const works = [
    'find(s, "b")',
    'replace(s, "a", "b")',
    'split(s, "")',
    'upper(s)',
    'trim(" " + s)',
    'slice(s, 0, n)',
    's < s + "a"',
    's as i32',
    'print(s)',
    'join(xs, "")',
    'sort(xs)',
    'slice(xs, 0, n)',
    'u8[n]()',
  ];
  for (const work of works) {
    const instance = compile(
      `let s = ""; let xs: i32[]; def fill(n: i32) { xs = i32[n](); s = replace(join(xs, ""), "0", "a"); } def work(n: i32) { ${work}; }`,
    ).run();
    const [small, large] = [10_000, 100_000].map(
      (size) => (instance.call('fill', size), instance.call('work', size), instance.steps),
    );
    t.ok(large > 8 * small, `${work}: ${small} steps, then ${large}`);
  }
});

t.test('memory is what is alive, not what was ever made', async (t) => {
  const limits = { memoryBytes: 4e6 };
  t.equal(runWith(limits, 'let s = ""; for i in 0..1000000 { s += \'x\'; } assert(len(s) == 1000000);'), undefined);
  t.equal(
    runWith(limits, 'let s = ""; for i in 0..100000 { s = s + "line " + 1000 + "\\n"; } assert(s[9] == \'\\n\');'),
    undefined,
  );
  t.equal(runWith(limits, 'for i in 0..50 { let xs = u8[3000000](); }'), undefined);
  t.equal(runWith(limits, 'def f() -> i32 { let xs = u8[3000000](); len(xs) } for i in 0..50 { f(); }'), undefined);
  t.equal(
    runWith(
      limits,
      'let s = join(u8[100000](), ""); let all = string[1000](); for i in 0..100000 { all[i % 1000] = s; "" + i; }',
    ),
    undefined,
  );
});

t.test('a small function lets go of its values when it returns or fails', async (t) => {
  const bodies = {
    'a variable': 'def f(n: i32) { let xs = u8[3000000](); }',
    'a failure': 'def f(n: i32) { let xs = u8[3000000](); xs[-1 - n] = 1; }',
    'an argument': 'def g(xs: u8[]) {} def f(n: i32) { g(u8[3000000]()); }',
    'an early result': 'def f(n: i32) -> u8[] { if n >= 0 { if n < 9 { return u8[3000000](); } } [] }',
  };
  for (const [name, body] of Object.entries(bodies)) {
    const source = `${body} for n in 0..3 { try { f(n); } catch {} u8[3000000](); }`;
    t.equal(runWith({ memoryBytes: 4e6 }, source), undefined, name);
  }
});

t.test('what an instance keeps counts in its later calls', async (t) => {
  const instance = compile('let all: u8[][]; def keep() { push(all, u8[900000]()); } def drop() { all = []; }').run({
    limits: { memoryBytes: 4e6 },
  });
  t.strictSame(
    [1, 2, 3, 4, 5].map(() => codeOf(() => instance.call('keep'))),
    [undefined, undefined, undefined, undefined, 'E0703'],
  );
  instance.call('drop');
  t.equal(
    codeOf(() => instance.call('keep')),
    undefined,
  );
});

t.test('after a limit, the next call and the next run work', async (t) => {
  const program =
    compile(`def spin() { while true { } } def deep() { let xs = [1]; deep(); } def hoard() { let s = "x"; while true { s += s; } }
    def shout() { while true { print("!"); } } def fib(n: i32) -> i32 { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } }`);
  const limits = { steps: 1e5, memoryBytes: 1e5, callDepth: 50, outputBytes: 100 };
  const instance = program.run({ limits });
  for (const [name, code] of Object.entries({ spin: 'E0702', deep: 'E0701', hoard: 'E0703', shout: 'E0705' })) {
    t.strictSame(
      [codeOf(() => instance.call(name)), instance.call('fib', 15), program.run({ limits }).call('fib', 15)],
      [code, 610, 610],
      name,
    );
  }
});

t.test("Node's stack holds the default depth of calls with room to spare, cold or hot", async (t) => {
  const source = `struct S { n: i32 }
    impl S {
      def down(&mut self, d: i32) -> i32 {
        for i in 0..1 { if d > 0 && i < 5 { let below = self.down(d - 1) + 1; self.n += below; } }
        0
      }
    }
    def go() -> i32 { let s: S; s.down(1200); s.n }`;
  const instance = compile(source).run({ limits: { callDepth: 1300 } });
  t.strictSame(new Set(Array.from({ length: 40 }, () => instance.call('go'))), new Set([1200]));
});

t.test('nothing that is made on its first use fails in another way where the stack ends', async (t) => {
  const { stdout, stderr } = await node(['tests/support/run-stack-end.js'], { cwd: ROOT });
  t.equal(stderr, '');
  const { count, wrong } = JSON.parse(stdout);
  t.strictSame(wrong, []);
  t.ok(count > 400);
});

t.test('nor does a recursion through a host function', async (t) => {
  const host = {
    'emit(n: i32) -> i32'(n) {
      return this.instance.call('down', n);
    },
  };
  const program = compile('def down(n: i32) -> i32 { [n].map(|k| emit(k + 1)).sum() }', { host });
  const below = (depth, action) => (depth > 0 ? below(depth - 1, action) + 0 : action());
  const codes = Array.from({ length: 20 }, (_, depth) => {
    const context = {};
    context.instance = program.run({ context, limits: { callDepth: Infinity } });
    return codeOf(() => below(depth, () => context.instance.call('down', 0)));
  });
  t.strictSame(new Set(codes), new Set(['E0701']));
});

t.test('recursion stops cleanly, however little stack the host left', async (t) => {
  const source = 'def f(n: i32) -> i32 { if n == 0 { 0 } else { 1 + f(n - 1) } } def endless() { endless(); }';
  const limits = { callDepth: Infinity, memoryBytes: Infinity };
  const instance = compile(source).run({ limits });
  const program = compile(`${source} endless();`);
  const actions = [() => instance.call('endless'), () => program.run({ limits })];
  const outcomes = new Set();
  let above = 0;
  // From the very end of the stack, it tries again at each frame on the way back.
  const descend = () => {
    try {
      descend();
    } catch {
      above = 0;
    }
    if (++above > 1500 || above < 20 || above % 10 !== 0) return;
    for (const action of actions) {
      try {
        action();
      } catch (error) {
        outcomes.add(error.kind ?? error.name);
      }
    }
  };
  for (const action of actions) t.equal(codeOf(action), 'E0701');
  descend();
  t.strictSame([...outcomes], ['limit']);
  t.equal(instance.call('f', 500), 500);
});
