// One measurement, in a process of its own so that no engine warms or spoils another: child.js WHAT ENGINE [FILE]
import { readFileSync } from 'node:fs';
import { ENGINES } from './engines.js';
import { sourceOf, timed } from './measuring.js';

const [what, engine, file] = process.argv.slice(2);
const { extension, load } = ENGINES[engine];
const open = await load();
let output = '';
let rolls = 0;
const functions = { print: (text) => (output += `${text}\n`), roll: (sides) => (rolls++ % sides) + 1 };

/** Microseconds for each operation of a batch, once it is warm. */
function rateOf(batch, operations) {
  const times = [];
  for (const started = performance.now(); performance.now() - started < 1000 || times.length < 4;)
    times.push(timed(batch));
  return (1000 * Math.min(...times)) / operations;
}

if (what === 'program') {
  const run = open(readFileSync(file, 'utf8'), functions);
  console.log(JSON.stringify({ ms: timed(run), output }));
} else {
  const macro = sourceOf(`host/macro.${extension}`);
  const fresh = open(macro, functions);
  fresh().close();
  const first = output;
  const script = open(sourceOf(`host/calls.${extension}`), functions)();
  const repeat = (count, action) => () => {
    for (let index = 0; index < count; index++) action(index);
    output = '';
  };
  const times = {
    'a fresh run of a 20-line macro': rateOf(
      repeat(200, () => fresh().close()),
      200,
    ),
    'that macro from source to result': rateOf(
      repeat(20, () => open(macro, functions)().close()),
      20,
    ),
    'a call from the host': rateOf(
      repeat(10_000, (index) => script.call('twice', index)),
      10_000,
    ),
    'a call to the host': rateOf(() => script.call('roll_many', 10_000), 10_000),
  };
  console.log(JSON.stringify({ times, output: `${first}${script.call('twice', 21)}` }));
}
