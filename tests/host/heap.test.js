// Whatever keeps a script's values alive must be counted as its memory. REID_SEEDS=5000 runs more generated programs.
import t from 'tap';
import { ROOT } from '../support/cases.js';
import { node } from '../support/commands.js';
import { LOAD_BYTES } from '../support/generate.js';

const SEEDS = Number(process.env.REID_SEEDS ?? 120) / 4;
const FLAGS = ['--expose-gc', '--no-concurrent-array-buffer-sweeping', '--no-concurrent-recompilation'];

async function ceilingsOf(part, count) {
  const args = [...FLAGS, '--max-old-space-size=128', 'tests/support/run-ceilings.js', part, String(count)];
  const { status, stdout, stderr } = await node(args, { cwd: ROOT });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

t.test('a full instance stays in proportion as it runs, crosses, is saved and is opened', async (t) => {
  const results = await ceilingsOf('values', SEEDS / 3);
  // In limits of memory, as docs/safety.md has them.
  for (const [stage, most] of Object.entries({ run: 3, cross: 3, snapshot: 3, restore: 3, save: 12, load: 3 }))
    t.strictSame(
      results.filter((result) => result[stage] > most),
      [],
      stage,
    );
  t.strictSame(
    results.filter((result) => result['restore refused'] ?? result['load refused']),
    [],
    'what is written opens',
  );
  t.strictSame(
    results.filter(
      (result) => (result['save refused'] ?? result['snapshot refused']) && !/grown|moved|Long::/.test(result.name),
    ),
    [],
    'only what shares its parts out of sight, or repeats a huge name, is not written',
  );
  t.ok(results.filter((result) => result['run refused'] === 'E0703').length > 0.8 * results.length, 'they were full');
});

t.test('a bound program takes no more than compiling has estimated', async (t) => {
  const results = await ceilingsOf('code', 0);
  t.strictSame(
    results.filter(({ real, estimate }) => real > estimate + 1.5e6),
    [],
    'but for the code that V8 makes meanwhile',
  );
  t.ok(results.filter(({ real, estimate }) => real > estimate / 2).length > results.length / 2, 'and not far less');
});

t.test('no more is alive than Reid measures', async (t) => {
  const { stdout, stderr } = await node([...FLAGS, 'tests/support/run-heap.js', String(SEEDS)], { cwd: ROOT });
  t.equal(stderr, '');
  const results = JSON.parse(stdout);
  // Less than one large value is left for V8's own code and tables.
  t.strictSame(
    results.filter(({ excess }) => excess > 0.8 * LOAD_BYTES),
    [],
  );
  t.strictSame(
    results.filter(({ name, probes }) => name && probes === 0),
    [],
  );
  t.ok(results.filter(({ seed, probes }) => seed && probes > 0).length > SEEDS / 2);
});

t.test('what a host keeps does not keep the instance', async (t) => {
  const code = `
    import { compile, ScriptError } from 'reid-lang';
    const kept = [];
    const host = {
      'lend(f: fn())': (f) => kept.push(f),
      'keep(f: fn())': (f) => (kept.push(f.keep()), f.release()),
      'refuse()': () => { throw new ScriptError('no', { cause: new Error('why') }); },
      'crash()': () => null.field,
      'async later(f: fn())': async (f) => (kept.push(f), await null, f()),
    };
    const ends = ['1 / a[0];', 'throw("€".repeat(5000000));', 'refuse();', 'crash();', 'loop { }', 'lend(|| a.len());',
      'keep(|| a.len());', 'later(|| throw("x"));', 'def f() { f(); } f();'];
    for (const end of ends)
      await compile('let a = u8[20000000](); ' + end, { host }).runAsync({ limits: { steps: 2e6 } }).catch((error) => kept.push(error));
    /./.test('.');
    gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    console.log(kept.length, arrayBuffers < 10e6, heapUsed < 15e6);`;
  t.strictSame(await node([...FLAGS, '--input-type=module', '-e', code], { cwd: ROOT }), {
    status: 0,
    stdout: '10 true true\n',
    stderr: '',
  });
});
