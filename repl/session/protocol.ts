// What passes between the terminal's thread and the worker that runs entries.
import type { NameInfo } from '../../src/assist/index.js';
import type { Input, Settings } from '../../src/node/index.js';

/** Indexes into the shared flags. The worker reads them while it runs an entry, when no message can reach it. */
export const FLAGS = { interrupt: 0, unshownOutputs: 1, lineReady: 2 } as const;

export interface WorkerSetup {
  readonly flags: Int32Array;
  readonly settings: Settings;
  readonly args: readonly string[];
  readonly colour: boolean;
}

export interface Report {
  /** Errors, rendered. */
  readonly errors: string;
  readonly note?: string;
  readonly value?: { readonly text: string; readonly type: string };
  readonly exitStatus?: number;
  readonly cost?: { readonly milliseconds: number; readonly steps: number };
}

/** What the worker can be asked. */
export interface Requests {
  run(text: string): Report;
  load(input: Input): Report;
  typeOf(text: string): { type?: string; errors: string };
  namesAfter(before: string, prefix: string): NameInfo[];
  help(topic: string): string[];
  /** Whether the session has a variable or a function of this name. */
  declares(name: string): boolean;
  environment(): string[];
  /** `compiles` tells whether the script compiles as a file at `path`, and `doubts` why it may give another result. */
  script(path: string): { text: string; entries: number; compiles: boolean; doubts: string[] };
  reset(): void;
}

export type Stream = 'stdout' | 'stderr' | 'warnings';

export type ToWorker =
  { readonly request: keyof Requests; readonly args: unknown[] } | { readonly line: string | null };

export type FromWorker =
  | { readonly kind: 'output'; readonly stream: Stream; readonly text: string }
  | { readonly kind: 'wantsLine'; readonly mostMs: number }
  | { readonly kind: 'reply'; readonly result: unknown }
  | { readonly kind: 'broken'; readonly reason: string };
