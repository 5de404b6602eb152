// Runs each of the language's cases with ever more of JavaScript's stack left, from none. So whatever Reid makes on its
// first use is first used where the stack is about to end. Prints the outcomes that were neither E0701 nor the right one.
import { compile } from 'reid-lang';
import { CASE_FILES, readCases } from './cases.js';

/** Frames between two tries. Each is about 100 bytes. */
const STRIDE = 12;
/** With fewer than these left, even calling Reid can throw the engine's own error. */
const FEWEST = 30;

function outcomeOf(program) {
  let text = '';
  try {
    program.run({
      seed: 1,
      clock: () => 0,
      limits: { steps: 2000, callDepth: 30 },
      stdout: (added) => (text += added),
    });
    return text;
  } catch (error) {
    // Comparing or formatting here would need stack too.
    return error;
  }
}

function fromTheEnd(action) {
  let above = 0;
  let outcome;
  const descend = () => {
    try {
      descend();
    } catch {
      above = 0;
    }
    if (outcome !== undefined || ++above < FEWEST || above % STRIDE !== 0) return;
    const given = action();
    if (given.message?.includes('the stack ran out') !== true) outcome = given;
  };
  descend();
  return outcome;
}

const wrong = [];
let count = 0;
for (const { name, files } of CASE_FILES.flatMap(readCases)) {
  if (/expect compile error/.test(files['main.reid']) || files['main.reid'].length > 2000) continue;
  let program;
  try {
    program = compile(files['main.reid']);
  } catch {
    continue;
  }
  // This binds it, which would otherwise be refused before anything could run near the end.
  program.start();
  if (count++ === 0) outcomeOf(program);
  const [deep, shallow] = [fromTheEnd(() => outcomeOf(program)), outcomeOf(program)].map(String);
  if (deep !== shallow) wrong.push({ name, deep, shallow });
}
console.log(JSON.stringify({ count, wrong }));
