// Valid files are changed and given a right checksum again. Each must be refused, or run to a Reid result.
import t from 'tap';
import { defineHost, load, ReidError } from 'reid-lang/runtime';
import { SourceText } from '../../dist/modules/src/diagnostics/source.js';
import { readDeclarations } from '../../dist/modules/src/declarations/read-declarations.js';
import { emit } from '../../dist/modules/src/bytecode/emit.js';
import { HEADER_BYTES } from '../../dist/modules/src/bytecode/header.js';
import { loadProgram } from '../../dist/modules/src/bytecode/load.js';
import { OPCODES } from '../../dist/modules/src/bytecode/opcodes.js';
import { Random } from '../../dist/modules/src/runtime/random.js';
import { walk } from '../../dist/modules/src/typed/walk.js';
import { resealed } from '../support/bytecode.js';
import { CASE_FILES, readCases } from '../support/cases.js';
import { checkFiles } from '../support/run.js';

const RUNS = Number(process.env.REID_SEEDS ?? 30_000);
const limits = { steps: 2000, memoryBytes: 1e6, callDepth: 40 };
// Every other file waits for the host whenever it prints.
let output = '';
const host = defineHost({ functions: { 'async print(text: string)': (text) => (output += text) } });
const declared = readDeclarations(new SourceText('', host.declarations));
const files = CASE_FILES.flatMap(readCases)
  .flatMap(({ files }, index) => checkFiles(files, index % 2 === 0 ? {} : { host: declared }).program ?? [])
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

/** Changes the tree instead, which gets past the decoding far more often, and so tries the typing rules harder. */
function graft(original) {
  const program = loadProgram(original);
  const nodes = [];
  for (const { body } of [program.top, ...program.functions]) walk(body, (node) => nodes.push(node));
  const [target, donor] = [pick(nodes), pick(nodes)];
  const copyOf = (node) => ({ ...node, operands: node.operands.map(copyOf) });
  const at = random.below(target.operands.length + 1);
  pick([
    () => target.operands.splice(at, 1, copyOf(donor)),
    () =>
      target.operands.splice(
        at,
        1,
        copyOf(pick([donor, ...nodes.filter((node) => node.type === target.operands[at]?.type)])),
      ),
    () => target.operands.splice(at, 0, copyOf(donor)),
    () => target.operands.splice(at, 1),
    () => target.operands.splice(at, 1, ...(target.operands[at]?.operands ?? [])),
    () => target.operands.reverse(),
    () => (target.type = target.kind === 'constant' ? target.type : donor.type),
  ])();
  // These have no opcode for more than one operand.
  return ['return', 'variant'].includes(target.kind) && target.operands.length > 1 ? original : emit(program);
}

const counts = { refused: 0, ran: 0 };
for (let run = 0; run < RUNS && t.passing(); run++) {
  const bytes = (run % 4 === 0 ? graft : mutate)(pick(files));
  output = '';
  try {
    await load(bytes, { host }).runAsync({ limits, seed: 1, stdout: (text) => (output += text) });
    counts.ran++;
  } catch (error) {
    if (!(error instanceof ReidError))
      t.fail(`run ${run}: ${error.stack}`, { bytes: Buffer.from(bytes).toString('base64') });
    counts[error.kind === 'bytecode' ? 'refused' : 'ran']++;
    output += error.message;
  }
  if (/undefined|\[object/.test(output)) t.fail(`run ${run} shows a JavaScript value: ${output}`);
}
t.ok(counts.refused > RUNS / 2 && counts.ran > RUNS / 30, `${counts.refused} were refused and ${counts.ran} ran`);
