// Upper and lower case, in runs that a budget can stop.
import { warmed } from '../base/index.js';
import type { Span } from '../diagnostics/index.js';
import type { Budget } from './budget.js';
import { TextBuilder } from './text-builder.js';
import { flat, runsOf, type Text } from './text.js';

const SIGMA = 'Σ';
/** The case of Σ depends on the nearest letters on both sides, however many accents and dots come between. */
const DECISIVE = warmed(() => /\P{Case_Ignorable}/u);
const CASED = warmed(() => /^\p{Cased}/u);

export function upperCase(budget: Budget, text: Text, span: Span): Text {
  const builder = new TextBuilder(budget, span);
  for (const run of runsOf(flat(budget, text, span))) builder.add(run.toUpperCase());
  return builder.finish();
}

/** A run is lowered between stand-ins for what is round it, so where it ends makes no difference. */
export function lowerCase(budget: Budget, text: Text, span: Span): Text {
  const value = flat(budget, text, span);
  const builder = new TextBuilder(budget, span);
  let before = ' ';
  let end = 0;
  for (const run of runsOf(value)) {
    end += run.length;
    const after = end < value.length && run.includes(SIGMA) && startsCased(budget, value, end, span) ? 'a' : ' ';
    builder.add((before + run + after).toLowerCase().slice(1, -1));
    // A Σ after the run would be a final one exactly if the run ends in a letter.
    if (end < value.length) before = (before + run + SIGMA).toLowerCase().endsWith('ς') ? 'a' : ' ';
  }
  return builder.finish();
}

function startsCased(budget: Budget, value: string, from: number, span: Span): boolean {
  for (const run of runsOf(value, from)) {
    const found = DECISIVE().exec(run);
    if (found) return CASED().test(found[0]);
    budget.spend(run.length >> 3, span);
  }
  return false;
}
