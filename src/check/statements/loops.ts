import type { Span } from '../../diagnostics/index.js';
import { type Block, type PatternSyntax, type StatementOf, withoutParentheses } from '../../syntax/index.js';
import { BOOLEAN, type Node, VOID } from '../../typed/index.js';
import { builderAt, type Context } from '../context.js';
import { checkCondition } from '../expressions/expressions.js';
import { block, constant, type Draft, refuse } from '../inference/draft.js';
import { variableOf } from '../symbols.js';
import { asStatement, buildStatements, checkBlock, inNewScope } from './blocks.js';
import { checkPatternTest } from './conditionals.js';
import { checkStatement, nothing } from './statements.js';

export function checkFor(outer: Context, syntax: StatementOf<'while' | 'for'>): Draft {
  const { span } = syntax;
  const context = syntax.kind === 'for' ? inNewScope(outer) : outer;
  const first = syntax.kind === 'for' && syntax.first ? checkStatement(context, syntax.first) : undefined;
  const condition = syntax.condition ? checkCondition(context, syntax.condition) : constant(1, BOOLEAN, span);
  const step = syntax.kind === 'for' && syntax.step ? checkStatement(context, syntax.step) : nothing(span);
  const body = checkLoopBody(context, syntax.body);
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
  const { draft } = checkLoopBody(test.inner, body);
  const build = (): Node => {
    const build = builderAt(outer, span, 5);
    return build.loop(build.boolean(true), test.lower(draft.build(), [build.block([build.break()])], VOID));
  };
  return { type: VOID, span, build };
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

// `for … in`.

export function checkLoopBody(context: Context, body: Block): { draft: Draft; hasBreak: boolean } {
  const loop = { hasBreak: false };
  const draft = asStatement(checkBlock({ ...context, loop }, body));
  return { draft, hasBreak: loop.hasBreak };
}
