import { excerpt } from '../../diagnostics/index.js';
import { type Expression, type ExpressionOf, type StatementOf, withoutParentheses } from '../../syntax/index.js';
import { type ArithmeticOperator, innerOf, type Node, VOID } from '../../typed/index.js';
import { type Context, ownerOf, report } from '../context.js';
import { checkExpression, checkValue } from '../expressions/expressions.js';
import { applyOperator, decideOperands, isBuiltInOperator } from '../expressions/operators.js';
import { checkIndex, checkName, requireMutable } from '../expressions/places.js';
import { asPlace, block, closed, coerce, type Draft, invalid, refuse } from '../inference/draft.js';
import { described, finalType, isInvalid, numbersOf } from '../inference/shapes.js';
import { newVariable } from '../symbols.js';

function checkTarget(context: Context, written: Expression, action: string): Draft {
  const syntax = withoutParentheses(written);
  const target =
    syntax.kind === 'name'
      ? checkName(context, syntax.name, true)
      : syntax.kind === 'index'
        ? checkIndex(context, syntax, true)
        : checkValue(context, syntax);
  if (target.type.kind === 'borrow' && target.place) {
    const help = `to change the lent value, write \`*${excerpt(target.span)}\``;
    return refuse(context, {
      kind: 'escapingBorrow',
      message: 'a borrow cannot be pointed at another place',
      span: target.span,
      help,
    });
  }
  return requireMutable(context, target, action) || target.place ? asPlace(target) : invalid(target.span);
}

export function checkAssign(
  context: Context,
  { target: place, operator, value: written, span }: StatementOf<'assign'>,
): Draft {
  const target = checkTarget(context, place, 'assigned');
  const checked = checkExpression(context, written);
  if (operator.text === '=') {
    const value = coerce(context, checked, target.type);
    return {
      type: VOID,
      span,
      diverges: value.diverges,
      build: () => ({ kind: 'assign', type: VOID, span, operands: [target.build(), value.build()] }),
    };
  }

  const symbol = operator.text.slice(0, -1) as ArithmeticOperator;
  const value = closed(context, checked);
  if (isBuiltInOperator(symbol, target.type, value.type)) {
    if (target.type.kind !== 'string') decideOperands(symbol, target, value, span);
    return {
      type: VOID,
      span,
      build: () => ({ kind: 'update', type: VOID, span, operands: [target.build(), value.build()], operator: symbol }),
    };
  }

  // With a custom operator this is `place = place + value`, through a borrow if finding the place takes any work.
  let once: Node | undefined;
  const current: Draft = { ...target, build: () => ({ ...(once as Node) }) };
  const result = coerce(
    context,
    applyOperator(context, { text: symbol, span: operator.span }, current, value, span),
    target.type,
  );
  const build = (): Node => {
    const found = target.build();
    const assign = (): Node => ({ kind: 'assign', type: VOID, span, operands: [current.build(), result.build()] });
    once = found;
    if (found.kind === 'variable') return assign();
    const variable = newVariable(ownerOf(context), { kind: 'borrow', inner: found.type, mutable: true });
    const { type } = variable;
    once = {
      kind: 'deref',
      type: innerOf(type),
      span,
      operands: [{ kind: 'variable', type, span, operands: [], variable }],
    };
    return block(
      [
        { kind: 'let', type: VOID, span, operands: [{ kind: 'borrow', type, span, operands: [found] }], variable },
        assign(),
      ],
      span,
    );
  };
  return { type: VOID, span, build };
}

export function checkStep(context: Context, { operand, operator, prefix, span }: ExpressionOf<'step'>): Draft {
  const target = checkTarget(context, operand, 'changed');
  const { type } = target;
  if (numbersOf(type) === 0 && !isInvalid(type)) {
    report(context, {
      kind: 'badOperands',
      message: `\`${operator}${operator}\` takes a number, but this is ${described(type)}`,
      span,
    });
    return invalid(span);
  }
  return {
    type,
    span,
    build: () => ({ kind: 'step', type: finalType(type), span, operands: [target.build()], operator, prefix }),
  };
}
