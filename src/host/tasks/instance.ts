import type { TaskOptions } from '../defining/options.js';
import type { ArgumentsOf, FunctionName, ResultOf, SavedData, ScriptFunction } from '../typescript/public.js';
import type { Task } from './task.js';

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
