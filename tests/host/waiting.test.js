import { getEventListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { compile, ScriptError } from 'reid-lang';
import { CASE_FILES, readCases, ROOT } from '../support/cases.js';
import { node } from '../support/commands.js';

const echo = { 'async echo(n: i32) -> i32': async (n) => n };

/** A host whose `ask` waits until the test answers. */
function asking(source, options) {
  const questions = new Map();
  const host = {
    'async ask(question: string) -> string': (question) =>
      new Promise((resolve, reject) => questions.set(question, { resolve, reject })),
  };
  const answer = (question, text) => (questions.get(question).resolve(text), sleep(0));
  return { instance: compile(source, { host }).run(options), questions, answer };
}

async function outcomeOf(run) {
  try {
    return await run();
  } catch (error) {
    return error.diagnostics.map(({ code, line }) => `${code}:${line}`).join();
  }
}

t.test('every language case does the same when `print` and `write` wait', async (t) => {
  const differing = [];
  for (const { name, files } of CASE_FILES.flatMap(readCases)) {
    if (/expect compile error|import std/.test(Object.values(files).join())) continue;
    const [direct, waiting] = await Promise.all(
      ['', 'async '].map(async (prefix) => {
        let text = '';
        const host = {
          [`${prefix}print(text: string)`]: (line) => (text += `${line}\n`),
          [`${prefix}write(text: string)`]: (part) => (text += part),
        };
        const program = compile(files['main.reid'], { host, modules: (module) => files[`${module}.reid`] });
        const limits = { callDepth: 300, timeMs: Infinity };
        return `${await outcomeOf(async () => (await program.runAsync({ seed: 1, limits })).exitStatus)} ${text}`;
      }),
    );
    if (direct !== waiting) differing.push({ name, direct, waiting });
  }
  t.strictSame(differing, []);
});

t.test('a wait can stand anywhere', async (t) => {
  const source = `
    def all() -> string {
      let xs = [3, 1, 2];
      xs.sort_by(|a, b| echo(a - b));
      let later = |n: i32| echo(n) * 2;
      let counts = { 1: 1 };
      counts[echo(2)] += echo(5);
      let sum = echo(1)${' + 1'.repeat(10_000)};
      let caught = try { echo(1) / echo(0) } catch { echo(-1) };
      f"{xs.map(later)} {counts} {sum} {caught} {match echo(2) { n if echo(n) > 1 => "big", _ => "small" }}"
    }
    def deep(n: i32) -> i32 { if n == 0 { echo(0) } else { deep(n - 1) + 1 } }`;
  const instance = compile(source, { host: echo }).run({ limits: { callDepth: 20_000 } });
  t.equal(await instance.callAsync('all'), '[2, 4, 6] {1: 1, 2: 5} 10001 -1 big');
  t.equal(await instance.callAsync('deep', 15_000), 15_000, 'with no use of the JavaScript stack');
});

t.test('a compound assignment reads its target before its right side, whichever of them waits', async (t) => {
  const source = 'def f() -> i32[] { let xs = [10, 10]; xs[echo(0)] += xs[0]++; xs[1] += echo(xs[1]++); xs }';
  t.strictSame(await compile(source, { host: echo }).run().callAsync('f'), [20, 20]);
});

t.test('`run` and `call` refuse only a wait that they reach', async (t) => {
  let calls = 0;
  const host = { 'async echo(n: i32) -> i32': (n) => (calls++, n), 'now(f: fn())': (f) => f() };
  const refusal = { kind: 'host', message: /E0906[^]*`runAsync` or `callAsync`/ };
  const instance = compile(
    'def f(n: i32) -> i32 { try { if n > 0 { echo(n) } else { 7 } } catch { 0 } } def g() { now(|| echo(1)); }',
    { host },
  ).run();
  t.equal(instance.call('f', 0), 7);
  t.throws(() => instance.call('f', 1), refusal);
  t.throws(() => compile('echo(1);', { host }).run(), refusal);
  await t.rejects(instance.callAsync('g'), refusal, 'a plain call of a callback cannot wait');
  t.equal(calls, 0, 'the host function is not called');
  t.equal(await instance.callAsync('f', 1), 1);
});

t.test('calls overlap, and take turns only at waits', async (t) => {
  const { instance, questions, answer } = asking(`
    let log = "";
    def chat(name: string) -> string { let own = [name]; log += name; own.push(ask(name)); log += own[1]; own.join(":") }
    def risky(name: string) -> string { try { ask(name) } catch e { e.message } }
    def seen() -> string { log }`);
  const calls = [instance.callAsync('chat', 'a'), instance.callAsync('chat', 'b'), instance.callAsync('risky', 'c')];
  const failing = t.rejects(instance.callAsync('chat', 'd'), {
    kind: 'host',
    cause: { message: 'gone' },
    callStack: [{ function: 'ask' }, { function: 'chat' }],
  });
  t.equal(instance.call('seen'), 'abd');
  await answer('b', '2');
  questions.get('d').reject(new Error('gone'));
  questions.get('c').reject(new ScriptError('no answer'));
  await failing;
  await answer('a', '1');
  t.strictSame(await Promise.all(calls), ['a:1', 'b:2', 'no answer']);
  t.equal(instance.call('seen'), 'abd21');
});

t.test('a call that a host function starts waits for its turn', async (t) => {
  const host = {
    'async each(f: fn(i32))': async (f) => void (await f.callAsync(1), await f.callAsync(2)),
    'start(f: fn(i32))': (f) => void f.callAsync(3),
    ...echo,
  };
  let text = '';
  const source =
    'let show = |n: i32| write(f"{echo(n)}"); each(show); start(|n| write("b")); write("a"); echo(0); each(|n| [1][n]);';
  await t.rejects(compile(source, { host }).runAsync({ stdout: (part) => (text += part) }), {
    kind: 'runtime',
    message: /E0604/,
  });
  t.equal(text, '12ab');
});

t.test('a borrow in a closure ends with its own call, whichever call uses it', async (t) => {
  const { instance, answer } = asking(`
    let get: fn() -> fn() -> i32 = || || 0;
    let read = || 0;
    def lend(n: &i32) { get = || { read = || *n; ask("inner"); read }; ask("outer"); }
    def outer() { let own = 5; lend(&own); }
    def inner() { get(); }
    def peek() -> i32 { read() }`);
  const calls = [instance.callAsync('outer'), instance.callAsync('inner')];
  t.equal(instance.call('peek'), 5);
  await answer('outer', '');
  t.throws(() => instance.call('peek'), { message: /E0613/ });
  await answer('inner', '');
  await Promise.all(calls);
});

t.test('each call has its own steps, time and output, and waiting takes none', async (t) => {
  const host = { 'async nap(ms: i32)': (ms) => sleep(ms), ...echo };
  const source = `def work(n: i32) { for i in 0..n { for j in 0..100 { } write("x"); echo(0); } } def rest() { nap(400); nap(1); } def spin() { loop { echo(0); } }`;
  const start = (limits) => compile(source, { host }).run({ limits });
  const instance = start({ steps: 1500, outputBytes: 15 });
  await t.resolves(Promise.all([1, 2, 3].map(() => instance.callAsync('work', 10))));
  await t.rejects(instance.callAsync('work', 20), { kind: 'limit', message: /E0702/ });
  await t.rejects(start({ outputBytes: 15 }).callAsync('work', 20), { message: /E0705/ });
  await t.resolves(start({ timeMs: 300 }).callAsync('rest'));
  await t.rejects(start({ timeMs: 50, steps: Infinity }).callAsync('spin'), { message: /E0704/ });
});

t.test('what waiting calls hold counts as memory until they end', async (t) => {
  const { instance, answer } = asking('def hold(name: string) -> i32 { let xs = u8[400000](); ask(name); len(xs) }', {
    limits: { memoryBytes: 1e6 },
  });
  const calls = ['a', 'b'].map((name) => instance.callAsync('hold', name));
  await t.rejects(instance.callAsync('hold', 'c'), { message: /E0703/ });
  await answer('a', '');
  calls.push(instance.callAsync('hold', 'd'));
  await Promise.all([answer('b', ''), answer('d', '')]);
  t.strictSame(await Promise.all(calls), [4e5, 4e5, 4e5]);
});

t.test('the signal ends every wait, and cannot be caught', async (t) => {
  const controller = new AbortController();
  const { signal } = controller;
  const { instance, questions, answer } = asking(
    'def f(name: string) -> string { try { ask(name) } catch { "caught" } }',
    { signal },
  );
  const first = instance.callAsync('f', 'a');
  await answer('a', 'yes');
  t.equal(await first, 'yes');
  t.equal(getEventListeners(signal, 'abort').length, 0, 'a wait that has ended leaves no listener');
  const stopped = { kind: 'limit', message: /E0706/, cause: 'bored' };
  const calls = ['b', 'c'].map((name) =>
    t.rejects(instance.callAsync('f', name), { ...stopped, callStack: [{ function: 'ask' }, { function: 'f' }] }),
  );
  t.equal(getEventListeners(signal, 'abort').length, 1);
  controller.abort('bored');
  questions.get('b').reject(new Error('too late to matter'));
  await Promise.all(calls);
  await t.rejects(instance.callAsync('f', 'd'), stopped);
  await t.rejects(compile('').runAsync({ signal }), stopped);
});

t.test('exit and wrong values', async (t) => {
  const host = { ...echo, 'async wrong() -> i32': async () => 'seven', 'plain() -> i32': async () => 1 };
  const instance = await compile(
    'def quit() { exit(echo(3)); } def bad() { wrong(); } def early() { plain(); } fn main() -> i32 { echo(9) }',
    { host },
  ).runAsync();
  t.equal(instance.exitStatus, 9);
  t.strictSame([await instance.callAsync('quit'), instance.exitStatus], [undefined, 3]);
  await t.rejects(instance.callAsync('bad'), { kind: 'host', message: /result of the host's `wrong` must be `i32`/ });
  await t.rejects(instance.callAsync('early'), { kind: 'host', message: /put `async` before/ });
  await t.rejects(instance.callAsync('absent'), { kind: 'host' });
  await t.rejects(instance.callAsync('quit', 1), { kind: 'host' });
});

t.test('ten thousand scripts wait in a 256 MB heap', async (t) => {
  const code = `
    import { compile } from 'reid-lang';
    const waiting = [];
    const host = { 'async ask(question: string) -> i32': () => new Promise((resolve) => waiting.push(resolve)) };
    const program = compile('def turn(n: i32) -> i32 { try { [n].map(|x| x + ask("go?"))[0] } catch { 0 } } fn main() -> i32 { let mut sum = 0; for i in 0..1 { sum += turn(1); } sum }', { host });
    const { signal } = new AbortController();
    const runs = Array.from({ length: 10_000 }, () => program.runAsync({ signal }));
    console.log(waiting.length);
    for (const resolve of waiting) resolve(2);
    console.log((await Promise.all(runs)).reduce((sum, { exitStatus }) => sum + exitStatus, 0));`;
  t.strictSame(await node(['--max-old-space-size=256', '--input-type=module', '-e', code], { cwd: ROOT }), {
    status: 0,
    stdout: '10000\n30000\n',
    stderr: '',
  });
});
