import { append } from '../base/index.js';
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

/** What `start` calls, and the same for every function that running it could call. */
function callsFrom(start: FunctionDef): Map<FunctionDef, FunctionDef[]> {
  const calls = new Map([[start, [...calleesOf(start)]]]);
  // A map's iterator also visits what is added on the way.
  for (const callees of calls.values()) {
    for (const callee of callees) if (!calls.has(callee)) calls.set(callee, [...calleesOf(callee)]);
  }
  return calls;
}

/** Every function that running `start` could call. */
export function reachableFrom(start: FunctionDef): Set<FunctionDef> {
  return new Set([...callsFrom(start).values()].flat());
}

/** Whether running `start` could have more than `depth` calls active at once. */
export function mayNestCalls(start: FunctionDef, depth: number): boolean {
  const callees = callsFrom(start);
  let active = new Set([start]);
  for (let level = 0; level <= depth && active.size > 0; level++) {
    active = new Set([...active].flatMap((caller) => callees.get(caller) ?? []));
  }
  return active.size > 0;
}
