import { append } from '../base/index.js';
import { type FunctionDef, type Node, type NodeOf, originalOf } from './nodes.js';
import { partsOf, type Type } from './types.js';
import { walk } from './walk.js';

export const CLOSURE_NAME = 'a closure';

/** Stands for whatever function a value may be, as the callee of each `invoke`. */
export const ANY_VALUE = { name: 'a function value' } as FunctionDef;

/** Making a value of a function counts as calling it. */
export function calleeOf(node: Node): FunctionDef | undefined {
  return node.kind === 'invoke' ? ANY_VALUE : 'callee' in node ? node.callee : undefined;
}

function gathered<Found>({ body }: FunctionDef, find: (node: Node) => Found | undefined): Set<Found> {
  const all = new Set<Found>();
  walk(body, (node) => {
    const found = find(node);
    if (found) all.add(found);
  });
  return all;
}

export function calleesOf(caller: FunctionDef): Set<FunctionDef> {
  return caller === ANY_VALUE ? new Set() : gathered(caller, calleeOf);
}

/** The nodes in some functions that make a value of one. */
export function closuresIn(functions: readonly FunctionDef[]): NodeOf<'closure'>[] {
  return functions.flatMap((maker) => [...gathered(maker, (node) => (node.kind === 'closure' ? node : undefined))]);
}

/** For each function that is called, which of `functions` call it. `ANY_VALUE` calls those that `makers` make values of. */
export function callersIn(
  functions: readonly FunctionDef[],
  makers: readonly FunctionDef[] = [],
): Map<FunctionDef, FunctionDef[]> {
  const callers = new Map<FunctionDef, FunctionDef[]>();
  for (const caller of functions) for (const callee of calleesOf(caller)) append(callers, callee, caller);
  for (const { callee } of closuresIn(makers)) append(callers, originalOf(callee), ANY_VALUE);
  return callers;
}

/** Every function that running `start` could call. */
export function reachableFrom(start: FunctionDef): Set<FunctionDef> {
  const reached = calleesOf(start);
  // A set's iterator also visits what is added on the way.
  for (const caller of reached) for (const callee of calleesOf(caller)) reached.add(callee);
  reached.delete(ANY_VALUE);
  return reached;
}

/** Whether running `start` could have more than `depth` calls active at once. */
export function mayNestCalls(start: FunctionDef, depth: number): boolean {
  // A value can only be a function of a like type, so each kind of type is a step in the graph.
  const kindOf = (type: Type): string =>
    partsOf<never>(type)
      .map(({ kind }) => kind)
      .join();
  const functions = [start, ...reachableFrom(start)];
  const callees = new Map<FunctionDef | string, (FunctionDef | string)[]>();
  for (const { type, callee } of closuresIn(functions)) append(callees, kindOf(type), callee);
  for (const caller of functions)
    callees.set(caller, [
      ...gathered(caller, (node) =>
        node.kind === 'invoke' ? kindOf(node.operands[0].type) : node.kind === 'call' ? node.callee : undefined,
      ),
    ]);
  let active = new Set<FunctionDef | string>([start]);
  for (let level = 0; level <= depth && active.size > 0; level++) {
    active = new Set([...active].flatMap((caller) => callees.get(caller) ?? []));
  }
  return active.size > 0;
}
