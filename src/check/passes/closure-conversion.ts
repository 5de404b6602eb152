// Closure conversion, by lambda lifting. Each function that is used as a value moves to the top level, and gets the
// variables that it used as further parameters. One that can change, or is costly to copy, is put in a box to be shared.
import { append } from '../../base/index.js';
import type { Span } from '../../diagnostics/index.js';
import { calleesOf, callersIn, closuresIn, declaredIn } from '../../effects/index.js';
import {
  Builder,
  fold,
  type FunctionDef,
  isCopied,
  isPart,
  newVariable,
  type Node,
  type NodeOf,
  ownedNode,
  setParameters,
  type Variable,
  walk,
} from '../../typed/index.js';
import type { Output, Reporting } from '../context.js';
import { refuseReturnedBorrows } from './returned-borrows.js';

type Captures = Map<FunctionDef, Set<Variable>>;

export function convertClosures(unit: Reporting & Output): void {
  const all = [unit.top, ...unit.functions];
  const closures = closuresIn(all);
  if (closures.length === 0) return;
  const globals = new Set(declaredIn(unit.top.body));
  // Those of a REPL's earlier entries are as lasting.
  const isGlobal = (variable: Variable): boolean =>
    globals.has(variable) || (!variable.owner.parent && variable.owner !== unit.top);
  const captures = findCaptures(unit, movedWith(closures, unit.functions), isGlobal);
  const boxes = new Map<Variable, Variable>();
  for (const variable of needingBoxes(all, captures))
    if (!isGlobal(variable))
      boxes.set(variable, newVariable(variable.owner, { kind: 'box', inner: variable.type }, variable.declared));
  for (const definition of all) new Rewriter(unit, definition, captures, boxes).rewrite();
  for (const definition of unit.functions) refuseReturnedBorrows(unit, definition);
}

/** The functions that are values, with all that they call and declare. */
function movedWith(closures: readonly NodeOf<'closure'>[], functions: readonly FunctionDef[]): FunctionDef[] {
  const own = new Set(functions);
  const children = new Map<FunctionDef | undefined, FunctionDef[]>();
  for (const definition of functions) append(children, definition.parent, definition);
  const moved = new Set(closures.map(({ callee }) => callee));
  for (const definition of moved)
    if (own.has(definition))
      for (const other of [...calleesOf(definition), ...(children.get(definition) ?? [])]) moved.add(other);
  return functions.filter((definition) => moved.has(definition));
}

/** For each function, the variables of others that it uses, also by way of calls. */
function findCaptures(
  { budget }: Reporting,
  moved: readonly FunctionDef[],
  isGlobal: (variable: Variable) => boolean,
): Captures {
  const captures: Captures = new Map(moved.map((definition) => [definition, new Set()]));
  const callers = callersIn(moved);
  const spread = ({ variable, span }: NodeOf<'variable'>, user: FunctionDef): void => {
    for (let waiting = [user], next; (next = waiting.pop());) {
      const captured = captures.get(next) as Set<Variable>;
      budget.spend(1, span);
      if (next === variable.owner || captured.has(variable)) continue;
      budget.keep(2, span);
      captured.add(variable);
      for (const caller of callers.get(next) ?? []) waiting.push(caller);
    }
  };
  for (const user of moved)
    walk(user.body, (node) => node.kind === 'variable' && !isGlobal(node.variable) && spread(node, user));
  return captures;
}

function needingBoxes(functions: readonly FunctionDef[], captures: Captures): Set<Variable> {
  const captured = new Set([...captures.values()].flatMap((variables) => [...variables]));
  const needing = new Set([...captured].filter(({ type }) => isCopied(type)));
  // A borrow in a closure may outlast the pass of a loop, and must keep to the variable of that pass.
  const lenders = new Set([...captured].filter(({ type }) => type.kind === 'borrow').map(({ owner }) => owner));
  for (const { body } of functions) {
    walk(body, ({ kind, type, operands }) => {
      const isChange = kind === 'assign' || kind === 'update' || kind === 'step';
      if (!isChange && kind !== 'borrow') return;
      let root = operands[0] as Node;
      // A borrow of an element follows the variable that holds its array.
      while ((!isChange && (root.kind === 'element' || root.kind === 'entry')) || isPart(root)) root = root.operands[0];
      if (root.kind !== 'variable') return;
      const mayChange = isChange || ('mutable' in type && type.mutable);
      if ((mayChange && captured.has(root.variable)) || (!isChange && lenders.has(root.variable.owner)))
        needing.add(root.variable);
    });
  }
  return needing;
}

