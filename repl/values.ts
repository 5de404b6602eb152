// Lays a value out to the width of the terminal.
import { builders, printer } from 'prettier/doc';
import { CLOSERS, lex } from '../src/lexer/index.js';

type Doc = builders.Doc;
const { fill, group, indent, join, line, softline } = builders;

interface Brackets {
  readonly opener: string;
  readonly items: Doc[][];
  isFlat: boolean;
}

/** `text` is a value on one line. `after` is so many characters that follow it. */
export function laidOut(text: string, after: number, columns: number): string {
  if (columns === Infinity) return text;
  const open: Brackets[] = [{ opener: '', items: [[]], isFlat: true }];
  const add = (doc: Doc): void => void open.at(-1)?.items.at(-1)?.push(doc);
  let at = 0;
  let isAtStart = true;
  for (const { kind, start, end } of lex(text)) {
    const token = text.slice(start, end);
    const innermost = open[open.length - 1];
    // A count such as `4,900 more` has no space after its comma.
    const isComma = token === ',' && text[end] === ' ' && open.length > 1;
    const closes = token === CLOSERS[innermost.opener];
    const opens = kind === 'symbol' && token in CLOSERS;
    if (!isAtStart && !closes) add(text.slice(at, start));
    if (isComma) innermost.items.push([]);
    else if (closes) add(bracketed(open.pop() as Brackets, start > at));
    else if (!opens) add(token);
    if (opens || token === ':') innermost.isFlat = false;
    if (opens) open.push({ opener: token, items: [[]], isFlat: true });
    [at, isAtStart] = [end, isComma || opens];
  }
  const ending = '.'.repeat(Math.min(after, columns / 2));
  const { formatted } = printer.printDocToString([open[0].items[0], ending], {
    printWidth: columns,
    tabWidth: 2,
    useTabs: false,
  });
  return formatted.slice(0, formatted.length - ending.length);
}

/** Plain elements fill their lines, and any others have a line each. */
function bracketed({ opener, items, isFlat }: Brackets, isSpaced: boolean): Doc {
  if (items[0].length === 0) return opener + CLOSERS[opener];
  const padding = isSpaced ? line : softline;
  const parts = items.map((item, index) => (index + 1 < items.length ? [item, ','] : item));
  const content = isFlat ? fill(join(line, parts)) : join(line, parts);
  return group([opener, indent([padding, content]), padding, CLOSERS[opener]]);
}
