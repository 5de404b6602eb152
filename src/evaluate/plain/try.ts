import { isCatchable } from '../../runtime/index.js';
import type { Node, NodeOf } from '../../typed/index.js';
import { Binder } from '../binder.js';
import type { Evaluate } from '../environment.js';

/** A throw takes about as long as so many steps. */
const STEPS_PER_CATCH = 100;

/** `bindBody` binds the two blocks, as values or as statements. */
export function bindTry<Result>(
  binder: Binder,
  { operands, span }: NodeOf<'try'>,
  bindBody: (body: Node) => Evaluate<Result>,
): Evaluate<Result> {
  const body = bindBody(operands[0]);
  // The body may have left half-finished values in any slot that nothing round it is using.
  const spare = [...binder.layout.spare];
  const handler = bindBody(operands[1]);

  return (env) => {
    const { execution } = env;
    const { depth, unrooted, attempts } = execution;
    const heldCount = execution.held.length;
    execution.attempts++;
    try {
      return body(env);
    } catch (thrown) {
      if (!isCatchable(thrown)) throw thrown;
      execution.unwind(attempts);
      execution.depth = depth;
      execution.unrooted = unrooted;
      execution.held.length = heldCount;
      execution.caught = thrown;
      for (const slot of spare) env.values[slot] = 0;
    } finally {
      execution.attempts = attempts;
    }
    execution.spend(STEPS_PER_CATCH + (execution.pools.length >> 4), span);
    return handler(env);
  };
}
