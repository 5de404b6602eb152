import { grouped } from '../base/index.js';
import { fail, Failure, type Frame, isStackOverflow, type Problem, type Span } from '../diagnostics/index.js';
import {
  ENVIRONMENT_BYTES,
  FRAME_BYTES,
  type Limits,
  Machine,
  measure,
  mostWritten,
  type Slice,
  SLOT_BYTES,
  type Spent,
  TASK_BYTES,
  type Value,
  withStack,
  type World,
} from '../runtime/index.js';
import { type FunctionDef, type HostFunction, isFloat } from '../typed/index.js';
import type { BoundProgram, Routine } from './bound-program.js';
import type { Heat } from './clones.js';
import { PAUSE, RESULT } from './constants.js';
import { Environment, type Evaluate, type Layout } from './environment.js';
import type { CallStack } from './pausing/call-stack.js';
import type { Stop } from './pausing/stops.js';

/** The environments of one function. They are reused, as nothing outlives its call. */
export class Pool {
  environments: Environment[] = [];
  used = 0;

  /** A first `push` would make room for seventeen, and most functions need one. */
  add(env: Environment): void {
    if (this.environments.length === 0) this.environments = [env];
    else this.environments.push(env);
  }
}

/** The limits of an outermost run or call, for the times when it is not running. */
export interface Allowance {
  /** Calls that share their limits share this. */
  readonly account: { spent?: Spent };
  /** The active calls of others that count against its depth. */
  readonly depth: number;
  /** In place of the execution's own. */
  readonly limits?: Readonly<Limits>;
}

/** So many calls within one another are set aside as frames, which keeps a task's recursion off JavaScript's stack. */
const MOST_ON_STACK = 200;
const LOADING_MS = 10_000;

/** One run of a program: its variables, its call stack and its budget. */
export class Execution extends Machine {
  readonly globals: Environment;
  readonly pools: Pool[] = [];
  /** The site of each active call, outermost first. */
  calls: number[] = [];

  /** For each of those that is the call of a value, the function. */
  valuesCalled: Routine[] = [];
  depth = 0;
  /** How many `try` blocks are running. */
  attempts = 0;
  /** That of the task that is running, unless the host has called back in: those calls cannot be set aside. */
  stack: CallStack | undefined = undefined;
  /** Where it was last set aside, or the call of a built-in at which it may be. */
  stop: Stop | undefined = undefined;
  /** It was set aside only to empty JavaScript's stack, and goes on at once. */
  isSpilling = false;
  private openStacks: Set<CallStack> | undefined = undefined;
  /** What the host holds, with its own bytes. */
  private pinned: Map<Value[], number> | undefined = undefined;
  /** That of the outermost entry, if it has one. */
  allowance: Allowance | undefined = undefined;
  readonly ownLimits: Readonly<Limits>;
  private mostDepth = 0;
  /** The depth at which a call must look closer: at the limit, or at whether to spill. */
  private warningDepth = 0;
  private entries = 0;
  private floatCount: number;

  constructor(
    readonly program: BoundProgram,
    world: World,
    limits: Readonly<Limits>,
  ) {
    super(world, limits);
    this.ownLimits = limits;
    this.globals = new Environment(this, program.globals, undefined);
    this.floatCount = program.globals.floats.length;

    while (this.pools.length < program.routineCount) this.pools.push(new Pool());
  }

  get isRunning(): boolean {
    return this.entries > 0;
  }

  /** Those of the tasks that have not ended. */
  get stacks(): Set<CallStack> {
    return (this.openStacks ??= new Set());
  }

  /** Lets go of all values. Nothing can run after that. */
  clear(): void {
    this.globals.values.fill(0);
    this.pinned = this.caught = this.given = undefined;
    for (const pool of this.pools) pool.environments = [];
  }

  pin(values: Value[], bytes: number): void {
    (this.pinned ??= new Map()).set(values, bytes);
  }

  unpin(values: Value[]): void {
    this.pinned?.delete(values);
  }

  /** Catches up with the entries that a REPL has added to the program. */
  extend(): void {
    this.globals.extend(this.program.globals, this.floatCount);
    this.floatCount = this.program.globals.floats.length;
    while (this.pools.length < this.program.routineCount) this.pools.push(new Pool());
  }

