import type { Problem, Span } from '../../diagnostics/index.js';
import { fold, type FunctionDef, type Node, type Variable } from '../../typed/index.js';
import type { Unit } from '../context.js';

/** Reports each `return` that plainly gives a closure with a borrow in it, which no caller could use. */
export function refuseReturnedBorrows({ problems }: Unit, { body }: FunctionDef): void {
  const held = new Map<Variable, Node>();
  const lentIn = (node: Node, operands: (Node | undefined)[]): Node | undefined => {
    switch (node.kind) {
      case 'closure':
        return node.operands.some(({ type }) => type.kind === 'borrow') ? node : operands.find(Boolean);
      case 'variable':
        return held.get(node.variable);
      case 'let':
        return void (operands[0] && held.set(node.variable, operands[0]));
      case 'assign':
        return void (node.operands[0].kind === 'variable' && held.delete(node.operands[0].variable));
      case 'block':
        return node.type.kind === 'void' ? undefined : operands.at(-1);
      case 'if':
      case 'try':
      case 'wrap':
      case 'copy':
      case 'struct':
      case 'array':
      case 'map':
      case 'variant':
        return operands.find(Boolean);
      case 'return':
        return void (operands[0] && problems.report(returnedBorrow(node.span, operands[0].span)));
      default:
        return undefined;
    }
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
