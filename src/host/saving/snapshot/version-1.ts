// What a snapshot of version 1 lacks, worked out once all its values are there.
import { remembered } from '../../../base/index.js';
import type { Span } from '../../../diagnostics/index.js';
import { ancestor, type Execution, type Frame, isSet, type Outline } from '../../../evaluate/index.js';
import {
  copyValue,
  type ElementBorrow,
  ReceiverBorrow,
  tagsOf,
  UNMETERED,
  type Value,
} from '../../../runtime/index.js';
import { hopsBetween, innerOf, isCopied, type Type } from '../../../typed/index.js';
import type { Job } from '../../tasks/task.js';
import { damaged, holdsAt } from './format.js';

/** A pick had no tag. It had its element, the array's length when it last looked, and whether any array was rebuilt since. */
export function tagPick(
  execution: Execution,
  pick: ElementBorrow,
  element: Value,
  length: number,
  isRebuilt: boolean,
  span: Span,
): void {
  const { list, key } = pick;
  const inner = innerOf(pick.rootType as Type);
  const hasIdentity = isCopied(inner) && inner.kind !== 'optional';
  const isThere = key < list.length && Object.is(list.items[key], element) && (hasIdentity || list.length >= length);
  if (!isThere) execution.spend(list.length >> 4, span);
  const index = isThere ? key : hasIdentity ? (list.items as Value[]).indexOf(element) : -1;
  const tags = tagsOf(execution, list, span);
  tags.watchers++;
  pick.tag = index < 0 ? -1 : tags.at(index);
  if (pick instanceof ReceiverBorrow && isRebuilt && hasIdentity) pick.rebuilds = -1;
}

/**
 * A task could still share the values that copy elision had spared it, and the arguments of the call that it waits in.
 * The copies are not charged, as the snapshot fitted without them, but they may take the limit once more at most.
 */
export function separateTasks(
  execution: Execution,
  jobs: readonly Job[],
  latest: Job | undefined,
  outline: Outline,
  span: Span,
): void {
  /** None of these is changed in place, so a value that a recursion has handed down needs only one. */
  const copies = new Map<Value, Value>();
  let bytes = 0;
  for (const frame of jobs.flatMap(({ stack }) => stack.frames)) {
    const { routine, env, stop } = frame;
    holdSteadyArguments(execution, frame);
    const held = holdsAt(stop).filter(({ isApart }) => isApart);
    const variables = outline.variablesAt(routine, stop).filter((variable) => routine.apart.has(variable));
    for (const variable of [...variables, ...held.map((hold) => hold.variable)]) {
      const value = env.get(routine.layout, variable);
      if (value === null) continue;
      const copy = remembered(copies, value, () => {
        bytes += execution.program.sizes.copy.of(variable.type);
        if (bytes > execution.limits.memoryBytes) execution.allocate(bytes, span);
        return copyValue(UNMETERED, value, variable.type, span);
      });
      env.set(routine.layout, variable, copy);
    }
  }
  if (copies.size > 0) execution.disturb();
  const call = latest?.stack.frames.at(-1)?.stop.origin;
  if (latest?.arrival?.kind === 'again' && call?.kind === 'host') latest.stack.keepArguments(call.host, span);
}

/** Those were read from their variables only after the stop. */
function holdSteadyArguments({ program }: Execution, { routine, env, stop }: Frame): void {
  for (const { isSteady, origin, variable } of holdsAt(stop)) {
    if (!isSteady) continue;
    let value: Value = null;
    if (origin.kind === 'variable') {
      const { owner } = origin.variable;
      value = ancestor(env, hopsBetween(routine.definition, owner)).get(program.layoutOf(owner), origin.variable);
    }
    env.set(routine.layout, variable, isSet(value, variable.type) ? value : damaged('a variable has no value'));
  }
}
