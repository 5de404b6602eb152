import { didYouMean } from '../diagnostics/index.js';
import type { SavedData } from '../evaluate/index.js';
import { callbackOf, type Callee } from './values/callback.js';
import { misuse } from './errors/error.js';
import { describeHostValue } from './values/from-host.js';
import { checkOptions, TASK_RULES, type TaskOptions } from './defining/options.js';
import type { Runner } from './tasks/runner.js';
import type { Task } from './tasks/task.js';
import type { ArgumentsOf, FunctionName, ResultOf, ScriptFunction } from './typescript/public.js';

/** A script whose top level has run. It keeps its variables from one call to the next. */
export interface Instance<Api = unknown> {
  /** Calls a top-level function of the script. Gives `undefined` if it has no result, or if the script calls `exit`. */
  call<Name extends FunctionName<Api>>(name: Name, ...args: ArgumentsOf<Api, Name>): ResultOf<Api, Name>;
  /** The same, but the script may wait for the host's `async` functions. Calls may overlap, and take turns. */
  callAsync<Name extends FunctionName<Api>>(name: Name, ...args: ArgumentsOf<Api, Name>): Promise<ResultOf<Api, Name>>;
  /** The same as a task, which runs only when it is resumed. `name` may be a callback of this instance. */
  start<Name extends FunctionName<Api>>(
    name: Name,
    args?: Readonly<ArgumentsOf<Api, Name>>,
    options?: TaskOptions,
  ): Task<ResultOf<Api, Name>, Api>;
  start<Params extends unknown[], Result>(
    callback: ScriptFunction<Params, Result>,
    args?: Readonly<Params>,
    options?: TaskOptions,
  ): Task<Result, Api>;
  /** The `saved let` variables, as plain data for `JSON.stringify` and for the option `saved`. */
  save(): SavedData;
  /** What `allowLoss` has left out of the saved variables, each by its path and with the reason. */
  readonly losses: readonly string[];
  /** All of it, with its bytecode and its tasks, for `restore`. None of its code may be running. */
  snapshot(): Uint8Array;
  /** The function of the script's that has this `id`. */
  callback(id: number): ScriptFunction;
  /** Cancels its tasks, releases its callbacks and lets go of its memory. */
  dispose(): void;
  /** Whether the script has a top-level function of that name. */
  has(name: string): boolean;
  /** What the latest run or call gave to `exit`, or the status that `fn main()` returned. */
  readonly exitStatus: number | undefined;
  /** The steps that the latest outermost run or call took. */
  readonly steps: number;
}

export class ScriptInstance implements Instance {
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
    return this.#runner.save();
  }

  snapshot(): Uint8Array {
    return this.#runner.snapshot();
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
    return runner.start(callee.definition.name, [callee], args, options, callback.wait).task;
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
