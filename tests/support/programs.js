// Every whole program that the project has, by a name.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CASE_FILES, filesIn, readCases, ROOT } from './cases.js';

const read = (path) => [path, readFileSync(join(ROOT, path), 'utf8')];

export const SAMPLES = filesIn('samples', '.reid')
  .filter((path) => !path.endsWith('.d.reid'))
  .map(read);

export const PROGRAMS = [
  ...SAMPLES,
  ...filesIn('tests/bench', '.reid').map(read),
  ...CASE_FILES.flatMap(readCases).flatMap(({ name, files }) => Object.values(files).map((text) => [name, text])),
];
