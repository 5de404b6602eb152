import type { Span } from '../diagnostics/index.js';
import type { NumberText } from '../lexer/index.js';

/** Names are in NFC. */
export interface Name {
  readonly text: string;
  readonly span: Span;
}

type Syntax<Kind extends string, Parts = unknown> = Readonly<{ kind: Kind; span: Span } & Parts>;

/** Stands for a type, a pattern or an expression that had a syntax error. */
export type Unread = Syntax<'unread'>;

export type TypeSyntax =
  | Unread
  | Syntax<'named', { name: Name }>
  | Syntax<'generic', { name: Name; parts: readonly TypeSyntax[] }>
  | Syntax<'tuple', { parts: readonly TypeSyntax[] }>
  | Syntax<'function', { params: readonly TypeSyntax[]; result?: TypeSyntax }>
  | Syntax<'optional' | 'array' | 'box', { inner: TypeSyntax }>
  | Syntax<'fixed', { inner: TypeSyntax; length: NumberLiteral }>
  | Syntax<'borrow', { inner: TypeSyntax; mutable: boolean }>;

export type NumberLiteral = Syntax<'number', NumberText>;
export type Block = Syntax<'block', { statements: readonly Statement[] }>;
export type If = Syntax<'if', { branches: readonly (Test & { body: Block })[]; otherwise?: Block }>;
export type Jump = Syntax<'return', { value?: Expression }> | Syntax<'break'> | Syntax<'continue'>;

/** A `boolean`, or with a pattern, the value that is tried against it. */
export interface Test {
  readonly condition: Expression;
  readonly pattern?: PatternSyntax;
}

export interface Arm {
  readonly pattern: PatternSyntax;
  readonly guard?: Expression;
  readonly body: Statement;
}

/** `Point`, or `Shape::Rect`. */
export interface Path {
  readonly owner?: Name;
  readonly name: Name;
}

export type PatternSyntax =
  /** Its parts are the names that it may have bound. */
  | Syntax<'unread', { parts?: readonly PatternSyntax[] }>
  /** `isShort` tells that the name is also that of a field. */
  | Syntax<'binding', Binding & { isShort?: boolean }>
  | Syntax<'literal', { value: Expression }>
  | Syntax<'range', { low?: Expression; high?: Expression; includesEnd: boolean }>
  | Syntax<'rest'>
  | Syntax<'some', { inner: PatternSyntax }>
  | Syntax<'tuple', { parts: readonly PatternSyntax[] }>
  | Syntax<'array', { parts: readonly PatternSyntax[] }>
  | Syntax<'or', { parts: readonly PatternSyntax[] }>
  /** A field with no name is the `..`. */
  | Syntax<'record', Path & { fields: readonly FieldPattern[] }>
  | Syntax<'variant', Required<Path> & { parts?: readonly PatternSyntax[] }>;

export interface FieldPattern {
  readonly name?: Name;
  readonly pattern: PatternSyntax;
}

/** A placeholder of a format string, with the text after its `:` if it has one. */
export interface Placeholder {
  readonly value: Expression;
  readonly format?: Name;
}

export type Binary = Syntax<'binary', { operator: Name; left: Expression; right: Expression }>;

export type Expression =
  | Unread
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
  /** A row of postfixes with a `?.` in it, which is there as a dot after an `isSome`. */
  | Syntax<'chain', { operand: Expression }>
  | Syntax<'deref', { operand: Expression }>
  | Syntax<'unary', { operator: '-' | '+' | '!'; operand: Expression }>
  | Syntax<'step', { operator: '+' | '-'; prefix: boolean; operand: Expression }>
  | Syntax<'borrow', { mutable: boolean; operand: Expression }>
  | Syntax<'cast', { operand: Expression; type: TypeSyntax }>
  | Binary
  | Syntax<'call', { name: Name; args: readonly Expression[] }>
  | Syntax<'pathCall', { owner: Name; name: Name; args: readonly Expression[] }>
  | Syntax<'dotCall', { receiver: Expression; name: Name; args: readonly Expression[] }>
  | Syntax<'invoke', { callee: Expression; args: readonly Expression[] }>
  /** `result` is present if there is an arrow, and has no type after `-> ()`. */
  | Syntax<'closure', { parameters: readonly ClosureParameter[]; result?: { type?: TypeSyntax }; body: Block }>
  | Syntax<'try', { body: Block; error?: Name; handler: Block }>
  | Syntax<'field', { operand: Expression; name: Name }>
  | Syntax<'index', { operand: Expression; index: Expression }>
  | Syntax<'array', { elements: readonly Expression[] }>
  | Syntax<'set', { elements: readonly Expression[] }>
  | Syntax<'numbers', { from: Expression; to: Expression; includesEnd: boolean }>
  | Syntax<'repeat', { element: Expression; length: Expression }>
  | Syntax<'tuple', { parts: readonly Expression[] }>
  | Syntax<'box', { operand: Expression }>
  | Syntax<'map', { entries: readonly { key: Expression; value: Expression }[] }>
  | Syntax<'path', Required<Path>>
  /** There is one text more than there are placeholders. */
  | Syntax<'format', { texts: readonly string[]; placeholders: readonly Placeholder[] }>
  | Syntax<'match', { subject: Expression; arms: readonly Arm[] }>
  /** Only after `??`. */
  | Syntax<'jump', { jump: Jump }>
  /** Only before `[n]()`, which the parser makes a `newArray` of. */
  | Syntax<'type', { type: TypeSyntax }>
  /** `name[n]()` may also be the call of an element. Only the checker can tell. */
  | Syntax<'newArray', { element: TypeSyntax; length: Expression; asCall?: Expression }>
  | Syntax<'struct', Path & { fields: readonly FieldValue[]; base?: Expression }>
  | If
  | Block;

