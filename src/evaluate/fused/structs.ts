import { structBytes } from '../../runtime/index.js';
import type { NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Evaluate } from '../environment.js';
import { operandOf } from './operands.js';

/** Literals of up to this many fields, given in their order, are made in one piece. */
const MOST_FIELDS = 4;

export function fuseStruct(binder: Binder, { operands, order, span }: NodeOf<'struct'>): Evaluate | undefined {
  const count = operands.length;
  if (count < 1 || count > MOST_FIELDS || order.some((index, at) => index !== at) || binder.needsHolding(operands))
    return undefined;
  const [first, second = null, third = null, fourth = null] = operands.map((operand) => operandOf(binder, operand));
  return binder.make(
    { first, second, third, fourth, bytes: structBytes(count), span },
    ({ first, second, third, fourth, bytes, span }) =>
      (env) => {
        env.execution.allocate(bytes, span);
        const w = typeof first === 'number' ? env.values[first] : first(env);
        if (second === null) return [w, null];
        const x = typeof second === 'number' ? env.values[second] : second(env);
        if (third === null) return [w, x, null];
        const y = typeof third === 'number' ? env.values[third] : third(env);
        if (fourth === null) return [w, x, y, null];
        return [w, x, y, typeof fourth === 'number' ? env.values[fourth] : fourth(env), null];
      },
  );
}
