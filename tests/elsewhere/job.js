// The language's cases as plain data, with what Node makes of them.
import { CASE_FILES, readCases } from '../support/cases.js';
import { hoard, outcomes } from './outcomes.js';

/** These differ between engines in the last digit. */
const INEXACT = /\b(?:a?(?:sin|cos|tan)2?|exp|log\d*|pow)\(/;

/** Takes one case in so many. */
export async function jobOf(stride) {
  const cases = CASE_FILES.flatMap(readCases)
    .map(({ files }) => files)
    .filter((files, index) => index % stride === 0 && !INEXACT.test(Object.values(files).join()));
  const job = { cases, snapshot: Array.from(hoard().snapshot()) };
  return { job, expected: await outcomes(job) };
}
