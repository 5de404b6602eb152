import t from 'tap';
import { compile, load, ScriptError } from 'reid-lang';

const pausable = (source, host) => compile(source, { host, pausable: true });
const later = () => new Promise((resolve) => setImmediate(resolve));
const ENDLESS = { limits: { steps: Infinity, timeMs: Infinity } };
const failure = (kind, code) => ({ kind, diagnostics: [{ code }] });
function toEnd(task, slice = { steps: 1 }, between = () => {}) {
  let slices = 1;
  for (; task.resume(slice) === 'ready'; slices++) between();
  return slices;
}

t.test('a slice runs over by one call at most', async (t) => {
  let calls = 0;
  const slow = () => {
    calls++;
    for (const until = performance.now() + 2; performance.now() < until;);
  };
  const task = pausable('def f() { slow(); slow(); slow(); }', { 'slow()': slow }).run().start('f');
  for (let before = 0; task.resume({ timeMs: 1 }) === 'ready'; before = calls) t.ok(calls - before <= 1);
  const sorting = pausable(
    'let xs = (0..9999); def f() -> i32 { xs.sorted().len() + xs.sorted().len() + xs.sorted().len() }',
  )
    .run()
    .start('f');
  t.equal(toEnd(sorting, { steps: 100 }), 4);
  t.equal(sorting.result, 29997);
});

t.test('limits hold over the whole task, and for it alone', async (t) => {
  const instance = load(
    compile('def spin() { loop { } } def say() { loop { print("x"); } } def one() -> i32 { 1 }').toBytes(),
    { pausable: true },
  ).run();
  const task = instance.start('spin', [], { limits: { steps: 1000 } });
  t.throws(() => toEnd(task, { steps: 30 }, () => instance.call('one')), failure('limit', 'E0702'));
  t.match(task, { state: 'failed', steps: 1001, name: 'spin', error: { callStack: [{ function: 'spin' }] } });
  await t.rejects(task.finish(), task.error);
  t.throws(() => toEnd(instance.start('say', [], { limits: { outputBytes: 100 } })), failure('limit', 'E0705'));
  t.throws(
    () => toEnd(instance.start('spin', [], { limits: { timeMs: 5, steps: Infinity } })),
    failure('limit', 'E0704'),
  );
  const idle = instance.start('spin', [], { limits: { timeMs: 200 } });
  idle.resume({ steps: 1 });
  await new Promise((resolve) => setTimeout(resolve, 220));
  t.equal(idle.resume({ steps: 1 }), 'ready', 'time counts only while it runs');
});

t.test('what a paused task holds is memory', async (t) => {
  const instance = pausable(
    'def hold() { let big = u8[600000](); loop { big[0] = 1; } } def make() { u8[600000](); }',
  ).run({ limits: { memoryBytes: 1e6 } });
  const task = instance.start('hold');
  task.resume({ steps: 20_000 });
  t.throws(() => instance.call('make'), failure('limit', 'E0703'));
  task.cancel();
  t.doesNotThrow(() => instance.call('make'));
});

t.test('a script needs the same memory whether or not it waits', async (t) => {
  for (const source of [
    'let text = ""; for i in 0..200 { text += piece(); }',
    'let text = ""; for i in 0..200 { text = text + piece(); }',
    'def drop(xs: u8[], s: string) { xs = []; u8[400000](); } drop(u8[400000](), piece());',
    'for i in 0..3 { let big = [u8[400000](), u8[piece().len()]()]; }',
    'try { (u8[400000](), piece(), throw("no")); } catch { u8[400000](); }'.replace('throw("no")', '1 / 0'),
  ]) {
    const leastFor = async (prefix, options) => {
      const program = compile(source, { host: { [`${prefix}piece() -> string`]: () => 'x'.repeat(1000) }, ...options });
      let memoryBytes = 300_000;
      while (
        await program.runAsync({ limits: { memoryBytes } }).then(
          () => false,
          () => true,
        )
      )
        memoryBytes += 50_000;
      return memoryBytes;
    };
    const plain = await leastFor('');
    t.same([await leastFor('async '), await leastFor('async ', { pausable: true })], [plain, plain], source);
  }
});

t.test('a copy stays a copy while other calls change its original', async (t) => {
  const source = `struct Hero { health: i32 }
    let hero = Hero { health: 1 };
    let party = [hero];
    def hurt() { hero.health += 1; party[0].health += 1; }
    def steady(own: Hero, n: i32) -> boolean { let first = own.health; for i in 0..3 { } own.health == first }
    def three() -> i32 { for i in 0..3 { } 3 }
    def same(own: Hero, n: i32, first: i32) -> boolean { own.health == first }
    def watch() -> boolean[] {
      let mine = hero;
      let first = mine.health;
      let results = [steady(hero, 0), steady(party[0], three())];
      for each in party { let own = each.health; three(); results.push(each.health == own); }
      results.push(mine.health == first);
      results
    }`;
  const instance = pausable(source).run();
  const [task, plain] = [instance.start('watch'), compile(source).run()];
  toEnd(task, { steps: 1 }, () => instance.call('hurt'));
  t.same([task.result, task.steps], [plain.call('watch'), plain.steps]);
});

t.test('recursion takes no stack, and its error has all the calls', async (t) => {
  const instance = pausable('def down(n: i32) -> i32 { if n == 0 { 0 } else { 1 + down(n - 1) } }').run({
    limits: { callDepth: 50_000 },
  });
  t.equal(await instance.callAsync('down', 40_000), 40_000);
  const task = instance.start('down', [1000], { limits: { callDepth: 500 } });
  t.throws(() => toEnd(task, { steps: 7 }), failure('limit', 'E0701'));
  t.equal(task.error.callStack.length, 500);
});

