import type { Span } from '../../diagnostics/index.js';
import type { ExpressionOf } from '../../syntax/index.js';
import { canCast, fromDigits, isPrimitive } from '../../typed/index.js';
import { type Context, insideFn } from '../context.js';
import { resolveType } from '../declarations/type-syntax.js';
import { closed } from '../inference/coerce.js';
import { constant, type Draft, invalid, refuse, unary } from '../inference/draft.js';
import { waitFor } from '../inference/from-use.js';
import {
  described,
  finalType,
  type InferredType,
  INTEGERS,
  isInvalid,
  isUnknown,
  restrict,
} from '../inference/inferred-types.js';
import { contentHint, showHint } from '../messages/hints.js';
import { checkValue } from './expressions.js';
import { numberNode } from './literals.js';

export function checkCast(context: Context, syntax: ExpressionOf<'cast'>, isAsked = false): Draft {
  const written = resolveType(context, syntax.type);
  const target = written.kind === 'optional' ? written.inner : written;
  const isAttempt = isAsked || written.kind === 'optional' || !insideFn(context);
  return cast(context, checkValue(context, syntax.operand), target, isAttempt, syntax.span);
}

/** An attempt gives an optional. Any other cast gives the value, or a runtime error. */
export function cast(context: Context, operand: Draft, target: InferredType, isAttempt: boolean, span: Span): Draft {
  const type: InferredType = isAttempt ? { kind: 'optional', inner: target } : target;
  const { digits } = operand;
  if (digits !== undefined && target.kind === 'number') {
    if (!isAttempt) return { type, span, build: () => numberNode(context, digits, target, operand.span, false) };
    const value = fromDigits(digits, target);
    return value === null ? constant(null, type, span) : unary('wrap', constant(value, target, span), type, span);
  }

  if (isInvalid(target)) return invalid(span);
  if (isUnknown(operand.type))
    return waitFor(
      context,
      operand.type,
      span,
      () => cast(context, closed(context, operand), target, isAttempt, span),
      type,
    );
  if (target.kind === 'char' || target.kind === 'boolean')
    restrict(operand.type, INTEGERS, `only an integer can be cast to \`${target.kind}\``);
  if (isInvalid(operand.type) || canCast(finalType(operand.type), finalType(target)))
    return unary(isAttempt ? 'cast' : 'convert', operand, type, span);
  const bothPrimitive = isPrimitive(finalType(operand.type)) && isPrimitive(finalType(target));
  const help =
    contentHint(context, operand) ??
    (target.kind === 'string' ? showHint(operand.span) : undefined) ??
    (bothPrimitive ? 'go by way of an integer' : 'casts are between numbers, booleans, chars and strings');
  return refuse(
    context,
    { kind: 'badCast', message: `${described(operand.type)} cannot be cast to ${described(target)}`, span, help },
    type,
  );
}
