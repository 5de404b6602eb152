// Bytes that anyone may have made, to the state of a new instance. Whatever is accepted is a state in which each
// variable that the code can still read has a value of its type, which is all that verified code relies on.
import { isHighSurrogate } from '../../../base/index.js';
import type { ByteReader } from '../../../bytecode/index.js';
import type { Span } from '../../../diagnostics/index.js';
import { globalsUsedBy } from '../../../effects/index.js';
import {
  environmentBytes,
  type Frame,
  type Outline,
  type Point,
  type Routine,
  variablesIn,
  type Walk,
} from '../../../evaluate/index.js';
import {
  CALLBACK_BYTES,
  type Closure,
  FRAME_BYTES,
  type Table,
  TASK_BYTES,
  type Text,
  type Value,
} from '../../../runtime/index.js';
import { I32, isIn, isOf, keyOf, type Node, optionalOf, type Type, type Variable } from '../../../typed/index.js';
import type { Runner } from '../../tasks/runner.js';
import { Job } from '../../tasks/task.js';
import { Callback } from '../../values/callback.js';
import { HandleNames } from '../handles.js';
import { ARRIVALS, damaged, holdsAt, ROLES, TASK_LIMITS, typesOfArrival } from './format.js';
import { BorrowReader, type Moment, type Owner, removedEntry } from './read-borrows.js';
import { ValueReader } from './read-values.js';
import { separateTasks } from './version-1.js';

/** Thrown for a call at which only a pausable program stops, as when a host function is no longer `async`. */
export const NEEDS_PAUSABLE = Symbol('needs pausable');

/** Gives a new instance its state. `input` is just past the arguments of the script. */
export function readSnapshot(input: ByteReader, version: number, runner: Runner, outline: Outline): void {
  const { span } = outline.functions[0].body;
  runner.execution.open(span, () => new SnapshotReader(input, version, runner, outline, span).read());
}

class SnapshotReader {
  private readonly values: ValueReader;
  private readonly borrows: BorrowReader;
  private readonly owners: Owner[];
  /** The top level's variables that have their values for good. */
  private readonly settled = new Set<Variable>();
  private readonly points = new Map<Frame, Point & Moment>();
  /** In version 1, the task that ran last. */
  private latest: Job | undefined = undefined;

  constructor(
    private readonly input: ByteReader,
    private readonly version: number,
    private readonly runner: Runner,
    private readonly outline: Outline,
    private readonly span: Span,
  ) {
    const { execution, boundary, code } = runner;
    this.owners = [{ routine: code.runnable.top, env: execution.globals, stack: undefined, depth: 0 }];
    this.values = new ValueReader(input, version, outline, execution, new HandleNames(boundary), span, (type) =>
      this.borrows.readCaptured(type),
    );
    this.borrows = new BorrowReader(input, outline, execution, this.values, span, this.owners, this.settled);
  }

  read(): void {
    const { input, runner, values, settled } = this;
    const { execution } = runner;
    runner.isComplete = values.flag();
    runner.hasExited = values.flag();
    runner.exitStatus = (values.read(optionalOf<never>(I32)) as number | null) ?? undefined;
    const { state } = execution.random;
    state.set(state.map(() => Number(input.wideInt())));
    if (state.every((word) => word === 0)) damaged('its random numbers would all be 0');

    const jobs = input.list(() => this.job());
    if (!this.owners[0].stack) this.globals();
    this.saved();
    this.callbacks();
    for (const job of jobs) {
      for (const frame of job.stack.frames) this.frame(frame);
      this.arrival(job);
    }
    values.finish();
    input.expectEnd();

    if (settled.size < this.outline.lasting.length || this.owners[0].stack)
      for (const variable of globalsUsedBy(values.functions))
        if (!settled.has(variable)) damaged('a function could use a variable that has no value');
    for (const { routine, env } of this.owners) env.import(routine.layout, execution.globals);
    if (this.version === 1) separateTasks(execution, jobs, this.latest, this.outline, this.span);
  }

  private job(): Job {
    const { input, values, runner, outline } = this;
    const { execution, code } = runner;
    const limits = { ...execution.ownLimits };
    for (const name of TASK_LIMITS) if (values.flag()) limits[name] = Math.min(limits[name], this.amount());
    const steps = Math.floor(this.amount(Number.MAX_SAFE_INTEGER));
    const spent = {
      steps,
      timeLeft: limits.timeMs - this.amount(Number.MAX_VALUE),
      outputLeft: limits.outputBytes - this.amount(Number.MAX_VALUE),
    };
    const isLatest = this.version === 1 && values.flag();
    const root = this.routine();
    values.charge(TASK_BYTES);
    const job = new Job(runner, root, [], { ...runner.termsOf({}), limits, account: { spent } });
    const { stack } = job;
    if (root === code.runnable.top) {
      if (runner.isComplete || this.owners[0].stack) damaged('its top level would run twice');
      this.owners[0] = { ...this.owners[0], stack };
    } else if (outline.isValue(root.definition) || outline.exports.has(root.definition))
      values.functions.add(root.definition);
    else damaged('a task has a function that no host can call');

    for (let depth = 0, count = input.count(); depth < count; depth++)
      this.addFrame(job, depth === 0 ? root : this.callee(stack.frames[depth - 1].stop.origin), depth === count - 1);
    if (isLatest) this.latest = job;
    return job;
  }

  private amount(most = Infinity): number {
    const amount = this.input.float();
    return amount >= 0 && amount <= most ? amount : damaged('a limit is no amount');
  }

  private routine(): Routine {
    return this.outline.routineOf(this.input.pick(this.outline.functions, 'function'));
  }

