// What a host's own tools do to the library. `npm run test:elsewhere` has the checks that need those tools.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import t from 'tap';
import * as esm from 'reid-lang';
import { jobOf } from '../elsewhere/job.js';
import { filesIn, ROOT } from '../support/cases.js';

t.test('a minified bundle does as the package does', async (t) => {
  const entryPoints = [join(ROOT, 'tests/elsewhere/outcomes.js')];
  const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, format: 'esm', write: false });
  const { outcomes } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  const { job, expected } = await jobOf(15);
  t.strictSame(await outcomes(job), expected);
});

t.test('the package has no negated test for an object, which webpack miscompiles', async (t) => {
  for (const path of filesIn('dist/lib', '.js'))
    t.equal(/!\(typeof \S+ != "object" \|\|.*/.exec(readFileSync(join(ROOT, path), 'utf8'))?.[0], undefined, path);
});

t.test('a lost timer holds up only its own task', async (t) => {
  let hasRung = false;
  const program = esm.compile('def wait() { while !has_rung() { } }', {
    host: { 'has_rung() -> bool': () => hasRung },
    pausable: true,
  });
  const limits = { steps: Infinity };
  const lost = t.capture(globalThis, 'setImmediate');
  program.run({ limits }).callAsync('wait');
  lost.restore();
  t.equal(lost.calls.length, 1);
  setTimeout(() => (hasRung = true), 20);
  await t.resolves(program.run({ limits }).callAsync('wait'));
});

t.test('the ES module and CommonJS know each other', async (t) => {
  const cjs = createRequire(import.meta.url)('../../dist/cjs/index.js');
  t.not(cjs.compile, esm.compile);
  for (const [one, other] of [
    [esm, cjs],
    [cjs, esm],
  ]) {
    const host = one.defineHost({
      types: 'const N = 2 ^ 3;',
      functions: {
        'refuse()': () => {
          throw new one.ScriptError('no');
        },
      },
    });
    const program = other.compile('def f() -> string { try { refuse(); "" } catch e { e.message + N } }', { host });
    t.equal(program.run().call('f'), 'no1');
    let thrown;
    try {
      one.compile('nope;');
    } catch (error) {
      thrown = error;
    }
    t.strictSame([thrown instanceof other.ReidError, thrown instanceof other.ScriptError], [true, false]);
    t.notOk(new Error('other') instanceof other.ReidError);
  }
});
