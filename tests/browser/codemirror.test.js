// The page that the docs show, bundled from the package's exports.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import t from 'tap';
import { codeOf, launch, serve, setCode, textOnce, visit } from '../support/browser.js';
import { ROOT } from '../support/cases.js';
import { folderWith } from '../support/commands.js';
import { longScript } from '../support/project.js';

const browser = await launch(t);
const [, shown] = /```javascript\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/browser.md'), 'utf8'));
const modules = { party: '/// Not <img src=x> markup.\npub def gold() -> i32 { 1 }' };
const contents = `import { linter } from '@codemirror/lint';
const todos = linter(({ state }) =>
  Array.from(state.doc.toString().matchAll(/TODO/g), ({ index }) => ({ from: index, to: index + 4, severity: 'info', message: 'To do' })),
  { delay: 50 });
${shown.replace('reid({ host })', `todos, reid({ host: host.declarations, modules: ${JSON.stringify(modules)} })`)}`;
const folder = folderWith({
  'index.html':
    '<!doctype html><link rel="icon" href="data:,"><script src="page.js" defer></script><body style="padding:5em">',
});
await build({ stdin: { contents, resolveDir: ROOT }, bundle: true, minify: true, outfile: join(folder, 'page.js') });
const faults = [];
const page = await visit(browser, await serve(folder), faults);
const { keyboard } = page;

await page.click('button');
t.match(await textOnce(page, 'pre', 'You'), /^You rolled \d+\.\n$/);

await setCode(page, 'let s = "a\nlet"; /* b\nif */ f"{1}";');
const spans = await page
  .locator('.cm-line > span:not([class*=cm-])')
  .evaluateAll((all) => all.map((span) => [span.textContent, getComputedStyle(span).color]));
const colours = Object.fromEntries(spans);
t.same([colours['let"'], colours['if */']], [colours['"a'], colours['/* b']], 'strings and comments go on over lines');
t.equal(new Set(['let', '"a', '/* b', '1'].map((text) => colours[text])).size, 4);

await setCode(page, ' ');
await keyboard.press('Backspace');
await keyboard.type('def f() {\nif true {\nlet a = [1]\n.len();');
t.equal(await codeOf(page), 'def f() {\n  if true {\n    let a = [1]\n      .len();\n  }\n}');

await setCode(page, 'let die = "🎲"; let n = rol(6);');
t.equal(await textOnce(page, '.cm-lintRange-error', 'rol'), 'rol');
await page.hover('.cm-lintRange-error');
t.match(await textOnce(page, '.cm-diagnostic', 'rol'), /there is no function `rol`/);
await page.click('.cm-diagnosticAction');
t.match(await codeOf(page), 'roll(6)');
await setCode(page, 'let n = 1');
await keyboard.press('ControlOrMeta+.');
t.equal(await codeOf(page), 'let n = 1;');

await setCode(page, 'let n = ');
await keyboard.type('rol');
t.match(await textOnce(page, '.cm-tooltip-autocomplete [aria-selected]', 'roll'), 'roll(sides: i32) -> i32');
t.equal(await textOnce(page, '.cm-completionInfo', 'Rolls'), 'Rolls one die.');
await keyboard.type('l(');
t.equal(await textOnce(page, '.cm-reid-signature b', 'sides'), 'sides: i32');
await keyboard.type('6);');
await page.waitForSelector('.cm-reid-signature', { state: 'detached' });

await setCode(page, 'import party::gold;\ngold( );');
await page
  .locator('.cm-line')
  .last()
  .hover({ position: { x: 20, y: 8 } });
t.equal(await textOnce(page, '.cm-reid-hover', 'gold'), 'gold() -> i32Not <img src=x> markup.');
await keyboard.press('Shift+Alt+F');
t.match(await codeOf(page), /gold\(\);\n$/);

await setCode(page, 'f( 1 );');
const onMac = { key: 'Ï', code: 'KeyF', shiftKey: true, altKey: true };
await page.dispatchEvent('.cm-content', 'keydown', onMac);
t.equal(await codeOf(page), 'f(1);\n', 'also where the chord types a letter');

await setCode(page, 'let n = 1; let spare = ');
await keyboard.type('f"{n');
t.equal(await codeOf(page), 'let n = 1; let spare = f"{n}"', 'a placeholder is closed');
await keyboard.type('}!";');
t.equal(await codeOf(page), 'let n = 1; let spare = f"{n}!";');
t.equal(await textOnce(page, '.cm-reid-unused', 'spare'), 'spare');

await setCode(page, 'pub def f() {\n  print("}"); // }\n}\n/* a\nb */');
await keyboard.press('Control+Alt+[');
t.equal(await codeOf(page), 'pub def f() {…}\n/*…*/', 'folding');

await setCode(page, 'nope; // TODO');
t.equal(await textOnce(page, '.cm-lintRange-info', 'TODO'), 'TODO', "a host's own linter works beside ours");
t.equal(await textOnce(page, '.cm-lintRange-error', 'nope'), 'nope');

await setCode(page, longScript(1000));
await keyboard.type('hero3.');
t.match(await textOnce(page, '.cm-tooltip-autocomplete', 'health'), /hurt/, 'a long script is completed');
await keyboard.type('helth;');
t.equal(await textOnce(page, '.cm-lintRange-error', 'helth'), 'helth');

t.same(faults, []);
await browser.close();
