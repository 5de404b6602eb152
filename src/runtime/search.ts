// Finding text in text.
import { isHighSurrogate } from '../base/index.js';
import type { Span } from '../diagnostics/index.js';
import type { Budget } from './budget.js';
import { RUN } from './text.js';

/** The engine searches for no more than this much of a part, as a longer one can take it quadratic time. */
const LONGEST_PREFIX = 32;

/** Like `indexOf`, in runs that the budget can stop. An empty part is found between chars, never within one. */
export function search(budget: Budget, text: string, part: string, from: number, span: Span): number {
  const prefix = part.slice(0, LONGEST_PREFIX);
  while (from + part.length <= text.length) {
    const isLast = text.length - from <= RUN;
    const found = isLast
      ? text.indexOf(prefix, from) - from
      : text.slice(from, from + RUN + LONGEST_PREFIX).indexOf(prefix);
    const passed = found < 0 ? Math.min(RUN, text.length - from) : found;
    budget.spend(1 + ((passed + (found < 0 ? 0 : part.length)) >> 5), span);
    if (found >= 0 && text.startsWith(part, from + found)) return from + found;
    from += found < 0 ? RUN : found + 1;
  }
  return -1;
}

/** Pieces are mostly short, and then a loop is quicker than a search for each. */
function eachBetween(
  budget: Budget,
  text: string,
  unit: number,
  span: Span,
  visit: (from: number, to: number) => void,
): void {
  let from = 0;
  for (let start = 0; start < text.length; start += RUN) {
    const end = Math.min(text.length, start + RUN);
    budget.spend(1 + ((end - start) >> 4), span);
    for (let at = start; at < end; at++) {
      if (text.charCodeAt(at) !== unit) continue;
      visit(from, at);
      from = at + 1;
    }
  }
  visit(from, text.length);
}

/** Calls `visit` with the bounds of each piece between separators. An empty separator gives each char. */
export function eachPiece(
  budget: Budget,
  text: string,
  separator: string,
  span: Span,
  visit: (from: number, to: number) => void,
): void {
  let from = 0;
  if (separator === '') {
    while (from < text.length) {
      budget.spend(1, span);
      visit(from, (from += isHighSurrogate(text.charCodeAt(from)) ? 2 : 1));
    }
    return;
  }
  if (separator.length === 1) return eachBetween(budget, text, separator.charCodeAt(0), span, visit);
  for (let to; (to = search(budget, text, separator, from, span)) >= 0; from = to + separator.length) visit(from, to);
  visit(from, text.length);
}
