// A file holds cases. `//// name` starts one, and `//// + other.reid` starts a module beside it. In comments:
//   expect: TEXT                    the next line of output
//   expect compile error CODE       an error points at this line; there are no others
//   expect runtime error CODE       the run stops at this line
//   expect warning CODE             a warning points at this line; there are no others
//   expect status: N                the exit status
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { emit } from '../../dist/modules/src/bytecode/emit.js';
import { loadProgram } from '../../dist/modules/src/bytecode/load.js';
import { toDiagnostic } from '../../dist/modules/src/diagnostics/diagnostic.js';
import { renderProblems } from '../../dist/modules/src/diagnostics/render.js';
import { checkFiles, execute, observed, WAYS, withAllCopies } from './run.js';
import { executeInSlices, SLICINGS } from './slices.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export function filesIn(folder, ending) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => join(folder, name));
}

export function readCases(path) {
  const cases = [];
  const parts = readFileSync(join(ROOT, path), 'utf8').split(/^\/\/\/\/ (.*)\n/m);
  for (let index = 1; index < parts.length; index += 2) {
    if (parts[index].startsWith('+ ')) cases.at(-1).files[parts[index].slice(2)] = parts[index + 1];
    else cases.push({ name: parts[index], files: { 'main.reid': parts[index + 1] } });
  }
  return cases;
}

export const CASE_FILES = [...filesIn('tests/conformance', '.reid'), ...filesIn('tests/language', '.reid')];

function expectationsOf(files) {
  const expected = { stdout: '', status: 0, errors: [], warnings: [] };
  for (const [file, text] of Object.entries(files)) {
    text.split('\n').forEach((line, index) => {
      const output = /\/\/ expect:(?: (.*))?$/.exec(line);
      const error = /\/\/ expect (compile|runtime) error(?: (E\d+))?/.exec(line);
      const status = /\/\/ expect status: (\d+)/.exec(line);
      if (output) expected.stdout += `${output[1] ?? ''}\n`;
      if (error) expected.errors.push({ place: `${file}:${index + 1}`, code: error[2] });
      if (error || status) expected.status = status ? Number(status[1]) : error[1] === 'compile' ? 65 : 70;
      const warning = /\/\/ expect warning(?: (E\d+))?/.exec(line);
      if (warning) expected.warnings.push({ place: `${file}:${index + 1}`, code: warning[1] });
    });
  }
  return expected;
}

/** What is wrong with a case, or `undefined`. */
export function faultOf({ files }) {
  const expected = expectationsOf(files);
  const { program, problems } = checkFiles(files);
  const runs = program
    ? Object.entries(WAYS).map(([way, bind]) => ({ way, ...execute(bind(program)) }))
    : [{ stdout: '', status: 65 }];
  const [{ stdout, status, problem }] = runs;
  const all = problem ? [...problems, problem] : problems;
  const placesOf = (severity) =>
    all
      .map(toDiagnostic)
      .filter((each) => each.severity === severity)
      .map(({ file, line, code }) => ({ place: `${file}:${line}`, code }));
  const errors = placesOf('error');
  const actual = { stdout, status, errors, warnings: placesOf('warning') };
  if (!isDeepStrictEqual(actual, expected))
    return `expected ${JSON.stringify(expected)}\nbut got  ${JSON.stringify(actual)}\n${renderProblems(all)}`;
  const differing = runs.find((run) => !isDeepStrictEqual(observed(run), observed(runs[0])));
  if (differing) return `${differing.way} differs: ${JSON.stringify(observed(differing)).slice(0, 500)}`;
  for (const [way, slicing] of program ? Object.entries(SLICINGS) : []) {
    const sliced = executeInSlices(program, slicing());
    if (!isDeepStrictEqual(sliced, observed(runs[0])))
      return `${way} differ: ${JSON.stringify(sliced).slice(0, 500)}, after ${runs[0].steps} steps`;
  }
  if (program && !isDeepStrictEqual(observed(execute(WAYS.plain(withAllCopies(files)))), observed(runs[0])))
    return 'removing copies changes the run';
  if (program && !isDeepStrictEqual(emit(loadProgram(emit(program))), emit(program)))
    return 'emit, load and emit gives other bytes';
  return undefined;
}
