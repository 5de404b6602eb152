// The library, bundled for a browser, where there are no Node globals and no code is made from strings.
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import t from 'tap';
import { compile } from 'reid-lang';
import { ROOT } from '../support/cases.js';

async function inBareContext(entry, code, given = {}) {
  const stdin = { contents: `export * from '${entry}';`, resolveDir: ROOT };
  const { outputFiles, metafile } = await build({
    stdin,
    bundle: true,
    write: false,
    metafile: true,
    platform: 'browser',
    globalName: 'Reid',
  });
  const result = runInNewContext(`${outputFiles[0].text}\n${code}`, given, {
    contextCodeGeneration: { strings: false, wasm: false },
  });
  return { result, text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

const source = 'def f(n: i64) -> string { "🎲é" + n * twice(2) } def deep() { deep(); }';
const use = `const instance = program.run({ limits: { callDepth: Infinity } });
  let kind; try { instance.call('deep'); } catch (error) { kind = error.kind; }
  instance.call('f', 3n) + kind`;
const host = "{ host: { 'twice(n: i64) -> i64': (n) => 2n * n } }";

const whole = await inBareContext(
  'reid-lang',
  `const program = Reid.load(Reid.compile(source, ${host}).toBytes(), ${host}); ${use}`,
  { source },
);
t.equal(whole.result, '🎲é12limit');

t.notMatch(whole.text, /printDocToString|completionAt/, 'a host gets no formatter, and nothing that is for editors');

const bytes = compile(source, { host: { 'twice(n: i64) -> i64': () => 0n } }).toBytes();
const small = await inBareContext('reid-lang/runtime', `const program = Reid.load(bytes, ${host}); ${use}`, { bytes });
t.equal(small.result, '🎲é12limit');
t.strictSame(
  [whole, small].map(({ inputs }) => inputs.some((path) => path.includes('ohm'))),
  [true, false],
  'the runtime has no Ohm',
);
t.strictSame(
  [whole, small].map(({ text }) => text.includes('is already declared')),
  [true, false],
  'and no checker',
);
