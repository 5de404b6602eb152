// What must hold where a script meets its host: Promises, handles, and callbacks that the host calls later.
import t from 'tap';
import { compile, defineHost, load, ScriptError } from 'reid-lang';

async function outputOf(source, host, limits) {
  let text = '';
  await compile(source, { host }).runAsync({ stdout: (part) => (text += part), limits });
  return text;
}

t.test('a struct with a function in `then` is no Promise', async (t) => {
  const hurt = [];
  const host = defineHost({
    types: 'handle Token; struct Rule { then: fn(Token, Token) -> i32 }',
    functions: {
      'Token::hurt(self)': (token) => hurt.push(token),
      'same(rule: Rule) -> Rule': (rule) => rule,
      'async later(rule: Rule) -> Rule': async (rule) => rule,
    },
  });
  const instance = compile(
    `def rule() -> Rule { Rule { then: |a, b| { a.hurt(); 7 } } }
     def round(token: Token) -> i32 { later(same(rule())).then(token, token) }
     def apply(given: Rule, token: Token) -> i32 { given.then(token, token) }`,
    { host },
  ).run();
  const rules = [await instance.callAsync('rule'), await Promise.resolve(instance.call('rule')).then((rule) => rule)];
  t.strictSame(hurt, []);
  const orc = {};
  t.strictSame([...rules.map((rule) => rule.then(orc, orc)), instance.call('apply', rules[0], orc)], [7, 7, 7]);
  t.equal(await instance.callAsync('round', orc), 7);
  t.strictSame(hurt, [orc, orc, orc, orc]);
  const wrapping = compile('struct S { then: Token } def wrap(then: Token) -> S { S { then } }', { host }).run();
  t.throws(() => wrapping.call('wrap', () => {}), { kind: 'host', message: /taken for a Promise/ });
});

