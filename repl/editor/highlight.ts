import { colourOf, type Coloured } from '../../src/assist/index.js';
import type { Paint, Style } from '../../src/diagnostics/index.js';
import { lex } from '../../src/lexer/index.js';

export interface Styled {
  readonly start: number;
  readonly end: number;
  readonly style: Style;
}

/** The stretches of an entry that have a colour, in order. */
export function stylesOf(text: string): Styled[] {
  const command = /^\s*:\w*/.exec(text)?.[0].length ?? 0;
  const styles: Styled[] = command > 0 ? [{ start: 0, end: command, style: 'bold' }] : [];
  for (const token of lex(text)) {
    const style = token.start < command ? undefined : STYLES[colourOf(token, text) ?? 'variable'];
    if (style) styles.push({ start: token.start, end: token.end, style });
  }
  return styles;
}

const STYLES: Partial<Record<Coloured['colour'], Style>> = {
  number: 'amber',
  constant: 'amber',
  string: 'green',
  comment: 'dim',
  keyword: 'magenta',
  type: 'cyan',
};

/** For text that is already safe to show. */
export function highlight(text: string, paint: Paint): string {
  let shown = '';
  let at = 0;
  for (const { start, end, style } of stylesOf(text)) {
    shown += text.slice(at, start) + paint(style, text.slice(start, end));
    at = end;
  }
  return shown + text.slice(at);
}
