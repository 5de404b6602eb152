// Enters one instance of a script for the host: its top level and its functions, at once or with waits.
import {
  type Allowance,
  callWaiting,
  Execution,
  type Resumable,
  resumeTopLevel,
  type Runnable,
  runTopLevel,
  Task,
} from '../evaluate/index.js';
import { Exit, QUEUED_CALL_BYTES, type Value } from '../runtime/index.js';
import type { FunctionDef } from '../typed/index.js';
import { type Abortable, aborted } from './abort.js';
import { Boundary } from './boundary.js';
import type { Callee, Caller, Wait } from './callback.js';
import { publicError, type ReidError } from './error.js';
import type { HostTable } from './functions.js';
import { limitsOf, type RunOptions } from './options.js';
import { type Call, chooseOverload } from './overloads.js';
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
  private readonly boundary: Boundary;
  private readonly signal: Abortable | undefined;

  constructor(
    readonly prepared: Prepared,
    options: RunOptions,
  ) {
    this.world = new HostWorld(options, prepared);
    this.execution = new Execution(prepared.runnable.bound, this.world, limitsOf(options.limits));
    this.boundary = this.world.boundary = new Boundary(this.execution, this, prepared.table);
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
    const { span } = this.prepared.runnable.typed.top.body;
    await this.drive(new Task(this.execution, span, this.topLevel(), { account: {}, depth: 0 }));
  }

  call(name: string, overloads: readonly Callee[], args: readonly unknown[], wait?: Wait): unknown {
    const { execution } = this;
    if (!execution.isRunning) this.exitStatus = this.world.nestedExit = undefined;
    try {
      try {
        const run = (): unknown => {
          const { definition, values } = chooseOverload(this.boundary, name, overloads, args);
          return this.resultFor(definition, execution.call(definition, values));
        };
        return execution.enter(overloads[0].definition.body.span, run, wait?.allowance);
      } catch (error) {
        return this.ended(error, wait);
      }
    } catch (error) {
      throw error instanceof RangeError ? this.prepared.noStack : error;
    }
  }

  /** It does not wait itself, so nothing keeps `args` alive once they are copied. */
  async callAsync(name: string, overloads: readonly Callee[], args: readonly unknown[], wait?: Wait): Promise<unknown> {
    const { execution } = this;
    const place = overloads[0].definition.body.span;
    const own: Allowance = { account: {}, depth: 0 };
    const prepare = (): Call => {
      const call = chooseOverload(this.boundary, name, overloads, args);
      execution.filling(call.values, () => execution.allocate(QUEUED_CALL_BYTES, place));
      return call;
    };
    this.refuseIfAborted();
    try {
      return this.begin(execution.enter(place, prepare, wait?.allowance ?? own), own, wait);
    } catch (error) {
      throw this.world.errorFor(error);
    }
  }

  private async begin({ definition, values }: Call, own: Allowance, wait: Wait | undefined): Promise<unknown> {
    const { execution } = this;
    // Calls take turns only at waits, so one that a host function makes begins after its caller has stopped.
    if (execution.isRunning) {
      execution.pin(values, QUEUED_CALL_BYTES);
      await Promise.resolve();
      execution.unpin(values);
    }
    const task = new Task(execution, definition.body.span, this.callOf(definition, values), wait?.allowance ?? own);
    return (await this.drive(task, wait))?.result;
  }

  private refuseIfAborted(): void {
    if (this.signal?.aborted) throw publicError(aborted(this.signal));
  }

  private *topLevel(): Resumable<void> {
    this.exitStatus = yield* resumeTopLevel(this.prepared.runnable, this.execution);
    this.isComplete = true;
  }

  private *callOf(definition: FunctionDef, values: Value[]): Resumable<unknown> {
    const { execution } = this;
    const routine = execution.program.routineOf(definition);
    const result = yield* callWaiting(execution, routine, values, routine.entrySite, definition.body.span);
    this.exitStatus = undefined;
    return this.resultFor(definition, result);
  }

  /** Gives the task once it has ended, unless that was by `exit`. */
  private async drive<Result>(task: Task<Result>, wait?: Wait): Promise<Task<Result> | undefined> {
    const { world } = this;
    this.refuseIfAborted();
    for (let outcome: unknown, isThrown = false; ;) {
      let awaited: Promise<unknown> | undefined;
      try {
        world.nestedExit = undefined;
        awaited = task.turn(outcome, isThrown);
      } catch (error) {
        return this.ended(error, wait);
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
    const { execution, boundary } = this;
    if (isSameOutside(result)) return value;
    if (typeof value !== 'object') return toHost(boundary, value, result, body.span);
    let isWhole = false;
    try {
      execution.held.push(value);
      const converted = toHost(boundary, value, result, body.span);
      isWhole = true;
      return converted;
    } finally {
      for (const callback of boundary.takeLent()) {
        if (isWhole) callback.keep();
        callback.endLoan();
      }
    }
  }

  /** Notes an `exit`, and throws anything else as the host should see it. An `exit` also ends a call that this one is a part of. */
  private ended(thrown: unknown, wait?: Wait): undefined {
    if (!(thrown instanceof Exit)) throw this.world.errorFor(thrown);
    this.world.nestedExit = thrown;
    if (wait) wait.exit ??= thrown;
    this.exitStatus = thrown.status;
    return undefined;
  }
}
