// Valid files are changed and given a right checksum again. Each must be refused, or run to a Reid result.
import t from 'tap';
import { load, ReidError } from 'reid-lang/runtime';
import { disassemble } from '../../dist/modules/src/bytecode/disassemble.js';
import { emit } from '../../dist/modules/src/bytecode/emit.js';
import { HEADER_BYTES } from '../../dist/modules/src/bytecode/format.js';
import { loadProgram } from '../../dist/modules/src/bytecode/load.js';
import { OPCODES } from '../../dist/modules/src/bytecode/opcodes.js';
import { Random } from '../../dist/modules/src/runtime/random.js';
import { resealed } from '../support/bytecode.js';
import { CASE_FILES, readCases } from '../support/cases.js';
import { checkFiles } from '../support/run.js';

const RUNS = Number(process.env.REID_SEEDS ?? 30_000);
const limits = { steps: 2000, memoryBytes: 1e6, callDepth: 40 };
const files = CASE_FILES.flatMap(readCases)
  .flatMap(({ files }) => checkFiles(files).program ?? [])
  .map(emit);
const random = new Random(11);
const pick = (items) => items[random.below(items.length)];

function mutate(original) {
  const bytes = [...original];
  for (let edits = 1 + random.below(2); edits > 0; edits--) {
    const [at, other] = [0, 0].map(() => HEADER_BYTES + random.below(bytes.length - HEADER_BYTES));
    pick([
      () => (bytes[at] += pick([1, -1])),
      () => (bytes[at] = random.below(8)),
      () => (bytes[at] = pick(OPCODES).code),
      () => (bytes[at] = random.below(256)),
      () => ([bytes[at], bytes[other]] = [bytes[other], bytes[at]]),
      // Moving a stretch a short way keeps the size of its section.
      () => bytes.splice(Math.min(bytes.length, at + random.below(12)), 0, ...bytes.splice(at, 1 + random.below(6))),
    ])();
  }
  return resealed(bytes);
}

const counts = { refused: 0, ran: 0 };
for (let run = 0; run < RUNS && t.passing(); run++) {
  const bytes = mutate(pick(files));
  let output = '';
  try {
    load(bytes).run({ limits, seed: 1, stdout: (text) => (output += text) });
    counts.ran++;
  } catch (error) {
    if (!(error instanceof ReidError))
      t.fail(`run ${run}: ${error.stack}`, { listing: disassemble(loadProgram(bytes)) });
    counts[error.kind === 'bytecode' ? 'refused' : 'ran']++;
    output += error.message;
  }
  if (/undefined|\[object/.test(output)) t.fail(`run ${run} shows a JavaScript value: ${output}`);
}
t.ok(counts.refused > RUNS / 2 && counts.ran > RUNS / 30, `${counts.refused} were refused and ${counts.ran} ran`);
