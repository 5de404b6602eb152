// The expressions that make arrays.
import { callBuiltin } from '../../builtins/index.js';
import { type Edits, excerpt, fix, type Help, keeping, replacing, type Span, textOf } from '../../diagnostics/index.js';
import type { Expression, ExpressionOf } from '../../syntax/index.js';
import {
  type Builder,
  hasPlainDefault,
  isCopied,
  type Node,
  sharesNothing,
  type Type,
  typeName,
} from '../../typed/index.js';
import { builderAt, type Context, insideFn, report } from '../context.js';
import { compound, fixedLength, requireDefault, resolveType } from '../declarations/type-syntax.js';
import { defaultValue } from '../defaults/blank.js';
import { closed, coerce, joinAll, needsType, owned, plus, worstRank } from '../inference/coerce.js';
import { type Checked, type Draft, invalid, type Open, unary } from '../inference/draft.js';
import { unknownAt } from '../inference/from-use.js';
import {
  finalType,
  type InferenceVariable,
  type InferredType,
  isInvalid,
  type NumberSet,
  partsIn,
  RANK,
} from '../inference/inferred-types.js';
import { Literal, PartsDraft } from '../inference/literal.js';
import { checkExpression, checkValue } from './expressions.js';
import { checkNumber } from './literals.js';
import { asInteger } from './places.js';

abstract class ArrayLiteral extends Literal {
  constructor(
    context: Context,
    span: Span,
    protected readonly items: readonly Checked[],
  ) {
    super(context, span, items.every(needsType));
  }

  get description(): string {
    return 'an array';
  }

  protected rankAs(type: InferredType): number | undefined {
    return worstRank(this.context, this.items, partsIn(type)[0]);
  }
}

class ListedArray extends ArrayLiteral {
  close(growable?: boolean): Draft {
    const { context, span } = this;
    const { length } = this.items;
    if (length === 0) {
      const inner = unknownAt(context, span, 'what this `[]` holds');
      return new PartsDraft('array', compound(context, { kind: 'array', inner }, span), span, []);
    }
    const { type: inner, drafts } = joinAll(context, this.items, 'the elements of an array have one type');
    const isFixed = insideFn(context) && !growable;
    return new PartsDraft(
      'array',
      compound(context, isFixed ? { kind: 'fixed', inner, length } : { kind: 'array', inner }, span),
      span,
      drafts,
    );
  }

  protected fits(type: InferredType): boolean {
    return type.kind === 'array' || (type.kind === 'fixed' && type.length === this.items.length);
  }

  protected override rankAs(type: InferredType): number | undefined {
    return plus(
      super.rankAs(type),
      (type.kind === 'fixed') === insideFn(this.context) ? RANK.exact : RANK.otherArrayKind,
    );
  }

  protected make(type: InferredType): Draft {
    const [element] = partsIn(type);
    return new PartsDraft(
      'array',
      type,
      this.span,
      this.items.map((item) => coerce(this.context, item, element)),
    );
  }

  protected override misfit(expected: InferredType): { found: string; help?: Help } {
    if (expected.kind === 'set')
      return {
        found: 'an array',
        help: fix(`make a set of it: \`Set::from(${excerpt(this.span)})\``, keeping('Set::from(', this.span, ')')),
      };
    return expected.kind === 'fixed' ? { found: `an array of length ${this.items.length}` } : super.misfit(expected);
  }
}

/** `[value; N]` with a written number, or with any other length, which gives an array that can grow. */
class RepeatedArray extends ArrayLiteral {
  constructor(
    context: Context,
    span: Span,
    item: Checked,
    private readonly length: number | Draft,
  ) {
    super(context, span, [item]);
  }

  close(): Draft {
    const { context, span, length } = this;
    const element = owned(closed(context, this.items[0]));
    const inner = element.type;
    return this.of(
      element,
      compound(context, typeof length === 'number' ? { kind: 'fixed', inner, length } : { kind: 'array', inner }, span),
    );
  }

  protected fits(type: InferredType): boolean {
    return typeof this.length === 'number'
      ? type.kind === 'fixed' && type.length === this.length
      : type.kind === 'array';
  }

  protected make(type: InferredType): Draft {
    return this.of(coerce(this.context, this.items[0], partsIn(type)[0]), type);
  }

