// Real Chromium, and a static server for it on this machine.
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, extname, join } from 'node:path';
import { chromium } from 'playwright-core';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** With no browser it skips the file's tests, unless they are required. */
export async function launch(t) {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  const executablePath = (process.env.REID_CHROMIUM ? [process.env.REID_CHROMIUM] : onPath).find(existsSync);
  if (executablePath) return chromium.launch({ executablePath, args: QUIET });
  const reason = 'there is no `chromium` on the PATH or in REID_CHROMIUM';
  if (process.env.REID_REQUIRE_BROWSER) throw new Error(reason);
  console.error(`Skipping the tests in a browser: ${reason}.`);
  t.plan(0, reason);
  process.exit();
}

/** Serves a folder under a sub-path and a strict policy, and gives its address. */
export async function serve(folder) {
  const server = createServer(({ url }, response) => {
    const path = join(folder, /^\/some\/where\/([\w.]*)$/.exec(url)?.[1].replace(/^$/, 'index.html') ?? 'nothing');
    const policy = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:";
    if (!existsSync(path)) return response.writeHead(404).end();
    response.writeHead(200, {
      'content-type': `${TYPES[extname(path)]}; charset=utf-8`,
      'content-security-policy': policy,
    });
    response.end(readFileSync(path));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve).unref());
  return `http://127.0.0.1:${server.address().port}/some/where/`;
}

/** A page with storage of its own. `faults` gets its errors, and whatever it asks of another server. */
export async function visit(browser, url, faults, options) {
  const page = await (await browser.newContext(options)).newPage();
  page.setDefaultTimeout(60_000);
  page.on('pageerror', ({ message }) => faults.push(message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => new URL(request.url()).origin !== new URL(url).origin && faults.push(request.url()));
  await page.goto(url);
  return page;
}

export async function setCode(page, code) {
  await page.locator('.cm-content').focus();
  await page.keyboard.press('ControlOrMeta+a');
  // Chromium takes seconds to insert a long text by keyboard.
  await page.locator('.cm-content').evaluate((content, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    content.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
  }, code);
}

/** As much as is in view. */
export const codeOf = async (page) => (await page.locator('.cm-line').allTextContents()).join('\n');

/** The text of an element, once it has the one that is wanted in it. */
export const textOnce = (page, selector, hasText) => page.locator(selector, { hasText }).first().textContent();