  private callee(call: Node): Routine {
    const routine = this.routine();
    const { definition } = routine;
    if (call.kind === 'call' ? call.callee !== definition : !this.outline.isValue(definition, call.operands[0]?.type))
      damaged('a frame is not that of the function that was called');
    if (call.kind === 'invoke') this.values.functions.add(definition);
    return routine;
  }

  private addFrame({ stack }: Job, routine: Routine, isInnermost: boolean): void {
    const number = this.input.uint();
    const point = this.outline.surveyOf(routine).points.get(number);
    if (!point && !this.runner.code.isPausable) throw NEEDS_PAUSABLE;
    if (!point || isOf(point.stop.origin, 'call', 'invoke') === isInnermost)
      damaged('a call cannot stand where it does');
    if (routine.definition.parent) this.values.charge(FRAME_BYTES + environmentBytes(routine.layout));
    else {
      const lasting = new Set(this.outline.lasting);
      for (const variable of variablesIn(point.scope)) if (lasting.has(variable)) this.settled.add(variable);
    }
    const frame = stack.addFrame(routine, point.stop);
    const owner = { routine, env: frame.env, stack, depth: stack.frames.length - 1 };
    this.owners.push(owner);
    this.points.set(frame, { ...point, owner, number });
  }

  private globals(): void {
    const { execution, isComplete } = this.runner;
    for (const variable of this.outline.lasting) {
      if (this.values.flag()) {
        execution.globals.set(
          execution.program.globals,
          variable,
          this.value(variable.type, this.birthOf(this.owners[0], variable)),
        );
        this.settled.add(variable);
      } else if (isComplete) damaged('a variable has no value');
    }
  }

  private saved(): void {
    const { input } = this;
    const { execution, code } = this.runner;
    const variables = code.runnable.typed.saved?.variables ?? [];
    execution.savedCount = input.uint();
    for (let count = input.count(); count > 0; count--) {
      const number = input.uint();
      const { type } = variables.at(number)?.variable ?? damaged('it has a saved variable that the script lacks');
      (execution.given ??= new Map()).set(number, { type, value: this.value(type) });
    }
  }

  private callbacks(): void {
    const { input, values } = this;
    const { boundary } = this.runner;
    const id = (most: number): number => {
      const number = input.wideInt();
      return number >= 0 && number <= most ? (number as number) : damaged('a callback has a wrong id');
    };
    boundary.lastId = id(2 ** 52);
    for (let count = input.count(); count > 0; count--) {
      const own = id(boundary.lastId);
      const type = input.pick(this.outline.types, 'type');
      if (type.kind !== 'function' || boundary.callbacks.has(own)) damaged('a callback is no function of its own');
      values.charge(CALLBACK_BYTES);
      const callback = new Callback(boundary, values.read(type) as Closure<Routine>, type, own);
      callback.keep();
      callback.endLoan();
    }
  }

  private value(type: Type, held?: Moment): Value {
    return type.kind === 'borrow' ? this.borrows.read(type.inner, held) : this.values.read(type);
  }

  private birthOf(owner: Owner, variable: Variable): Moment {
    return { owner, number: this.outline.surveyOf(owner.routine).births.get(variable) as number };
  }

  private frame(frame: Frame): void {
    const { input } = this;
    const { routine, env, stop } = frame;
    const { scope, owner } = this.points.get(frame) as Point & Moment;
    for (const variable of variablesIn(scope))
      env.set(routine.layout, variable, this.value(variable.type, this.birthOf(owner, variable)));
    const holds = holdsAt(stop).filter(({ isSteady }) => this.version > 1 || !isSteady);
    const mismatch = (): never => damaged('a call lacks what it has evaluated so far');
    if (input.uint() !== holds.length) mismatch();
    for (const { origin, role, variable, walk } of holds) {
      const number = this.outline.surveyOf(routine).numbers.get(origin) as number;
      if (input.uint() !== number || input.pick(ROLES, 'role') !== role) mismatch();
      if (walk) this.walk((origin.operands[0] as Node).type, env.values, walk);
      else env.set(routine.layout, variable, this.value(variable.type, { owner, number }));
    }
  }

  private walk(type: Type, slots: Value[], { held, cursor }: Walk): void {
    const { values } = this;
    const walked = (slots[held] = values.read(type));
    const lost = (): never => damaged('a loop has lost its place');
    if (type.kind !== 'map' && type.kind !== 'set') {
      const next = (slots[cursor] = this.input.uint());
      if (type.kind === 'string' && isHighSurrogate((walked as Text).value.charCodeAt(next - 1))) lost();
      return;
    }
    const place: Value[] = (slots[held] = [walked, removedEntry(null), null]);
    if (!values.flag()) return;
    const key = values.read(keyOf(type));
    values.lookups.push(() => (place[1] = (walked as Table).find(this.runner.execution, key, this.span) ?? lost()));
  }

  private arrival(job: Job): void {
    const { input } = this;
    const { stack } = job;
    const origin = stack.frames.at(-1)?.stop.origin;
    if (!origin) return void (stack.values = stack.root.definition.params.map((type) => this.value(type)));
    if (!isIn(origin, 'call')) return;
    const kind = input.pick(ARRIVALS, 'kind of answer');
    const number = this.values.read(I32) as number;
    const canRepeat = origin.kind === 'host' || origin.operands.length === 0;
    if ((kind !== 'exit' && (number < 0 || number >= 2 ** 30)) || (kind === 'again' && !canRepeat))
      damaged('a call has a wrong answer');
    job.arrival = { kind, number };
    stack.values = typesOfArrival(kind, origin).map((type) => this.value(type));
  }
}
