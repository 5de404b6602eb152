// The defaults of fields and parameters. Each is checked once, as the body of a function that its uses call.
import { excerpt, type Problem, type Span } from '../../diagnostics/index.js';
import { type Expression, type FieldType, type Name, type Parameter, visitSyntax } from '../../syntax/index.js';
import {
  type Default,
  type Field,
  type FunctionDef,
  isSharedCode,
  NO_OPERANDS,
  type Node,
  type NodeOf,
  originalOf,
  ROLE_NAMES,
  type StructType,
  type Type,
  type TypeParameter,
  VOID,
} from '../../typed/index.js';
import { type Context, report, type Output, type Reporting } from '../context.js';
import { checkExpression } from '../expressions/expressions.js';
import { coerce } from '../inference/coerce.js';
import { block, type Draft, invalid } from '../inference/draft.js';
import { finalType, type InferredType, isInvalid, type Leaf } from '../inference/inferred-types.js';
import { inNewScope } from '../statements/blocks.js';
import type { Declared } from '../symbols.js';

/** The defaults of one unit. */
export class Defaults {
  /** Those of a file's top level are checked at its end, so that they can name any of its `const`s. */
  readonly unchecked: (() => Draft)[] = [];
  readonly declared: FunctionDef[] = [];
  /** What makes the default value of a type that has some of them in it, by its `typeKey`. */
  readonly blanks = new Map<string, FunctionDef>();
}

export function isThunkCall(node: Node): node is NodeOf<'call'> {
  return node.kind === 'call' && node.callee.role === 'thunk';
}

/** A function of the top level that has no parameters. */
export function newThunk(
  unit: Reporting & Output,
  name: string,
  typeParameters: readonly TypeParameter[],
  result: Type,
  span: Span,
  replaces?: FunctionDef,
): FunctionDef {
  unit.budget.keep(10, span);
  const definition: FunctionDef = {
    name: ROLE_NAMES.thunk + name,
    role: 'thunk',
    parent: unit.top,
    typeParameters: typeParameters.length > 0 ? typeParameters : undefined,
    params: [],
    result,
    variables: [],
    body: block([], span),
    replaces,
  };
  unit.functions.push(definition);
  return definition;
}

export function setResult(thunk: FunctionDef, value: Node): void {
  thunk.body = block([{ kind: 'return', type: VOID, span: value.span, operands: [value] }], value.span);
}

export function callThunk(
  callee: FunctionDef,
  type: Type,
  span: Span,
  argumentFor = (parameter: TypeParameter): Type => parameter,
): Node {
  return {
    kind: 'call',
    type,
    span,
    operands: NO_OPERANDS,
    callee,
    typeArguments: callee.typeParameters?.map(argumentFor),
  };
}

/** The default of a field or a parameter of an instance, in which `typeArguments` stand for `parameters`. */
export function useDefault(
  { unit }: Pick<Context, 'unit'>,
  { type, default: declared }: Field<Leaf>,
  span: Span,
  parameters: readonly TypeParameter[] = [],
  typeArguments: readonly InferredType[] = [],
): Node {
  unit.budget.keep(1 + parameters.length, span);
  const { literal, definition } = declared as Default;
  if (literal?.kind === 'constant') return { ...literal, span };
  unit.needsCloning ||= definition.typeParameters !== undefined || isSharedCode(definition);
  return callThunk(definition, finalType(type), span, (parameter) =>
    finalType(typeArguments[parameters.indexOf(parameter)] ?? parameter),
  );
}

export function fieldDefault(context: Pick<Context, 'unit'>, struct: StructType, index: number, span: Span): Node {
  return useDefault(context, struct.fields[index], span, struct.generic?.parameters, struct.typeArguments);
}

/**
 * Gives the default, if one is written, and adds its check to `checks`. `siblings` are the other fields or parameters.
 * In a REPL, it takes the place of `earlier`.
 */
export function declareDefault(
  outer: Context,
  { name, default: syntax }: FieldType | Parameter,
  type: InferredType,
  details: { keyword: 'def' | 'fn'; siblings: readonly { name: Name }[]; checks: (() => Draft)[]; earlier?: Default },
): Default | undefined {
  if (!syntax) return undefined;
  const { span } = syntax;
  const { keyword, siblings, checks, earlier } = details;
  const { unit } = outer;
  const definition = newThunk(
    unit,
    name.text,
    outer.typeParameters,
    finalType(type),
    span,
    earlier && originalOf(earlier.definition),
  );
  unit.defaults.declared.push(definition);
  checks.push(() => {
    const context = {
      ...inNewScope(outer),
      function: { name: definition.name, keyword, definition, result: type },
      loop: undefined,
    };
    const value = isConstant(context, syntax, siblings)
      ? coerce(context, checkExpression(context, syntax), type, { label: `for \`${name.text}\`` })
      : invalid(span, type);
    return { type: VOID, span, build: () => (setResult(definition, value.build()), block([], span)) };
  });
  return { definition, span };
}

/** Reports what the syntax alone shows to be no default. constants.ts looks at the rest. */
function isConstant(context: Context, syntax: Expression, siblings: readonly { name: Name }[]): boolean {
  const stray = strayPartOf(syntax, ({ text, span }) => {
    const symbol = context.scope.findVariable(text);
    if (symbol) return symbol.frozenBy === 'const' || isInvalid(symbol.type);
    context.unit.budget.spend(siblings.length, span);
    return !siblings.some(({ name }) => name.text === text);
  });
  if (!stray) return true;
  const symbol = stray.kind === 'name' ? context.scope.findVariable(stray.name.text) : undefined;
  if (symbol) context.unit.observer?.name?.(stray.span, { kind: 'variable', symbol });
  report(
    context,
    notADefault(
      stray.span,
      stray.kind === 'name' ? 'is no `const`' : /call|invoke/i.test(stray.kind) ? 'is a call' : 'is none of those',
      symbol,
    ),
  );
  return false;
}

/** A `pathCall` may make a variant. */
const IN_DEFAULTS =
  /^(?:unread|number|string|char|boolean|empty|format|name|path|pathCall|group|some|unwrap|isSome|unary|binary|cast|field|array|repeat|newArray|tuple|box|map|set|numbers|struct|named|generic|function|optional|fixed)$/;

export function strayPartOf(syntax: Expression, isAllowed: (name: Name) => boolean): Expression | undefined {
  let stray: Expression | undefined;
  visitSyntax([syntax], (part) => {
    const isStray =
      part.kind === 'block'
        ? part.statements.length > 0
        : part.kind === 'name'
          ? !isAllowed(part.name)
          : !IN_DEFAULTS.test(part.kind);
    if (isStray && (!stray || part.span.start < stray.span.start)) stray = part as Expression;
    return !isStray;
  });
  return stray;
}

export function notADefault(span: Span, why: string, declared?: Pick<Declared, 'span'>): Problem {
  return {
    kind: 'badDefault',
    message: `a default is made of literals, variants, operators and \`const\`s, and \`${excerpt(span)}\` ${why}`,
    span,
    related: declared && [{ span: declared.span, message: 'declared here' }],
    help: 'make it an optional with the default `empty`, and work the value out where it is used, after `??`',
  };
}
