import type { Problem, Span } from '../../diagnostics/index.js';
import { fold, type FunctionDef, isIn, type Node, type Variable } from '../../typed/index.js';
import type { Reporting } from '../context.js';

/** Reports each `return` that plainly gives a closure with a borrow in it, which no caller could use. */
export function refuseReturnedBorrows({ problems }: Reporting, { body }: FunctionDef): void {
  const held = new Map<Variable, Node>();
  const lentIn = (node: Node, operands: (Node | undefined)[]): Node | undefined => {
    const [first] = operands;
    if (node.kind === 'closure' && node.operands.some(({ type }) => type.kind === 'borrow')) return node;
    if (node.kind === 'variable') return held.get(node.variable);
    if (node.kind === 'block') return node.type.kind === 'void' ? undefined : operands.at(-1);
    if (node.kind === 'let' && first) held.set(node.variable, first);
    if (node.kind === 'assign' && node.operands[0].kind === 'variable') held.delete(node.operands[0].variable);
    if (node.kind === 'return' && first) problems.report(returnedBorrow(node.span, first.span));
    const givesOperand = (isIn(node, 'holder') && node.kind !== 'borrow') || /^(?:if|try|wrap)$/.test(node.kind);
    return givesOperand ? operands.find(Boolean) : undefined;
  };
  fold(body, lentIn);
}

function returnedBorrow(span: Span, closure: Span): Problem {
  return {
    kind: 'escapingBorrow',
    message: 'a closure that uses a borrow cannot be returned',
    span,
    related: closure.start < span.start ? [{ span: closure, message: 'this is the closure' }] : [],
    notes: ['the borrow works only until the function that made the closure returns'],
    help: 'copy the value into a variable before the closure, or share it in a box',
  };
}
