import { fail, type Span, spanning } from '../diagnostics/index.js';
import type { Expression, Name, TypeSyntax } from './ast.js';
import { boxedType, stepOf } from './precedence.js';

export type Postfix = { readonly span: Span } & (
  | { readonly kind: 'index' | 'make'; readonly index: Expression }
  | { readonly kind: 'member'; readonly name: Name; readonly args: readonly Expression[] | undefined }
  | { readonly kind: 'parts'; readonly names: readonly Name[] }
  | { readonly kind: '[]' | '?' | '++' | '--' }
);

/** Applies postfixes in order. What comes before a `[n]()` turns out to be a type: `i32?[][3]()`. */
export function applyPostfixes(atom: Expression, postfixes: readonly Postfix[]): Expression {
  const made = postfixes.findIndex((postfix) => postfix.kind === 'make');
  const make = postfixes[made] as Postfix | undefined;
  if (make?.kind !== 'make') return postfixes.reduce(applyPostfix, atom);
  const element = postfixes.slice(0, made).reduce(applyTypeSuffix, asType(atom));
  const array: Expression = { kind: 'newArray', span: spanning(atom.span, make.span), element, length: make.index };
  return postfixes.slice(made + 1).reduce(applyPostfix, array);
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
      const help = 'put an index in it; a new array is made with its length, like `i32[0]()`';
      return fail({ kind: 'unexpectedToken', message: 'this `[]` has nothing in it', span: postfix.span, help });
    }
    case 'make':
      return refuseCall(operand.span);
  }
}

export function applyTypeSuffix(inner: TypeSyntax, suffix: Pick<Postfix, 'kind' | 'span'>): TypeSyntax {
  const span = spanning(inner.span, suffix.span);
  if (suffix.kind !== '?' && suffix.kind !== '[]') refuseCall(span);
  return { kind: suffix.kind === '?' ? 'optional' : 'array', span, inner };
}

function asType(expression: Expression): TypeSyntax {
  const { span } = expression;
  if (expression.kind === 'name') return { kind: 'named', span, name: expression.name };
  if (expression.kind === 'type') return expression.type;
  if (expression.kind === 'group') return asType(expression.operand);
  if (expression.kind === 'tuple') return { kind: 'tuple', span, parts: expression.parts.map(asType) };
  if (expression.kind === 'box') return boxedType(asType(expression.operand));
  if (expression.kind === 'repeat' && expression.length.kind === 'number')
    return { kind: 'fixed', span, inner: asType(expression.element), length: expression.length };
  if (expression.kind === 'isSome') return { kind: 'optional', span, inner: asType(expression.operand) };
  if (expression.kind === 'array' && expression.elements.length === 1) {
    return { kind: 'array', span, inner: asType(expression.elements[0]) };
  }
  return refuseCall(span);
}

function refuseCall(span: Span): never {
  const help = 'only a name can be called; `T[n]()` makes an array of the type `T`';
  fail({ kind: 'unexpectedToken', message: 'this is neither a function nor a type', span, help });
}