t.test('misuse leaves the instance usable', async (t) => {
  let action;
  const instance = pausable('def f() -> i32 { act(); 7 }', { 'act()': () => action?.() }).run();
  const task = instance.start('f');
  for (const slice of [{ steps: 0 }, { steps: -1 }, { timeMs: NaN }, { steps: '5' }, { step: 5 }, 5, null])
    t.throws(() => task.resume(slice), failure('host', 'E0901'));
  const other = instance.start('f');
  action = () => {
    t.throws(() => task.resume(), { kind: 'host', message: /from inside itself/ });
    t.throws(() => other.resume(), { kind: 'host', message: /other code of its instance/ });
  };
  t.equal(task.resume(), 'done');
  action = undefined;
  t.throws(() => task.resume(), { kind: 'host', message: /`done`/ });
  t.equal(await other.finish(), 7);
  t.throws(() => instance.start('f', [1]), { kind: 'host' });
  t.throws(() => instance.start('f', 1), { kind: 'host' });
  t.throws(() => instance.start('f', [], { limits: { memoryBytes: 1 } }), { kind: 'host' });
  t.throws(() => compile('').start().resume({ steps: 1 }), { kind: 'host', message: /pausable/ });
  t.throws(() => pausable('def f() {}').start().instance.call('f'), { kind: 'host', message: /top level/ });
});

t.test('cancelling and disposing, also from inside', async (t) => {
  for (const prefix of ['', 'async ']) {
    let [action, stdout] = [undefined, ''];
    const program = pausable('def f() { try { act(); print("after"); } catch { print("caught"); } }', {
      [`${prefix}act()`]: () => action(),
    });
    const instance = program.run({ stdout: (text) => (stdout += text) });
    const [first, second, idle] = [1, 2, 3].map(() => instance.start('f'));
    action = () => first.cancel();
    t.equal(first.resume(), 'cancelled');
    await t.rejects(first.finish(), failure('limit', 'E0706'));
    action = () => instance.dispose();
    await t.rejects(second.finish(), failure('limit', 'E0706'));
    instance.dispose();
    t.same([idle.state, stdout], ['cancelled', '']);
    t.throws(() => idle.resume(), { kind: 'host', message: /disposed/ });
  }
  const plain = compile('let xs = [1]; def f() -> i32 { act(); xs[0] }', {
    host: { 'act()': () => plain.dispose() },
  }).run();
  t.throws(() => plain.call('f'), { kind: 'host', message: /disposed/ });

  let answer;
  const task = compile('ask(); print("late");', {
    host: { 'async ask()': () => new Promise((resolve) => (answer = resolve)) },
  }).start({ stdout: () => t.fail() });
  task.resume();
  task.cancel();
  answer();
  await later();
  t.equal(task.state, 'cancelled');
});

t.test('a signal is heard in a busy loop, and among waits that end at once', async (t) => {
  const instance = pausable('def spin() { loop { } } def chat() { loop { nap(); } } def one() -> i32 { 1 }', {
    'async nap()': () => {},
  }).run();
  for (const name of ['spin', 'chat']) {
    const stopper = new AbortController();
    setTimeout(() => stopper.abort(), 10);
    const error = await instance
      .start(name, [], { ...ENDLESS, signal: stopper.signal })
      .finish()
      .catch((thrown) => thrown);
    t.same([error.kind, error.diagnostics[0].code, error.callStack.at(-1).function], ['limit', 'E0706', name]);
  }
  t.equal(await instance.callAsync('one'), 1);
});

t.test('context', async (t) => {
  const host = {
    'who() -> string'() {
      return this.name;
    },
    'async twice(f: fn() -> string) -> string': async (f) => (await later(), f() + (await f.callAsync())),
  };
  const instance = compile(
    'def f() -> string { twice(|| who()) + who() } def g() -> string { who() } def h() -> fn() -> string { g }',
    { host },
  ).run({ context: { name: 'a' } });
  const own = { context: { name: 'b' } };
  t.same(
    await Promise.all([
      instance.start('f', [], own).finish(),
      instance.callAsync('f'),
      instance.start(instance.call('h'), [], own).finish(),
    ]),
    ['bbb', 'aaa', 'b'],
  );
  t.equal(instance.call('g'), 'a');
});

t.test('input that comes later', async (t) => {
  const source = 'print(read_line() ?? "-"); print(read_all()); print(read_line() ?? "-");';
  const lines = ['a', 'b', 'c', 'd'];
  let stdout = '';
  const input = () => (lines.length === 3 ? lines.shift() : later().then(() => lines.shift()));
  const { steps } = await pausable(source).runAsync({ input, stdout: (text) => (stdout += text) });
  t.same([stdout, steps], ['a\nb\nc\nd\n\n-\n', compile(source).run({ input: ['a', 'b', 'c', 'd'] }).steps]);
  await t.rejects(compile(source).runAsync({ input: later }), { kind: 'host', message: /pausable/ });
  t.throws(() => pausable(source).run({ input: later }), failure('host', 'E0906'));
  await t.rejects(
    pausable(source).runAsync({ input: () => Promise.reject(new ScriptError('gone')) }),
    failure('host', 'E0903'),
  );
  await t.rejects(
    pausable('read_all();').runAsync({ input: async () => 'x', limits: { memoryBytes: 1e5 } }),
    failure('limit', 'E0703'),
  );
});
