// Pairs the braces of a file with errors. Where they do not pair up by themselves, indentation tells which one is wrong.
import { type Edit, either, fix, inserting, type Problem, replacing } from '../../diagnostics/index.js';
import { CLOSERS } from '../../lexer/index.js';
import { closingLine } from './bodies.js';
import { type Damage, type LooseToken, TokenEdits } from './damage.js';

interface Opener {
  readonly index: number;
  /** The first token of the line on which its statement starts, or of a later line that is less deep. */
  readonly header: LooseToken;
}

export function withBracesPaired(damage: Damage, tokens: readonly LooseToken[]): LooseToken[] {
  const survey = surveyBraces(tokens);
  const { openers, aligned } = survey;
  let { unclosed, stray } = survey;
  const edits = new TokenEdits(tokens);
  const open: Opener[] = [];
  const closeBefore = (index: number): void => {
    const { index: opener, header } = open.pop() as Opener;
    const last = tokens[index - 1];
    const isOneLine = tokens.slice(opener + 1, index).every(({ startsLine }) => !startsLine);
    damage.budget.spend(index - opener, damage.spanOf(last));
    const closing = isOneLine ? inserting(' }', 'after', damage.spanOf(last)) : closingLine(damage, last, header);
    // As the value of a `let`, it lacks a `;` too.
    const endsStatement = /^(?:let|const)$/.test(header.text) && open.at(-1)?.header !== header;
    damage.reportGuess(
      neverClosed(damage, tokens[opener], tokens[index], closing, endsStatement),
      inserting('', 'after', damage.spanOf(last)).span,
    );
    edits.addAfter(index - 1, '}');
    unclosed--;
  };
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    while (unclosed > 0 && open.length > 0 && leaves(token, open[open.length - 1])) closeBefore(index);
    if (token.text === '{') {
      const closer = aligned.get(index);
      if (closer === undefined) open.push(openers.get(index) as Opener);
      else index = closer;
    } else if (token.text === '}') {
      const innermost = open.at(-1);
      if (innermost && !(stray > 0 && isTooEarly(tokens, index, innermost))) open.pop();
      else {
        dropCloser(damage, tokens, index, edits);
        stray--;
      }
    }
  }
  while (open.length > 0) closeBefore(tokens.length);
  return edits.applied();
}

/** Pairs braces as they come. `aligned` has the pairs whose two ends are as deep as each other, which are trusted. */
function surveyBraces(tokens: readonly LooseToken[]): {
  openers: Map<number, Opener>;
  aligned: Map<number, number>;
  unclosed: number;
  stray: number;
} {
  const openers = new Map<number, Opener>();
  const aligned = new Map<number, number>();
  const open: Opener[] = [];
  let stray = 0;
  let [header] = tokens;
  let lineStart = 0;
  tokens.forEach((token, index) => {
    if (token.startsLine) lineStart = index;
    if (token.startsLine && (token.indent <= header.indent || /^[;{},([]$/.test(tokens[index - 1]?.text)))
      header = token;
    if (token.text === '{') openers.set(index, open[open.push({ index, header }) - 1]);
    if (token.text !== '}') return;
    const opener = open.pop();
    if (!opener) stray++;
    else if (opener.index >= lineStart || (token.startsLine && token.indent === opener.header.indent))
      aligned.set(opener.index, index);
  });
  return { openers, aligned, unclosed: open.length, stray };
}

function leaves({ startsLine, indent, text }: LooseToken, { header }: Opener): boolean {
  return startsLine && (text === '}' ? indent < header.indent : indent <= header.indent);
}

/** Whether a `}` stands, or is followed by a line, deeper than the block that it would close. */
function isTooEarly(tokens: readonly LooseToken[], index: number, { header }: Opener): boolean {
  if (tokens[index].startsLine && tokens[index].indent > header.indent) return true;
  const next = tokens.slice(index + 1, index + 200).find(({ startsLine }) => startsLine);
  return next !== undefined && (next.text === '}' ? next.indent >= header.indent : next.indent > header.indent);
}

export function neverClosed(
  damage: Damage,
  opener: LooseToken,
  next: LooseToken | undefined,
  closing: Edit,
  endsStatement: boolean,
): Problem {
  const closer = CLOSERS[opener.text];
  const lacksEnd = endsStatement && (!next || (next.startsLine && next.kind === 'word' && next.text !== 'else'));
  return {
    kind: 'unclosed',
    message: `this \`${opener.text}\` is never closed`,
    span: damage.spanOf(opener),
    related: next && [{ span: damage.spanOf(next), message: `expected \`${closer}\` before this` }],
    help: fix(`add the \`${closer}\` that ends it`, { ...closing, text: closing.text + (lacksEnd ? ';' : '') }),
  };
}

export function dropCloser(damage: Damage, tokens: readonly LooseToken[], index: number, edits: TokenEdits): void {
  const span = damage.spanOf(tokens[index]);
  // Straight after a name or a number, it more likely lacks its opening one.
  const isSpare = tokens[index].text === '}' || index === 0 || tokens[index - 1].kind === 'symbol';
  const help = either('remove it, or add the opening one', isSpare ? fix('remove it', replacing(span, '')) : undefined);
  damage.reportGuess(
    { kind: 'unexpectedToken', message: `this \`${tokens[index].text}\` closes nothing`, span, help },
    span,
  );
  edits.remove(index);
  if (index > 0) tokens[index - 1].isDoubtful = true;
}
