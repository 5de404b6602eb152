// What the page and its worker say to each other.
import type { SavedData } from '../../src/index.js';
import type { Piece, TableEvent } from './table/host.js';

export const SCRIPT_FILE = 'main.reid';

/** A macro that waits for its player, with the table as it stands. */
export interface Game {
  readonly snapshot: Uint8Array;
  readonly pieces: readonly Piece[];
}

export type ToWorker =
  | {
      readonly kind: 'run' | 'disassemble';
      readonly code: string;
      readonly input: string;
      /** The saved variables of the last run that ended well. */
      readonly saved?: unknown;
      /** To go on with, in place of a new run. */
      readonly game?: Game;
    }
  | { readonly kind: 'answer'; readonly choice: number }
  /** `null` ends the input. */
  | { readonly kind: 'line'; readonly line: string | null };

export type FromWorker =
  | { readonly kind: 'output'; readonly text: string; readonly isError: boolean }
  | { readonly kind: 'prompt' }
  | { readonly kind: 'waiting'; readonly game: Game }
  | { readonly kind: 'saved'; readonly saved: SavedData }
  | TableEvent
  | { readonly kind: 'done'; readonly summary: string; readonly error?: string };
