// The typing rule of each node. The evaluator tests no types, so these are all that stands between it and a bad file.
import { isScalarValue } from '../base/index.js';
import { fail, MAX_TYPE_PARTS } from '../diagnostics/index.js';
import {
  type ArithmeticOperator,
  canCast,
  changedVariable,
  type Constant,
  F32,
  type Flow,
  type FunctionDef,
  hasDefault,
  hopsBetween,
  innerOf,
  inRange,
  isCopied,
  isEquatable,
  isInteger,
  isOrdered,
  isPlace,
  isPrimitive,
  itemOf,
  type Node,
  type NodeOf,
  rootOfPlace,
  sameType,
  servesAs,
  type Type,
  VOID,
  walk,
} from '../typed/index.js';

export function illTyped(where: FunctionDef | undefined, reason: string): never {
  const place = !where ? '' : where.parent ? `in \`${where.name}\`, ` : 'at the top level, ';
  fail({ kind: 'illTyped', message: `this bytecode is ill-typed: ${place}${reason}` });
}

/** Whether a node is well typed, given that its operands are. */
export function isWellTyped(node: Node, owner: FunctionDef, flow: Flow): boolean {
  const operands: readonly Node[] = node.operands;
  const { type } = node;
  const [a, b] = operands.map((operand) => operand.type);
  const all = (expected: (index: number) => Type): boolean =>
    operands.every((operand, index) => servesAs(operand.type, expected(index)));
  // A `let` holds until the end of its block, so it stands nowhere else.
  if (node.kind !== 'block' && operands.some((operand) => operand.kind === 'let')) return false;

  switch (node.kind) {
    case 'constant':
      return isValueOf(node.value, type);
    case 'outOfRange':
      return type.kind === 'number';
    case 'default':
      return type.kind !== 'void' && hasDefault(type);
    case 'variable':
    case 'builtin':
    case 'host':
    case 'break':
    case 'continue':
      return true;
    case 'field':
      return 'fields' in a && node.index < a.fields.length;
    case 'element':
      return (isArray(a) || a.kind === 'box') && isInteger(b);
    case 'entry':
      return a.kind === 'map' && sameType(a.key, b);
    case 'map':
      return (
        type.kind === 'map' && operands.length % 2 === 0 && all((index) => (index % 2 === 0 ? type.key : type.inner))
      );
    case 'variant': {
      const variant = type.kind === 'enum' ? type.variants.at(node.index) : undefined;
      return variant !== undefined && (variant.form === 'plain' ? operands.length === 0 : a === variant.values);
    }
    case 'values':
      return a.kind === 'enum' && a.variants.at(node.index)?.values === type;
    case 'lendValues': {
      const lent = a.kind === 'borrow' && a.mutable ? a.inner : VOID;
      const variant = lent.kind === 'enum' ? lent.variants.at(node.index) : undefined;
      return type.kind === 'borrow' && variant?.values === type.inner && variant.form !== 'plain';
    }
    case 'tag':
      return a.kind === 'enum';
    case 'charAt':
      return a.kind === 'string' && isInteger(b);
    case 'deref':
      return a.kind === 'borrow';
    case 'borrow':
      return type.kind === 'borrow' && sameType(type.inner, a) && !(type.mutable && isReadOnly(operands[0]));
    case 'copy':
      return isCopied(a);
    case 'wrap':
      return type.kind === 'optional' && sameType(type.inner, a);
    case 'content':
    case 'unwrap':
    case 'isSome':
      return a.kind === 'optional';
    case 'negate':
      return type.kind === 'number' && type.signed && a === type;
    case 'not':
      return a.kind === 'boolean';
    case 'cast':
      return type.kind === 'optional' && canCast(a, type.inner);
    case 'convert':
      return canCast(a, type);
    case 'arithmetic':
      return a === type && takes(node.operator, a, b);
    case 'compare':
      return (
        a.kind !== 'void' &&
        sameType(a, b) &&
        (node.operator === '==' || node.operator === '!=' ? isEquatable(a) : isOrdered(a))
      );
    case 'and':
    case 'or':
      return a.kind === 'boolean' && b.kind === 'boolean';
    case 'concat':
      return operands.length >= 2 && a.kind === 'string' && operands.every((operand) => isPrimitive(operand.type));
    case 'array':
      return (
        (type.kind === 'array' ||
          operands.length === (type.kind === 'fixed' ? type.length : type.kind === 'box' ? 1 : -1)) &&
        all(() => innerOf(type))
      );
    case 'repeat':
      return type.kind === 'fixed' && sameType(type.inner, a);
    case 'newArray':
      return type.kind === 'array' && hasDefault(type.inner) && isInteger(a);
    case 'struct': {
      const { order } = node;
      const isEachOnce =
        'fields' in type &&
        order.length === type.fields.length &&
        new Set(order).size === order.length &&
        order.every((index) => index < order.length);
      return isEachOnce && all((index) => type.fields[order[index]].type);
    }
    case 'call':
      return (
        node.callee.parent !== undefined &&
        hopsBetween(owner, node.callee.parent) >= 0 &&
        all((index) => node.callee.params[index])
      );
    case 'closure': {
      // Its callee stands at the top level, so it needs no environment that could have ended.
      const { parent, params, result } = node.callee;
      const own = params.length - operands.length;
      const isOutermost = parent !== undefined && parent.parent === undefined;
      return (
        isOutermost &&
        own >= 0 &&
        own < MAX_TYPE_PARTS &&
        sameType(type, { kind: 'function', params: params.slice(0, own), result }) &&
        all((index) => params[own + index])
      );
    }
    case 'invoke':
      return (
        a?.kind === 'function' && operands.length === a.params.length + 1 && all((index) => a.params[index - 1] ?? a)
      );
    case 'try':
      return all(() => type);
    case 'let':
      return servesAs(a, node.variable.type);
    case 'assign':
      return isWritable(operands[0]) && sameType(a, b);
    case 'update':
      return (
        isWritable(operands[0]) &&
        (a.kind === 'string' ? node.operator === '+' && isPrimitive(b) : takes(node.operator, a, b))
      );
    case 'step':
      return isWritable(operands[0]) && a.kind === 'number';
    case 'block':
      return (
        type.kind === 'void' ||
        flow.diverges ||
        (operands.length > 0 && servesAs(operands[operands.length - 1].type, type))
      );
    case 'if': {
      const isCondition = (index: number): boolean => index % 2 === 0 && index + 1 < operands.length;
      const isComplete = type.kind === 'void' || operands.length % 2 === 1;
      return (
        isComplete &&
        operands.every((operand, index) =>
          isCondition(index) ? operand.type.kind === 'boolean' : servesAs(operand.type, type),
        )
      );
    }
    case 'loop':
      return a.kind === 'boolean';
    case 'forRange':
      return isInteger(a) && a === b && a === node.variable.type;
    case 'forEach':
      return sameType(node.variable.type, itemOf(a) ?? VOID) && (!node.copies || isCopied(node.variable.type));
    case 'return':
      return (
        owner.parent !== undefined &&
        (operands.length === 0 ? owner.result.kind === 'void' : a.kind !== 'void' && sameType(a, owner.result))
      );
  }
}

