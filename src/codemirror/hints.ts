// Hover, and the signature of the call that is being typed.
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import {
  type EditorView,
  hoverTooltip,
  keymap,
  showTooltip,
  type Tooltip,
  ViewPlugin,
  type ViewUpdate,
} from '@codemirror/view';
import { card } from './cards.js';
import type { Script } from './script.js';

const SIGNATURE_DELAY_MS = 150;

export function hover(script: Script): Extension {
  return hoverTooltip(
    (view, at) => {
      const found = script.in(view.state).hover(at);
      if (!found) return null;
      const create = (): { dom: HTMLElement } => ({ dom: card('cm-reid-hover', found.infos) });
      return { pos: found.span.start, end: found.span.end, above: true, create };
    },
    { hideOnChange: true },
  );
}

const setSignature = StateEffect.define<Tooltip | null>();

const shownSignature = StateField.define<Tooltip | null>({
  create: () => null,
  update(shown, { effects, changes }) {
    const set = effects.findLast((effect) => effect.is(setSignature));
    return set ? set.value : shown && !changes.empty ? { ...shown, pos: changes.mapPos(shown.pos) } : shown;
  },
  provide: (field) => showTooltip.from(field),
});

function hideSignature(view: EditorView): boolean {
  if (view.state.field(shownSignature, false)) view.dispatch({ effects: setSignature.of(null) });
  // Escape has other uses too.
  return false;
}

/** It opens at a `(` or a `,`, and stays for as long as the cursor is in a call. */
export function signatures(script: Script): Extension {
  const follow = ViewPlugin.define((view) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const show = (): void => {
      timer = undefined;
      const { head } = view.state.selection.main;
      const found = view.hasFocus && script.in(view.state).callHelp(head);
      if (!found) return void hideSignature(view);
      const create = (): { dom: HTMLElement } => ({
        dom: card('cm-reid-signature', [found.overloads[found.likeliest]], found.parameter),
      });
      view.dispatch({ effects: setSignature.of({ pos: head, above: true, create }) });
    };
    return {
      update({ state, docChanged, selectionSet, focusChanged }: ViewUpdate): void {
        const { head } = state.selection.main;
        const opens = docChanged && /[(,] ?$/.test(state.sliceDoc(Math.max(0, head - 2), head));
        const isOpen = timer !== undefined || state.field(shownSignature);
        if (!opens && !(isOpen && (docChanged || selectionSet || focusChanged))) return;
        clearTimeout(timer);
        timer = setTimeout(show, SIGNATURE_DELAY_MS);
      },
      destroy: () => clearTimeout(timer),
    };
  });
  return [shownSignature, follow, keymap.of([{ key: 'Escape', run: hideSignature }])];
}
