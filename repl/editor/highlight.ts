import type { Paint, Style } from '../../src/diagnostics/index.js';
import { CONTEXTUAL_KEYWORDS, lex, RESERVED_WORDS, type Token } from '../../src/syntax/index.js';
import { PREDECLARED_TYPES } from '../../src/typed/index.js';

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
    const style = token.start < command ? undefined : styleOf(token, text);
    if (style) styles.push({ start: token.start, end: token.end, style });
  }
  return styles;
}

function styleOf({ kind, start, end }: Token, text: string): Style | undefined {
  if (kind !== 'word')
    return ({ number: 'amber', string: 'green', format: 'green', char: 'green', comment: 'dim' } as const)[
      kind as 'number'
    ];
  const word = text.slice(start, end);
  if (word === 'true' || word === 'false' || word === 'empty') return 'amber';
  // A word that is not reserved is a keyword only where a name or a bracket follows it.
  const isKeyword =
    RESERVED_WORDS.includes(word) ||
    (CONTEXTUAL_KEYWORDS.includes(word) && (word === 'self' || /^ +[\p{L}\d_([{"*]/u.test(text.slice(end, end + 4))));
  return isKeyword ? 'magenta' : PREDECLARED_TYPES.has(word) || /^\p{Lu}\p{Ll}/u.test(word) ? 'cyan' : undefined;
}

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
