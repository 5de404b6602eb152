// The evaluator: binds each node of a typed program to a closure, and runs those in environments.
import type { Value } from '../runtime/index.js';
import { type HostFunction, isInteger, type Type, type TypedProgram } from '../typed/index.js';
import type { Specialiser } from './binder.js';
import { BoundProgram } from './bound-program.js';
import type { Evaluate } from './environment.js';
import type { Execution } from './execution.js';
import { FUSED } from './fused/index.js';
import type { WaitingBody } from './waiting/calls.js';
import type { Resumable } from './waiting/task.js';

export { BoundProgram, type Routine } from './bound-program.js';
export { isOnHeap } from './environment.js';
export { Execution } from './execution.js';
export { FUSED } from './fused/index.js';
export { callWaiting } from './waiting/calls.js';
export { type Resumable, Task } from './waiting/task.js';

/** A whole program, ready to run any number of times. */
export interface Runnable {
  readonly typed: TypedProgram;
  readonly bound: BoundProgram;
  readonly top: Evaluate;
  readonly waitingTop?: WaitingBody;
}

/** `null` asks for the plain nodes alone. */
export function bindProgram(
  typed: TypedProgram,
  specialiser: Specialiser | null = FUSED,
  isAsync?: (host: HostFunction) => boolean,
): Runnable {
  const bound = new BoundProgram(specialiser ?? undefined, isAsync);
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
