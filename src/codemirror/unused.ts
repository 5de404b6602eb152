// Fades what is unused. These are no diagnostics, so a host's count of problems and its gutter stay as they are.
import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import type { Findings } from '../assist/index.js';

const setUnused = StateEffect.define<DecorationSet>();

export const faded = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.find((effect) => effect.is(setUnused))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function fade(view: EditorView, unused: Findings['unused']): void {
  if (unused.length === 0 && !view.state.field(faded, false)?.size) return;
  const marks = unused.map(({ span, message }) =>
    Decoration.mark({ class: 'cm-reid-unused', attributes: { title: message } }).range(span.start, span.end),
  );
  view.dispatch({ effects: setUnused.of(Decoration.set(marks, true)) });
}
