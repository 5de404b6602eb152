// The agreement test and the language's cases also go through snapshots, and the fixtures have every place to pause.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import t from 'tap';
import { BUILTINS } from '../../dist/modules/src/builtins/index.js';
import { compile, defineHost, load, restore, ScriptError } from 'reid-lang';
import { resealed } from '../support/bytecode.js';
import { TYPES, typed } from '../support/values.js';

const RUNS = Number(process.env.REID_SEEDS ?? 60);
const never = () => new Promise(() => {});
const refusal = (code, message = /./) => ({ kind: 'saved', message, diagnostics: [{ code }] });
const again = (instance, options) => restore(instance.snapshot(), options);
const NO_LIMITS = { steps: Infinity, timeMs: Infinity, memoryBytes: Infinity };

t.test('every value comes back as it was', async () => {
  for (const [type, values] of [
    ['f32', fc.float()],
    ['f64', fc.double()],
    ...fc.sample(typed, { seed: 5, numRuns: RUNS }),
  ]) {
    const instance = compile(
      `${TYPES} let all: (${type})[] = []; def add(value: ${type}) { all.push(value); } def get() -> (${type})[] { all }`,
    ).run();
    for (const value of fc.sample(values, { seed: 6, numRuns: 20 })) instance.call('add', value);
    const restored = again(instance).instance;
    deepStrictEqual(restored.call('get'), instance.call('get'), type);
    deepStrictEqual(restored.snapshot(), instance.snapshot(), type);
  }
});

t.test('sharing, cycles and any depth', async (t) => {
  const instance = compile(`enum List { End, Cell(List, List) } struct Node { next: (@Node)? }
    let (list, ring, a) = (List::End, @Node { next: empty }, [1]);
    let (b, first) = (a, ring);
    for _ in 0..50000 { list = List::Cell(list, list); ring = @Node { next: ring }; }
    first.next = ring;
    def check() -> (i32, i32) {
      a.push(2);
      let (at, length) = (ring, 1);
      while at != first { at = unwrap at.next; length += 1; }
      (b.len(), length)
    }`).run();
  const bytes = instance.snapshot();
  t.ok(bytes.length < 1e6);
  for (const each of [restore(bytes).instance, restore(bytes.buffer).instance, instance])
    t.same(each.call('check'), [2, 50_001]);
});

t.test('a dialogue goes on after a restart, and after another', async (t) => {
  const hostWith = (ask, tokens) =>
    defineHost({
      types: 'handle Token;',
      functions: { 'async ask(who: Token, round: i32) -> string': ask },
      handles: { Token: { save: (token) => token.id, load: (id) => tokens[id] } },
    });
  const source = 'def talk(who: Token) -> string { [1, 2, 3].map(|round| ask(who, round)).join("") }';
  const instance = compile(source, { host: hostWith((_, round) => (round === 1 ? 'a' : never()), {}) }).run();
  void instance.callAsync('talk', { id: 7 });
  await new Promise(setImmediate);
  const host = hostWith(
    function (who, round) {
      return who.name + round + this;
    },
    { 7: { id: 7, name: 'n' } },
  );
  const { tasks } = again(again(instance, { host }).instance, { host, context: '.' });
  t.same([tasks.length, tasks[0].name, tasks[0].state, await tasks[0].finish()], [1, 'talk', 'ready', 'an2.n3.']);
  t.throws(
    () => again(instance, { host: hostWith(never, {}) }),
    refusal('E1001', /`Token` "7", which the host no longer/),
  );
  t.throws(() => again(instance), refusal('E1001', /needs the host type `Token`/));
});

t.test('a wait is asked again with the arguments that it had, and takes the same steps', async (t) => {
  const source = 'let names = ["a"]; def pick() -> i32 { ask(names) } def add() { names.push("b"); }';
  const hostWith = (ask, prefix = 'async') => ({ [`${prefix} ask(names: string[]) -> i32`]: ask });
  const plain = compile(source, { host: hostWith(() => 1) })
    .run()
    .start('pick');
  await plain.finish();
  const instance = compile(source, { host: hostWith((names) => (names.pop(), never())) }).run();
  instance.start('pick').resume();
  const early = instance.snapshot();
  instance.call('add');
  for (const prefix of ['async', ''])
    for (const bytes of [early, instance.snapshot()]) {
      const restored = restore(bytes, { host: hostWith((names) => names.length, prefix) });
      restored.instance.call('add');
      t.equal(await restored.tasks[0].finish(), 1);
      if (prefix) t.equal(restored.tasks[0].steps, plain.steps);
    }
});

