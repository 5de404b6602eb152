// Holding a type to a bound, when some of it may be undecided.
import { remembered } from '../../base/index.js';
import type { Span } from '../../diagnostics/index.js';
import { type Bound, LETTERS } from '../../typed/index.js';
import type { Context } from '../context.js';
import {
  finalType,
  hasUnknown,
  type InferredType,
  isInvalid,
  NUMBER_PARAMETER,
  type NumberSet,
  numbersWhere,
  partsIn,
  resolved,
  restrict,
} from './inferred-types.js';
import { whenKnown } from './unify.js';

const NUMBERS_MEETING = new Map<Bound['admits'], NumberSet>();

export function numbersMeeting({ admits }: Bound): NumberSet {
  return remembered(NUMBERS_MEETING, admits, () => numbersWhere(admits) | (admits(LETTERS.N) ? NUMBER_PARAMETER : 0));
}

/** Decides nothing. */
export function couldMeet(inferred: InferredType, bound: Bound): boolean {
  const type = resolved(inferred);
  if (type.kind !== 'inference') return isInvalid(type) || bound.admits(finalType(type));
  if (!type.unknown) return (type.allowed & numbersMeeting(bound)) !== 0;
  return !type.unknown.key || bound.admits(finalType(type));
}

/**
 * Narrows the type's numbers to those that meet the bound, and says whether it can. If only a later use shows that it
 * cannot, `refuse` gets that use as it would get `span`. `user` is the function that has the bound.
 */
export function requireBound(
  context: Context,
  type: InferredType,
  bound: Bound,
  { span, user }: { span: Span; user?: string },
  refuse: (use: Span) => void,
): boolean {
  const narrow = (inferred: InferredType): void => {
    const part = resolved(inferred);
    if (part.kind === 'inference')
      restrict(
        part,
        numbersMeeting(bound),
        bound.name === 'Key' ? 'a float cannot be a key' : `\`${user}\` works on ${bound.meaning}`,
      );
    else if (bound.name === 'Key' && part.kind !== 'box') partsIn(part).forEach(narrow);
  };
  const check = (use: Span): boolean => {
    if (couldMeet(type, bound)) return (narrow(type), true);
    const { refusals } = context.unit.inference;
    if (refusals.get(use) !== bound.admits) refuse(use);
    refusals.set(use, bound.admits);
    return false;
  };
  if (!check(span)) return false;
  if (hasUnknown(type)) whenKnown(context, type, span, check);
  return true;
}
