// An instance to bytes. It changes nothing that a script or its host could notice.
import { wellFormed } from '../../../base/index.js';
import { ByteWriter, withHeader } from '../../../bytecode/index.js';
import { CODES, Failure } from '../../../diagnostics/index.js';
import { type Frame, isSet, type Outline } from '../../../evaluate/index.js';
import { type Entry, errorValue, isCatchable, type Table, textOf, type Value } from '../../../runtime/index.js';
import { I32, isIn, keyOf, type Node, optionalOf, type Type } from '../../../typed/index.js';
import { hostThrew } from '../../errors/error.js';
import type { Arrival } from '../../tasks/arrival.js';
import type { Runner } from '../../tasks/runner.js';
import type { Job } from '../../tasks/task.js';
import { HandleNames } from '../handles.js';
import { ARRIVALS, holdsAt, ROLES, SNAPSHOT_MAGIC, SNAPSHOT_VERSION, TASK_LIMITS, typesOfArrival } from './format.js';
import { BorrowWriter } from './write-borrows.js';
import { ValueWriter } from './write-values.js';

export function snapshotOf(runner: Runner, outline: Outline): Uint8Array {
  const { execution } = runner;
  /** Those that have come count as the instance's for as long as they are written. */
  const answers: Value[] = [];
  execution.pin(answers, 0);
  try {
    return new SnapshotWriter(runner, outline, answers).write();
  } finally {
    execution.unpin(answers);
  }
}

/** With no `values`, those are the stack's. */
type Arrived = Arrival & { readonly values?: Value[] };

const AGAIN: Arrived = { kind: 'again', number: 0 };

class SnapshotWriter {
  private readonly out = new ByteWriter();
  private readonly values: ValueWriter;
  private readonly jobs: Job[];

  constructor(
    private readonly runner: Runner,
    private readonly outline: Outline,
    private readonly answers: Value[],
  ) {
    // The host function will be called again, and will make those calls again.
    this.jobs = runner.jobs.filter(
      ({ lender, callbackId }) => !lender?.isPending || runner.boundary.callbacks.get(callbackId)?.isKept,
    );
    const frames = this.jobs.flatMap(({ stack }) => stack.frames);
    const borrows = new BorrowWriter(this.out, outline, runner.execution, frames, (value, type) =>
      this.values.write(value, type),
    );
    this.values = new ValueWriter(this.out, outline, new HandleNames(runner.boundary), (borrow) =>
      borrows.write(borrow),
    );
  }

  write(): Uint8Array {
    const { out, runner, jobs } = this;
    const { execution, code, world, exitStatus } = runner;
    const arrivals = jobs.map((job) => this.arrivalOf(job));
    execution.checkWritable(code.typed.top.body.span);
    out.sized(this.outline.bytecode).byte(Number(code.isPausable));
    out.uint(world.args.length);
    for (const arg of world.args) out.units(arg);
    out.byte(Number(runner.isComplete)).byte(Number(runner.hasExited));
    this.values.write(exitStatus ?? null, optionalOf<never>(I32));
    for (const word of execution.random.state) out.wideInt(word);

    out.uint(jobs.length);
    for (const job of jobs) this.calls(job);
    if (jobs.every(({ stack }) => stack.root !== code.runnable.top)) this.globals();
    this.saved();
    this.callbacks();
    jobs.forEach((job, index) => {
      for (const frame of job.stack.frames) this.frame(frame);
      this.arrival(job, arrivals[index]);
    });
    this.values.finish();
    return withHeader(SNAPSHOT_MAGIC, SNAPSHOT_VERSION, out.written);
  }

  /** All of a task but its values. */
  private calls({ stack, terms }: Job): void {
    const { out, outline } = this;
    const { ownLimits } = this.runner.execution;
    const limits = terms.limits ?? ownLimits;
    for (const name of TASK_LIMITS) {
      const isOwn = limits[name] !== ownLimits[name];
      out.byte(Number(isOwn));
      if (isOwn) out.float(limits[name]);
    }
    const { steps = 0, timeLeft = Infinity, outputLeft = Infinity } = terms.account.spent ?? {};
    out.float(steps);
    out.float(timeLeft === Infinity ? 0 : Math.max(0, limits.timeMs - timeLeft));
    out.float(outputLeft === Infinity ? 0 : Math.max(0, limits.outputBytes - outputLeft));
    out.uint(outline.indexOf(stack.root)).uint(stack.frames.length);
    stack.frames.forEach(({ routine, stop }, depth) => {
      if (depth > 0) out.uint(outline.indexOf(routine));
      out.uint(outline.surveyOf(routine).numbers.get(stop.origin) as number);
    });
  }

