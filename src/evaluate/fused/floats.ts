// Float arithmetic. A double that a function returns is boxed, so each node here leaves its result in a slot.
import { divisionByZero } from '../../runtime/index.js';
import { F32, isOf, type Node, type NodeOf, type NumberType } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { RESULT } from '../constants.js';
import type { Effect, Evaluate } from '../environment.js';
import { DISTURBS } from '../facts.js';
import { isLongChain } from '../plain/operators.js';
import { bindValue } from '../plain/values.js';
import { fuseBlock, fuseIf } from './branches.js';
import { fuseFloatBuiltin } from './builtins.js';
import { fuseCall } from './calls.js';
import { fuseCastToFloat } from './casts.js';
import { slotOf } from './operands.js';
import { fuseFloatRead } from './reads.js';

/** The slot that has a float, or a node that leaves it in the result slot. */
export type FloatOperand = number | Effect;

export function floatOperand(binder: Binder, node: Node): FloatOperand {
  return slotOf(binder, node) ?? floatInto(binder, node, RESULT);
}

export function floatPairOf(
  binder: Binder,
  [left, right]: readonly Node[],
): { left: FloatOperand; right: FloatOperand; RESULT: number } {
  return { left: floatOperand(binder, left), right: right ? floatOperand(binder, right) : RESULT, RESULT };
}

export function floatInto(binder: Binder, node: Node, to: number): Effect {
  return (
    fuseFloat(binder, node, to) ??
    binder.make(
      { value: bindValue(binder, node), to },
      ({ value, to }) =>
        (env) =>
          void (env.floats[to] = value(env) as number),
    )
  );
}

/** For where a float is wanted as a value like any other. */
export function fuseBoxedFloat(binder: Binder, node: Node): Evaluate | undefined {
  const run = slotOf(binder, node) ?? fuseFloat(binder, node, RESULT);
  if (run === undefined) return undefined;
  return binder.make({ run, RESULT }, ({ run, RESULT }) => (env) => {
    const slot = typeof run === 'number' ? run : (run(env), RESULT);
    return env.floats[slot];
  });
}

function fuseFloat(binder: Binder, node: Node, to: number): Effect | undefined {
  const from = slotOf(binder, node);
  if (from !== undefined)
    return binder.make(
      { from, to },
      ({ from, to }) =>
        (env) =>
          void (env.floats[to] = env.floats[from]),
    );
  if (node.kind === 'arithmetic') return isLongChain(node) ? undefined : fuseArithmetic(binder, node, to);
  if (node.kind === 'negate')
    return binder.make(
      { operand: floatOperand(binder, node.operands[0]), to, RESULT },
      ({ operand, to, RESULT }) =>
        (env) => {
          const { floats } = env;
          floats[to] = -floats[typeof operand === 'number' ? operand : (operand(env), RESULT)];
        },
    );
  if (isOf(node, 'variable', 'field', 'element')) return fuseFloatRead(binder, node, to);
  if (isOf(node, 'unwrap', 'convert')) return fuseCastToFloat(binder, node, to);
  if (isOf(node, 'call', 'invoke')) return fuseCall(binder, node, to) as Effect | undefined;
  if (node.kind === 'builtin') return fuseFloatBuiltin(binder, node, to);
  if (node.kind === 'if') return fuseIf(binder, node, (body) => floatInto(binder, body, to));
  if (node.kind !== 'block') return undefined;
  return fuseBlock(binder, node, (last) =>
    last.type === node.type ? floatInto(binder, last, to) : binder.effect(last),
  );
}

function fuseArithmetic(binder: Binder, { operator, operands, type, span }: NodeOf<'arithmetic'>, to: number): Effect {
  const isSingle = type === F32;
  if (operator === '+' || operator === '-') {
    const [[left, leftFactor], [right, rightFactor]] = operands.map((operand) => termOf(binder, operand));
    const terms = { left, leftFactor, right, rightFactor, to, adds: operator === '+', isSingle, RESULT };
    return binder.make(terms, ({ left, leftFactor, right, rightFactor, to, adds, isSingle, RESULT }) => (env) => {
      const { floats } = env;
      let x = floats[typeof left === 'number' ? left : (left(env), RESULT)];
      if (leftFactor !== null) x *= floats[leftFactor];
      let y = floats[typeof right === 'number' ? right : (right(env), RESULT)];
      if (rightFactor !== null) y *= floats[rightFactor];
      if (adds === false) y = -y;
      floats[to] = isSingle === true ? Math.fround(Math.fround(x) + Math.fround(y)) : x + y;
    });
  }
  const parts = { ...floatPairOf(binder, operands), to, isSingle };
  if (operator === '*')
    return binder.make(parts, ({ left, right, to, isSingle, RESULT }) => (env) => {
      const { floats } = env;
      const x = floats[typeof left === 'number' ? left : (left(env), RESULT)];
      const result = x * floats[typeof right === 'number' ? right : (right(env), RESULT)];
      floats[to] = isSingle === true ? Math.fround(result) : result;
    });
  const byZero = (dividend: number): never => divisionByZero(dividend, operator, type as NumberType, span);
  return binder.make(
    { ...parts, divides: operator === '/', byZero },
    ({ left, right, to, divides, isSingle, byZero, RESULT }) =>
      (env) => {
        const { floats } = env;
        const x = floats[typeof left === 'number' ? left : (left(env), RESULT)];
        const y = floats[typeof right === 'number' ? right : (right(env), RESULT)];
        if (y === 0) byZero(x);
        const result = divides === true ? x / y : x % y;
        floats[to] = isSingle === true ? Math.fround(result) : result;
      },
  );
}

/** A sum multiplies its own terms, if they are products with what is in a slot. */
function termOf(binder: Binder, node: Node): [operand: FloatOperand, factor: number | null] {
  if (node.kind !== 'arithmetic' || node.operator !== '*') return [floatOperand(binder, node), null];
  const [left, right] = node.operands;
  const last = slotOf(binder, right);
  if (last !== undefined) return [floatOperand(binder, left), last];
  const first = binder.facts.has(right, DISTURBS) ? undefined : slotOf(binder, left);
  return first === undefined ? [floatOperand(binder, node), null] : [floatOperand(binder, right), first];
}
