// Casts between numbers whose result is used at once: `unwrap x as T`, or `x as T` inside `fn`.
import { castOf, unwrapEmpty, type Value } from '../../runtime/index.js';
import { compact, F32, isFloat, isInteger, type Node, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Effect, Environment, Evaluate } from '../environment.js';
import { failedCast } from '../plain/operators.js';
import { floatOperand, rounded } from './floats.js';
import { operandOf, type Run } from './operands.js';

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
  return isFloat(from.type)
    ? truncate(...floatOperand(binder, from), low, high, plain)
    : narrow(...operandOf(binder, from), low, high, plain);
}

export function fuseCastToFloat(binder: Binder, node: NodeOf<'unwrap' | 'convert'>, to: number): Effect | undefined {
  const parts = partsOf(node);
  if (!parts) return undefined;
  const { from, plain } = parts;
  return isFloat(from.type)
    ? resize(...floatOperand(binder, from), to, node.type === F32, plain)
    : widen(...operandOf(binder, from), to, node.type === F32, plain);
}

function narrow(run: Run, slot: number, low: number, high: number, plain: Plain): Evaluate {
  return (env) => {
    const value = run === null ? env.values[slot] : run(env);
    return typeof value === 'number' && value >= low && value <= high ? compact(value) : plain(env, value);
  };
}

function truncate(run: Run<undefined>, slot: number, low: number, high: number, plain: Plain): Evaluate {
  return (env) => {
    if (run !== null) run(env);
    const value = env.floats[slot];
    return value >= low && value <= high && Math.abs(value) < 2 ** 31 ? value | 0 : plain(env, value);
  };
}

function widen(run: Run, slot: number, to: number, single: boolean, plain: Plain): Effect {
  return (env) => {
    const value = run === null ? env.values[slot] : run(env);
    env.floats[to] = typeof value === 'number' ? rounded(value, single) : (plain(env, value) as number);
  };
}

function resize(run: Run<undefined>, slot: number, to: number, single: boolean, plain: Plain): Effect {
  return (env) => {
    if (run !== null) run(env);
    const near = rounded(env.floats[slot], single);
    env.floats[to] = Math.abs(near) < Infinity ? near : (plain(env, env.floats[slot]) as number);
  };
}
