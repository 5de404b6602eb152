import { callBuiltin } from '../../builtins/index.js';
import { excerpt, fix, type Span } from '../../diagnostics/index.js';
import {
  type Expression,
  type ExpressionOf,
  type Name,
  type StatementOf,
  withoutParentheses,
} from '../../syntax/index.js';
import {
  type ArithmeticOperator,
  BOOLEAN,
  BOUNDS,
  hasDefault,
  I32,
  type Node,
  ownedNode,
  tupleOf,
  VOID,
} from '../../typed/index.js';
import { builderAt, type Context } from '../context.js';
import { compound } from '../declarations/type-syntax.js';
import { defaultValue } from '../defaults/blank.js';
import { requireMutable } from '../expressions/borrows.js';
import { checkChain } from '../expressions/chains.js';
import { checkExpression, checkValue } from '../expressions/expressions.js';
import { applyOperator, decideOperands, inferOperands, isBuiltInOperator } from '../expressions/operators.js';
import { asPlace, checkIndex, checkName } from '../expressions/places.js';
import { closed, coerce } from '../inference/coerce.js';
import { type Draft, invalid, refuse } from '../inference/draft.js';
import { asNumber, waitFor } from '../inference/from-use.js';
import {
  described,
  finalType,
  type InferredType,
  INVALID,
  isInvalid,
  type Leaf,
  numbersOf,
  partsIn,
} from '../inference/inferred-types.js';
import { addingBound } from '../messages/bounds.js';
import { contentHint } from '../messages/hints.js';
import { prefixed } from '../messages/rewrite.js';
import { declareVariable } from './variables.js';

function checkTarget(context: Context, written: Expression, action: string): Draft {
  const syntax = withoutParentheses(written);
  const target =
    syntax.kind === 'name'
      ? checkName(context, syntax.name, 'assigned')
      : syntax.kind === 'index'
        ? checkIndex(context, syntax, true)
        : checkValue(context, syntax);
  if (target.type.kind === 'borrow' && target.place) {
    const help = fix(`to change the lent value, write \`*${excerpt(target.span)}\``, prefixed('*', target.span));
    return refuse(context, {
      kind: 'escapingBorrow',
      message: 'a borrow cannot be pointed at another place',
      span: target.span,
      help,
    });
  }
  return requireMutable(context, target, action) || target.place ? asPlace(target, 'assign') : invalid(target.span);
}

export function checkAssign(
  context: Context,
  { target: place, operator, value: written, span }: StatementOf<'assign'>,
): Draft {
  if (place.kind === 'chain') {
    const inner = { kind: 'assign', target: place.operand, operator, value: written, span } as const;
    return checkChain(context, span, (guarded) => checkAssign(guarded, inner)) as Draft;
  }
  if (place.kind === 'tuple' && operator.text === '=') return checkTupleAssign(context, place, written, span);
  const target = checkTarget(context, place, 'assigned');
  const checked = checkExpression(context, written);

  if (operator.text === '=') {
    // Most likely its `let` is missing, which is one mistake however often it is used.
    if (place.kind === 'name' && !context.scope.findVariable(place.name.text))
      declareVariable(context, place.name, INVALID);
    const value = coerce(context, checked, target.type);
    return {
      type: VOID,
      span,
      diverges: value.diverges,
      build: () => ({ kind: 'assign', type: VOID, span, operands: [target.build(), value.build()] }),
    };
  }

  return checkUpdate(context, target, operator, closed(context, checked), span);
}

/** `place += value` and the like. */
function checkUpdate(context: Context, place: Draft, operator: Name, operand: Draft, span: Span): Draft {
  const symbol = operator.text.slice(0, -1) as ArithmeticOperator;
  const [target, value, awaited] = inferOperands(context, symbol, place, operand, true);
  if (awaited) return waitFor(context, awaited, span, () => checkUpdate(context, target, operator, value, span), VOID);
  if (!isBuiltInOperator(symbol, target.type, value.type))
    return checkCustomUpdate(context, target, { text: symbol, span: operator.span }, value, span);
  if (target.type.kind !== 'string') decideOperands(context, symbol, target, value, span);
  return {
    type: VOID,
    span,
    build: () => ({ kind: 'update', type: VOID, span, operands: [target.build(), value.build()], operator: symbol }),
  };
}