/** A closure that is running is counted as memory by way of its parameters, so those that it captured must stay. */
export function verifyCaptures(closures: readonly NodeOf<'closure'>[], definitions: readonly FunctionDef[]): void {
  const mostCaptured = new Map<FunctionDef, number>();
  for (const { callee, operands } of closures)
    mostCaptured.set(callee, Math.max(operands.length, mostCaptured.get(callee) ?? 0));
  for (const { body } of closures.length > 0 ? definitions : [])
    walk(body, (node) => {
      const variable = changedVariable(node);
      if (!variable) return;
      const { owner, slot } = variable;
      if (slot < owner.params.length && slot >= owner.params.length - (mostCaptured.get(owner) ?? 0))
        illTyped(owner, `slot ${slot} is captured, and is changed`);
    });
}

function isArray(type: Type): boolean {
  return type.kind === 'array' || type.kind === 'fixed';
}

function takes(operator: ArithmeticOperator, a: Type, b: Type): boolean {
  if (operator === '<<' || operator === '>>') return isInteger(a) && isInteger(b);
  if (a !== b) return false;
  return '&|^'.includes(operator) ? isInteger(a) || (operator === '^' && a.kind === 'boolean') : a.kind === 'number';
}

function isValueOf(value: Constant, type: Type): boolean {
  if (value === null) return type.kind === 'optional';
  if (typeof value === 'string') return type.kind === 'string';
  if (type.kind === 'number')
    return type.float ? type !== F32 || Object.is(Math.fround(value as number), value) : inRange(value, type);
  return (
    typeof value === 'number' &&
    (type.kind === 'char' ? isScalarValue(value) : type.kind === 'boolean' && (value === 0 || value === 1))
  );
}

function isWritable(place: Node): boolean {
  return isPlace(place) && place.type.kind !== 'borrow' && !isReadOnly(place);
}

/** Whether a place is reached through a `&T` or is in a variant, with nothing shared on the way. */
function isReadOnly(place: Node): boolean {
  const at = rootOfPlace(place);
  if (at.kind === 'values') return true;
  return at.kind === 'deref' && !('mutable' in at.operands[0].type && at.operands[0].type.mutable);
}
