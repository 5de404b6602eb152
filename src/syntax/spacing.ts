// The specification fixes the spaces in `let` and after `return`.
import { type Edits, excerpt, fix, inserting, keeping, replacing, type Span } from '../diagnostics/index.js';
import type { Expression, StatementOf } from './ast.js';
import type { Reader } from './reader.js';

export function checkLetSpacing(read: Reader, statement: StatementOf<'let'>, colon?: number, equals?: number): void {
  const { tokens } = read.piece;
  const complain = (message: string, token: number, ...edits: Edits[]): void => {
    const { pattern, type, value } = statement;
    const typed = `${excerpt(pattern.span)}${type ? `: ${excerpt(type.span)}` : ''}`;
    report(read, message, tokens.span(token), `let ${typed}${value ? ` = ${excerpt(value.span)}` : ''};`, edits);
  };
  if (colon !== undefined && /\s$/.test(tokens.gapBefore(colon))) {
    const gap = tokens.gapBefore(colon);
    const moved = `:${gap.trimEnd() === '' ? '' : gap}${/^\s/.test(tokens.gapBefore(colon + 1)) ? '' : ' '}`;
    const span = tokens.source.span(tokens.ends[colon - 1], tokens.ends[colon]);
    complain('no space comes before the `:` of a `let`', colon, replacing(span, moved));
  }
  if (equals === undefined) return;
  const before = /\s$/.test(tokens.gapBefore(equals)) ? '' : ' ';
  const after = /^\s/.test(tokens.gapBefore(equals + 1)) ? '' : ' ';
  if (before || after)
    complain('the `=` of a `let` has a space on both sides', equals, keeping(before, tokens.span(equals), after));
}

export function checkReturnSpacing(read: Reader, keyword: number, value: Expression): void {
  const { tokens } = read.piece;
  if (/^\s/.test(tokens.gapBefore(keyword + 1))) return;
  const span = tokens.span(keyword);
  const edit = inserting(' ', 'after', span);
  report(read, 'a space comes between `return` and its value', span, `return ${excerpt(value.span)};`, edit);
}

function report({ parser }: Reader, message: string, span: Span, spelling: string, edits: Edits): void {
  parser.report({ kind: 'spacing', warning: !parser.strict, message, span, help: fix(`write \`${spelling}\``, edits) });
}
