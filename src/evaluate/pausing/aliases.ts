// Copy elision lets a variable share its value where the code in between changes nothing of that type. It does not
// reckon with other calls that run during a pause, so before one does, the paused task gets the copies that it was spared.
import { remembered } from '../../base/index.js';
import { type Budget, copyValue, type Value } from '../../runtime/index.js';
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

/** Pausing must not show in a count of steps. */
export const FREE = { spend() {}, work() {} } as unknown as Budget;
const COPIES = new WeakSet<object>();

export function unshare(execution: Execution, stack: CallStack): void {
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
        return copyValue(FREE, value, variable.type, span);
      });
      COPIES.add(env.values[slot] as object);
      execution.disturb();
    }
  }
}
