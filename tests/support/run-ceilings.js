// Takes hostile scripts through all that a host does with one, and prints what V8 really holds after each stage. It needs
// `--expose-gc`, and the test gives it a small heap.
import { bytesToBind } from '../../dist/modules/src/evaluate/index.js';
import { codeOf } from '../../dist/modules/src/host/program.js';
import { compile, defineHost, ReidError, restore } from '../../dist/modules/src/index.js';
import { DENSE, hoards, multiplied } from './hoards.js';

function bytesAlive() {
  // The last text that a regular expression was given stays alive.
  /./.test('.');
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const token = {};
const host = defineHost({
  types: 'handle Token;',
  functions: { 'token() -> Token': () => token },
  handles: { Token: { save: () => 1, load: () => token } },
});
const limits = { memoryBytes: 2e6, steps: 3e6, timeMs: Infinity };

/** Gives what each stage has added to the heap, in limits of memory, or the code that it was refused with. */
function stagesOf(source) {
  const program = compile(source, { host });
  const instance = program.run({ limits });
  const stages = {};
  let alive = bytesAlive();
  const kept = [];
  const stage = (name, action) => {
    try {
      kept.push(action());
    } catch (error) {
      if (!(error instanceof ReidError) || error.kind !== 'limit') throw error;
      stages[`${name} refused`] = error.diagnostics[0].code;
      kept.push(undefined);
    }
    const before = alive;
    stages[name] = ((alive = bytesAlive()) - before) / limits.memoryBytes;
    return kept.at(-1);
  };
  stage('run', () => instance.call('fill'));
  const bytes = stage('snapshot', () => instance.snapshot());
  if (bytes) stage('restore', () => restore(bytes, { program, limits }));
  const saved = stage('save', () => instance.save());
  if (saved) stage('load', () => program.run({ saved, limits }));
  stage('cross', () => instance.call('give'));
  return stages;
}

/** The real memory of a bound program, and Reid's estimate. */
function boundBytes(statement, pausable, instances = 15) {
  const before = bytesAlive();
  const { runnable } = codeOf(compile(multiplied(statement, instances), { pausable }));
  return { real: bytesAlive() - before, estimate: bytesToBind(runnable.typed, { isPausable: pausable }) };
}

const [part, count] = process.argv.slice(2);
const results = [];
// What is made only once is made by then.
boundBytes(DENSE.join(''), true, 1);
// Each is measured in a turn of its own, when nothing of the one before is left on the stack.
const add = async (measure) => results.push(await new Promise(setImmediate).then(measure));
if (part === 'values')
  for (const { name, source } of hoards(Number(count))) await add(() => ({ name, ...stagesOf(source) }));
else
  for (const [index, name] of DENSE.entries())
    await add(() => ({ name, ...boundBytes(name, (index + Number(count)) % 2 === 0) }));
console.log(JSON.stringify(results));
