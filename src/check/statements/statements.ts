import { excerpt, type Span } from '../../diagnostics/index.js';
import type { Name, Statement, StatementOf } from '../../syntax/index.js';
import { isCopied, type Node, VOID } from '../../typed/index.js';
import { type Context, insideFn, mayRedeclare, ownerOf, report } from '../context.js';
import { checkReturn } from '../declarations/functions.js';
import { resolveType } from '../declarations/type-syntax.js';
import { checkExpression } from '../expressions/expressions.js';
import { block, closed, coerce, type Draft, invalid, owned, refuse } from '../inference/draft.js';
import { coreOf, finalType, resolved, type Shape, unify } from '../inference/shapes.js';
import { variableOf, type VariableSymbol } from '../symbols.js';
import { checkAssign } from './assignments.js';
import { dropped } from './blocks.js';
import { checkFor, checkForIn, checkJump } from './loops.js';

/** Declarations that stand where they may are checked by `enterBlock` and `checkModule`. */
export function checkStatement(context: Context, syntax: Statement): Draft {
  const { span } = syntax;
  context.unit.latest = span;
  context.unit.budget.spend(4, span);
  switch (syntax.kind) {
    case 'let':
      return checkLet(context, syntax);
    case 'assign':
      return checkAssign(context, syntax);
    case 'expression':
      return dropped(checkExpression(context, syntax.expression));
    case 'while':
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
    case 'alias':
    case 'impl':
    case 'operator':
    case 'import': {
      const keyword = { struct: 'struct', alias: 'type', impl: 'impl', operator: 'impl', import: 'import' }[
        syntax.kind
      ];
      const names = 'names' in syntax ? syntax.names : 'name' in syntax ? [syntax.name] : [];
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

function checkLet(context: Context, syntax: StatementOf<'let'>): Draft {
  const { name, span } = syntax;
  const declared = syntax.type && resolveType(context, syntax.type);
  const checked = syntax.value && checkExpression(context, syntax.value);
  let value: Draft;
  if (checked) value = declared ? coerce(context, checked, declared) : owned(closed(context, checked));
  else if (declared && declared.kind !== 'borrow') {
    value = { type: declared, span, build: () => ({ kind: 'default', type: finalType(declared), span, operands: [] }) };
  } else if (declared) {
    value = refuse(context, {
      kind: 'escapingBorrow',
      message: 'a borrow gets its place at its `let`',
      span,
      help: 'add `= &place`',
    });
  } else {
    report(context, {
      kind: 'needsType',
      message: `\`${name.text}\` needs a type or a value`,
      span: name.span,
      help: `write \`let ${name.text} = 0;\` or \`let ${name.text}: i32;\``,
    });
    value = invalid(span);
  }
  const help = syntax.value && `to change it, leave out \`let\`: \`${name.text} = ${excerpt(syntax.value.span)};\``;
  const symbol = declareVariable(
    context,
    name,
    declared ?? value.type,
    insideFn(context) && !syntax.mutable ? 'let' : undefined,
    help,
  );
  return letStatement(symbol, value, span);
}

export function letStatement(symbol: VariableSymbol, value: Draft, span: Span): Draft {
  const build = (): Node => ({
    kind: 'let',
    type: VOID,
    span,
    operands: [value.build()],
    variable: variableOf(symbol),
  });
  return { type: VOID, span, diverges: value.diverges, build };
}

export function declareVariable(
  context: Context,
  name: Name,
  type: Shape,
  frozenBy: VariableSymbol['frozenBy'],
  help?: string,
): VariableSymbol {
  const { scope, unit } = context;
  const core = resolved(coreOf(type));
  if (core.kind === 'hole' && insideFn(context)) {
    core.variable ??= name.text;
    unit.undecidedUses++;
  } else if (core.kind === 'hole') {
    unify(core, finalType(core), name.span);
    core.isDefaulted = true;
  }

  const symbol: VariableSymbol = {
    name: name.text,
    span: name.span,
    entry: unit.entry,
    type,
    owner: ownerOf(context),
    frozenBy,
  };
  // A later REPL entry may yet read a top-level variable.
  if (isCopied(finalType(type)) && (scope.parent || unit.entry === 0)) unit.copies.push(symbol);
  const earlier = scope.variables.get(name.text);
  if (earlier && mayRedeclare(context, earlier, name.span, { help })) unit.hidden.push(earlier);
  // Even after that error, what follows was written for the new one.
  if (scope.parent) scope.variables.set(name.text, symbol);
  else unit.journal.set(scope.variables, name.text, symbol);
  unit.observer?.name?.(name.span, symbol);
  return symbol;
}
