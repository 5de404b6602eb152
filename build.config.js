// Builds dist/: the grammar as code, the library with its types, then the bundled commands.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import * as esbuild from 'esbuild';
import { grammar } from 'ohm-js';
import { licencesOf } from './src/build/licences.js';

const require = createRequire(import.meta.url);

/** With `--quick` it only strips the types into dist/modules/, which is all that the language tests need. */
const isQuick = process.argv.includes('--quick');
if (!isQuick) rmSync('dist', { recursive: true, force: true });

// Reading the grammar here spares every run the time that Ohm takes to do so. Nothing needs its text after that.
const recipe = JSON.parse(grammar(readFileSync('grammar.ohm', 'utf8')).toRecipe(), (key, value) =>
  key === 'source' || key === 'sourceInterval' ? undefined : value,
);
mkdirSync('src/syntax/generated', { recursive: true });
writeFileSync(
  'src/syntax/generated/grammar.ts',
  `// Generated from grammar.ohm.
import * as ohm from 'ohm-js';

const { makeRecipe } = ohm as unknown as { makeRecipe(recipe: unknown): ohm.Grammar };
export default makeRecipe(JSON.parse(${JSON.stringify(JSON.stringify(recipe))}));
`,
);

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
mkdirSync('src/node/generated', { recursive: true });
writeFileSync(
  'src/node/generated/version.ts',
  `// Generated from package.json.\nexport const VERSION = '${version}';\n`,
);

// `:help` and `--explain` show the manual's own text.
mkdirSync('src/manual/generated', { recursive: true });
const page = (name) => JSON.stringify(readFileSync(`docs/${name}.md`, 'utf8').replaceAll('\r\n', '\n'));
writeFileSync(
  'src/manual/generated/pages.ts',
  `// Generated from docs/.\nexport const LANGUAGE: string = ${page('language')};\nexport const ERROR_CODES: string = ${page('error-codes')};\n`,
);

if (isQuick) {
  await esbuild.build({
    entryPoints: ['src/**/*.ts'],
    outbase: '.',
    outdir: 'dist/modules',
    target: 'es2023',
    logLevel: 'warning',
  });
  process.exit();
}

execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });

const { plainParts } = await import('./src/build/plain-parts.js');
const bundled = [];
const build = async (options) => bundled.push((await esbuild.build({ ...options, metafile: true })).metafile);

// Bundling turns each imported constant and function into a local one, which the evaluator reads faster.
const shared = { bundle: true, minifySyntax: true, target: 'es2023', logLevel: 'warning', plugins: [plainParts] };
/** Leaves the imports that match as they are, or with another path. */
const leaveOut = (filter, path) => ({
  name: 'leave out',
  setup: (bundler) => bundler.onResolve({ filter }, (found) => ({ path: path ?? found.path, external: true })),
});
// esbuild makes a chunk of the files that the same entry points reach. The evaluator must stay in one with the runtime,
// as V8 reads an import more slowly than a local, so the editor is made to reach it too. Bundlers drop what is unused.
const oneRuntimeChunk = {
  name: 'one runtime chunk',
  setup: (bundler) =>
    bundler.onLoad({ filter: /[\\/]src[\\/]codemirror[\\/]script\.ts$/ }, ({ path }) => ({
      contents: `${readFileSync(path, 'utf8')}export { Execution } from '../evaluate/index.js';`,
      loader: 'ts',
    })),
};
const library = { ...shared, outdir: 'dist/lib', format: 'esm', external: ['ohm-js', '@codemirror/*', '@lezer/*'] };
await build({
  ...library,
  entryPoints: { index: 'src/index.ts', runtime: 'src/bytecode-only.ts', support: 'src/codemirror/support.ts' },
  splitting: true,
  plugins: [plainParts, oneRuntimeChunk, leaveOut(/^\.\/language\.js$/)],
});
await build({
  ...library,
  entryPoints: {
    codemirror: 'src/codemirror/index.ts',
    language: 'src/codemirror/language.ts',
    prettier: 'src/prettier-plugin.ts',
  },
  plugins: [leaveOut(/^\.\/(?:language|support)\.js$/)],
});

// The same files as CommonJS, one for one, so that the entry points share their chunks there too.
await esbuild.build({ entryPoints: ['dist/lib/*.js'], outdir: 'dist/cjs', format: 'cjs', platform: 'node' });
cpSync('dist/modules/src', 'dist/cjs/types', { recursive: true, filter: (path) => !/\.(?:js|map)$/.test(path) });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');

