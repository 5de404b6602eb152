import { Failure, isStackOverflow, MAX_STRING_LENGTH, type Problem, type Span } from '../diagnostics/index.js';
import { deepCallers } from '../effects/index.js';
import {
  type BindOptions,
  bindProgram,
  Cloner,
  Execution,
  FUSED,
  runSpilling,
  runTopLevel,
} from '../evaluate/index.js';
import {
  guarded,
  isBytecode,
  isMemoryLow,
  limitsOf,
  LineReader,
  OutputBuffer,
  ReaderGone,
  report,
  startWorker,
  STATUS,
  STDERR,
  STDOUT,
  streamFailed,
  TimedOut,
  unblockInput,
  writeAll,
} from '../node/index.js';
import { Exit, type World } from '../runtime/index.js';
import { findTooHigh, type TypedProgram } from '../typed/index.js';
import type { Job } from './job.js';
import { prepare, refuseHostCalls } from './prepare.js';
import { StateFile } from './state-file.js';

/** A source of up to this many bytes is cheaper to check twice than a worker is to start for nothing. */
const SMALL_SOURCE = 4096;
const SMALL_BYTECODE = 65_536;
/** Calls that the main thread's stack surely holds. */
const SHALLOW_CALLS = 20;

/** In a recursion on the main thread, whose stack must hold so many levels for each call that is not spilled. */
const LOW_TREE = 30;

/**
 * Runs a script, and gives its status. Only a worker can be given a deep stack, and a worker takes time to start. So a small
 * script runs here, and its recursive calls spill whenever the stack gets deep. A large one runs in a worker, and so does a
 * recursive one with deeply nested expressions. The choice comes first, because a script must run only once.
 */
export async function runJob(job: Job, prepared?: TypedProgram): Promise<number> {
  if (job.settings.timeMs < Infinity) unblockInput();
  if (!prepared && job.input.bytes.length > (isBytecode(job.input) ? SMALL_BYTECODE : SMALL_SOURCE))
    return runInWorker(job);
  const program = prepared ?? (await prepare(job));
  try {
    const deep = deepCallers(program.top, SHALLOW_CALLS);
    if (deep.length === 0) return runHere(job, program);
    if (!program.functions.some(({ body }) => findTooHigh(body, LOW_TREE))) return runHere(job, program, deep);
  } catch (error) {
    // Only binding a very high tree can throw this, and then nothing has run yet.
    if (!isStackOverflow(error)) throw error;
  }
  return runInWorker({ ...job, isQuiet: true });
}

/** Bun and Deno ignore the stack that a worker asks for, so there it spills its calls as the main thread does. */
export function runAsWorker(job: Job, program: TypedProgram): number {
  const isStackSmall = 'bun' in process.versions || 'deno' in process.versions;
  const deep = isStackSmall ? deepCallers(program.top, SHALLOW_CALLS) : [];
  return runHere(job, program, deep.length > 0 ? deep : undefined);
}

function runInWorker(job: Job): Promise<number> {
  return new Promise((resolve, reject) => startWorker('script-worker', job).on('exit', resolve).on('error', reject));
}

function runHere(job: Job, program: TypedProgram, spilled?: BindOptions['spilled']): number {
  refuseHostCalls(job, program);
  const output = new OutputBuffer((text) => writeAll(STDOUT, text));
  const runnable = bindProgram(program, { specialiser: FUSED, cloner: new Cloner(), spilled });
  const world = processWorld(job, output, () => execution.timeLeft);
  const execution: Execution = new Execution(runnable.bound, world, limitsOf(job.settings));
  const state = job.state && new StateFile(job.state.path, program, execution, job.settings.errorFormat);
  state?.load(job.state?.allowLoss === true);
  const problems: Problem[] = [];
  let isCutShort = false;
  let status: number = STATUS.ok;
  const attempt = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      if (error instanceof Exit) status = error.status & 0xff;
      else if (error instanceof Failure) problems.push(error.problem);
      else if (error instanceof ReaderGone) isCutShort = true;
      else throw error;
    }
  };
  attempt(() => (status = (runnable.top.entry ? runSpilling : runTopLevel)(runnable, execution) ?? STATUS.ok));
  const hasEnded = !isCutShort;
  attempt(() => guarded('write the output', () => output.flush()));
  report(problems, job.settings.errorFormat);
  if (problems.length > 0) return STATUS.runtimeError;
  if (!hasEnded) state?.refuseUnfinished();
  else if (status === STATUS.ok) state?.save();
  return status;
}

function processWorld({ args, settings }: Job, output: OutputBuffer, timeLeft: () => number): World {
  const input = new LineReader(() => {
    guarded('write the output', () => output.flush());
    return timeLeft();
  });
  const read = (next: () => string | null, span: Span): string | null => {
    try {
      return next();
    } catch (error) {
      // The caller looks at the clock next, and reports the limit.
      return error instanceof TimedOut ? null : streamFailed('read the input', error, span);
    }
  };
  return {
    args,
    seed: settings.seed,
    clock: Date.now,
    isMemoryLow,
    stdout(text, span) {
      try {
        output.write(text);
      } catch (error) {
        streamFailed('write the output', error, span);
      }
    },
    stderr(text, span) {
      guarded('write the output', () => output.flush(), span);
      guarded('write the error output', () => writeAll(STDERR, text), span);
    },
    readLine: (span) => read(() => input.next(Math.min(MAX_STRING_LENGTH, settings.memoryBytes)), span),
    readText: (span) => read(() => input.more(), span),
    poll() {
      guarded('write the output', () => output.flushIfDue());
      return false;
    },
  };
}
