import type { Skipped } from '../../syntax/index.js';
import type { Context } from '../context.js';
import { beginAnonymous } from '../expressions/closures.js';
import { type Draft, isOpen } from '../inference/draft.js';
import { INVALID } from '../inference/inferred-types.js';
import { asStatement, checkBlock } from './blocks.js';
import { nothing } from './statements.js';
import { declareVariable } from './variables.js';

/** A statement that had a syntax error. What it may have declared suits every use, and its blocks are checked alone. */
export function checkSkipped(context: Context, { variables, bodies, bound, span }: Skipped): Draft {
  for (const name of variables) declareVariable(context, name, INVALID);
  for (const body of bodies) {
    const { inner } = beginAnonymous(context, body.span, INVALID);
    for (const name of bound) declareVariable(inner, name, INVALID);
    context.unit.budget.spend(bound.length, span);
    // Some errors come out only in building.
    const checked = checkBlock({ ...inner, loop: { hasBreak: true } }, body);
    asStatement(checked, (value) => (isOpen(value) ? nothing(span) : value)).build();
  }
  // It may have been the `return`, or the value of its block.
  return { ...nothing(span), diverges: true };
}