// The commands are CommonJS with Ohm inside, as Node starts that soonest. See src/bin/launch.ts.
const { loadCommands } = await import('./dist/modules/src/bin/launch.js');
const { sealCache } = await import('./dist/modules/src/bin/code-cache.js');
const commonJs = { ...shared, format: 'cjs', platform: 'node', define: { 'import.meta.url': 'ownUrl' } };
const ownUrl = "'use strict';const ownUrl = require('node:url').pathToFileURL(__filename);";
/** As it loads, Ohm builds the grammar of grammars, and a pattern for each category of Unicode. The commands need few. */
const leanOhm = {
  name: 'lean Ohm',
  setup(bundler) {
    bundler.onLoad({ filter: /ohm-js[\\/]dist[\\/]ohm-grammar\.js$/ }, () => ({
      contents: 'export default undefined;',
    }));
    bundler.onLoad({ filter: /ohm-js[\\/]src[\\/]unicode\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(
        /^const toRegExp = val => (.*);$/m,
        'const toRegExp = (val, made) => ({ test: (char) => (made ??= $1).test(char) });',
      ),
    }));
  },
};
/** V8 takes a source faster if it is all ASCII. esbuild escapes other characters everywhere but in patterns. */
const asAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
for (const [name, plugins] of [
  ['commands', []],
  ['bytecode', [leaveOut(/check\/index\.js$|\/(?:reidc|hosts)\.js$/)]],
]) {
  await build({
    ...commonJs,
    entryPoints: ['src/cli/index.ts'],
    outfile: `dist/bin/${name}.cjs`,
    // Names stay, as src/evaluate/variants.ts goes by them.
    minifyWhitespace: true,
    banner: { js: `(function (module, require, __filename) {${ownUrl}` },
    footer: { js: '})' },
    plugins: [plainParts, leanOhm, ...plugins],
  });
  writeFileSync(`dist/bin/${name}.cjs`, asAscii(readFileSync(`dist/bin/${name}.cjs`, 'utf8')));
}
await build({
  ...commonJs,
  entryPoints: ['src/bin/repl-worker.ts'],
  outfile: 'dist/bin/repl-worker.cjs',
  minifyWhitespace: true,
  plugins: [plainParts, leanOhm],
  banner: { js: ownUrl },
});
await build({
  ...commonJs,
  entryPoints: ['src/bin/reid.ts', 'src/bin/reidc.ts', 'src/bin/script-worker.ts'],
  outdir: 'dist/bin',
  outExtension: { '.js': '.cjs' },
  plugins: [leaveOut(/repl\/main\.js$/, './repl.js')],
});

await build({
  ...commonJs,
  entryPoints: ['src/bin/reidfmt.ts', 'src/bin/reid-language-server.ts'],
  outdir: 'dist/bin',
  outExtension: { '.js': '.cjs' },
  minify: true,
  banner: { js: ownUrl },
});

// Ink is an ES module of hundreds of files, which take a second to load one by one. Only the editor loads its chunk.
await build({
  ...shared,
  entryPoints: { repl: 'repl/main.ts' },
  outdir: 'dist/bin',
  format: 'esm',
  platform: 'node',
  splitting: true,
  minify: true,
  // With no `fetch`, Ink's layout engine decodes its WebAssembly itself, and Node loads no HTTP client.
  define: { 'process.env.NODE_ENV': '"production"', fetch: 'undefined' },
  banner: { js: "import { createRequire as $require } from 'node:module'; const require = $require(import.meta.url);" },
  // Ink loads it only for debugging.
  plugins: [leanOhm, leaveOut(/^\.\/devtools\.js$/)],
});

writeFileSync('dist/bin/LICENSES.txt', licencesOf(bundled));

// V8 compiles a function when it is first called, so each cache is made after a run.
writeFileSync(
  'dist/warm.reid',
  'let text = ""; fn twice(n: i32) -> i32 { n * 2 } for i in 0..3 { if i > 1 { text += twice(i); } } write(slice(text, 0, 0));',
);
for (const name of ['commands', 'bytecode']) {
  const { commands, script } = loadCommands(resolve('dist/bin'), name, require);
  const isSource = name === 'commands';
  const status =
    (isSource && (await commands.reidc(['dist/warm.reid']))) ||
    (await commands.reid([`dist/warm.reid${isSource ? '' : 'c'}`]));
  if (status !== 0) throw new Error(`the ${name} bundle does not run`);
  writeFileSync(`dist/bin/${name}.cache`, sealCache(readFileSync(`dist/bin/${name}.cjs`), script.createCachedData()));
}
