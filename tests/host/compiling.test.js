import { join } from 'node:path';
import t from 'tap';
import { check, compile } from 'reid-lang';
import { ROOT } from '../support/cases.js';
import { node } from '../support/commands.js';
import { multiplied } from '../support/hoards.js';
import { hostileSource, HOSTILE, OUTCOMES } from '../support/hostile.js';

const codesOf = (...args) => check(...args).map(({ code }) => code);
const compileHostile = async (heapMegabytes, bytes, ...names) => {
  const script = join(ROOT, 'tests/support/compile-hostile.js');
  const { status, stdout } = await node([`--max-old-space-size=${heapMegabytes}`, script, bytes, ...names]);
  return status === 0 ? JSON.parse(stdout) : [{ outcome: status }];
};

t.test('sourceBytes counts every file once, as UTF-8', async (t) => {
  const source = 'import a::f; import b::g;';
  const files = { a: 'import b::g;\r\npub fn f() { } // é', b: '\uFEFFpub fn g() { }' };
  const total = Buffer.byteLength(source + files.a + files.b);
  const options = (sourceBytes) => ({ modules: (name) => files[name], limits: { sourceBytes } });
  t.strictSame(codesOf(source, options(total)), []);
  t.match(check(source, options(total - 1)), [{ code: 'E0110', file: 'b.reid' }]);
  t.throws(() => compile(source, options(5)), { kind: 'compile' });
  t.throws(() => check('', { limits: { sourceByte: 1 } }), { kind: 'host', message: /did you mean `sourceBytes`/ });
});

t.test('timeMs', async (t) => {
  t.strictSame(codesOf('let a = 1;', { limits: { timeMs: 0 } }), ['E0704']);
  t.throws(() => compile('let a = 1;', { limits: { timeMs: 0 } }), { kind: 'limit' });

  // A clock that counts how often it is read shows that no stage goes on without it, and needs no timing.
  let reads = 0;
  t.capture(performance, 'now', () => reads++);
  const readsFor = (source) => ((reads = 0), check(source, { limits: { timeMs: 1e9 } }), reads);
  t.ok(readsFor(`${'1 + '.repeat(2000)}1;`) > 2000, 'inside one long statement');
  const misspelt = hostileSource('misspelt fields', 20_000);
  const total = readsFor(misspelt);
  t.ok(total > readsFor(misspelt.replace(/s\.\w+;/g, 's;;;')) + 40, 'and during suggestions');
  t.strictSame(codesOf(misspelt, { limits: { timeMs: total - 20 } }), ['E0704']);
});

t.test('every hostile source ends as it should, and an error is short', async (t) => {
  const names = Object.keys(HOSTILE);
  // Their cost doubles with each line, or is a product of two large counts, so they run into the limit of memory.
  const refused = names.filter((name) => OUTCOMES[name] === 'E0110');
  const results = [
    ...(await compileHostile(96, 15_000, ...names.filter((name) => !refused.includes(name)))),
    ...(await compileHostile(256, 15_000, ...refused)),
  ];
  t.strictSame(Object.fromEntries(results.map(({ name, outcome }) => [name, outcome])), OUTCOMES);
  t.strictSame(
    results.filter(({ bytes, text }) => bytes < 3000 || text > 1.2e6),
    [],
  );
});

t.test('a small source that would take too much to bind is refused', async (t) => {
  const refusal = [{ code: 'E0110', message: /its code would take about \d+ MB/ }];
  t.match(check(multiplied('f();', 2000)), refusal);
  t.match(check(multiplied('f();', 700), { pausable: true }), refusal, 'and a call takes more if it can pause');
  t.strictSame(codesOf(multiplied('f();', 700)), []);
});

t.test('one long statement takes little memory', async (t) => {
  t.match(await compileHostile(128, 300_000, 'one sum of long numbers'), [{ outcome: 'compiles' }]);
  // This one takes about 125 MB.
  t.match(await compileHostile(160, 300_000, 'a syntax error deep in a long statement'), [{ outcome: 'E0101' }]);
  t.match(await compileHostile(64, 2 ** 20, 'prefixes'), [{ outcome: 'E0110' }], 'what is too dense is refused unread');
});

t.test('diagnostics are bounded', async (t) => {
  const long = `Ω${'N'.repeat(999)}`;
  const params = Array.from({ length: 300 }, (_, index) => `a${index}: T`);
  const found = check(`struct ${long} {} type T = ${long}; def f(${params}) {} ${'f();'.repeat(450)}`);
  t.ok(JSON.stringify(found[0]).length < 3000 && JSON.stringify(found).length < 1e6);
  t.match(
    check(`let ${long} = 1; ${long}.x;`.replace('.x', '()'))[0].message,
    /^there is no function `ΩN{119}…` here$/,
  );
});

t.test('among thousands of overloads the right one is called', async (t) => {
  const overloads = Array.from({ length: 2000 }, (_, n) => `def f(a: [u8; ${n}], b: i64?) -> i32 { ${n} }`);
  const source = `${overloads.join('')} def g() -> i32 { let a: [u8; 1234]; f(a, 1) + f([0; 7], empty) + f(a, 2) }`;
  t.equal(compile(source).run().call('g'), 2475);
});
