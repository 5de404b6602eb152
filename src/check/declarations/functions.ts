import { fail, MAX_NESTING, type Span } from '../../diagnostics/index.js';
import type { FunctionSyntax, Statement } from '../../syntax/index.js';
import { type FunctionDef, hopsBetween, type Node, originalOf, sameType, VOID } from '../../typed/index.js';
import { type Context, ownerOf, report } from '../context.js';
import { block, type Draft } from '../inference/draft.js';
import { finalType, isInvalid } from '../inference/inferred-types.js';
import { isSkipped } from '../observer.js';
import { checkBlockIn } from '../statements/blocks.js';
import { reportMissingReturn, returning } from '../statements/returns.js';
import { nothing } from '../statements/statements.js';
import { declareVariable } from '../statements/variables.js';
import { type FunctionSymbol, Scope, variableOf } from '../symbols.js';
import { addOverload, type FunctionTable, overloadKey } from './overload-tables.js';
import { refuseBorrow, resolveType } from './type-syntax.js';

/** Checks a function's body. That waits until its statement is reached, so it sees the variables declared by then. */
export type BodyCheck = () => Draft;

export function declareFunctions(context: Context, statements: readonly Statement[]): Map<Statement, BodyCheck> {
  const bodies = new Map<Statement, BodyCheck>();
  for (const statement of statements) {
    if (statement.kind === 'function')
      bodies.set(statement, declareFunction(context, statement, context.scope.functions).checkBody);
  }
  return bodies;
}

export function declareFunction(
  context: Context,
  syntax: FunctionSyntax,
  table: FunctionTable,
  name = syntax.name.text,
): { symbol: FunctionSymbol; checkBody: BodyCheck } {
  const { unit, module } = context;
  const params = syntax.parameters.map((parameter, index) => {
    if (parameter.isReceiver && index > 0)
      report(context, { kind: 'misplaced', message: '`self` is the first parameter', span: parameter.name.span });
    return { name: parameter.name.text, type: resolveType(context, parameter.type) };
  });
  let result = syntax.result ? resolveType(context, syntax.result) : VOID;
  if (syntax.result && result.kind === 'borrow') result = refuseBorrow(context, 'returned', syntax.result.span);

  const types = params.map((param) => finalType(param.type));
  const isScope = table === context.scope.functions;
  const earlier = table.get(syntax.name.text)?.get(overloadKey({ params, module }, isScope));
  const rival = earlier?.module === module && earlier.entry !== unit.entry ? earlier.definition : undefined;
  const replaces =
    rival && rival.parent !== ownerOf(context) && sameType(rival.result, finalType(result))
      ? originalOf(rival)
      : undefined;
  const definition: FunctionDef = {
    name,
    parent: ownerOf(context),
    params: types,
    result: finalType(result),
    variables: [],
    body: block([], syntax.span),
    replaces,
  };
  addFunction(context, definition, syntax.name.span);
  const [first] = syntax.parameters;
  const symbol: FunctionSymbol = {
    name,
    span: syntax.name.span,
    entry: unit.entry,
    params,
    result,
    definition,
    module,
    keyword: syntax.keyword,
    isPublic: syntax.isPublic,
    hasReceiver: first?.name.text === 'self' && context.self !== undefined,
    makeCall: (_, operands, span) => ({ kind: 'call', type: definition.result, span, operands, callee: definition }),
  };
  addOverload(context, table, syntax.name.text, symbol, syntax.name.span, isScope);
  unit.observer?.name?.(syntax.name.span, { kind: 'function', symbol });
  return { symbol, checkBody: () => checkBody(context, syntax, symbol) };
}

/** Closures need no brackets, so the limit on those does not bound how deep functions go. */
export function addFunction({ unit }: Context, definition: FunctionDef, span: Span): void {
  if (hopsBetween(definition, unit.top) > MAX_NESTING)
    fail({ kind: 'tooDeep', message: `functions are nested more than ${MAX_NESTING} levels deep here`, span });
  unit.functions.push(definition);
}

function checkBody(outer: Context, syntax: FunctionSyntax, symbol: FunctionSymbol): Draft {
  if (isSkipped(outer, syntax.span)) return nothing(syntax.span);
  const context: Context = {
    ...outer,
    scope: new Scope(outer.scope),
    function: { ...symbol, bodySpan: syntax.body.span },
    loop: undefined,
  };
  syntax.parameters.forEach(({ name, mutable, type }, index) => {
    const frozenBy = syntax.keyword === 'fn' && !mutable ? 'parameter' : undefined;
    variableOf(
      declareVariable(context, name, symbol.params[index].type, {
        frozenBy,
        boundBy: 'parameter',
        isMeantCopy: mutable,
        typeSpan: type.span,
      }),
    );
  });
  const body = returning(context, checkBlockIn(context, syntax.body), syntax.result !== undefined);
  if (syntax.result && !body.diverges && !isInvalid(symbol.result))
    reportMissingReturn(context, syntax.body, symbol, symbol.span);
  const build = (): Node => {
    symbol.definition.body = body.build();
    return block([], syntax.span);
  };
  return { type: VOID, span: syntax.span, build };
}
