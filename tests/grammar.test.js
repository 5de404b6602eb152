// The parser hands Ohm small pieces with no comments in them. The grammar must describe whole files all the same.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { grammar } from 'ohm-js';
import t from 'tap';
import { CASE_FILES, filesIn, readCases, ROOT } from './support/cases.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const reid = grammar(read('grammar.ohm'));
const cases = CASE_FILES.flatMap(readCases).map(({ name, files }) => [name, files['main.reid']]);
const sound = [
  ...filesIn('samples', '.reid')
    .filter((path) => !path.endsWith('.d.reid'))
    .map((path) => [path, read(path)]),
  ...cases.filter(([, text]) => !text.includes('compile error')),
];

// The lexer, not the grammar, knows the spaces beyond ASCII.
t.strictSame(
  sound.filter(([, text]) => reid.match(text.replaceAll('\xa0', ' ')).failed()).map(([name]) => name),
  [],
);
