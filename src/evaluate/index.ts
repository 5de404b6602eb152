// The evaluator, by closure generation: binds each node of a typed program to a closure, and runs those in environments.
import type { Value } from '../runtime/index.js';
import { isInteger, type Type, type TypedProgram } from '../typed/index.js';
import { type BindOptions, BoundProgram } from './bound-program.js';
import type { Evaluate } from './environment.js';
import type { Execution } from './execution.js';
import type { WaitingBody } from './waiting/calls.js';
import type { Resumable } from './waiting/task.js';

export { BoundProgram, type Routine } from './bound-program.js';
export { Cloner, clonesByDefault } from './clones.js';
export { isOnHeap } from './environment.js';
export { type Allowance, Execution } from './execution.js';
export { FUSED } from './fused/index.js';
export { callWaiting } from './waiting/calls.js';
export { Task, type Resumable } from './waiting/task.js';

/** A whole program, ready to run any number of times. */
export interface Runnable {
  readonly typed: TypedProgram;
  readonly bound: BoundProgram;
  readonly top: Evaluate;
  readonly waitingTop?: WaitingBody;
}

export function bindProgram(typed: TypedProgram, options: BindOptions): Runnable {
  const bound = new BoundProgram(options);
  const { top, waitingTop } = bound.add(typed);
  return { typed, bound, top, waitingTop };
}

/** Runs the top level. Gives the status that `main` returned, if it did. Throws a `Failure` or an `Exit`. */
export function runTopLevel({ typed, top }: Runnable, execution: Execution): number | undefined {
  const { type, span } = typed.top.body;
  return statusOf(
    execution.enter(span, () => top(execution.globals)),
    type,
  );
}

/** The same, as the work of a `Task`. */
export function* resumeTopLevel(
  { typed, top, waitingTop }: Runnable,
  { globals }: Execution,
): Resumable<number | undefined> {
  return statusOf(waitingTop ? yield* waitingTop.run(globals) : top(globals), typed.top.body.type);
}

function statusOf(result: Value, type: Type): number | undefined {
  if (!isInteger(type) && type.kind !== 'boolean' && type.kind !== 'char') return undefined;
  return Number(BigInt.asUintN(8, BigInt(result as number)));
}
