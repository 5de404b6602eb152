// What each stretch of a text is, for colouring it.
import type { Referent } from '../check/observer.js';
import { textOf } from '../diagnostics/index.js';
import { CONTEXTUAL_KEYWORDS, lex, RESERVED_WORDS, type Token } from '../lexer/index.js';
import { PREDECLARED_TYPES } from '../typed/index.js';
import type { Survey } from './occurrences.js';

export const COLOURS = [
  'keyword',
  'comment',
  'string',
  'number',
  'constant',
  'type',
  'function',
  'method',
  'variable',
  'parameter',
  'field',
  'variant',
  'module',
] as const;

export interface Coloured {
  readonly start: number;
  readonly end: number;
  readonly colour: (typeof COLOURS)[number];
}

/** By the look of a token alone, which takes no checking. */
export function colourOf({ kind, start, end }: Token, text: string): Coloured['colour'] | undefined {
  if (kind === 'symbol' || kind === 'stray') return undefined;
  if (kind !== 'word') return kind === 'format' || kind === 'char' ? 'string' : kind;
  const word = text.slice(start, end);
  if (word === 'true' || word === 'false' || word === 'empty') return 'constant';
  // A word that is not reserved is a keyword only where a name or a bracket follows it.
  const isKeyword =
    RESERVED_WORDS.includes(word) ||
    (CONTEXTUAL_KEYWORDS.includes(word) && (word === 'self' || /^ +[\p{L}\d_([{"*&]/u.test(text.slice(end, end + 4))));
  if (isKeyword) return 'keyword';
  return PREDECLARED_TYPES.has(word) || /^\p{Lu}\p{Ll}/u.test(word)
    ? 'type'
    : text[end] === '('
      ? 'function'
      : undefined;
}

/** A name goes by what it stands for, where that is known. */
export function coloursOf({ source, occurrences }: Survey): Coloured[] {
  const { text } = source;
  const known = new Map<number, Coloured['colour']>();
  for (const { span, referent } of occurrences)
    if (span.source === source && textOf(span) !== 'self' && (referent.kind !== 'field' || !known.has(span.start)))
      known.set(span.start, colourOfReferent(referent));
  const colours: Coloured[] = [];
  for (const token of lex(text)) {
    const colour = (token.kind === 'word' && known.get(token.start)) || colourOf(token, text);
    if (colour && token.end > token.start) colours.push({ start: token.start, end: token.end, colour });
  }
  return colours;
}

function colourOfReferent(referent: Referent): Coloured['colour'] {
  if (referent.kind === 'function' || referent.kind === 'signature')
    return (referent.kind === 'function' ? referent.symbol : referent.signature).name.includes(':')
      ? 'method'
      : 'function';
  if (referent.kind !== 'variable') return referent.kind === 'outerType' ? 'type' : referent.kind;
  const { variable } = referent.symbol;
  return variable && variable.slot < variable.owner.params.length ? 'parameter' : 'variable';
}
