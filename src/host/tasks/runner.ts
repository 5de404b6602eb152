// Enters one instance of a script for the host: its top level and its functions, at once or as tasks.
import { StackOverflow } from '../../base/index.js';
import { Failure } from '../../diagnostics/index.js';
import { Execution, runTopLevel, statusOf } from '../../evaluate/index.js';
import { Exit, TASK_BYTES, type Value } from '../../runtime/index.js';
import type { FunctionDef } from '../../typed/index.js';
import { limitsOf, type RunOptions, type TaskOptions } from '../defining/options.js';
import { type Abortable, aborted } from '../errors/abort.js';
import { misuse, NO_STACK, publicError } from '../errors/error.js';
import { Boundary } from '../values/boundary.js';
import type { Callee, Caller } from '../values/callback.js';
import { type Call, chooseOverload } from '../values/overloads.js';
import { isSameOutside, toHost } from '../values/to-host.js';
import type { Code } from './code.js';
import type { Instance } from './instance.js';
import { Job } from './task.js';
import type { Terms } from './terms.js';
import type { Wait } from './wait.js';
import { HostWorld } from './world.js';

const NO_SIGNALS: readonly Abortable[] = [];
const NO_LOSSES: readonly string[] = Object.freeze([]);
const DISPOSED = 'this instance has been disposed of';

export class Runner implements Caller {
  /** What the host has of it. A formula has none. */
  instance!: Instance;
  readonly execution: Execution;
  readonly world: HostWorld;
  readonly boundary: Boundary;
  exitStatus: number | undefined = undefined;
  /** The top level has run to its end, so all its variables have values. */
  isComplete = false;
  hasExited = false;
  running: Job | undefined = undefined;
  losses: readonly string[] = NO_LOSSES;

  private isDisposed = false;

  constructor(
    readonly code: Code,
    readonly options: Omit<RunOptions, 'saved'>,
  ) {
    this.world = new HostWorld(this);
    this.execution = new Execution(code.runnable.bound, this.world, limitsOf(options.limits));
    this.boundary = new Boundary(this.execution, this, code.table);
  }

  /** Those that have not ended, in the order in which they were started. */
  get jobs(): Job[] {
    return Array.from(this.execution.stacks, ({ owner }) => owner as Job);
  }

  run(): void {
    try {
      this.exitStatus = runTopLevel(this.code.runnable, this.execution);
      this.complete();
    } catch (error) {
      this.ended(error);
    }
  }

  startTopLevel(): Job {
    return new Job(this, this.code.runnable.top, [], this.termsOf({}));
  }

  call(name: string, overloads: readonly Callee[], args: readonly unknown[], wait?: Wait): unknown {
    const { execution } = this;
    const isOutermost = !execution.isRunning;
    if (isOutermost) this.exitStatus = this.world.ending = undefined;
    try {
      try {
        const run = (): unknown => {
          const { definition, values } = chooseOverload(this.boundary, name, overloads, args);
          return this.resultFor(definition, execution.call(definition, values));
        };
        return execution.enter(overloads[0].definition.body.span, run, wait?.terms);
      } catch (error) {
        return this.ended(error, wait);
      } finally {
        this.afterEntry();
      }
    } catch (error) {
      throw error instanceof StackOverflow ? NO_STACK : error;
    }
  }

  /** It does not wait itself, so nothing keeps `args` alive once they are copied. */
  async callAsync(name: string, overloads: readonly Callee[], args: readonly unknown[], wait?: Wait): Promise<unknown> {
    const { signal } = this.options;
    if (signal?.aborted) throw publicError(aborted(signal));
    return this.start(name, overloads, args, {}, wait).finish();
  }

  start(name: string, overloads: readonly Callee[], args: readonly unknown[], options: TaskOptions, wait?: Wait): Job {
    const { execution } = this;
    const place = overloads[0].definition.body.span;
    const terms = this.termsOf(options, wait?.terms);
    const prepare = (): Call => {
      const call = chooseOverload(this.boundary, name, overloads, args);
      execution.filling(call.values, () => execution.allocate(TASK_BYTES, place));
      return call;
    };
    try {
      const { definition, values } = execution.enter(place, prepare, wait?.terms ?? terms);
      return new Job(this, execution.program.routineOf(definition), values, terms, wait, overloads[0].callbackId);
    } catch (error) {
      throw this.errorFor(error);
    }
  }

  /** `outer` are those of the call that this one is a part of. */
  termsOf({ limits, signal, context }: TaskOptions, outer?: Terms): Terms {
    const base = outer?.limits ?? this.execution.ownLimits;
    return {
      account: {},
      depth: 0,
      limits: limitsOf(limits, base),
      context: context !== undefined ? context : outer ? outer.context : this.options.context,
      signals: (outer?.signals ?? (this.options.signal ? [this.options.signal] : NO_SIGNALS)).concat(
        signal ?? NO_SIGNALS,
      ),
    };
  }

  /** What a task gives, from what its function or the top level did. */
  concluded(definition: FunctionDef, value: Value): unknown {
    this.exitStatus = definition.parent ? undefined : statusOf(value, definition.body.type);
    if (!definition.parent) this.complete();
    return definition.parent ? this.resultFor(definition, value) : undefined;
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    for (const job of this.jobs) job.cancel();
    this.boundary.releaseAll();
    // From within a host function: the script is stopped once that returns.
    if (this.execution.isRunning) this.world.ending ??= new Failure({ kind: 'hostMisuse', message: DISPOSED });
    this.afterEntry();
  }

  refuseIfDisposed(): void {
    if (this.isDisposed) throw misuse(DISPOSED);
  }

  afterEntry(): void {
    if (this.isDisposed && !this.execution.isRunning) this.execution.clear();
  }

  errorFor(thrown: unknown): unknown {
    try {
      return this.world.errorFor(thrown);
    } catch (error) {
      return error instanceof StackOverflow ? NO_STACK : error;
    }
  }

  /** An `exit` also ends a call that this one is a part of. */
  noteExit(exit: Exit, wait?: Wait): void {
    this.world.ending ??= exit;
    if (wait) wait.exit ??= exit;
    this.exitStatus = exit.status;
    this.hasExited = true;
  }

  private complete(): void {
    this.isComplete = true;
    this.execution.endLeeway();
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

  /** Notes an `exit`, and throws anything else as the host should see it. */
  private ended(thrown: unknown, wait?: Wait): undefined {
    if (!(thrown instanceof Exit)) throw this.world.errorFor(thrown);
    this.noteExit(thrown, wait);
    return undefined;
  }
}