  protected override misfit(expected: InferredType): { found: string; help?: Help } {
    if (typeof this.length !== 'number')
      return expected.kind === 'fixed' ? { found: 'an array that can grow' } : super.misfit(expected);
    if (expected.kind === 'fixed') return { found: `an array of length ${this.length}` };
    if (expected.kind !== 'array') return super.misfit(expected);
    return {
      found: 'an array of fixed length',
      help: fix(
        `\`[value; N]\` never grows; for an array that can, write the length as \`(${this.length})\``,
        this.growing(),
      ),
    };
  }

  private growing(): Edits {
    const { span } = this;
    const [tail, digits] = /(\w+)\s*\]$/.exec(textOf(span).slice(-100)) ?? [];
    return tail === undefined ? undefined : replacing({ ...span, start: span.end - tail.length }, `(${digits})]`);
  }

  private of(element: Draft, inferred: InferredType): Draft {
    const { span, length } = this;
    const build = (): Node => {
      const [node, type] = [element.build(), finalType(inferred)];
      if (typeof length !== 'number') return filledArray(builderAt(this.context, span, 12), length.build(), node, type);
      if (length > 1 && node.kind !== 'constant' && !sharesNothing(node.type)) this.warnOfSharing(node, length);
      return { kind: 'repeat', type, span, operands: [node] };
    };
    return { type: inferred, span, build };
  }

  private warnOfSharing({ type, span }: Node, length: number): void {
    const shared =
      isCopied(type) || type.kind === 'optional'
        ? `share what is in one \`${typeName(type)}\``
        : `are one ${type.kind}`;
    report(this.context, {
      kind: 'sharedElements',
      warning: true,
      message: `all ${length} elements ${shared}, so a change through one shows in all`,
      span: this.span,
      notes: [`with a written length, \`${excerpt(span)}\` is evaluated once`],
      help: fix(
        `to make each on its own, in an array that can grow, write \`[${excerpt(span)}; (${length})]\``,
        this.growing(),
      ),
    });
  }
}

/** An array that can grow, whose element is evaluated for each place. */
function filledArray(build: Builder, length: Node, element: Node, type: Type): Node {
  const { span } = build;
  if (element.kind === 'constant' && Object.is(element.value, 0))
    return { kind: 'newArray', type, span, operands: [length] };
  const statements: Node[] = [];
  const count = build.keep(statements, length);
  statements.push(callBuiltin(build, 'array::check_length', [count()]));
  const made = build.keep(statements, build.default(type));
  statements.push(build.times(count(), () => [callBuiltin(build, 'push', [made(), element])]));
  return build.giving(statements, made());
}

export function checkArray(context: Context, { elements, span }: ExpressionOf<'array'>): Open {
  return new ListedArray(context, span, checkElements(context, elements));
}

export function checkElements(context: Context, elements: readonly Expression[]): Checked[] {
  // The elements have one type, so like numbers can share an inference variable, which matters in a long table.
  const variables = new Map<NumberSet, InferenceVariable>();
  return elements.map((element) =>
    element.kind === 'number' ? checkNumber(context, element, variables) : checkExpression(context, element),
  );
}

export function checkRepeat(context: Context, { element, length: written, span }: ExpressionOf<'repeat'>): Checked {
  if (written.kind !== 'number') {
    const length = asInteger(context, checkValue(context, written), 'a length');
    // The element stands in a loop of our own, which its `break` must not find.
    return new RepeatedArray(context, span, checkExpression({ ...context, loop: undefined }, element), length);
  }
  const item = checkExpression(context, element);
  const length = fixedLength(context, written);
  return length === undefined ? invalid(span) : new RepeatedArray(context, span, item, length);
}

export function checkNewArray(context: Context, { element, length, span }: ExpressionOf<'newArray'>): Draft {
  const inner = resolveType(context, element);
  const type = compound(context, { kind: 'array', inner }, span);
  if (!isInvalid(type))
    requireDefault(context, inner, element.span, `give the value: \`[value; ${excerpt(length.span)}]\``);
  const count = asInteger(context, checkValue(context, length), 'a length');
  if (isInvalid(type) || hasPlainDefault(finalType(inner))) return unary('newArray', count, type, span);
  return {
    type,
    span,
    build: () =>
      filledArray(
        builderAt(context, span, 12),
        count.build(),
        defaultValue(context, finalType(inner), span),
        finalType(type),
      ),
  };
}
