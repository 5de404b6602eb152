// Pairs the `(` and `[` of a file whose braces are paired. None reaches beyond its statement.
import { fail, inserting, MAX_NESTING, replacing, spanning } from '../../diagnostics/index.js';
import { CLOSERS } from '../../lexer/index.js';
import { nestedTooDeeply } from '../tokens.js';
import { dropCloser, neverClosed } from './braces.js';
import { type Damage, type LooseToken, TokenEdits } from './damage.js';

/** The tokens directly in one pair of braces since the last statement ended, and the brackets among them that are open. */
interface Level {
  statement: number[];
  open: number[];
}

export function withParenthesesPaired(damage: Damage, tokens: readonly LooseToken[]): LooseToken[] {
  const edits = new TokenEdits(tokens);
  const levels: Level[] = [{ statement: [], open: [] }];
  const finish = (level: Level, end: number): void => {
    new StatementPairing(damage, tokens, edits, level.statement, end).pair();
    Object.assign(level, { statement: [], open: [] });
  };
  tokens.forEach(({ text }, index) => {
    const level = levels[levels.length - 1];
    if (text === '}') {
      finish(levels.pop() as Level, index);
      levels[levels.length - 1].statement.push(index);
    } else if (text === ';' && !isWithinBrackets(tokens, index, level.open.at(-1))) finish(level, index);
    else {
      level.statement.push(index);
      if (text === '(' || text === '[') level.open.push(index);
      else if (text === ')' || text === ']') level.open.pop();
      else if (text === '{') {
        if (tokens[(level.open[0] ?? 0) - 1]?.text === 'for' && level.open.length === 1) level.open = [-1];
        levels.push({ statement: [], open: [] });
      }
    }
  });
  finish(levels[0], tokens.length);
  return edits.applied();
}

/** Whether a `;` is that of `for (…;…;…)` or `[value; N]`, or one in the place of a comma. */
function isWithinBrackets(tokens: readonly LooseToken[], index: number, opener: number | undefined): boolean {
  if (opener === undefined) return false;
  if (tokens[opener - 1]?.text === 'for') return true;
  let depth = 0;
  for (const { text, startsLine } of tokens.slice(index + 1, index + 100)) {
    if (text === ';' || (startsLine && !')]'.includes(text))) return false;
    depth += Number('(['.includes(text)) - Number(')]'.includes(text));
    if (depth < 0) return true;
  }
  return false;
}

class StatementPairing {
  /** Places in `indexes`. */
  private readonly open: number[] = [];
  private readonly partners = new Map<number, number>();

  constructor(
    private readonly damage: Damage,
    private readonly tokens: readonly LooseToken[],
    private readonly edits: TokenEdits,
    private readonly indexes: readonly number[],
    private readonly end: number,
  ) {}

  private at(place: number): LooseToken {
    return this.tokens[this.indexes[place] ?? this.end];
  }

  pair(): void {
    const { open, indexes, tokens, damage } = this;
    let surplus = indexes.reduce(
      (sum, index) => sum + Number('(['.includes(tokens[index].text)) - Number(')]'.includes(tokens[index].text)),
      0,
    );
    indexes.forEach((index, place) => {
      const closer = tokens[index];
      if (closer.text === '(' || closer.text === '[') {
        if (open.push(place) > MAX_NESTING) fail(nestedTooDeeply(damage.spanOf(closer)));
      }
      if (closer.text !== ')' && closer.text !== ']') return;
      const fits = (opener: number): boolean => CLOSERS[this.at(opener).text] === closer.text;
      const aligned = closer.startsLine
        ? open.findLast((opener) => fits(opener) && this.at(opener).indent === closer.indent)
        : undefined;
      const partner = surplus > 0 ? (aligned ?? open.findLast(fits)) : open.at(-1);
      if (partner === undefined || (!fits(partner) && surplus < 0)) {
        surplus++;
        return dropCloser(damage, tokens, index, this.edits);
      }
      for (; open.at(-1) !== partner; surplus--) this.close(open.pop() as number, place);
      this.partners.set(open.pop() as number, place);
      if (!fits(partner)) this.replaceCloser(partner, index);
    });
    while (open.length > 0) this.close(open.pop() as number, indexes.length);
  }

  private replaceCloser(opener: number, index: number): void {
    const { damage } = this;
    const text = CLOSERS[this.at(opener).text];
    const span = damage.spanOf(this.tokens[index]);
    damage.reportGuess(neverClosed(damage, this.at(opener), this.tokens[index], replacing(span, text), false), span);
    this.edits.remove(index);
    this.edits.addAfter(index, text);
  }

  /** Closes a bracket at the first place where it looks finished, and before `limit` at the latest. */
  private close(opener: number, limit: number): void {
    const { damage } = this;
    let place = opener + 1;
    while (place < limit && !this.endsBefore(opener, place)) place = (this.partners.get(place) ?? place) + 1;
    damage.budget.spend(place - opener, damage.spanOf(this.at(opener)));
    const isInList = this.open.length > 0 && place < limit && this.at(place - 1).text === ',';
    const last = place - (isInList ? 2 : 1);
    this.partners.set(opener, last);
    const text = CLOSERS[this.at(opener).text];
    const closing = inserting(text, 'after', damage.spanOf(this.at(last)));

    damage.reportGuess(
      neverClosed(damage, this.at(opener), this.at(place), closing, this.open.length === 0),
      spanning(damage.spanOf(this.at(opener)), closing.span),
    );
    this.edits.addAfter(this.indexes[last], text);
  }

  private endsBefore(opener: number, place: number): boolean {
    const { text, startsLine, indent } = this.at(place);
    if (text === '}') return false;
    if (text === '->' || (startsLine && indent <= this.at(opener).indent)) return true;
    if (text !== '{') return false;
    for (let before = opener - 1; before >= Math.max(0, opener - 50) && this.at(before).text !== '}'; before--)
      if (/^(?:if|while|for|match|def|fn)$/.test(this.at(before).text)) return true;
    return false;
  }
}
