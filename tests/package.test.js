// The package as `npm pack` makes it, unpacked in another project. Its dependencies are linked, so no network is needed.
import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { readCache } from '../dist/modules/src/bin/code-cache.js';
import { ROOT } from './support/cases.js';
import { folderWith, node, run } from './support/commands.js';
import { manifest, packed } from './support/packed.js';

const cwd = folderWith({
  'package.json': '{ "type": "module" }',
  'game.reid': 'def f(n: i32) -> i32 { if n == 0 { 0 } else { 1 + f(n - 1) } } print("" + f(20000));',
  'use.ts': `import { compile, compileFormula, defineHost, ReidError, restore, type Diagnostic, type RunOptions } from 'reid-lang';
    import { load } from 'reid-lang/runtime';
    const host = { 'roll(sides: i32) -> i32': (sides: number) => sides };
    const options: RunOptions = { stdout: (text) => console.log(text.trim()), limits: { steps: 1e6 } };
    load(compile('print("" + roll(6));', { host }).toBytes(), { host }).run(options);
    // What is inferred for these must have a name that can be written.
    export const game = defineHost({
      typed: true,
      types: 'handle Token; enum Way { Up, To(Token) } struct Tree { way: Way, below: Tree[] }',
      expects: ['grow(tree: Tree) -> Tree'],
    });
    export const program = compile('def grow(tree: Tree) -> Tree { tree }', { host: game });
    export const instance = program.run();
    export const grown = instance.call('grow', { way: { tag: 'Up' }, below: [] });
    export const restored = restore(instance.snapshot(), { host: game });
    export const formula = compileFormula('n', { host: game, variables: { n: 'i32' }, result: 'i32' });
    export const diagnostics = (error: unknown): Diagnostic[] => (error instanceof ReidError ? error.diagnostics : []);`,
});
await run('tar', ['-xzf', await packed()], { cwd });
const installed = join(cwd, 'node_modules/reid-lang');
mkdirSync(join(cwd, 'node_modules'));
renameSync(join(cwd, 'package'), installed);
for (const name of Object.keys(manifest.dependencies))
  symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name));
const [reid, reidc] = [manifest.bin.reid, manifest.bin.reidc].map((path) => join(installed, path));

t.equal((await run(reidc, ['game.reid'], { cwd })).status, 0);
t.equal((await run(reid, ['game.reidc'], { cwd })).stdout, '20000\n');
t.equal((await run(reid, ['-i'], { cwd, input: '6 * 7' })).stdout, '42: i32\n');

t.equal((await run(join(installed, manifest.bin.reidfmt), [], { input: 'f( 1 );' })).stdout, 'f(1);\n');
t.match(await run(join(installed, manifest.bin['reid-language-server']), ['--version']), {
  status: 0,
  stdout: /^reid-language-server \d/,
});
const plugin = "import { languages } from 'reid-lang/prettier'; console.log(languages[0].name)";
t.equal((await node(['--input-type=module', '-e', plugin], { cwd })).stdout, 'Reid\n');

const cache = join(installed, 'dist/bin/commands.cache');
const bundle = readFileSync(join(installed, 'dist/bin/commands.cjs'));
const whole = readFileSync(cache);
t.ok(readCache(cache, bundle), 'the Node that made the code cache uses it');
t.equal(readCache(cache, bundle.with(100, 0)), undefined, 'but not for another bundle of the same length');
const swapped = (text) => Buffer.from(whole.toString('latin1').replace(text, 'x'.repeat(text.length)), 'latin1');
for (const [name, content] of Object.entries({
  'another Node': swapped(process.version),
  'another platform': swapped(process.platform),
  'another architecture': swapped(process.arch),
  'a cut': whole.subarray(0, -5000),
  'a hole': Buffer.from(whole).fill(0, bundle.length + 2000, bundle.length + 90_000),
  nothing: '',
})) {
  writeFileSync(cache, content);
  t.equal(readCache(cache, bundle), undefined, `a code cache is refused for ${name}`);
  t.equal((await run(reid, ['game.reid'], { cwd })).stdout, '20000\n');
}
rmSync(cache);
t.equal((await run(reid, ['game.reid'], { cwd })).stdout, '20000\n', 'and with none');

const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
const strictest = ['--strict', '--exactOptionalPropertyTypes', '--declaration'];
t.strictSame(await node([tsc, ...strictest, '--module', 'nodenext', '--target', 'es2022', 'use.ts'], { cwd }), {
  status: 0,
  stdout: '',
  stderr: '',
});
t.equal((await node(['use.js'], { cwd })).stdout, '6\n');

writeFileSync(join(cwd, 'old.cts'), readFileSync(join(cwd, 'use.ts')));
const asCommonJs = await node([tsc, '--strict', '--module', 'commonjs', '--target', 'es2022', 'old.cts'], { cwd });
t.strictSame(asCommonJs, { status: 0, stdout: '', stderr: '' }, 'both entry points resolve for CommonJS');
t.equal((await node(['old.cjs'], { cwd })).stdout, '6\n');
t.equal((await node(['--no-experimental-require-module', 'old.cjs'], { cwd })).stdout, '6\n', 'as CommonJS');