t.test('an answer that has come is kept, of any kind', async (t) => {
  const source = 'def go() -> string { try { ask()[0] } catch e { e.message + e.code } }';
  const endOf = (task) =>
    task.finish().then(
      (result) => [result, task.steps],
      (error) => error.message.split('\n')[0],
    );
  for (const answer of [
    async () => ['x'],
    async () => 5,
    () => Promise.reject(new ScriptError('no')),
    () => Promise.reject(new Error('no')),
  ]) {
    const task = compile(source, { host: { 'async ask() -> string[]': answer } })
      .run()
      .start('go');
    task.resume();
    await new Promise(setImmediate);
    const options = { host: { 'async ask() -> string[]': never } };
    const { tasks } = again(again(task.instance, options).instance, options);
    t.equal(tasks[0].steps, task.steps);
    t.same(await endOf(tasks[0]), await endOf(task));
  }
});

t.test('a signal is not saved', async (t) => {
  const controller = new AbortController();
  const program = compile('def go() -> i32 { ask() }', { host: { 'async ask() -> i32': never } });
  const instance = program.run({ signal: controller.signal });
  instance.start('go').resume();
  controller.abort();
  t.equal(await again(instance, { host: { 'async ask() -> i32': () => 4 } }).tasks[0].finish(), 4);
});

t.test('callbacks', async (t) => {
  const handlers = [];
  const host = {
    'on(f: fn() -> i32)': (f) => void handlers.push(f.keep()),
    'async each(f: fn())': (f) => f.callAsync(),
    'async pause()': never,
  };
  const source = '{ let count = 0; on(|| 0); on(|| ++count); } def go() { each(|| pause()); } def more() { on(|| 9); }';
  const instance = compile(source, { host }).run();
  handlers[0].release();
  handlers[1]();
  const going = instance.start('go');
  going.resume();
  await new Promise(setImmediate);
  const { instance: restored, tasks } = again(instance, { host });
  t.same([restored.callback(handlers[1].id)(), restored.callback(handlers[1].id)(), handlers[1]()], [2, 3, 2]);
  t.same(
    tasks.map(({ name }) => name),
    ['go'],
    'the call of one that was only lent is dropped',
  );
  t.throws(() => restored.callback(handlers[0].id), { kind: 'host', message: /no callback whose id is/ });
  restored.call('more');
  t.equal(handlers[2].id, 4, 'no id is used twice');
});

t.test('random numbers, arguments and the status go on', async (t) => {
  const instance = compile('random(); def next() -> string { f"{random()} {args()}" } def quit() { exit(-3); }').run({
    args: ['a'],
  });
  instance.call('quit');
  const restored = again(instance).instance;
  t.equal(restored.exitStatus, -3);
  t.equal(restored.call('next'), instance.call('next'));
  t.match(again(instance, { args: ['b'] }).instance.call('next'), '["b"]');
  const cut = again(compile('let a = [1]; exit(0); let b = [2]; def f() { b.pop(); }').run()).instance;
  t.throws(() => cut.call('f'), { kind: 'host', message: /called `exit`/ });
});

t.test('limits are those of `restore`, or lower ones of the task', async (t) => {
  const instance = compile('let big = f64[100000](); def spin() { loop {} }', { pausable: true }).run();
  for (const steps of [500, Infinity]) instance.start('spin', [], { limits: { steps } }).resume({ steps: 100 });
  const { tasks } = again(instance, { limits: { steps: 1000 } });
  t.same(
    tasks.map(({ steps }) => steps),
    [100, 100],
  );
  t.throws(() => tasks[0].resume(), { message: /limit of 500 steps/ });
  t.throws(() => tasks[1].resume(), { message: /limit of 1,000 steps/ });
  t.throws(() => again(instance, { limits: { memoryBytes: 500_000 } }), {
    kind: 'limit',
    diagnostics: [{ code: 'E0703' }],
  });
  const hoard = 'let kept = f64[100000](); def more() -> i32 { f64[100000]().len() }';
  const restored = again(compile(hoard).run(), { limits: { memoryBytes: 1_200_000 } }).instance;
  t.throws(() => restored.call('more'), { diagnostics: [{ code: 'E0703' }] }, 'what is restored counts');
});

