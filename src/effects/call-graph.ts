import { append } from '../base/index.js';
import {
  type FunctionDef,
  type Node,
  type NodeOf,
  originalOf,
  partsOf,
  type Type,
  type TypedProgram,
  type Variable,
  walk,
} from '../typed/index.js';

/** Stands for whatever function a value may be, as the callee of each `invoke`. */
export const ANY_VALUE = { name: 'a function value' } as FunctionDef;

/** Making a value of a function counts as calling it. */
export function calleeOf(node: Node): FunctionDef | undefined {
  return node.kind === 'invoke' ? ANY_VALUE : 'callee' in node ? node.callee : undefined;
}

export function gathered<Found>({ body }: FunctionDef, find: (node: Node) => Found | undefined): Set<Found> {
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

/** The functions that anything can lead to, the top level first: that, a call by the host, or the loading of saved variables. */
export function liveFunctions({ top, exports, saved }: TypedProgram): Set<FunctionDef> {
  const live = new Set([top, ...exports, ...(saved?.defaults ?? []).map(({ thunk }) => thunk)]);
  for (const { body, parent = top } of live) {
    live.add(parent);
    walk(body, (node) => 'callee' in node && live.add(node.callee));
  }
  return live;
}

export function hostCallsOf(program: TypedProgram): NodeOf<'host'>[] {
  return [...liveFunctions(program)].flatMap((caller) => [
    ...gathered(caller, (node) => (node.kind === 'host' ? node : undefined)),
  ]);
}

/** The top level's variables that running any of the functions could use. */
export function globalsUsedBy(functions: Iterable<FunctionDef>): Set<Variable> {
  const [reached, globals] = [new Set(functions), new Set<Variable>()];
  for (const { body } of reached)
    walk(body, (node) => {
      if ('callee' in node) reached.add(node.callee);
      else if (node.kind === 'variable' && !node.variable.owner.parent) globals.add(node.variable);
    });
  return globals;
}

/** The variables that last to the end of a block: those of its own `let`s. */
export function declaredIn(block: Node): Variable[] {
  return (block.operands as Node[]).flatMap((node) => (node.kind === 'let' ? node.variable : []));
}

/** A text that is the same for equal function types, and for few others. A value can only be a function of its kind. */
export function valueKindOf(type: Type): string {
  return partsOf<never>(type)
    .map((part) => ('name' in part ? part.name.slice(0, 40) : part.kind))
    .join();
}
