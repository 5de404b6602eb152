import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import t from 'tap';
import { readTour } from '../../editors/playground/read-tour.js';
import { codeOf, launch, serve, setCode, textOnce, visit } from '../support/browser.js';
import { ROOT } from '../support/cases.js';
import { folderWith, node } from '../support/commands.js';

const browser = await launch(t);
const folder = folderWith();
t.match(await node([join(ROOT, 'editors/playground/build.js'), folder]), { status: 0, stderr: /^$/ });
const url = await serve(folder);
const faults = [];
const page = await visit(browser, url, faults);
const { keyboard } = page;
const ended = () => textOnce(page, '#state', /Finished|Ended|Failed|Not run/);
async function run(code) {
  await setCode(page, code);
  await keyboard.press('Control+Enter');
}

// The game, by keyboard alone.
await keyboard.press('Tab');
await keyboard.press('Tab');
await keyboard.press('Enter');
t.equal(await textOnce(page, '#question p', 'Whom'), 'Whom do you charge?');
await keyboard.press('Enter');
t.match(
  await textOnce(page, '#chat', /Knight (?:hits|misses)/),
  /^Ambush number 1!Whom do you charge\? Goblind20 rolls \d+/,
);
t.match(await page.locator('.token').first().getAttribute('aria-label'), /^Knight, \d+ health, column 3, row 5$/);
await page.waitForSelector('#question button');
await page.click('#stop');
t.notOk(await page.isVisible('#question'), 'Stop takes the question back');

const macro =
  'saved let n = 0; n += 1; me().hurt(3); let d = roll(9); print(f"{n} {ask(f"d{d}", ["a", "b"])} d{d} {me().health()}");';
await run(macro);
const asked = await textOnce(page, '#question p', /^d\d/);
await page.waitForFunction(() => Object.keys(localStorage).some((key) => key.includes('game')));
await page.reload();
t.equal(await textOnce(page, '#question p', /^d\d/), asked, 'a question outlives a reload');
await page.click('#question button >> nth=1');
t.match([await ended(), await page.textContent('#output')], [/^Finished/, `1 1 ${asked} 17\n`]);
await run('saved let n: i64 = 0; print(f"again {n}");');
t.equal(await textOnce(page, '#output', 'again'), 'again 1\n', 'a saved variable outlives an edit');

await page.selectOption('#scripts', 'A text adventure');
await page.click('#run');
await textOnce(page, '#state', 'Waiting for a line');
await keyboard.type('take matches\nuse matches\n');
t.match(await textOnce(page, '#output', 'soaked'), /take matches\n[^]*use matches\n/, 'the adventure can be played');
await page.click('#end');
t.match([await ended(), await page.isVisible('#prompt')], [/^Finished/, false]);

for (const title of (await page.locator('#scripts > option').allTextContents())
  .slice(1, -1)
  .filter((each) => !/adventure/.test(each))) {
  await page.selectOption('#scripts', title);
  await page.click('#run');
  t.match([await ended(), await page.textContent('#output')], [/^Finished/, /\S/], title);
}

