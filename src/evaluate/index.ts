// The evaluator, by closure generation: binds each node of a typed program to a closure, and runs those in environments.
import type { Value } from '../runtime/index.js';
import { isInteger, type Type, type TypedProgram } from '../typed/index.js';
import { type BindOptions, BoundProgram, type Routine } from './bound-program.js';
import type { Execution } from './execution.js';
import { CallStack } from './pausing/call-stack.js';

export { type BindOptions, BoundProgram, type Routine } from './bound-program.js';
export { Cloner, clonesByDefault } from './clones.js';
export { bytesToBind } from './footprint.js';
export { literalOf } from './literal.js';
export { PAUSE } from './constants.js';

export { ancestor, type Environment, isOnHeap, isSet } from './environment.js';
export { type Allowance, environmentBytes, Execution, refuseToWait, refuseToWrite } from './execution.js';
export { FUSED } from './fused/index.js';
export type { Frame } from './pausing/call-stack.js';
export { Outline, type Point, variablesIn } from './pausing/outline.js';
export type { Hold, Stop, Walk } from './pausing/stops.js';
export { CallStack };

/** A whole program, ready to run any number of times. */
export interface Runnable {
  readonly typed: TypedProgram;
  readonly bound: BoundProgram;
  readonly top: Routine;
}

export function bindProgram(typed: TypedProgram, options: BindOptions): Runnable {
  const bound = new BoundProgram(options);
  return { typed, bound, top: bound.add(typed).top };
}

/** Runs the top level. Gives the status that `main` returned, if it did. Throws a `Failure` or an `Exit`. */
export function runTopLevel({ typed, top }: Runnable, execution: Execution): number | undefined {
  const { type, span } = typed.top.body;
  return statusOf(
    execution.enter(span, () => top.body(execution.globals)),
    type,
  );
}

/** The same for a program that was bound with `spilled`. It has no slice and no host, so it goes on at once after a stop. */
export function runSpilling({ typed, top }: Runnable, execution: Execution): number | undefined {
  const { type, span } = typed.top.body;
  return statusOf(
    execution.enter(span, () => new CallStack(execution, top, [], execution).advance() as Value),
    type,
  );
}

export function statusOf(result: Value, type: Type): number | undefined {
  if (!isInteger(type) && type.kind !== 'boolean' && type.kind !== 'char') return undefined;
  return Number(BigInt.asUintN(8, BigInt(result as number)));
}
