import type { FunctionDef } from './nodes.js';
import { walk } from './walk.js';

function calleesOf(caller: FunctionDef): Set<FunctionDef> {
  const callees = new Set<FunctionDef>();
  walk(caller.body, (node) => {
    if (node.kind === 'call') callees.add(node.callee);
  });
  return callees;
}

/** For each function that is called, which of `functions` call it. */
export function callersIn(functions: readonly FunctionDef[]): Map<FunctionDef, FunctionDef[]> {
  const callers = new Map<FunctionDef, FunctionDef[]>();
  for (const caller of functions) for (const callee of calleesOf(caller)) append(callers, callee, caller);
  return callers;
}

/** Every function that running `start` could call. */
export function reachableFrom(start: FunctionDef): Set<FunctionDef> {
  const reached = calleesOf(start);
  // A set's iterator also visits what is added on the way.
  for (const caller of reached) for (const callee of calleesOf(caller)) reached.add(callee);
  return reached;
}

/** Whether running `start` could have more than `depth` calls active at once. */
export function mayNestCalls(start: FunctionDef, depth: number): boolean {
  const callees = new Map([start, ...reachableFrom(start)].map((caller) => [caller, [...calleesOf(caller)]]));
  let active = new Set([start]);
  for (let level = 0; level <= depth && active.size > 0; level++) {
    active = new Set([...active].flatMap((caller) => callees.get(caller) ?? []));
  }
  return active.size > 0;
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
