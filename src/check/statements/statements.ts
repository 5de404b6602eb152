import type { Span } from '../../diagnostics/index.js';
import type { Statement } from '../../syntax/index.js';
import { VOID } from '../../typed/index.js';
import { type Context, report } from '../context.js';
import { checkExpression } from '../expressions/expressions.js';
import { block, type Draft } from '../inference/draft.js';
import { checkAssign } from './assignments.js';
import { dropped } from './blocks.js';
import { checkForIn } from './for-in.js';
import { checkFor, checkJump, checkWhileLet } from './loops.js';
import { checkReturn } from './returns.js';
import { checkSkipped } from './skipped.js';
import { checkLet } from './variables.js';

/** Declarations that stand where they may are checked by `enterBlock` and `checkModule`. */
export function checkStatement(context: Context, syntax: Statement): Draft {
  const { span } = syntax;
  context.unit.latest = span;
  context.unit.observer?.statement?.(span, context);
  context.unit.budget.spend(4, span);
  switch (syntax.kind) {
    case 'skipped':
      return checkSkipped(context, syntax);
    case 'let':
      return checkLet(context, syntax);
    case 'assign':
      return checkAssign(context, syntax);
    case 'expression':
      return dropped(checkExpression(context, syntax.expression));
    case 'while':
      return syntax.pattern ? checkWhileLet(context, syntax, syntax.pattern) : checkFor(context, syntax);
    case 'for':
      return checkFor(context, syntax);
    case 'forIn':
      return checkForIn(context, syntax);
    case 'break':
    case 'continue':
      return checkJump(context, syntax.kind, span);
    case 'return':
      return checkReturn(context, syntax.value && checkExpression(context, syntax.value), span);
    case 'struct':
    case 'enum':
    case 'alias':
    case 'impl':
    case 'operator':
    case 'import': {
      const keyword = syntax.kind === 'alias' ? 'type' : syntax.kind === 'operator' ? 'impl' : syntax.kind;
      const names = 'names' in syntax ? (syntax.names ?? []) : 'name' in syntax ? [syntax.name] : [];
      for (const { text } of names) context.unit.journal.set(context.module.unknown, text, true);
      report(context, {
        kind: 'misplaced',
        message: `\`${keyword}\` stands only at the top level of a file`,
        span,
        help: 'move it out of this block',
      });
      return nothing(span);
    }
    case 'function':
    case 'blank':
      return nothing(span);
  }
}

export function nothing(span: Span): Draft {
  return { type: VOID, span, build: () => block([], span) };
}
