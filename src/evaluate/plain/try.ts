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

  /** Throws again what cannot be caught. */
  recover(thrown: unknown, { spare, takesError, span }: Recovery): void {
    if (!isCatchable(thrown)) throw thrown;
    const { execution, values } = this.env;
    execution.unwind(this.outer);
    execution.depth = this.depth;
    execution.unrooted = this.unrooted;
    execution.held.length = this.heldCount;

    for (const slot of spare) values[slot] = 0;
    execution.spend(STEPS_PER_CATCH + (execution.pools.length >> 4), span);
    if (takesError) execution.caught = thrown;
  }
}

export interface Recovery {
  /** The slots in which the block may have left half-finished values. */
  readonly spare: readonly number[];
  /** The first thing that the handler does is to take the error. No measurement counts one that is left. */
  readonly takesError: boolean;
  readonly span: Span;
}

/** Ask once the block is bound, and before the handler is. */
export function recoveryOf(binder: Binder, node: NodeOf<'try'>): Recovery {
  const { operands, span } = node;
  let first = operands[1];
  while (first.operands.length > 0) first = first.operands[0] as Node;
  const takesError = first.kind === 'builtin' && first.signature.name === 'try::error';
  return { spare: [...binder.layout.spare, ...(binder.lowered?.temporariesIn(node) ?? [])], takesError, span };
}

const FAILED = Symbol('failed');

/** `bindBody` binds the two blocks, as values or as statements. */
export function bindTry<Result>(
  binder: Binder,
  node: NodeOf<'try'>,
  bindBody: (body: Node) => Evaluate<Result>,
): Evaluate<Result> {
  const parts = { body: bindBody(node.operands[0]), recovery: recoveryOf(binder, node), Attempt, FAILED };
  // A node of its own, as JavaScript's frame would keep what was thrown alive while the handler runs.
  const tried = binder.make(parts, ({ body, recovery, Attempt, FAILED }) => (env) => {
    const attempt = new Attempt(env);
    try {
      return body(env);
    } catch (thrown) {
      attempt.recover(thrown, recovery);
      return FAILED;
    } finally {
      attempt.end();
    }
  });
  return binder.make({ tried, handler: bindBody(node.operands[1]), FAILED }, ({ tried, handler, FAILED }) => (env) => {
    const result = tried(env);
    return result === FAILED ? handler(env) : (result as Result);
  });
}
