// `|a, b| a + b`. It is checked as a nested function; passes/closure-conversion.ts later takes it out of its surroundings.
import { plural } from '../../base/index.js';
import { excerpt, type Problem, type Span } from '../../diagnostics/index.js';
import type { ExpressionOf, PatternSyntax } from '../../syntax/index.js';
import {
  type FunctionDef,
  newVariable,
  type Node,
  ROLE_NAMES,
  setParameters,
  type Variable,
  VOID,
} from '../../typed/index.js';
import { builderAt, type Context, type Enclosing, insideFn, ownerOf, report } from '../context.js';
import { addFunction } from '../declarations/functions.js';
import { functionType, resolveType } from '../declarations/type-syntax.js';
import { closed, joinAll, needsType } from '../inference/coerce.js';
import { block, type Checked, type Draft, type Open } from '../inference/draft.js';
import { FunctionValue } from '../inference/function-value.js';
import {
  described,
  finalType,
  inferredName,
  type InferredType,
  INVALID,
  isInvalid,
  isUndecided,
  isUnknown,
  RANK,
  rankAs,
  resolved,
} from '../inference/inferred-types.js';
import { unify } from '../inference/unify.js';
import { destructure } from '../patterns/cases.js';
import { asStatement, buildStatements, checkBlockIn, hasValue, inNewScope } from '../statements/blocks.js';
import { checkReturn, reportMissingReturn, returning } from '../statements/returns.js';
import { declareVariable } from '../statements/variables.js';
import { variableOf } from '../symbols.js';
import { lookThrough } from './places.js';

/** The start of a function that has no name: where its body is checked, and how to end it. */
export interface Anonymous {
  readonly inner: Context;
  /** `variables` gives the parameters, once their types are final. */
  finish(params: readonly InferredType[], result: InferredType, variables: () => Variable[], body: () => Node): Draft;
}

export function beginAnonymous(
  context: Context,
  span: Span,
  result: InferredType,
  onReturn?: Enclosing['onReturn'],
): Anonymous {
  const definition: FunctionDef = {
    name: ROLE_NAMES.closure,
    role: 'closure',
    parent: ownerOf(context),
    params: [],
    result: VOID,
    variables: [],
    body: block([], span),
  };
  addFunction(context, definition, span);
  const keyword = insideFn(context) ? 'fn' : 'def';
  return {
    inner: {
      ...inNewScope(context),
      loop: undefined,
      function: { name: ROLE_NAMES.closure, keyword, definition, result, onReturn },
    },
    finish(params, given, variables, body) {
      const type = functionType(context, params, given, span);
      const build = (): Node => {
        Object.assign(definition, { body: body(), result: finalType(given) });
        setParameters(definition, variables());
        return { kind: 'closure', type: finalType(type), span, operands: [], callee: definition };
      };
      return { type, span, build };
    },
  };
}

export class ClosureLiteral extends FunctionValue {
  private readonly written: readonly (InferredType | undefined)[];
  private readonly result: InferredType | undefined;

  constructor(
    context: Context,
    private readonly syntax: ExpressionOf<'closure'>,
  ) {
    const { parameters, result, span } = syntax;
    super(
      context,
      span,
      parameters.some(({ type }) => !type),
    );
    this.written = parameters.map(({ type }) => type && resolveType(context, type));
    this.result = result && (result.type ? resolveType(context, result.type) : VOID);
  }

  get description(): string {
    const { written, result } = this;
    if (!result && written.every((type) => !type)) return `a closure with ${plural(written.length, 'parameter')}`;
    const params = written.map((type) => (type ? inferredName(type) : '_')).join(', ');
    return `a closure \`|${params}|${result && result.kind !== 'void' ? ` -> ${inferredName(result)}` : ''}\``;
  }

  protected override misfit({ kind }: InferredType): { found: string; help?: string } {
    return { found: this.description, help: kind === 'function' ? undefined : 'for its result, call it: `f(…)`' };
  }

  protected rankWith(params: readonly InferredType[], result: InferredType | undefined): number | undefined {
    const ranks = [...this.written, this.result].map((own, index) => {
      const wanted = params[index] ?? result;
      return own && wanted ? rankAs(wanted, own) : RANK.exact;
    });
    const suits = params.length === this.written.length && !ranks.includes(undefined);
    return suits ? (ranks as number[]).reduce((sum, each) => sum + each) : undefined;
  }

