// Runs a script as a task, in slices. It must do what a plain run does.
import { bindProgram, Cloner, FUSED } from '../../dist/modules/src/evaluate/index.js';
import { tableOf } from '../../dist/modules/src/host/define.js';
import { Runner } from '../../dist/modules/src/host/runner.js';
import { Random } from '../../dist/modules/src/runtime/random.js';
import { NO_LIMITS } from './run.js';

/** Each gives the options for binding, and the sizes of the slices. A long run gets longer ones, to keep the tests quick. */
export const SLICINGS = {
  'slices of one step': () => [{}, (count) => 1 + (count >> 10) ** 2],
  'slices of any size': (random = new Random(1)) => [
    { specialiser: FUSED, cloner: new Cloner(20) },
    (count) => 1 + random.below(12 + count),
  ],
};

/** Gives what `observed` does. */
export function executeInSlices(program, [options, sizeOf], { limits } = {}) {
  const runnable = bindProgram(program, { ...options, isPausable: true });
  let stdout = '';
  const runner = new Runner(
    { runnable, table: tableOf(), isPausable: true, exports: new Map() },
    {
      seed: 1,
      clock: () => 1_700_000_000_000,
      stdout: (text) => (stdout += text),
      limits: { ...NO_LIMITS, ...limits },
    },
  );
  const { task } = runner.startTopLevel();
  try {
    for (let count = 0; task.resume({ steps: sizeOf(count) }) === 'ready';) count++;
    return { stdout, status: task.instance.exitStatus ?? 0, steps: task.steps, error: undefined };
  } catch (error) {
    if (!error.diagnostics) throw error;
    const [{ code, message, file, line, column, stack }] = error.diagnostics;
    return { stdout, status: 70, steps: task.steps, error: { code, message, file, line, column, stack } };
  }
}
