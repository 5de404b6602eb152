// The expressions that make arrays.
import { excerpt, type Span } from '../../diagnostics/index.js';
import type { ExpressionOf } from '../../syntax/index.js';
import { type Node, type StructType, type Type, typeName } from '../../typed/index.js';
import { type Context, insideFn, report } from '../context.js';
import { compound, fixedLength, resolveType } from '../declarations/type-syntax.js';
import {
  type Checked,
  closed,
  coerce,
  type Draft,
  invalid,
  joinAll,
  needsType,
  type Open,
  owned,
  plus,
  refuse,
  unary,
  worstRank,
} from '../inference/draft.js';
import { described, finalType, Hole, type NumberSet, RANK, type Shape } from '../inference/shapes.js';
import { checkExpression, checkValue } from './expressions.js';
import { checkNumber } from './literals.js';
import { asInteger } from './places.js';

/** Classes, as a table of data holds very many literals at once, and closures for each would triple their size. */
abstract class ArrayLiteral implements Open {
  readonly needsType: boolean;

  constructor(
    protected readonly context: Context,
    readonly span: Span,
    protected readonly items: readonly Checked[],
    protected readonly length: number,
  ) {
    this.needsType = items.every(needsType);
  }

  get description(): string {
    return 'an array';
  }

  abstract close(growable?: boolean): Draft;
  protected abstract rankOfKind(kind: 'array' | 'fixed'): number | undefined;
  protected abstract make(drafts: readonly Draft[], type: Shape): Draft;

  rank(expected: Shape): number | undefined {
    if (expected.kind === 'optional') return plus(this.rank(expected.inner), RANK.wrapped);
    const fit = this.fitOf(expected);
    return fit !== undefined && 'inner' in expected
      ? plus(worstRank(this.context, this.items, expected.inner), fit)
      : undefined;
  }

  to(expected: Shape): Draft {
    const { context, span } = this;
    if (expected.kind === 'optional') return unary('wrap', this.to(expected.inner), expected, span);
    if (this.fitOf(expected) !== undefined && 'inner' in expected)
      return this.make(
        this.items.map((item) => coerce(context, item, expected.inner)),
        expected,
      );
    const found =
      { fixed: `an array of length ${this.length}`, array: 'an array of fixed length' }[expected.kind as string] ??
      'an array';
    const help = expected.kind === 'array' ? '`[value; N]` never grows; `T[n]()` makes an array that can' : undefined;
    return refuse(
      context,
      { kind: 'mismatch', message: `expected ${described(expected)}, but found ${found}`, span, help },
      expected,
    );
  }

  private fitOf(type: Shape): number | undefined {
    return type.kind === 'array' || (type.kind === 'fixed' && type.length === this.length)
      ? this.rankOfKind(type.kind)
      : undefined;
  }
}

class ListedArray extends ArrayLiteral {
  close(growable?: boolean): Draft {
    const { context, span, length } = this;
    if (length === 0) {
      const help = 'give it a type, like `let xs: i32[] = [];`';
      return refuse(context, { kind: 'needsType', message: 'nothing here says what this `[]` holds', span, help });
    }
    const { type: inner, drafts } = joinAll(context, this.items, 'the elements of an array have one type');
    const isFixed = insideFn(context) && !growable;
    return this.make(
      drafts,
      compound(context, isFixed ? { kind: 'fixed', inner, length } : { kind: 'array', inner }, span),
    );
  }

  protected rankOfKind(kind: 'array' | 'fixed'): number {
    return (kind === 'fixed') === insideFn(this.context) ? RANK.exact : RANK.otherArrayKind;
  }

  protected make(drafts: readonly Draft[], type: Shape): Draft {
    return new ArrayDraft(type, this.span, drafts);
  }
}

class ArrayDraft implements Draft {
  constructor(
    readonly type: Shape,
    readonly span: Span,
    private readonly drafts: readonly Draft[],
  ) {}

  build(): Node {
    return {
      kind: 'array',
      type: finalType(this.type),
      span: this.span,
      operands: this.drafts.map((draft) => draft.build()),
    };
  }
}

class RepeatedArray extends ArrayLiteral {
  close(): Draft {
    const { context, span, length } = this;
    const element = closed(context, this.items[0]);
    return this.make([owned(element)], compound(context, { kind: 'fixed', inner: element.type, length }, span));
  }

  protected rankOfKind(kind: 'array' | 'fixed'): number | undefined {
    return kind === 'fixed' ? RANK.exact : undefined;
  }

  protected make([element]: readonly Draft[], type: Shape): Draft {
    const { span } = this;
    const build = (): Node => {
      const node = element.build();
      if (this.length > 1 && node.kind !== 'constant' && holdsArray(node.type)) this.warnOfSharing(node);
      return { kind: 'repeat', type: finalType(type), span, operands: [node] };
    };
    return { type, span, build };
  }

  private warnOfSharing({ type, span }: Node): void {
    const shared = type.kind === 'array' ? 'are one array' : `share the array in one \`${typeName(type)}\``;
    report(this.context, {
      kind: 'sharedElements',
      warning: true,
      message: `all ${this.length} elements ${shared}, so a change through one shows in all`,
      span: this.span,
      notes: [`\`${excerpt(span)}\` is evaluated once, and a \`T[]\` is never copied`],
      help: 'make each on its own, with `push` in a loop; for rows of a fixed length, write `[[0; 2]; 2]`',
    });
  }
}

const HOLDS_ARRAY = new WeakMap<StructType, boolean>();

/** Whether copies of a value of the type share an array. */
function holdsArray(type: Type): boolean {
  if (type.kind === 'optional' || type.kind === 'fixed') return holdsArray(type.inner);
  if (type.kind !== 'struct') return type.kind === 'array';
  if (!HOLDS_ARRAY.has(type))
    HOLDS_ARRAY.set(
      type,
      type.fields.some((field) => holdsArray(field.type)),
    );
  return HOLDS_ARRAY.get(type) as boolean;
}

export function checkArray(context: Context, { elements, span }: ExpressionOf<'array'>): Open {
  // The elements have one type, so like numbers can share a hole, which matters in a long table.
  const holes = new Map<NumberSet, Hole>();
  const items = elements.map((element) =>
    element.kind === 'number' ? checkNumber(context, element, holes) : checkExpression(context, element),
  );
  return new ListedArray(context, span, items, items.length);
}

export function checkRepeat(context: Context, syntax: ExpressionOf<'repeat'>): Checked {
  const item = checkExpression(context, syntax.element);
  const length = fixedLength(context, syntax.length);
  return length === undefined ? invalid(syntax.span) : new RepeatedArray(context, syntax.span, [item], length);
}

export function checkNewArray(context: Context, { element, length, span }: ExpressionOf<'newArray'>): Draft {
  const type = compound(context, { kind: 'array', inner: resolveType(context, element) }, span);
  return unary('newArray', asInteger(context, checkValue(context, length), 'a length'), type, span);
}