export interface ClosureParameter {
  readonly pattern: PatternSyntax;
  readonly type?: TypeSyntax;
}

export interface FieldValue {
  readonly name: Name;
  readonly value: Expression;
  /** `x` stands for `x: x`. */
  readonly isShort?: boolean;
}

export interface VariantSyntax {
  readonly name: Name;
  readonly form: 'plain' | 'positional' | 'named';
  readonly fields: readonly FieldType[];
}

export interface FieldType {
  readonly name: Name;
  readonly type: TypeSyntax;
  readonly default?: Expression;
}

export interface Binding {
  readonly name: Name;
  readonly mutable: boolean;
}

/** `self`, `&self` and `&mut self` arrive with the type `Self`, `&Self` or `&mut Self`. */
export interface Parameter extends Binding {
  readonly type: TypeSyntax;
  readonly isReceiver: boolean;
  readonly default?: Expression;
}

export type TypeParameters = Syntax<'typeParameters', { parameters: readonly TypeParameterSyntax[] }>;

export interface TypeParameterSyntax {
  readonly name: Name;
  readonly bounds: readonly Name[];
}

interface MaybeGeneric {
  readonly typeParameters?: TypeParameters;
}

export type FunctionSyntax = Syntax<
  'function',
  MaybeGeneric & {
    name: Name;
    keyword: 'def' | 'fn';
    isPublic: boolean;
    parameters: readonly Parameter[];
    result?: TypeSyntax;
    body: Block;
  }
>;

/** What can be told of a statement that could not be read. */
export type Skipped = Syntax<
  'skipped',
  {
    /** The variables that it may declare, and the functions and types. */
    variables: readonly Name[];
    items: readonly Name[];
    /** The blocks in it, and the variables that it may give them. */
    bodies: readonly Block[];
    bound: readonly Name[];
  }
>;

/** Among those items, it stands for whatever operator an `impl binop` defines. */
export const SKIPPED_OPERATOR = 'impl binop';

export type Statement =
  | Skipped
  | Syntax<
      'let',
      {
        pattern: PatternSyntax;
        type?: TypeSyntax;
        value?: Expression;
        constant?: { isPublic: boolean };
        isSaved?: boolean;
      }
    >
  | Syntax<'assign', { operator: Name; target: Expression; value: Expression }>
  /** One with no `;` after it is the value of the block that it ends. */
  | Syntax<'expression', { expression: Expression; terminated: boolean }>
  | Syntax<'while', Test & { body: Block }>
  | Syntax<'for', { first?: Statement; condition?: Expression; step?: Statement; body: Block }>
  | Syntax<'forIn', { pattern: PatternSyntax; source: Expression; end?: Expression; includesEnd: boolean; body: Block }>
  | Jump
  | Syntax<'blank'>
  | Syntax<'enum', MaybeGeneric & { name: Name; variants: readonly VariantSyntax[] }>
  | FunctionSyntax
  | Syntax<'struct', MaybeGeneric & { name: Name; fields: readonly FieldType[] }>
  | Syntax<'alias', MaybeGeneric & { name: Name; type: TypeSyntax }>
  /** `type` is the owner with its type arguments. */
  | Syntax<'impl', MaybeGeneric & { owner: Name; type: TypeSyntax; functions: readonly (FunctionSyntax | Skipped)[] }>
  /** The function is named by the operator's symbol. */
  | Syntax<'operator', { function: FunctionSyntax }>
  /** One with no `names` asks for the whole module, which is an error that the checker has the names to mend. */
  | Syntax<'import', { module: Name; names?: readonly Name[] }>;

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;
export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

const DECLARATIONS = ['let', 'function', 'operator', 'impl', 'struct', 'enum', 'alias', 'import'] as const;

export function isDeclaration(statement: Statement): statement is StatementOf<(typeof DECLARATIONS)[number]> {
  return DECLARATIONS.some((kind) => kind === statement.kind);
}

export function withoutParentheses(expression: Expression): Expression {
  return expression.kind === 'group' ? withoutParentheses(expression.operand) : expression;
}

export type PatternOf<Kind extends PatternSyntax['kind']> = Extract<PatternSyntax, { kind: Kind }>;

/** The names that a pattern binds. Each side of a `|` binds the same ones. */
export function bindingsIn(pattern: PatternSyntax): PatternOf<'binding'>[] {
  if (pattern.kind === 'binding') return [pattern];
  if (pattern.kind === 'some') return bindingsIn(pattern.inner);
  if (pattern.kind === 'record') return pattern.fields.flatMap((field) => bindingsIn(field.pattern));
  if (pattern.kind === 'or') return bindingsIn(pattern.parts[0]);
  return 'parts' in pattern ? (pattern.parts ?? []).flatMap(bindingsIn) : [];
}
