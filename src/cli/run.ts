import { fail, Failure, isStackOverflow } from '../diagnostics/problem.js';
import type { Span } from '../diagnostics/source.js';
import { MAX_STRING_LENGTH } from '../diagnostics/limits.js';
import { bindProgram, Execution, runTopLevel } from '../evaluate/index.js';
import { Exit } from '../runtime/faults.js';
import type { World } from '../runtime/machine.js';
import { mayNestCalls } from '../typed/call-graph.js';
import type { TypedProgram } from '../typed/nodes.js';
import { type Job, limitsOf } from './job.js';
import { isMemoryLow } from './memory.js';
import { isBytecode, prepare, refuseHostCalls } from './prepare.js';
import { report } from './report.js';
import { startWorker } from './start-worker.js';
import { STATUS } from './status.js';
import { LineReader, OutputBuffer, STDERR, STDOUT, writeAll } from './streams.js';
import { codeOf, reasonOf } from './system-errors.js';

/** A source of up to this many bytes is cheaper to check twice than a worker is to start for nothing. */
const SMALL_SOURCE = 2048;
const SMALL_BYTECODE = 65_536;
/** Calls that the main thread's stack surely holds. */
const SHALLOW_CALLS = 20;

/** Runs a script, and gives its status. Only a worker can be given a deep stack, so one that may need it runs in one. */
export async function runJob(job: Job, prepared?: TypedProgram): Promise<number> {
  if (!prepared && job.input.bytes.length > (isBytecode(job.input) ? SMALL_BYTECODE : SMALL_SOURCE))
    return runInWorker(job);
  const program = prepared ?? (await prepare(job));
  try {
    if (!mayNestCalls(program.top, SHALLOW_CALLS)) return runHere(job, program);
  } catch (error) {
    // Only binding a very high tree can throw this, and then nothing has run yet.
    if (!isStackOverflow(error)) throw error;
  }
  return runInWorker({ ...job, isQuiet: true });
}

function runInWorker(job: Job): Promise<number> {
  return new Promise((resolve, reject) => startWorker('script-worker', job).on('exit', resolve).on('error', reject));
}

export function runHere(job: Job, program: TypedProgram): number {
  refuseHostCalls(job, program);
  const output = new OutputBuffer((text) => writeAll(STDOUT, text));
  const runnable = bindProgram(program);
  let status: number;
  try {
    status =
      runTopLevel(runnable, new Execution(runnable.bound, processWorld(job, output), limitsOf(job.settings))) ??
      STATUS.ok;
  } catch (error) {
    try {
      output.flush();
    } finally {
      if (error instanceof Failure) report([error.problem], job.settings.errorFormat);
    }
    if (!(error instanceof Exit || error instanceof Failure)) throw error;
    status = error instanceof Exit ? error.status & 0xff : STATUS.runtimeError;
  }
  output.flush();
  return status;
}

function processWorld({ args, settings }: Job, output: OutputBuffer): World {
  const input = new LineReader(() => output.flush());
  const streamFailed = (action: string, error: unknown, span?: Span): never => {
    if (codeOf(error) === undefined) throw error;
    return fail({ kind: 'streamFailed', message: `cannot ${action}: ${reasonOf(error)}`, span });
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
    stderr(text) {
      output.flush();
      writeAll(STDERR, text);
    },
    readLine(span) {
      try {
        return input.next(Math.min(MAX_STRING_LENGTH, settings.memoryBytes));
      } catch (error) {
        return streamFailed('read the input', error, span);
      }
    },
    poll() {
      output.flushIfDue();
      return false;
    },
  };
}
