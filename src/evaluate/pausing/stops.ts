// The places at which a call can be set aside, to pause or to wait.
import { callsLeadingTo } from '../../effects/index.js';
import type { Value } from '../../runtime/index.js';
import { isIn, isOf, type Node, type TypedProgram, type Variable } from '../../typed/index.js';
import type { BindOptions } from '../bound-program.js';
import { type Environment, type Execute, isOnHeap, type Signal } from '../environment.js';
import type { Execution } from '../execution.js';
import type { Recovery } from '../plain/try.js';

/** At the start of a body, at the start of a loop's pass, or at a call. The environment has all else that a call needs to go on. */
export class Stop {
  /** What is left to do from here. */
  remainder: Remainder | undefined = undefined;
  /** For a call: its site, and what puts its result where that belongs. */
  site = -1;
  deliver: ((env: Environment, result: Value) => Signal) | undefined = undefined;
  /** For a built-in that has had to wait for input: calls it again. */
  again: ((execution: Execution) => Value) | undefined = undefined;
  /** For a `for`: runs the passes after this one. */
  laterPasses: Execute | undefined = undefined;

  constructor(
    /** In the program as it was checked or loaded. */
    readonly origin: Node,
    readonly holds: Hold | undefined,
    /** For a call. */
    readonly target?: Target,
    /** For a `for … in` over anything but a range. */
    readonly walk?: Walk,
  ) {}
}

/** Where the value of a node goes: into a variable, or out as the function's result. */
export type Target = Variable | 'result';

/** The slots of what a loop goes over, and of the index or the offset of its next item. */
export interface Walk {
  readonly held: number;
  readonly cursor: number;
}

/** Something that was evaluated before a stop, and is needed after it. They are linked, latest first. */
export interface Hold {
  readonly origin: Node;
  /** The node's value; a borrow of it as a place; the value that an `update` has read; or how far a loop has got. */
  readonly role: 'value' | 'place' | 'old' | 'walk';
  readonly variable: Variable;
  readonly walk?: Walk;
  /** It is a copy that is made only because of the stop. */
  readonly isApart?: boolean;
  /** It is an argument from a variable that nothing assigns, which version 1 of snapshots leaves out. */
  readonly isSteady?: boolean;
  readonly earlier: Hold | undefined;
}

/** Finishes one statement, given how the part of it that was running has ended. */
export interface Remainder {
  run(env: Environment, signal: Signal): Signal;
  readonly outer: Remainder | undefined;
  /** That of the innermost `try` whose block this is in. */
  readonly guard: Guard | undefined;
}

export interface Guard {
  readonly recovery: Recovery;
  readonly handler: Remainder;
}

function isSlow({ signature, operands, type }: Node & { kind: 'builtin' }): boolean {
  const isOnValues = [type, ...operands.map((operand) => operand.type)].some(isOnHeap);
  return signature.callsHost === true || (isOnValues && !signature.isQuick);
}

/** Tells which nodes are stops themselves. */
export function stopsOf(program: TypedProgram, { isPausable, isAsync, spilled }: BindOptions): (node: Node) => boolean {
  if (!isPausable) return isAsync || spilled ? callsLeadingTo(program, isAsync ?? (() => false), spilled) : () => false;
  return (node) =>
    node.kind === 'builtin' ? isSlow(node) : isIn(node, 'call') || isOf(node, 'loop', 'forRange', 'forEach');
}