  /**
   * Runs script code for the host. The outermost entry goes on with its `allowance`, or gets a fresh budget. A failure
   * leaves with its Reid call stack, and leaves this ready for the next entry. `place` stands in where no better one is known.
   */
  enter<Result>(place: Span, action: () => Result, allowance?: Allowance, slice?: Slice): Result {
    const { depth, unrooted, attempts, stack, calls, valuesCalled } = this;
    const heldCount = this.held.length;
    const used = this.entries === 0 ? undefined : this.pools.map((pool) => pool.used);
    if (this.entries === 0) this.takeUp(allowance, slice);
    this.entries++;
    this.stack = undefined;
    try {
      return action();
    } catch (error) {
      for (let id = 0; id < this.pools.length; id++)
        this.pools[id].environments.length = this.pools[id].used = used ? used[id] : 0;
      throw this.explain(error, this.calls.slice(0, this.depth), place);
    } finally {
      if (--this.entries === 0 && allowance) allowance.account.spent = this.spent;
      this.depth = depth;
      this.attempts = attempts;
      this.stack = stack;
      this.calls = calls;
      this.valuesCalled = valuesCalled;
      this.unrooted = unrooted;
      if (this.held.length > heldCount) this.held.length = heldCount;
    }
  }

  /**
   * Loads or saves values. The work is in proportion to the data and is not the script's, so it gets room beyond the
   * limits of steps and time, and leaves their counts as they were.
   */
  aside<Result>(place: Span, action: () => Result): Result {
    const { limits, spent, allowance, ownLimits } = this;
    const roomy = {
      ...ownLimits,
      steps: ownLimits.steps + 2 * mostWritten(ownLimits.memoryBytes),
      timeMs: ownLimits.timeMs + LOADING_MS,
    };
    try {
      return this.enter(place, action, { account: {}, depth: 0, limits: roomy });
    } finally {
      this.limits = limits;
      this.allowance = allowance;
      this.renew(spent, undefined);
    }
  }

  /** Gives a new execution the values that `read` takes from saved variables or a snapshot. */
  open(place: Span, read: () => void, runsTopLevel = false): void {
    this.aside(place, () => this.opening(place, read, runsTopLevel));
  }

  /** Refuses to be written if it counts as too much, as when many strings share their text. */
  checkWritable(place: Span): void {
    const most = mostWritten(this.ownLimits.memoryBytes);
    if (most < Infinity && this.aside(place, () => this.measure(most, place)) > most)
      refuseToWrite('the instance', this.ownLimits);
  }

  private takeUp(allowance: Allowance | undefined, slice: Slice | undefined): void {
    this.limits = allowance?.limits ?? this.ownLimits;
    this.renew(allowance?.account.spent, slice);
    this.allowance = allowance;
    this.warningDepth = this.mostDepth = Math.min(this.limits.callDepth - (allowance?.depth ?? 0), 2 ** 30 - 1) | 0;
  }

  /** Takes on a task's calls, to run its innermost frame. */
  runOn(stack: CallStack): void {
    this.stack = stack;
    this.calls = stack.calls;
    this.valuesCalled = stack.valuesCalled;
    this.depth = stack.depth;
    this.warningDepth = Math.min(this.mostDepth, this.depth + MOST_ON_STACK);
  }

  /** Charges for a pass of a loop. */
  pass(steps: number, span: Span, stop: Stop | null): void {
    if ((this.fuel -= steps) < 0) this.passSlowly(span, stop);
  }

  private passSlowly(span: Span, stop: Stop | null): void {
    this.refuel(span);
    if (this.isDue && stop !== null && this.stack) this.pause(stop, []);
  }

  /** Gives the result of a built-in or of a host function, now or after a pause. */
  afterCall(stop: Stop, result: Value): Value {
    return this.isDue && this.stack ? this.pause(stop, [result]) : result;
  }

  waitFor(host: HostFunction, args: Value[], stop: Stop): never {
    const { stack, world } = this;
    const { span } = stop.origin;
    if (!stack || !world.askHost) refuseToWait(`\`${host.name}\``, span);
    this.spend(1, span);
    this.calls[this.depth++] = stop.site;
    return this.ask(host, args, stop, false);
  }

