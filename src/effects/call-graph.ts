import { append } from '../base/index.js';
import {
  type FunctionDef,
  type HostFunction,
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

/** What a node calls: a function, or any value of some kind. */
export function targetOf(node: Node): FunctionDef | string | undefined {
  return node.kind === 'invoke' ? valueKindOf(node.operands[0].type) : node.kind === 'call' ? node.callee : undefined;
}

/** Tells the calls that could lead to one of some host functions, those of the host functions too, or to one of `others`. */
export function callsLeadingTo(
  { top, functions }: TypedProgram,
  isSought: (host: HostFunction) => boolean,
  others: Iterable<FunctionDef | string> = [],
): (node: Node) => boolean {
  const callers = new Map<FunctionDef | string, (FunctionDef | string)[]>();
  const leading = new Set<FunctionDef | string | undefined>(others);
  for (const caller of [top, ...functions]) {
    walk(caller.body, (node) => {
      const target = targetOf(node);
      if (target !== undefined) append(callers, target, caller);
      else if (node.kind === 'closure') append(callers, node.callee, valueKindOf(node.type));
      else if (node.kind === 'host' && isSought(node.host)) leading.add(caller);
    });
  }
  for (const callee of leading)
    for (const caller of callers.get(callee as FunctionDef | string) ?? []) leading.add(caller);
  return (node) => (node.kind === 'host' ? isSought(node.host) : leading.has(targetOf(node)));
}

/** The functions that could make more than `depth` calls within one another, once `start` has led to them. */
export function deepCallers(start: FunctionDef, depth: number): (FunctionDef | string)[] {
  const functions = [start, ...reachableFrom(start)];
  const callees = new Map<FunctionDef | string, (FunctionDef | string)[]>();
  for (const { type, callee } of closuresIn(functions)) append(callees, valueKindOf(type), callee);
  for (const caller of functions) callees.set(caller, [...gathered(caller, targetOf)]);
  let deep = new Set(callees.keys());
  for (let level = 0; level <= depth && deep.size > 0; level++)
    deep = new Set([...deep].filter((caller) => callees.get(caller)?.some((callee) => deep.has(callee))));
  return [...deep];
}
