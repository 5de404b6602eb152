// npm run bench [-- programs | host | library | tasks | saving | hosts | command | editor | sizes | growth | hostile]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { HOSTILE } from '../support/hostile.js';
import { PEERS } from './engines.js';
import { hosts } from './hosts.js';
import { library } from './library.js';
import { execute, fromChild, interleaved, pathOf, printTable, requireSame, timed } from './measuring.js';
import { programs } from './programs.js';
import { saving } from './saving.js';
import { tasks } from './tasks.js';

const CHILD = pathOf('child.js');

function host() {
  const others = [...PEERS, ...(process.env.REID_BASELINE ? ['baseline'] : [])];
  const engines = ['Reid', ...others];
  const rounds = [1, 2, 3].map(() => engines.map((engine) => fromChild(CHILD, 'host', engine)));
  requireSame(
    'the macro',
    rounds.flat().map(({ output }) => output),
  );
  const rows = Object.keys(rounds[0][0].times).map((name) => {
    const [own, ...peers] = engines.map((_, index) => Math.min(...rounds.map((round) => round[index].times[name])));
    return [name, own, ...peers.map((time) => time / own)];
  });
  printTable('How many times as fast Reid is for the host (higher is better)', ['what', 'Reid, µs', ...others], rows);
}

const TEN_LINES = (n) => `def work_${n}(items: i32[], limit: i32) -> i32 {
  let total = 0;
  for (let index = 0; index < len(items); index++) {
    if items[index] > limit && total < 1000 {
      total += items[index] * 2 + ${n};
    }
  }
  return total;
}
print("result " + work_${n}([1, 2, 3], 1));
`;

async function command() {
  const folder = mkdtempSync(join(tmpdir(), 'reid-bench-'));
  const file = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
  const script = (lines) => file(`${lines}.reid`, Array.from({ length: lines / 10 }, (_, n) => TEN_LINES(n)).join(''));
  const reid = pathOf('../../dist/bin/reid.cjs');
  const node =
    (...args) =>
    () =>
      timed(() => execute(process.execPath, args));
  const hello = file('hello.reid', 'print("Hello!");');
  execute(process.execPath, [pathOf('../../dist/bin/reidc.cjs'), hello]);
  const recursive = file(
    'recursive.reid',
    'def f(n: i32) -> i32 { if n < 2 { n } else { f(n - 1) + f(n - 2) } } print(f"{f(15)}");',
  );
  const deep = file('deep.reid', 'def f(n: i32) { if n > 0 { f(n - 1); } } f(20000);');
  const start = interleaved(30, {
    bare: node(file('empty.cjs', '')),
    source: node(reid, hello),
    bytecode: node(reid, `${hello}c`),
    recursive: node(reid, recursive),
    deep: node(reid, deep),
  });
  const scale = interleaved(3, {
    small: node('--max-old-space-size=256', reid, script(2000)),
    large: node('--max-old-space-size=256', reid, script(20_000)),
  });
  const { results } = fromChild('--max-old-space-size=256', pathOf('../support/run-greedy.js'), '50');
  const prompts = await (
    await import('./prompt.js')
  ).promptRows(file('ready.cjs', 'require("fs").writeSync(1, "ready")'));
  rmSync(folder, { recursive: true });
  printTable(
    'The command, and the time limit',
    ['what', 'ms', 'ratio'],
    [
      ['`reid hello.reid` beside bare `node`', start.source, start.source / start.bare],
      ['`reid hello.reidc` beside bare `node`', start.bytecode, start.bytecode / start.bare],
      ['a small recursive script beside bare `node`', start.recursive, start.recursive / start.bare],
      ['one that recurses 20,000 deep', start.deep, start.deep / start.bare],
      ...prompts,
      ['20,000 lines beside 2,000, in a 256 MB heap', scale.large, scale.large / scale.small],
      [
        `the longest of ${results.length} greedy scripts beside its \`timeMs\` of 50`,
        ...[50, 1].map((unit) => unit * Math.max(...results.map(({ share }) => share))),
      ],
    ],
  );
}

async function editor() {
  printTable('A file of 2,000 lines in an editor', ['what', 'ms', 'share'], (await import('./editor.js')).editorRows());
}

async function sizes() {
  const all = await (await import('../support/sizes.js')).pageSizes();
  printTable("Reid's part of a page, minified and gzipped", ['a page that', 'KB'], Object.entries(all));
}

async function growth() {
  printTable('Cost per operation at ten times the size', ['what', 'ratio'], (await import('./growth.js')).growthRows());
  const rows = await (await import('./task-growth.js')).taskGrowthRows();
  printTable('Each of 20,000 tasks or callbacks', ['what', 'µs', 'over each of 2,000'], rows);
}

function hostile() {
  const compileAt = (bytes, ...names) =>
    fromChild('--max-old-space-size=256', pathOf('../support/compile-hostile.js'), bytes, ...names);
  const rows = Object.keys(HOSTILE).map((name) => {
    // The first of each pair warms the compiler up.
    const [small, large] = [compileAt(2 ** 20 / 10, name, name)[1], compileAt(2 ** 20, name)[0]];
    return [name, small.outcome, large.outcome, large.ms, large.ms / large.bytes / (small.ms / small.bytes)];
  });
  printTable(
    'Compiling 1 MiB in a 256 MB heap',
    ['source', 'a tenth', 'the whole', 'ms', 'time for each byte, over that of a tenth'],
    rows,
  );
}

const PARTS = { programs, host, library, tasks, saving, hosts, command, editor, sizes, growth, hostile };
console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
