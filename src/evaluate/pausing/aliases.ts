// Copy elision lets a variable share its value where the code in between changes nothing of that type. It does not
// reckon with other calls that run during a pause, so before one does, the paused task gets the copies that it was spared.
import { remembered } from '../../base/index.js';
import { Failure } from '../../diagnostics/index.js';
import { copyValue, deepCopy, type Value } from '../../runtime/index.js';
import { isCopied, isShared, type Variable, walk } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Execution } from '../execution.js';
import type { CallStack } from './call-stack.js';

/** The variables of a function that may have been given a value with no copy. None of those is ever changed in place. */
export function aliasesIn({ definition, facts }: Binder): Variable[] {
  const variables = definition.variables.slice(0, definition.params.length);
  walk(definition.body, (node) => {
    if (node.kind === 'let' ? isShared(node.operands[0]) : node.kind === 'forEach' && !node.copies)
      variables.push((node as { variable: Variable }).variable);
  });
  return variables.filter((variable) => isCopied(variable.type) && !facts.isChangedInPlace(variable));
}

const COPIES = new WeakSet<object>();

export function unshare(execution: Execution, stack: CallStack): void {
  execution.unspent(() => {
    copyAliases(execution, stack);
    copyArguments(execution, stack);
  });
}

/** After a snapshot the host function is called again, with its arguments as they were. */
function copyArguments(execution: Execution, stack: CallStack): void {
  const { values, frames, isAsking } = stack;
  const call = frames.at(-1)?.stop.origin;
  stack.isAsking = false;
  if (!isAsking || call?.kind !== 'host') return;
  const { unrooted, held } = execution;
  const heldCount = held.length;
  try {
    call.host.params.forEach((type, index) => (values[index] = deepCopy(execution, values[index], type, call.span)));
  } catch (error) {
    // No call should fail for the sake of a snapshot that may never be taken.
    if (!(error instanceof Failure) || error.problem.kind !== 'memoryLimit') throw error;
    [execution.unrooted, held.length] = [unrooted, heldCount];
  }
}

function copyAliases(execution: Execution, stack: CallStack): void {
  const { frames } = stack;
  /** Those that only read a value can go on sharing it, which matters where a recursion hands a large one down. */
  const copies = new Map<Value, Value>();
  for (; stack.unshared < frames.length; stack.unshared++) {
    const { routine, env, stop } = frames[stack.unshared];
    const { span } = stop.origin;
    const variables = [...routine.aliases];
    for (let hold = stop.holds; hold; hold = hold.earlier)
      if (hold.mayBeAlias && isCopied(hold.variable.type)) variables.push(hold.variable);
    for (const variable of variables) {
      const slot = routine.layout.slotOf(variable);
      const value = env.values[slot];
      if (typeof value !== 'object' || value === null || COPIES.has(value)) continue;
      env.values[slot] = remembered(copies, value, () => {
        execution.allocate(execution.program.sizes.copy.of(variable.type), span);
        return copyValue(execution, value, variable.type, span);
      });
      COPIES.add(env.values[slot] as object);
      execution.disturb();
    }
  }
}
