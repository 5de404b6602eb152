// The expressions that make tuples, boxes, maps and sets.
import { callBuiltin } from '../../builtins/index.js';
import { either, fix, type Help, keeping, type Span } from '../../diagnostics/index.js';
import type { Block, ExpressionOf, Name } from '../../syntax/index.js';
import { tupleOf } from '../../typed/index.js';
import { builderAt, type Context } from '../context.js';
import { compound } from '../declarations/type-syntax.js';
import { closed, coerce, joinAll, needsType, owned, plus, rank, worstRank } from '../inference/coerce.js';
import { type Checked, defaultOf, type Draft, type Open, refuse } from '../inference/draft.js';
import {
  described,
  finalType,
  type InferredType,
  INVALID,
  type Leaf,
  partsIn,
  RANK,
  unwrapped,
} from '../inference/inferred-types.js';
import { Literal, PartsDraft } from '../inference/literal.js';
import { loneElementHint } from '../messages/hints.js';
import { checkBlock } from '../statements/blocks.js';
import { nothing } from '../statements/statements.js';
import { checkElements } from './arrays.js';
import { checkExpression } from './expressions.js';

class TupleLiteral extends Literal {
  constructor(
    context: Context,
    span: Span,
    private readonly parts: readonly Checked[],
  ) {
    super(context, span, parts.some(needsType));
  }

  get description(): string {
    return `a tuple of ${this.parts.length}`;
  }

  close(): Draft {
    const { context, span } = this;
    const drafts = this.parts.map((part) => owned(closed(context, part)));
    return new PartsDraft(
      'struct',
      compound(context, tupleOf<Leaf>(drafts.map(({ type }) => type)), span),
      span,
      drafts,
    );
  }

  protected fits(type: InferredType): boolean {
    return type.kind === 'tuple' && type.fields.length === this.parts.length;
  }

  protected rankAs(type: InferredType): number | undefined {
    return partsIn(type).reduce<number | undefined>(
      (sum, part, index) => (sum === undefined ? sum : plus(rank(this.context, this.parts[index], part), sum)),
      RANK.exact,
    );
  }

  protected make(type: InferredType): Draft {
    return new PartsDraft(
      'struct',
      type,
      this.span,
      partsIn(type).map((part, index) => coerce(this.context, this.parts[index], part)),
    );
  }
}

export function checkTuple(context: Context, { parts, span }: ExpressionOf<'tuple'>): Open {
  return new TupleLiteral(
    context,
    span,
    parts.map((part) => checkExpression(context, part)),
  );
}

class BoxLiteral extends Literal {
  constructor(
    context: Context,
    span: Span,
    private readonly content: Checked,
  ) {
    super(context, span, needsType(content));
  }

  get description(): string {
    return 'a box';
  }

  close(): Draft {
    const { context, span } = this;
    const content = owned(closed(context, this.content));
    return new PartsDraft('array', compound(context, { kind: 'box', inner: content.type }, span), span, [content]);
  }

  protected fits(type: InferredType): boolean {
    return type.kind === 'box';
  }

  protected rankAs(type: InferredType): number | undefined {
    return rank(this.context, this.content, partsIn(type)[0]);
  }

  protected make(type: InferredType): Draft {
    return new PartsDraft('array', type, this.span, [coerce(this.context, this.content, partsIn(type)[0])]);
  }
}

export function checkBox(context: Context, { operand, span }: ExpressionOf<'box'>): Open {
  return new BoxLiteral(context, span, checkExpression(context, operand));
}

class MapLiteral extends Literal {
  constructor(
    context: Context,
    span: Span,
    private readonly keys: readonly Checked[],
    private readonly values: readonly Checked[],
  ) {
    super(context, span, keys.every(needsType) || values.every(needsType));
  }

  get description(): string {
    return 'a map';
  }

  close(): Draft {
    const { context, span } = this;
    const keys = joinAll(context, this.keys, 'the keys of a map have one type');
    const values = joinAll(context, this.values, 'the values of a map have one type');
    return this.of(
      compound(context, { kind: 'map', key: keys.type, inner: values.type }, span),
      keys.drafts,
      values.drafts,
    );
  }

  protected fits(type: InferredType): boolean {
    return type.kind === 'map';
  }

  protected rankAs(type: InferredType): number | undefined {
    const [key, value] = partsIn(type);
    const ofKeys = worstRank(this.context, this.keys, key);
    return ofKeys === undefined ? undefined : plus(worstRank(this.context, this.values, value), ofKeys);
  }

