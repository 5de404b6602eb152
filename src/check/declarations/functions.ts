import { fail, MAX_NESTING, type Span } from '../../diagnostics/index.js';
import type { Expression, FunctionSyntax, Statement } from '../../syntax/index.js';
import { type FunctionDef, hopsBetween, type Node, originalOf, type Type, VOID } from '../../typed/index.js';
import { type Context, ownerOf, report, type Unit } from '../context.js';
import { declareDefault } from '../defaults/declared.js';
import { block, type Draft } from '../inference/draft.js';
import { finalType, genericOf, isInvalid, typeKey } from '../inference/inferred-types.js';
import { isSkipped } from '../observer.js';
import { buildStatements, checkBlockIn } from '../statements/blocks.js';
import { reportMissingReturn, returning } from '../statements/returns.js';
import { nothing } from '../statements/statements.js';
import { declareVariable } from '../statements/variables.js';
import { type Callable, type FunctionSymbol, Scope, variableOf } from '../symbols.js';
import { addOverload, type FunctionTable, overloadKey } from './overload-tables.js';
import { declareTypeParameters } from './type-parameters.js';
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
  outer: Context,
  syntax: FunctionSyntax,
  table: FunctionTable,
  name = syntax.name.text,
): { symbol: FunctionSymbol; checkBody: BodyCheck } {
  const { unit, module } = outer;
  const isScope = table === outer.scope.functions;
  const inherited = isScope ? [] : outer.typeParameters;
  const [context, own] = declareTypeParameters(outer, syntax.typeParameters, inherited);
  const typeParameters = inherited.length + own.length > 0 ? [...inherited, ...own] : undefined;
  const self = !isScope && context.self && genericOf(context.self) ? context.self : undefined;
  const written = syntax.parameters.map((parameter, index) => {
    if (parameter.isReceiver && index > 0)
      report(context, { kind: 'misplaced', message: '`self` is the first parameter', span: parameter.name.span });
    return { name: parameter.name.text, type: resolveType(context, parameter.type) };
  });
  let result = syntax.result ? resolveType(context, syntax.result) : VOID;
  if (syntax.result && result.kind === 'borrow') result = refuseBorrow(context, 'returned', syntax.result.span);

  const types = written.map((param) => finalType(param.type));
  const earlier = table
    .get(syntax.name.text)
    ?.get(overloadKey({ params: written, typeParameters, self, module }, isScope));
  const replaces =
    earlier?.module === module &&
    earlier.entry !== unit.entry &&
    earlier.definition.parent !== ownerOf(context) &&
    promiseOf(earlier) === promiseOf({ typeParameters, result }) &&
    earlier.params.every((param, index) => !param.default || syntax.parameters[index].default)
      ? originalOf(earlier.definition)
      : undefined;
  const checks = outer.scope.parent ? [] : unit.defaults.unchecked;
  const params = withDefaults(context, syntax, written, checks, replaces && earlier);
  const definition: FunctionDef = {
    name,
    role: table === unit.operators ? 'operator' : 'own',
    parent: ownerOf(context),
    typeParameters,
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
    typeParameters,
    self,
    params,
    result,
    definition,
    module,
    keyword: syntax.keyword,
    isPublic: syntax.isPublic,
    hasReceiver: first?.name.text === 'self' && context.self !== undefined,
    makeCall,
  };
  addOverload(context, table, syntax.name.text, symbol, syntax.name.span, isScope);
  unit.observer?.name?.(syntax.name.span, { kind: 'function', symbol });
  return { symbol, checkBody: () => checkBody(context, syntax, symbol, outer.scope.parent ? checks : []) };
}

function withDefaults(
  context: Context,
  { keyword, parameters }: FunctionSyntax,
  params: Callable['params'],
  checks: BodyCheck[],
  earlier: Callable | undefined,
): Callable['params'] {
  const first = parameters.find((parameter) => parameter.default);
  if (!first) return params;
  const late = parameters.slice(parameters.indexOf(first)).find((parameter) => !parameter.default);
  if (late)
    report(context, {
      kind: 'badDefault',
      message: `\`${late.name.text}\` has no default, but follows a parameter that has`,
      span: late.name.span,
      related: [{ span: (first.default as Expression).span, message: 'this default could never be used' }],
      help: 'put the parameters with defaults last',
    });
  return params.map((param, index) => ({
    ...param,
    default: declareDefault(context, parameters[index], param.type, {
      keyword,
      siblings: parameters,
      checks,
      earlier: earlier?.params[index].default,
    }),
  }));
}

/** What the callers of a function rely on, apart from its parameter types. */
function promiseOf({ typeParameters = [], result }: Pick<Callable, 'typeParameters' | 'result'>): string {
  return `${typeParameters.map(({ bounds }) => bounds.map(({ name }) => name).sort()).join(';')} ${typeKey(result, typeParameters)}`;
}

function makeCall(this: Callable, { unit }: Context, operands: Node[], span: Span): Node {
  return { kind: 'call', type: finalType(this.result), span, operands, ...calleeParts(unit, this) };
}

/** What a node has of a script's function, or of an instance of one. */
export function calleeParts(unit: Unit, callee: Callable): { callee: FunctionDef; typeArguments?: Type[] } {
  const { definition } = (callee.generic ?? callee) as FunctionSymbol;
  unit.needsCloning ||= callee.generic !== undefined;
  return { callee: definition, typeArguments: callee.typeArguments?.map(finalType) };
}

/** Closures need no brackets, so the limit on those does not bound how deep functions go. */
export function addFunction({ unit }: Context, definition: FunctionDef, span: Span): void {
  if (hopsBetween(definition, unit.top) > MAX_NESTING)
    fail({ kind: 'tooDeep', message: `functions are nested more than ${MAX_NESTING} levels deep here`, span });
  unit.functions.push(definition);
}

function checkBody(
  outer: Context,
  syntax: FunctionSyntax,
  symbol: FunctionSymbol,
  defaults: readonly BodyCheck[],
): Draft {
  if (isSkipped(outer, syntax.span)) return nothing(syntax.span);
  const values = defaults.map((check) => check());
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
    buildStatements(values);
    symbol.definition.body = body.build();
    return block([], syntax.span);
  };
  return { type: VOID, span: syntax.span, build };
}
