// Packs the extension, with the server of the latest build, as dist/reid.vsix or as the file that is named.
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';

const here = import.meta.dirname;
const root = join(here, '../..');
const staged = mkdtempSync(join(tmpdir(), 'reid-vscode-'));
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
try {
  await build({
    entryPoints: [join(here, 'extension.ts')],
    outfile: join(staged, 'extension.cjs'),
    bundle: true,
    minify: true,
    platform: 'node',
    external: ['vscode'],
  });
  const fromBin = readdirSync(join(root, 'dist/bin')).filter((name) => /^(?:LICENSE|reid-language-server)/.test(name));
  for (const name of fromBin) copyFileSync(join(root, 'dist/bin', name), join(staged, name));
  for (const name of ['language-configuration.json', 'reid.tmLanguage.json', 'README.md'])
    copyFileSync(join(here, name), join(staged, name));
  copyFileSync(join(root, 'LICENSE'), join(staged, 'LICENSE'));
  writeFileSync(
    join(staged, 'package.json'),
    JSON.stringify({ ...manifestOf(here), type: undefined, version: manifestOf(root).version }),
  );
  await createVSIX({
    cwd: staged,
    packagePath: resolve(process.argv[2] ?? join(root, 'dist/reid.vsix')),
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(staged, { recursive: true, force: true });
}
