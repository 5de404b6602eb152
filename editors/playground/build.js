// Writes the playground to dist/playground/, or to the folder that is named.
import { rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { licencesOf } from '../../src/build/licences.js';
import { readTour } from './read-tour.js';

const tour = {
  name: 'tour',
  setup: (bundler) =>
    bundler.onLoad({ filter: /tour\.md$/ }, ({ path }) => ({
      contents: JSON.stringify(readTour(path)),
      loader: 'json',
    })),
};

const outdir = resolve(process.argv[2] ?? join(import.meta.dirname, '../../dist/playground'));
if (process.argv[2] === undefined) rmSync(outdir, { recursive: true, force: true });
const { metafile } = await build({
  metafile: true,
  absWorkingDir: import.meta.dirname,
  entryPoints: ['index.html', 'style.css', 'main.ts', 'worker.ts'],
  loader: { '.html': 'copy', '.reid': 'text' },
  plugins: [tour],
  outdir,
  bundle: true,
  // The editor and the worker both check scripts, and load that code once.
  splitting: true,
  format: 'esm',
  chunkNames: 'shared_[hash]',
  minify: true,
  target: 'es2023',
  logLevel: 'warning',
});
writeFileSync(join(outdir, 'LICENSES.txt'), licencesOf([metafile], import.meta.dirname));
