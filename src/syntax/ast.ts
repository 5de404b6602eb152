import type { Span } from '../diagnostics/index.js';

/** Names are in NFC. */
export interface Name {
  readonly text: string;
  readonly span: Span;
}

type Syntax<Kind extends string, Parts = unknown> = Readonly<{ kind: Kind; span: Span } & Parts>;

export type TypeSyntax =
  | Syntax<'named', { name: Name }>
  | Syntax<'optional' | 'array', { inner: TypeSyntax }>
  | Syntax<'fixed', { inner: TypeSyntax; length: NumberLiteral }>
  | Syntax<'borrow', { inner: TypeSyntax; mutable: boolean }>;

/** `digits` is in base ten, with no underscores. `decimal` tells that it has a fraction or an exponent. */
export type NumberLiteral = Syntax<'number', { digits: string; decimal: boolean; suffix: string | undefined }>;
export type Block = Syntax<'block', { statements: readonly Statement[] }>;
export type If = Syntax<'if', { branches: readonly { condition: Expression; body: Block }[]; otherwise?: Block }>;
export type Binary = Syntax<'binary', { operator: Name; left: Expression; right: Expression }>;

export type Expression =
  | NumberLiteral
  | Syntax<'string', { value: string }>
  | Syntax<'char', { value: number }>
  | Syntax<'boolean', { value: boolean }>
  | Syntax<'empty'>
  | Syntax<'name', { name: Name }>
  | Syntax<'group', { operand: Expression }>
  | Syntax<'some', { operand: Expression }>
  | Syntax<'unwrap', { operand: Expression }>
  | Syntax<'isSome', { operand: Expression }>
  | Syntax<'deref', { operand: Expression }>
  | Syntax<'unary', { operator: '-' | '+' | '!'; operand: Expression }>
  | Syntax<'step', { operator: '+' | '-'; prefix: boolean; operand: Expression }>
  | Syntax<'borrow', { mutable: boolean; operand: Expression }>
  | Syntax<'cast', { operand: Expression; type: TypeSyntax }>
  | Binary
  | Syntax<'call', { name: Name; args: readonly Expression[] }>
  | Syntax<'pathCall', { owner: Name; name: Name; args: readonly Expression[] }>
  | Syntax<'dotCall', { receiver: Expression; name: Name; args: readonly Expression[] }>
  | Syntax<'field', { operand: Expression; name: Name }>
  | Syntax<'index', { operand: Expression; index: Expression }>
  | Syntax<'array', { elements: readonly Expression[] }>
  | Syntax<'repeat', { element: Expression; length: NumberLiteral }>
  | Syntax<'newArray', { element: TypeSyntax; length: Expression }>
  | Syntax<'struct', { name: Name; fields: readonly FieldValue[] }>
  | If
  | Block;

export interface FieldValue {
  readonly name: Name;
  readonly value: Expression;
}

export interface FieldType {
  readonly name: Name;
  readonly type: TypeSyntax;
}

export interface Binding {
  readonly name: Name;
  readonly mutable: boolean;
}

/** `self`, `&self` and `&mut self` arrive with the type `Self`, `&Self` or `&mut Self`. */
export interface Parameter extends Binding {
  readonly type: TypeSyntax;
  readonly isReceiver: boolean;
}

export type FunctionSyntax = Syntax<
  'function',
  {
    name: Name;
    keyword: 'def' | 'fn';
    isPublic: boolean;
    parameters: readonly Parameter[];
    result?: TypeSyntax;
    body: Block;
  }
>;

export type Statement =
  | Syntax<'let', Binding & { type?: TypeSyntax; value?: Expression }>
  | Syntax<'assign', { operator: Name; target: Expression; value: Expression }>
  /** One with no `;` after it is the value of the block that it ends. */
  | Syntax<'expression', { expression: Expression; terminated: boolean }>
  | Syntax<'while', { condition: Expression; body: Block }>
  | Syntax<'for', { first?: Statement; condition?: Expression; step?: Statement; body: Block }>
  | Syntax<'forIn', { name: Name; source: Expression; end?: Expression; body: Block }>
  | Syntax<'return', { value?: Expression }>
  | Syntax<'break' | 'continue' | 'blank'>
  | FunctionSyntax
  | Syntax<'struct', { name: Name; fields: readonly FieldType[] }>
  | Syntax<'alias', { name: Name; type: TypeSyntax }>
  | Syntax<'impl', { owner: Name; functions: readonly FunctionSyntax[] }>
  /** The function is named by the operator's symbol. */
  | Syntax<'operator', { function: FunctionSyntax }>
  | Syntax<'import', { module: Name; names: readonly Name[] }>;

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;
export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

export function withoutParentheses(expression: Expression): Expression {
  return expression.kind === 'group' ? withoutParentheses(expression.operand) : expression;
}
