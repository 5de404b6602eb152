// Packs the extension, with the server of the latest build, as dist/reid.vsix or as the file that is named.
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { licencesOf } from '../../src/build/licences.js';

const here = import.meta.dirname;
const root = join(here, '../..');
const staged = mkdtempSync(join(tmpdir(), 'reid-vscode-'));
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
try {
  const { metafile } = await build({
    metafile: true,
    entryPoints: [join(here, 'extension.ts')],
    outfile: join(staged, 'extension.cjs'),
    bundle: true,
    minify: true,
    platform: 'node',
    external: ['vscode'],
  });
  copyFileSync(join(root, 'dist/bin/reid-language-server.cjs'), join(staged, 'reid-language-server.cjs'));
  writeFileSync(
    join(staged, 'LICENSES.txt'),
    `${readFileSync(join(root, 'dist/bin/LICENSES.txt'))}\n${licencesOf([metafile])}`,
  );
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
