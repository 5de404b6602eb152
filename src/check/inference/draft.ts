// Checking an expression gives a draft. Its node is built later, once every number's type is decided.
import { excerpt, type Problem, type Span } from '../../diagnostics/index.js';
import { type Constant, isCopied, isPart, type Node, ownedNode, type Type, VOID } from '../../typed/index.js';
import { type Context, report } from '../context.js';
import { mismatch } from '../messages/hints.js';
import { typeGuesses } from '../messages/rewrite.js';
import type { Callable, VariableSymbol } from '../symbols.js';
import { finalType, INVALID, numbersOf, RANK, rankAs, type InferredType, unify } from './inferred-types.js';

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

/** The draft of an expression whose value is used with no type expected. */
export function closed(context: Context, checked: Checked, growable?: boolean): Draft {
  const draft = isOpen(checked) ? checked.close(growable) : checked;
  if (draft.type.kind !== 'void') return draft;
  const { span } = draft;
  if (isOpen(checked) && checked.isLiteral) {
    const types = [
      'Map<string, i32>',
      'Map<string, string>',
      'Map<i32, i32>',
      'Map<char, i32>',
      'Set<string>',
      'Set<i32>',
    ];
    const help = typeGuesses(
      'for an empty map or set, give it a type, like `let m: Map<string, i32> = {};`',
      span,
      types,
    );
    return refuse(context, { kind: 'needsType', message: 'nothing here says what this `{}` is', span, help });
  }
  const help = draft.diverges ? undefined : 'a function gives a value only if it is declared with `-> T`';
  return refuse(context, { kind: 'noValue', message: `\`${excerpt(span)}\` gives no value`, span, help });
}

/** How well an expression suits a type, or `undefined` if it does not. Decides nothing. */
export function rank(context: Context, checked: Checked, expected: InferredType): number | undefined {
  context.unit.budget.spend(1, checked.span);
  if (expected.kind === 'invalid') return RANK.exact;
  if (isOpen(checked)) return checked.rank(expected);
  const { type } = checked;
  if (neverGives(checked)) return RANK.exact;
  if (type.kind === 'borrow' && expected.kind === 'borrow' && type.mutable && !expected.mutable) {
    return plus(rankAs(type.inner, expected.inner), RANK.sharedBorrow);
  }
  return needsWrap(type, expected) ? plus(rankAs(type, expected.inner), RANK.wrapped) : rankAs(type, expected);
}

/** A jump, or a call of `exit` or the like. It suits any type. */
export function neverGives(checked: Checked): boolean {
  return !isOpen(checked) && checked.type.kind === 'void' && checked.diverges === true;
}

export function plus(base: number | undefined, extra: number): number | undefined {
  return base === undefined ? undefined : base + extra;
}

/** The rank of several expressions that must all suit one type. */
export function worstRank(context: Context, all: readonly Checked[], expected: InferredType): number | undefined {
  let worst: number = RANK.exact;
  for (const checked of all) {
    const own = rank(context, checked, expected);
    if (own === undefined) return undefined;
    worst = Math.max(worst, own);
  }
  return worst;
}

function needsWrap(
  actual: InferredType,
  expected: InferredType,
): expected is Extract<InferredType, { inner: InferredType }> {
  return expected.kind === 'optional' && actual.kind !== 'optional';
}

/** The expression as a value of `expected` that its receiver may keep: decided, copied and wrapped as needed. */
export function coerce(context: Context, checked: Checked, expected: InferredType, details?: Partial<Problem>): Draft {
  if (expected.kind === 'invalid') return invalid(checked.span);
  if (isOpen(checked)) return checked.to(expected);
  if (neverGives(checked))
    return {
      type: expected,
      span: checked.span,
      diverges: true,
      build: () => block([checked.build()], checked.span, finalType(expected)),
    };
  const draft = closed(context, checked);
  if (rank(context, draft, expected) === undefined) {
    return refuse(context, { ...mismatch(context, draft, expected), ...details, span: draft.span }, expected);
  }
  unify(draft.type, expected, draft.span);
  return needsWrap(draft.type, expected) ? unary('wrap', owned(draft), expected, draft.span) : owned(draft);
}

/** The value itself, apart from any place that it was read from. */
export function owned(draft: Draft): Draft {
  const { type, span, diverges } = draft;
  if (!isCopied(finalType(type))) return draft;
  return { type, span, diverges, build: () => ownedNode(draft.build()) };
}

/** The draft of a place that is about to be written or lent, and not read. */
export function asPlace(draft: Draft): Draft {
  const placeOf = (node: Node): Node => {
    if (node.kind !== 'unwrap' && !isPart(node)) return node;
    const [outer, ...rest] = node.operands;
    return {
      ...node,
      kind: node.kind === 'unwrap' ? 'content' : node.kind,
      operands: [placeOf(outer), ...rest],
    } as Node;
  };
  return draft.place?.isInOptional ? { ...draft, build: () => placeOf(draft.build()) } : draft;
}

/** Gives expressions one type: that of the first that has a type of its own. */
export function joinAll(
  context: Context,
  all: readonly Checked[],
  note: string,
): { type: InferredType; drafts: Draft[] } {
  const leader = all.find((checked) => !needsType(checked)) ?? all.find((checked) => !checked.diverges) ?? all[0];
  const first = closed(context, leader);
  // Neither of a text and a number is likely to be meant as the other.
  const detailsOf = ({ type }: Checked): Partial<Problem> =>
    type?.kind === 'string' && numbersOf(first.type) !== 0
      ? { notes: [note], help: 'for values of several types, use a tuple or an `enum`' }
      : { notes: [note] };
  const drafts = all.map((checked) =>
    checked === leader ? owned(first) : coerce(context, checked, first.type, detailsOf(checked)),
  );
  return { type: first.type, drafts };
}

export function needsType(checked: Checked): boolean {
  return isOpen(checked) ? checked.needsType : neverGives(checked);
}

export function defaultOf(type: InferredType, span: Span): Draft {
  return { type, span, build: () => ({ kind: 'default', type: finalType(type), span, operands: [] }) };
}
