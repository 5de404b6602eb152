import { excerpt, type Span } from '../diagnostics/index.js';
import type { Expression, StatementOf } from './ast.js';
import type { Reader } from './reader.js';

// The specification fixes the spaces in `let` and after `return`.

export function checkLetSpacing(read: Reader, statement: StatementOf<'let'>, colon?: number, equals?: number): void {
  const { tokens } = read.piece;
  const complain = (message: string, token: number): void => {
    const { pattern, type, value } = statement;
    const typed = `${excerpt(pattern.span)}${type ? `: ${excerpt(type.span)}` : ''}`;
    report(read, message, tokens.span(token), `let ${typed}${value ? ` = ${excerpt(value.span)}` : ''};`);
  };
  if (colon !== undefined && /\s$/.test(tokens.gapBefore(colon)))
    complain('no space comes before the `:` of a `let`', colon);
  if (equals !== undefined && !(/\s$/.test(tokens.gapBefore(equals)) && /^\s/.test(tokens.gapBefore(equals + 1)))) {
    complain('the `=` of a `let` has a space on both sides', equals);
  }
}

export function checkReturnSpacing(read: Reader, keyword: number, value: Expression): void {
  const { tokens } = read.piece;
  if (/^\s/.test(tokens.gapBefore(keyword + 1))) return;
  report(read, 'a space comes between `return` and its value', tokens.span(keyword), `return ${excerpt(value.span)};`);
}

function report({ parser }: Reader, message: string, span: Span, spelling: string): void {
  parser.problems.report({ kind: 'spacing', warning: !parser.strict, message, span, help: `write \`${spelling}\`` });
}
