// Generated programs must do the same on the plain nodes, on the fused ones, through bytecode, and in a REPL, where
// every copy is kept. REID_SEEDS=5000 runs more of them.
import t from 'tap';
import { Session } from '../dist/modules/repl/session/session.js';
import { renderProblems } from '../dist/modules/src/diagnostics/render.js';
import { SourceText } from '../dist/modules/src/diagnostics/source.js';
import { generateProgram } from './support/generate.js';
import { checkFiles, execute, NO_LIMITS, observed, WAYS } from './support/run.js';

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
  const [plain, fused, bytecode] = Object.values(WAYS).map((bind) => observed(execute(bind(program), { limits })));
  const repl =
    plain.steps > limits.steps ? plain : { ...plain, ...inRepl(text), status: plain.status, steps: plain.steps };
  t.strictSame({ fused, bytecode, repl }, { fused: plain, bytecode: plain, repl: plain }, `seed ${seed}`);
  if (plain.status === 0) finished++;
}
t.ok(
  finished > SEEDS / 5 && finished < SEEDS,
  `some run to their end and some fail: ${finished} of ${SEEDS} ended well`,
);
