import { Box, LIST_BYTES, SLOT_BYTES, storageOf, structBytes, structSteps } from '../../runtime/index.js';
import type { NodeOf } from '../../typed/index.js';
import { heldIn, isCopied } from '../../typed/index.js';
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

export function fuseBox(binder: Binder, { operands: [content], span }: NodeOf<'array'>): Evaluate | undefined {
  if (storageOf(content.type) !== 'values') return undefined;
  const parts = { content: operandOf(binder, content), bytes: LIST_BYTES + SLOT_BYTES, span, Box };
  return binder.make(parts, ({ content, bytes, span, Box }) => (env) => {
    env.execution.allocate(bytes, span);
    return new Box([typeof content === 'number' ? env.values[content] : content(env)], 1);
  });
}

/** The most structs in a value whose copy is left out. */
const MOST_SHARED = 8;

/** A copy that no write could reveal is charged for, but not made. */
export function fuseCopy(binder: Binder, { type, span, operands, isFree }: NodeOf<'copy'>): Evaluate | undefined {
  if (isFree) return undefined;
  const structs = [type];
  for (const struct of structs) {
    if (!('fields' in struct) || structSteps(struct.fields.length) > 1 || structs.length > MOST_SHARED)
      return undefined;
    if (!binder.sharing.isConstant(struct)) return undefined;
    structs.push(...heldIn(struct).filter(isCopied));
  }
  const parts = {
    original: operandOf(binder, operands[0]),
    bytes: binder.program.sizes.copy.of(type),
    steps: structs.length,
    span,
  };
  return binder.make(parts, ({ original, bytes, steps, span }) => (env) => {
    const { execution } = env;
    const value = typeof original === 'number' ? env.values[original] : original(env);
    execution.allocate(bytes, span);
    if (steps === 1) execution.spend(1, span);
    else execution.spendEach(steps, span);
    return value;
  });
}