  protected make(type: InferredType): Draft {
    const [keys, values] = [this.keys, this.values].map((all, index) =>
      all.map((each) => coerce(this.context, each, partsIn(type)[index])),
    );
    return this.of(type, keys, values);
  }

  private of(type: InferredType, keys: readonly Draft[], values: readonly Draft[]): Draft {
    return new PartsDraft(
      'map',
      type,
      this.span,
      keys.flatMap((key, index) => [key, values[index]]),
    );
  }
}

export function checkMap(context: Context, { entries, span }: ExpressionOf<'map'>): Open {
  const keys: Checked[] = [];
  const values = entries.map(({ key, value }) => {
    const isUnquoted = key.kind === 'name' && !context.scope.findVariable(key.name.text);
    keys.push(isUnquoted ? refuseUnquoted(context, key.name) : checkExpression(context, key));
    return checkExpression(context, value);
  });
  return new MapLiteral(context, span, keys, values);
}

function refuseUnquoted(context: Context, { text, span }: Name): Draft {
  context.unit.observer?.unknown?.(text, context, { kind: 'value' });
  const help = either(
    `a map's keys are expressions; for the text, write \`"${text}"\`, and for a struct, put its name before the \`{\``,
    fix(`write \`"${text}"\``, keeping('"', span, '"')),
  );
  return refuse(context, { kind: 'unknownVariable', message: `there is no variable \`${text}\` here`, span, help });
}

class SetLiteral extends Literal {
  constructor(
    context: Context,
    span: Span,
    private readonly keys: readonly Checked[],
  ) {
    super(context, span, keys.every(needsType));
  }

  get description(): string {
    return 'a set';
  }

  close(): Draft {
    const { type: inner, drafts } = joinAll(this.context, this.keys, 'the keys of a set have one type');
    return this.of(compound(this.context, { kind: 'set', inner }, this.span), drafts);
  }

  protected fits(type: InferredType): boolean {
    return type.kind === 'set';
  }

  protected rankAs(type: InferredType): number | undefined {
    return worstRank(this.context, this.keys, partsIn(type)[0]);
  }

  protected make(type: InferredType): Draft {
    return this.of(
      type,
      this.keys.map((key) => coerce(this.context, key, partsIn(type)[0])),
    );
  }

  protected override misfit(expected: InferredType): { found: string; help?: Help } {
    if (expected.kind !== 'array' && expected.kind !== 'fixed') return super.misfit(expected);
    const { span } = this;
    const inside = { ...span, start: span.start + 1, end: span.end - 1 };
    return { found: 'a set', help: fix('an array is written `[1, 2]`', keeping('[', inside, ']', span)) };
  }

  private of(type: InferredType, keys: readonly Draft[]): Draft {
    const { context, span } = this;
    const items = new PartsDraft('array', { kind: 'array', inner: partsIn(type)[0] ?? INVALID }, span, keys);
    return {
      type,
      span,
      build: () => callBuiltin(builderAt(context, span, 1), 'Set::from', [items.build()], finalType(type)),
    };
  }
}

export function checkSet(context: Context, { elements, span }: ExpressionOf<'set'>): Open {
  return new SetLiteral(context, span, checkElements(context, elements));
}

/** A block in an expression, which may have been meant as a set of one. */
export function checkBraces(context: Context, syntax: Block): Open {
  const block = checkBlock(context, syntax);
  if (syntax.statements.length > 1) return block;
  const to = (expected: InferredType): Draft => {
    const isSet = unwrapped(expected).kind === 'set' && block.rank(expected) === undefined;
    const help = isSet && loneElementHint(block);
    if (!help) return block.to(expected);
    return refuse(
      context,
      { kind: 'mismatch', message: `expected ${described(expected)}, but found a block`, span: block.span, help },
      expected,
    );
  };
  return { ...block, to };
}

/** `{}` where a value may stand: a block, unless a map or a set is wanted. */
export class EmptyBraces extends Literal {
  constructor(context: Context, span: Span) {
    super(context, span, true);
  }

  get description(): string {
    return '`{}`';
  }

  close(): Draft {
    return nothing(this.span);
  }

  protected fits(type: InferredType): boolean {
    return type.kind === 'map' || type.kind === 'set';
  }

  protected rankAs(): number {
    return RANK.exact;
  }

  protected make(type: InferredType): Draft {
    return defaultOf(type, this.span);
  }
}
