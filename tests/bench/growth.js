// The cost of one operation at a size and at ten times that size.
import { compile } from 'reid-lang';
import { Session } from '../../dist/modules/repl/session/session.js';
import { SourceText } from '../../dist/modules/src/diagnostics/source.js';
import { interleaved, timed } from './measuring.js';

const limits = { steps: Infinity, memoryBytes: 256e6, timeMs: Infinity, callDepth: 100, outputBytes: Infinity };

function script(setup, work) {
  const instance = compile(
    `let s = ""; let xs: i32[]; let m: Map<string, i32>; def setup(n: i32) { ${setup} } def work(n: i32) { ${work} }`,
  ).run({ limits });
  return (size) => {
    instance.call('setup', size);
    return timed(() => instance.call('work', size));
  };
}

function entries(size) {
  const session = new Session({}, {}, limits);
  return timed(() => {
    for (let index = 0; index < size; index++)
      session.run(new SourceText('', `let v${index} = ${index}.5; def f${index}() -> f32 { v${index} } f${index}()`));
  });
}

const indexing = (char) =>
  script(`s = ""; for i in 0..n { s += '${char}'; }`, "let found = 0; for i in 0..n { if s[i] == 'x' { found++; } }");
const OPERATIONS = {
  'indexing a string': [indexing('a'), 300_000],
  'indexing a string of emoji': [indexing('🎲'), 300_000],
  'appending to a string': [script('s = "";', 'for i in 0..n { s += "ab"; }'), 300_000],
  '`push`': [script('xs = [];', 'for i in 0..n { push(xs, i); }'), 300_000],
  'adding a key with a long prefix': [
    script('m = {}; s = "k".repeat(200);', 'for i in 0..n { m[s + i] = i; }'),
    30_000,
  ],
  'adding and removing a key of 20,000 chars': [
    script('m = {}; s = "k".repeat(20000);', 'for i in 0..n { m[s + i] = i; } for i in 0..n { m.remove(s + i); }'),
    200,
  ],
  'taking the first entry off a map': [
    script(
      'm = {}; for i in 0..n { m["" + i] = i; }',
      'while !m.is_empty() { for (k, _) in m { m.remove(k); break; } }',
    ),
    30_000,
  ],
  'a REPL entry': [entries, 300],
};

export function growthRows() {
  return Object.entries(OPERATIONS).map(([name, [measure, size]]) => {
    const { small, large } = interleaved(4, { small: () => measure(size), large: () => measure(10 * size) });
    return [
      `${name}, each at ${(10 * size).toLocaleString('en')} beside ${size.toLocaleString('en')}`,
      large / small / 10,
    ];
  });
}
