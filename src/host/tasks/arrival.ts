// What a task that has been restored finds at the call where it stands.
import { CODES, fail, type ProblemKind } from '../../diagnostics/index.js';
import type { CallStack, Execution } from '../../evaluate/index.js';
import { Exit, messageFrom, raise, type Text, type Value } from '../../runtime/index.js';

/** What goes with it is in the stack's `values`: the result, the arguments, or a failure's message and code. */
export interface Arrival {
  readonly kind: 'result' | 'again' | 'thrown' | 'fault' | 'exit';
  /** The steps that taking the answer costs, or the status of an exit. */
  readonly number: number;
}

/** What an answer can fail with, besides the errors that a script can catch. */
const FAULTS: readonly ProblemKind[] = ['hostThrew', 'hostValue', 'memoryLimit', 'stepLimit', 'timeLimit'];

/** Gives the call's result. Use it as the `answer` of `CallStack.advance`. */
export function arrive(execution: Execution, { frames, values }: CallStack, { kind, number }: Arrival): Value {
  const { stop } = frames[frames.length - 1];
  const { origin } = stop;
  if (kind === 'exit') throw new Exit(number);
  // One by one, so that a limit stops it at the count that it would have reached with no snapshot.
  execution.spendEach(number, origin.span);
  if (kind === 'result') return values[0];
  if (kind === 'thrown') raise(execution, values[0] as Text, values[1] as Text, origin.span);
  if (kind === 'fault') {
    const [message, code] = values.map((text) => messageFrom(execution, text as Text, origin.span));
    fail({ kind: FAULTS.find((each) => CODES[each] === code) ?? 'hostThrew', message, span: origin.span });
  }
  if (origin.kind !== 'host') return stop.again?.(execution);
  if (!execution.program.isAsync(origin.host)) return execution.world.callHost?.(origin.host, values, origin.span);
  return execution.ask(origin.host, values, stop, true);
}
