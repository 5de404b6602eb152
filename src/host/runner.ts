// Enters one instance of a script for the host: its top level and its functions, at once or with waits.
import type { Span } from '../diagnostics/index.js';
import {
  callWaiting,
  Execution,
  type Resumable,
  resumeTopLevel,
  type Runnable,
  runTopLevel,
  Task,
} from '../evaluate/index.js';
import { Exit, type Value } from '../runtime/index.js';
import type { FunctionDef } from '../typed/index.js';
import { type Abortable, aborted } from './abort.js';
import { Border, type Callee, type Caller } from './border.js';
import { publicError, ReidError } from './error.js';
import type { HostTable } from './functions.js';
import { limitsOf, type RunOptions } from './options.js';
import { chooseOverload } from './overloads.js';
import { isSameOutside, toHost } from './to-host.js';
import { HostWorld } from './world.js';

/** What the instances of one program share. */
export interface Prepared {
  readonly runnable: Runnable;
  readonly table: HostTable;
  /** Overloads are in the order in which they are tried. */
  readonly exports: ReadonlyMap<string, readonly Callee[]>;
  /** Made beforehand, for when too little stack is left to make an error. */
  readonly noStack: ReidError;
}

export class Runner implements Caller {
  readonly execution: Execution;
  exitStatus: number | undefined = undefined;
  /** The top level has run to its end, so all its variables have values. */
  isComplete = false;
  private readonly world: HostWorld;
  private readonly border: Border;
  private readonly signal: Abortable | undefined;

  constructor(
    readonly prepared: Prepared,
    options: RunOptions,
  ) {
    this.world = new HostWorld(options, prepared.table);
    this.execution = new Execution(prepared.runnable.bound, this.world, limitsOf(options.limits));
    this.border = this.world.border = new Border(this.execution, this);
    this.signal = options.signal;
  }

  run(): void {
    try {
      this.exitStatus = runTopLevel(this.prepared.runnable, this.execution);
      this.isComplete = true;
    } catch (error) {
      this.ended(error);
    }
  }

  async runAsync(): Promise<void> {
    await this.drive(this.prepared.runnable.typed.top.body.span, this.topLevel());
  }

  call(name: string, overloads: readonly Callee[], args: readonly unknown[]): unknown {
    const { execution, world } = this;
    if (!execution.isRunning) this.exitStatus = world.nestedExit = world.nestedError = undefined;
    try {
      try {
        return execution.enter(overloads[0].definition.body.span, () => {
          const { definition, values } = chooseOverload(this.border, name, overloads, args);
          return this.resultFor(definition, execution.call(definition, values));
        });
      } catch (error) {
        return this.ended(error);
      }
    } catch (error) {
      throw error instanceof RangeError ? (world.nestedError = this.prepared.noStack) : error;
    }
  }

  async callAsync(name: string, overloads: readonly Callee[], args: readonly unknown[]): Promise<unknown> {
    return (await this.drive(overloads[0].definition.body.span, this.callOf(name, overloads, args)))?.result;
  }

  private *topLevel(): Resumable<void> {
    this.exitStatus = yield* resumeTopLevel(this.prepared.runnable, this.execution);
    this.isComplete = true;
  }

  private *callOf(name: string, overloads: readonly Callee[], args: readonly unknown[]): Resumable<unknown> {
    const { execution } = this;
    const { definition, values } = chooseOverload(this.border, name, overloads, args);
    const routine = execution.program.routineOf(definition);
    const result = yield* callWaiting(execution, routine, values, routine.entrySite, definition.body.span);
    this.exitStatus = undefined;
    return this.resultFor(definition, result);
  }

  /** Gives the task once it has ended, unless that was by `exit`. */
  private async drive<Result>(place: Span, work: Resumable<Result>): Promise<Task<Result> | undefined> {
    const { execution, world, signal } = this;
    // Calls take turns only at waits, so one that a host function makes starts after its caller has stopped.
    if (execution.isRunning) await Promise.resolve();
    if (signal?.aborted) throw publicError(aborted(signal));
    const task = new Task(execution, place, work);
    for (let outcome: unknown, isThrown = false; ;) {
      let awaited: Promise<unknown> | undefined;
      try {
        world.nestedExit = world.nestedError = undefined;
        awaited = task.turn(outcome, isThrown);
      } catch (error) {
        return this.ended(error);
      }
      if (!awaited) return task;
      try {
        [outcome, isThrown] = [await awaited, false];
      } catch (error) {
        [outcome, isThrown] = [error, true];
      }
    }
  }

  /** A function in a result is kept, as there is no call for it to last through. */
  private resultFor({ result, body }: FunctionDef, value: Value): unknown {
    const { execution, border } = this;
    if (isSameOutside(result)) return value;
    if (typeof value !== 'object') return toHost(border, value, result, body.span);
    let isWhole = false;
    try {
      execution.held.push(value);
      const converted = toHost(border, value, result, body.span);
      isWhole = true;
      return converted;
    } finally {
      for (const callback of border.takeLent()) {
        if (isWhole) callback.keep();
        callback.endLoan();
      }
    }
  }

  /** Notes an `exit`, and throws anything else as the host should see it. Either also ends a call that this one is within. */
  private ended(thrown: unknown): undefined {
    const { world } = this;
    if (thrown instanceof Exit) {
      world.nestedExit = thrown;
      this.exitStatus = thrown.status;
      return undefined;
    }
    const error = (world.nestedError = publicError(thrown));
    if (error instanceof ReidError) (world.ownErrors ??= new WeakSet()).add(error);
    throw error;
  }
}
