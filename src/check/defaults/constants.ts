// Makes defaults depend on nothing: each `const` that they name is worked out again, so it need not have been reached.
import { componentsOf, remembered } from '../../base/index.js';

import { excerpt, type Span } from '../../diagnostics/index.js';

import type { Expression } from '../../syntax/index.js';

import {
  fold,
  type FunctionDef,
  isOf,
  isSelfContained,
  newVariable,
  NO_OPERANDS,
  type Node,
  type TypeParameter,
  type Variable,
  walk,
} from '../../typed/index.js';

import type { Output, Reporting, Unit } from '../context.js';

import { callThunk, isThunkCall, newThunk, notADefault, setResult, strayPartOf } from './declared.js';

export interface Constant {
  /** Absent for one of the host's. */
  readonly syntax?: Expression;
  readonly node: Node;
  readonly typeParameters: readonly TypeParameter[];
}

export const CONSTANTS = new WeakMap<Variable, Constant>();

export function closeDefaults(unit: Unit): void {
  const { declared, blanks } = unit.defaults;
  if (unit.problems.errorCount > 0 || declared.length === 0) return;
  const closer = new Closer(unit);
  for (const thunk of declared) thunk.body = closer.closed(thunk, thunk.body);
  // It grows as one names another.
  for (const [{ node }, thunk] of closer.thunks) setResult(thunk, closer.closed(thunk, node));
  refuseCycles(unit, [...declared, ...closer.thunks.values(), ...blanks.values()]);
  // A later entry of a REPL may give a function another default.
  if (unit.entry === 0) inlineLeaves(unit);
}

class Closer {
  readonly thunks = new Map<Constant, FunctionDef>();

  constructor(private readonly unit: Unit) {}

  /** A copy of the tree for `thunk`, which uses no variable outside it. */
  closed(thunk: FunctionDef, root: Node): Node {
    const { problems, budget } = this.unit;
    const temporaries = new Map<Variable, Variable>();
    return fold<Node>(root, (node, operands) => {
      budget.keep(1, node.span);
      if ((isOf(node, 'call', 'closure') && !isThunkCall(node)) || node.kind === 'host')
        problems.report(notADefault(node.span, node.kind === 'closure' ? 'is a function' : 'calls a function'));
      const copy = { ...node, operands: operands.length > 0 ? operands : NO_OPERANDS } as Node;
      if (!('variable' in copy) || copy.variable.owner === thunk) return copy;
      const { variable } = copy;
      if (variable.declared) return this.valueOf(variable, node);
      return { ...copy, variable: remembered(temporaries, variable, () => newVariable(thunk, variable.type)) };
    });
  }

  private valueOf(variable: Variable, use: Node): Node {
    const { unit, thunks } = this;
    const { type, span } = use;
    const constant = CONSTANTS.get(variable);
    const stray = constant?.syntax && !thunks.has(constant) && strayPartOf(constant.syntax, () => true);
    if (!constant || stray || !isSelfContained(type)) {
      const why = !constant
        ? 'is no `const`'
        : stray
          ? `is made with \`${excerpt(stray.span)}\``
          : 'holds an array, a map or a box, which all its uses would share';
      unit.problems.report(notADefault(span, why, variable.declared));
      return use;
    }
    if (isLeaf(constant.node)) return { ...constant.node, span };
    const make = (): FunctionDef => newThunk(unit, variable.declared?.name ?? '', constant.typeParameters, type, span);
    return callThunk(remembered(thunks, constant, make), type, span);
  }
}

function refuseCycles({ problems }: Reporting, thunks: readonly FunctionDef[]): void {
  const calls: { from: FunctionDef; to: FunctionDef; span: Span }[] = [];
  for (const from of thunks)
    walk(from.body, (node) => {
      if (node.kind === 'call') calls.push({ from, to: node.callee, span: node.span });
    });
  const components = componentsOf(calls);
  const refused = new Set<FunctionDef | undefined>();
  for (const { from, to, span } of calls) {
    const component = components.get(from);
    if (component !== components.get(to) || refused.has(component)) continue;
    refused.add(component);
    problems.report({
      kind: 'badDefault',
      message: 'this default needs itself, so it would have no end',
      span,
      help: 'give the fields here values of their own',
    });
  }
}

function isLeaf(node: Node): boolean {
  return node.operands.length === 0 && isOf(node, 'constant', 'default', 'array', 'variant');
}

/** Most defaults are a number or `[]`, which are not worth a call. */
function inlineLeaves({ top, functions }: Output): void {
  const inlined = (node: Node): Node => {
    const value = isThunkCall(node) ? (node.callee.body.operands as Node[])[0].operands[0] : undefined;
    return value && isLeaf(value) ? { ...value, type: node.type, span: node.span } : node;
  };
  for (const { body } of [top, ...functions])
    walk(body, ({ operands }) => operands.forEach((operand, index) => (operands[index] = inlined(operand))));
}
