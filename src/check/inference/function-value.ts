import { coerce, type Draft, rank } from './draft.js';
import { Literal } from './literal.js';
import type { Shape } from './shapes.js';

export type FunctionShape = Extract<Shape, { kind: 'function' }>;

/** A closure or a function's name. It waits for the types of its parameters, and is then checked once. */
export abstract class FunctionValue extends Literal {
  private made: Draft | undefined;

  /** With no `result`, that comes from the function. */
  protected abstract check(params: readonly Shape[], result: Shape | undefined): Draft;
  protected abstract rankWith(params: readonly Shape[], result: Shape | undefined): number | undefined;
  /** With nothing expected. */
  protected abstract checkAlone(): Draft;

  get type(): Shape | undefined {
    return this.made?.type;
  }

  /** For a built-in that takes its type variable from the result. Does nothing if the parameters cannot be these. */
  settle(params: readonly Shape[]): void {
    if (!this.made && this.rankWith(params, undefined) !== undefined) this.made = this.check(params, undefined);
  }

  close(): Draft {
    return (this.made ??= this.checkAlone());
  }

  override rank(expected: Shape): number | undefined {
    return this.made ? rank(this.context, this.made, expected) : super.rank(expected);
  }

  override to(expected: Shape): Draft {
    return this.made ? coerce(this.context, this.made, expected) : super.to(expected);
  }

  protected fits(type: Shape): boolean {
    return type.kind === 'function' && this.rankAs(type) !== undefined;
  }

  protected rankAs(type: Shape): number | undefined {
    const { params, result } = type as FunctionShape;
    return this.rankWith(params, result);
  }

  protected make(type: Shape): Draft {
    const { params, result } = type as FunctionShape;
    this.made = this.check(params, result);
    return coerce(this.context, this.made, type);
  }
}
