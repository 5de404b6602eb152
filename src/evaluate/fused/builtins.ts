import { FLOAT_FUNCTIONS, type Implementation } from '../../builtins/index.js';
import type { Borrow, List } from '../../runtime/index.js';
import { F32, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Effect, Evaluate } from '../environment.js';
import { implementationOf } from '../plain/calls.js';
import { floatPairOf } from './floats.js';
import { holderOf, isNarrow, operandOf } from './operands.js';

export function fuseBuiltin(binder: Binder, node: NodeOf<'builtin'>): Evaluate | undefined {
  const { operands, signature, type } = node;
  const { name } = signature;
  if (name === 'len')
    return binder.make(holderOf(binder, operands[0]), ({ holder, lent }) => (env) => {
      const held = typeof holder === 'number' ? env.values[holder] : holder(env);
      return ((lent === null ? held : (held as Borrow).container(env.execution, lent)) as List).length;
    });
  if (operands.length < 1 || operands.length > 2 || binder.needsHolding(operands)) return undefined;
  const left = operandOf(binder, operands[0]);
  const right = operands[1] ? operandOf(binder, operands[1]) : undefined;
  const quick = operands.length === 2 && isNarrow(type) && Object.hasOwn(ON_NARROW, name) ? ON_NARROW[name] : undefined;
  return binder.make(
    { left, right, builtin: quick ?? implementationOf(binder, node) },
    ({ left, right, builtin }) =>
      (env) => {
        const x = typeof left === 'number' ? env.values[left] : left(env);
        return builtin(env.execution, x, typeof right === 'number' ? env.values[right] : right?.(env), undefined);
      },
  );
}

const ON_NARROW: Readonly<Record<string, Implementation>> = {
  min: (_, x, y) => Math.min(x as number, y as number) | 0,
  max: (_, x, y) => Math.max(x as number, y as number) | 0,
};

export function fuseFloatBuiltin(
  binder: Binder,
  { operands, signature: { name }, type }: NodeOf<'builtin'>,
  to: number,
): Effect | undefined {
  if (!Object.hasOwn(FLOAT_FUNCTIONS, name) || operands[0]?.type !== type) return undefined;
  const parts = { ...floatPairOf(binder, operands), compute: FLOAT_FUNCTIONS[name], to, isSingle: type === F32 };
  return binder.make(parts, ({ left, right, compute, to, isSingle, RESULT }) => (env) => {
    const { floats } = env;
    const x = floats[typeof left === 'number' ? left : (left(env), RESULT)];
    const result = compute(x, floats[typeof right === 'number' ? right : (right(env), RESULT)]);
    floats[to] = isSingle === true ? Math.fround(result) : result;
  });
}
