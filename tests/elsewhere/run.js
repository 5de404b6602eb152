// npm run test:elsewhere. Installs the packed package beside other people's tools, and uses it through each.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { ROOT } from '../support/cases.js';
import { folderWith, run } from '../support/commands.js';
import { packed } from '../support/packed.js';
import { jobOf } from './job.js';

const TOOLS = {
  '@rollup/plugin-node-resolve': '16.1.0',
  '@rollup/plugin-terser': '1.1.0',
  bun: '1.5.0',
  deno: '2.9.6',
  esbuild: '0.28.2',
  jest: '30.5.2',
  rollup: '4.71.1',
  webpack: '5.114.1',
  workerd: '1.20261211.1',
};

const { job, expected } = await jobOf(1);
const imports = `import { outcomes } from './outcomes.mjs'; const job = ${JSON.stringify(job)};`;
const cwd = folderWith({
  'package.json': JSON.stringify({ private: true, devDependencies: TOOLS }),
  'main.mjs': `${imports} import { writeFileSync } from 'node:fs';
    outcomes(job).then((all) => writeFileSync('found.json', JSON.stringify(all)));`,
  'webpack.cjs': `require('webpack')(
    { mode: 'production', target: 'node', entry: './main.mjs', output: { path: __dirname, filename: 'by-webpack.cjs' } },
    (error, stats) => { if (error || stats.hasErrors()) throw error ?? new Error(stats.toString()); });`,
  'worker.mjs': `${imports} export default { async test() { console.log('found ' + encodeURI(JSON.stringify(await outcomes(job)))); } };`,
  'worker.capnp': `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "main", esModule = embed "for-workerd.mjs")], compatibilityDate = "2025-01-01"))]);`,
  'host.test.js': `test('Jest loads both entry points', () => {
    const bytes = require('reid-lang').compile('def f() -> i32 { 42 }').toBytes();
    expect(require('reid-lang/runtime').load(bytes).run().call('f')).toBe(42);
  });`,
  // So long that it is run in a worker.
  'deep.reid': `def f(n: i32) -> i32 { if n == 0 { 0 } else { 1 + f(n - 1) } } print(f"{f(50000)}"); f(-1); //${'.'.repeat(5000)}`,
});
cpSync(join(ROOT, 'tests/elsewhere/outcomes.js'), join(cwd, 'outcomes.mjs'));
const env = { ...process.env, NODE_OPTIONS: '', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
const shell = (command) => run('sh', ['-c', `PATH=$PWD/node_modules/.bin:$PATH; ${command}`], { cwd, env });
const succeeds = async (command) => {
  const { status, stdout, stderr } = await shell(command);
  if (status !== 0) throw new Error(`\`${command}\` ended with ${status}\n${stderr}`);
  return stdout + stderr;
};

t.setTimeout(0);
await succeeds(`npm install --include=dev --no-audit --no-fund ${await packed()}`);

for (const [name, command] of Object.entries({
  webpack: 'node webpack.cjs && node by-webpack.cjs',
  Rollup: 'rollup main.mjs -p node-resolve -p terser -o by-rollup.mjs && node by-rollup.mjs',
  esbuild: 'esbuild main.mjs --bundle --minify --platform=node --outfile=by-esbuild.cjs && node by-esbuild.cjs',
  Bun: 'bun main.mjs',
  Deno: 'deno run --allow-read --allow-write main.mjs',
})) {
  writeFileSync(join(cwd, 'found.json'), 'null');
  await succeeds(command);
  t.strictSame(
    JSON.parse(readFileSync(join(cwd, 'found.json'), 'utf8')),
    expected,
    `${name}: ${job.cases.length} cases`,
  );
}

const logged = await succeeds(
  'esbuild worker.mjs --bundle --format=esm --outfile=for-workerd.mjs && workerd test worker.capnp',
);
t.strictSame(JSON.parse(decodeURI(/found (\S+)/.exec(logged)[1])), expected, 'workerd');

t.match(await succeeds('jest'), /1 passed/, 'Jest');

for (const engine of ['bun', 'deno run -A']) {
  const result = await shell(`${engine} node_modules/reid-lang/dist/bin/reid.cjs deep.reid`);
  t.match(result, { status: 70, stdout: '50000\n', stderr: /E0701.*100,000 deep/ }, `deep recursion with ${engine}`);
}
