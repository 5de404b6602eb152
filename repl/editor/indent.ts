import { scan } from '../../src/assist/index.js';

export const INDENT = '  ';

/** The indentation of a new line after `before`. */
export function indentAfter(before: string): string {
  const { open, last } = scan(before);
  if (last?.unclosed) return '';
  const lineOf = (offset: number): string => before.slice(before.lastIndexOf('\n', offset) + 1, offset);
  const innermost = open.at(-1);
  const base = innermost ? /^[ \t]*/.exec(lineOf(innermost.bracket.start))?.[0] + INDENT : '';
  const continues =
    last?.kind === 'symbol' && /^(?:[-+*/%<>=&|^.]|&&|\|\||<<|>>|.=)$/.test(before.slice(last.start, last.end));
  return continues ? base + INDENT : base;
}