  /** Calls the host function, whose site is on the stack already, and stops to wait for it. */
  ask(host: HostFunction, args: Value[], stop: Stop, isRepeat: boolean): never {
    const stack = this.stack as CallStack;
    stack.values = args;
    this.world.askHost?.(host, args, stop.origin.span, isRepeat);
    this.depth--;
    return this.pause(stop, args);
  }

  /** Only while a task is running. `values` are as in `CallStack`. */
  pause(stop: Stop, values: Value[], isSpilling = false): never {
    (this.stack as CallStack).values = values;
    this.stop = stop;
    this.isSpilling = isSpilling;
    throw PAUSE;
  }

  /** Takes the environment of the innermost call of a function out of its pool. */
  detach(routine: Routine): Environment {
    const pool = this.pools[routine.id];
    const env = pool.environments[--pool.used];
    const last = pool.environments.pop() as Environment;
    if (last !== env) pool.environments[pool.used] = last;
    return env;
  }

  giveBack(routine: Routine, env: Environment): void {
    for (const slot of routine.layout.heapSlots) env.values[slot] = 0;
    env.parent = this.globals;
    this.pools[routine.id].add(env);
  }

  /** Calls a top-level function, and empties `args`, as the function may let go of them. Use it within `enter`. */
  call(definition: FunctionDef, args: Value[], site?: number, span = definition.body.span): Value {
    const routine = this.program.routineOf(definition);
    const pool = this.pools[routine.id];
    // It is not charged, so that a function that makes nothing can run however full the memory is.
    if (this.depth === 0 && !this.stack && pool.environments.length === 0)
      pool.add(new Environment(this, routine.layout, this.globals));
    // Taking an environment can measure the memory, which must find the arguments.
    const isCold = pool.used === pool.environments.length;
    if (isCold) this.held.push(args);
    const callee = this.take(routine, span);
    if (isCold) this.held.pop();
    for (let index = 0; index < args.length; index++) {
      passArgument(routine, callee, index, args[index]);
      args[index] = 0;
    }
    const result = this.invoke(routine, callee, site ?? routine.entrySite, span);
    return isFloat(definition.result) ? callee.floats[RESULT] : result;
  }

  /** An environment for a call whose arguments are yet to be stored in it. */
  take(routine: Routine, span: Span): Environment {
    const pool = this.pools[routine.id];
    if (pool.used === pool.environments.length) this.addEnvironment(pool, routine.layout, span);
    const taken = pool.environments[pool.used++];
    taken.attempts = this.attempts;
    return taken;
  }

  /** Ends the calls that began within a `try`, which had so many others round it. */
  unwind(attempts: number): void {
    for (const pool of this.pools) {
      const { environments, used } = pool;
      while (pool.used > 0 && environments[pool.used - 1].attempts > attempts) pool.used--;
      if (pool.used < used) environments.length = pool.used;
    }
  }

  /** Runs a function in the environment that `take` gave. A float result is left in that environment. */
  invoke(routine: Routine, callee: Environment, site: number, span: Span): Value {
    this.begin(routine, site, span);
    const result = routine.body(callee);
    this.end(routine, callee);
    return result;
  }

  /** Takes a call off the stack, and gives its environment back. */
  end(routine: Routine, callee: Environment): void {
    this.depth--;
    this.pools[routine.id].used--;
    const { heapSlots } = routine.layout;
    for (let index = 0; index < heapSlots.length; index++) callee.values[heapSlots[index]] = 0;
  }

  /** Counts a call against the limits, and puts it on the stack. */
  begin(routine: Routine, site: number, span: Span): void {
    if ((this.fuel -= routine.cost) < 0 || this.depth >= this.warningDepth)
      return this.beginSlowly(routine, site, span);
    if (routine.heat !== null) this.warm(routine, routine.heat);
    this.calls[this.depth++] = site;
  }

  /** The same for a call that is inlined, and so never makes its function hot. */
  beginInlined(routine: Routine, site: number, span: Span): void {
    if ((this.fuel -= routine.cost) < 0 || this.depth >= this.warningDepth) this.beginSlowly(routine, site, span);
    else this.calls[this.depth++] = site;
  }

