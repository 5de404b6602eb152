// Definite assignment: finds where a variable could be used while it has no value. The checker and the loader both rely on it.
import { append } from '../base/index.js';
import {
  fold,
  type FunctionDef,
  isLoopBody,
  type Node,
  originalOf,
  type TypedProgram,
  type Variable,
} from '../typed/index.js';
import { calleeOf, callersIn } from './call-graph.js';

/** `node` uses the variable, or is a call that could reach it. */
export interface UnsetUse {
  readonly node: Node;
  readonly variable: Variable;
}

/** When, by a count of nodes, a variable has a value: from its `let` to the end of its block. */
interface Lifetime {
  readonly start: number;
  end: number;
}

const ALWAYS: Lifetime = { start: -1, end: Infinity };
const NEVER: Lifetime = { start: Infinity, end: -1 };

/**
 * `earlier` holds a REPL's earlier code, which matters when this program replaces a function that it calls.
 * Any other value of a function is safe to call, as it was safe to make.
 */
export function findUnsetUses(program: TypedProgram, earlier: readonly FunctionDef[] = []): UnsetUse[] {
  const own = new Set([program.top, ...program.functions]);
  const timeline = new Timeline();
  for (const definition of [...own, ...earlier]) timeline.record(definition);
  const lifetime = (variable: Variable): Lifetime =>
    !own.has(variable.owner) || variable.slot < variable.owner.params.length
      ? ALWAYS
      : (timeline.lifetimes.get(variable) ?? NEVER);

  const captured = [...timeline.capturers.keys()].filter((variable) => lifetime(variable) !== ALWAYS);
  const callers = callersIn([...program.functions, ...earlier], earlier);
  const reach = (order: (a: Lifetime, b: Lifetime) => number): Reach =>
    spread(
      captured.toSorted((a, b) => order(lifetime(a), lifetime(b)) || 0),
      timeline.capturers,
      callers,
    );
  // A call is safe if it comes after the last start, and before the first end, of all that it reaches.
  const extremes = [reach((a, b) => b.start - a.start), reach((a, b) => a.end - b.end)];
  const reached = (callee: FunctionDef, owner: FunctionDef): (Variable | undefined)[] =>
    extremes.map((extreme) => extreme.get(owner)?.get(originalOf(callee)));

  const unset: UnsetUse[] = [];
  const check = (node: Node, time: number, variables: readonly (Variable | undefined)[]): void => {
    const variable = variables.find((other) => other && !(lifetime(other).start < time && time <= lifetime(other).end));
    if (variable) unset.push({ node, variable });
  };
  for (const { node, time, owner } of timeline.uses) {
    if (node.kind === 'variable') check(node, time, [node.variable]);
    else check(node, time, reached(calleeOf(node) as FunctionDef, owner));
  }
  for (const exported of program.exports)
    check(exported.body, timeline.endOf(program.top), reached(exported, program.top));
  return unset;
}

/** For each owner of variables, and each function: the first of those variables that the function could reach. */
type Reach = Map<FunctionDef, Map<FunctionDef, Variable>>;

function spread(
  variables: readonly Variable[],
  capturers: ReadonlyMap<Variable, FunctionDef[]>,
  callers: ReadonlyMap<FunctionDef, FunctionDef[]>,
): Reach {
  const reach: Reach = new Map();
  for (const variable of variables) {
    const marked = reach.get(variable.owner) ?? new Map<FunctionDef, Variable>();
    reach.set(variable.owner, marked);
    const waiting = [...(capturers.get(variable) ?? [])];
    for (let next; (next = waiting.pop());) {
      const user = originalOf(next);
      // A call of the owner has variables of its own.
      if (next === variable.owner || marked.has(user)) continue;
      marked.set(user, variable);
      for (const caller of callers.get(user) ?? []) waiting.push(caller);
    }
  }
  return reach;
}

class Timeline {
  readonly lifetimes = new Map<Variable, Lifetime>();
  readonly capturers = new Map<Variable, FunctionDef[]>();
  /** Each call, and each use of a function's own variable. */
  readonly uses: { node: Node; time: number; owner: FunctionDef }[] = [];
  private readonly ends = new Map<FunctionDef, number>();
  private time = 0;

  endOf(definition: FunctionDef): number {
    return this.ends.get(definition) ?? Infinity;
  }

  record(owner: FunctionDef): void {
    const begin = (variable: Variable): void => void this.lifetimes.set(variable, { start: this.time, end: -1 });
    const end = (variable: Variable): void => {
      const lifetime = this.lifetimes.get(variable);
      if (lifetime) lifetime.end = this.time;
    };
    const visit = (node: Node): void => {
      const time = ++this.time;
      if (node.kind === 'variable' && node.variable.owner !== owner) append(this.capturers, node.variable, owner);
      else if (node.kind === 'variable' || calleeOf(node)) this.uses.push({ node, time, owner });
      else if (node.kind === 'let') begin(node.variable);
      else if (node.kind === 'forRange' || node.kind === 'forEach') end(node.variable);
      else if (node.kind === 'block') for (const child of node.operands) if (child.kind === 'let') end(child.variable);
    };
    fold(owner.body, visit, (parent, index) => {
      if ('variable' in parent && isLoopBody(parent, index)) begin(parent.variable);
    });
    this.ends.set(owner, this.time);
  }
}
