import type { Span } from '../../diagnostics/index.js';
import { type Block, type StatementOf, withoutParentheses } from '../../syntax/index.js';
import { BOOLEAN, CHAR, isCopied, type Node, VOID } from '../../typed/index.js';
import { type Context, report } from '../context.js';
import { checkCondition, checkExpression, checkValue } from '../expressions/expressions.js';
import { asInteger, lookThrough } from '../expressions/places.js';
import { block, coerce, constant, type Draft, refuse } from '../inference/draft.js';
import { described, INVALID, isInvalid, numbersOf, type Shape } from '../inference/shapes.js';
import { contentHint, operandText } from '../messages/hints.js';
import { variableOf } from '../symbols.js';
import { asStatement, checkBlock, inNewScope } from './blocks.js';
import { checkStatement, declareVariable, nothing } from './statements.js';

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
    const start = first?.build();
    const loop: Node = {
      kind: 'loop',
      type: VOID,
      span,
      operands: [condition.build(), body.draft.build(), step.build()],
    };
    return start ? block([start, loop], span) : loop;
  };
  return { type: VOID, span, diverges: isEndless && !body.hasBreak, build };
}

export function checkForIn(outer: Context, syntax: StatementOf<'forIn'>): Draft {
  const { span } = syntax;
  const written = checkValue(outer, syntax.source);
  const source = syntax.end ? asInteger(outer, written, 'the end of a range') : lookThrough(written);
  const end = syntax.end && coerce(outer, checkExpression(outer, syntax.end), source.type);
  const context = inNewScope(outer);
  const symbol = declareVariable(context, syntax.name, end ? source.type : elementOf(outer, source), 'loop');
  const body = checkBody(context, syntax.body).draft;
  const build = (): Node => {
    const variable = variableOf(symbol);
    return end
      ? { kind: 'forRange', type: VOID, span, operands: [source.build(), end.build(), body.build()], variable }
      : {
          kind: 'forEach',
          type: VOID,
          span,
          operands: [source.build(), body.build()],
          variable,
          copies: isCopied(variable.type),
        };
  };
  return { type: VOID, span, build };
}

function elementOf(context: Context, source: Draft): Shape {
  const { type, span } = source;
  if (type.kind === 'array' || type.kind === 'fixed') return type.inner;
  if (type.kind === 'string') return CHAR;
  if (isInvalid(type)) return INVALID;
  const help = numbersOf(type) !== 0 ? `to count, write \`0..${operandText(span)}\`` : contentHint(source);
  report(context, {
    kind: 'mismatch',
    message: `\`for\` walks an array, a string or a range, but this is ${described(type)}`,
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
