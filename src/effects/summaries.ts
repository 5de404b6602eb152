// What each function does, with all that it calls. An effect is a bit, and whoever asks says which nodes have it themselves.
import { append } from '../base/index.js';
import { type FunctionDef, type HostFunction, type Node, originalOf, type TypedProgram, walk } from '../typed/index.js';
import { ANY_VALUE, calleeOf, closuresIn, gathered, reachableFrom, valueKindOf } from './call-graph.js';

/** A function, or any value of some kind of function type. */
export type Target = FunctionDef | string;

/** What a node is taken to call, and the kind of a value that it makes of a function. */
interface CallModel {
  targetOf(node: Node): Target | undefined;
  kindOf(closure: Node): Target;
}

/** A value can be only a function of its own kind. */
const BY_KIND: CallModel = {
  targetOf: (node) =>
    node.kind === 'invoke' ? valueKindOf(node.operands[0].type) : node.kind === 'call' ? node.callee : undefined,
  kindOf: ({ type }) => valueKindOf(type),
};

/** A value can be any function, and making one counts as a call. Which copies cost steps depends on this, so it stays. */
export const COARSE: CallModel = { targetOf: calleeOf, kindOf: () => ANY_VALUE };

export class Summaries {
  private readonly found = new Map<Target, number>();

  /** `given` have their effects whatever is in them. */
  constructor(
    { top, functions }: TypedProgram,
    private readonly model: CallModel,
    private readonly own: (node: Node, within?: FunctionDef) => number,
    given: Iterable<readonly [Target, number]> = [],
  ) {
    const callers = new Map<Target, Target[]>();
    for (const caller of [top, ...functions]) {
      let effects = 0;
      walk(caller.body, (node) => {
        // Nothing calls the top level.
        if (caller !== top) effects |= own(node, caller);
        const target = model.targetOf(node);
        if (target !== undefined) append(callers, target, caller);
        if (node.kind === 'closure') append(callers, originalOf(node.callee), model.kindOf(node));
      });
      if (effects !== 0) this.found.set(caller, effects);
    }
    for (const [target, effects] of given) this.found.set(target, this.of(target) | effects);
    spread(this.found, callers);
  }

  of(target: Target): number {
    return this.found.get(target) ?? 0;
  }

  /** Of the node and all that it calls, whatever its operands do. */
  by(node: Node): number {
    return node.kind === 'call' || node.kind === 'invoke'
      ? this.of(this.model.targetOf(node) as Target)
      : this.own(node);
  }
}

/** Gives each of `users` the bits of what it uses, and so on. */
export function spread<Key>(found: Map<Key, number>, users: ReadonlyMap<Key, readonly Key[]>): void {
  const changed = [...found.keys()];
  for (let from; (from = changed.pop());)
    for (const user of users.get(from) ?? []) {
      const before = found.get(user) ?? 0;
      found.set(user, before | (found.get(from) as number));
      if (found.get(user) !== before) changed.push(user);
    }
}

/** Tells the calls that could lead to one of some host functions, those of the host functions too, or to one of `others`. */
export function callsLeadingTo(
  program: TypedProgram,
  isSought: (host: HostFunction) => boolean,
  others: Iterable<Target> = [],
): (node: Node) => boolean {
  const own = (node: Node): number => Number(node.kind === 'host' && isSought(node.host));
  const summaries = new Summaries(
    program,
    BY_KIND,
    own,
    Array.from(others, (target) => [target, 1] as const),
  );
  return (node) => summaries.by(node) !== 0;
}

/** The functions that could make more than `depth` calls within one another, once `start` has led to them. */
export function deepCallers(start: FunctionDef, depth: number): Target[] {
  const functions = [start, ...reachableFrom(start)];
  const callees = new Map<Target, Target[]>();
  for (const closure of closuresIn(functions)) append(callees, BY_KIND.kindOf(closure), closure.callee);
  for (const caller of functions) callees.set(caller, [...gathered(caller, BY_KIND.targetOf)]);
  let deep = new Set(callees.keys());
  for (let level = 0; level <= depth && deep.size > 0; level++)
    deep = new Set([...deep].filter((caller) => callees.get(caller)?.some((callee) => deep.has(callee))));
  return [...deep];
}
