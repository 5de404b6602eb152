import type { Input, Settings } from '../node/index.js';

/** A script to run. It is plain data, so that it can be sent to a worker. */
export interface Job {
  readonly input: Input;
  readonly args: readonly string[];
  readonly settings: Settings;
  /** Where its saved variables are kept. */
  readonly state?: { readonly path: string; readonly allowLoss: boolean };
  /** It may end in an expression, whose value is printed. */
  readonly printsValue?: boolean;
  /** Its warnings have been shown. */
  readonly isQuiet?: boolean;
}
