// Checking an expression gives a draft. Its node is built later, once every number's type is decided.
import type { Problem, Span } from '../../diagnostics/index.js';
import { type Constant, type Node, type Type, VOID } from '../../typed/index.js';
import { type Context, report } from '../context.js';
import type { Callable, VariableSymbol } from '../symbols.js';
import { finalType, type InferredType, INVALID } from './inferred-types.js';

/** What keeps a place from being changed: its variable, or the `&T` that it is reached through. */
export type Blocker = { readonly variable: VariableSymbol } | { readonly borrow: Draft };

export interface Draft {
  readonly type: InferredType;
  readonly span: Span;
  /** Present for a variable, field, element or lent place. */
  readonly place?: {
    readonly blocker?: Blocker;
    /** It is reached through an `unwrap`, so to be written or lent it is built by `asPlace`. */
    readonly isInOptional?: boolean;
    /** The variable of a `for x in &mut xs` that it is a part of. */
    readonly element?: VariableSymbol;
  };
  readonly symbol?: VariableSymbol;
  readonly callee?: Callable;
  /** For a number with no suffix: its sign and digits. A cast converts these, so that they are rounded only once. */
  readonly digits?: string;
  readonly diverges?: boolean;
  build(): Node;
}

/** An expression that takes its type from where it stands: `empty`, an array literal, or branches that hold such. */
export interface Open {
  readonly span: Span;
  /** Its type with nothing expected, where that is known without closing it. */
  readonly type?: InferredType;
  readonly symbol?: VariableSymbol;
  /** For a message, when it has no type yet. */
  readonly description: string;
  /** It has no type at all unless one is expected. */
  readonly needsType: boolean;
  /** An array, a tuple, a map or a box. Beside an operator it takes the type that the other side has. */
  readonly isLiteral?: boolean;
  readonly diverges?: boolean;
  rank(expected: InferredType): number | undefined;
  to(expected: InferredType): Draft;
  /** Its draft with nothing expected. With `growable`, an array literal is a `T[]` even inside `fn`. */
  close(growable?: boolean): Draft;
  /** For a block or an `if`. */
  readonly branching?: {
    readonly hasValue: boolean;
    /** The same, as a statement in which `finish` stands in for each value. */
    asStatement(finish: (value: Checked) => Draft): Draft;
  };
}

export type Checked = Draft | Open;

export function isOpen(checked: Checked): checked is Open {
  return 'close' in checked;
}

export function block(operands: Node[], span: Span, type: Type = VOID): Node {
  return { kind: 'block', type, span, operands };
}

export function constant(value: Constant, type: InferredType, span: Span): Draft {
  return { type, span, build: () => ({ kind: 'constant', type: finalType(type), span, operands: [], value }) };
}

type UnaryKind =
  'deref' | 'borrow' | 'wrap' | 'unwrap' | 'isSome' | 'negate' | 'not' | 'cast' | 'convert' | 'repeat' | 'newArray';

export function unary(kind: UnaryKind, operand: Draft, type: InferredType, span: Span): Draft {
  return { type, span, build: () => ({ kind, type: finalType(type), span, operands: [operand.build()] }) };
}

/** Stands for what has had an error. */
export function invalid(span: Span, type: InferredType = INVALID): Draft {
  return { type, span, place: {}, build: () => block([], span, finalType(type)) };
}

export function refuse(context: Context, problem: Problem & { span: Span }, type?: InferredType): Draft {
  report(context, problem);
  return invalid(problem.span, type);
}

export function defaultOf(type: InferredType, span: Span): Draft {
  return { type, span, build: () => ({ kind: 'default', type: finalType(type), span, operands: [] }) };
}