  private globals(): void {
    const { globals, program } = this.runner.execution;
    for (const variable of this.outline.lasting) {
      const value = globals.get(program.globals, variable);
      const isThere = isSet(value, variable.type);
      this.out.byte(Number(isThere));
      if (isThere) this.values.write(value, variable.type);
    }
  }

  private saved(): void {
    const { savedCount, given } = this.runner.execution;
    this.out.uint(savedCount).uint(given?.size ?? 0);
    for (const [number, { value, type }] of given ?? []) {
      this.out.uint(number);
      this.values.write(value, type);
    }
  }

  private callbacks(): void {
    const { callbacks, lastId } = this.runner.boundary;
    const kept = [...callbacks.values()].filter(({ isKept }) => isKept);
    this.out.wideInt(lastId).uint(kept.length);
    for (const { id, type, link } of kept) {
      this.out.wideInt(id).uint(this.outline.indexOfType(type));
      this.values.write(link?.root[0], type);
    }
  }

  private frame({ routine, env, stop }: Frame): void {
    const { out, values } = this;
    const { numbers } = this.outline.surveyOf(routine);
    for (const variable of this.outline.variablesAt(routine, stop))
      values.write(env.get(routine.layout, variable), variable.type);
    const holds = holdsAt(stop);
    out.uint(holds.length);
    for (const hold of holds) {
      out.uint(numbers.get(hold.origin) as number).byte(ROLES.indexOf(hold.role));
      if (hold.walk) this.walk(hold.origin, env.values[hold.walk.held], env.values[hold.walk.cursor]);
      else values.write(env.get(routine.layout, hold.variable), hold.variable.type);
    }
  }

  private walk(loop: Node, held: Value, cursor: Value): void {
    const { type } = loop.operands[0] as Node;
    if (type.kind !== 'map' && type.kind !== 'set') {
      this.values.write(held, type);
      return void this.out.uint(cursor as number);
    }
    const [table, entry] = held as [Table, Entry];
    const living = entry.nearestLiving();
    this.values.write(table, type);
    this.out.byte(Number(living !== null));
    if (living) this.values.write(living.key, keyOf(type));
  }

  private arrival({ stack }: Job, { kind, number, values = stack.values }: Arrived): void {
    const origin = stack.frames.at(-1)?.stop.origin;
    if (!origin) return this.all(stack.values, stack.root.definition.params);
    if (!isIn(origin, 'call')) return;
    this.out.byte(ARRIVALS.indexOf(kind)).wideInt(number);
    this.all(values, typesOfArrival(kind, origin));
  }

  private all(values: readonly Value[], types: readonly Type[]): void {
    types.forEach((type, index) => this.values.write(values[index], type));
  }

  /** An answer that has come is still the host's value. The task makes it the script's when it is resumed, and so does this. */
  private arrivalOf({ wait, terms, arrival, stack }: Job): Arrived {
    const { execution, world } = this.runner;
    if (!wait) return arrival ?? { kind: 'result', number: 0 };
    const { outcome, exit } = wait;
    if (exit) return { kind: 'exit', number: exit.status };
    const isAborted = outcome && 'error' in outcome && terms.signals.some((signal) => signal.aborted);
    const call = stack.frames.at(-1)?.stop.origin;
    if (!outcome || isAborted || call?.kind !== 'host') return AGAIN;
    world.ending = undefined;
    const answer = (): Arrived => {
      try {
        const values = [world.answerOf(call.host, outcome, call.span)];
        return { kind: 'result', number: execution.steps, values };
      } catch (error) {
        if (!isCatchable(error)) throw error;
        return { kind: 'thrown', number: execution.steps, values: errorValue(execution, error, call.span) };
      }
    };
    const arrived = execution.aside(call.span, (): Arrived => {
      try {
        return answer();
      } catch (error) {
        const number = execution.steps;
        const { message, kind } = error instanceof Failure ? error.problem : hostThrew(call.host.name, error).problem;
        // It may fit once the task has its turn, and the other answers are gone.
        if (kind === 'memoryLimit') return AGAIN;
        return { kind: 'fault', number, values: [textOf(wellFormed(message)), textOf(CODES[kind])] };
      }
    });
    this.answers.push(...(arrived.values ?? []));
    return arrived;
  }
}
