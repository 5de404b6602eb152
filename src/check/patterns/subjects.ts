// The value that `match`, `if let` or `while let` takes apart.
import type { Read } from '../../builtins/index.js';
import { type Expression, type PatternSyntax, withoutParentheses } from '../../syntax/index.js';
import { type Node, ownedNode } from '../../typed/index.js';
import { builderAt, type Context } from '../context.js';
import { LentPick } from '../expressions/borrows.js';
import { checkExpression } from '../expressions/expressions.js';
import { asPlace, lookThrough } from '../expressions/places.js';
import { closed } from '../inference/coerce.js';
import type { Draft } from '../inference/draft.js';
import { finalType } from '../inference/inferred-types.js';
import { originalOfDraft } from '../messages/originals.js';
import { isLent } from '../symbols.js';
import type { Bindable, Case } from './cases.js';
import type { Lender } from './lend.js';
import type { CheckedPattern } from './patterns.js';

export interface Subject extends Bindable {
  /** Adds the statements that evaluate it. A guard could change its place, so with guards it is copied. */
  lower(statements: Node[], cases: readonly Case[]): { value: Read; lender?: Lender };
}

export function checkSubject(context: Context, syntax: Expression): Subject {
  const written = withoutParentheses(syntax);
  const checked = checkExpression(context, written.kind === 'borrow' ? written : syntax);
  const pick = checked instanceof LentPick ? checked : undefined;
  const whole = pick ?? closed(context, checked);
  const isLending = written.kind === 'borrow' && written.mutable;
  const target = whole.lent?.target ?? lookThrough(whole as Draft);
  const lower: Subject['lower'] = (statements, cases) => {
    const build = builderAt(context, target.span, 10);
    const hasGuards = cases.some(({ guard }) => guard);
    const hold = (value: Node): Read =>
      value.kind === 'variable' && !hasGuards
        ? () => ({ ...value })
        : build.keep(statements, hasGuards ? ownedNode(value) : value);
    if (!cases.some(({ variables }) => variables.some(isLent))) return { value: hold(target.build()) };
    if (!pick) {
      const place = build.keepPlace(statements, asPlace(target, 'lend').build());
      return { value: hold(place()), lender: { place, isPicked: target.place?.isPicked === true, hasGuards } };
    }
    const { isFound, place } = pick.locate(statements, hasGuards);
    const type = finalType(target.type);
    const found = hasGuards ? ownedNode(place()) : place();
    const value = build.keep(statements, build.if([isFound(), build.some(found), build.constant(null, type)], type));
    return { value, lender: { place, isPicked: true, hasGuards, partOf: contentPattern } };
  };
  // No name can stand for the whole of a pick that may be `empty`.
  const lends = (pattern: PatternSyntax): PatternSyntax[] =>
    !pick ? [pattern] : pattern.kind === 'or' ? pattern.parts.flatMap(lends) : pattern.kind === 'some' ? [pattern] : [];
  return { type: target.type, role: 'test', isLending, lends, original: originalOfDraft(whole), lower };
}

function contentPattern(pattern: CheckedPattern): CheckedPattern {
  if (pattern.kind === 'or') return { ...pattern, options: pattern.options.map(contentPattern) };
  return pattern.kind === 'some' ? pattern.inner : pattern;
}
