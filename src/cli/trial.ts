// Most scripts that could nest their calls deeply do not, and are over before a worker could have started.
import { Failure } from '../diagnostics/index.js';
import { bindProgram, Execution, FUSED, runTopLevel } from '../evaluate/index.js';
import { guarded, orQuit, ReaderGone, STATUS, STDOUT, writeAll } from '../node/index.js';
import { Exit, type World } from '../runtime/index.js';
import type { TypedProgram } from '../typed/index.js';
import type { Job } from './job.js';
import { refuseHostCalls } from './prepare.js';

/** Ends a trial that is about to do what could not be taken back. */
class NotQuick {}

/** About as long as a worker takes to start, and a depth that the main thread most likely holds. */
const TRIAL_LIMITS = { timeMs: 40, callDepth: 2000, outputBytes: 1e6, memoryBytes: 32e6 };

/** Runs a script with its output held back. Gives its status, or `undefined`, with nothing done, if it reads, fails or goes on. */
export function tryQuickly(job: Job, program: TypedProgram): number | undefined {
  refuseHostCalls(job, program);
  const { settings, args } = job;
  const limits = {
    ...TRIAL_LIMITS,
    steps: settings.steps,
    timeMs: Math.min(settings.timeMs, TRIAL_LIMITS.timeMs),
    memoryBytes: Math.min(settings.memoryBytes, TRIAL_LIMITS.memoryBytes),
  };
  const giveUp = (): never => {
    throw new NotQuick();
  };
  let written = '';
  const world: World = {
    args,
    seed: settings.seed,
    clock: Date.now,
    stdout: (text) => (written += text),
    stderr: giveUp,
    readLine: giveUp,
  };
  const runnable = bindProgram(program, { specialiser: FUSED });
  let status: number;
  try {
    status = runTopLevel(runnable, new Execution(runnable.bound, world, limits)) ?? STATUS.ok;
  } catch (error) {
    if (error instanceof NotQuick || error instanceof Failure) return undefined;
    if (!(error instanceof Exit)) throw error;
    status = error.status & 0xff;
  }
  try {
    orQuit(STATUS.runtimeError, settings.errorFormat, () =>
      guarded('write the output', () => writeAll(STDOUT, written)),
    );
  } catch (error) {
    if (!(error instanceof ReaderGone)) throw error;
  }
  return status;
}
