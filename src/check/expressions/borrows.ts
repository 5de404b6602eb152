// `&` and `&mut`, and whether a place may be changed.
import { remembered } from '../../base/index.js';
import {
  excerpt,
  fix,
  type Help,
  inserting,
  isShort,
  keeping,
  type Problem,
  type Span,
} from '../../diagnostics/index.js';
import type { ExpressionOf } from '../../syntax/index.js';
import type { Node } from '../../typed/index.js';
import { type Context, report } from '../context.js';
import { compound } from '../declarations/type-syntax.js';
import { coerce, owned, rank } from '../inference/coerce.js';
import {
  type Access,
  block,
  type Blocker,
  type Checked,
  type Draft,
  type Open,
  type OptionalPick,
  refuse,
  unary,
} from '../inference/draft.js';
import { finalType, type InferredType, RANK } from '../inference/inferred-types.js';
import { explainBlocker, lendingAdvice, RESULT_IS_COPY } from '../messages/change-errors.js';
import { checkValue } from './expressions.js';
import { asPlace, lookThrough } from './places.js';

export function checkBorrow(context: Context, syntax: ExpressionOf<'borrow'>): Checked {
  return borrowOf(context, checkValue(context, syntax.operand), syntax);
}

export function borrowOf(context: Context, operand: Draft, { mutable, span }: ExpressionOf<'borrow'>): Checked {
  // Lending a borrow lends its place again.
  const target = lookThrough(operand);
  const lent = { target, mark: { ...span, end: target.span.start } };
  if (target.place) return { ...lend(context, target, mutable, span), lent };
  if (!target.pick) return new StrayBorrow(context, span, target, mutable);
  if (mutable) requireMutable(context, { ...target, place: target.pick }, 'lent as `&mut`');
  return new LentPick(context, span, lent, mutable);
}

/** A `&` that is an error unless its user knows better. */
abstract class UnfinishedBorrow implements Open {
  readonly description = 'a borrow';
  readonly needsType = false;

  constructor(
    protected readonly context: Context,
    readonly span: Span,
  ) {}

  abstract close(): Draft;

  rank(_expected: InferredType): number | undefined {
    return RANK.exact;
  }

  to(_expected: InferredType): Draft {
    return this.close();
  }
}

/** `&mut xs.first()`, which only `??` and a pattern can take, as no optional holds a borrow. */
export class LentPick extends UnfinishedBorrow {
  constructor(
    context: Context,
    span: Span,
    readonly lent: Required<Draft>['lent'],
    readonly mutable: boolean,
  ) {
    super(context, span);
  }

  locate(statements: Node[], isLate = false): ReturnType<OptionalPick['locate']> {
    return (this.lent.target.pick as OptionalPick).locate(statements, this.mutable ? 'lend' : 'share', isLate);
  }

  close(): Draft {
    const { span } = this.lent.target;
    return refuse(this.context, {
      kind: 'escapingBorrow',
      message: 'this may find nothing, and a borrow cannot be stored in an optional',
      span: this.span,
      help: fix(
        'add `?? return` or the like, test it with `if let some x = …`, or if it is sure to find something, write `unwrap`',
        inserting('unwrap ', 'before', span),
      ),
    });
  }
}

/** `&` before what is no place. Where no borrow is wanted, the rest is checked as if it were not there. */
class StrayBorrow extends UnfinishedBorrow {
  constructor(
    context: Context,
    span: Span,
    private readonly value: Draft,
    private readonly mutable: boolean,
  ) {
    super(context, span);
  }

  get type(): InferredType {
    return this.value.type;
  }

  override rank(expected: InferredType): number | undefined {
    return rank(this.context, this.value, expected.kind === 'borrow' ? expected.inner : expected);
  }

  override to(expected: InferredType): Draft {
    if (expected.kind === 'borrow') return this.refuse(lendingAdvice(this.value, this.mutable));
    this.refuse(this.withoutMark('this takes the value itself'));
    return coerce(this.context, this.value, expected);
  }

  close(): Draft {
    return this.refuse(this.mutable ? lendingAdvice(this.value, true) : this.withoutMark('the value itself will do'));
  }

  private withoutMark(reason: string): Help {
    return fix(
      `leave out the \`&${this.mutable ? 'mut' : ''}\`: ${reason}`,
      keeping('', this.value.span, '', this.span),
    );
  }

  private refuse(help: Help): Draft {
    const message = 'only a variable, a field, an element or a pick can be lent';
    return refuse(this.context, { kind: 'notAssignable', message, span: this.value.span, help });
  }
}

/** Lends a place, or for a dot call, a value that is in none. */
export function lend(context: Context, target: Draft, mutable: boolean, span: Span, access: Access = 'lend'): Draft {
  const isAllowed = !mutable || !target.place || requireMutable(context, target, 'lent as `&mut`');
  const type = compound(context, { kind: 'borrow', inner: target.type, mutable }, span);
  return unary(
    'borrow',
    target.place && isAllowed ? asPlace(target, mutable ? access : 'share') : owned(target),
    type,
    span,
  );
}

/** Lends the value before a dot. Of a pick or an optional's content, a method gets a copy unless it changes it, and may. */
export function lendReceiver(context: Context, receiver: Draft, mutable: boolean): Draft {
  const { place, type, span } = receiver;
  if (!place?.build || (mutable && !place.blocker)) return lend(context, receiver, mutable, span, 'receiver');
  if (mutable && place.blocker) {
    const details = explainBlocker(place.blocker, receiver);
    const message = `this call changes only a copy: ${details.message}`;
    reportBlocked(context, place.blocker, { ...details, kind: 'lostChange', warning: true, message, span });
  }
  const build = (): Node => {
    // In a block, so that it is no place.
    const copy = block([owned(receiver).build()], span, finalType(type));
    context.unit.meantCopies.add(copy);
    return copy;
  };
  return lend(context, { type, span, build }, mutable, span);
}

/** Reports why the draft cannot be changed, if it cannot. */
export function requireMutable(context: Context, target: Draft, action: string): boolean {
  const { place, span } = target;
  const subject = `${isShort(span) ? `\`${excerpt(span)}\`` : 'this'} cannot be ${action}`;
  if (!place) {
    const isResult = /\)[\p{L}\p{N}_.]*$/u.test(excerpt(span));
    const message = `${subject}: it is not a variable, or a field or element of one`;
    report(context, {
      kind: 'notAssignable',
      message,
      span,
      help: target.pick ? PICK_MAY_BE_EMPTY : isResult ? RESULT_IS_COPY : undefined,
    });
    return false;
  }
  if (place.root?.alias) place.root.alias.changedAt ??= span;
  const { blocker } = place;
  if (!blocker) return true;
  const details = explainBlocker(blocker, target);
  const kind = 'made' in blocker ? 'notAssignable' : 'notMutable';
  reportBlocked(context, blocker, { ...details, kind, message: `${subject}: ${details.message}`, span });
  return false;
}

/** The first problem of each variable is kept, as its fix depends on the rest of the function. */
function reportBlocked(context: Context, blocker: Blocker, problem: Problem): void {
  report(context, problem);
  if ('variable' in blocker) remembered(context.unit.frozenChanges, blocker.variable, () => problem);
}

const PICK_MAY_BE_EMPTY = 'it may find nothing: change its content, with `?.`, `unwrap` or `if let some x = &mut …`';