t.test('`is` tells handles apart, wherever one comes in', async (t) => {
  class Token {
    secret = 'hidden';
  }
  class Item {}
  let given;
  const host = defineHost({
    types: 'handle Token; handle Item; handle Other; type Piece = Token; struct Pair { tokens: Token[] }',
    handles: { Token: { is: (object) => object instanceof Token }, Item: { is: (object) => object instanceof Item } },
    functions: {
      'get() -> Token': () => given,
      'async wait() -> Token?': () => given,
      'pass(f: fn(Token))': (f) => f(given),
    },
  });
  const source = `struct Spy { secret: string }
    def direct(token: Piece) { } def nested(pair: Pair) { } def keyed(all: Map<Token, i32>) { } def other(any: Other) { }
    def result() { get(); } def waited() { wait(); } def passed() { pass(|token| { }); } def spy(spy: Spy) { }
    def kind(token: Token) -> string { "token" } def kind(item: Item) -> string { "item" }`;
  const instance = load(compile(source, { host }).toBytes(), { host }).run();
  const calls = () =>
    [
      ['direct', given],
      ['nested', { tokens: [given] }],
      ['keyed', new Map([[given, 1]])],
      ['result'],
      ['waited'],
      ['passed'],
    ].map((args) => instance.callAsync(...args));
  given = new Token();
  await t.resolves(Promise.all(calls()));
  t.throws(() => instance.call('spy', given), { kind: 'host', message: /must be `Spy`, but it is a `Token`/ });
  given = new Item();
  await Promise.all(
    calls().map((call) => t.rejects(call, { kind: 'host', message: /must be `Token`, but the host's `is`/ })),
  );
  t.strictSame(
    [instance.call('kind', new Item()), instance.call('kind', new Token()), instance.call('other', {})],
    ['item', 'token', undefined],
  );

  const define = (handles) => () => defineHost({ types: 'handle Token;', handles });
  t.throws(define({ Tokn: {} }), { kind: 'host', message: /did you mean `Token`/ });
  t.throws(define({ Token: { is: true } }), { kind: 'host', message: /`is` must be a function/ });
  t.throws(define({ Token: { iss: () => true } }), { kind: 'host', message: /no option `iss`/ });
  const failing = compile('def f(token: Token) { }', {
    host: define({ Token: { is: (object) => object.a.b } })(),
  }).run();
  t.throws(() => failing.call('f', {}), { kind: 'host', cause: { name: 'TypeError' } });
});

const LATE = {
  plain: { 'async locked(job: fn())': async (job) => (await null, job()) },
  awaited: { 'async locked(job: fn())': async (job) => (await null, job.callAsync()) },
  'at once': { 'async locked(job: fn())': (job) => job.callAsync() },
  forgiving: { 'async locked(job: fn())': (job) => job.callAsync().catch(() => {}) },
};

t.test('a lent callback shares the limits of the call that lent it', async (t) => {
  const busy = (passes) => `for r in 0..${passes} { locked(|| { for i in 0..100000 { } write("ab"); }); }`;
  for (const [name, host] of Object.entries(LATE)) {
    t.equal(await outputOf(busy(3), host, { steps: 4e5, outputBytes: 6 }), 'ababab', name);
    await t.rejects(outputOf(busy(100), host, { steps: 4e5 }), { message: /E0702/ }, name);
    await t.rejects(outputOf(busy(1e6), host, { steps: Infinity, timeMs: 30 }), { message: /E0704/ }, name);
  }
  await t.rejects(outputOf(busy(4), LATE.plain, { outputBytes: 6 }), { message: /E0705/ });
  await t.rejects(outputOf('def f() { locked(f); } f();', LATE.awaited, { callDepth: 50 }), { message: /E0701/ });

  let kept;
  await outputOf(
    'for i in 0..300000 { } on(|| { for i in 0..300000 { } });',
    { 'async on(f: fn())': (f) => ((kept = f.keep()), 0) },
    { steps: 4e5 },
  );
  t.doesNotThrow(() => [kept(), kept()], 'one that is kept has its own, once that call is over');
});

t.test("a script's error stays its own when it passes through the host", async (t) => {
  const source = `
    let jobs: (fn())[] = [|| throw("mine"), || 1 / 0, || throw(Error { message: "m", code: "own" }), || throw("x".repeat(5000)), refuse];
    for job in jobs { try { locked(job); } catch e { print(f"{e.code} {e.message.len()}"); } }`;
  const refuse = {
    'refuse()'() {
      throw new ScriptError('no');
    },
  };
  for (const host of [{ 'locked(job: fn())': (job) => job() }, LATE.plain, LATE.awaited])
    t.equal(await outputOf(source, { ...host, ...refuse }), 'E0610 4\nE0602 23\nown 1\nE0610 5000\nE0610 2\n');
  await t.rejects(outputOf('locked(|| throw("mine"));', LATE.awaited), {
    kind: 'runtime',
    callStack: [{ function: 'a closure' }],
  });
  await t.rejects(outputOf('try { locked(|| { loop { } }); } catch { }', LATE.plain, { steps: 1000 }), {
    kind: 'limit',
  });

  const other = compile('def fail() { throw("theirs"); }').run();
  await t.rejects(outputOf('try { visit(); } catch { }', { 'visit()': () => other.call('fail') }), { kind: 'host' });
});

t.test('`exit` in a lent callback ends the call that lent it', async (t) => {
  for (const host of [{ 'locked(job: fn())': (job) => job() }, ...Object.values(LATE)]) {
    let text = '';
    const program = compile('try { locked(|| exit(3)); } catch { } print("after");', { host });
    const { exitStatus } = await program.runAsync({ stdout: (part) => (text += part) });
    t.strictSame([exitStatus, text], [3, '']);
  }
});

t.test('no entry is lost on the way', async (t) => {
  const instance = compile(`
    def map(n: i32) -> Map<@i32, i32> { { @1: 1, @n: 2 } }
    def set() -> Set<(@string)?> { Set::from([some @"a", @"a"]) }
    def take(all: Map<(i32, i32), i32>) -> i32 { all.len() }`).run();
  t.strictSame(
    instance.call('map', 2),
    new Map([
      [1, 1],
      [2, 2],
    ]),
  );
  t.throws(() => instance.call('map', 1), {
    kind: 'host',
    message: /two keys of this `Map<@i32, i32>` would become one/,
  });
  t.throws(() => instance.call('set'), { kind: 'host' });
  t.throws(
    () =>
      instance.call(
        'take',
        new Map([
          [[1, 1], 1],
          [[1, 1], 2],
        ]),
      ),
    { kind: 'host', message: /an entry would be lost/ },
  );
});
