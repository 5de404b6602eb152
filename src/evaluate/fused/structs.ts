import type { Span } from '../../diagnostics/index.js';
import { structBytes } from '../../runtime/index.js';
import { isFloat, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Effect, Evaluate } from '../environment.js';
import { DISTURBS } from '../facts.js';
import { floatInto } from './floats.js';
import { operandOf, type Run, slotOf } from './operands.js';

/** Literals of up to this many fields, given in their order, are made in one piece. */
const MOST_FIELDS = 4;

export function fuseStruct(binder: Binder, { operands, order, span }: NodeOf<'struct'>): Evaluate | undefined {
  const count = operands.length;
  if (count < 2 || count > MOST_FIELDS || order.some((index, at) => index !== at) || binder.needsHolding(operands))
    return undefined;
  if (operands.every((operand) => isFloat(operand.type))) {
    const slots: number[] = [];
    const fills = operands.map((operand, index) => {
      // A variable is read last, so it is copied if anything after it could change it.
      const own = operands.slice(index + 1).some((later) => binder.facts.has(later, DISTURBS))
        ? undefined
        : slotOf(binder, operand);
      slots.push(own ?? binder.layout.add(operand.type));
      return own === undefined ? floatInto(binder, operand, slots[index]) : null;
    });
    return ofFloats(
      fills.filter((fill) => fill !== null),
      slots,
      structBytes(count),
      span,
    );
  }
  const [a, b, c, d] = operands.map((operand) => operandOf(binder, operand));
  return ofValues(...a, ...b, ...(c ?? a), ...(d ?? a), count, structBytes(count), span);
}

function ofFloats(fills: readonly Effect[], slots: readonly number[], bytes: number, span: Span): Evaluate {
  const [a, b, c, d] = slots;
  return (env) => {
    env.execution.allocate(bytes, span);
    for (let index = 0; index < fills.length; index++) fills[index](env);
    const { floats } = env;
    if (slots.length === 2) return [floats[a], floats[b], null];
    return slots.length === 3
      ? [floats[a], floats[b], floats[c], null]
      : [floats[a], floats[b], floats[c], floats[d], null];
  };
}

function ofValues(
  first: Run,
  a: number,
  second: Run,
  b: number,
  third: Run,
  c: number,
  fourth: Run,
  d: number,
  count: number,
  bytes: number,
  span: Span,
): Evaluate {
  return (env) => {
    env.execution.allocate(bytes, span);
    const w = first === null ? env.values[a] : first(env);
    const x = second === null ? env.values[b] : second(env);
    if (count === 2) return [w, x, null];
    const y = third === null ? env.values[c] : third(env);
    return count === 3 ? [w, x, y, null] : [w, x, y, fourth === null ? env.values[d] : fourth(env), null];
  };
}
