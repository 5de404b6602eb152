// What pausing and waiting cost.
import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { compile } from 'reid-lang';
import { LIMITS } from './engines.js';
import {
  fromChild,
  geometricMean,
  interleaved,
  pathOf,
  printTable,
  requireSame,
  sourceOf,
  timed,
} from './measuring.js';
import { keepBusy } from './programs.js';

const { REID_BASELINE } = process.env;

function slicedRows(baseline) {
  const names = readdirSync(pathOf('programs')).flatMap((file) => /^(.*)\.reid$/.exec(file)?.[1] ?? []);
  const sources = names.map((name) => sourceOf(`programs/${name}.reid`));
  for (const library of [{ compile }, ...(baseline ? [baseline] : [])]) keepBusy(sources, library);
  const rows = sources.map((source, index) => {
    const outputs = [];
    const timeOf = (program, run) => {
      let output = '';
      const ms = timed(() => run(program, { limits: LIMITS, stdout: (text) => (output += text) }));
      outputs.push(output);
      return ms;
    };
    const atOnce = (program, options) => program.run(options);
    const inSlices = (program, options) => {
      for (const task = program.start(options); task.resume({ steps: 10_000 }) === 'ready';);
    };
    // An older build may not know all that a program uses.
    const hasBaseline = baseline?.check(source).every(({ severity }) => severity !== 'error');
    const { plain, sliced, before } = interleaved(4, {
      plain: () => timeOf(compile(source), atOnce),
      sliced: () => timeOf(compile(source, { pausable: true }), inSlices),
      before: () => (hasBaseline ? timeOf(baseline.compile(source), atOnce) : undefined),
    });
    requireSame(names[index], outputs);
    return [names[index], plain, sliced / plain, plain / before];
  });
  return [...rows, ['geometric mean', '', ...[2, 3].map((column) => geometricMean(rows.map((row) => row[column])))]];
}

async function leastOf(rounds, actions) {
  const least = actions.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [index, action] of actions.entries()) {
      const started = performance.now();
      await action();
      least[index] = Math.min(least[index], performance.now() - started);
    }
  }
  return least;
}

const NEVER_WAITING = {
  'recursive calls':
    'def fib(n: i32) -> i32 { if n < 0 { ask() } else if n < 2 { n } else { fib(n - 1) + fib(n - 2) } } def work() { fib(30); }',
  'nested loops': `def work() { let sum = 0; for i in 0..2000 { for j in 0..2000 { sum = (sum + i * j) % 1009; if sum < 0 { sum = ask(); } } } }`,
};

async function neverWaitingRow([name, source]) {
  const scripts = ['async ', ''].map((prefix) =>
    compile(source, { host: { [`${prefix}ask() -> i32`]: () => 0 } }).run({ limits: LIMITS }),
  );
  const [waiting, plain] = await leastOf(12, [() => scripts[0].callAsync('work'), () => scripts[1].call('work')]);
  return [`${name} that may wait and do not, in ms, beside the same with no \`async\``, waiting, waiting / plain];
}

const TIMES = 20_000;
const DEEP = `def down(depth: i32, times: i32) { if depth > 1 { down(depth - 1, times); } else { for i in 0..times { } } }
  def again(times: i32) { for i in 0..times { ten(10); } }
  def ten(depth: i32) { if depth > 1 { ten(depth - 1); } }
  def count(to: i32) { let n = 0; while n < to { n = tick(n); } }`;

async function pauseRows() {
  const tick = async (n) => n + 1;
  const host = { 'async tick(n: i32) -> i32': tick };
  const [pausable, waiting] = [true, false].map((own) =>
    compile(DEEP, { host, pausable: own }).run({ limits: { callDepth: 1e5 } }),
  );
  const paused = (name, args, steps) => () => {
    for (const task = pausable.start(name, args); task.resume({ steps }) === 'ready';);
  };
  const bare = async () => {
    for (let n = 0; n < TIMES;) n = await tick(n);
  };
  const actions = {
    'a pause and its resume, ten calls deep': paused('down', [10, TIMES], 1),
    'the same a thousand calls deep': paused('down', [1000, TIMES], 1),
    'the same with ten new calls each time': paused('again', [TIMES], 11),
    'a wait for the host': () => waiting.callAsync('count', TIMES),
  };
  const [awaiting, ...times] = await leastOf(12, [bare, ...Object.values(actions)]);
  return Object.keys(actions).map((name, index) => [
    `${name}, in µs, beside a bare \`await\``,
    (1000 * times[index]) / TIMES,
    times[index] / awaiting,
  ]);
}

export async function tasks() {
  const baseline = REID_BASELINE && (await import(pathToFileURL(REID_BASELINE)));
  printTable(
    'The programs with `pausable`, in slices of 10,000 steps',
    ['program', 'plain, ms', 'in slices', 'plain over baseline'],
    slicedRows(baseline),
  );
  const rows = [];
  for (const entry of Object.entries(NEVER_WAITING)) rows.push(await neverWaitingRow(entry));
  const bytes = fromChild('--expose-gc', pathOf('paused.js'));
  printTable(
    'Tasks',
    ['what', 'figure', 'ratio'],
    [...rows, ...(await pauseRows()), ['each of 10,000 paused instances, in bytes', bytes, '']],
  );
}
