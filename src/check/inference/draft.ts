// Checking an expression gives a draft. Its node is built later, once all its types are decided.
import type { Problem, Span } from '../../diagnostics/index.js';
import { collapsed, type Constant, type Node, type Type, VOID } from '../../typed/index.js';
import { type Context, report } from '../context.js';
import type { Original } from '../messages/originals.js';
import type { Callable, VariableSymbol } from '../symbols.js';
import { finalType, type InferredType, INVALID } from './inferred-types.js';

/** What keeps a place from being changed: its variable, the `&T` that it is reached through, or an array that was just made. */
export type Blocker = { readonly variable: VariableSymbol } | { readonly borrow: Draft } | { readonly made: Span };

/** How a place is used, where it is not just read. `share` is `&`, and `receiver` the call of a `&mut self` method. */
export type Access = 'assign' | 'lend' | 'share' | 'receiver';

export interface Place {
  readonly blocker?: Blocker;
  /** The variable that it is, or is a part of. */
  readonly root?: VariableSymbol;
  readonly isPicked?: boolean;
  /** Present in a pick and in the content of an optional, which are read as values. */
  readonly build?: (access: Access) => Node;
}

/** A pick that may find nothing. Its content is a place. */
export interface OptionalPick extends Omit<Place, 'build'> {
  /** Adds the statements that look for it. Unless `isLate`, its place must be reached before any of the script's code runs. */
  locate(statements: Node[], access: Access, isLate?: boolean): { isFound(): Node; place(): Node };
}

export interface Draft {
  readonly type: InferredType;
  readonly span: Span;
  /** Present for a variable, a field, an element, an entry, a pick or a lent place. */
  readonly place?: Place;
  readonly pick?: OptionalPick;
  /** For `&place`: the place, and the `&` or `&mut` before it. */
  readonly lent?: { readonly target: Draft; readonly mark: Span };
  /** For fixes, where it is no place: how to write it so that it lends the original. */
  readonly original?: Original;
  readonly symbol?: VariableSymbol;
  readonly callee?: Callable;
  /** For the call of a built-in: its first argument, as it was written. */
  readonly source?: Draft;
  /** For a number with no suffix: its sign and digits. A cast converts these, so that they are rounded only once. */
  readonly digits?: string;
  /** For fixes: the operands of a sum, a product or the like. */
  readonly arithmetic?: { readonly operator: string; readonly left: Draft; readonly right: Draft };
  readonly diverges?: boolean;
  build(): Node;
}

/** An expression that takes its type from where it stands: `empty`, an array literal, or branches that hold such. */
export interface Open {
  readonly span: Span;
  /** Its type with nothing expected, where that is known without closing it. */
  readonly type?: InferredType;
  readonly symbol?: VariableSymbol;
  /** For the value before a dot. */
  readonly receiver?: Draft;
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
  | 'deref'
  | 'borrow'
  | 'wrap'
  | 'unwrap'
  | 'content'
  | 'isSome'
  | 'negate'
  | 'not'
  | 'cast'
  | 'convert'
  | 'repeat'
  | 'newArray';

export function unary(kind: UnaryKind, operand: Draft, type: InferredType, span: Span): Draft {
  return { type, span, build: () => collapsed({ kind, type: finalType(type), span, operands: [operand.build()] }) };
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