  protected checkAlone(): Draft {
    const untyped = this.syntax.parameters.find(({ type }) => !type)?.pattern;
    if (untyped) {
      const name = excerpt(untyped.span);
      const problem: Problem = {
        kind: 'needsType',
        message: `nothing here says what type \`${name}\` has`,
        span: untyped.span,
        help: `write it, like \`|${name}: i32|\``,
      };
      report(this.context, problem);
      this.context.unit.untypedClosures.set(this.span, { problem, parameters: this.syntax.parameters });
    }
    return this.check(
      this.written.map(() => INVALID),
      undefined,
    );
  }

  protected check(wanted: readonly InferredType[], expected: InferredType | undefined): Draft {
    const { context, syntax, span } = this;
    const params = wanted.map((type, index) => this.written[index] ?? type);
    params.forEach((type, index) => unify(context, wanted[index], type, syntax.parameters[index].pattern.span));
    const known = this.result ?? (expected && !isUnknown(resolved(expected)) ? expected : undefined);
    const returns = new Returns(context);
    const { inner, finish } = beginAnonymous(
      context,
      span,
      known ?? INVALID,
      known ? undefined : (value, place) => returns.add(value, place),
    );
    const start: Draft[] = [];
    const variables = syntax.parameters.map(({ pattern }, index) =>
      declareParameter(inner, pattern, params[index], start),
    );
    // A `return` of a number that is still undecided cannot be built yet.
    const waiting = known && isUndecided(known) ? waitingOnReturn(inner) : inner;
    const checked = checkBlockIn(waiting, syntax.body);
    const body = known ? returning(inner, checked, known.kind !== 'void') : returns.endWith(checked);
    const result = known ?? returns.type;
    if (result.kind !== 'void' && !body.diverges && !isInvalid(result))
      reportMissingReturn(context, syntax.body, { name: ROLE_NAMES.closure, result }, span);
    return finish(
      params,
      result,
      () => variables.map((variable) => variable()),
      () => block(buildStatements([...start, body]), span),
    );
  }
}

function waitingOnReturn(context: Context): Context {
  const onReturn = (value: Checked | undefined, span: Span): Draft => {
    context.unit.undecidedUses++;
    return checkReturn(context, value, span);
  };
  return { ...context, function: { ...(context.function as Enclosing), onReturn } };
}

/** A pattern adds the statement that takes its value apart to `start`. */
function declareParameter(
  context: Context,
  pattern: PatternSyntax,
  type: InferredType,
  start: Draft[],
): () => Variable {
  if (pattern.kind === 'binding' && pattern.name.text !== '_') {
    const frozenBy = insideFn(context) && !pattern.mutable ? 'pattern' : undefined;
    const symbol = declareVariable(context, pattern.name, type, {
      frozenBy,
      boundBy: 'parameter',
      isMeantCopy: pattern.mutable,
      staysOpen: true,
    });
    return () => variableOf(symbol);
  }
  const { variable, draft } = unnamed(context, type, pattern.span);
  if (pattern.kind !== 'binding') start.push(destructure(context, pattern, lookThrough(draft), 'closure'));
  return variable;
}

/** A parameter that no script can name. */
export function unnamed(context: Context, type: InferredType, span: Span): { variable(): Variable; draft: Draft } {
  let made: Variable | undefined;
  const variable = (): Variable => (made ??= newVariable(ownerOf(context), finalType(type)));
  return { variable, draft: { type, span, build: () => builderAt(context, span, 1).read(variable()) } };
}

/** Works out a closure's result from all that it returns. */
class Returns {
  type: InferredType = VOID;
  private readonly values: Checked[] = [];
  private drafts: readonly Draft[] = [];
  private bare: Span | undefined;

  constructor(private readonly context: Context) {}

  add(value: Checked | undefined, span: Span): Draft {
    const { context } = this;
    // Its type may come from a later one, so it is built at the end.
    context.unit.undecidedUses++;
    const index = value ? this.values.push(needsType(value) ? value : closed(context, value)) - 1 : -1;
    if (!value) this.bare ??= span;
    const build = (): Node => ({
      kind: 'return',
      type: VOID,
      span,
      operands: value ? [this.drafts[index].build()] : [],
    });
    return { type: VOID, span, diverges: true, build };
  }

  endWith(body: Open): Draft {
    const { context, values } = this;
    const end = hasValue(body) ? this.add(body, body.span) : asStatement(body);
    if (values.length === 0) return end;
    ({ type: this.type, drafts: this.drafts } = joinAll(context, values, 'all that a closure returns has one type'));
    if (this.bare && !isInvalid(this.type))
      report(context, {
        kind: 'badReturn',
        message: `this closure must return ${described(this.type)}`,
        span: this.bare,
        help: 'put the value after `return`',
      });
    return end;
  }
}
