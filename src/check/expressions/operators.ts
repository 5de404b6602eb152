import { excerpt, isShort, type Problem, type Span } from '../../diagnostics/index.js';
import { type Binary, type Expression, type Name, withoutParentheses } from '../../syntax/index.js';
import {
  type ArithmeticOperator,
  BOOLEAN,
  COMPARISON_OPERATORS,
  type ComparisonOperator,
  isEquatable,
  isOrdered,
  isPrimitive,
  type Node,
  STRING,
} from '../../typed/index.js';
import type { Context } from '../context.js';
import { type Checked, closed, coerce, type Draft, invalid, isOpen, refuse, unary } from '../inference/draft.js';
import { callBest } from '../inference/overloads.js';
import {
  described,
  finalType,
  INTEGERS,
  INVALID,
  isInvalid,
  numbersOf,
  rankAs,
  resolved,
  restrict,
  type Shape,
  shapeName,
  unify,
} from '../inference/shapes.js';
import { castText, contentHint, conversionHint, historyOf, operandText } from '../messages/hints.js';
import { checkExpression, DRAFT_BYTES } from './expressions.js';

const isOneOf = (symbols: string, symbol: string): boolean => symbols.split(' ').includes(symbol);

export function isComparison(symbol: string): symbol is ComparisonOperator {
  return (COMPARISON_OPERATORS as readonly string[]).includes(symbol);
}

/** Whether the language itself has the operator for this pair of types. Decides nothing. */
export function isBuiltInOperator(symbol: string, left: Shape, right: Shape): boolean {
  const content = (shape: Shape): Shape => (shape.kind === 'optional' ? shape.inner : shape);
  const booleans = left.kind === 'boolean' && right.kind === 'boolean';
  const shared = numbersOf(left) & numbersOf(right);
  switch (symbol) {
    case '&&':
    case '||':
      return booleans;
    case '==':
    case '!=':
      return isEquatable(finalType(left)) && rankAs(content(left), content(right)) !== undefined;
    case '<<':
    case '>>':
      return (numbersOf(left) & INTEGERS) !== 0 && (numbersOf(right) & INTEGERS) !== 0;
    case '&':
    case '|':
    case '^':
      return (shared & INTEGERS) !== 0 || (booleans && symbol === '^');
    default:
      if (isComparison(symbol)) return isOrdered(finalType(left)) && rankAs(left, right) !== undefined;
      return shared !== 0 || (symbol === '+' && left.kind === 'string' && isPrimitive(finalType(right)));
  }
}

/** Checks a chain of operators from its left end, in a loop, so that its length costs no stack. */
export function checkBinary(context: Context, syntax: Binary): Draft {
  if (syntax.left.kind !== 'binary') return checkLink(context, checkExpression(context, syntax.left), syntax);
  const links: Binary[] = [];
  let first: Expression = syntax;
  for (; first.kind === 'binary'; first = first.left) links.push(first);
  let left = checkExpression(context, first);
  const steps = links.reverse().map((link) => (left = builtOnce(checkLink(context, left, link))));
  const last = steps[steps.length - 1];
  return { type: last.type, span: syntax.span, build: () => steps.map((step) => step.build())[steps.length - 1] };
}

function builtOnce(draft: Draft): Draft {
  let node: Node | undefined;
  return { type: draft.type, span: draft.span, build: () => (node ??= draft.build()) };
}

function checkLink(context: Context, left: Checked, syntax: Binary): Draft {
  const { operator, span } = syntax;
  context.unit.budget.hold(DRAFT_BYTES, operator.span);
  const right = checkExpression(context, syntax.right);
  if (operator.text === '==' || operator.text === '!=') {
    if (withoutParentheses(syntax.right).kind === 'empty') return compareWithEmpty(context, left, syntax);
    if (withoutParentheses(syntax.left).kind === 'empty') return compareWithEmpty(context, right, syntax);
  }
  // An array literal beside a custom operator takes the type of the parameter.
  const custom = isOpen(left) || isOpen(right) ? customWithLiteral(context, operator, [left, right], span) : undefined;
  const { type, build } =
    custom ?? applyOperator(context, operator, closed(context, left), closed(context, right), span);
  return { type, span, build };
}

function customWithLiteral(context: Context, operator: Name, operands: Checked[], span: Span): Draft | undefined {
  const hasArray = operands.some((operand) => isOpen(operand) && operand.description === 'an array');
  return hasArray ? callCustom(context, operator, operands, span) : undefined;
}

function callCustom(context: Context, operator: Name, operands: readonly Checked[], span: Span): Draft | undefined {
  return callBest(
    context,
    context.unit.tiers.ofShared(context, context.unit.operators.get(operator.text)),
    operands,
    span,
  );
}

function compareWithEmpty(context: Context, other: Checked, { operator, span }: Binary): Draft {
  const value = closed(context, other);
  if (value.type.kind !== 'optional' && !isInvalid(value.type)) {
    const message = `${described(value.type)} is never \`empty\`, as it is not an optional`;
    return refuse(context, { kind: 'badOperands', message, span }, BOOLEAN);
  }
  const isSome = unary('isSome', value, BOOLEAN, span);
  return operator.text === '!=' ? isSome : unary('not', isSome, BOOLEAN, span);
}

