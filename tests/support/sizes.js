// What a page pays for each entry point: bundled, minified and gzipped, without CodeMirror itself.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { ROOT } from './cases.js';

const PAGES = {
  'edits and runs': "export { compile, defineHost } from 'reid-lang'; export { reid } from 'reid-lang/codemirror';",
  edits: "export { reid } from 'reid-lang/codemirror';",
  compiles: "export { compile, defineHost } from 'reid-lang';",
  'runs bytecode': "export { load } from 'reid-lang/runtime';",
  'only colours': "export { reidLanguage } from 'reid-lang/codemirror';",
};

export async function pageSizes(root = ROOT) {
  const sizes = {};
  for (const [name, contents] of Object.entries(PAGES)) {
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: root },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      logLevel: 'error',
      external: ['@codemirror/*', '@lezer/*'],
    });
    sizes[name] = gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
  }
  return sizes;
}
