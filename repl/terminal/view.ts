// What the live area shows for an editor.
import { type NameInfo, parameterPlaces } from '../../src/assist/index.js';
import type { Paint } from '../../src/diagnostics/index.js';
import type { Editor } from '../editor/editor.js';
import { widthOf } from '../editor/graphemes.js';
import { stylesOf } from '../editor/highlight.js';
import { fitted, type Layout, layOut, type LayoutOptions, layOutWindow, type Row } from '../editor/layout.js';
import { PROMPTS } from './prompts.js';

const MOST_SIGNATURES = 4;
const MOST_CANDIDATE_ROWS = 12;

export interface Surface {
  readonly paint: Paint;
  readonly columns: number;
  readonly height: number;
}

/** The call that is being typed. */
export interface CallView {
  signatures: readonly NameInfo[];
  argument: number;
  hasReceiver: boolean;
}

export class EditorView {
  private top = 0;

  /** `lead` is the unfinished line of output that a line of input goes on from. */
  constructor(
    private readonly editor: Editor,
    private readonly lead = '',
  ) {}

  live(surface: Surface, call?: CallView): Layout {
    const { editor, lead } = this;
    const { text, cursor } = editor.buffer;
    const under = this.under(surface, call).slice(0, Math.floor(surface.height / 2));
    const window = layOutWindow(
      { text: lead + text, cursor: lead.length + cursor },
      this.options(surface),
      surface.height - under.length,
      this.top,
    );
    this.top = window.top;
    return { rows: [...window.rows, ...under], cursor: window.cursor };
  }

  /** All of it, to stay on the screen. The terminal wraps these lines, and so can wrap them again on a resize. */
  finished(surface: Surface, ending = ''): string {
    const { rows } = layOut(
      { text: this.lead + this.editor.buffer.text, cursor: -1 },
      { ...this.options(surface), columns: Infinity },
    );
    return `${rows.map((row) => row.text).join('\n')}${ending}\n`;
  }

  private options({ paint, columns }: Surface): LayoutOptions {
    const { isCode, buffer } = this.editor;
    return { prompts: isCode ? PROMPTS : ['', ''], styles: isCode ? stylesOf(buffer.text) : [], paint, columns };
  }

  private under(surface: Surface, call: CallView | undefined): Row[] {
    const { search, candidates } = this.editor;
    if (search)
      return [fitted(`${search.isFailing ? 'not in history' : 'search history'}: ${search.query}`, 'bold', surface)];
    if (candidates.length === 0) return call ? signatureRows(call, surface) : [];
    return candidateLines(candidates, surface).map((line) => fitted(MARGIN + line, 'dim', surface));
  }
}

const MARGIN = ' '.repeat(PROMPTS[0].length);

/** Those that can take the argument come first, with its parameter in bold. */
function signatureRows({ signatures, argument, hasReceiver }: CallView, surface: Surface): Row[] {
  const rows = signatures.map((info) => {
    const place = parameterPlaces(info).at(argument + Number(hasReceiver && info.kind === 'function'));
    const stressed = place && { start: MARGIN.length + place[0], end: MARGIN.length + place[1] };
    return { stressed, row: fitted(MARGIN + info.detail, 'dim', surface, stressed) };
  });
  rows.sort((a, b) => Number(!a.stressed) - Number(!b.stressed));
  return rows.slice(0, MOST_SIGNATURES).map(({ row }) => row);
}

/** Each with its type if there is room, else the names alone, in columns. */
function candidateLines(candidates: readonly NameInfo[], { columns, height }: Surface): string[] {
  const room = Math.max(1, Math.min(MOST_CANDIDATE_ROWS, Math.floor(height / 2)));
  if (candidates.length <= room) return candidates.map(({ detail }) => detail);
  const names = [...new Set(candidates.map(({ name }) => name))].map((name) => ({
    name,
    width: widthOf(name, 0, name.length),
  }));
  const cell = 2 + names.reduce((widest, { width }) => Math.max(widest, width), 0);
  const across = Math.max(1, Math.floor((columns - PROMPTS[0].length) / cell));
  const rows = Math.ceil(names.length / across) <= room ? Math.ceil(names.length / across) : room - 1;
  const lines = Array.from({ length: rows }, (_, row) =>
    names
      .slice(row * across, (row + 1) * across)
      .map(({ name, width }) => name + ' '.repeat(cell - width))
      .join('')
      .trimEnd(),
  );
  return rows * across < names.length ? [...lines, `… ${names.length - rows * across} more`] : lines;
}
