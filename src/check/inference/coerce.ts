// Gives a checked expression the type that its user wants: how well it suits one, and the wraps and copies that that takes.
import { excerpt, type Problem, type Span } from '../../diagnostics/index.js';
import { isCopied, ownedNode } from '../../typed/index.js';
import { type Context, insideFn } from '../context.js';
import { requireKey } from '../declarations/type-syntax.js';
import { mismatch, noValueHint } from '../messages/hints.js';
import { block, type Checked, defaultOf, type Draft, invalid, isOpen, refuse, unary } from './draft.js';
import { unknownAt } from './from-use.js';
import {
  finalType,
  hasUnknown,
  type InferredType,
  INVALID,
  isUnknown,
  newUnknown,
  numbersOf,
  RANK,
  rankAs,
  settled,
} from './inferred-types.js';
import { unify } from './unify.js';

/** The draft of an expression whose value is used with no type expected. */
export function closed(context: Context, checked: Checked, growable?: boolean): Draft {
  const draft = isOpen(checked) ? checked.close(growable) : checked;
  const type = settled(draft.type);
  // A draft may be of a class, whose members a spread would lose.
  if (type !== draft.type) return { ...draft, type, digits: draft.digits, build: () => draft.build() };
  if (type.kind !== 'void') return draft;
  const { span } = draft;
  if (isOpen(checked) && checked.isLiteral) return unknownKeyed(context, span);
  const help = noValueHint(draft);
  return refuse(context, { kind: 'noValue', message: `\`${excerpt(span)}\` gives no value`, span, help });
}

/** `{}` as a value. */
function unknownKeyed(context: Context, span: Span): Draft {
  const key = newUnknown(span, 'what keys this `{}` has');
  const type = unknownAt(context, span, 'what this `{}` is', key);
  requireKey(context, key, span);
  return defaultOf(type, span);
}

/** How well an expression suits a type, or `undefined` if it does not. Decides nothing. */
export function rank(context: Context, checked: Checked, wanted: InferredType): number | undefined {
  context.unit.budget.spend(1, checked.span);
  const expected = settled(wanted);
  if (expected.kind === 'invalid') return RANK.exact;
  if (isOpen(checked)) {
    if (!isUnknown(expected)) return checked.rank(expected);
    const { key } = expected.unknown;
    // An array literal becomes a `T[]` there.
    if (!key && checked.isLiteral && insideFn(context)) return RANK.otherArrayKind;
    return key
      ? (checked.rank({ kind: 'map', key, inner: INVALID }) ?? checked.rank({ kind: 'set', inner: key }))
      : RANK.exact;
  }
  const type = settled(checked.type);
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
export function coerce(context: Context, checked: Checked, wanted: InferredType, details?: Partial<Problem>): Draft {
  const expected = settled(wanted);
  if (expected.kind === 'invalid') return invalid(checked.span);
  if (isOpen(checked))
    return isUnknown(expected)
      ? coerce(context, closed(context, checked, true), expected, details)
      : checked.to(expected);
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
  const wraps = needsWrap(draft.type, expected);
  unify(context, draft.type, wraps ? expected.inner : expected, draft.span);
  return wraps ? unary('wrap', owned(draft), expected, draft.span) : owned(draft);
}

/** The value itself, apart from any place that it was read from. */
export function owned(draft: Draft): Draft {
  const { type, span, diverges } = draft;
  if (!isCopied(finalType(type)) && !hasUnknown(type)) return draft;
  return { type, span, diverges, build: () => ownedNode(draft.build()) };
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
