import { didYouMean } from '../diagnostics/index.js';
import { checkOptions, type RunOptions, TASK_RULES, type TaskOptions } from './defining/options.js';
import { misuse } from './errors/error.js';
import { HandleNames } from './saving/handles.js';
import { snapshotOf } from './saving/snapshot/write.js';
import { loadSaved } from './saving/variables/read.js';
import { saveVariables } from './saving/variables/write.js';
import type { Code } from './tasks/code.js';
import type { Instance } from './tasks/instance.js';
import { Runner } from './tasks/runner.js';
import type { Task } from './tasks/task.js';
import type { Wait } from './tasks/wait.js';
import type { SavedData, ScriptFunction } from './typescript/public.js';
import { callbackOf, type Callee } from './values/callback.js';
import { describeHostValue } from './values/from-host.js';

export function newRunner(code: Code, options: RunOptions): Runner {
  // The instance must not keep the data alive.
  const { saved, ...others } = options;
  const runner = new Runner(code, saved === undefined ? options : others);
  runner.instance = new ScriptInstance(runner);
  if (saved === undefined) return runner;
  try {
    const handles = new HandleNames(runner.boundary);
    runner.losses = loadSaved(code.runnable.typed, runner.execution, saved, handles, options.allowLoss ?? false);
    return runner;
  } catch (error) {
    throw runner.errorFor(error);
  }
}

class ScriptInstance implements Instance {
  readonly #runner: Runner;

  constructor(runner: Runner) {
    this.#runner = runner;
  }

  get exitStatus(): number | undefined {
    return this.#runner.exitStatus;
  }

  get steps(): number {
    return this.#runner.execution.steps;
  }

  get losses(): readonly string[] {
    return this.#runner.losses;
  }

  save(): SavedData {
    const runner = this.#runner;
    runner.refuseIfDisposed();
    if (!runner.isComplete && !runner.hasExited)
      throw misuse(
        'the variables cannot be saved, as the top level has not run to its end',
        '`snapshot` saves a script in the middle of what it is doing',
      );
    try {
      return saveVariables(runner.code.runnable.typed, runner.execution, new HandleNames(runner.boundary));
    } catch (error) {
      throw runner.errorFor(error);
    }
  }

  snapshot(): Uint8Array {
    const runner = this.#runner;
    runner.refuseIfDisposed();
    if (runner.execution.isRunning)
      throw misuse(
        'a snapshot cannot be taken while code of its instance is running',
        'take it once your function has returned, or while the script waits for it',
      );
    try {
      return snapshotOf(runner, runner.code.outline);
    } catch (error) {
      throw runner.errorFor(error);
    }
  }

  callback(id: number): ScriptFunction {
    this.#runner.refuseIfDisposed();
    const callback = this.#runner.boundary.callbacks.get(id);
    if (callback) return callback.outside;
    throw misuse(
      `this instance has no callback whose id is ${describeHostValue(id)}`,
      'a callback is in a snapshot from `keep` until `release`',
    );
  }

  has(name: string): boolean {
    return this.#runner.code.exports.has(name);
  }

  call(name: string, ...args: unknown[]): unknown {
    return this.#runner.call(name, this.#overloads(name), args);
  }

  async callAsync(name: string, ...args: unknown[]): Promise<unknown> {
    return this.#runner.callAsync(name, this.#overloads(name), args);
  }

  start<Result>(name: string | object, args?: readonly unknown[], options?: TaskOptions): Task<Result>;
  start(name: string | object, args: readonly unknown[] = [], options: TaskOptions = {}): Task {
    const runner = this.#runner;
    runner.refuseIfDisposed();
    if (!Array.isArray(args))
      throw misuse(`the arguments of a task must be an array, but they are ${describeHostValue(args)}`);
    checkOptions(options, TASK_RULES, 'option');
    if (options.limits && 'memoryBytes' in options.limits && options.limits.memoryBytes !== undefined)
      throw misuse(
        'a task has no `memoryBytes` of its own',
        'all tasks share the memory of their instance, so give it to `run`',
      );
    const callback = callbackOf(name);
    if (!callback) return runner.start(name as string, this.#overloads(name as string), args, options).task;
    const { callee } = callback;
    if (callback.link?.boundary !== runner.boundary) throw misuse('this function came from another instance');
    return runner.start(callee.definition.name, [callee], args, options, callback.wait as Wait | undefined).task;
  }

  dispose(): void {
    this.#runner.dispose();
  }

  #overloads(name: string): readonly Callee[] {
    this.#runner.refuseIfDisposed();
    const { code, isComplete, exitStatus } = this.#runner;
    const overloads = code.exports.get(name);
    if (overloads && isComplete) return overloads;
    if (overloads)
      throw misuse(
        `\`${name}\` cannot be called: ${exitStatus === undefined ? 'the top level has not run to its end' : 'the script called `exit` before its top level had finished'}`,
      );
    if (typeof name !== 'string')
      throw misuse(`the name of a function must be a string, but it is ${describeHostValue(name)}`);
    throw misuse(`the script has no top-level function \`${name}\``, didYouMean(name, code.exports.keys()));
  }
}
