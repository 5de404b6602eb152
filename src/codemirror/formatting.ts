import { Facet, type StateCommand } from '@codemirror/state';
import { differenceOf, SourceText } from '../diagnostics/index.js';
import { format } from '../format/index.js';
import { MAX_PAGE_CHECK_MS } from './script.js';

/** Whether the editor holds a formula. */
export const IS_FORMULA = Facet.define<boolean, boolean>({ combine: (all) => all.includes(true) });

/** Formats the script as `reidfmt` does. One with a syntax error is left alone, and that gives `false`. */
export const formatReid: StateCommand = ({ state, dispatch }) => {
  const source = new SourceText('', state.doc.toString().replace(/^\uFEFF/, ' '));
  const ending = state.facet(IS_FORMULA) ? '\n;' : '';
  const formatted = state.readOnly ? undefined : format('', source.text + ending, { timeMs: MAX_PAGE_CHECK_MS }).text;
  const text = ending ? formatted?.replace(/\s*;\n$/, '') : formatted;
  if (text === undefined) return false;
  if (text === source.text) return true;
  const { span, text: insert } = differenceOf(source, text);
  const anchor = afterAsMuch(source.text.slice(0, state.selection.main.head), text);
  dispatch(
    state.update({
      changes: { from: span.start, to: span.end, insert },
      selection: { anchor },
      scrollIntoView: true,
      userEvent: 'format',
    }),
  );
  return true;
};

/** Formatting changes only spaces and commas, so the cursor keeps its place among all else. */
function afterAsMuch(before: string, text: string): number {
  let left = before.replace(/[\s,]/g, '').length;
  let offset = 0;
  while (left > 0 && offset < text.length) if (!/[\s,]/.test(text[offset++])) left--;
  return offset;
}
