// Runs the examples in the README and the docs, and holds their tables against the code's.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import t from 'tap';
import { OPCODES } from '../dist/modules/src/bytecode/opcodes.js';
import { CODES } from '../dist/modules/src/diagnostics/codes.js';
import { renderProblems } from '../dist/modules/src/diagnostics/render.js';
import { PUBLIC_BUILTINS } from '../dist/modules/src/builtins/index.js';
import { signatureText } from '../dist/modules/src/typed/signature.js';
import { faultOf, filesIn, ROOT } from './support/cases.js';
import { node, reid, reidc } from './support/commands.js';
import { checkFiles } from './support/run.js';

const EXPECTATIONS = { '=>': 'expect:', error: 'expect compile error', fails: 'expect runtime error', warning: 'expect warning' };
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const linesOf = (text, pattern) => Array.from(text.matchAll(pattern), ([, line]) => `${line}\n`).join('');

for (const page of ['README.md', ...filesIn('docs', '.md')]) {
  const text = read(page);
  const modules = {};
  let latest = '';
  for (const { 1: language, 2: code, index } of text.matchAll(/^```(\w+)\n([^]*?)^```/gm)) {
    const name = `${page}:${text.slice(0, index).split('\n').length}`;
    const module = /^\/\/ (\w+\.reid)\n/.exec(code)?.[1];
    if (language === 'reid' && module) modules[module] = code;
    else if (language === 'reid') {
      latest = code.replace(/ \/\/ error E\d+/g, '');
      const main = code.replace(/\/\/ (=>|error|fails|warning)/g, (_, mark) => `// ${EXPECTATIONS[mark]}`);
      t.equal(faultOf({ files: { ...modules, 'main.reid': main } }), undefined, name);
      const warning = /\/\/ warning (E\d+)/.exec(code)?.[1];
      if (warning) t.match(renderProblems(checkFiles({ 'main.reid': code }).problems), `warning[${warning}]`, name);
    } else if (code.startsWith('error['))
      t.equal(renderProblems(checkFiles({ 'main.reid': latest }).problems), code, name);
    else if (language === 'js') {
      const expected = { status: 0, stdout: linesOf(code, /\/\/ => (.*)/g), stderr: '' };
      t.strictSame(await node(['--input-type=module', '-e', code], { cwd: ROOT }), expected, name);
    } else if (language === 'repl') {
      const { stdout, stderr } = await reid(['-i'], { input: linesOf(code, /^(?:reid>| {2}\.\.\.) (.*)/gm) });
      t.equal(stdout + stderr, linesOf(code, /^(?!reid>| {2}\.\.\.)(.+)/gm), name);
    }
  }
  for (const [, path, anchor] of text.replace(/^```[^]*?^```/gm, '').matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
    const target = path ? join(dirname(page), path) : page;
    const anchors = () =>
      Array.from(read(target).matchAll(/^#+ (.*)/gm), ([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    if (!existsSync(join(ROOT, target)) || (anchor && !anchors().includes(anchor)))
      t.fail(`${page} links to ${path}#${anchor}`);
  }
}

const lacking = (page, wanted) => wanted.filter((text) => !read(page).includes(text));
t.strictSame(
  lacking(
    'docs/builtins.md',
    PUBLIC_BUILTINS.filter(({ isCast }) => !isCast).map(
      (each) => `| \`${signatureText(each)}\` | ${each.description} |`,
    ),
  ),
  [],
);
t.strictSame(lacking('docs/error-codes.md', Object.values(CODES).map((code) => `### ${code}: `)), []);
const opcodeRow = ({ code, name, immediates, effect, isPlaced }) =>
  `| 0x${code.toString(16).padStart(2, '0')} | \`${name}\` | ${immediates.join(', ')} | \`${effect}\` | ${isPlaced ? 'yes' : ''} |`;
t.strictSame(lacking('docs/bytecode.md', OPCODES.map(opcodeRow)), []);
for (const command of [reid, reidc])
  t.strictSame(lacking('docs/command-line.md', (await command(['--help'])).stdout.match(/--[a-z-]+/g)), []);
