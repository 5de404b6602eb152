// The expressions that make optionals and structs.
import { listed } from '../../base/index.js';
import type { Span } from '../../diagnostics/index.js';
import type { ExpressionOf } from '../../syntax/index.js';
import type { Node } from '../../typed/index.js';
import { type Context, report } from '../context.js';
import { compound, resolveTypeName } from '../declarations/type-syntax.js';
import {
  closed,
  coerce,
  type Draft,
  invalid,
  needsType,
  type Open,
  owned,
  rank,
  refuse,
  unary,
} from '../inference/draft.js';
import { described, INVALID } from '../inference/shapes.js';
import { checkExpression } from './expressions.js';
import { fieldIndex, fieldShape, unknownField } from './places.js';

export function checkSome(context: Context, { operand, span }: ExpressionOf<'some'>): Open {
  const inner = checkExpression(context, operand);
  const close = (): Draft => {
    const value = closed(context, inner);
    return unary('wrap', owned(value), compound(context, { kind: 'optional', inner: value.type }, span), span);
  };
  return {
    span,
    description: 'an optional',
    needsType: needsType(inner),
    rank: (expected) => (expected.kind === 'optional' ? rank(context, inner, expected.inner) : undefined),
    to: (expected) =>
      expected.kind === 'optional' && inner.type?.kind !== 'optional'
        ? unary('wrap', coerce(context, inner, expected.inner), expected, span)
        : coerce(context, close(), expected),
    close,
  };
}

export function checkStruct(context: Context, { name, fields, span }: ExpressionOf<'struct'>): Draft {
  const type = resolveTypeName(context, name);
  const values = fields.map((field) => checkExpression(context, field.value));
  if (type.kind === 'invalid') return invalid(span);
  if (type.kind !== 'struct')
    return refuse(context, { kind: 'badType', message: `${described(type)} is not a struct`, span: name.span });

  const given = new Map<string, Span>();
  const order = fields.map((field) => fieldIndex(type, field.name.text));
  const drafts = fields.map((field, at) => {
    const first = given.get(field.name.text);
    if (order[at] < 0) report(context, unknownField(context, { type, span }, field.name));
    else if (first) {
      const related = [{ span: first, message: 'first given here' }];
      report(context, {
        kind: 'duplicate',
        message: `the field \`${field.name.text}\` is given twice`,
        span: field.name.span,
        related,
      });
    } else given.set(field.name.text, field.name.span);
    return coerce(context, values[at], order[at] < 0 ? INVALID : fieldShape(type, order[at]));
  });
  // A misspelt field is most likely the missing one.
  if (type.fields.length - given.size > order.filter((index) => index < 0).length) {
    const missing = type.fields
      .slice(0, given.size + 9)
      .filter((field) => !given.has(field.name))
      .map((field) => `\`${field.name}\``);
    const message = `this \`${type.name}\` lacks the field${missing.length > 1 ? 's' : ''} ${listed(missing.length > 8 ? [...missing.slice(0, 7), 'more'] : missing)}`;
    report(context, { kind: 'missingField', message, span: name.span, help: 'a struct literal gives every field' });
  }
  const build = (): Node => ({ kind: 'struct', type, span, operands: drafts.map((draft) => draft.build()), order });
  return { type, span, build };
}
