// A run or a call that the host drives.
import { now } from '../../base/index.js';
import { Failure } from '../../diagnostics/index.js';
import { CallStack, PAUSE, type Routine } from '../../evaluate/index.js';
import { Exit, type Slice, type Value } from '../../runtime/index.js';
import { checkOptions, SLICE_RULES } from '../defining/options.js';
import { aborted } from '../errors/abort.js';
import { misuse, publicError } from '../errors/error.js';
import { type Arrival, arrive } from './arrival.js';
import type { Instance } from './instance.js';
import type { Runner } from './runner.js';
import type { Terms } from './terms.js';
import { inLaterTurn, TURN_MS } from './turns.js';
import type { Wait } from './wait.js';

export type TaskState = 'ready' | 'waiting' | 'done' | 'failed' | 'cancelled';

export interface Task<Result = unknown, Api = unknown> {
  /** Runs until it ends, must wait, or has used the slice. A failure is thrown. */
  resume(slice?: Slice): TaskState;
  /** Runs it to its end, a few milliseconds at a time. */
  finish(): Promise<Result>;
  /** Ends it where it is. No `catch` runs. */
  cancel(): void;
  readonly state: TaskState;
  /** That of the function. */
  readonly name: string;
  /** Once it is done. */
  readonly result: Result | undefined;
  /** Once it has failed. */
  readonly error: unknown;
  /** All that it has taken so far. */
  readonly steps: number;
  readonly instance: Instance<Api>;
}

/** What the host gets of a job. */
class ScriptTask implements Task {
  readonly #job: Job;

  constructor(job: Job) {
    this.#job = job;
  }

  get state(): TaskState {
    return this.#job.state;
  }

  get name(): string {
    return this.#job.stack.root.definition.name;
  }

  get result(): unknown {
    return this.#job.result;
  }

  get error(): unknown {
    return this.#job.state === 'failed' ? this.#job.error : undefined;
  }

  get steps(): number {
    return this.#job.steps;
  }

  get instance(): Instance {
    return this.#job.runner.instance;
  }

  resume(slice?: Slice): TaskState {
    return this.#job.resume(slice);
  }

  finish(): Promise<unknown> {
    return this.#job.finish();
  }

  cancel(): void {
    this.#job.cancel();
  }
}

/** The inside of a task. */
export class Job {
  readonly task: Task = new ScriptTask(this);
  readonly stack: CallStack;
  state: TaskState = 'ready';
  result: unknown = undefined;
  error: unknown = undefined;
  /** The one that it is in, whether or not the answer has come. */
  wait: Wait | undefined = undefined;
  /** In place of that, if it has been restored from a snapshot and has not run since. */
  arrival: Arrival | undefined = undefined;
  private promise: Promise<unknown> | undefined = undefined;
  private resolvers: { resolve(result: unknown): void; reject(error: unknown): void } | undefined = undefined;
  /** When the turn ends in which `finish` is running it. */
  private turnEnd = 0;

  /** `lender` is the wait that lent the callback that this calls. */
  constructor(
    readonly runner: Runner,
    routine: Routine,
    args: Value[],
    public terms: Terms,
    readonly lender?: Wait,
    readonly callbackId = 0,
  ) {
    this.stack = new CallStack(runner.execution, routine, args, this);
    if (lender) (lender.borrowers ??= new Set()).add(this);
  }

  get steps(): number {
    return this.runner.running === this ? this.runner.execution.steps : (this.terms.account.spent?.steps ?? 0);
  }

  private get hasEnded(): boolean {
    return this.state !== 'ready' && this.state !== 'waiting';
  }

  resume(slice: Slice | undefined): TaskState {
    const { runner } = this;
    runner.refuseIfDisposed();
    if (slice !== undefined) checkOptions(slice, SLICE_RULES, 'part of a slice');
    if ((slice?.steps ?? slice?.timeMs) !== undefined && !runner.code.isPausable)
      throw misuse('this program cannot be run in slices', 'pass `pausable: true` to `compile` or `load`');
    if (runner.running === this) throw misuse('a task cannot be resumed from inside itself');
    if (this.hasEnded) throw misuse(`this task cannot be resumed, as its state is \`${this.state}\``);
    if (runner.execution.isRunning)
      throw misuse(
        'a task cannot be resumed while other code of its instance is running',
        'resume it once your function has returned, or call `finish`',
      );
    if (this.state === 'ready') this.turn(slice);
    if (this.state === 'failed') throw this.error;
    return this.state;
  }

