// Edits that put an operator before or after an expression, with the parentheses that that takes.
import {
  type Edit,
  excerpt,
  fix,
  type Help,
  inserting,
  isShort,
  keeping,
  type Span,
  textAfter,
  textBefore,
  textOf,
} from '../../diagnostics/index.js';
import { lex } from '../../lexer/index.js';
import type { VariableSymbol } from '../symbols.js';

/** The symbols of an expression that are outside all brackets, with `as` and the prefix words, each by whether it comes first. */
function outerOperators(span: Span): { prefix: boolean; infix: boolean } {
  const text = textOf(span);
  const found = { prefix: false, infix: false };
  let depth = 0;
  let isAfterOperand = false;
  for (const { kind, start, end } of lex(text)) {
    const token = text.slice(start, end);
    if (kind === 'format') depth += Number(token.endsWith('{')) - Number(token[0] !== 'f');
    else if (kind === 'symbol') depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    const isOperator =
      kind === 'symbol' ? !/^(?:[()[\]{}.?]|::|\+\+|--)$/.test(token) : /^(?:as|unwrap|some|if|match|try)$/.test(token);
    if (depth === 0 && isOperator) found[isAfterOperand ? 'infix' : 'prefix'] = true;
    else isAfterOperand = true;
  }
  return found;
}

/** Where the bracket opens with which an expression ends. */
export function openerOf(span: Span): number {
  const text = textOf(span);
  const open: number[] = [];
  let last = 0;
  for (const { kind, start } of lex(text)) {
    if (kind === 'symbol' && '([{'.includes(text[start])) open.push(start);
    else if (kind === 'symbol' && ')]}'.includes(text[start])) last = open.pop() ?? 0;
  }
  return span.start + last;
}

export function isParenthesized(span: Span): boolean {
  return (
    textOf({ ...span, end: span.start + 1 }) === '(' && textOf(span).endsWith(')') && openerOf(span) === span.start
  );
}

/** Whether any expression could stand in its place with no parentheses. */
export function standsAlone(span: Span): boolean {
  return (
    /(?:^|[(,[{};:]|[^=!<>]=|=>|\b(?:return|if|while))\s*$/.test(textBefore(span)) &&
    /^\s*(?:[),;\]{}]|$)/.test(textAfter(span))
  );
}

/** An expression as it can stand beside an operator in a message. */
export function operandText(span: Span): string {
  return isShort(span) && outerOperators(span).infix ? `(${textOf(span)})` : excerpt(span);
}

export function prefixed(prefix: string, span: Span): Edit[] {
  // `unwrap` takes a cast whole.
  const isCast = prefix === 'unwrap ' && /^(?:[\w.]+|"[^"]*") as \w+$/.test(excerpt(span));
  const [open, close] = outerOperators(span).infix && !isCast ? ['(', ')'] : ['', ''];
  return /^\s*[.[(]/.test(textAfter(span))
    ? keeping(`(${prefix}${open}`, span, `${close})`)
    : keeping(prefix + open, span, close);
}

/** For a postfix. */
export function suffixed(span: Span, suffix: string, whole = span): Edit[] {
  const { prefix, infix } = outerOperators(span);
  return prefix || infix ? keeping('(', span, `)${suffix}`, whole) : keeping('', span, suffix, whole);
}

/** Gives a variable the type that its `let` leaves out. */
export function annotating(symbol: VariableSymbol | undefined, type: string): Help | undefined {
  if (!symbol?.valueSpan || symbol.typeSpan || symbol.frozenBy === 'loop') return undefined;
  const keyword = symbol.frozenBy === 'const' ? 'const' : 'let';
  return fix(
    `give \`${symbol.name}\` that type: \`${keyword} ${symbol.name}: ${type}\``,
    inserting(`: ${type}`, 'after', symbol.span),
  );
}
