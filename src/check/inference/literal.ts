import type { Help, Span } from '../../diagnostics/index.js';
import type { Node } from '../../typed/index.js';
import type { Context } from '../context.js';
import { showHint } from '../messages/hints.js';
import { decidingUses } from '../messages/unknowns.js';
import { coerce, plus, rank } from './coerce.js';
import { type Draft, type Open, refuse, unary } from './draft.js';
import { described, finalType, type InferredType, RANK } from './inferred-types.js';

/**
 * An expression that is made of others and takes its type from where it stands. These are classes, as a table of data
 * holds very many at once, and closures for each would triple their size.
 */
export abstract class Literal implements Open {
  constructor(
    protected readonly context: Context,
    readonly span: Span,
    readonly needsType: boolean,
  ) {}

  abstract get description(): string;
  abstract close(growable?: boolean): Draft;
  /** Whether it can be of the type, if its parts can be of the types that that gives them. */
  protected abstract fits(type: InferredType): boolean;
  /** These two are asked only of a type that it fits. */
  protected abstract rankAs(type: InferredType): number | undefined;
  protected abstract make(type: InferredType): Draft;

  get isLiteral(): boolean {
    return true;
  }

  rank(expected: InferredType): number | undefined {
    if (expected.kind === 'optional') return plus(rank(this.context, this, expected.inner), RANK.wrapped);
    return this.fits(expected) ? this.rankAs(expected) : undefined;
  }

  to(expected: InferredType): Draft {
    const { context, span } = this;
    if (expected.kind === 'optional') return unary('wrap', coerce(context, this, expected.inner), expected, span);
    if (this.fits(expected)) return this.make(expected);
    const { found, help } = this.misfit(expected);
    return refuse(
      context,
      {
        kind: 'mismatch',
        message: `expected ${described(expected)}, but found ${found}`,
        span,
        related: decidingUses(context, [expected]),
        help,
      },
      expected,
    );
  }

  protected misfit(expected: InferredType): { found: string; help?: Help } {
    return { found: this.description, help: expected.kind === 'string' ? showHint(this.span) : undefined };
  }
}

/** The draft of a node whose operands are those of some drafts. */
export class PartsDraft implements Draft {
  constructor(
    private readonly kind: 'array' | 'map' | 'struct',
    readonly type: InferredType,
    readonly span: Span,
    private readonly drafts: readonly Draft[],
  ) {}

  build(): Node {
    const { kind, span } = this;
    const type = finalType(this.type);
    const operands = this.drafts.map((draft) => draft.build());
    return kind === 'struct'
      ? { kind, type, span, operands, order: operands.map((_, index) => index) }
      : { kind, type, span, operands };
  }
}
