import type { Allowance } from '../../evaluate/index.js';
import type { Abortable } from '../errors/abort.js';

/** What a task runs under, and with it the callbacks that are called while it waits. */
export interface Terms extends Allowance {
  readonly context: unknown;
  /** The instance's, and the task's own. */
  readonly signals: readonly Abortable[];
}
