// Between an editor's text and Reid's, whatever the editor's `lineSeparator` is.
import { type ChangeSpec, Text } from '@codemirror/state';
import type { Edit } from '../diagnostics/index.js';

/** A source drops a byte-order mark and the CR of a CRLF, which would move every offset. */
export function scriptIn(doc: Text): string {
  return doc.toString().replace(/^\uFEFF|\r(?=\n)/g, ' ');
}

export function changesOf(edits: readonly Edit[]): ChangeSpec {
  return edits.map(({ span, text }) => ({ from: span.start, to: span.end, insert: Text.of(text.split('\n')) }));
}
