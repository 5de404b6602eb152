// Ohm's matching of one piece. This leans on parts of Ohm that it does not document, so its version is pinned.
import type { MatchResult } from 'ohm-js';
import generated from './generated/grammar.js';
import { withShortcuts } from './shortcuts.js';

const grammar = withShortcuts(generated);

/** What Ohm remembers of one place in its input: the outcome of each rule that it tried there. */
interface PlaceMemo {
  memo: Record<string, { readonly examinedLength: number }>;
  readonly applicationMemoKeyStack: readonly string[];
}

/** Characters in a text that is matched with no supervision. */
const SHORT_TEXT = 1500;
/** Places that keep all their outcomes. */
const RECENT_PLACES = 1500;
/** Older places keep those that took more characters than this to reach, so no long stretch is matched twice. */
const COSTLY_LENGTH = 40;

/** `onProgress` runs at each new place of a long text, and can end the match by throwing. */
export function matchText(text: string, rule: string, onProgress: (offset: number) => void): MatchResult {
  if (text.length <= SHORT_TEXT) return grammar.match(text, rule);
  const matcher = grammar.matcher();
  matcher.setInput(text);
  Object.assign(matcher, { _memoTable: forgetfulTable(text.length, onProgress) });
  return matcher.match(rule);
}

/** Ohm would keep kilobytes for each token of a statement that cannot be cut into pieces. */
function forgetfulTable(length: number, onProgress: (offset: number) => void): (PlaceMemo | undefined)[] {
  const recent: number[] = [];
  let added = 0;
  return new Proxy(new Array<PlaceMemo | undefined>(length + 1), {
    set(table, key, place: PlaceMemo) {
      const offset = Number(key);
      const turn = added++ % RECENT_PLACES;
      if (added > RECENT_PLACES) table[recent[turn]] = thinned(table[recent[turn]] as PlaceMemo);
      recent[turn] = offset;
      table[offset] = place;
      onProgress(offset);
      return true;
    },
  });
}

function thinned(place: PlaceMemo): PlaceMemo | undefined {
  const costly = Object.entries(place.memo).filter(([, outcome]) => outcome.examinedLength > COSTLY_LENGTH);
  if (costly.length === 0 && place.applicationMemoKeyStack.length === 0) return undefined;
  place.memo = Object.fromEntries(costly);
  return place;
}
