// Runs each lesson of the tour on the playground's game, and compares what it shows with the page.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import t from 'tap';
import { readTour } from '../editors/playground/read-tour.js';
import { ROOT } from './support/cases.js';
import { folderWith } from './support/commands.js';

const outfile = join(folderWith(), 'table.mjs');
const contents = "export * from './editors/playground/table/host.ts'; export { compile } from './src/index.ts';";
await build({ stdin: { contents, resolveDir: ROOT }, bundle: true, format: 'esm', outfile });
const { compile, startingPieces, tableHost } = await import(pathToFileURL(outfile));

async function play(code, saved) {
  let shown = '';
  const show = ({ kind, text }) => kind === 'chat' && (shown += `${text}\n`);
  const program = compile(code, { host: tableHost({ pieces: startingPieces(), show, answer: async () => 0 }) });
  const instance = await program.runAsync({ saved, stdout: (text) => (shown += text) });
  return { shown, program, saved: instance.save() };
}

const lessons = readTour(join(ROOT, 'docs/tour.md'));
t.equal(new Set(lessons.map(({ id }) => id)).size, lessons.length, 'each lesson has a link of its own');
for (const { title, html, code, output } of lessons)
  await t.test(title, async (t) => {
    const { shown, program } = await play(code);
    t.strictSame(program.warnings, []);
    if (output) t.equal(shown, output);
    else t.match(shown, /\S/);
    t.match(html, /<p><strong>Try it:(?:(?!<p>)[^])*$/, 'it ends in something to try');
    t.notMatch(html, /<a /, 'the playground has no docs to link to');
  });

const { code } = lessons.find(({ id }) => id === 'saving');
t.match((await play(code, (await play(code)).saved)).shown, '2 visits');
