import { FLOAT_FUNCTIONS, type Implementation } from '../../builtins/index.js';
import type { Span } from '../../diagnostics/index.js';
import type { List } from '../../runtime/index.js';
import { F32, isFloat, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Effect, Evaluate } from '../environment.js';
import { implementationOf } from '../plain/calls.js';
import { floatOperand, rounded } from './floats.js';
import { isNarrow, operandOf, type Run } from './operands.js';
import { inSlot, sourceOf } from './reads.js';

export function fuseBuiltin(binder: Binder, node: NodeOf<'builtin'>): Evaluate | undefined {
  const { operands, signature, type } = node;
  const [first, second] = operands;
  if (signature.name === 'len')
    return first.type.kind === 'string' || first.type.kind === 'set'
      ? length(...operandOf(binder, first), null)
      : length(...sourceOf(binder, first));
  if (operands.length !== 2 || binder.needsHolding(operands) || isFloat(first.type)) return undefined;
  const both = [...operandOf(binder, first), ...operandOf(binder, second)] as const;
  if ((signature.name === 'min' || signature.name === 'max') && isNarrow(type))
    return extreme(...both, signature.name === 'min');
  return binary(...both, implementationOf(binder, node));
}

function length(run: Run, slot: number, lent: Span | null): Evaluate {
  return (env) => ((run === null ? inSlot(env, slot, lent) : run(env)) as List).length;
}

function extreme(left: Run, a: number, right: Run, b: number, isLesser: boolean): Evaluate {
  return (env) => {
    const x = (left === null ? env.values[a] : left(env)) as number;
    const y = (right === null ? env.values[b] : right(env)) as number;
    return x < y === isLesser ? x : y;
  };
}

function binary(left: Run, a: number, right: Run, b: number, run: Implementation): Evaluate {
  return (env) =>
    run(
      env.execution,
      left === null ? env.values[a] : left(env),
      right === null ? env.values[b] : right(env),
      undefined,
    );
}

/** Those that V8 turns into a few instructions. Through a table, their arguments and results would be boxed. */
const INLINED = ['sqrt', 'abs', 'floor', 'min', 'max', 'sin', 'cos'];

export function fuseFloatBuiltin(
  binder: Binder,
  { operands, signature: { name }, type }: NodeOf<'builtin'>,
  to: number,
): Effect | undefined {
  if (!Object.hasOwn(FLOAT_FUNCTIONS, name) || operands[0]?.type !== type) return undefined;
  const first = floatOperand(binder, operands[0]);
  const second = operands.length > 1 ? floatOperand(binder, operands[1]) : ([null, first[1]] as const);
  return floatFunction(...first, ...second, INLINED.indexOf(name), FLOAT_FUNCTIONS[name], to, type === F32);
}

function floatFunction(
  left: Run<undefined>,
  a: number,
  right: Run<undefined>,
  b: number,
  which: number,
  other: (x: number, y: number) => number,
  to: number,
  single: boolean,
): Effect {
  return (env) => {
    if (left !== null) left(env);
    const { floats } = env;
    const x = floats[a];
    if (right !== null) right(env);
    const y = floats[b];
    let result: number;
    if (which === 0) result = Math.sqrt(x);
    else if (which === 1) result = Math.abs(x);
    else if (which === 2) result = Math.floor(x);
    else if (which === 3) result = Math.min(x, y);
    else if (which === 4) result = Math.max(x, y);
    else if (which === 5) result = Math.sin(x);
    else if (which === 6) result = Math.cos(x);
    else result = +other(x, y);
    floats[to] = rounded(result, single);
  };
}
