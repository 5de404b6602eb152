// The expressions that make optionals, arrays and structs.
import { listed } from '../diagnostics/display.js';
import type { Span } from '../diagnostics/source.js';
import type { ExpressionOf } from '../syntax/ast.js';
import type { Node } from '../typed/nodes.js';
import { type Context, insideFn, report } from './context.js';
import {
  type Checked,
  closed,
  coerce,
  type Draft,
  invalid,
  isOpen,
  joinAll,
  type Open,
  owned,
  plus,
  rank,
  refuse,
  unary,
  worstRank,
} from './draft.js';
import { checkExpression, checkValue } from './expressions.js';
import { asInteger, fieldShape, unknownField } from './places.js';
import { described, finalType, INVALID, RANK, type Shape } from './shapes.js';
import { compound, fixedLength, resolveType, resolveTypeName } from './type-syntax.js';

function needsType(checked: Checked): boolean {
  return isOpen(checked) && checked.needsType;
}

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
    rank: (expected) => (expected.kind === 'optional' ? rank(inner, expected.inner) : undefined),
    to: (expected) =>
      expected.kind === 'optional' && inner.type?.kind !== 'optional'
        ? unary('wrap', coerce(context, inner, expected.inner), expected, span)
        : coerce(context, close(), expected),
    close,
  };
}

export function checkArray(context: Context, { elements, span }: ExpressionOf<'array'>): Open {
  const items = elements.map((element) => checkExpression(context, element));
  const { length } = items;
  const make = (drafts: readonly Draft[], type: Shape): Draft => ({
    type,
    span,
    build: () => ({ kind: 'array', type: finalType(type), span, operands: drafts.map((draft) => draft.build()) }),
  });
  return arrayLiteral(context, {
    span,
    items,
    length,
    rankOfKind: (kind) => ((kind === 'fixed') === insideFn(context) ? RANK.exact : RANK.otherArrayKind),
    make,
    close(growable) {
      if (length === 0) {
        return refuse(context, {
          kind: 'needsType',
          message: 'nothing here says what this `[]` holds',
          span,
          help: 'give it a type, like `let xs: i32[] = [];`',
        });
      }
      const { type: inner, drafts } = joinAll(context, items, 'the elements of an array have one type');
      return make(
        drafts,
        compound(
          context,
          insideFn(context) && !growable ? { kind: 'fixed', inner, length } : { kind: 'array', inner },
          span,
        ),
      );
    },
  });
}

export function checkRepeat(context: Context, syntax: ExpressionOf<'repeat'>): Checked {
  const { span } = syntax;
  const item = checkExpression(context, syntax.element);
  const length = fixedLength(context, syntax.length);
  if (length === undefined) return invalid(span);
  const make = ([element]: readonly Draft[], type: Shape): Draft => unary('repeat', element, type, span);
  return arrayLiteral(context, {
    span,
    items: [item],
    length,
    rankOfKind: (kind) => (kind === 'fixed' ? RANK.exact : undefined),
    make,
    close() {
      const element = closed(context, item);
      return make([owned(element)], compound(context, { kind: 'fixed', inner: element.type, length }, span));
    },
  });
}

interface ArrayLiteral {
  readonly span: Span;
  readonly items: readonly Checked[];
  readonly length: number;
  rankOfKind(kind: 'array' | 'fixed'): number | undefined;
  make(drafts: readonly Draft[], type: Shape): Draft;
  close(growable?: boolean): Draft;
}

function arrayLiteral(context: Context, { span, items, length, rankOfKind, make, close }: ArrayLiteral): Open {
  const fitOf = (type: Shape): number | undefined =>
    type.kind === 'array' || (type.kind === 'fixed' && type.length === length)
      ? rankOfKind(type.kind as 'array' | 'fixed')
      : undefined;
  const open: Open = {
    span,
    description: 'an array',
    needsType: items.every(needsType),
    rank(expected) {
      if (expected.kind === 'optional') return plus(open.rank(expected.inner), RANK.wrapped);
      const fit = fitOf(expected);
      return fit !== undefined && 'inner' in expected ? plus(worstRank(items, expected.inner), fit) : undefined;
    },
    to(expected) {
      if (expected.kind === 'optional') return unary('wrap', open.to(expected.inner), expected, span);
      if (fitOf(expected) !== undefined && 'inner' in expected)
        return make(
          items.map((item) => coerce(context, item, expected.inner)),
          expected,
        );
      const found =
        expected.kind === 'fixed'
          ? `an array of length ${length}`
          : expected.kind === 'array'
            ? 'an array of fixed length'
            : 'an array';
      const help = expected.kind === 'array' ? '`[value; N]` never grows; `T[n]()` makes an array that can' : undefined;
      return refuse(
        context,
        { kind: 'mismatch', message: `expected ${described(expected)}, but found ${found}`, span, help },
        expected,
      );
    },
    close,
  };
  return open;
}

export function checkNewArray(context: Context, { element, length, span }: ExpressionOf<'newArray'>): Draft {
  const type = compound(context, { kind: 'array', inner: resolveType(context, element) }, span);
  return unary('newArray', asInteger(context, checkValue(context, length), 'a length'), type, span);
}

export function checkStruct(context: Context, { name, fields, span }: ExpressionOf<'struct'>): Draft {
  const type = resolveTypeName(context, name);
  const values = fields.map((field) => checkExpression(context, field.value));
  if (type.kind === 'invalid') return invalid(span);
  if (type.kind !== 'struct')
    return refuse(context, { kind: 'badType', message: `${described(type)} is not a struct`, span: name.span });

  const indexes = new Map(type.fields.map((field, index) => [field.name, index]));
  const given = new Map<string, Span>();
  const order = fields.map((field) => indexes.get(field.name.text) ?? -1);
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
  const missing = type.fields.filter((field) => !given.has(field.name)).map((field) => `\`${field.name}\``);
  // A misspelt field is most likely the missing one.
  if (missing.length > order.filter((index) => index < 0).length) {
    const message = `this \`${type.name}\` lacks the field${missing.length > 1 ? 's' : ''} ${listed(missing.length > 8 ? [...missing.slice(0, 7), 'more'] : missing)}`;
    report(context, { kind: 'missingField', message, span: name.span, help: 'a struct literal gives every field' });
  }
  const build = (): Node => ({ kind: 'struct', type, span, operands: drafts.map((draft) => draft.build()), order });
  return { type, span, build };
}
