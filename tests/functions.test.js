// Closures and `try` at sizes and in numbers that a language case cannot have.
import fc from 'fast-check';
import t from 'tap';
import { compile } from 'reid-lang';
import { emit } from '../dist/modules/src/bytecode/emit.js';
import { loadProgram } from '../dist/modules/src/bytecode/load.js';
import { deepCallers } from '../dist/modules/src/effects/index.js';
import { checkFiles } from './support/run.js';

function output(source, limits) {
  let text = '';
  compile(source).run({ stdout: (added) => (text += added), limits });
  return text;
}

t.test('both sorts agree with the stable sort of JavaScript', async (t) => {
  const instance = compile(`
    def by_key(xs: i32[]) -> i32[] { xs.sort_by(|n| n % 7); xs }
    def by_comparison(xs: i32[]) -> i32[] { xs.sort_by(|a, b| a % 7 - b % 7); xs }`).run();
  const agrees = (xs) =>
    ['by_key', 'by_comparison'].every(
      (name) => instance.call(name, xs).join() === xs.toSorted((a, b) => (a % 7) - (b % 7)).join(),
    );
  t.doesNotThrow(() =>
    fc.assert(fc.property(fc.array(fc.nat(999), { maxLength: 70, size: 'max' }), agrees), { seed: 5, numRuns: 300 }),
  );
});

t.test('caught errors leave no calls, environments or memory behind', async (t) => {
  const source = `
    def pair(text: string, n: i32) -> i32 { n }
    def fail(n: i32) -> i32 { let held = "x".repeat(200); pair(held + n, if n == 0 { [held, throw("no")].len() } else { fail(n - 1) }) }
    let caught = 0;
    for i in 0..100000 { try { pair("a" + i, fail(2)); } catch e { caught++; } }
    print(f"{caught}");`;
  t.equal(output(source, { memoryBytes: 20_000, callDepth: 4, timeMs: Infinity }), '100000\n');
});

t.test('what a closure keeps counts as memory, until the closure goes', async (t) => {
  const source = (keep) =>
    `let all: (fn() -> i32)[] = []; for i in 0..50 { let xs = u8[100000](); ${keep}(|| len(xs)); }`;
  t.throws(() => output(source('all.push'), { memoryBytes: 1e6 }), { kind: 'limit' });
  t.doesNotThrow(() => output(source('all.clear(); all.push'), { memoryBytes: 1e6 }));
});

t.test('a script cannot catch a fault of the host, nor forge one', async (t) => {
  const host = { 'roll() -> i32': () => JSON.parse('') };
  t.throws(() => compile('try { roll(); } catch { }', { host }).run(), { kind: 'host' });
  for (const code of ['E0608', 'E0609', 'E0703', 'E0903', ''])
    t.throws(() => output(`throw(Error { message: "m", code: "${code}" });`), { kind: 'runtime' }, code);
});

t.test('only values that could lead back to themselves need a deep stack', async (t) => {
  const mayNest = (source) => deepCallers(checkFiles({ 'main.reid': source }).program.top, 20).length > 0;
  t.ok(mayNest('let f = || 0; f = || f(); f();'));
  t.notOk(mayNest('let f = |n: i32| n; [[1]].map(|xs| xs.map(f));'));
});

t.test('long lists and blocks are not cut inside a closure or before a catch', async (t) => {
  const many = (piece) => Array(200).fill(piece).join(' ');
  const source = `
    let n = 0;
    let all: (fn(i32, i32) -> i32)[] = [${many('|a, b| a | b,')}];
    let one = { |a: i32, b: i32| { ${many('n += a;')} b } };
    ${many('try { n++; } catch e { n--; }')}
    try { ${many('n++;')} } catch { ${many('n--;')} }
    print(f"{all.map(|f| f(1, 2)).sum()} {one(1, 2)} {n}");`;
  t.equal(output(source), '600 2 600\n');
});

t.test('a long `loop` that ends its block is no struct', async (t) => {
  const source = `def f() -> i32 { let n = 0; loop { ${'n += 1; '.repeat(100)} return n; } } print(f"{f()}");`;
  t.equal(output(source), '100\n');
});

t.test('variables keep their names and places, but not through bytecode', async (t) => {
  const { program } = checkFiles({
    'main.reid': 'def f(by: i32) -> fn() -> i32 { let n = [1].count(|x| x > 0); n += by; || n }',
  });
  const named = ({ variables }) =>
    variables.flatMap(({ declared }) => (declared ? `${declared.name}@${declared.span.start}` : []));
  t.strictSame(new Set(named(program.functions[0])), new Set(['by@6', 'n@36']));
  t.strictSame(named(program.functions.at(-1)), ['n@36']);
  t.strictSame(loadProgram(emit(program)).functions.flatMap(named), []);
});