class Rewriter {
  /** The parameter that each captured variable comes in. */
  private readonly passed = new Map<Variable, Variable>();

  constructor(
    private readonly unit: Reporting & Output,
    private readonly definition: FunctionDef,
    private readonly captures: Captures,
    private readonly boxes: ReadonlyMap<Variable, Variable>,
  ) {
    for (const variable of captures.get(definition) ?? [])
      this.passed.set(variable, newVariable(definition, (boxes.get(variable) ?? variable).type, variable.declared));
  }

  rewrite(): void {
    const { definition, unit } = this;
    const params = definition.variables.slice(0, definition.params.length);
    const body = fold<Node>(definition.body, (node, operands) => {
      operands.forEach((operand, index) => ((node.operands as Node[])[index] = operand));
      return this.rewritten(node);
    });
    definition.body = this.afterBoxing(params, body);
    if (!this.captures.has(definition)) return;
    setParameters(definition, [...params, ...this.passed.values()]);
    Object.assign(definition, { parent: unit.top });
  }

  private rewritten(node: Node): Node {
    if (!('variable' in node || 'callee' in node || node.kind === 'loop')) return node;
    switch (node.kind) {
      case 'variable': {
        if (!this.boxes.has(node.variable))
          return this.passed.has(node.variable) ? this.holderOf(node.variable, node.span) : node;
        const build = this.builder(node.span, 2);
        return build.element(this.holderOf(node.variable, node.span), build.int(0));
      }
      case 'let': {
        const box = this.boxes.get(node.variable);
        return box ? { ...node, variable: box, operands: [this.builder(node.span, 1).box(node.operands[0])] } : node;
      }
      case 'forRange':
      case 'forEach': {
        const operands: Node[] = node.operands;
        operands.push(this.afterBoxing([node.variable], operands.pop() as Node));
        return node;
      }
      case 'loop': {
        const renewed = (node.perPass ?? []).flatMap((variable) => this.boxes.get(variable) ?? []);
        if (renewed.length === 0) return node;
        const build = this.builder(node.span, 7 * renewed.length);
        const renew = (box: Variable): Node =>
          build.assign(build.read(box), build.box(ownedNode(build.element(build.read(box), build.int(0)))));
        node.operands[2] = build.block([...renewed.map(renew), node.operands[2]]);
        return node;
      }
      case 'call':
      case 'closure': {
        const captured = Array.from(this.captures.get(node.callee) ?? [], (variable) =>
          this.holderOf(variable, node.span),
        );
        return captured.length > 0 ? { ...node, operands: node.operands.concat(captured) } : node;
      }
    }
  }

  /** Reads the variable's box if it has one, and else the variable, as this function has it. */
  private holderOf(variable: Variable, span: Span): Node {
    return this.builder(span, 1).read(this.passed.get(variable) ?? this.boxes.get(variable) ?? variable);
  }

  /** Parameters and loop variables have no `let`, so those that need a box get it before the body. */
  private afterBoxing(variables: readonly Variable[], body: Node): Node {
    const boxed = variables.filter((variable) => this.boxes.has(variable));
    if (boxed.length === 0) return body;
    const build = this.builder(body.span, 4 * boxed.length);
    const lets = boxed.map((variable) =>
      build.let(this.boxes.get(variable) as Variable, build.box(ownedNode(build.read(variable)))),
    );
    return build.block([...lets, body]);
  }

  private builder(span: Span, nodes: number): Builder {
    this.unit.budget.keep(nodes, span);
    return new Builder(this.definition, span);
  }
}
