import { fix, keeping, type Span } from '../../diagnostics/index.js';
import { type Expression, type ExpressionOf, withoutParentheses } from '../../syntax/index.js';
import { BOOLEAN, CHAR, type Node } from '../../typed/index.js';
import { type Context, insideFn } from '../context.js';
import { closed, coerce } from '../inference/coerce.js';
import { type Checked, constant, type Draft, invalid, isOpen, refuse, unary } from '../inference/draft.js';
import { waitFor } from '../inference/from-use.js';
import {
  ALL_NUMBERS,
  described,
  isInvalid,
  isUnknown,
  restrict,
  settled,
  SIGNED,
} from '../inference/inferred-types.js';
import { contentHint, historyOf } from '../messages/hints.js';
import { checkStep } from '../statements/assignments.js';
import { checkIf, checkMatch } from '../statements/conditionals.js';
import { checkStatement } from '../statements/statements.js';
import { checkTry } from '../statements/try.js';
import { checkSome, checkStruct } from './aggregates.js';
import { checkArray, checkNewArray, checkRepeat } from './arrays.js';
import { checkBorrow } from './borrows.js';
import { checkCall, checkDotCall, checkPathCall } from './calls.js';
import { checkCast } from './casts.js';
import { checkChain } from './chains.js';
import { ClosureLiteral } from './closures.js';
import { checkBox, checkBraces, checkMap, checkSet, checkTuple, EmptyBraces } from './collections.js';
import { checkFormat, checkPlainString } from './formats.js';
import { checkBareName } from './function-names.js';
import { callsElement, checkInvoke } from './invoke.js';
import { checkEmpty, checkNumber } from './literals.js';
import { checkBinary } from './operators.js';
import { checkPath } from './paths.js';
import { checkDeref, checkField, checkIndex, contentOf } from './places.js';
import { checkRange } from './ranges.js';

/** About what a draft takes until its statement is built, and the kinds that take less or more. */
export const DRAFT_BYTES = 350;
const DRAFT_BYTES_BY_KIND: Partial<Record<Expression['kind'], number>> = {
  number: 100,
  string: 120,
  char: 120,
  boolean: 120,
  name: 120,
  some: 1000,
  empty: 600,
  block: 1000,
  if: 1000,
  match: 2000,
  try: 2000,
  closure: 3000,
  chain: 1000,
};

export function checkExpression(context: Context, syntax: Expression): Checked {
  const { budget } = context.unit;
  budget.spend(4, syntax.span);
  budget.hold(DRAFT_BYTES_BY_KIND[syntax.kind] ?? DRAFT_BYTES, syntax.span);
  switch (syntax.kind) {
    case 'unread':
      return invalid(syntax.span);
    case 'number':
      return checkNumber(context, syntax);
    case 'string':
      return checkPlainString(context, syntax);
    case 'format':
      return checkFormat(context, syntax);
    case 'char':
      return constant(syntax.value, CHAR, syntax.span);
    case 'boolean':
      return constant(Number(syntax.value), BOOLEAN, syntax.span);
    case 'empty':
      return checkEmpty(context, syntax.span);
    case 'name':
      return checkBareName(context, syntax.name);
    case 'group': {
      const inner = checkExpression(context, syntax.operand);
      return isOpen(inner) ? inner : { ...inner, span: syntax.span, digits: inner.digits, build: () => inner.build() };
    }
    case 'some':
      return checkSome(context, syntax);
    case 'unwrap':
    case 'isSome':
      return checkOptionalUse(context, syntax);
    case 'chain':
      return checkChain(context, syntax.span, (inner) => checkExpression(inner, syntax.operand));
    case 'unary':
      return checkUnary(context, syntax);
    case 'step':
      return checkStep(context, syntax);
    case 'deref':
      return checkDeref(context, syntax);
    case 'borrow':
      return checkBorrow(context, syntax);
    case 'cast':
      return checkCast(context, syntax);
    case 'binary':
      return checkBinary(context, syntax);
    case 'call':
      return checkCall(context, syntax);
    case 'pathCall':
      return checkPathCall(context, syntax);
    case 'dotCall':
      return checkDotCall(context, syntax);
    case 'invoke':
      return checkInvoke(context, syntax);
    case 'closure':
      return new ClosureLiteral(context, syntax);
    case 'try':
      return checkTry(context, syntax);
    case 'field':
      return checkField(context, syntax);
    case 'index':
      return checkIndex(context, syntax);
    case 'array':
      return checkArray(context, syntax);
    case 'repeat':
      return checkRepeat(context, syntax);
    case 'newArray':
      return syntax.asCall && callsElement(context, syntax.element)
        ? checkExpression(context, syntax.asCall)
        : checkNewArray(context, syntax);
    case 'struct':
      return checkStruct(context, syntax);
    case 'if':
      return checkIf(context, syntax);
    case 'block':
      return syntax.statements.length === 0 ? new EmptyBraces(context, syntax.span) : checkBraces(context, syntax);
    case 'set':
      return checkSet(context, syntax);
    case 'numbers':
      return checkRange(context, syntax);
    case 'tuple':
      return checkTuple(context, syntax);
    case 'box':
      return checkBox(context, syntax);
    case 'map':
      return checkMap(context, syntax);
    case 'path':
      return checkPath(context, syntax);
    case 'match':
      return checkMatch(context, syntax);
    case 'jump':
      return checkStatement(context, syntax.jump);
    case 'type':
      return refuse(context, { kind: 'noValue', message: 'this is a type, and not a value', span: syntax.span });
  }
}

