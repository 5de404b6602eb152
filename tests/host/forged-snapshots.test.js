// Snapshots are changed and given a right checksum again. Each must be refused, or go on to a Reid result.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { Borrow } from '../../dist/modules/src/runtime/borrow.js';
import { Random } from '../../dist/modules/src/runtime/random.js';
import { Code } from '../../dist/modules/src/host/tasks/code.js';
import { tableOf } from '../../dist/modules/src/host/defining/define.js';
import { newRunner } from '../../dist/modules/src/host/instance.js';
import { restore as restoreInside } from '../../dist/modules/src/host/restore.js';
import { compile, ReidError, restore } from 'reid-lang';
import { resealed } from '../support/bytecode.js';
import { CASE_FILES, readCases } from '../support/cases.js';
import { checkFiles } from '../support/run.js';
import { hostWith } from '../support/snapshots.js';

const RUNS = Number(process.env.REID_SEEDS ?? 12_000);
const limits = { steps: 1000, memoryBytes: 1e6, callDepth: 40 };
const random = new Random(12);
const pick = (items) => items[random.below(items.length)];

/** Snapshots after each step, each with its program. */
function pausesOf(program, task) {
  const state = program.toBytes().length + 16;
  const pauses = [];
  while (pauses.length < 80 && task.resume({ steps: 1 }) === 'ready')
    pauses.push({ program, state, bytes: task.instance.snapshot() });
  return pauses;
}
const source = readFileSync(new URL('../fixtures/v1/snapshot.reid', import.meta.url), 'utf8');
const toured = compile(source, { host: hostWith({}), pausable: true });
const tour = pausesOf(toured, toured.run().start('tour'));
const cases = CASE_FILES.filter((path) => /borrow|closure|place|match|map/.test(path))
  .flatMap(readCases)
  .flatMap(({ files }) => {
    if (/expect (?:compile|runtime)/.test(files['main.reid']) || Object.keys(files).length > 1) return [];
    const program = compile(files['main.reid'], { pausable: true });
    return pausesOf(program, program.start());
  });

/** Mostly in the state, as the loader has tests of its own. */
function mutate({ bytes: original, state }) {
  const bytes = [...original];
  const from = random.below(50) === 0 ? 16 : state;
  for (let edits = 1 + random.below(2); edits > 0; edits--) {
    const [at, other] = [0, 0].map(() => from + random.below(bytes.length - from));
    pick([
      () => (bytes[at] += pick([1, -1])),
      () => (bytes[at] = random.below(10)),
      () => (bytes[at] = random.below(256)),
      () => ([bytes[at], bytes[other]] = [bytes[other], bytes[at]]),
      () => bytes.splice(at, random.below(4), ...bytes.slice(other, other + random.below(6))),
    ])();
  }
  return resealed(bytes);
}

const counts = { refused: 0, ran: 0 };
for (let run = 0; run < RUNS && t.passing(); run++) {
  const pause = pick(run % 2 === 0 ? tour : cases);
  const bytes = mutate(pause);
  let output = '';
  try {
    const options = { program: pause.program, limits, stdout: (text) => (output += text) };
    const { instance, tasks } = restore(bytes, options);
    counts.ran++;
    instance.snapshot();
    for (const task of tasks) output += (task.resume(), task.result ?? '');
    if (pause.program === toured) output += instance.call('show') + JSON.stringify(instance.save());
    instance.snapshot();
  } catch (error) {
    if (!(error instanceof ReidError))
      t.fail(`run ${run}: ${error.stack}`, { bytes: Buffer.from(bytes).toString('base64') });
    if (error.kind === 'saved') counts.refused++;
    output += error.message;
  }
  if (/undefined|\[object/.test(output)) t.fail(`run ${run} shows a JavaScript value: ${output}`);
}
t.ok(counts.refused > RUNS / 3 && counts.ran > RUNS / 20, `${counts.refused} were refused and ${counts.ran} ran`);

/** Makes a state that no script could, by changing paused tasks of `go` before they are written. */
function forged(text, change) {
  const runner = newRunner(new Code(checkFiles({ 'main.reid': text }).program, tableOf(), { pausable: true }), {});
  runner.run();
  for (let count = 0; count < 2; count++) runner.instance.start('go').resume({ steps: 20 });
  const variable = (name, task = 0, depth = 0) => {
    const { env, routine } = runner.jobs[task].stack.frames[depth];
    const slot = routine.layout.slotOf(routine.definition.variables.find(({ declared }) => declared?.name === name));
    return {
      get: () => env.values[slot],
      set: (value) => (env.values[slot] = value),
      lend: () => new Borrow(null, env.values, slot, null, -1),
    };
  };
  change(variable, runner);
  return () => restoreInside(runner.instance.snapshot());
}

const lending = `let global = [0];
  def spin() { let inner = [3]; loop { global.len(); } }
  def go() { let early = [1]; let text = "a"; let lent = &early; let f = || lent.len(); let all = [f]; let late = [2]; spin(); }`;
t.doesNotThrow(forged(lending, () => {}));
for (const [name, message, change] of [
  ['a later variable', /outlive/, (at) => at('lent').set(at('late').lend())],
  ['that of an inner call', /outlive/, (at) => at('lent').set(at('inner', 0, 1).lend())],
  ['that of another task', /outlive/, (at) => at('lent').set(at('late', 1).lend())],
  ['one of another type', /does not fit/, (at) => at('lent').set(at('text').lend())],
  ['a borrow that no call ends', /outlive/, (at) => (at('all').get().items[0].captured[0] = at('late').lend())],
  ['a variable with no value', /has no value/, (_, { execution }) => execution.globals.values.fill(0)],
  [
    'the same, before the top level has ended',
    /could use a variable/,
    (_, runner) => (runner.execution.globals.values.fill(0), (runner.isComplete = false)),
  ],
])
  t.throws(forged(lending, change), { kind: 'saved', message }, name);
