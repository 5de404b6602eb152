// The expressions that make optionals, structs and variants.
import { listed } from '../../base/index.js';
import type { Span } from '../../diagnostics/index.js';
import type { ExpressionOf, Name } from '../../syntax/index.js';
import type { Node, StructType, Type } from '../../typed/index.js';
import { type Context, report, reportDuplicate } from '../context.js';
import { compound, resolveTypeName } from '../declarations/type-syntax.js';
import { closed, coerce, needsType, owned, rank } from '../inference/coerce.js';
import { type Draft, invalid, type Open, refuse, unary } from '../inference/draft.js';
import { described, INVALID } from '../inference/inferred-types.js';
import { unknownField } from '../messages/name-errors.js';
import { observeField } from '../observer.js';
import { checkFor } from '../statements/loops.js';
import { checkExpression } from './expressions.js';
import { findVariant } from './paths.js';
import { checkName, fieldIndex, fieldType } from './places.js';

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

export function checkStruct(context: Context, { owner, name, fields, span }: ExpressionOf<'struct'>): Draft {
  if (!owner && name.text === 'loop' && fields.length === 0 && !context.module.types.has(name.text))
    return checkFor(context, { kind: 'for', span, body: { kind: 'block', span, statements: [] } });
  const type = resolveTypeName(context, owner ?? name);
  const values = fields.map(({ value, isShort }) =>
    isShort && value.kind === 'name' && context.scope.findVariable(value.name.text)
      ? checkName(context, value.name, 'field')
      : checkExpression(context, value),
  );
  if (type.kind === 'invalid') return invalid(span);
  const index = owner && type.kind === 'enum' ? findVariant(context, type, name, 'named') : 0;
  const struct = !owner ? type : type.kind === 'enum' ? type.variants[index]?.values : INVALID;
  if (!struct) return invalid(span, type);
  if (struct.kind !== 'struct')
    return refuse(context, {
      kind: 'badType',
      message: `${described(type)} is not ${owner ? 'an enum' : 'a struct'}`,
      span: (owner ?? name).span,
    });

  const order = matchFields(
    context,
    struct,
    fields.map((field) => field.name),
    { span: name.span, help: 'a struct literal gives every field' },
  );
  const drafts = values.map((value, at) =>
    coerce(context, value, order[at] < 0 ? INVALID : fieldType(struct, order[at])),
  );
  const build = (): Node => {
    const record: Node = { kind: 'struct', type: struct, span, operands: drafts.map((draft) => draft.build()), order };
    return owner ? { kind: 'variant', type: type as Type, span, operands: [record], index } : record;
  };
  return { type, span, build };
}

/** The index of each named field, or -1. With `needsAll`, leaving one out is an error there. */
export function matchFields(
  context: Context,
  struct: StructType,
  names: readonly Name[],
  needsAll?: { span: Span; help: string },
): number[] {
  const given = new Map<string, Span>();
  const order = names.map((name) => {
    const index = fieldIndex(struct, name.text);
    const first = given.get(name.text);
    if (index >= 0) observeField(context, name, struct);
    else context.unit.observer?.unknown?.(name.text, context, { kind: 'field', owner: struct });
    if (index < 0) report(context, unknownField(context, { type: struct, span: name.span }, name));
    else if (first) reportDuplicate(context, `the field \`${name.text}\` is given twice`, name.span, first, 'given');
    else given.set(name.text, name.span);
    return index;
  });
  // A misspelt field is most likely the missing one.
  if (needsAll && struct.fields.length - given.size > order.filter((index) => index < 0).length) {
    const missing = struct.fields
      .slice(0, given.size + 9)
      .filter((field) => !given.has(field.name))
      .map((field) => `\`${field.name}\``);
    const message = `this \`${struct.name}\` lacks the field${missing.length > 1 ? 's' : ''} ${listed(missing.length > 8 ? [...missing.slice(0, 7), 'more'] : missing)}`;
    report(context, { kind: 'missingField', message, ...needsAll });
  }
  return order;
}
