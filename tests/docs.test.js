// Runs the examples in the README and the docs, and holds their tables against the code's.
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { check } from 'reid-lang';
import t from 'tap';
import { OPCODES } from '../dist/modules/src/bytecode/opcodes.js';
import { CODES } from '../dist/modules/src/diagnostics/codes.js';
import { renderProblems } from '../dist/modules/src/diagnostics/render.js';
import { PUBLIC_BUILTINS } from '../dist/modules/src/builtins/index.js';
import { signatureText } from '../dist/modules/src/typed/signature.js';
import { faultOf, filesIn, ROOT } from './support/cases.js';
import { folderWith, node, REID, reid, reidc } from './support/commands.js';
import { checkFiles } from './support/run.js';

const EXPECTATIONS = {
  '=>': 'expect:',
  error: 'expect compile error',
  fails: 'expect runtime error',
  warning: 'expect warning',
};
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const linesOf = (text, pattern) => Array.from(text.matchAll(pattern), ([, line]) => `${line}\n`).join('');

/** As a host has it once the package is installed. */
const project = folderWith({ 'package.json': '{}' });
mkdirSync(join(project, 'node_modules/.bin'), { recursive: true });
symlinkSync(ROOT, join(project, 'node_modules/reid-lang'));
symlinkSync(REID, join(project, 'node_modules/.bin/reid'));

for (const page of ['README.md', ...filesIn('docs', '.md')]) {
  const text = read(page);
  const modules = {};
  let latest = '';
  for (const { 1: language, 2: code, index } of text.matchAll(/^```(\w+)\n([^]*?)^```/gm)) {
    const name = `${page}:${text.slice(0, index).split('\n').length}`;
    const module = /^\/\/ (\w+\.reid)\n/.exec(code)?.[1];
    // Its lessons need a game, and have a test of their own.
    if (page === 'docs/tour.md') break;
    if (language === 'reid' && module) modules[module] = code;
    else if (language === 'reid') {
      latest = code.replace(/ \/\/ error E\d+/g, '');
      const main = code.replace(/\/\/ (=>|error|fails|warning)/g, (_, mark) => `// ${EXPECTATIONS[mark]}`);
      t.equal(faultOf({ files: { ...modules, 'main.reid': main } }), undefined, name);
    } else if (code.startsWith('error['))
      t.equal(renderProblems(checkFiles({ 'main.reid': latest }).problems), code, name);
    else if (language === 'js') {
      const expected = { status: 0, stdout: linesOf(code, /\/\/ => (.*)/g), stderr: '' };
      writeFileSync(join(project, 'example.mjs'), code);
      const env = { HOME: project, npm_config_offline: 'true', npm_config_update_notifier: 'false' };
      t.strictSame(await node(['example.mjs'], { cwd: project, env }), expected, name);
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
t.strictSame(
  lacking(
    'docs/error-codes.md',
    Object.values(CODES).map((code) => `### ${code}: `),
  ),
  [],
);
const opcodeRow = ({ code, name, immediates, effect, isPlaced }) =>
  `| 0x${code.toString(16).padStart(2, '0')} | \`${name}\` | ${immediates.join(', ')} | \`${effect}\` | ${isPlaced ? 'yes' : ''} |`;
t.strictSame(lacking('docs/bytecode.md', OPCODES.map(opcodeRow)), []);
for (const command of [reid, reidc])
  t.strictSame(lacking('docs/command-line.md', (await command(['--help'])).stdout.match(/--[a-z-]+/g)), []);

// The last cell of each row is Reid, which must compile among the names that the table uses.
const NAMES = 'let (hp, x, a, b, s) = (5, 0.5, true, true, "1"); let xs = [1, 2]; let m = { "a": 1 };';
const options = { host: { 'async ask() -> i32': async () => 0 }, modules: () => 'pub def d6() {}' };
for (const [, cell] of read('docs/coming-from.md').matchAll(/\| `([^`]*)` \|$/gm)) {
  const code = cell.replaceAll('\\|', '|');
  const source = /^(?:struct|import) /.test(code)
    ? code
    : `struct Hero { hp: i32 } ${NAMES} { ${/^(?:for|def|try) |;$/.test(code) ? code : `let value = ${code};`} }`;
  t.strictSame(check(source, options), [], code);
}
