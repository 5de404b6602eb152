import { didYouMean } from '../diagnostics/index.js';
import type { Callee } from './callback.js';
import { misuse } from './error.js';
import { describeHostValue } from './from-host.js';
import type { Runner } from './runner.js';

/** A script whose top level has run. It keeps its variables from one call to the next. */
export interface Instance {
  /** Calls a top-level function of the script. Gives `undefined` if it has no result, or if the script calls `exit`. */
  call(name: string, ...args: unknown[]): unknown;
  /** The same, but the script may wait for the host's `async` functions. Calls may overlap, and take turns at those. */
  callAsync(name: string, ...args: unknown[]): Promise<unknown>;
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

  has(name: string): boolean {
    return this.#runner.prepared.exports.has(name);
  }

  call(name: string, ...args: unknown[]): unknown {
    return this.#runner.call(name, this.#overloads(name), args);
  }

  async callAsync(name: string, ...args: unknown[]): Promise<unknown> {
    return this.#runner.callAsync(name, this.#overloads(name), args);
  }

  #overloads(name: string): readonly Callee[] {
    const { prepared, isComplete } = this.#runner;
    const overloads = prepared.exports.get(name);
    if (overloads && isComplete) return overloads;
    if (overloads)
      throw misuse(`\`${name}\` cannot be called: the script called \`exit\` before its top level had finished`);
    if (typeof name !== 'string')
      throw misuse(`the name of a function must be a string, but it is ${describeHostValue(name)}`);
    throw misuse(`the script has no top-level function \`${name}\``, didYouMean(name, prepared.exports.keys()));
  }
}
