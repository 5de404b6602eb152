// A fix is worked out from one place, and the rest of the script may not bear it. So each is verified before it is offered.
import {
  applyEdits,
  type CompileBudget,
  type Fix,
  MAX_FIX_VERIFICATION,
  type Problem,
  SourceText,
} from '../../diagnostics/index.js';

/** Checks the script again, with one of its files changed. */
export type Recheck = (
  original: SourceText,
  changed: SourceText,
) => { problems: readonly Problem[]; budget: CompileBudget };

export function withFixesVerified(
  problems: readonly Problem[],
  first: Pick<CompileBudget, 'sourceBytes' | 'work' | 'timeLeft'>,
  check: Recheck,
): Problem[] {
  const left = { ...MAX_FIX_VERIFICATION } as { bytes: number; work: number };
  const before = tally(problems);
  /** `undefined` once there is no room for another check. */
  const works = (problem: Problem, { edits }: Fix): boolean | undefined => {
    const source = problem.span?.source;
    if (!(source instanceof SourceText) || edits.some(({ span }) => span.source !== source)) return false;
    if (first.sourceBytes > left.bytes || first.work > left.work || first.timeLeft <= 0) return undefined;
    const again = check(source, new SourceText(source.name, applyEdits(source.text, edits)));
    left.bytes -= Math.max(first.sourceBytes, SMALLEST_CHECK);
    left.work -= again.budget.work;
    if (again.problems.some(({ kind }) => kind === 'timeLimit')) return undefined;
    const after = tally(again.problems);
    const own = keyOf(problem);
    // Some warnings are looked for only once there is no error.
    const matters = (key: string): boolean => problem.warning === true || !key.startsWith('warning');
    return [...after].every(([key, count]) => !matters(key) || count <= (before.get(key) ?? 0) - Number(key === own));
  };
  return problems.map((problem) => {
    const { help } = problem;
    if (typeof help !== 'object' || help.fixes.length === 0) return problem;
    const fixes: Fix[] = [];
    for (const each of help.fixes) {
      if (each.isGuess && fixes.length > 0) continue;
      if (works(problem, each) ?? !each.isGuess) fixes.push({ ...each, isGuess: false });
    }
    const isRefuted = help.text === help.fixes[0].title && fixes.length > 0;
    return { ...problem, help: { text: isRefuted ? fixes[0].title : help.text, fixes } };
  });
}

/** What starting a check costs, in bytes of source. */
const SMALLEST_CHECK = 200;

function keyOf({ kind, warning }: Problem): string {
  return warning ? `warning ${kind}` : kind;
}

function tally(problems: readonly Problem[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of problems.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}
