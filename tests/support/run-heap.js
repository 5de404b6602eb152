// Holds the real heap against Reid's count of it, wherever a script calls `probe()`. Prints by how much each script's
// heap was larger at worst. It needs `--expose-gc`.
import { Execution } from '../../dist/modules/src/evaluate/index.js';
import { compile, ReidError, ScriptError } from '../../dist/modules/src/index.js';
import { generateProgram } from './generate.js';
import { HIDING } from './hiding.js';

const SEEDS = Number(process.argv[2]);
/** For each program. Each takes a collection. */
const MOST_PROBES = 12;

function bytesAlive() {
  // The last text that a regular expression was given stays alive.
  /./.test('.');
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

let execution;
const { enter } = Execution.prototype;
Execution.prototype.enter = function (...args) {
  execution = this;
  return enter.apply(this, args);
};

let instance;
let onProbe;
const errors = [];
const host = {
  'probe()': () => onProbe(),
  'spawn(job: fn())': (job) => void job.callAsync().catch(() => {}),
  'spawn(job: fn(u8[]), data: u8[])': (job, data) => void job.callAsync(data).catch(() => {}),
  'now(job: fn())': (job) => job(),
  'again(depth: i32)': (depth) => instance.call('start', depth, large),
  'note_error(job: fn())'(job) {
    try {
      job();
    } catch (error) {
      errors.push(error);
    }
  },
  'refuse()'() {
    throw new ScriptError('no');
  },
};
const large = new Uint8Array(1e6);

/** How `probe` stands to the script's stack: within it, while it waits, or while it is paused. */
const MODES = ['plain', 'waiting', 'paused'];
// It waits for a whole turn, as the promises of tasks that have just ended are alive until they have been settled.
const waitingHost = { ...host, 'async probe()': () => new Promise(setImmediate).then(() => onProbe()) };
delete waitingHost['probe()'];

async function inSlices(program, options) {
  const probe = onProbe;
  let count = 0;
  onProbe = () => count++;
  const task = program.start(options);
  // It pauses straight after a host function that has used its slice up.
  while (task.resume({ steps: 1 + (task.steps >> 6) }) === 'ready') for (; count > 0; count--) probe();
  for (; count > 0; count--) probe();
  onProbe = probe;
  return task.instance;
}

async function excessOf(source, mode) {
  const isCalledBack = /def start/.test(source);
  const program = compile(source, {
    host: mode === 'waiting' && !isCalledBack ? waitingHost : host,
    pausable: mode === 'paused',
  });
  const run = async (probe) => {
    onProbe = probe;
    try {
      const options = { seed: 1, limits: { memoryBytes: 4e8, timeMs: Infinity, steps: 2e7, callDepth: 100 } };
      instance = await (mode === 'paused' ? inSlices(program, options) : program.runAsync(options));
      if (instance.has('start')) instance.call('start', 10, large);
    } catch (error) {
      if (!(error instanceof ReidError) || error.kind === 'host') throw error;
    }
    execution = instance = undefined;
    errors.length = 0;
    await new Promise((resolve) => setImmediate(resolve));
  };
  // The first run binds the program, and counts its probes.
  let count = 0;
  await run(() => count++);
  const before = bytesAlive();
  const result = { probes: 0, excess: 0 };
  let seen = 0;
  await run(() => {
    if (seen++ % Math.ceil(count / MOST_PROBES) !== 0) return;
    const counted = execution.measure(Infinity) + execution.unrooted;
    result.probes++;
    result.excess = Math.max(result.excess, bytesAlive() - before - counted);
  });
  return result;
}

const results = [];
for (const [name, source] of Object.entries(HIDING))
  for (const mode of MODES) results.push({ name, mode, ...(await excessOf(source, mode)) });
for (let seed = 1; seed <= SEEDS; seed++) {
  try {
    results.push({ seed, ...(await excessOf(generateProgram(seed, { isHeavy: true }), MODES[seed % 3])) });
  } catch (error) {
    // The generator does not keep track of which closures use a borrow.
    if (!/a closure that uses a borrow cannot be returned/.test(error.message)) throw error;
  }
}
console.log(JSON.stringify(results));
