// Saved variables as plain data. docs/saving.md describes the form, which every later version must read.
import type { Span } from '../../../diagnostics/index.js';
import type { Handle } from '../../../runtime/index.js';
import type { HandleType } from '../../../typed/index.js';

export const SAVED_VERSION = 1;

/** The kinds of type whose values can be in `shared`. The reader and the writer each have a `content` for them. */
export type SharedKind = 'string' | 'enum' | 'array' | 'fixed' | 'map' | 'set' | 'box';
export type UnsavedKind = 'function' | 'borrow' | 'parameter' | 'void';

/** An array, a map, a box or a variant that is deeper than this goes into `shared`, as `JSON.stringify` recurses. */
export const MOST_NESTED = 32;

/** How the host names its objects. */
export interface Handles {
  idOf(handle: Handle, type: HandleType): string | number;
  /** `undefined` if the host has none of that id. */
  handleFor(id: string | number, type: HandleType, span: Span): Handle | undefined;
}
