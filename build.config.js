// Builds dist/: the grammar as code, the library with its types, then the bundled commands.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { grammar } from 'ohm-js';

const require = createRequire(import.meta.url);

rmSync('dist', { recursive: true, force: true });

// Reading the grammar here spares every run the time that Ohm takes to do so.
const recipe = JSON.parse(grammar(readFileSync('grammar.ohm', 'utf8')).toRecipe());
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
mkdirSync('src/cli/generated', { recursive: true });
writeFileSync(
  'src/cli/generated/version.ts',
  `// Generated from package.json.\nexport const VERSION = '${version}';\n`,
);

execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });

// Bundling turns each imported constant and function into a local one, which the evaluator reads faster.
const shared = { bundle: true, minifySyntax: true, target: 'es2023', logLevel: 'warning' };
await build({
  ...shared,
  entryPoints: ['src/index.ts', 'src/runtime.ts'],
  outdir: 'dist/lib',
  format: 'esm',
  splitting: true,
  external: ['ohm-js'],
});

// The commands are single CommonJS files with Ohm inside, as Node starts those soonest.
await build({
  ...shared,
  entryPoints: {
    reid: 'src/cli/reid.ts',
    reidc: 'src/cli/reidc.ts',
    'script-worker': 'src/cli/worker.ts',
    'repl-worker': 'repl/session/worker.ts',
  },
  outdir: 'dist/bin',
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  platform: 'node',
  define: { 'import.meta.url': 'ownUrl' },
  banner: { js: "'use strict';\nconst ownUrl = require('node:url').pathToFileURL(__filename);" },
  plugins: [
    {
      name: 'leave out the REPL',
      setup: (bundler) =>
        bundler.onResolve({ filter: /repl\/main\.js$/ }, () => ({ path: './repl.js', external: true })),
    },
  ],
});

// Ink is an ES module, and stays outside so that only the editor loads it.
await build({
  ...shared,
  entryPoints: { repl: 'repl/main.ts' },
  outdir: 'dist/bin',
  format: 'esm',
  platform: 'node',
  splitting: true,
  packages: 'external',
});
