// The parser hands Ohm small pieces with no comments in them. The grammar must describe whole files all the same.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { grammar } from 'ohm-js';
import t from 'tap';
import { matchText } from '../dist/modules/src/syntax/match.js';
import { CASE_FILES, filesIn, readCases, ROOT } from './support/cases.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const reid = grammar(read('grammar.ohm'));
const cases = CASE_FILES.flatMap(readCases).map(({ name, files }) => [name, files['main.reid']]);
const valid = [
  ...filesIn('samples', '.reid')
    .filter((path) => !path.endsWith('.d.reid'))
    .map((path) => [path, read(path)]),
  ...cases.filter(([, text]) => !text.includes('compile error')),
];

// The lexer, not the grammar, knows the spaces beyond ASCII.
t.strictSame(
  valid.filter(([, text]) => reid.match(text.replaceAll('\xa0', ' ')).failed()).map(([name]) => name),
  [],
);

// The shortcuts that Ohm is given change neither what matches nor where it fails.
const lines = valid
  .flatMap(([, text]) => text.split('\n'))
  .map((line) => line.replace(/\/[/*].*|#.*/, '').replace(/\s+/g, ' '));
const outcomeOf = (match) =>
  match.failed() ? match.input.slice(match.getRightmostFailurePosition()).trimStart() : true;
const differing = fc
  .sample(fc.tuple(fc.nat(), fc.nat(), fc.nat(3)), { seed: 5, numRuns: 3000, unbiased: true })
  .map(([which, where, cut]) => [lines[which % lines.length], where, cut])
  .map(([line, where, cut]) => line.slice(0, where % (line.length + 1)) + line.slice((where % (line.length + 1)) + cut))
  .filter((text) => !/\/[/*]/.test(text) && outcomeOf(matchText(text, 'Statements')) !== outcomeOf(reid.match(text)));
t.strictSame(differing.slice(0, 5), []);
