// Generated programs must do the same on the plain nodes, on the fused ones and their clones, through bytecode, with
// every copy of a value kept, in slices, through snapshots, and in a REPL. REID_SEEDS=5000 runs more of them.
import t from 'tap';
import { compile, load } from 'reid-lang';
import { Session } from '../dist/modules/repl/session/session.js';
import { renderProblems } from '../dist/modules/src/diagnostics/render.js';
import { SourceText } from '../dist/modules/src/diagnostics/source.js';
import { Random } from '../dist/modules/src/runtime/random.js';
import { ECHOED, generateProgram } from './support/generate.js';
import { checkFiles, execute, NO_LIMITS, observed, WAYS, withAllCopies } from './support/run.js';
import { executeInSlices, SLICINGS } from './support/slices.js';

const SEEDS = Number(process.env.REID_SEEDS ?? 120);
const limits = { steps: 20_000, callDepth: 100 };

function inRepl(text) {
  let stdout = '';
  const session = new Session(
    {},
    { args: [], stdout: (added) => (stdout += added) },
    { ...NO_LIMITS, callDepth: limits.callDepth },
  );
  const { problems } = session.run(new SourceText('main.reid', text), { isFile: true });
  return observed({ stdout, problem: problems[0] });
}

let finished = 0;
for (let seed = 1; seed <= SEEDS && t.passing(); seed++) {
  const text = generateProgram(seed);
  const { program, problems } = checkFiles({ 'main.reid': text });
  // The generator does not keep track of which closures use a borrow.
  if (problems.some(({ message }) => message === 'a closure that uses a borrow cannot be returned')) continue;
  if (!program) {
    t.fail(`seed ${seed} does not compile`, { errors: renderProblems(problems.slice(0, 1)) });
    break;
  }
  const [plain, fused, cloned, bytecode] = Object.values(WAYS).map((bind) =>
    observed(execute(bind(program), { limits })),
  );
  const allCopies = observed(execute(WAYS.plain(withAllCopies({ 'main.reid': text })), { limits }));
  // A REPL takes more steps, so it cannot be held against a run that the limit stopped.
  const repl = plain.steps > limits.steps ? plain : { ...inRepl(text), status: plain.status, steps: plain.steps };
  const sliced = executeInSlices(program, Object.values(SLICINGS)[seed % 2](), { limits });
  const restored = executeInSlices(program, SLICINGS.snapshots(new Random(seed)), { limits });
  t.strictSame(
    { fused, cloned, bytecode, allCopies, repl, sliced, restored },
    { fused: plain, cloned: plain, bytecode: plain, allCopies: plain, repl: plain, sliced: plain, restored: plain },
    `seed ${seed}`,
  );
  if (plain.status === 0) finished++;
}
t.ok(
  finished > SEEDS / 5 && finished < SEEDS,
  `some run to their end and some fail: ${finished} of ${SEEDS} ended well`,
);

// Waiting for a host function must change nothing but when things happen.
async function throughHost(text, prefix, isBytecode) {
  let stdout = '';
  const echo = (value) => ((stdout += `<${value}>`), value);
  const host = Object.fromEntries(ECHOED.map((type) => [`${prefix}echo_${type}(x: ${type}) -> ${type}`, echo]));
  try {
    const program = compile(text, { host });
    const { steps } = await (isBytecode ? load(program.toBytes(), { host }) : program).runAsync({
      limits,
      stdout: (added) => (stdout += added),
    });
    return { stdout, steps };
  } catch (error) {
    if (!error.diagnostics) throw error;
    return { stdout, kind: error.kind, message: error.message.split('\n')[0], stack: error.callStack };
  }
}

let waited = 0;
for (let seed = 1; seed <= SEEDS / 2 && t.passing(); seed++) {
  const text = generateProgram(seed, { withWaits: true });
  const direct = await throughHost(text, '');
  if (direct.kind === 'compile') continue;
  t.strictSame(await throughHost(text, 'async ', seed % 2 === 0), direct, `seed ${seed} with waits`);
  waited++;
}
t.ok(waited > SEEDS / 3, `${waited} ran with waits`);
