// The calls of a task, as plain data while it is set aside.
import { Failure, type Span } from '../../diagnostics/index.js';
import { deepCopy, isCatchable, type Value } from '../../runtime/index.js';
import { hopsBetween, type HostFunction, isFloat, isSelfContained } from '../../typed/index.js';
import type { Routine } from '../bound-program.js';
import { PAUSE, RESULT } from '../constants.js';
import { ancestor, Environment } from '../environment.js';
import type { Execution } from '../execution.js';
import { endActivation } from '../plain/closures.js';
import { finishCall } from './remainders.js';
import type { Stop } from './stops.js';

/** A call that is set aside. */
export interface Frame {
  readonly routine: Routine;
  readonly env: Environment;
  stop: Stop;
}

/** Only the innermost frame runs again, and only the calls that it then makes are added, so no pause costs the whole depth. */
export class CallStack {
  /** Outermost first. */
  readonly frames: Frame[] = [];
  /** As in `Execution`, which takes these on while the task runs. */
  readonly calls: number[] = [];
  readonly valuesCalled: Routine[] = [];
  /** Until it begins, its arguments; at a wait, those of the host function; after a call, that call's result. */
  values: Value[];
  hasBegun = false;

  constructor(
    private readonly execution: Execution,
    readonly root: Routine,
    args: Value[],
    /** Whatever drives it. */
    readonly owner: object,
  ) {
    this.values = args;
    execution.stacks.add(this);
  }

  /** The calls that are active when the innermost frame runs. A top level is none. */
  get depth(): number {
    return Math.max(0, this.frames.length - (this.root.definition.parent ? 0 : 1));
  }

  /**
   * Runs until it ends, and gives its result, or until it is set aside, and gives `PAUSE`. Use it within `Execution.enter`.
   * `answer` gives the result of the host function that it waits for.
   */
  advance(answer?: () => Value): Value | typeof PAUSE {
    const { execution } = this;
    for (let arrive = answer; ; arrive = undefined) {
      execution.runOn(this);
      try {
        return this.hasBegun ? this.finishFrames(arrive) : this.begin();
      } catch (thrown) {
        if (thrown !== PAUSE) throw thrown;
      }
      this.capture();
      if (!execution.isSpilling) return PAUSE;
    }
  }

  /** Adds a frame as if the innermost one had made that call, and it had got as far as the stop. Its variables are yet to be set. */
  addFrame(routine: Routine, stop: Stop): Frame {
    const { execution, depth } = this;
    const caller = this.frames.at(-1);
    const { parent } = routine.definition;
    const env = parent ? new Environment(execution, routine.layout, execution.globals) : execution.globals;
    if (caller && parent?.parent) env.parent = ancestor(caller.env, hopsBetween(caller.routine.definition, parent));
    if (parent) this.calls[depth] = caller ? caller.stop.site : routine.entrySite;
    if (caller?.stop.origin.kind === 'invoke') this.valuesCalled[depth] = routine;
    this.hasBegun = true;
    return this.frames[this.frames.push({ routine, env, stop }) - 1];
  }

  /**
   * After a snapshot a host function is called again, and its arguments must then be as they were, whatever other calls
   * have done. This copies them if they fit: no call should fail for the sake of a snapshot that may never be taken.
   */
  keepArguments({ params }: HostFunction, span: Span): void {
    if (params.every(isSelfContained)) return;
    const { execution, values } = this;
    const { unrooted, held } = execution;
    const heldCount = held.length;
    try {
      execution.unspent(() =>
        params.forEach((type, index) => {
          if (!isSelfContained(type)) values[index] = deepCopy(execution, values[index], type, span);
        }),
      );
    } catch (error) {
      if (!(error instanceof Failure) || error.problem.kind !== 'memoryLimit') throw error;
      [execution.unrooted, held.length] = [unrooted, heldCount];
    }
  }

  /** For when it has ended in any way, or will never go on. */
  close(): void {
    for (const { routine, env } of this.frames.splice(0)) if (routine.definition.parent) endActivation(env);
    this.values = [];
    this.execution.stacks.delete(this);
  }

  private begin(): Value {
    const { execution, root, values } = this;
    this.hasBegun = true;
    return root.definition.parent ? execution.call(root.definition, values) : root.body(execution.globals);
  }

  private finishFrames(answer: (() => Value) | undefined): Value {
    const { execution, frames } = this;
    let failure: { thrown: unknown } | undefined;
    try {
      if (answer) this.takeAnswer(answer);
    } catch (thrown) {
      failure = this.unwound(thrown);
    }
    // The result is in `values` all the way, so that no local keeps it alive.
    while (frames.length > 0) {
      const { routine, env, stop } = frames[frames.length - 1];
      execution.runOn(this);
      const signal = failure ? undefined : stop.deliver?.(env, this.values[0]);
      this.values.length = 0;
      try {
        finishCall(env, stop, signal, failure);
      } catch (thrown) {
        if (thrown === PAUSE) throw thrown;
        this.drop();
        failure = this.unwound(thrown);
        continue;
      }
      failure = undefined;
      this.values[0] = isFloat(routine.definition.result) ? env.floats[RESULT] : env.values[RESULT];
      this.drop();
      if (routine.definition.parent) execution.giveBack(routine, env);
    }
    return this.values.pop();
  }

  private takeAnswer(answer: () => Value): void {
    const { execution } = this;
    const { site, origin } = this.frames[this.frames.length - 1].stop;
    if (origin.kind === 'host') execution.calls[execution.depth++] = site;
    this.values = [answer()];
    execution.depth = this.depth;
    execution.checkClock(origin.span);
  }

  private drop(): void {
    const { routine, env } = this.frames.pop() as Frame;
    if (routine.definition.parent) endActivation(env);
  }

  /** Drops the frames inside the one that catches a failure. If none does, it leaves the depth as it is, for the error. */
  private unwound(thrown: unknown): { thrown: unknown } {
    const { execution, frames } = this;
    if (!isCatchable(thrown)) throw thrown;
    while (frames.length > 0 && !frames[frames.length - 1].stop.remainder?.guard) this.drop();
    if (frames.length === 0) throw thrown;
    execution.unwind(-1);
    execution.unrooted = execution.held.length = 0;
    return { thrown };
  }

  /** Takes the environments of the calls that have begun since it last ran out of their pools. */
  private capture(): void {
    const { execution, frames, calls, root } = this;
    const { sites } = execution.program;
    let stop = execution.stop as Stop;
    if (frames.length === 0 && !root.definition.parent) frames.push({ routine: root, env: execution.globals, stop });
    const { length } = frames;
    const added: Frame[] = [];
    for (let depth = execution.depth - 1; depth >= this.depth; depth--) {
      const site = sites[calls[depth]];
      const routine = site.routine ?? this.valuesCalled[depth];
      added.push({ routine, env: execution.detach(routine), stop });
      stop = site.stop as Stop;
    }
    if (length > 0) frames[length - 1].stop = stop;
    while (added.length > 0) frames.push(added.pop() as Frame);
    // What a call that it stopped after had been holding.
    const { routine, env } = frames[frames.length - 1];
    for (const slot of routine.layout.spare) env.values[slot] = 0;
    execution.depth = 0;
  }
}
