// Builds dist/: the grammar as code, the library with its types, then the bundled commands.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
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
