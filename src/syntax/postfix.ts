import { fail, fix, replacing, type Span, spanning, textAfter, textBefore, textOf } from '../diagnostics/index.js';
import type { Expression, Name, TypeSyntax } from './ast.js';
import { boxedType, stepOf } from './precedence.js';
import { NO_TYPE_ARGUMENTS } from './recovery/habits.js';

export type Postfix = { readonly span: Span } & (
  | { readonly kind: 'index' | 'make'; readonly index: Expression }
  | { readonly kind: 'member'; readonly name: Name; readonly args: readonly Expression[] | undefined }
  | { readonly kind: 'call'; readonly args: readonly Expression[] }
  | { readonly kind: 'parts'; readonly names: readonly Name[] }
  | { readonly kind: '[]' | '?' | '++' | '--' }
);

/** Applies postfixes in order. What comes before a `[n]()` is a type if it can be: `i32?[][3]()`. */
export function applyPostfixes(atom: Expression, postfixes: readonly Postfix[]): Expression {
  const made = postfixes.findIndex(({ kind }) => kind !== '?' && kind !== '[]');
  const make = postfixes[made] as Postfix | undefined;
  const type = make?.kind === 'make' ? asType(atom) : undefined;
  if (make?.kind !== 'make' || !type) return applyAll(atom, postfixes);
  const element = postfixes.slice(0, made).reduce(applyTypeSuffix, type);
  const asCall = made === 0 ? applyPostfix(atom, make) : undefined;
  const array: Expression = {
    kind: 'newArray',
    span: spanning(atom.span, make.span),
    element,
    length: make.index,
    asCall,
  };
  return applyAll(array, postfixes.slice(made + 1));
}

/** A chain reaches from its first `?.` to the end, or to a `?` that asks about it. */
function applyAll(atom: Expression, postfixes: readonly Postfix[]): Expression {
  let isInChain = false;
  const ended = (operand: Expression): Expression =>
    isInChain ? { kind: 'chain', span: operand.span, operand } : operand;
  const whole = postfixes.reduce((operand, postfix, index) => {
    if (postfix.kind !== '?') return applyPostfix(operand, postfix);
    const isLink = postfixes[index + 1]?.kind === 'member' || postfixes[index + 1]?.kind === 'parts';
    const asked = isLink ? operand : ended(operand);
    isInChain = isLink;
    return applyPostfix(asked, postfix);
  }, atom);
  return ended(whole);
}

function applyPostfix(operand: Expression, postfix: Postfix): Expression {
  const span = spanning(operand.span, postfix.span);
  switch (postfix.kind) {
    case 'index':
      return { kind: 'index', span, operand, index: postfix.index };
    case 'member':
      return postfix.args
        ? { kind: 'dotCall', span, receiver: operand, name: postfix.name, args: postfix.args }
        : { kind: 'field', span, operand, name: postfix.name };
    case 'parts':
      return postfix.names.reduce<Expression>(
        (tuple, name) => ({ kind: 'field', span: spanning(tuple.span, name.span), operand: tuple, name }),
        operand,
      );
    case '?':
      return { kind: 'isSome', span, operand };
    case '++':
    case '--':
      return stepOf(postfix.kind, false, operand, span);
    case '[]': {
      refuseTypeArguments(postfix.span);
      const help = 'put an index in it; a new array is made with its length, like `i32[0]()`';
      return fail({ kind: 'unexpectedToken', message: 'this `[]` has nothing in it', span: postfix.span, help });
    }
    case 'call':
      return { kind: 'invoke', span, callee: operand, args: postfix.args };
    case 'make': {
      const end = postfix.span.start + textOf(postfix.span).lastIndexOf(']') + 1;
      return {
        kind: 'invoke',
        span,
        callee: { kind: 'index', span: { ...span, end }, operand, index: postfix.index },
        args: [],
      };
    }
  }
}

export function applyTypeSuffix(inner: TypeSyntax, suffix: Pick<Postfix, 'kind' | 'span'>): TypeSyntax {
  const span = spanning(inner.span, suffix.span);

  return { kind: suffix.kind === '?' ? 'optional' : 'array', span, inner };
}

function asType(expression: Expression): TypeSyntax | undefined {
  const { span } = expression;
  const around = (part: Expression, make: (inner: TypeSyntax) => TypeSyntax): TypeSyntax | undefined => {
    const inner = asType(part);
    return inner && make(inner);
  };
  if (expression.kind === 'name') return { kind: 'named', span, name: expression.name };
  if (expression.kind === 'type') return expression.type;
  if (expression.kind === 'group') return asType(expression.operand);
  if (expression.kind === 'box') return around(expression.operand, boxedType);
  if (expression.kind === 'isSome') return around(expression.operand, (inner) => ({ kind: 'optional', span, inner }));
  if (expression.kind === 'array' && expression.elements.length === 1)
    return around(expression.elements[0], (inner) => ({ kind: 'array', span, inner }));
  if (expression.kind === 'repeat' && expression.length.kind === 'number') {
    const { element, length } = expression;
    return around(element, (inner) => ({ kind: 'fixed', span, inner, length }));
  }
  const parts = expression.kind === 'tuple' ? expression.parts.map(asType) : undefined;
  return parts?.every((part) => part !== undefined) ? { kind: 'tuple', span, parts } : undefined;
}

/** The grammar takes `f<i32[]>(x)` for comparisons, up to that `[]`. */
function refuseTypeArguments(brackets: Span): void {
  const [before] = /(?<=\w)<[\w\s,<(]*$/.exec(textBefore(brackets)) ?? [];
  const [after] = /^[\w\s,?[\]]*>+(?=\(|::)/.exec(textAfter(brackets)) ?? [];
  if (!before || !after) return;
  const span = { ...brackets, start: brackets.start - before.length, end: brackets.end + after.length };
  const { message, help } = NO_TYPE_ARGUMENTS;
  fail({ kind: 'unexpectedToken', message, span, help: fix(help, replacing(span, '')) });
}
