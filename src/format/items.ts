// The items between the commas of a pair of brackets.
import type { Atom, Comment } from './atoms.js';
import { acrossComma, countAttached, hasBreak, type Gap } from './gaps.js';
import type { Part } from './layout.js';

export interface Item {
  readonly parts: readonly Part[];
  /** The comments that come before its comma. */
  readonly attached: readonly Comment[];
  /** From there to the next item, or to the closing bracket. */
  readonly after: Gap;
}

export function itemsOf(atoms: readonly Atom[], { first, last, parts }: Part): Item[] {
  const runs: Part[][] = [[]];
  const isComma = (part: Part): boolean => part.kind === 'atom' && atoms[part.first].text === ',';
  for (const part of parts) {
    if (!isComma(part)) runs[runs.length - 1].push(part);
    // An arm needs no comma after it.
    if (atoms[first].role === 'arms' ? !isComma(part) : isComma(part)) runs.push([]);
  }
  return runs
    .filter((run) => run.length > 0)
    .map((run) => {
      const next = run[run.length - 1].last + 1;
      const hasComma = atoms[next].text === ',';
      const gap = hasComma ? acrossComma(atoms[next], atoms[next + 1]) : atoms[next];
      const attached = countAttached(next + 1 === last && !hasBreak(gap) ? gap : atoms[next]);
      return {
        parts: run,
        attached: gap.comments.slice(0, attached),
        after: { comments: gap.comments.slice(attached), breaks: gap.breaks },
      };
    });
}
