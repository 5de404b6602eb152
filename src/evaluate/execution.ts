import { grouped } from '../base/index.js';
import { fail, Failure, type Frame, isStackOverflow, type Problem, type Span } from '../diagnostics/index.js';
import {
  ENVIRONMENT_BYTES,
  type Limits,
  Machine,
  measure,
  SLOT_BYTES,
  type Spent,
  type Value,
  withStack,
  type World,
} from '../runtime/index.js';
import { type FunctionDef, isFloat } from '../typed/index.js';
import type { BoundProgram, Routine } from './bound-program.js';
import { RESULT } from './constants.js';
import type { Heat } from './clones.js';
import { Environment, type Evaluate, type Layout } from './environment.js';

/** The environments of one function. They are reused, as nothing outlives its call. */
export class Pool {
  environments: Environment[] = [];
  used = 0;
}

/** The limits of an outermost run or call, for the times when it is not running. */
export interface Allowance {
  /** Calls that share their limits share this. */
  readonly account: { spent?: Spent };
  /** The active calls of others that count against its depth. */
  readonly depth: number;
}

/** One run of a program: its variables, its call stack and its budget. */
export class Execution extends Machine {
  readonly globals: Environment;
  readonly pools: Pool[] = [];
  /** The site of each active call, outermost first. */
  calls: number[] = [];

  /** For each of those that is the call of a value, the function's name. */
  valuesCalled: string[] = [];
  depth = 0;
  /** How many `try` blocks are running. */
  attempts = 0;
  /** Whether what is running can be set aside to wait. */
  mayWait = false;
  /** What is alive outside the pools and the top level, with its own bytes: calls that wait, and what the host holds. */
  private pinned: Map<Value[], number> | undefined = undefined;
  /** That of the outermost entry, if it has one. */
  allowance: Allowance | undefined = undefined;
  private mostDepth = 0;
  private entries = 0;
  private floatCount: number;

  constructor(
    readonly program: BoundProgram,
    world: World,
    limits: Readonly<Limits>,
  ) {
    super(world, limits);
    this.globals = new Environment(this, program.globals, undefined);
    this.floatCount = program.globals.floats.length;

    while (this.pools.length < program.routineCount) this.pools.push(new Pool());
  }

  get isRunning(): boolean {
    return this.entries > 0;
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
  enter<Result>(place: Span, action: () => Result, allowance?: Allowance): Result {
    const { depth, unrooted, attempts, mayWait } = this;
    const heldCount = this.held.length;
    const used = this.entries === 0 ? undefined : this.pools.map((pool) => pool.used);
    if (this.entries === 0) this.takeUp(allowance);
    this.entries++;
    this.mayWait = false;
    try {
      return action();
    } catch (error) {
      const reached = this.depth;
      this.depth = depth;
      for (let id = 0; id < this.pools.length; id++)
        this.pools[id].environments.length = this.pools[id].used = used ? used[id] : 0;
      throw this.explain(error, this.calls.slice(0, reached), place);
    } finally {
      if (--this.entries === 0 && allowance) allowance.account.spent = this.spent;
      this.attempts = attempts;
      this.mayWait = mayWait;
      this.unrooted = unrooted;
      if (this.held.length > heldCount) this.held.length = heldCount;
    }
  }

  private takeUp(allowance: Allowance | undefined): void {
    this.renew();
    if (allowance?.account.spent) this.goOnFrom(allowance.account.spent);
    this.allowance = allowance;
    this.mostDepth = Math.min(this.limits.callDepth - (allowance?.depth ?? 0), 2 ** 30 - 1) | 0;
  }

  /** Calls a top-level function, and empties `args`, as the function may let go of them. Use it within `enter`. */
  call(definition: FunctionDef, args: Value[], site?: number, span = definition.body.span): Value {
    const routine = this.program.routineOf(definition);
    // Taking an environment can measure the memory, which must find the arguments.
    const isCold = this.pools[routine.id].used === this.pools[routine.id].environments.length;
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
    if (this.depth >= this.mostDepth) this.refuseDepth(span);
    if ((this.fuel -= routine.cost) < 0) this.refuel(span);
    if (routine.heat !== null) this.warm(routine, routine.heat);
    this.calls[this.depth++] = site;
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
    const roots = [this.globals.values, this.held];
    let bytes = 0;
    for (const [values, own] of this.pinned ?? []) {
      roots.push(values);
      bytes += own;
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
    pool.environments.push(new Environment(this, layout, this.globals));
  }

  private explain(error: unknown, calls: readonly number[], place: Span): unknown {
    const sites = calls.map((site, depth) => {
      const { callee = this.valuesCalled[depth], span } = this.program.sites[site];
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
