import type { Span } from '../../diagnostics/index.js';
import type { Exit, Value } from '../../runtime/index.js';
import { type Abortable, aborted, watch } from '../errors/abort.js';
import type { Terms } from './terms.js';

export type Outcome = { readonly value: unknown } | { readonly error: unknown };

/** A task's wait for a Promise. The callbacks that it has lent to the host function are a part of the call that waits. */
export class Wait {
  /** For the calls of those. Absent once it is over. */
  terms: Terms | undefined;
  /** The tasks that call those, and end if this one is cancelled. */
  borrowers: Set<{ cancel(): void }> | undefined = undefined;
  exit: Exit | undefined = undefined;
  outcome: Outcome | undefined = undefined;
  onSettled: (() => void) | undefined = undefined;
  /** Makes the outcome the script's, by giving a value or by throwing. It runs within the task. */
  conclude: ((outcome: Outcome) => Value) | undefined = undefined;
  /** Undoes all that is held for the wait. A Promise that never settles then keeps nothing alive. */
  readonly cleanUps: (() => void)[] = [];

  constructor(terms: Terms | undefined) {
    this.terms = terms;
  }

  get isPending(): boolean {
    return this.conclude !== undefined && !this.outcome;
  }

  follow(promise: Promise<unknown>, signals: readonly Abortable[], span: Span): void {
    follow(this, promise);
    for (const signal of signals) {
      const end = (): void => this.settle({ error: aborted(signal, span) });
      if (signal.aborted) end();
      else this.cleanUps.push(watch(signal, end));
    }
  }

  settle(outcome: Outcome): void {
    if (this.outcome || !this.conclude) return;
    this.outcome = outcome;
    this.onSettled?.();
  }

  /** Ends it, and gives the answer that has come. */
  take(): Value {
    try {
      return this.conclude?.(this.outcome as Outcome);
    } finally {
      this.close();
    }
  }

  close(): void {
    this.terms = this.outcome = this.onSettled = this.conclude = undefined;
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }
}

/** Apart, so that these closures share no scope with the others. */
function follow(wait: Wait, promise: Promise<unknown>): void {
  promise.then(
    (value) => wait.settle({ value }),
    (error: unknown) => wait.settle({ error }),
  );
}

export function valueOf(outcome: Outcome): unknown {
  if ('error' in outcome) throw outcome.error;
  return outcome.value;
}