/** With a custom operator, `place += value` is `place = place + value` with the place found once. */
function checkCustomUpdate(context: Context, target: Draft, operator: Name, value: Draft, span: Span): Draft {
  let read: () => Node;
  const result = coerce(
    context,
    applyOperator(context, { operator, left: { ...target, build: () => read() }, right: value }, span),
    target.type,
  );
  const build = (): Node => {
    const build = builderAt(context, span, 12);
    const found = target.build();
    const { type } = found;
    const statements: Node[] = [];
    let place = (): Node => ({ ...found });
    if (found.kind === 'entry') {
      const [map, key] = found.operands.map((operand) => build.keep(statements, operand));
      place = () => ({ ...found, operands: [map(), key()] });
      const isThere = (): Node => callBuiltin(build, 'contains', [map(), key()], BOOLEAN);
      read = hasDefault(type)
        ? () => build.if([isThere(), ownedNode(place()), defaultValue(context, type, span)], type)
        : place;
    } else read = place = build.keepPlace(statements, found);
    return build.giving(statements, build.assign(place(), result.build()));
  };
  return { type: VOID, span, build };
}

/** A target, or the targets of a tuple within the tuple. A `_` that is no variable takes nothing. */
type Targets = Draft | undefined | readonly Targets[];

/** `(a, b) = value` evaluates the value, and then finds and assigns each target in turn. */
function checkTupleAssign(context: Context, place: ExpressionOf<'tuple'>, written: Expression, span: Span): Draft {
  const checkTargets = (syntax: Expression): Targets => {
    if (syntax.kind === 'tuple') return syntax.parts.map(checkTargets);
    const isSkipped = syntax.kind === 'name' && syntax.name.text === '_' && !context.scope.findVariable('_');
    return isSkipped ? undefined : checkTarget(context, syntax, 'assigned');
  };
  const targets = checkTargets(place);
  let checked = checkExpression(context, written);
  const isWhole = (own: Targets): boolean => (isList(own) ? own.every(isWhole) : own !== undefined);
  if (!isWhole(targets)) checked = closed(context, checked);
  const wanted = (own: Targets, given: InferredType | undefined): InferredType =>
    isList(own)
      ? compound(
          context,
          tupleOf<Leaf>(own.map((part, index) => wanted(part, given && partsIn(given)[index]))),
          place.span,
        )
      : (own?.type ?? given ?? I32);
  const value = coerce(context, checked, wanted(targets, checked.type));
  const build = (): Node => {
    const build = builderAt(context, span, 6 * place.parts.length);
    const statements: Node[] = [];
    const assignments: Node[] = [];
    const assign = (own: Targets, read: () => Node): void => {
      if (isList(own)) own.forEach((part, index) => assign(part, () => build.field(read(), index)));
      else if (own) assignments.push(build.assign(own.build(), ownedNode(read())));
    };
    // The parts of a tuple that is written out go straight into variables, so that a swap makes nothing.
    const hold = (own: Targets, node: Node): void =>
      isList(own) && node.kind === 'struct'
        ? own.forEach((part, index) => hold(part, node.operands[index]))
        : assign(own, build.keep(statements, node));
    const node = value.build();
    if (node.type.kind === 'tuple') hold(targets, node);
    return build.block([...statements, ...assignments]);
  };
  return { type: VOID, span, build };
}

function isList(targets: Targets): targets is readonly Targets[] {
  return Array.isArray(targets);
}

export function checkStep(context: Context, { operand, operator, prefix, span }: ExpressionOf<'step'>): Draft {
  const target = asNumber(context, checkTarget(context, operand, 'changed'));
  const { type } = target;
  if (numbersOf(type) === 0 && !isInvalid(type)) {
    const message = `\`${operator}${operator}\` takes a number, but this is ${described(type)}`;
    return refuse(context, {
      kind: 'badOperands',
      message,
      span,
      help: addingBound(type, BOUNDS.Number) ?? contentHint(context, target),
    });
  }
  return {
    type,
    span,
    build: () => ({ kind: 'step', type: finalType(type), span, operands: [target.build()], operator, prefix }),
  };
}
