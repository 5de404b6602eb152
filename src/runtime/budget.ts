import { grouped, now } from '../base/index.js';
import { fail, type Span } from '../diagnostics/index.js';

/** What one outermost `run` or `call` may use. `Infinity` lifts a limit. */
export interface Limits {
  /** Loop passes and calls, and the work of built-ins by its size. */
  steps: number;
  /** What the script's values take at any one time. */
  memoryBytes: number;
  /** Wall-clock time, with that spent in host functions. */
  timeMs: number;
  /** Calls active at once. */
  callDepth: number;
  /** UTF-8 bytes written, to both outputs together. */
  outputBytes: number;
}

/** How far a run or a call had got through its limits when it was set aside. */
export interface Spent {
  readonly steps: number;
  readonly timeLeft: number;
  readonly outputLeft: number;
  /** The steps that its free copies would have cost. */
  readonly uncounted?: number;
}

/** How much a task may do before it pauses. */
export interface Slice {
  steps?: number;
  timeMs?: number;
}

/** What the surroundings watch for while a script runs. */
export interface Watch {
  /** Runs every few thousand steps. Returning `true` stops the script. */
  poll?(): boolean;
  /** With no memory limit, asked now and then, so that a script stops before the process is ended. */
  isMemoryLow?(wantedBytes: number): boolean;
}

/** Steps between looks at the clock. */
const STEPS_PER_CHECK = 2048;
/** Bytes copied, filled or scanned for one step. */
const BYTES_PER_STEP = 64;
/** Bytes made between looks at memory: with no limit, and at most, which keeps `room` a small integer. */
const UNLIMITED_ROOM = 2 ** 24;
const MOST_ROOM = 2 ** 30 - 1;
/** What a script that has run out of memory may still take, which is enough to let go of what it has. */
const GRACE_BYTES = 4096;

/** Measuring only now and then lets a script be over its limit by an eighth, and the grace by another. */
function mostHeld(limit: number): number {
  return 1.25 * limit + GRACE_BYTES;
}

/** An instance that counts as more is not written. So whatever is written opens under the same limit. */
export function mostWritten(limit: number): number {
  return mostHeld(limit) + 4 * GRACE_BYTES;
}

/** With room for what reading needs for a moment, and for frames that are bound in another way. */
function mostOpened(limit: number): number {
  return mostWritten(limit) + limit / 8 + 4 * GRACE_BYTES;
}

/** Free copies may take the work of so many steps for each step of the limit, and of so many besides. */
const UNCOUNTED = { perStep: 16, base: 1_000_000 };

/** What work is charged to. */
export type Meter = Pick<Budget, 'spend' | 'work'>;
export const UNMETERED: Meter = { spend() {}, work() {} };

/** Counts steps, time, memory and output. Hot code lowers `fuel` and `room`, and comes here when one runs out. */
export abstract class Budget {
  fuel = 0;
  room = 0;
  /** The bytes of what is being made, or is with the host, and so is where no measurement finds it. */
  unrooted = 0;
  /** The slice is used up. No more fuel is granted, so the next place that can pause finds out. */
  isDue = false;
  /** The time counts from the first look at the clock, which a short run never takes. Only for code that calls no host function. */
  startsClockLate = false;
  private sliceEnd = Infinity;
  private sliceDeadline = Infinity;
  /** The count of steps until which a slice that is due need not look at the clock again. */
  private nextCheck = 0;
  private graceUsed = 0;
  private hasRunOut = false;
  private isOpening = false;
  /** What the top level may be over by, as it makes again what was not saved beside what was. */
  private leeway = 0;
  /** With a leeway: what was last measured, with the room that was given then. */
  private ceiling = 0;
  private measurements = 0;
  private granted = 0;
  private stepsBefore = 0;
  private deadline = Infinity;
  private outputLeft = 0;
  private uncounted = 0;

  constructor(
    public limits: Readonly<Limits>,
    private readonly watch: Watch,
  ) {
    this.room = Math.min(limits.memoryBytes, UNLIMITED_ROOM) | 0;
  }

  /** The bytes of all that the script can still reach. It may stop counting once it is past `enough`. */
  protected abstract measure(enough: number, span: Span): number;

  get steps(): number {
    return this.stepsBefore + this.granted - this.fuel;
  }

