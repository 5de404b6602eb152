import type { Value } from '../../runtime/index.js';
import { isCopied, isFloat, isPlainEnum, type Node, type Type } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Evaluate } from '../environment.js';
import { constantValue } from '../plain/values.js';

/** An operand is read from its slot, or if it has no slot, computed. */
export type Operand<Result = Value> = readonly [run: Run<Result>, slot: number];
export type Run<Result = Value> = Evaluate<Result> | null;

/** The slot of the running function's environment that holds the node's value, if one does. */
export function slotOf(binder: Binder, node: Node): number | undefined {
  const { layout, facts } = binder;
  if (node.kind === 'wrap' && !isFloat(node.operands[0].type)) return slotOf(binder, node.operands[0]);
  if (node.kind === 'constant')
    return isFloat(node.type) ? layout.floatConstant(node.value as number) : layout.constant(constantValue(node));
  if (node.kind !== 'variable') return undefined;
  const { hops, slot } = binder.locate(node.variable);
  if (hops === 0) return slot;
  // A struct would count once for each environment that had it.
  return !binder.isOpen && facts.isSetOnce(node.variable) && !isCopied(node.type)
    ? layout.import(node.variable, slot)
    : undefined;
}

export function operandOf<Result extends Value = Value>(binder: Binder, node: Node): Operand<Result> {
  const slot = isFloat(node.type) ? undefined : slotOf(binder, node);
  return slot === undefined ? [binder.value<Result>(node), 0] : [null, slot];
}

/** The slot of a variable of the running function itself. */
export function localSlot(binder: Binder, node: Node): number | undefined {
  const place = node.kind === 'variable' ? binder.locate(node.variable) : undefined;
  return place?.hops === 0 ? place.slot : undefined;
}

/** The slot of the borrow that the node looks through. */
export function borrowSlot(binder: Binder, node: Node): number | undefined {
  return node.kind === 'deref' ? slotOf(binder, node.operands[0]) : undefined;
}

/** Whether every value of the type is one of V8's small integers. */
export function isNarrow(type: Type): boolean {
  if (isPlainEnum(type)) return true;
  return type.kind === 'number' ? !type.float && type.high < 2 ** 31 : type.kind === 'boolean' || type.kind === 'char';
}
