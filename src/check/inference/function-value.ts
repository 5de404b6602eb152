import { coerce, rank } from './coerce.js';
import type { Draft } from './draft.js';
import type { InferredType } from './inferred-types.js';
import { Literal } from './literal.js';

export type InferredFunction = Extract<InferredType, { kind: 'function' }>;

/** A closure or a function's name. It waits for the types of its parameters, and is then checked once. */
export abstract class FunctionValue extends Literal {
  private made: Draft | undefined;

  /** With no `result`, that comes from the function. */
  protected abstract check(params: readonly InferredType[], result: InferredType | undefined): Draft;
  protected abstract rankWith(params: readonly InferredType[], result: InferredType | undefined): number | undefined;
  /** With nothing expected. */
  protected abstract checkAlone(): Draft;

  get type(): InferredType | undefined {
    return this.made?.type;
  }

  /** For a generic function that takes a type argument from it. Does nothing if it cannot have these types. */
  settle(params: readonly InferredType[], result: InferredType | undefined): void {
    if (!this.made && this.rankWith(params, result) !== undefined) this.made = this.check(params, result);
  }

  close(): Draft {
    return (this.made ??= this.checkAlone());
  }

  override rank(expected: InferredType): number | undefined {
    return this.made ? rank(this.context, this.made, expected) : super.rank(expected);
  }

  override to(expected: InferredType): Draft {
    return this.made ? coerce(this.context, this.made, expected) : super.to(expected);
  }

  protected fits(type: InferredType): boolean {
    return type.kind === 'function' && this.rankAs(type) !== undefined;
  }

  protected rankAs(type: InferredType): number | undefined {
    const { params, result } = type as InferredFunction;
    return this.rankWith(params, result);
  }

  protected make(type: InferredType): Draft {
    const { params, result } = type as InferredFunction;
    this.made = this.check(params, result);
    return coerce(this.context, this.made, type);
  }
}