  finish(): Promise<unknown> {
    if (this.promise) return this.promise;
    this.promise = new Promise((resolve, reject) => {
      this.runner.refuseIfDisposed();
      this.resolvers = { resolve, reject };
    });
    if (this.runner.code.isPausable) this.turnEnd = now() + TURN_MS;
    if (this.hasEnded) this.settle();
    else this.drive();
    return this.promise;
  }

  cancel(): void {
    const { runner, wait } = this;
    if (this.hasEnded) return;
    const failure = new Failure({ kind: 'interrupted', message: 'the host cancelled this task' });
    // From within a host function: the script is stopped once that returns.
    if (runner.running === this) runner.world.ending = failure;
    this.end('cancelled', failure);
    for (const job of wait?.borrowers ?? []) job.cancel();
  }

  /** For the world, once the host function has been called. */
  waitFor(wait: Wait): void {
    this.wait = wait;
    // Not at once, as a signal can be aborted from anywhere.
    wait.onSettled = () => {
      if (this.state !== 'waiting') return;
      this.state = 'ready';
      if (this.resolvers) void Promise.resolve().then(() => this.drive());
    };
  }

  /** With `isDue` it makes some progress, however short its turn. */
  private drive(isDue = false): void {
    const { execution, code } = this.runner;
    // Calls take turns, so one that a host function makes begins after its caller has stopped.
    if (execution.isRunning) return void Promise.resolve().then(() => this.drive());
    for (let mustRun = isDue; this.state === 'ready'; mustRun = false) {
      const timeMs = code.isPausable ? this.turnEnd - now() : Infinity;
      if (timeMs <= 0 && !mustRun) return inLaterTurn((turnMs) => ((this.turnEnd = now() + turnMs), this.drive(true)));
      this.turn({ timeMs });
    }
  }

  private turn(slice: Slice | undefined): void {
    const { runner, stack } = this;
    if (!stack.hasBegun && this.lender?.terms)
      this.terms = { ...this.terms, account: this.lender.terms.account, depth: this.lender.terms.depth };
    runner.running = this;
    runner.world.ending = undefined;
    try {
      const result = runner.execution.enter(stack.root.definition.body.span, () => this.advance(), this.terms, slice);
      if (result !== PAUSE) this.end('done', result);
      else if (this.wait && !this.wait.outcome && !this.hasEnded) this.state = 'waiting';
    } catch (thrown) {
      if (this.hasEnded) return;
      if (thrown instanceof Exit) runner.noteExit(thrown, this.lender);
      if (thrown instanceof Exit) this.end('done', undefined);
      else this.end('failed', runner.errorFor(thrown));
    } finally {
      runner.running = undefined;
      if (this.hasEnded) stack.close();
      runner.afterEntry();
    }
  }

  private advance(): unknown {
    const { runner, stack, wait, arrival } = this;
    const signal = this.terms.signals.find((each) => each.aborted);
    if (signal && !wait) {
      if (stack.hasBegun) runner.execution.runOn(stack);
      throw aborted(signal, stack.frames.at(-1)?.stop.origin.span);
    }
    this.arrival = undefined;
    const value = stack.advance(
      arrival ? () => arrive(runner.execution, stack, arrival) : wait && (() => ((this.wait = undefined), wait.take())),
    );
    return value === PAUSE ? value : runner.concluded(stack.root.definition, value);
  }

  private end(state: 'done' | 'failed' | 'cancelled', outcome: unknown): void {
    if (this.hasEnded) return;
    this.state = state;
    if (state === 'done') this.result = outcome;
    else this.error = outcome;
    this.lender?.borrowers?.delete(this);
    this.wait?.close();
    this.wait = undefined;
    if (this.runner.running !== this) this.stack.close();

    this.settle();
  }

  private settle(): void {
    if (this.state === 'done') this.resolvers?.resolve(this.result);
    else this.resolvers?.reject(publicError(this.error));
  }
}
