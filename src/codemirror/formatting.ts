import { Facet, type StateCommand } from '@codemirror/state';
import { SourceText } from '../diagnostics/index.js';
import { editsTo, format } from '../format/index.js';
import { MAX_PAGE_CHECK_MS } from './script.js';
import { changesOf, scriptIn } from './text.js';

/** Whether the editor holds a formula. */
export const IS_FORMULA = Facet.define<boolean, boolean>({ combine: (all) => all.includes(true) });

/** Formats the script as `reidfmt` does. One with a syntax error is left alone, and that gives `false`. */
export const formatReid: StateCommand = ({ state, dispatch }) => {
  const source = new SourceText('', scriptIn(state.doc));
  const ending = state.facet(IS_FORMULA) ? '\n;' : '';
  const formatted = state.readOnly ? undefined : format('', source.text + ending, { timeMs: MAX_PAGE_CHECK_MS }).text;
  const text = ending ? formatted?.replace(/\s*;\n$/, '') : formatted;
  if (text === undefined) return false;
  if (text === source.text) return true;
  dispatch(state.update({ changes: changesOf(editsTo(source, text)), scrollIntoView: true, userEvent: 'format' }));
  return true;
};
