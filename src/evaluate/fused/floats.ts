// Float arithmetic. A double that a function returns is boxed, so each node here leaves its result in a slot.
import { divisionByZero } from '../../runtime/index.js';
import { type ArithmeticOperator, F32, type Node, type NodeOf, type NumberType } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { RESULT } from '../constants.js';
import type { Effect } from '../environment.js';
import { isLongChain } from '../plain/operators.js';
import { bindValue } from '../plain/values.js';
import { fuseFloatBuiltin } from './builtins.js';
import { fuseCall } from './calls.js';
import { fuseCastToFloat } from './casts.js';
import { fuseBlock, fuseIf } from './control.js';
import { gathered } from './gather.js';
import { type Operand, type Run, slotOf } from './operands.js';
import { fuseFloatRead } from './reads.js';

/** Run `run`, if there is one, then read the slot. The next operand may use the same slot. */
export function floatOperand(binder: Binder, node: Node): Operand<undefined> {
  const slot = slotOf(binder, node);
  return slot === undefined ? [floatInto(binder, node, RESULT), RESULT] : [null, slot];
}

export function floatInto(binder: Binder, node: Node, to: number): Effect {
  const fused = fuseFloat(binder, node, to);
  if (fused) return fused;
  const value = bindValue(binder, node);
  return (env) => void (env.floats[to] = value(env) as number);
}

export function fuseFloat(binder: Binder, node: Node, to: number): Effect | undefined {
  const slot = slotOf(binder, node);
  if (slot !== undefined) return move(slot, to);
  switch (node.kind) {
    case 'arithmetic':
      if (isLongChain(node)) return undefined;
      return gathered(binder, node, (onSlots) => floatInto(binder, onSlots, to)) ?? fuseArithmetic(binder, node, to);
    case 'negate':
      return negate(...floatOperand(binder, node.operands[0]), to);
    case 'variable':
    case 'field':
    case 'element':
      return fuseFloatRead(binder, node, to);
    case 'unwrap':
    case 'convert':
      return fuseCastToFloat(binder, node, to);
    case 'builtin':
      return fuseFloatBuiltin(binder, node, to);
    case 'call':
      return fuseCall(binder, node, to) as Effect | undefined;
    case 'block':
      return fuseBlock(binder, node, (last) =>
        last.type === node.type ? floatInto(binder, last, to) : binder.effect(last),
      );
    case 'if':
      return fuseIf(binder, node, (body) => floatInto(binder, body, to));
    default:
      return undefined;
  }
}

function fuseArithmetic(binder: Binder, node: NodeOf<'arithmetic'>, to: number): Effect | undefined {
  const { operator, operands, span } = node;
  const single = node.type === F32;
  const sign = operator === '+' ? 1 : operator === '-' ? -1 : 0;
  const [first, second] = operands.map((operand) => (sign === 0 ? undefined : productOfSlots(binder, operand)));
  if (first && second) return sumOfProducts(...first, ...second, sign, to, single);
  if (first) return productPlus(...first, ...floatOperand(binder, operands[1]), sign, to, single);
  if (second) return plusProduct(...floatOperand(binder, operands[0]), ...second, sign, to, single);
  const byZero = (dividend: number): never => divisionByZero(dividend, operator, node.type as NumberType, span);
  return OPERATIONS[operator]?.(
    ...floatOperand(binder, operands[0]),
    ...floatOperand(binder, operands[1]),
    to,
    single,
    byZero,
  );
}

function productOfSlots(binder: Binder, node: Node): [number, number] | undefined {
  const [a, b] =
    node.kind === 'arithmetic' && node.operator === '*' ? node.operands.map((operand) => slotOf(binder, operand)) : [];
  return a === undefined || b === undefined ? undefined : [a, b];
}

export function rounded(value: number, single: boolean): number {
  return single === true ? Math.fround(value) : value;
}

function move(from: number, to: number): Effect {
  return ({ floats }) => void (floats[to] = floats[from]);
}

function negate(operand: Run<undefined>, a: number, to: number): Effect {
  return (env) => {
    if (operand !== null) operand(env);
    env.floats[to] = -env.floats[a];
  };
}

function sumOfProducts(a: number, b: number, c: number, d: number, sign: number, to: number, single: boolean): Effect {
  return ({ floats }) => {
    const x = rounded(floats[a] * floats[b], single);
    const y = rounded(floats[c] * floats[d], single);
    floats[to] = rounded(sign === 1 ? x + y : x - y, single);
  };
}

function productPlus(
  a: number,
  b: number,
  right: Run<undefined>,
  c: number,
  sign: number,
  to: number,
  single: boolean,
): Effect {
  return (env) => {
    const { floats } = env;
    const x = rounded(floats[a] * floats[b], single);
    if (right !== null) right(env);
    floats[to] = rounded(sign === 1 ? x + floats[c] : x - floats[c], single);
  };
}

function plusProduct(
  left: Run<undefined>,
  a: number,
  b: number,
  c: number,
  sign: number,
  to: number,
  single: boolean,
): Effect {
  return (env) => {
    if (left !== null) left(env);
    const { floats } = env;
    const y = rounded(floats[b] * floats[c], single);
    floats[to] = rounded(sign === 1 ? floats[a] + y : floats[a] - y, single);
  };
}

type Factory = (
  left: Run<undefined>,
  a: number,
  right: Run<undefined>,
  b: number,
  to: number,
  single: boolean,
  byZero: (dividend: number) => never,
) => Effect;

const OPERATIONS: Partial<Record<ArithmeticOperator, Factory>> = {
  '+': (left, a, right, b, to, single) => (env) => {
    if (left !== null) left(env);
    const { floats } = env;
    const x = floats[a];
    if (right !== null) right(env);
    floats[to] = rounded(x + floats[b], single);
  },
  '-': (left, a, right, b, to, single) => (env) => {
    if (left !== null) left(env);
    const { floats } = env;
    const x = floats[a];
    if (right !== null) right(env);
    floats[to] = rounded(x - floats[b], single);
  },
  '*': (left, a, right, b, to, single) => (env) => {
    if (left !== null) left(env);
    const { floats } = env;
    const x = floats[a];
    if (right !== null) right(env);
    floats[to] = rounded(x * floats[b], single);
  },
  '/': (left, a, right, b, to, single, byZero) => (env) => {
    if (left !== null) left(env);
    const { floats } = env;
    const x = floats[a];
    if (right !== null) right(env);
    if (floats[b] === 0) byZero(x);
    floats[to] = rounded(x / floats[b], single);
  },
  '%': (left, a, right, b, to, single, byZero) => (env) => {
    if (left !== null) left(env);
    const { floats } = env;
    const x = floats[a];
    if (right !== null) right(env);
    if (floats[b] === 0) byZero(x);
    floats[to] = rounded(x % floats[b], single);
  },
};
