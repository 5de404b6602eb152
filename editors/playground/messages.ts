// What the page and its worker say to each other.
import type { TableEvent } from './table/host.js';

export const SCRIPT_FILE = 'main.reid';

export type ToWorker =
  | { readonly kind: 'run' | 'disassemble'; readonly code: string; readonly input: string }
  | { readonly kind: 'answer'; readonly choice: number };

export type FromWorker =
  | { readonly kind: 'output'; readonly text: string; readonly isError: boolean }
  | TableEvent
  | { readonly kind: 'done'; readonly summary: string; readonly error?: string };
