import type { Span } from '../../diagnostics/index.js';
import { isCatchable } from '../../runtime/index.js';
import type { Node, NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Environment, Evaluate } from '../environment.js';

/** A throw takes about as long as so many steps. */
const STEPS_PER_CATCH = 100;

/** One run of a `try` block, with what the execution must go back to if it fails. */
export class Attempt {
  private readonly depth: number;
  private readonly unrooted: number;
  private readonly heldCount: number;
  private readonly outer: number;

  constructor(private readonly env: Environment) {
    const { execution } = env;
    this.depth = execution.depth;
    this.unrooted = execution.unrooted;
    this.heldCount = execution.held.length;
    this.outer = execution.attempts++;
  }

  end(): void {
    this.env.execution.attempts = this.outer;
  }

  /** Throws again what cannot be caught. The block may have left half-finished values in the `spare` slots. */
  recover(thrown: unknown, spare: readonly number[], span: Span): void {
    if (!isCatchable(thrown)) throw thrown;
    const { execution, values } = this.env;
    execution.unwind(this.outer);
    execution.depth = this.depth;
    execution.unrooted = this.unrooted;
    execution.held.length = this.heldCount;
    execution.caught = thrown;
    for (const slot of spare) values[slot] = 0;
    execution.spend(STEPS_PER_CATCH + (execution.pools.length >> 4), span);
  }
}

/** `bindBody` binds the two blocks, as values or as statements. */
export function bindTry<Result>(
  binder: Binder,
  { operands, span }: NodeOf<'try'>,
  bindBody: (body: Node) => Evaluate<Result>,
): Evaluate<Result> {
  const body = bindBody(operands[0]);
  const spare = [...binder.layout.spare];
  const handler = bindBody(operands[1]);
  return binder.make({ body, handler, spare, span, Attempt }, ({ body, handler, spare, span, Attempt }) => (env) => {
    const attempt = new Attempt(env);
    try {
      return body(env);
    } catch (thrown) {
      attempt.recover(thrown, spare, span);
    } finally {
      attempt.end();
    }
    return handler(env);
  });
}