  /** Starts a fresh budget, or takes one up where it was left. Memory is not part of it: what the script kept, it still has. */
  protected renew(spent: Spent | undefined, slice: Slice | undefined): void {
    const timeLeft = spent?.timeLeft ?? this.limits.timeMs;
    const sliceMs = slice?.timeMs ?? Infinity;
    const time = timeLeft === Infinity && sliceMs === Infinity ? 0 : this.startsClockLate ? NaN : now();
    this.deadline = time + timeLeft;
    this.sliceDeadline = time + sliceMs;
    this.outputLeft = spent?.outputLeft ?? this.limits.outputBytes;
    this.uncounted = spent?.uncounted ?? 0;
    this.sliceEnd = (spent?.steps ?? 0) + (slice?.steps ?? Infinity);
    this.isDue = false;
    this.nextCheck = 0;
    this.grant(spent?.steps ?? 0);
    if (this.hasRunOut && this.graceUsed <= this.limits.memoryBytes / 8) {
      this.graceUsed += GRACE_BYTES;
      this.grantGrace();
    }
  }

  get spent(): Spent {
    return { steps: this.steps, timeLeft: this.timeLeft, outputLeft: this.outputLeft, uncounted: this.uncounted };
  }

  private grant(used: number): void {
    this.stepsBefore = used;
    const most = this.isDue ? 0 : Math.min(STEPS_PER_CHECK, Math.max(0, Math.ceil(this.sliceEnd - used - 1)));
    this.fuel = this.granted = Math.max(-1, Math.min(most, this.limits.steps - used)) | 0;
  }

  /** Lets the next entry start, however full the memory is. */
  grantGrace(): void {
    this.hasRunOut = false;
    this.room = Math.max(this.room, Math.min(GRACE_BYTES, this.limits.memoryBytes)) | 0;
  }

  /** The milliseconds until the time limit. */
  get timeLeft(): number {
    if (Number.isNaN(this.deadline)) return this.limits.timeMs;
    return this.deadline === Infinity ? Infinity : this.deadline - now();
  }

  spend(steps: number, span: Span): void {
    if ((this.fuel -= steps) < 0) this.refuel(span);
  }

  /** As so many calls of `spend` with one step. */
  spendEach(steps: number, span: Span): void {
    if (this.fuel >= steps) this.fuel -= steps;
    else for (let left = steps; left > 0; left--) this.spend(1, span);
  }

  refund(steps: number): void {
    this.stepsBefore -= steps;
  }

  /** Does what must not show in the count of steps. Only the memory that it takes bounds it. */
  unspent<Result>(action: () => Result): Result {
    const { fuel, granted, stepsBefore } = this;
    this.fuel = this.granted = MOST_ROOM;
    try {
      return action();
    } finally {
      Object.assign(this, { fuel, granted, stepsBefore });
    }
  }

  /** Charges for going over so many bytes. */
  work(bytes: number, span: Span): void {
    this.spend(Math.min(bytes / BYTES_PER_STEP, MOST_ROOM) | 0, span);
  }

  /** For work that must not show in the count of steps, as only some ways of running do it. It cannot run away either. */
  workUncounted(bytes: number, span: Span): void {
    const before = this.uncounted;
    this.uncounted += bytes / BYTES_PER_STEP;
    if (Math.floor(before / STEPS_PER_CHECK) === Math.floor(this.uncounted / STEPS_PER_CHECK)) return;
    const { steps } = this.limits;
    if (this.uncounted > UNCOUNTED.base + UNCOUNTED.perStep * steps) {
      const message = `the script has copied more than its limit of ${grouped(steps)} steps allows`;
      fail({
        kind: 'stepLimit',
        message,
        span,
        help: 'pass a large struct or fixed array with `&`, which copies nothing',
      });
    }
    this.checkClock(span);
  }

  refuel(span: Span): void {
    const used = this.steps;
    const { steps } = this.limits;
    if (used > steps)
      fail({ kind: 'stepLimit', message: `the script took more than its limit of ${grouped(steps)} steps`, span });
    this.isDue ||= used >= this.sliceEnd;
    this.grant(used);
    if (this.isDue && used < this.nextCheck) return;
    this.nextCheck = used + STEPS_PER_CHECK;
    this.checkClock(span);
    if (this.watch.poll?.()) fail({ kind: 'interrupted', message: 'interrupted', span });
  }

