// Casts between numbers whose result is used at once: `unwrap x as T`, or `x as T` inside `fn`.
import { castOf, unwrapEmpty, type Value } from '../../runtime/index.js';
import { compact, F32, isFloat, isInteger, type Node, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { RESULT } from '../constants.js';
import type { Effect, Evaluate } from '../environment.js';
import type { Environment } from '../environment.js';
import { failedCast } from '../plain/operators.js';
import { floatOperand } from './floats.js';
import { operandOf } from './operands.js';

/** The whole cast, for a value that the quick test does not settle. */
type Plain = (env: Environment, value: Value) => Value;

function partsOf(node: NodeOf<'unwrap' | 'convert'>): { from: Node; plain: Plain } | undefined {
  const cast = node.kind === 'convert' ? node : node.operands[0];
  if (cast.kind !== 'cast' && cast.kind !== 'convert') return undefined;
  const [from] = cast.operands;
  if (from.type.kind === 'string' || node.type.kind === 'string') return undefined;
  const attempt = castOf(from.type, node.type, cast.span);
  return {
    from,
    plain: (env, value) =>
      attempt(env.execution, value) ??
      (node.kind === 'unwrap' ? unwrapEmpty(cast.type, node.span) : failedCast(env, node, value)),
  };
}

export function fuseCast(binder: Binder, node: NodeOf<'unwrap' | 'convert'>): Evaluate | undefined {
  const { type } = node;
  const parts = partsOf(node);
  if (!parts || type.kind === 'boolean') return undefined;
  // Below the surrogates every code is a char.
  const { low, high } = isInteger(type) ? type : { low: 0, high: 0xd7ff };
  const { from, plain } = parts;
  if (!isFloat(from.type))
    return binder.make(
      { operand: operandOf(binder, from), low, high, plain, compact },
      ({ operand, low, high, plain, compact }) =>
        (env) => {
          const value = typeof operand === 'number' ? env.values[operand] : operand(env);
          return typeof value === 'number' && value >= low && value <= high ? compact(value) : plain(env, value);
        },
    );
  const bounds = { low: Math.max(low, 1 - 2 ** 31), high: Math.min(high, 2 ** 31 - 1) };
  return binder.make(
    { operand: floatOperand(binder, from), ...bounds, plain, RESULT },
    ({ operand, low, high, plain, RESULT }) =>
      (env) => {
        const value = env.floats[typeof operand === 'number' ? operand : (operand(env), RESULT)];
        return value >= low && value <= high ? value | 0 : plain(env, value);
      },
  );
}

export function fuseCastToFloat(binder: Binder, node: NodeOf<'unwrap' | 'convert'>, to: number): Effect | undefined {
  const parts = partsOf(node);
  if (!parts) return undefined;
  const { from, plain } = parts;
  const isSingle = node.type === F32;
  if (!isFloat(from.type))
    return binder.make(
      { operand: operandOf(binder, from), to, isSingle, plain },
      ({ operand, to, isSingle, plain }) =>
        (env) => {
          const value = typeof operand === 'number' ? env.values[operand] : operand(env);
          const near = typeof value === 'number' ? value : (plain(env, value) as number);
          env.floats[to] = isSingle === true ? Math.fround(near) : near;
        },
    );
  return binder.make(
    { operand: floatOperand(binder, from), to, isSingle, plain, RESULT },
    ({ operand, to, isSingle, plain, RESULT }) =>
      (env) => {
        const value = env.floats[typeof operand === 'number' ? operand : (operand(env), RESULT)];
        const near = isSingle === true ? Math.fround(value) : value;
        env.floats[to] = Math.abs(near) < Infinity ? near : (plain(env, value) as number);
      },
  );
}
