// Cuts a file between its top-level statements. Where the file is valid, each cut is a true end of a statement.
import { remembered } from '../../base/index.js';
import type { CompileBudget, SourceText } from '../../diagnostics/index.js';
import { lex } from '../../lexer/index.js';

/** A line that starts with a word, which does not carry on a statement. */
const LINE_START = /\n(?=[\p{L}_])(?!(?:else|as|in|catch)\b)/gu;
const DECLARATION = /^(?:pub|def|fn|struct|enum|impl)\b/;

/** What the tokens between two such lines come to. */
interface Stretch {
  readonly depthChange: number;
  readonly endsStatement: boolean;
  readonly endsWithinToken: boolean;
}

export class Cutter {
  private known = new Map<string, Stretch>();

  /** The texts of the sections, which together are the file. */
  cut(source: SourceText, budget: CompileBudget): string[] {
    const { text } = source;
    const stretches = this.stretchesOf(source, budget);
    const sections: string[] = [];
    for (let first = 0; first < stretches.length;) {
      budget.checkClock(source.span(stretches[first].start, stretches[first].start));
      const next = afterStatement(stretches, first) ?? afterMistake(text, stretches, first);
      sections.push(text.slice(stretches[first].start, stretches[next]?.start));
      first = next;
    }
    return sections;
  }

  private stretchesOf(source: SourceText, budget: CompileBudget): Placed[] {
    const { text } = source;
    const earlier = this.known;
    this.known = new Map();
    const stretches: Placed[] = [];
    const lineAfter = (offset: number): number => {
      LINE_START.lastIndex = offset;
      return LINE_START.test(text) ? LINE_START.lastIndex : text.length;
    };
    const read = (own: string): Stretch => remembered(this.known, own, () => earlier.get(own) ?? stretchOf(own));
    for (let start = 0; start < text.length;) {
      budget.checkClock(source.span(start, start));
      let end = lineAfter(start);
      if (read(text.slice(start, end)).endsWithinToken) {
        // That line is in a string or a comment, unless this is never closed.
        for (const token of lex(text, start)) {
          if (token.start >= end || token.unclosed) break;
          if (token.end > end) end = lineAfter(token.end);
        }
      }
      stretches.push({ start, stretch: read(text.slice(start, end)) });
      start = end;
    }
    return stretches;
  }
}

interface Placed {
  readonly start: number;
  readonly stretch: Stretch;
}

function stretchOf(text: string): Stretch {
  let [depthChange, last, endsWithinToken] = [0, ';', false];
  for (const { kind, start, unclosed } of lex(text)) {
    endsWithinToken = unclosed;
    if (kind !== 'comment') last = kind === 'symbol' ? text[start] : '';
    if (kind === 'symbol') depthChange += Number('([{'.includes(last)) - Number(')]}'.includes(last));
  }
  return { depthChange, endsStatement: last === ';' || last === '}', endsWithinToken };
}

/** The first stretch after `first` before which all brackets are closed and a statement has ended. */
function afterStatement(stretches: readonly Placed[], first: number): number | undefined {
  for (let index = first, depth = 0; index < stretches.length && depth >= 0; index++) {
    const { depthChange, endsStatement } = stretches[index].stretch;
    depth += depthChange;
    if (depth === 0 && endsStatement) return index + 1;
  }
  return undefined;
}

/** The brackets do not pair up, so this goes by the look of the lines. */
function afterMistake(text: string, stretches: readonly Placed[], first: number): number {
  let next = first + 1;
  const startsAfresh = ({ start }: Placed): boolean =>
    text[start - 2] === '\n' || DECLARATION.test(text.slice(start, start + 7));
  while (next < stretches.length && !startsAfresh(stretches[next])) next++;
  return next;
}
