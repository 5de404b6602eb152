// Arguments that lend a struct, where the callee can take the struct itself.
import type { Span } from '../../diagnostics/index.js';
import { isPlace, type Node, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { DISTURBS } from '../facts.js';
import { lentOperandOf, type Operand, operandOf } from './operands.js';

/** A struct that stays where it is for the whole call is passed itself, and no borrow of it is made. */
export function directOf(binder: Binder, node: NodeOf<'call' | 'invoke'>, index: number): Operand | undefined {
  if (node.kind === 'invoke') return undefined;
  const { callee, operands } = node;
  const arg = operands[index];
  if (arg.type.kind !== 'borrow' || !binder.sharing.isDirect(callee.variables[index])) return undefined;
  if (operands.slice(index).some((each) => binder.facts.has(each, DISTURBS))) {
    const lent = arg.kind === 'borrow' && arg.operands[0].kind === 'deref' ? arg.operands[0].operands[0] : arg;
    return lentOperandOf(binder, lent);
  }
  if (arg.kind !== 'borrow') return lentOperandOf(binder, arg);
  const [place] = arg.operands;
  return place.kind === 'deref' ? lentOperandOf(binder, place.operands[0]) : operandOf(binder, lentAt(place, arg.span));
}

/** Lending a part of what is lent fails, if that is gone, with the span of the `&`. */
function lentAt(place: Node, span: Span): Node {
  if (place.kind === 'deref') return { ...place, span };
  const [outer, ...others] = place.operands as Node[];
  return isPlace(place) && outer && outer.type.kind !== 'box'
    ? ({ ...place, operands: [lentAt(outer, span), ...others] } as Node)
    : place;
}
