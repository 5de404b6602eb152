/** Hears what the next comparison costs, and says whether the search may go on. */
type Allowance = (work: number) => boolean;

const LONGEST_COMPARED = 64;
/** What looking at a candidate costs, in comparisons of letters. */
const CANDIDATE_WORK = 16;

/** The candidate that `name` is most likely a misspelling of. */
export function nearestName(
  name: string,
  candidates: Iterable<string>,
  allows: Allowance = () => true,
): string | undefined {
  const wanted = loosely(name);
  if (wanted.length > LONGEST_COMPARED) return undefined;
  let best: string | undefined;
  let bestDistance = Math.floor(Math.max(wanted.length, 2) / 3) + 1;
  for (const candidate of candidates) {
    if (!allows(CANDIDATE_WORK + candidate.length)) break;
    const other = loosely(candidate);
    if (candidate === name || Math.abs(other.length - wanted.length) >= bestDistance) continue;
    if (!allows(wanted.length * other.length)) break;
    const distance = editDistance(wanted, other);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

export function didYouMean(
  name: string,
  candidates: Iterable<string>,
  allows: Allowance = () => true,
): string | undefined {
  const near = nearestName(name, candidates, allows);
  return near === undefined ? undefined : `did you mean \`${near}\`?`;
}

/** `readLine` and `read_line` are one name to a person. */
function loosely(name: string): string {
  return name.slice(0, 1).toLowerCase() + name.slice(1).toLowerCase().replaceAll('_', '');
}

/** Insertions, deletions, changes and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}
