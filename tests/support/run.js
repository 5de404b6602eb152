// Runs a script in this process, in any of the ways that must agree.
import { emit } from '../../dist/modules/src/bytecode/emit.js';
import { loadProgram } from '../../dist/modules/src/bytecode/load.js';
import { checkProgram } from '../../dist/modules/src/check/program.js';
import { toDiagnostic } from '../../dist/modules/src/diagnostics/diagnostic.js';
import { Failure } from '../../dist/modules/src/diagnostics/problem.js';
import { SourceText } from '../../dist/modules/src/diagnostics/source.js';
import { bindProgram, Cloner, Execution, FUSED, runTopLevel } from '../../dist/modules/src/evaluate/index.js';
import { Exit } from '../../dist/modules/src/runtime/faults.js';

export const NO_LIMITS = {
  steps: Infinity,
  memoryBytes: Infinity,
  timeMs: Infinity,
  callDepth: 10_000,
  outputBytes: Infinity,
};

export function optionsFor(files) {
  const findModule = (name) =>
    Object.hasOwn(files, `${name}.reid`)
      ? { source: new SourceText(`${name}.reid`, files[`${name}.reid`]), identity: name }
      : { missing: `there is no file \`${name}.reid\`` };
  return { findModule };
}

/** `files` has `main.reid` and its modules. */
export function checkFiles(files, options = {}) {
  return checkProgram(new SourceText('main.reid', files['main.reid']), { ...optionsFor(files), ...options });
}

/** The program with every copy of a value that the checker made. */
export function withAllCopies(files) {
  return checkFiles(files, { keepsCopies: true }).program;
}

export const WAYS = {
  plain: (program) => bindProgram(program, {}),
  fused: (program) => bindProgram(program, { specialiser: FUSED }),
  // A loop hands over to its clone between two passes.
  cloned: (program) => bindProgram(program, { specialiser: FUSED, cloner: new Cloner(1) }),
  bytecode: (program) => bindProgram(loadProgram(emit(program)), { specialiser: FUSED }),
};

export function execute(runnable, { limits, input = [] } = {}) {
  const result = { stdout: '', status: 0, problem: undefined, steps: 0 };
  const lines = [...input];
  const world = {
    args: [],
    seed: 1,
    clock: () => 1_700_000_000_000,
    stdout: (text) => (result.stdout += text),
    stderr: () => {},
    readLine: () => lines.shift() ?? null,
  };
  const execution = new Execution(runnable.bound, world, { ...NO_LIMITS, ...limits });
  try {
    result.status = runTopLevel(runnable, execution) ?? 0;
  } catch (error) {
    if (!(error instanceof Exit || error instanceof Failure)) throw error;
    result.status = error instanceof Exit ? error.status : 70;
    result.problem = error.problem;
  }
  result.steps = execution.steps;
  return result;
}

/** All of a run that must be the same in each way. */
export function observed({ stdout, status, problem, steps }) {
  const { code, message, file, line, column, stack } = problem ? toDiagnostic(problem) : {};
  return { stdout, status, steps, error: problem && { code, message, file, line, column, stack } };
}
