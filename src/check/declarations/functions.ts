import { either, fail, fix, type Help, inserting, MAX_NESTING, replacing, type Span } from '../../diagnostics/index.js';
import type { Block, FunctionSyntax, Statement } from '../../syntax/index.js';
import {
  CLOSURE_NAME,
  type FunctionDef,
  hopsBetween,
  type Node,
  originalOf,
  sameType,
  VOID,
} from '../../typed/index.js';
import { type Context, type Enclosing, mayRedeclare, ownerOf, report } from '../context.js';
import { block, type Checked, coerce, type Draft, type Open, refuse } from '../inference/draft.js';
import { described, finalType, isInvalid, serialOf, inferredName } from '../inference/inferred-types.js';
import { paramsKey } from '../inference/overload-sets.js';
import { isSkipped } from '../observer.js';
import { asStatement, checkBlockIn, dropped, hasValue } from '../statements/blocks.js';
import { nothing } from '../statements/statements.js';
import { declareVariable } from '../statements/variables.js';
import { candidatesText, type FunctionSymbol, type OverloadTable, Scope, variableOf } from '../symbols.js';
import { refuseBorrow, resolveType } from './type-syntax.js';

/** Checks a function's body. That waits until its statement is reached, so it sees the variables declared by then. */
export type BodyCheck = () => Draft;

type Table = Map<string, OverloadTable>;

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
  table: Table,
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
    makeCall: (operands, span) => ({ kind: 'call', type: definition.result, span, operands, callee: definition }),
  };
  addOverload(context, table, syntax.name.text, symbol, syntax.name.span, isScope);
  unit.observer?.name?.(syntax.name.span, symbol);
  return { symbol, checkBody: () => checkBody(context, syntax, symbol) };
}

/** Closures need no brackets, so the limit on those does not bound how deep functions go. */
export function addFunction({ unit }: Context, definition: FunctionDef, span: Span): void {
  if (hopsBetween(definition, unit.top) > MAX_NESTING)
    fail({ kind: 'tooDeep', message: `functions are nested more than ${MAX_NESTING} levels deep here`, span });
  unit.functions.push(definition);
}

function overloadKey({ params, module }: Pick<FunctionSymbol, 'params' | 'module'>, isScope: boolean): string {
  return isScope ? paramsKey(params) : `${serialOf(module)} ${paramsKey(params)}`;
}

/** `isScope` tells that the table is one block's. Others are shared by all modules, whose entries do not clash. */
export function addOverload(
  context: Context,
  table: Table,
  key: string,
  symbol: FunctionSymbol,
  span: Span,
  isScope: boolean,
): void {
  const { journal, budget } = context.unit;
  budget.spend(10 + 4 * symbol.params.length, span);
  const overloads = table.get(key) ?? new Map<string, FunctionSymbol>();
  // One whose parameter has had an error is taken to differ from every other.
  const isValid = symbol.params.every((param) => !isInvalid(param.type));
  const types = isValid ? overloadKey(symbol, isScope) : `?${serialOf(symbol)}`;
  const rival = overloads.get(types);
  if (rival === symbol) return;
  const details = {
    message: `\`${symbol.name}\` is already declared with these parameter types`,
    notes:
      rival && rival.module !== symbol.module
        ? candidatesText(context.module, [rival, symbol]).map((text) => `there is ${text}`)
        : [],
    help: 'overloads differ in the number or the types of their parameters',
  };
  if (rival && !mayRedeclare(context, rival, span, details)) return;
  journal.set(table, key, overloads);
  journal.set(overloads, types, symbol);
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
    variableOf(declareVariable(context, name, symbol.params[index].type, { frozenBy, typeSpan: type.span }));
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

/** A body as a statement, in which each last value is returned or dropped. */
export function returning(context: Context, body: Open, hasResult: boolean): Draft {
  return asStatement(body, (value) =>
    hasResult && hasValue(value) ? checkReturn(context, value, value.span) : dropped(value),
  );
}

/** A function's name as a message has it. */
export function subjectOf(name: string): string {
  return name === CLOSURE_NAME ? 'this closure' : `\`${name}\``;
}

export function reportMissingReturn(
  context: Context,
  body: Block,
  { name, result }: Pick<Enclosing, 'name' | 'result'>,
  span: Span,
): void {
  const { source, end } = body.span;
  const last = body.statements.at(-1);
  const endsInValue = last?.kind === 'expression' && last.terminated && last.expression.kind !== 'call';
  report(context, {
    kind: 'missingReturn',
    message: `${subjectOf(name)} must return ${described(result)}, but it can end without a value`,
    span,
    related: [{ span: { source, start: end - 1, end }, message: 'it can get here' }],
    help: endsInValue
      ? either(
          'put `return` before the last expression, or leave out its `;`',
          fix('add `return`', inserting('return ', 'before', last.span)),
        )
      : 'add a `return` for the case that is left',
  });
}

export function checkReturn(context: Context, value: Checked | undefined, span: Span): Draft {
  const owner = context.function;
  const wrong = (message: string, help: Help): Draft => ({
    ...refuse(context, { kind: 'badReturn', message, span, help }, VOID),
    diverges: true,
  });
  if (!owner)
    return wrong(
      '`return` is not inside a function',
      fix(
        'to end the script, call `exit(0);`',
        value ? undefined : replacing({ ...span, end: span.start + 'return'.length }, 'exit(0)'),
      ),
    );
  if (owner.onReturn) return owner.onReturn(value, span);
  const { result } = owner;
  const subject = subjectOf(owner.name);
  if (result.kind === 'void' && value) {
    const type = value.type && value.type.kind !== 'void' ? inferredName(value.type) : 'T';
    return wrong(
      `${subject} has no return type, so it cannot return a value`,
      owner.name === CLOSURE_NAME
        ? 'no result is expected of it here: write `return;`'
        : either(
            `add \`-> ${type}\` after its parameters, or write \`return;\``,
            fix(
              `add \`-> ${type}\``,
              type === 'T' ? undefined : owner.bodySpan && inserting(`-> ${type} `, 'before', owner.bodySpan),
            ),
          ),
    );
  }
  if (result.kind !== 'void' && !value && !isInvalid(result))
    return wrong(`${subject} must return ${described(result)}`, 'put the value after `return`');
  const returned = value && coerce(context, value, result, { label: `${subject} returns ${described(result)}` });
  return {
    type: VOID,
    span,
    diverges: true,
    build: () => ({ kind: 'return', type: VOID, span, operands: returned ? [returned.build()] : [] }),
  };
}
