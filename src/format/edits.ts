// Formatting as many small edits, which leave an editor's marks, folds and cursors where they are.
import { type Edit, replacing, type SourceText } from '../diagnostics/index.js';

/** All that formatting adds or takes away. */
const LAYOUT = /[\s,;]*/y;

/** The edits that turn a source into its formatted text, whose lines end in LF. */
export function editsTo(source: SourceText, formatted: string): Edit[] {
  const { text } = source;
  const edits: Edit[] = [];
  for (let [from, to] = [0, 0]; from < text.length || to < formatted.length;) {
    if (text[from] === formatted[to]) {
      from++;
      to++;
      continue;
    }
    let [oldEnd, newEnd] = [endOfLayout(text, from), endOfLayout(formatted, to)];
    if (oldEnd === from && newEnd === to) [oldEnd, newEnd] = [text.length, formatted.length];
    let same = 0;
    while (oldEnd - same > from && newEnd - same > to && text[oldEnd - same - 1] === formatted[newEnd - same - 1])
      same++;
    edits.push(replacing(source.span(from, oldEnd - same), formatted.slice(to, newEnd - same)));
    [from, to] = [oldEnd, newEnd];
  }
  return edits;
}

function endOfLayout(text: string, from: number): number {
  LAYOUT.lastIndex = from;
  LAYOUT.test(text);
  return LAYOUT.lastIndex;
}
