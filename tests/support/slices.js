// Runs a script as a task, in slices. It must do what a plain run does.
import { Cloner, FUSED } from '../../dist/modules/src/evaluate/index.js';
import { Code } from '../../dist/modules/src/host/tasks/code.js';
import { tableOf } from '../../dist/modules/src/host/defining/define.js';
import { ScriptProgram } from '../../dist/modules/src/host/program.js';
import { restore } from '../../dist/modules/src/host/restore.js';
import { Random } from '../../dist/modules/src/runtime/random.js';
import { NO_LIMITS } from './run.js';

/**
 * Each gives the engine, the sizes of the slices, and after which of them the run moves to a restored
 * snapshot. A long run gets longer slices and fewer snapshots, to keep the tests quick.
 */
export const SLICINGS = {
  'slices of one step': () => ({ engine: {}, sizeOf: (count) => 1 + (count >> 10) ** 2 }),
  'slices of any size': (random = new Random(1)) => ({
    engine: { specialiser: FUSED, cloner: new Cloner(20) },
    sizeOf: (count) => 1 + random.below(12 + count),
  }),
  snapshots: (random = new Random(1)) => ({
    engine: { specialiser: FUSED },
    sizeOf: (count) => 1 + random.below(2 + (count >> 5) ** 2),
    isRestored: (count) => random.below(1 + (count >> 4)) === 0,
  }),
};

/** Gives what `observed` does. */
export function executeInSlices(typed, { engine, sizeOf, isRestored }, { limits } = {}) {
  const code = new Code(typed, tableOf(), { pausable: true }, { engine });
  let stdout = '';
  const options = {
    seed: 1,
    clock: () => 1_700_000_000_000,
    stdout: (text) => (stdout += text),
    limits: { ...NO_LIMITS, ...limits },
  };
  let task = new ScriptProgram(code, []).start(options);
  // The first is restored from its bytes alone, and the others share the program that this gave.
  let program;
  try {
    for (let count = 0; task.resume({ steps: sizeOf(count) }) === 'ready'; count++) {
      if (!isRestored?.(count)) continue;
      const restored = restore(task.instance.snapshot(), { ...options, program });
      [task] = restored.tasks;
      program = restored.program;
    }
    return { stdout, status: task.instance.exitStatus ?? 0, steps: task.steps, error: undefined };
  } catch (error) {
    if (!error.diagnostics) throw error;
    const [{ code, message, file, line, column, stack }] = error.diagnostics;
    return { stdout, status: 70, steps: task.steps, error: { code, message, file, line, column, stack } };
  }
}
