// One walk over a program, which finds each use of a value that could be a copy, and where it comes in its function.
import { append, remembered } from '../../base/index.js';
import { fold, type FunctionDef, isIn, isOf, isPrimitive, type Node, type Variable } from '../../typed/index.js';
import type { VariableSymbol } from '../symbols.js';
import { FlowGraph, type Point } from './control-flow.js';
import { Fact, NEVER } from './facts.js';
import { canHoldCopies, type Fate, fateOf, type Path, type Summary, type Surroundings } from './uses.js';

export interface Use extends Fate {
  readonly node: Node;
  readonly parent: Node | undefined;
  /** It is the value of a field in a struct's literal. */
  readonly isInStruct: boolean;
  readonly owner: FunctionDef;
  /** Where the value is read. */
  readonly point: Point;
  /** Where its user has done with it. */
  after?: Point;
}

/** A value that a variable is given. For a loop's variable it is what the loop walks. */
export interface Definition {
  readonly value: Node;
  readonly owner: FunctionDef;
  readonly point: Point;
}

export class Survey implements Surroundings {
  readonly uses = new Map<Variable, Use[]>();
  /** Those of values that are in no variable. */
  readonly temporaries: Use[] = [];
  readonly definitions = new Map<Variable, Definition[]>();
  /** What is pushed to each array that a built-in is making. */
  readonly pushed = new Map<Variable, Node[]>();
  readonly returned = new Map<FunctionDef, Node[]>();
  /** The calls of each function, and the nodes that make a value of it. */
  readonly callers = new Map<FunctionDef, Node[]>();
  private readonly summaries = new Map<Variable, Summary>();
  private readonly functions: Set<FunctionDef>;

  constructor(
    functions: readonly FunctionDef[],
    readonly symbols: ReadonlyMap<Variable, VariableSymbol>,
    /** How many more uses and branches it may keep. Below zero it has given up. */
    public room: number,
  ) {
    // It grows by the functions of a REPL's earlier entries that are called.
    this.functions = new Set(functions);
    for (const owner of this.functions) this.walk(owner);
  }

  summaryOf(variable: Variable): Summary {
    return remembered(this.summaries, variable, () => ({ isChanged: new Fact(), isHandedOn: new Fact() }));
  }

  isInTransit(variable: Variable): boolean {
    return !variable.declared || variable.type.kind === 'borrow' || this.symbols.get(variable)?.boundBy === 'test';
  }

  private walk(owner: FunctionDef): void {
    const graph = new FlowGraph();
    const path: Path = { parents: [], indexes: [] };
    const waiting = new Map<Node, Use[]>();
    const before = (parent: Node, index: number): void => {
      if (this.room < 0) return;
      if (index === 0) path.parents.push(parent);
      path.indexes[path.parents.length - 1] = index;
      graph.enter(parent, index);
      if (parent.kind === 'forEach' && index === 1) this.define(parent.variable, parent.operands[0], owner, graph);
    };
    const visit = (node: Node): void => {
      if (this.room < 0) return;
      if (node.kind !== 'block' && (isIn(node, 'control') || isIn(node, 'jump'))) this.room--;
      if (node.operands.length > 0) path.parents.pop();
      for (const use of waiting.get(node) ?? []) use.after = graph.add();
      this.note(node, owner, graph);
      graph.leave(node);
      const isFollowed =
        node.kind === 'variable'
          ? this.isFollowed(node.variable)
          : isOf(node, 'call', 'host', 'builtin', 'block') && canHoldCopies(node.type);
      if (!isFollowed) return;
      this.room--;
      const parent = path.parents.at(-1);
      const holder = parent?.kind === 'copy' ? path.parents.at(-2) : parent;
      const isInStruct = holder?.kind === 'struct' && holder.type.kind === 'struct';
      const { user, changes, handsOn, isReplaced } = fateOf(node, path, this);
      const use: Use = { user, changes, handsOn, isReplaced, node, parent, isInStruct, owner, point: graph.add() };
      if (changes !== NEVER) append(waiting, user, use);
      if (node.kind !== 'variable') return void (changes !== NEVER && this.temporaries.push(use));
      append(this.uses, node.variable, use);
      const { isChanged, isHandedOn } = this.summaryOf(node.variable);
      isChanged.followsFrom(use.changes);
      isHandedOn.followsFrom(use.handsOn);
    };
    fold(owner.body, visit, before);
  }

  private isFollowed(variable: Variable): boolean {
    return !isPrimitive(variable.type) || !variable.declared || this.symbols.get(variable)?.boundBy !== undefined;
  }

  private note(node: Node, owner: FunctionDef, graph: FlowGraph): void {
    const [first, second] = node.operands as (Node | undefined)[];
    if ('callee' in node) {
      this.functions.add(node.callee);
      append(this.callers, node.callee, node);
    }
    if (node.kind === 'let') this.define(node.variable, node.operands[0], owner, graph);
    if (node.kind === 'return' && first) append(this.returned, owner, first);
    if (first?.kind !== 'variable' || !second) return;
    if (node.kind === 'assign') this.define(first.variable, second, owner, graph);
    if (node.kind === 'builtin' && node.signature.onlyAppends && !first.variable.declared)
      append(this.pushed, first.variable, second);
  }

  private define(variable: Variable, value: Node, owner: FunctionDef, graph: FlowGraph): void {
    if (this.isFollowed(variable)) append(this.definitions, variable, { value, owner, point: graph.add() });
  }
}
