import {
  excerpt,
  fix,
  isShort,
  type Problem,
  replacing,
  type Span,
  spanning,
  textAfter,
  textOf,
} from '../../diagnostics/index.js';
import {
  type Binary,
  type Expression,
  type Name,
  NO_TYPE_ARGUMENTS,
  SKIPPED_OPERATOR,
  withoutParentheses,
} from '../../syntax/index.js';
import {
  type ArithmeticOperator,
  BOOLEAN,
  COMPARISON_OPERATORS,
  type ComparisonOperator,
  isDeclaredType,
  isEquatable,
  isOrdered,
  isPrimitive,
  type Node,
  STRING,
} from '../../typed/index.js';
import type { Context } from '../context.js';
import { outerType } from '../declarations/type-syntax.js';
import { closed, coerce, needsType, rank } from '../inference/coerce.js';
import { type Checked, type Draft, invalid, isOpen, refuse, unary } from '../inference/draft.js';
import { waitFor } from '../inference/from-use.js';
import {
  described,
  finalType,
  hasUnknown,
  type InferredType,
  INTEGERS,
  INVALID,
  isInvalid,
  isUnknown,
  numbersOf,
  rankAs,
  restrict,
  unknownsIn,
  type UnknownType,
} from '../inference/inferred-types.js';
import type { Verdict } from '../inference/overload-sets.js';
import { bestIn, callChosen } from '../inference/overloads.js';
import { unify } from '../inference/unify.js';
import { badOperands, type ChainLink, isFallback, type Operation } from '../messages/operator-hints.js';
import { checkExpression, DRAFT_BYTES } from './expressions.js';
import { checkFallback, checkLeftSide } from './fallback.js';

const isOneOf = (symbols: string, symbol: string): boolean => symbols.split(' ').includes(symbol);

export function isComparison(symbol: string): symbol is ComparisonOperator {
  return (COMPARISON_OPERATORS as readonly string[]).includes(symbol);
}

/** Whether the operator is one of primitives, which goes before any that a script defines. Decides nothing. */
export function isBuiltInOperator(symbol: string, left: InferredType, right: InferredType): boolean {
  const booleans = left.kind === 'boolean' && right.kind === 'boolean';
  const shared = rankAs(left, right) === undefined ? 0 : numbersOf(left) & numbersOf(right);
  switch (symbol) {
    case '&&':
    case '||':
      return booleans;
    case '==':
    case '!=':
      return isPrimitive(finalType(content(left))) && rankAs(content(left), content(right)) !== undefined;
    case '<<':
    case '>>':
      return (numbersOf(left) & INTEGERS) !== 0 && (numbersOf(right) & INTEGERS) !== 0;
    case '&':
    case '|':
    case '^':
      return (shared & INTEGERS) !== 0 || (booleans && symbol === '^');
    default:
      if (isComparison(symbol))
        return isPrimitive(finalType(left)) && left.kind !== 'boolean' && rankAs(left, right) !== undefined;
      return shared !== 0 || (symbol === '+' && left.kind === 'string' && isPrimitive(finalType(right)));
  }
}

function content(inferred: InferredType): InferredType {
  return inferred.kind === 'optional' ? inferred.inner : inferred;
}

/** Whether two values can be compared by what is in them, which comes after the script's own operators. */
function comparesByContent(symbol: string, left: InferredType, right: InferredType): boolean {
  if (isOneOf('== !=', symbol))
    return isEquatable(finalType(left)) && rankAs(content(left), content(right)) !== undefined;
  return isComparison(symbol) && isOrdered(finalType(left)) && rankAs(left, right) !== undefined;
}

/** Checks a chain of operators from its left end, in a loop, so that its length costs no stack. */
export function checkBinary(context: Context, syntax: Binary): Draft {
  const misread = syntax.operator.text === '>' && writtenTypeArguments(context, syntax);
  if (misread) return refuse(context, misread);
  if (syntax.left.kind !== 'binary')
    return checkLink(context, checkLeftSide(context, syntax), checkExpression(context, syntax.right), {
      links: [syntax],
      index: 0,
    });
  const links: Binary[] = [];
  let first: Expression = syntax;
  for (; first.kind === 'binary'; first = first.left) links.push(first);
  let left = checkLeftSide(context, links[links.length - 1]);
  let right: Checked | undefined;
  const steps = links.reverse().map((link, index) => {
    const previous = right;
    right = checkExpression(context, link.right);
    return (left = builtOnce(checkLink(context, left, right, { links, index, previous })));
  });
  const last = steps[steps.length - 1];
  const { type, arithmetic } = last;
  return { type, span: syntax.span, arithmetic, build: () => steps.map((step) => step.build())[steps.length - 1] };
}