/** `left operator right`, whether the language or the script defines it. */
export function applyOperator(context: Context, operator: Name, left: Draft, right: Draft, whole: Span): Draft {
  const symbol = operator.text;
  // A runtime error in a long expression points at its operator.
  const span = isShort(whole) ? whole : operator.span;
  const joinsText = symbol === '+' && left.type.kind === 'string';
  const fallback = isComparison(symbol) || isOneOf('&& ||', symbol) ? BOOLEAN : joinsText ? STRING : INVALID;
  if (isInvalid(left.type) || isInvalid(right.type)) return invalid(whole, fallback);
  if (!isBuiltInOperator(symbol, left.type, right.type)) {
    return (
      callCustom(context, operator, [left, right], span) ??
      refuse(context, badOperands(context, operator, left, right, span), fallback)
    );
  }
  if (joinsText) return { type: STRING, span, build: () => concat(left.build(), right.build(), span) };
  if (symbol === '&&' || symbol === '||') {
    return {
      type: BOOLEAN,
      span,
      build: () => ({
        kind: symbol === '&&' ? 'and' : 'or',
        type: BOOLEAN,
        span,
        operands: [left.build(), right.build()],
      }),
    };
  }
  decideOperands(symbol, left, right, whole);
  if (isComparison(symbol)) {
    const common = right.type.kind === 'optional' ? right.type : left.type;
    const sides = [coerce(context, left, common), coerce(context, right, common)];
    return {
      type: BOOLEAN,
      span,
      build: () => ({
        kind: 'compare',
        type: BOOLEAN,
        span,
        operands: [sides[0].build(), sides[1].build()],
        operator: symbol,
      }),
    };
  }
  const build = (): Node => ({
    kind: 'arithmetic',
    type: finalType(left.type),
    span,
    operands: [left.build(), right.build()],
    operator: symbol as ArithmeticOperator,
  });
  return { type: left.type, span, build };
}

/** Lets a built-in operator decide what it decides about its numbers. */
export function decideOperands(symbol: string, left: Draft, right: Draft, span: Span): void {
  if (isOneOf('& | ^ << >>', symbol))
    for (const { type } of [left, right]) restrict(type, INTEGERS, `\`${symbol}\` takes integers`);
  if (!isOneOf('<< >>', symbol)) unify(left.type, right.type, span);
}

/** A chain of joins is one node. */
function concat(left: Node, right: Node, span: Span): Node {
  const operands = left.kind === 'concat' ? left.operands : [left];
  operands.push(right);
  return { kind: 'concat', type: STRING, span, operands };
}

function badOperands(
  context: Context,
  operator: Name,
  left: Draft,
  right: Draft,
  span: Span,
): Problem & { span: Span } {
  const { related, notes } = historyOf(left.type, right.type);
  const message = `\`${operator.text}\` does not take ${described(left.type)} and ${described(right.type)}`;
  return {
    kind: 'badOperands',
    message,
    span,
    related,
    notes,
    help: operatorHint(context, operator.text, left, right),
  };
}

function operatorHint(context: Context, symbol: string, left: Draft, right: Draft): string | undefined {
  const [a, b] = [resolved(left.type), resolved(right.type)];
  const equates = isOneOf('== !=', symbol);
  if (isOneOf('&& ||', symbol)) return conversionHint(context, a.kind === 'boolean' ? right : left, BOOLEAN);
  const wrapped = [left, right].find(({ type }) => type.kind === 'borrow' || (type.kind === 'optional' && !equates));
  if (wrapped) return contentHint(wrapped);
  if (symbol === '+' && b.kind === 'string' && isPrimitive(finalType(a))) {
    return `a string must come first: \`"" + ${operandText(left.span)} + ${excerpt(right.span)}\``;
  }
  if (isOneOf('& |', symbol) && a.kind === 'boolean') return `for booleans, write \`${symbol}${symbol}\``;
  if (symbol === '^' && numbersOf(a) !== 0 && (numbersOf(a) & numbersOf(b) & INTEGERS) === 0)
    return '`^` is exclusive or; for a power, write `pow(a, b)`';
  if (numbersOf(a) !== 0 && numbersOf(b) !== 0) {
    if (isOneOf('& | << >>', symbol) && (numbersOf(a) & INTEGERS) * (numbersOf(b) & INTEGERS) === 0)
      return `\`${symbol}\` takes integers`;
    const [from, to] = b.kind === 'hole' || (a.kind !== 'hole' && isWider(b, a)) ? [left, right] : [right, left];
    return `two number types never mix: write ${castText(context, from.span, to.type)}`;
  }
  if (a.kind === 'struct' || b.kind === 'struct') {
    return symbol === '+' && a.kind === 'string'
      ? 'join its fields one by one'
      : `define it: \`impl binop (a: ${shapeName(a)}) ${symbol} (b: ${shapeName(b)}) -> … { … }\``;
  }
  if (isComparison(symbol) && a.kind === 'boolean' && numbersOf(b) !== 0)
    return 'comparisons do not chain: write `a < b && b < c`';
  if (isComparison(symbol) && (a.kind === 'array' || a.kind === 'fixed')) return 'compare the elements one by one';
  return a.kind === 'string' || (a.kind === 'char' && isComparison(symbol))
    ? conversionHint(context, right, a)
    : undefined;
}

function isWider(a: Shape, b: Shape): boolean {
  return a.kind === 'number' && b.kind === 'number' && a.max > b.max;
}
