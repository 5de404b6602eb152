import { type Edit, MAX_REPAIRS, type Problem, type Span } from '../../diagnostics/index.js';
import { type Mismatch, type ParseOptions, Parser } from '../parser.js';
import { firstSeparator, Piece } from '../piece.js';
import type { ListRule } from '../reader.js';
import { Tokens } from '../tokens.js';
import { withBodies } from './bodies.js';
import { withBracesPaired } from './braces.js';
import type { Damage, LooseToken } from './damage.js';
import { diagnose } from './diagnose.js';
import { bracesRound, contentOf, itemEnd, standInByPlace } from './items.js';
import { looseTokens } from './loose-tokens.js';
import { withParenthesesPaired } from './parentheses.js';
import { errorNodesOf } from './error-nodes.js';

/** A syntax error, and how to read on. */
export interface Diagnosis {
  readonly problem: Problem;
  /** Edits that make it Reid, or nearer to that. */
  readonly repair?: readonly Edit[];
  /** The last token of the mistake, which may lie beyond what was taken for its statement. */
  readonly last?: number;
  /** The repair may well not be what was meant, so nothing more in the statement is reported. */
  readonly isGuess?: boolean;
}

/** Reads a file that has syntax errors. It mends each where it can tell how, and else skips the item that has it. */
export class RecoveringParser extends Parser {
  private readonly loose: readonly LooseToken[];

  constructor(
    private readonly damage: Damage,
    options: ParseOptions,
  ) {
    const mended = [withBodies, withBracesPaired, withParenthesesPaired].reduce(
      (tokens, mend) => mend(damage, tokens),
      looseTokens(damage),
    );
    super(new Tokens(damage.source, damage.budget, mended), damage.budget, options);
    this.loose = mended;
  }

  readonly passOver = (problem: Problem, unread: Span): void => this.damage.report(problem, unread);

  override list<Item>(rule: ListRule, from: number, to: number): Item[] {
    const items: Item[] = [];
    for (let start = from; start < to;) {
      const { read, end } = this.item<Item>(rule, start, to);
      for (const item of read) items.push(item);
      start = end;
    }
    return items;
  }

  /** Reads the item that starts at `from`, in a list that ends at `limit`. */
  private item<Item>(rule: ListRule, from: number, limit: number): { read: Item[]; end: number } {
    const { tokens, damage } = this;
    let end = itemEnd(tokens, rule, from, limit);
    const opened = new Set<number>();
    let edits: Edit[] = [];
    const attempt = (all: readonly Edit[]): Item[] | Mismatch => {
      const piece = new Piece(tokens, from, end, {
        edits: all,
        opened,
        standIn: (opener) => standInByPlace(tokens, opener),
      });
      this.budget.spend(piece.size, tokens.span(from));
      return this.read<Item>(rule, piece);
    };
    let mismatch: Mismatch | undefined;
    let isQuiet = false;
    let hasGuessed = false;
    for (let repairs = 0; repairs <= MAX_REPAIRS;) {
      const outcome = attempt(edits);
      if (Array.isArray(outcome)) return { read: outcome, end };
      // If what stands for a pair of braces does not fit, the error that led to them is the one to tell.
      if (!outcome.isInStandIn || !mismatch) mismatch = outcome;
      const { at } = mismatch;
      const braces = bracesRound(tokens, from, at);
      if (braces !== undefined && !opened.has(braces) && this.canStandAlone(braces)) {
        opened.add(braces);
        continue;
      }
      const place = tokens.span(at);
      if (edits.some(({ span }) => span.end > place.start)) break;
      const found = diagnose({ tokens, rule, from, end, limit, at, expected: mismatch.expected(), edits });
      isQuiet ||= this.isInDoubt(from, at, end, found.problem);
      if (found.last !== undefined && found.last >= end) end = itemEnd(tokens, rule, from, limit, found.last);
      const changed =
        found.isGuess || isQuiet ? [tokens.span(from, end - 1)] : (found.repair ?? []).map(({ span }) => span);
      const lacksOnlyEnd = found.problem.kind === 'missingSemicolon' && !found.isGuess;
      if (isQuiet && !lacksOnlyEnd && (edits.length === 0 || hasGuessed))
        damage.refuteGuesses(tokens.span(from, end - 1));
      if (isQuiet) damage.count(found.problem, changed);
      else if (found.isGuess) damage.reportGuess(found.problem, ...changed);
      else damage.report(found.problem, ...changed);
      if (!found.repair) break;
      hasGuessed ||= found.isGuess === true;
      isQuiet ||= hasGuessed;
      edits = [...edits, ...found.repair].sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
      repairs++;
    }
    const { at: failedAt, expected } = mismatch as Mismatch;
    if (expected().has('a name') && !expected().has('a number') && tokens.text(failedAt - 1) !== '.')
      damage.namesLost++;
    return { read: errorNodesOf({ parser: this, damage, rule, from, end, failedAt, edits, attempt }) as Item[], end };
  }

  /** Statements after a name are no struct's fields, so the error is in what comes before them. */
  private canStandAlone(opener: number): boolean {
    const { tokens } = this;
    if (tokens.text(opener - 1) === 'do' || tokens.closers[opener] === opener + 1) return false;
    return (
      contentOf(tokens, opener) !== undefined ||
      tokens.kinds[opener - 1] !== 'word' ||
      firstSeparator(tokens, opener) !== ';'
    );
  }

  /** Whether a mistake that has been reported already is the likely cause of this one. */
  private isInDoubt(from: number, at: number, end: number, { kind, span }: Problem): boolean {
    const { loose, tokens } = this;
    if (span && this.damage.isInDoubt(span)) return true;
    if (loose[at - 1]?.isDoubtful || (loose[at]?.isDoubtful && !tokens.startsLine(at))) return true;
    if (kind === 'missingSemicolon' && tokens.startsLine(at)) return false;
    for (let index = from; index < end; index++) {
      if (loose[index].isDoubtful) return true;
      if (loose[index].text === '{' && (index > at || tokens.closers[index] < at)) index = tokens.closers[index];
    }
    return false;
  }
}