/** `f<i32>(x)`, which reads as two comparisons. */
function writtenTypeArguments(context: Context, { left, operator }: Binary): (Problem & { span: Span }) | undefined {
  if (left.kind !== 'binary' || left.operator.text !== '<' || !/^\s*[({]/.test(textAfter(operator.span)))
    return undefined;
  const [name] = /[\p{L}_][\p{L}\p{M}\p{N}_]*/u.exec(excerpt(left.right.span)) ?? [];
  const isType = (text: string): boolean =>
    context.module.types.has(text) ||
    outerType(context, text) !== undefined ||
    context.typeParameters.some((each) => each.name === text);
  const isWritten = left.right.kind === 'name' || left.right.kind === 'isSome' || left.right.kind === 'tuple';
  if (
    !name ||
    !isWritten ||
    !isType(name) ||
    context.scope.findVariable(name) ||
    /\(/.test(textOf(left.right.span).slice(1))
  )
    return undefined;
  const span = spanning(left.operator.span, operator.span);
  return {
    kind: 'unexpectedToken',
    message: NO_TYPE_ARGUMENTS.message,
    span,
    help: fix(NO_TYPE_ARGUMENTS.help, replacing(span, '')),
  };
}

function builtOnce(draft: Draft): Draft {
  let node: Node | undefined;
  return { type: draft.type, span: draft.span, arithmetic: draft.arithmetic, build: () => (node ??= draft.build()) };
}

function checkLink(context: Context, left: Checked, right: Checked, link: ChainLink): Draft {
  const syntax = link.links[link.index];
  const { operator, span } = syntax;
  context.unit.budget.hold(DRAFT_BYTES, operator.span);
  if (operator.text === '??') return checkFallback(context, left, right, span);
  if (operator.text === '==' || operator.text === '!=') {
    if (withoutParentheses(syntax.right).kind === 'empty') return compareWithEmpty(context, left, syntax);
    if (withoutParentheses(syntax.left).kind === 'empty') return compareWithEmpty(context, right, syntax);
  }
  // A literal beside a custom operator takes the type of the parameter.
  const hasLiteral = [left, right].some((side) => isOpen(side) && side.isLiteral);
  const isKnown = [left, right].every(({ type }) => !type || !hasUnknown(type));
  const custom = hasLiteral && isKnown ? callCustom(context, operator, [left, right], span) : undefined;
  const draft =
    custom ?? applyOperator(context, { operator, link, ...closeSides(context, operator.text, left, right) }, span);
  return { type: draft.type, span, arithmetic: draft.arithmetic, build: () => draft.build() };
}

/** In a comparison, a side with no sure type of its own takes that of the other. */
function closeSides(context: Context, symbol: string, left: Checked, right: Checked): { left: Draft; right: Draft } {
  const sureness = (side: Checked): number => (needsType(side) ? 0 : isOpen(side) && side.isLiteral ? 1 : 2);
  const follow = (side: Checked, { type }: Draft): Draft =>
    isComparison(symbol) && sureness(side) < 2 && rank(context, side, type) !== undefined
      ? coerce(context, side, type)
      : closed(context, side);
  if (isComparison(symbol) && sureness(left) < sureness(right)) {
    const leader = closed(context, right, true);
    return { left: follow(left, leader), right: leader };
  }
  const leader = closed(context, left, isComparison(symbol));
  return { left: leader, right: follow(right, leader) };
}

/** With no `!=` of its own, a script's `==` that gives a `boolean` serves for that too. */
function callCustom(context: Context, { text }: Name, operands: Checked[], span: Span): Draft | undefined {
  const { operators, overloadSets } = context.unit;
  if (
    operators.size === 0 ||
    (operands.some(({ type }) => type?.kind === 'parameter') &&
      operands.every(({ type }) => !type || !isDeclaredType(type)))
  )
    return undefined;
  const verdictOf = (symbol: string): Verdict | undefined =>
    bestIn(context, overloadSets.ofShared(context, operators.get(symbol)), operands);
  const own = verdictOf(text);
  if (own || text !== '!=') return own && callChosen(context, own, operands, span);
  const equal = verdictOf('==');
  return equal?.best.result.kind === 'boolean'
    ? unary('not', callChosen(context, equal, operands, span), BOOLEAN, span)
    : undefined;
}

function compareWithEmpty(context: Context, other: Checked, syntax: Binary): Draft {
  const { operator, span } = syntax;
  const value = closed(context, other);
  if (isUnknown(value.type))
    return waitFor(context, value.type, span, () => compareWithEmpty(context, value, syntax), BOOLEAN);
  if (value.type.kind !== 'optional' && !isInvalid(value.type)) {
    const message = `${described(value.type)} is never \`empty\`, as it is not an optional`;
    return refuse(context, { kind: 'badOperands', message, span }, BOOLEAN);
  }
  const isSome = unary('isSome', value, BOOLEAN, span);
  return operator.text === '!=' ? isSome : unary('not', isSome, BOOLEAN, span);
}

/** `left operator right`, whether the language or the script defines it. */
export function applyOperator(context: Context, written: Operation, whole: Span): Draft {
  const { operator } = written;
  const symbol = operator.text;
  const [left, right, awaited] = inferOperands(context, symbol, written.left, written.right, false);
  const operation = left === written.left && right === written.right ? written : { ...written, left, right };
  // A runtime error in a long expression points at its operator.
  const span = isShort(whole) ? whole : operator.span;
  const joinsText = symbol === '+' && left.type.kind === 'string';
  const isTest = isComparison(symbol) || (isOneOf('&& ||', symbol) && !isFallback(operation));
  const fallback = isTest ? BOOLEAN : joinsText ? STRING : INVALID;
  if (isInvalid(left.type) || isInvalid(right.type)) return invalid(whole, fallback);
  if (awaited)
    return waitFor(
      context,
      awaited,
      span,
      () => applyOperator(context, operation, whole),
      fallback === INVALID ? undefined : fallback,
    );
  if (!isBuiltInOperator(symbol, left.type, right.type)) {
    const custom = callCustom(context, operator, [left, right], span);
    if (custom) return custom;
    if (context.module.unknown.has(SKIPPED_OPERATOR)) return invalid(whole);
    if (!comparesByContent(symbol, left.type, right.type))
      return refuse(context, badOperands(context, operation, span), fallback);
  }
  if (joinsText) return { type: STRING, span, build: () => concat(left.build(), right.build(), span) };
  if (symbol === '&&' || symbol === '||') {
    const kind = symbol === '&&' ? 'and' : 'or';
    return {
      type: BOOLEAN,
      span,
      build: () => ({ kind, type: BOOLEAN, span, operands: [left.build(), right.build()] }),
    };
  }
  decideOperands(context, symbol, left, right, whole);
  if (isComparison(symbol)) {
    const common = right.type.kind === 'optional' ? right.type : left.type;
    const sides = [coerce(context, left, common), coerce(context, right, common)];
    const operands = (): [Node, Node] => [sides[0].build(), sides[1].build()];
    const build = (): Node => ({ kind: 'compare', type: BOOLEAN, span, operands: operands(), operator: symbol });
    return { type: BOOLEAN, span, build };
  }
  const build = (): Node => ({
    kind: 'arithmetic',
    type: finalType(left.type),
    span,
    operands: [left.build(), right.build()],
    operator: symbol as ArithmeticOperator,
  });
  const arithmetic = '+-*/%'.includes(symbol) ? { operator: symbol, left, right } : undefined;
  return { type: left.type, span, arithmetic, build };
}

/** Lets a built-in operator decide what it decides about its numbers. */
export function decideOperands(context: Context, symbol: string, left: Draft, right: Draft, span: Span): void {
  if (isOneOf('& | ^ << >>', symbol))
    for (const { type } of [left, right]) restrict(type, INTEGERS, `\`${symbol}\` takes integers`);
  if (!isOneOf('<< >>', symbol)) unify(context, content(left.type), content(right.type), span);
}

/** Lets each operand tell what it can of the other's type. Gives the two, and an unknown if they must wait for one. */
export function inferOperands(
  context: Context,
  symbol: string,
  first: Draft,
  second: Draft,
  isUpdate: boolean,
): [left: Draft, right: Draft, awaited?: UnknownType] {
  let [left, right] = [closed(context, first), closed(context, second)];
  if (!hasUnknown(left.type) && !hasUnknown(right.type)) return [left, right];
  const [unknown, other] = hasUnknown(left.type) ? [left, right] : [right, left];
  const span = spanning(left.span, right.span);
  const isAlike = isComparison(symbol)
    ? rankAs(content(left.type), content(right.type)) !== undefined
    : // Anything can be joined to a string, and a script's own operator can take two types.
      isUnknown(unknown.type) &&
      !unknown.type.unknown.key &&
      !(isOneOf('<< >>', symbol) && unknown === right) &&
      (numbersOf(other.type) !== 0 ||
        other.type.kind === 'boolean' ||
        (unknown === left && !isUnknown(other.type) && (isUpdate || other.type.kind === 'string')));
  if (isAlike && isComparison(symbol)) unify(context, content(left.type), content(right.type), span);
  else if (isAlike) unify(context, unknown.type, other.type.kind === 'char' ? STRING : other.type, span);
  [left, right] = [closed(context, left), closed(context, right)];
  // A generic operator can tell the rest itself.
  const mustWait = ({ type }: Draft): boolean => isComparison(symbol) || isUnknown(type);
  return [
    left,
    right,
    [left, right]
      .filter(mustWait)
      .flatMap(({ type }) => unknownsIn(type))
      .at(0),
  ];
}

/** A chain of joins is one node. */
function concat(left: Node, right: Node, span: Span): Node {
  const operands = left.kind === 'concat' ? left.operands : [left];
  operands.push(right);
  return { kind: 'concat', type: STRING, span, operands };
}