await page.selectOption('#scripts', 'An empty script');
await page.fill('#input', '<b>Ann</b>');
await run('print(read_line() ?? "");\nloop {}');
t.equal(await textOnce(page, '#output', 'Ann'), '<b>Ann</b>\n', 'output streams in as text');
await page.click('#stop');
t.equal(await page.textContent('#state'), 'Stopped');
await run('loop { print("x"); }');
await ended();
t.match(await page.textContent('#output'), /^\[only the last 10,000 lines[^]*limit of 1,000,000 bytes/);

await run('let a = [1];\nprint("🎲" + a[5]);');
await page.click('#output a >> nth=0');
await keyboard.type('_');
t.match(await codeOf(page), '"🎲" + _a[5]', "an error's place leads into the editor");
await run('print("listed");');
await ended();
await page.focus('[role=tab]');
await keyboard.press('ArrowRight');
t.match(await textOnce(page, '#disassembly', 'listed'), /print/);

await page.reload();
t.same([await codeOf(page), await page.inputValue('#input')], ['print("listed");', '<b>Ann</b>'], 'the draft survives');
await page.click('#share');
await textOnce(page, '#notice', 'link');
const link = page.url();
await setCode(page, '// mine');
await page.goto('about:blank');
await page.goto(link);
await textOnce(page, '#notice', 'not been run');
t.same(
  [await codeOf(page), await page.textContent('#output'), await page.textContent('#state')],
  ['print("listed");', '', ''],
);
await page.goto(url);
t.equal(await codeOf(page), '// mine', 'a link leaves the draft alone');
await page.goto(link);
await textOnce(page, '#notice', 'not been run');
await setCode(page, '// theirs');
await page.selectOption('#scripts', 'An empty script');
t.equal(await codeOf(page), '// mine', 'and so does editing its script');

const packed = (text) => `${url}#code=${deflateSync(text).toString('base64url')}`;
for (const [address, message] of [
  [link.slice(0, -6), 'damaged'],
  [packed(' '.repeat(5e7)), 'more than'],
  [packed('{"code":1}'), 'damaged'],
  [`${url}#code=${'A'.repeat(200_000)}`, 'more than'],
]) {
  await page.goto(address);
  await textOnce(page, '#notice', message);
  t.equal(await codeOf(page), '// mine', message);
}

const phone = await visit(browser, url, faults, { viewport: { width: 360, height: 700 }, colorScheme: 'dark' });
const looksOf = (each) =>
  each.evaluate(() => [document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor]);
const [[width, dark], [, light]] = [await looksOf(phone), await looksOf(page)];
t.equal(width, 360, 'it fits a phone');
t.not(dark, light);

await t.test('completion on a phone', async (t) => {
  const phone = await visit(browser, url, faults, { viewport: { width: 375, height: 667 } });
  await setCode(phone, 'let greeting = "hello there"');
  await phone.keyboard.type('.spl');
  await textOnce(phone, '.cm-completionInfo', 'pieces');
  const [list, docs] = await Promise.all(
    ['.cm-tooltip-autocomplete > ul', '.cm-completionInfo'].map((part) => phone.locator(part).boundingBox()),
  );
  t.ok(docs.y >= list.y + list.height - 1 && docs.x >= 0 && docs.x + docs.width <= 375, 'the docs are under the list');
  await phone.waitForTimeout(200);
  await phone.keyboard.press('Tab');
  t.match(await codeOf(phone), /\.split$/);
});

await t.test('the tour', async (t) => {
  const page = await visit(browser, url, faults);
  const lessons = readTour(join(ROOT, 'docs/tour.md'));
  await page.click('#tour');
  for (const { id, title, output } of lessons) {
    await textOnce(page, '#lesson-title', title);
    t.equal(page.url(), `${url}#lesson=${id}`);
    await page.click('#run');
    if ((await textOnce(page, '#state', /Finished|Failed|Not run|Waiting/)).startsWith('Waiting'))
      await page.click('#question button');
    t.match(await textOnce(page, '#state', /Finished|Failed|Not run/), /^Finished/, title);
    const shown =
      (await page.textContent('#output')) || `${(await page.locator('#chat p').allTextContents()).join('\n')}\n`;
    if (output) t.equal(shown, output);
    if (id !== lessons.at(-1).id) await page.click('#next');
  }
  t.same([await page.isVisible('#next'), await page.isVisible('#lesson-end')], [false, true]);

  await page.goBack();
  await textOnce(page, '#lesson-title', lessons.at(-2).title);
  await setCode(page, '// my try');
  await page.click('#previous');
  await page.click('#next');
  await page.reload();
  t.equal(await codeOf(page), '// my try', 'a lesson keeps its draft');
  await page.selectOption('#scripts', 'Hello');
  t.same([await page.isVisible('#lesson'), page.url()], [false, url]);
  await page.goto(`${url}#lesson=<b>`);
  t.match(await textOnce(page, '#notice', 'lesson'), 'no such lesson');

  const phone = await visit(browser, `${url}#lesson=values-and-borrows`, faults, {
    viewport: { width: 360, height: 700 },
  });
  t.equal(await textOnce(phone, '#lesson-title', /\w/), 'Values and borrows');
  t.equal(await phone.evaluate(() => document.documentElement.scrollWidth), 360);
});

t.same(faults, []);
await browser.close();
