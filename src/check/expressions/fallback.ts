import { fix, replacing, type Span } from '../../diagnostics/index.js';
import { type Binary, withoutParentheses } from '../../syntax/index.js';
import { type Node, optionalOf, ownedNode } from '../../typed/index.js';
import { builderAt, type Context } from '../context.js';
import { closed, coerce, needsType, neverGives, rank } from '../inference/coerce.js';
import { type Checked, type Draft, invalid, refuse } from '../inference/draft.js';
import { waitFor } from '../inference/from-use.js';
import {
  described,
  finalType,
  type InferredType,
  isInvalid,
  isUnknown,
  type Leaf,
  partsIn,
  resolved,
  settled,
} from '../inference/inferred-types.js';
import { gettingInstead } from '../messages/hints.js';
import { lentFallbackHelp, originalForFallback } from '../messages/originals.js';
import { LentPick } from './borrows.js';
import { checkCast } from './casts.js';
import { checkExpression } from './expressions.js';
import { lookThrough } from './places.js';

/** The left side of a binary operator. Before `??` a cast is the attempt, inside `fn` too. */
export function checkLeftSide(context: Context, { operator, left }: Binary): Checked {
  const cast = operator.text === '??' ? withoutParentheses(left) : undefined;
  return cast?.kind === 'cast' ? checkCast(context, cast, true) : checkExpression(context, left);
}

/** `left ?? right`. */
export function checkFallback(context: Context, left: Checked, written: Checked, span: Span): Draft {
  if (left instanceof LentPick) return checkLentFallback(context, left, written, span);
  // A left side with no type of its own, such as `empty`, gets one from the right.
  const right = needsType(left) && !needsType(written) ? closed(context, written) : written;
  const wanted =
    needsType(left) && right.type && !neverGives(right) ? optionalOf<Leaf>(settled(right.type)) : undefined;
  const optional = wanted ? coerce(context, left, wanted) : lookThrough(closed(context, left));
  const { type: given } = optional;
  if (isInvalid(given)) return invalid(span);
  if (isUnknown(given)) {
    const other = neverGives(right) ? right : closed(context, right);
    const check = (): Draft => checkFallback(context, optional, other, span);
    return waitFor(context, given, span, check, neverGives(other) ? undefined : other.type);
  }
  if (given.kind !== 'optional') {
    const message = `\`??\` takes an optional on its left, but this is ${described(given)}`;
    const help =
      gettingInstead(optional) ??
      fix('it always has a value, so leave out the rest', replacing({ ...span, start: optional.span.end }, ''));
    return refuse(context, { kind: 'badOperands', message, span: optional.span, help }, given);
  }
  const staysOptional = isUnknown(given.inner)
    ? right.type !== undefined && resolved(right.type).kind === 'optional'
    : rank(context, right, given.inner) === undefined && rank(context, right, given) !== undefined;
  const inferred = staysOptional ? given : given.inner;
  const fallback = coerce(context, right, inferred, { label: 'this stands in for the content of the optional' });
  const build = (): Node => {
    const build = builderAt(context, span, 6);
    const type = finalType(inferred);
    const statements: Node[] = [];
    const value = optional.build();
    const read = value.kind === 'variable' ? (): Node => ({ ...value }) : build.keep(statements, value);
    const content = ownedNode(build.unwrapTo(read(), type));
    return build.giving(
      statements,
      build.if([build.isSome(read()), build.block([content], type), build.block([fallback.build()], type)], type),
    );
  };
  return { type: inferred, span, original: originalForFallback(left, optional, right), build };
}

/** `&mut pick ?? other`, which is a borrow. */
function checkLentFallback(context: Context, left: LentPick, right: Checked, span: Span): Draft {
  const { lent, mutable } = left;
  const inferred: InferredType = { kind: 'borrow', inner: partsIn(lent.target.type)[0], mutable };
  if (isInvalid(lent.target.type)) return invalid(span);
  const other = coerce(context, right, inferred, {
    label: 'this stands in for the borrow',
    ...(!right.diverges && right.type?.kind !== 'borrow' && { help: lentFallbackHelp(lent, right) }),
  });
  const build = (): Node => {
    const build = builderAt(context, span, 6);
    const type = finalType(inferred);
    const statements: Node[] = [];
    const { isFound, place } = left.locate(statements);
    return build.giving(statements, build.if([isFound(), build.borrow(place(), mutable), other.build()], type));
  };
  return { type: inferred, span, build };
}
