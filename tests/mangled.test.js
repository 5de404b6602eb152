// Whatever is done to a source, it gives diagnostics, or a program that runs to a Reid result.
import fc from 'fast-check';
import t from 'tap';
import { toDiagnostic } from '../dist/modules/src/diagnostics/diagnostic.js';
import { renderProblems } from '../dist/modules/src/diagnostics/render.js';
import { lex } from '../dist/modules/src/lexer/lexer.js';
import { SourceText } from '../dist/modules/src/diagnostics/source.js';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkFile } from '../dist/modules/src/check/program.js';
import { elideCopies } from '../dist/modules/src/check/passes/copy-elision.js';
import { check } from '../dist/modules/src/index.js';
import { applyFix } from './support/fixes.js';
import { CASE_FILES, filesIn, readCases, ROOT } from './support/cases.js';
import { checkFiles, execute, observed, optionsFor, WAYS } from './support/run.js';

const RUNS = Number(process.env.REID_SEEDS ?? 2500);
const limits = { steps: 5000, memoryBytes: 1e6, callDepth: 50 };
const cases = CASE_FILES.flatMap(readCases)
  .map(({ files }) => {
    const text = files['main.reid'];
    return {
      files,
      tokens: [...lex(text)]
        .filter(({ kind }) => kind !== 'comment')
        .map(({ kind, start, end }) => ({ kind, text: text.slice(start, end) })),
    };
  })
  .filter(({ tokens }) => tokens.length > 0);
const everyToken = cases.flatMap(({ tokens }) => tokens);

/** Most edits keep a token's kind, so that the result gets past the parser to the checker. */
function mangle({ tokens }, edits) {
  const texts = tokens.map(({ text }) => text);
  for (const [how, where, which, noise] of edits) {
    const at = where % tokens.length;
    const alike = (how % 2 === 0 ? tokens : everyToken).filter(
      ({ kind, text }) => kind === tokens[at].kind && !'()[]{};'.includes(text),
    );
    if (how < 12) texts[at] = '()[]{};'.includes(texts[at]) ? texts[at] : (alike[which % alike.length]?.text ?? '');
    else texts[at] = ['', noise, `${texts[at]} ${everyToken[which % everyToken.length].text}`][how - 12];
  }
  return texts.join(' ');
}

const edit = fc.tuple(fc.nat(14), fc.nat(), fc.nat(), fc.string({ unit: 'binary', maxLength: 3 }));
let compiled = 0;
const outcome = fc.check(
  fc.property(fc.nat(), fc.array(edit, { minLength: 1, maxLength: 3 }), (index, edits) => {
    const chosen = cases[index % cases.length];
    const text = mangle(chosen, edits);
    try {
      const { program, problems } = checkFile(new SourceText('main.reid', text), optionsFor(chosen.files));
      if (program) elideCopies(program);
      const runs = program ? Object.values(WAYS).map((bind) => execute(bind(program), { limits })) : [];
      const all = [...problems, ...runs.flatMap(({ problem }) => problem ?? [])];
      const shown = renderProblems(all);
      if (/cannot be read|undefined|\[object|NaN:|[^\n\P{Cc}]/u.test(shown)) throw new Error(`unfit to show: ${shown}`);
      if (!all.map(toDiagnostic).every(({ line, column }) => line >= 1 && column >= 1))
        throw new Error('a problem has no place');
      if (!program && problems.every((problem) => problem.warning)) throw new Error('no program and no error');
      const isComparable = runs.every(({ problem }) => problem?.kind !== 'memoryLimit');
      if (isComparable && new Set(runs.map((run) => JSON.stringify(observed(run)))).size > 1)
        throw new Error('the ways disagree');
      if (program) compiled++;
    } catch (error) {
      throw new Error(`${error.stack ?? error.problem.message}\n${text}`, { cause: error });
    }
  }),
  { seed: 7, numRuns: RUNS, unbiased: true, endOnFailure: true },
);
t.notOk(outcome.failed, 'mangled source gives only diagnostics', { found: outcome.errorInstance?.message });
t.ok(compiled > RUNS / 20, `and ${compiled} of them still ran`);

// One wrong token in a valid program, with its lines kept: dropped, doubled, added, or swapped for any other.
const valid = [
  ...filesIn('samples', '.reid').map((path) => ({ 'main.reid': readFileSync(join(ROOT, path), 'utf8') })),
  ...cases.map(({ files }) => files),
]
  .filter((files) => files['main.reid'].length < 2500 && checkFiles(files).program)
  .map((files) => ({ files, tokens: [...lex(files['main.reid'])].filter(({ kind }) => kind !== 'comment') }));
const places = valid.flatMap(({ files, tokens }) => tokens.map((token) => ({ files, token })));
const errorsOf = (problems) => problems.filter(({ warning }) => !warning);
const counts = [];
const cures = [];
for (const [where, how, which] of fc.sample(fc.tuple(fc.nat(), fc.nat(3), fc.nat()), {
  seed: 8,
  numRuns: Math.ceil(RUNS / 5),
  unbiased: true,
})) {
  const { files, token } = places[where % places.length];
  const source = files['main.reid'];
  const [own, other] = [source.slice(token.start, token.end), everyToken[which % everyToken.length].text];
  const text =
    source.slice(0, token.start) +
    ['', `${own} ${own}`, `${own} ${other} `, ` ${other} `][how] +
    source.slice(token.end);
  const errors = errorsOf(checkFile(new SourceText('main.reid', text), optionsFor(files)).problems);
  if (errors.length > 0) counts.push(errors.length);
  if (errors.length === 0 || errors.length > 2) continue;
  const options = { modules: (name) => files[`${name}.reid`] };
  // A fix may uncover another error, so this counts how often the first one is the whole cure for a dropped token.
  const [fix] = how === 0 ? check(text, options).flatMap(({ fixes }) => fixes) : [];
  if (fix) cures.push(check(applyFix(text, fix), options).every(({ severity }) => severity !== 'error'));
}
const share = counts.filter((count) => count <= 2).length / counts.length;
t.ok(
  share >= 0.95,
  `one wrong token gives at most two errors in ${(100 * share).toFixed(1)}% of ${counts.length} sources`,
);
const cured = cures.filter(Boolean).length;
t.ok(cured >= 0.6 * cures.length && cured > 0, `the first fix for a dropped token cures ${cured} of ${cures.length}`);