/** An expression that must have a value, with no type expected of it. */
export function checkValue(context: Context, syntax: Expression): Draft {
  return closed(context, checkExpression(context, syntax));
}

export function checkCondition(context: Context, syntax: Expression): Draft {
  return coerce(context, checkExpression(context, syntax), BOOLEAN, { label: 'a condition is a `boolean`' });
}

function checkOptionalUse(context: Context, syntax: ExpressionOf<'unwrap' | 'isSome'>): Draft {
  const { kind, operand, span } = syntax;
  if (kind === 'isSome' && withoutParentheses(operand).kind === 'empty') return constant(0, BOOLEAN, span);
  const checked = checkExpression(context, operand);
  const isCall = /^(?:call|dotCall|pathCall)$/.test(operand.kind);
  const value = kind === 'isSome' && isCall && !isOpen(checked) ? checked : closed(context, checked);
  return useOptional(context, syntax, value, isCall);
}

function useOptional(
  context: Context,
  syntax: ExpressionOf<'unwrap' | 'isSome'>,
  value: Draft,
  isCall: boolean,
): Draft {
  const { kind, operand, span } = syntax;
  const type = settled(value.type);
  if (isUnknown(type)) {
    const check = (): Draft => useOptional(context, syntax, closed(context, value), isCall);
    return waitFor(context, type, span, check, kind === 'isSome' ? BOOLEAN : undefined);
  }
  if (type.kind === 'optional' && kind === 'isSome') return unary(kind, value, BOOLEAN, span);
  if (type.kind === 'optional') return contentOf(context, value, type.inner, span);
  if (isInvalid(type)) return invalid(span);
  const symbol = kind === 'unwrap' ? 'unwrap' : '?';
  const isPlainCast = insideFn(context) && withoutParentheses(operand).kind === 'cast';
  const help = isPlainCast
    ? 'inside `fn` a cast gives the value itself; `x as T?` is the attempt'
    : (contentHint(context, value) ??
      fix(
        kind === 'isSome' && isCall
          ? 'leave out `?`: an error passes on by itself, until a `try` catches it'
          : `leave out \`${symbol}\``,
        keeping('', value.span, '', span),
      ));
  const message = `\`${symbol}\` takes an optional, but this is ${described(type)}`;
  return refuse(context, { kind: 'badOperands', message, span, help });
}

function checkUnary(context: Context, { operator, operand, span }: ExpressionOf<'unary'>): Draft {
  if (operator === '!')
    return unary(
      'not',
      coerce(context, checkExpression(context, operand), BOOLEAN, { label: '`!` takes a `boolean`' }),
      BOOLEAN,
      span,
    );
  return withSign(context, operator, checkValue(context, operand), span);
}

function withSign(context: Context, operator: '-' | '+', value: Draft, span: Span): Draft {
  const { type } = value;
  if (isUnknown(type))
    return waitFor(context, type, span, () => withSign(context, operator, closed(context, value), span), type);
  const rule = operator === '-' ? '`-` takes a signed integer or a float' : '`+` takes a number';
  if (!restrict(type, operator === '-' ? SIGNED : ALL_NUMBERS, rule)) {
    const related = historyOf(context, type, type).related.slice(0, 1);
    const message = `${rule}, but this is ${described(type)}`;
    const help =
      type.kind === 'parameter' && operator === '-'
        ? fix('a `Number` can be unsigned; subtract from 0', keeping('(0 - ', value.span, ')', span))
        : contentHint(context, value);
    return refuse(context, { kind: 'badOperands', message, span, related, help });
  }
  const build = (): Node => {
    const node = value.build();
    if (operator === '+') return node;
    if (node.kind !== 'constant' || node.value === 0)
      return { kind: 'negate', type: node.type, span, operands: [node] };
    return { ...node, span, value: -(node.value as number) };
  };
  const digits = value.digits !== undefined && !/^[+-]/.test(value.digits) ? operator + value.digits : undefined;
  return { type, span, digits, build };
}