  checkClock(span: Span): void {
    if (this.deadline === Infinity && this.sliceDeadline === Infinity) return;
    const time = now();
    if (Number.isNaN(this.deadline)) this.deadline = time + this.limits.timeMs;
    if (time >= this.sliceDeadline) {
      this.isDue = true;
      this.grant(this.steps);
    }
    if (time <= this.deadline) return;
    fail({
      kind: 'timeLimit',
      message: `the script ran for more than its limit of ${grouped(this.limits.timeMs)} ms`,
      span,
    });
  }

  /** Charges for memory that is about to be taken. */
  allocate(bytes: number, span: Span): void {
    if (bytes <= this.room) this.room = (this.room - bytes) | 0;
    else this.makeRoom(bytes, bytes, span);
  }

  /** Charges for memory that no measurement will find. It counts until the caller sets `unrooted` back. */
  allocateUnrooted(bytes: number, span: Span): void {
    this.allocate(bytes, span);
    this.unrooted += bytes;
  }

  /** Charges for memory that is about to be taken by a value that a measurement already counts in full. */
  reallocate(bytes: number, span: Span): void {
    if (bytes <= this.room) this.room = (this.room - bytes) | 0;
    else this.makeRoom(bytes, 0, span);
  }

  /** Charges for memory that is about to be taken and filled. */
  make(bytes: number, span: Span): void {
    this.allocate(bytes, span);
    this.work(bytes, span);
  }

  countOutput(bytes: number, span: Span): void {
    if (bytes > this.outputLeft) {
      const message = `the script wrote more than its limit of ${grouped(this.limits.outputBytes)} bytes`;
      fail({ kind: 'outputLimit', message, span });
    }
    this.outputLeft -= bytes;
  }

  /** What all values together may take at this moment. */
  get mostBytes(): number {
    return this.isOpening ? mostOpened(this.limits.memoryBytes) : this.limits.memoryBytes + this.leeway;
  }

  /** Reads saved data, which may be as far over the limit as an instance can be. The script then gets no further than that could. */
  protected opening(span: Span, read: () => void, runsTopLevel: boolean): void {
    const { measurements, limits, room } = this;
    const limit = limits.memoryBytes;
    this.isOpening = true;
    try {
      read();
    } finally {
      this.isOpening = false;
    }
    if (limit === Infinity) return;
    const isMeasured = measurements !== this.measurements;
    const used = isMeasured ? this.measure(mostOpened(limit), span) : room - this.room;
    if (isMeasured) this.settle(used);
    if (runsTopLevel) this.leeway = Math.min(used, mostWritten(limit) - limit);
  }

  /** Call it when the top level has ended. */
  endLeeway(): void {
    if (this.ceiling > 0) this.settle(this.ceiling - this.room);
    this.leeway = this.ceiling = 0;
  }

  /** Gives the room that is left to an instance that starts with so much. */
  private settle(used: number): void {
    const limit = this.limits.memoryBytes;
    this.room = Math.min(Math.max(0, limit - used, Math.min(limit / 8, mostHeld(limit) - used)), MOST_ROOM) | 0;
    // What it is over by counts as grace that it has had, or each restart would give it more.
    this.graceUsed = Math.max(0, used + this.room - 1.125 * limit);
  }

  private makeRoom(bytes: number, uncounted: number, span: Span): void {
    const limit = this.mostBytes;
    if (this.watch.isMemoryLow?.(bytes)) this.runOut('the script has run out of memory', span);
    if (limit === Infinity) {
      this.room = UNLIMITED_ROOM;
      return;
    }
    this.measurements++;
    const available = limit - uncounted - this.unrooted;
    const free = bytes > limit || available < 0 ? -1 : available - this.measure(available, span);
    if (free < 0) this.refuseMemory(span);
    this.graceUsed = 0;
    // An eighth at least, or a script near its limit would be measured at every step.
    const used = limit - free;
    const least = this.leeway > 0 ? Math.max(GRACE_BYTES, mostHeld(this.limits.memoryBytes) - used) : Infinity;
    this.room = Math.min(Math.max(free, Math.min(limit / 8, least)), MOST_ROOM) | 0;
    if (this.leeway > 0) this.ceiling = used + this.room;
  }

  refuseMemory(span: Span): never {
    this.runOut(`the script needs more than its limit of ${grouped(this.limits.memoryBytes)} bytes of memory`, span);
  }

  private runOut(message: string, span: Span): never {
    this.hasRunOut = true;
    fail({ kind: 'memoryLimit', message, span });
  }
}