t.test('a deep recursion', async (t) => {
  const limits = { ...NO_LIMITS, callDepth: Infinity };
  const source =
    'def down(n: i32, at: &mut i32) { if n > 0 { down(n - 1, at); } else { wait(); } *at += 1; } def go() -> i32 { let n = 0; down(30000, &mut n); n }';
  const instance = compile(source, { host: { 'async wait()': never } }).run({ limits });
  instance.start('go').resume();
  t.equal(await again(instance, { limits, host: { 'async wait()': () => {} } }).tasks[0].finish(), 30_001);
});

t.test('a program is shared if its bytecode is the same', async (t) => {
  const host = { 'one() -> i32': () => 1 };
  const [program, other] = [1, 2].map((n) => compile(`def get() -> i32 { one() * ${n} }`, { host }));
  const bytes = program.run().snapshot();
  const loaded = load(program.toBytes(), { host });
  const fresh = restore(bytes, { host }).program;
  for (const each of [program, loaded, fresh]) t.equal(restore(bytes, { program: each }).program, each);
  t.equal(restore(bytes, { program: other }).instance.call('get'), 1);
  t.equal(restore(bytes, { program, host: { 'one() -> i32': () => 5 } }).instance.call('get'), 5);
  t.equal(restore(bytes, { program, pausable: true }).instance.start('get').resume({ steps: 99 }), 'done');
});

t.test('misuse, and what is no snapshot', async (t) => {
  const program = compile('let a = [1, 2]; def go() { inside(); }', {
    host: { 'inside()': () => instance.snapshot() },
  });
  const instance = program.run();
  t.throws(() => instance.call('go'), { kind: 'host', message: /while code of its instance is running/ });
  const bytes = instance.snapshot();
  t.throws(() => restore('text'), { kind: 'host', message: /a snapshot must be a Uint8Array/ });
  t.throws(() => restore(bytes, { program: {} }), { kind: 'host', message: /`program` must be/ });
  t.throws(() => restore(bytes, { saved: {} }), { kind: 'host', message: /no option `saved`/ });
  t.throws(() => restore(program.toBytes()), refusal('E1002', /this is bytecode/));
  t.throws(() => restore(bytes.with(6, 3)), refusal('E1003', /format version 3/));
  t.throws(() => restore(bytes.with(-1, 99)), refusal('E1002', /checksum/));
  const kindOf = (forged) => {
    try {
      return restore(forged, { program });
    } catch (error) {
      return error.kind;
    }
  };
  const cuts = Array.from(bytes, (_, length) => bytes.subarray(0, length));
  t.same(new Set([...cuts, ...cuts.slice(16).map(resealed)].map(kindOf)), new Set(['saved']));
  instance.dispose();
  t.throws(() => instance.snapshot(), { kind: 'host', message: /disposed/ });
});

t.test('a task can stand after every built-in that it could when a snapshot was written', async (t) => {
  // A new built-in may be added to these. One that has been released may not.
  const quick = `array::choose/array array::follow/array array::index_of_tag/array array::next/array array::peek/array
    array::pick/array array::tag/array array::tags/array assert/boolean assert/boolean borrow::or_copy/borrow
    borrow::or_copy/borrow choose/array contains/map contains/set exit/number first/array first/string
    format::radix/parameter format::signed/string get/array get/map get/string get_or_insert/map insert/set
    is_empty/array is_empty/map is_empty/set is_empty/string last/array last/string len/array len/map len/set
    len/string match::fail/ pop/array push/array remove/map remove/set saved::done/ saved::has/number
    saved::take/number swap/array throw/string throw/struct try::error/`;
  const found = BUILTINS.filter(({ isQuick }) => isQuick).map(
    ({ name, params }) => `${name}/${params[0]?.type.kind ?? ''}`,
  );
  t.strictSame(found.sort(), quick.split(/\s+/));
});

t.test('a snapshot is written whether or not a refusal that has arrived fits', async (t) => {
  const host = { 'async ask()': () => Promise.reject(new ScriptError('no')) };
  const program = compile('let xs: @i32[] = []; def wait() { ask(); } def add() { xs.push(@1); }', { host });
  const instance = program.run({ limits: { memoryBytes: 24_000 } });
  instance.start('wait').resume();
  await new Promise(setImmediate);
  let refusals = 0;
  for (let round = 0; round < 1000; round++) {
    try {
      instance.call('add');
    } catch {
      refusals++;
    }
    instance.snapshot();
  }
  t.ok(refusals > 0, 'the memory was full');
});
