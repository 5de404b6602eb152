import { type Expression, type ExpressionOf, withoutParentheses } from '../../syntax/index.js';
import { canCast, fromDigits, isPrimitive } from '../../typed/index.js';
import { type Context, insideFn } from '../context.js';
import { resolveType } from '../declarations/type-syntax.js';
import { constant, type Draft, invalid, refuse, unary } from '../inference/draft.js';
import { described, finalType, INTEGERS, isInvalid, restrict, type Shape } from '../inference/shapes.js';
import { contentHint } from '../messages/hints.js';
import { checkValue } from './expressions.js';
import { numberNode } from './literals.js';

export function checkCast(context: Context, syntax: ExpressionOf<'cast'>): Draft {
  const { span } = syntax;
  const written = resolveType(context, syntax.type);
  const target = written.kind === 'optional' ? written.inner : written;
  const isAttempt = written.kind === 'optional' || !insideFn(context);
  const type: Shape = isAttempt ? { kind: 'optional', inner: target } : target;

  const digits = unsuffixedDigits(syntax.operand);
  if (digits !== undefined && target.kind === 'number') {
    if (!isAttempt) return { type, span, build: () => numberNode(context, digits, target, syntax.operand.span, false) };
    const value = fromDigits(digits, target);
    return value === null ? constant(null, type, span) : unary('wrap', constant(value, target, span), type, span);
  }

  const operand = checkValue(context, syntax.operand);
  if (isInvalid(target)) return invalid(span);
  if (target.kind === 'char' || target.kind === 'boolean')
    restrict(operand.type, INTEGERS, `only an integer can be cast to \`${target.kind}\``);
  if (isInvalid(operand.type) || canCast(finalType(operand.type), finalType(target)))
    return unary(isAttempt ? 'cast' : 'convert', operand, type, span);
  const bothPrimitive = isPrimitive(finalType(operand.type)) && isPrimitive(finalType(target));
  const help =
    contentHint(operand) ??
    (bothPrimitive ? 'go by way of an integer' : 'casts are between numbers, booleans, chars and strings');
  return refuse(
    context,
    { kind: 'badCast', message: `${described(operand.type)} cannot be cast to ${described(target)}`, span, help },
    type,
  );
}

/** The signed digits of a number that has no suffix. A cast converts these, so they are rounded only once. */
function unsuffixedDigits(expression: Expression): string | undefined {
  const outer = withoutParentheses(expression);
  const isSigned = outer.kind === 'unary' && outer.operator !== '!';
  const number = isSigned ? withoutParentheses(outer.operand) : outer;
  if (number.kind !== 'number' || number.suffix !== undefined) return undefined;
  return (isSigned ? outer.operator : '') + number.digits;
}
