import { callBuiltin } from '../../builtins/index.js';
import { fix, inserting, type Span } from '../../diagnostics/index.js';
import { type Block, type PatternSyntax, type StatementOf, withoutParentheses } from '../../syntax/index.js';
import { BOOLEAN, I32, isCopied, itemOf, newVariable, type Node, type Variable, VOID } from '../../typed/index.js';
import { builderAt, type Context, ownerOf, report } from '../context.js';
import { checkCondition, checkExpression, checkValue } from '../expressions/expressions.js';
import { asInteger, lookInside } from '../expressions/places.js';
import { coerce } from '../inference/coerce.js';
import { block, constant, type Draft, refuse } from '../inference/draft.js';
import {
  described,
  finalType,
  type InferredType,
  INVALID,
  isInvalid,
  type Leaf,
  numbersOf,
} from '../inference/inferred-types.js';
import { contentHint } from '../messages/hints.js';
import { operandText } from '../messages/rewrite.js';
import { destructure } from '../patterns/cases.js';
import { variableOf, type VariableSymbol } from '../symbols.js';
import { asStatement, buildStatements, checkBlock, inNewScope } from './blocks.js';
import { checkPatternTest } from './conditionals.js';
import { checkStatement, nothing } from './statements.js';
import { declareVariable } from './variables.js';

function checkBody(context: Context, body: Block): { draft: Draft; hasBreak: boolean } {
  const loop = { hasBreak: false };
  const draft = asStatement(checkBlock({ ...context, loop }, body));
  return { draft, hasBreak: loop.hasBreak };
}

export function checkFor(outer: Context, syntax: StatementOf<'while' | 'for'>): Draft {
  const { span } = syntax;
  const context = syntax.kind === 'for' ? inNewScope(outer) : outer;
  const first = syntax.kind === 'for' && syntax.first ? checkStatement(context, syntax.first) : undefined;
  const condition = syntax.condition ? checkCondition(context, syntax.condition) : constant(1, BOOLEAN, span);
  const step = syntax.kind === 'for' && syntax.step ? checkStatement(context, syntax.step) : nothing(span);
  const body = checkBody(context, syntax.body);
  const written = syntax.condition && withoutParentheses(syntax.condition);
  const isEndless = !written || (written.kind === 'boolean' && written.value);
  const build = (): Node => {
    const start = buildStatements(first ? [first] : []);
    const loop: Node = {
      kind: 'loop',
      type: VOID,
      span,
      operands: [condition.build(), body.draft.build(), step.build()],
      perPass: first && [...context.scope.variables.values()].map(variableOf),
    };
    return first ? block([...start, loop], span) : loop;
  };
  return { type: VOID, span, diverges: isEndless && !body.hasBreak, build };
}

export function checkWhileLet(
  outer: Context,
  { condition, body, span }: StatementOf<'while'>,
  pattern: PatternSyntax,
): Draft {
  const test = checkPatternTest({ ...outer, loop: { hasBreak: true } }, pattern, condition);
  const { draft } = checkBody(test.inner, body);
  const build = (): Node => {
    const build = builderAt(outer, span, 5);
    return build.loop(build.boolean(true), test.lower(draft.build(), [build.block([build.break()])], VOID));
  };
  return { type: VOID, span, build };
}

export function checkForIn(outer: Context, syntax: StatementOf<'forIn'>): Draft {
  const { pattern, includesEnd, span } = syntax;
  const written = checkValue(outer, syntax.source);
  const source = syntax.end ? asInteger(outer, written, 'the end of a range') : lookInside(written);
  const end = syntax.end && coerce(outer, checkExpression(outer, syntax.end), source.type);
  const item = end ? source.type : elementOf(outer, source);
  const context = inNewScope(outer);
  const isArray = source.type.kind === 'array' || source.type.kind === 'fixed';
  const element = isArray && written.type.kind === 'borrow' && written.type.mutable ? { isChanged: false } : undefined;

  const symbol =
    pattern.kind === 'binding'
      ? declareVariable(context, pattern.name, item, {
          frozenBy: 'loop',
          element,
          walked: isArray ? written : undefined,
        })
      : undefined;
  let variable: Variable;
  const whole: Draft = {
    type: item,
    span: pattern.span,
    build: () => builderAt(outer, pattern.span, 1).read(variable),
  };
  const parts = symbol ? [] : [destructure(context, pattern, whole, 'for')];
  const body = checkBody(context, syntax.body).draft;
  const build = (): Node => {
    if (symbol?.element?.isChanged) return lendEach(outer, source.build(), symbol, body, span);
    variable = symbol ? variableOf(symbol) : newVariable(ownerOf(outer), finalType(item));
    const walked = source.build();
    const buildBody = (): Node => (symbol ? body.build() : block([...buildStatements(parts), body.build()], span));
    if (end)
      return {
        kind: 'forRange',
        type: VOID,
        span,
        operands: [walked, end.build(), buildBody()],
        variable,
        includesEnd,
      };
    // The parts that a pattern binds are copied one by one.
    return {
      kind: 'forEach',
      type: VOID,
      span,
      operands: [walked, buildBody()],
      variable,
      copies: symbol !== undefined && isCopied(variable.type),
    };
  };
  return { type: VOID, span, build };
}

/** `for x in &mut xs` whose body changes `x`: a loop over the indexes that lends each element. */
function lendEach(context: Context, source: Node, symbol: VariableSymbol, body: Draft, span: Span): Node {
  const build = builderAt(context, span, 16);
  const statements: Node[] = [];
  const lent = (place: Node): Node =>
    build.unary('borrow', place, { kind: 'borrow', inner: place.type, mutable: true });
  const held = build.keep(statements, source.type.kind === 'fixed' ? lent(source) : source);
  const items = (): Node => (source.type.kind === 'fixed' ? build.unary('deref', held(), source.type) : held());
  const index = build.keep(statements, build.int(0));
  const element = lent(build.element(items(), index()));
  symbol.variable = newVariable(ownerOf(context), element.type, symbol);
  const goesOn = build.compare(index(), '<', callBuiltin(build, 'len', [items()], I32));
  return build.block([
    ...statements,
    build.loop(goesOn, build.block([build.let(symbol.variable, element), body.build()]), build.increment(index())),
  ]);
}

function elementOf(context: Context, source: Draft): InferredType {
  const { type, span } = source;
  const item = itemOf<Leaf>(type);
  if (item) return item;
  if (isInvalid(type)) return INVALID;
  const help =
    numbersOf(type) !== 0
      ? fix(`to count, write \`0..${operandText(span)}\``, inserting('0..', 'before', span))
      : contentHint(context, source);
  report(context, {
    kind: 'mismatch',
    message: `\`for\` walks an array, a string, a map, a set or a range, but this is ${described(type)}`,
    span,
    help,
  });
  return INVALID;
}

export function checkJump(context: Context, kind: 'break' | 'continue', span: Span): Draft {
  if (!context.loop) {
    const notes = context.function ? ['it must be in a loop of the same function'] : [];
    return {
      ...refuse(context, { kind: 'outsideLoop', message: `\`${kind}\` is not inside a loop`, span, notes }, VOID),
      diverges: true,
    };
  }
  if (kind === 'break') context.loop.hasBreak = true;
  return { type: VOID, span, diverges: true, build: () => ({ kind, type: VOID, span, operands: [] }) };
}