  private beginSlowly(routine: Routine, site: number, span: Span): void {
    this.fuel += routine.cost;
    if (this.depth >= this.mostDepth) this.refuseDepth(span);
    this.spend(routine.cost, span);
    this.calls[this.depth++] = site;
    if ((this.isDue || this.depth > this.warningDepth) && routine.entry && this.stack)
      this.pause(routine.entry, [], !this.isDue);
  }

  private warm(routine: Routine, heat: Heat<Evaluate>): void {
    if (--heat.left >= 0) return;
    // First, as cloning a function that calls itself leads back to it.
    routine.heat = null;
    if (heat.isCloned(this)) routine.body = heat.node;
    else routine.heat = heat;
  }

  private refuseDepth(span: Span): never {
    const message = `calls are nested more than ${grouped(Math.floor(this.limits.callDepth))} deep`;
    fail({ kind: 'callDepth', message, span, help: 'a function that calls itself needs a case in which it does not' });
  }

  protected measure(enough: number, span: Span): number {
    const roots = [this.globals.values, this.held, Array.from(this.given?.values() ?? [], ({ value }) => value)];
    let bytes = 0;
    for (const [values, own] of this.pinned ?? []) {
      roots.push(values);
      bytes += own;
    }
    for (const { values, frames } of this.openStacks ?? []) {
      roots.push(values);
      bytes += TASK_BYTES;
      for (const { env } of frames) {
        if (env === this.globals) continue;
        roots.push(env.values);
        bytes += FRAME_BYTES + environmentBytes(env);
      }
    }
    for (const pool of this.pools) {
      pool.environments.length = pool.used;
      for (const env of pool.environments) {
        roots.push(env.values);
        bytes += environmentBytes(env);
      }
    }
    return bytes + measure(roots, this.program.nextMark(), enough - bytes, this, span);
  }

  private addEnvironment(pool: Pool, layout: Layout, span: Span): void {
    // No time is charged: whether a pool is warm must not change a step count.
    this.allocate(environmentBytes(layout), span);
    pool.add(new Environment(this, layout, this.globals));
  }

  private explain(error: unknown, calls: readonly number[], place: Span): unknown {
    const sites = calls.map((site, depth) => {
      const { callee = this.valuesCalled[depth].definition.name, span } = this.program.sites[site];
      return { callee, span };
    });
    const ranOut = isStackOverflow(error);
    // One that has a stack has come back through the host.
    if (!ranOut && (!(error instanceof Failure) || error.problem.stack)) return error;
    const problem: Problem = ranOut
      ? {
          kind: 'callDepth',
          message: `calls are nested too deeply: the stack ran out at ${grouped(sites.length)}`,
          span: sites.at(-1)?.span ?? place,
        }
      : (error as Failure).problem;
    const stack: Frame[] = [];
    let { span } = problem;
    for (const site of sites.reverse()) {
      if (span) stack.push({ name: site.callee, span });
      span = site.span;
    }
    if (span) stack.push({ name: 'the top level', span });
    return withStack(ranOut ? new Failure(problem) : (error as Failure), stack);
  }
}

export function refuseToWrite(subject: string, { memoryBytes }: Readonly<Limits>): never {
  return fail({
    kind: 'memoryLimit',
    message: `written out, ${subject} would take more than the limit of ${grouped(memoryBytes)} bytes of memory`,
    notes: ['strings that share their text, as the states of one that grows by `+=` do, are each written in full'],
  });
}

export function refuseToWait(subject: string, span: Span): never {
  const message = `the script must wait for the host's ${subject}, which it cannot do within \`run\` or \`call\``;
  return fail({
    kind: 'mustWait',
    message,
    span,
    help: 'use `runAsync` or `callAsync`; a function of the script has a `callAsync` too',
  });
}

export function passArgument(
  { takesFloat, paramSlots }: Routine,
  callee: Environment,
  index: number,
  value: Value,
): void {
  if (takesFloat[index] === true) callee.floats[paramSlots[index]] = value as number;
  else callee.values[paramSlots[index]] = value;
}

export function environmentBytes({ values, floats }: Environment | Layout): number {
  return ENVIRONMENT_BYTES + SLOT_BYTES * (values.length + floats.length);
}
