// Snapshots of errors, each beside its source. After a change of wording, run `TAP_SNAPSHOT=1 npx tap tests/errors.test.js`.
import { join } from 'node:path';
import t from 'tap';
import { check, compile, defineHost, load } from 'reid-lang';
import { CODES } from '../dist/modules/src/diagnostics/codes.js';
import { renderProblems } from '../dist/modules/src/diagnostics/render.js';
import { resealed } from './support/bytecode.js';
import { readCases, ROOT } from './support/cases.js';
import { folderWith, reid } from './support/commands.js';
import { checkFiles, execute, WAYS } from './support/run.js';

t.snapshotFile = join(ROOT, 'tests/errors/snapshots.cjs');

const seen = new Set();
function snapshot(name, source, text) {
  for (const [, code] of text.matchAll(/^(?:error|warning)\[(E\d+)]/gm)) seen.add(code);
  t.matchSnapshot(`${source.trimEnd()}\n────────\n${text.trimEnd()}`, name);
}

function messageOf(action) {
  try {
    action();
  } catch (error) {
    return error.message;
  }
  return 'no error';
}

for (const { name, files } of readCases('tests/errors/sources.reid')) {
  const { program, problems } = checkFiles(files);
  const limits = { callDepth: 100, steps: 1e6, memoryBytes: name === 'greedy' ? 1e5 : Infinity, outputBytes: 1e3 };
  const { problem } = program ? execute(WAYS.fused(program), { limits }) : {};
  snapshot(name, Object.values(files).join('//// +\n'), renderProblems(problem ? [...problems, problem] : problems));
}

const bytes = compile('print("" + roll());', { host: { 'roll() -> i32': () => 4 } }).toBytes();
const changed = (index, value) => bytes.map((byte, at) => (at === index ? value : byte));
const concat = bytes.lastIndexOf(0x65);
const OTHERS = {
  'a source of over 4 MiB': () => compile(' '.repeat(2 ** 22 + 1)),
  '101 parentheses': () => compile(`${'('.repeat(101)}1${')'.repeat(101)};`),
  'a time limit of 0': () => compile('while true { }').run({ limits: { timeMs: 0 } }),
  'source given to load': () => load(Buffer.from('print("not compiled");')),
  'half a file': () => load(bytes.subarray(0, 40)),
  'a changed byte': () => load(changed(30, 0xff)),
  'format version 2': () => load(changed(6, 2)),
  'an unknown opcode': () => load(resealed(changed(concat, 0xee))),
  'a join of one part': () => load(resealed(changed(concat + 1, 1))),
  'a host whose roll gives an i64': () => load(bytes, { host: { 'roll() -> i64': () => 4n } }),
  'a signature with a misspelt type': () => check('', { host: { 'say(text: strng)': () => {} } }),
  'a host type that is misspelt': () => defineHost({ types: 'handle Token;\nstruct Hit { by: Tokn }' }),
  'a script without the turn that its host expects': () =>
    compile('def trun() { }', { host: defineHost({ expects: ['turn()'] }) }),
  'a wait within run': () => compile('ask();', { host: { 'async ask()': () => {} } }).run(),
  'saved values that no longer fit': () =>
    compile('struct Hero { level: u8 } saved let party: Hero[] = [];').run({
      saved: { version: 1, variables: { party: [{ level: 1, hat: true }, { level: 300 }], gold: 5 } },
    }),
  'saved variables that are still text': () => compile('').run({ saved: '{"version":1}' }),
  'saved variables of version 2': () => compile('').run({ saved: { version: 2 } }),
  'a roll that gives 1.5': () => load(bytes, { host: { 'roll() -> i32': () => 1.5 } }).run(),
  'a roll that throws': () => load(bytes, { host: { 'roll() -> i32': () => JSON.parse('{"a":1}').b.c } }).run(),
};
for (const [name, action] of Object.entries(OTHERS))
  snapshot(name, `(${name})`, messageOf(action).replace(/(failed: ).*/, '$1…'));

snapshot(
  'too many errors',
  '(1,002 unknown names)',
  messageOf(() => compile('nothing;\n'.repeat(1002)))
    .split('\n')
    .at(-1),
);

const cwd = folderWith({ 'latin.reid': Buffer.from('let a = 1;\nprint("caf\xe9");', 'latin1') });
snapshot('Latin-1', '(a file in Latin-1)', (await reid(['latin.reid'], { cwd })).stderr);
snapshot('no file', '(no such file)', (await reid(['absent.reid'], { cwd })).stderr);
snapshot('a folder as input', 'read_line();', (await reid(['-e', 'read_line();'], { cwd, stdinPath: cwd })).stderr);

// Only the REPL is interrupted, and tests/repl/ shows how that looks.
t.same(
  Object.values(CODES).filter((code) => !seen.has(code)),
  [CODES.interrupted],
  'every code has a snapshot',
);
