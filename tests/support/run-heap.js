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

async function excessOf(source) {
  const program = compile(source, { host });
  const run = async (probe) => {
    onProbe = probe;
    try {
      instance = await program.runAsync({
        seed: 1,
        limits: { memoryBytes: 4e8, timeMs: Infinity, steps: 2e7, callDepth: 100 },
      });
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
for (const [name, source] of Object.entries(HIDING)) results.push({ name, ...(await excessOf(source)) });
for (let seed = 1; seed <= SEEDS; seed++) {
  try {
    results.push({ seed, ...(await excessOf(generateProgram(seed, { isHeavy: true }))) });
  } catch (error) {
    // The generator does not keep track of which closures use a borrow.
    if (!/a closure that uses a borrow cannot be returned/.test(error.message)) throw error;
  }
}
console.log(JSON.stringify(results));
