// The expressions that make optionals, structs and variants.
import type { Span } from '../../diagnostics/index.js';
import type { Expression, ExpressionOf, Name } from '../../syntax/index.js';
import { type Node, ownedNode, type StructType, type Type } from '../../typed/index.js';
import { builderAt, type Context, report, reportDuplicate } from '../context.js';
import { compound, resolveTypeName } from '../declarations/type-syntax.js';
import { fieldDefault } from '../defaults/declared.js';
import { closed, coerce, needsType, neverGives, owned, rank } from '../inference/coerce.js';
import { type Checked, type Draft, invalid, isOpen, type Open, refuse, unary } from '../inference/draft.js';
import { described, finalType, type InferredType, INVALID } from '../inference/inferred-types.js';
import { type Braces, missingFields } from '../messages/missing-fields.js';
import { unknownField } from '../messages/name-errors.js';
import { observeField } from '../observer.js';
import { checkFor } from '../statements/loops.js';
import type { Callable } from '../symbols.js';
import { chooseOrWait, onlyCandidate } from './choose.js';
import { checkExpression } from './expressions.js';
import { findVariant } from './paths.js';
import { checkName, fieldIndex, fieldType, lookInside } from './places.js';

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

export function checkStruct(context: Context, { owner, name, fields, base, span }: ExpressionOf<'struct'>): Checked {
  if (!owner && !base && name.text === 'loop' && fields.length === 0 && !context.module.types.has(name.text))
    return checkFor(context, { kind: 'for', span, body: { kind: 'block', span, statements: [] } });
  const { type, typeParameters } = resolveTypeName(context, owner ?? name);
  const values = fields.map(({ value, isShort }) =>
    isShort && value.kind === 'name' && context.scope.findVariable(value.name.text)
      ? checkName(context, value.name, 'field')
      : checkExpression(context, value),
  );
  if (base) values.push(checkBase(context, base));
  if (type.kind === 'invalid') return invalid(span);
  const index = owner && type.kind === 'enum' ? findVariant(context, type, name, 'named') : 0;
  const struct = !owner ? type : type.kind === 'enum' ? type.variants[index]?.values : INVALID;
  if (!struct) return invalid(span, typeParameters ? INVALID : type);
  if (struct.kind !== 'struct')
    return refuse(context, {
      kind: 'badType',
      message: `${described(type)} is not ${owner ? 'an enum' : 'a struct'}`,
      span: (owner ?? name).span,
    });

  if (base && owner)
    return refuse(context, {
      kind: 'misplaced',
      message: '`..` is only for structs, as a value of an enum could be another variant',
      span: base.span,
      help: 'take the values out with a pattern, and give each',
    });
  const order = matchFields(
    context,
    struct,
    fields.map((field) => field.name),
    base ? undefined : { isPattern: false, name: name.span, whole: span, last: fields.at(-1)?.value.span },
  );
  const typeAt = (at: number): InferredType =>
    at === fields.length ? type : order[at] < 0 ? INVALID : fieldType(struct, order[at]);
  const make = (made: Type, operands: Node[]): Node => {
    if (made.kind !== 'enum') return completed(context, made as StructType, operands, order, span);
    return {
      kind: 'variant',
      type: made,
      span,
      operands: [completed(context, made.variants[index].values, operands, order, span)],
      index,
    };
  };
  if (!typeParameters) {
    const drafts = values.map((value, at) => coerce(context, value, typeAt(at)));
    return {
      type,
      span,
      build: () =>
        make(
          type as Type,
          drafts.map((draft) => draft.build()),
        ),
    };
  }
  // The literal of a generic type is checked as the call of a generic function.
  const maker: Callable = {
    name: struct.name,
    typeParameters,
    params: values.map((_, at) => ({ name: fields[at]?.name.text ?? '..', type: typeAt(at) })),
    result: type,
    makeCall(_, operands) {
      return make(finalType(this.result), operands);
    },
  };
  return chooseOrWait(context, onlyCandidate(maker), name, values, span);
}

function checkBase(context: Context, syntax: Expression): Checked {
  const checked = checkExpression(context, syntax);
  return isOpen(checked) || neverGives(checked) ? checked : lookInside(closed(context, checked));
}

/** The struct of some written fields. The others come from the last operand, if there is one more, or are the defaults. */
function completed(context: Context, type: StructType, given: Node[], written: readonly number[], span: Span): Node {
  const isWhole = given.length === written.length && written.length === type.fields.length;
  if (isWhole || context.unit.problems.errorCount > 0)
    return { kind: 'struct', type, span, operands: given, order: written };
  const build = builderAt(context, span, 3 * type.fields.length);
  const isWritten = new Set(written);
  const others = [...type.fields.keys()].filter((index) => !isWritten.has(index));
  const order = [...written, ...others];
  const base = given.at(written.length);
  if (!base)
    return {
      kind: 'struct',
      type,
      span,
      operands: [...given, ...others.map((index) => fieldDefault(context, type, index, span))],
      order,
    };
  // Only the fields that are taken need be copied.
  const source = base.kind === 'copy' ? base.operands[0] : base;
  const statements: Node[] = [];
  const isAtHand = source.kind === 'variable';
  const values = given.slice(0, -1).map((value) => (isAtHand ? value : build.keep(statements, value)()));
  const read = isAtHand ? (): Node => ({ ...source }) : build.keep(statements, source);
  return build.giving(statements, {
    kind: 'struct',
    type,
    span,
    operands: [...values, ...others.map((index) => ownedNode(build.field(read(), index)))],
    order,
  });
}

/** The index of each named field, or -1. With `needsAll`, leaving one out is an error there. */
export function matchFields(context: Context, struct: StructType, names: readonly Name[], needsAll?: Braces): number[] {
  const given = new Map<string, Span>();
  const order = names.map((name) => {
    const index = fieldIndex(struct, name.text);
    const first = given.get(name.text);
    if (index >= 0) observeField(context, name, struct);
    else context.unit.observer?.unknown?.(name.text, context, { kind: 'field', owner: struct, given: names });
    if (index < 0) report(context, unknownField(context, { type: struct, span: name.span }, name));
    else if (first) reportDuplicate(context, `the field \`${name.text}\` is given twice`, name.span, first, 'given');
    else given.set(name.text, name.span);
    return index;
  });
  if (!needsAll || given.size === struct.fields.length) return order;
  context.unit.budget.spend(struct.fields.length, needsAll.name);
  const missing = struct.fields.filter((field) => !given.has(field.name) && (needsAll.isPattern || !field.default));
  // A misspelt field is most likely the missing one.
  if (missing.length > order.filter((index) => index < 0).length)
    report(context, missingFields(struct, missing, needsAll));
  return order;
}
