// Files that a released version wrote. They must load and run for good, so they are never made again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { defineHost, load, restore } from 'reid-lang/runtime';
import { flatten } from '../../dist/modules/src/bytecode/instructions.js';
import { loadProgram } from '../../dist/modules/src/bytecode/load.js';
import { MARKERS, OPCODES } from '../../dist/modules/src/bytecode/opcodes.js';
import { BUILTINS } from '../../dist/modules/src/builtins/index.js';
import { filesIn, ROOT } from '../support/cases.js';
import { goingOn } from '../support/snapshots.js';

const token = { health: 7 };
const table = { 'roll(sides: i32) -> i32': (sides) => sides };
const defined = defineHost({
  types: 'handle Token; struct Stats { health: i32 } enum Mood { Calm, Angry(Token) }',
  functions: { ...table, 'spawn() -> Token': () => token, 'Token::stats(self) -> Stats': (own) => own },
});
const unused = new Set([...OPCODES, ...Object.keys(MARKERS), ...BUILTINS.filter(({ bind }) => bind)]);

for (const path of filesIn('tests/fixtures', '.reidc')) {
  const bytes = readFileSync(join(ROOT, path));
  const host = path.includes('hosted') ? defined : table;
  let text = '';
  const write = (added) => (text += added);
  try {
    load(bytes, { host }).run({ stdout: write, stderr: write, clock: () => 5000 });
  } catch (error) {
    const [{ code, file, line, column }] = error.diagnostics;
    write(`${code} at ${file}:${line}:${column} in ${error.callStack.map((frame) => frame.function).join(', ')}\n`);
  }
  t.equal(text, readFileSync(join(ROOT, path.replace(/reidc$/, 'txt')), 'utf8'), path);

  const { top, functions } = loadProgram(bytes);
  const sink = {
    marker: (marker) => unused.delete(marker),
    opcode: (opcode, node) => [opcode, node.signature].forEach((used) => unused.delete(used)),
  };
  for (const definition of [top, ...functions]) flatten(definition, sink);
}
t.strictSame(
  [...unused].map((each) => each.name ?? each),
  [],
  'the fixtures cover every opcode and built-in',
);

const fixture = (name, encoding) => readFileSync(join(ROOT, 'tests/fixtures/v1', name), encoding);

let again = '';
load(fixture('saved.reidc')).run({
  saved: JSON.parse(fixture('saved.json', 'utf8')),
  stdout: (added) => (again += added),
});
t.equal(again, fixture('saved.again.txt', 'utf8'), 'saved variables');

for (const name of ['tasks', 'top-level'])
  t.equal(await goingOn(fixture(`${name}.snapshot`)), fixture(`${name}.txt`, 'utf8'), `the snapshot of ${name}`);

// Each task stands where it shares a struct, holds a pick or waits, and the last began just before the snapshot.
for (const version of ['v1', 'v2']) {
  const host = { 'async ask(choices: i32[]) -> i32': async (choices) => choices.length };
  const { instance, tasks } = restore(readFileSync(join(ROOT, 'tests/fixtures', version, 'sharing.snapshot')), {
    host,
  });
  instance.call('upset');
  const results = [];
  for (const task of tasks) results.push(await task.finish());
  t.strictSame(results, [10, 10, 1, 3, 2], `${version}: each task keeps what it held`);
  t.equal(instance.call('show'), '[11, 0, 1]', `${version}: and its pick`);
}
