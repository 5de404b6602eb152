import type { Span } from '../diagnostics/index.js';
import { F32, type Type } from '../typed/index.js';
import type { Budget } from './budget.js';
import { F32_TEXT_STEPS, scalarText } from './number-text.js';
import { checkTextLength, joined, type Text } from './text.js';
import type { Value } from './values.js';

/** `head + tail`, for any primitive tail, where the result takes the place of `head`. Only the tail is charged. */
export function concatenate(budget: Budget, head: Text, tail: Value, type: Type, span: Span): Text {
  const units = head.value.length;
  if (type.kind === 'string') {
    const { value, length, joins } = tail as Text;
    checkTextLength(units + value.length, span);
    return joined(budget, head.value + value, head.length + length, head.joins + joins + 1, units, span);
  }
  if (type === F32) budget.spend(F32_TEXT_STEPS, span);
  const added = scalarText(tail, type);
  checkTextLength(units + added.length, span);
  return joined(
    budget,
    head.value + added,
    head.length + (type.kind === 'char' ? 1 : added.length),
    head.joins + 1,
    units,
    span,
  );
}
