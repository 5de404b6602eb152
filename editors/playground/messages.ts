// What the page and its worker say to each other.
import type { TableEvent } from './table/host.js';

export const SCRIPT_FILE = 'main.reid';

export type ToWorker =
  | { readonly kind: 'run' | 'disassemble'; readonly code: string; readonly input: string }
  | { readonly kind: 'answer'; readonly choice: number }
  /** `null` ends the input. */
  | { readonly kind: 'line'; readonly line: string | null };

export type FromWorker =
  | { readonly kind: 'output'; readonly text: string; readonly isError: boolean }
  | { readonly kind: 'prompt' }
  | TableEvent
  | { readonly kind: 'done'; readonly summary: string; readonly error?: string };
