// Folding, and the closing of a placeholder's brace. The language has no tree, so both go by tokens.
import { foldService } from '@codemirror/language';
import { EditorState, type Extension, Prec } from '@codemirror/state';
import { CLOSERS, lex, type Token } from '../lexer/index.js';

/** Each line in view is asked about after every key. */
const LONGEST_FOLD = 100_000;

/** From the first bracket or comment that a line leaves open, to its end. */
export const folding: Extension = foldService.of(({ doc }, from, to) => {
  const line = doc.sliceString(from, Math.min(to, from + LONGEST_FOLD));
  const open: Token[] = [];
  for (const token of lex(line))
    if (token.kind === 'comment' ? token.unclosed : nesting(token, line) > 0) open.push(token);
    else if (nesting(token, line) < 0) open.pop();
  const opener = open.at(-1);
  if (!opener) return null;
  const start = from + opener.start;
  const text = doc.sliceString(start, start + LONGEST_FOLD);
  let depth = 0;
  for (const token of lex(text)) {
    if ((depth += nesting(token, text)) > 0) continue;
    const width = opener.kind === 'comment' ? 2 : 1;
    return token.unclosed ? null : { from: start + width, to: start + token.end - width };
  }
  return null;
});

function nesting({ kind, start }: Token, text: string): number {
  return kind !== 'symbol' ? 0 : Number(text[start] in CLOSERS) - Number(')]}'.includes(text[start]));
}

/** Tells CodeMirror's `closeBrackets`, if the host has it on, that a `{` in a format string closes before any mark. */
export const placeholders: Extension = Prec.high(
  EditorState.languageData.of(({ doc }, at) => {
    const { from, text } = doc.lineAt(at);
    if (!text.includes('f"')) return [];
    const last = [...lex(text.slice(0, at - from))].at(-1);
    const isInText = last?.kind === 'format' && last.unclosed && last.end > last.start;
    return isInText ? [{ closeBrackets: { brackets: ['{', '"'], before: `"'.,:;!?)]>/%-\\` } }] : [];
  }),
);
