// Colours and indentation, a line at a time, from Reid's own lexer.
import { StreamLanguage, type StringStream } from '@codemirror/language';
import { tags } from '@lezer/highlight';
import { colourOf } from '../assist/index.js';
import { MAX_NESTING } from '../diagnostics/index.js';
import { CLOSERS, lex } from '../lexer/index.js';

interface LineState {
  /** What opened the string or comment that the next line starts in. */
  within: string;
  /** For each open bracket, the indentation of its line. */
  indents: number[];
  /** What is left of the line, last token first. */
  pending: { start: number; end: number; style: string | null; bracket: string }[];
}

const CONTINUES = /^(?:\.[^.]|\?\?|&&|\|\||[-+*/%] )/;

export const reidLanguage: StreamLanguage<unknown> = StreamLanguage.define<LineState>({
  name: 'reid',
  startState: () => ({ within: '', indents: [], pending: [] }),
  token(stream, state) {
    if (stream.sol()) readLine(stream.string, state);
    const next = state.pending.at(-1);
    if (!next || stream.pos < next.start) {
      stream.pos = next?.start ?? stream.string.length;
      return null;
    }
    state.pending.pop();
    stream.pos = next.end;
    followBracket(next.bracket, stream, state);
    return next.style;
  },
  indent({ within, indents }, after, { unit }) {
    if (within !== '') return null;
    const outer = indents.at(-1);
    if (/^[)\]}]/.test(after)) return outer ?? 0;
    return (outer === undefined ? 0 : outer + unit) + (CONTINUES.test(after) ? unit : 0);
  },
  tokenTable: { constant: tags.atom, type: tags.typeName, function: tags.function(tags.variableName) },
  languageData: {
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    closeBrackets: { brackets: ['(', '[', '{', '"', "'"], stringPrefixes: ['f'] },
    indentOnInput: /^\s*(?:[)\]}]|\.\w|\?\?|&&|\|\|)$/,
  },
});

function readLine(line: string, state: LineState): void {
  const { within } = state;
  const text = within + line;
  const tokens = [...lex(text)];
  const last = tokens.at(-1);
  const opener = { comment: '/* ', string: '"', format: 'f"' }[last?.kind as string];
  // A char and the placeholder of a format string end with their line.
  state.within = last?.unclosed && last.end > last.start ? (opener ?? '') : '';
  state.pending = tokens
    .filter(({ start, end }) => end > start)
    .map((token) => ({
      start: Math.max(0, token.start - within.length),
      end: token.end - within.length,
      style: colourOf(token, text) ?? null,
      bracket: token.kind === 'symbol' ? text[token.start] : '',
    }))
    .reverse();
}

function followBracket(symbol: string, stream: StringStream, { indents }: LineState): void {
  if (symbol in CLOSERS && indents.length < MAX_NESTING) indents.push(stream.indentation());
  else if (/[)\]}]/.test(symbol)) indents.pop();
}
