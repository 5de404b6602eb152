import type { Limits } from '../runtime/index.js';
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

/** What the command line gives the REPL. */
export interface ReplOptions {
  readonly settings: Settings;
  readonly args: readonly string[];
  /** A file to run first. */
  readonly first: Input | undefined;
}

export function limitsOf({ steps, memoryBytes, timeMs }: Settings): Limits {
  return { steps, memoryBytes, timeMs, callDepth: CALL_DEPTH, outputBytes: Infinity };
}
