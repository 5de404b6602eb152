import type { Limits } from '../runtime/budget.js';
import type { Input } from './files.js';
import type { ErrorFormat } from './report.js';

/** Calls that may be active at once, and the stack that a worker gets for them. */
const CALL_DEPTH = 100_000;
export const STACK_MEGABYTES = 512;

/** What the options of both commands decide. */
export interface Settings extends Pick<Limits, 'steps' | 'memoryBytes' | 'timeMs'> {
  readonly strict: boolean;
  readonly errorFormat: ErrorFormat;
  readonly seed: number | undefined;
}

/** A script to run. It is plain data, so that it can be sent to a worker. */
export interface Job {
  readonly input: Input;
  readonly args: readonly string[];
  readonly settings: Settings;
  /** Its warnings have been shown. */
  readonly isQuiet?: boolean;
}

export function limitsOf({ steps, memoryBytes, timeMs }: Settings): Limits {
  return { steps, memoryBytes, timeMs, callDepth: CALL_DEPTH, outputBytes: Infinity };
}
