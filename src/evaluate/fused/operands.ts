import type { Span } from '../../diagnostics/index.js';
import type { Value } from '../../runtime/index.js';
import { compact, isContainer, isCopied, isFloat, isPlainEnum, type Node, type Type } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Evaluate } from '../environment.js';
import { bindRead } from '../plain/places.js';
import { constantValue } from '../plain/values.js';

/** The slot that has a value, or the node that computes it. */
export type Operand<Result = Value> = number | Evaluate<Result>;

/** The slot in which a node stores its result, and then gives nothing. With `null` it gives the result. */
export type Destination = number | null;

/** The slot of the running function's environment that holds the node's value, if one does. */
export function slotOf(binder: Binder, node: Node): number | undefined {
  const { layout, sharing } = binder;
  if (node.kind === 'wrap' && !isFloat(node.operands[0].type)) return slotOf(binder, node.operands[0]);
  if (node.kind === 'variant' && node.operands.length === 0) return layout.constant(node.index);
  if (node.kind === 'constant')
    return isFloat(node.type)
      ? layout.floatConstant(node.value as number)
      : layout.constant(constantValue(binder, node));
  if (node.kind !== 'variable' || binder.sharing.isDirect(node.variable)) return undefined;
  const { hops, slot } = binder.locate(node.variable);
  if (hops === 0) return slot;
  // A struct would count once for each environment that had it.
  return sharing.isSetOnce(node.variable) && !isCopied(node.type) ? layout.import(node.variable, slot) : undefined;
}

export function operandOf<Result extends Value = Value>(binder: Binder, node: Node): Operand<Result> {
  return (isFloat(node.type) ? undefined : slotOf(binder, node)) ?? binder.value<Result>(node);
}

export function pairOf<Result extends Value>(
  binder: Binder,
  [left, right]: readonly Node[],
): { left: Operand<Result>; right: Operand<Result> } {
  return { left: operandOf(binder, left), right: operandOf(binder, right) };
}

/** For a node that gives a borrow. Where it is a direct parameter, it may give the struct itself. */
export function lentOperandOf(binder: Binder, node: Node): Operand {
  if (node.kind !== 'variable' || !binder.sharing.isDirect(node.variable)) return operandOf(binder, node);
  return localSlot(binder, node) ?? bindRead(binder, node);
}

/** A struct or an array. If `lent` is the span of a `*`, the operand is a borrow of it. */
export function holderOf(binder: Binder, node: Node): { holder: Operand; lent: Span | null } {
  const isLent = node.kind === 'deref' && isContainer(node.type);
  return {
    holder: isLent ? lentOperandOf(binder, node.operands[0]) : operandOf(binder, node),
    lent: isLent ? node.span : null,
  };
}

/** As `holderOf`, for a struct. With `isBoxed` the operand is its box. With `lent` it may be the struct itself. */
export function structIn(binder: Binder, node: Node): ReturnType<typeof holderOf> & { isBoxed: boolean } {
  const isBoxed = node.kind === 'element' && node.operands[0].type.kind === 'box' && constantIn(node.operands[1]) === 0;
  const { holder, lent } = isBoxed
    ? { holder: operandOf(binder, node.operands[0]), lent: null }
    : holderOf(binder, node);
  return { holder, lent, isBoxed };
}

/** The slot of a variable of the running function itself. */
export function localSlot(binder: Binder, node: Node): number | undefined {
  const place = node.kind === 'variable' ? binder.locate(node.variable) : undefined;
  return place?.hops === 0 ? place.slot : undefined;
}

/** Whether every value of the type is one of V8's small integers. */
export function isNarrow(type: Type): boolean {
  if (isPlainEnum(type)) return true;
  return type.kind === 'number' ? !type.float && type.high < 2 ** 31 : type.kind === 'boolean' || type.kind === 'char';
}

/** For a number, or a variant that has no values. */
export function constantIn(node: Node): number | null {
  if (node.kind === 'variant' && node.operands.length === 0) return node.index;
  return node.kind === 'constant' && typeof node.value === 'number' ? compact(node.value) : null;
}
