// The REPL after something has gone wrong or has changed under it.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, node, REID, reid, start, until } from '../support/commands.js';
import { ctrl, Terminal } from '../support/terminal.js';

t.jobs = 2;
const piped = (entries, options, ...args) => reid([...args, '-i'], { input: entries.join('\n'), ...options });

t.test('running out of memory', async (t) => {
  const fill = 'while true { a.push(string[1000]()); }';
  const entries = [
    'let a: string[][];',
    fill,
    'a = []',
    fill,
    'let a = i32[100000]();',
    'let a = 1;',
    'len(u8[3000000]())',
  ];
  for (const options of [
    [REID, '--max-memory', '4M'],
    ['--max-old-space-size=100', REID],
  ]) {
    const { stdout, stderr } = await node([...options, '-i'], { input: entries.join('\n') });
    t.match(stdout, /3000000: i32\n$/);
    t.match(stderr, /^error\[E0703\].*\n.*entry 2>[^]*entry 4>/);
    t.notMatch(stderr, /entry [367]>/);
  }
  const shown = await piped(Array(9).fill('u8[900000]()'), {}, '--max-memory', '2M');
  t.equal(shown.stderr, '', 'earlier values of `_` are let go');
  const kept = await piped([
    'let s = "a" + 1;',
    'def f() -> string { s }',
    'let t = "b" + 1;',
    'let r = &t;',
    'let s = 0; let t = 0;',
    'f() + *r',
  ]);
  t.match(kept.stdout, /"a1b1"/, 'but not what a function or a borrow still has');
});

t.test(':load and modules', async (t) => {
  const util = (n) =>
    `import deep::base; print("util"); impl i32 { pub fn tag(self) -> i32 { ${n} } } pub fn n() -> i32 { ${n} + base() }`;
  const main = 'import util::n; print("" + n() + 0.tag());';
  const deep = (n) => `pub fn base() -> i32 { ${n} }`;
  const cwd = folderWith({
    'A/main.reid': main,
    'A/util.reid': util(1),
    'A/deep.reid': deep(0),
    'B/main.reid': main,
    'B/util.reid': util(2),
    'B/deep.reid': deep(0),
  });
  const { child, seen, done } = start(process.execPath, [REID, '-i'], { cwd });
  const printed = () => seen.stdout.replace(/^note.*\n/gm, '');
  child.stdin.write(':load A/main.reid\n:load B/main.reid\n:load B/main.reid\n');
  await until(() => printed().endsWith('22\n22\n') || seen.stderr);
  writeFileSync(join(cwd, 'B/deep.reid'), deep(5));
  child.stdin.end(':load B/main.reid\n');
  t.equal((await done).stderr, '');
  t.equal(printed(), 'util\n11\nutil\n22\n22\nutil\n72\n');
});

t.test('a failed let leaves no trace', async (t) => {
  t.match((await piped(['let a = 1 / 0;', 'a'])).stderr, /there is no variable `a`/);
});

t.test(':save runs main exactly where the session did', async (t) => {
  const main = 'fn main() { print("main"); }';
  for (const [entries, printed] of [
    [[main, 'print("top");'], 'top\n'],
    [[main, 'main()', 'print("top");'], 'main\ntop\n'],
    [[':load m.reid', 'print("top");'], 'main\ntop\n'],
  ]) {
    const cwd = folderWith({ 'm.reid': main });
    await piped([...entries, ':save out.reid'], { cwd });
    t.strictSame(await reid(['out.reid'], { cwd }), { status: 0, stdout: printed, stderr: '' });
  }
});

t.test('bare words', async (t) => {
  t.match(await piped(['help', 'let quit = 2;', 'quit', 'exit', '3']), {
    status: 0,
    stdout: /^Type a statement[^]*\n2: i32\n$/,
  });
});

t.test('files: completing, and a pipe that nobody writes to', async (t) => {
  const cwd = folderWith({ 'my games/dice.reid': 'print("rolled");' });
  execFileSync('mkfifo', [join(cwd, 'pipe')]);
  const terminal = await Terminal.atPrompt(t, { cwd });
  await terminal.type(':load my\t', ':load my games/');
  await terminal.type('\t\r', 'rolled\nreid>');
  await terminal.type(':load pi\t\r', ':load pipe');
  await terminal.type(ctrl('c'), /interrupted\nreid>$/);
  await terminal.type(':load pipe\r', /reid> :load pipe$/);
  writeFileSync(join(cwd, 'pipe'), 'print("piped");');
  await terminal.shows('piped\nreid>');
  await terminal.type(`6 * 7${ctrl('u')}1\r`, '1: i32\nreid>');
  await terminal.type(`${ctrl('y')}\r`, '42: i32\nreid>');
  t.match(terminal.text, 'reid> 6 * 7', 'cut text outlasts the entry');
});

t.test('the end of input at read_line, and a time limit there', async (t) => {
  const plain = await Terminal.atPrompt(t, { env: { TERM: 'dumb' } });
  await plain.type('print("go"); read_line()\r', '\ngo');
  await plain.type(ctrl('d'), 'empty: string?\nreid>');
  await plain.type('6 * 7\r', '42: i32\nreid>');
  plain.process.write(ctrl('d'));
  t.equal(await plain.ended(), 0);
  for (const TERM of ['dumb', 'xterm']) {
    const terminal = await Terminal.atPrompt(t, { args: ['--timeout', '300'], env: { TERM } });
    await terminal.type('read_line()\r', /E0704[^]*reid>$/);
    await terminal.type('6 * 7\r', '42: i32\nreid>');
  }
});

t.test('being stopped and brought back', async (t) => {
  const cwd = folderWith();
  const terminal = new Terminal(t, { cwd, shell: true });
  await terminal.type(`sh -c 'echo $$ > pid; exec "${process.execPath}" "${REID}"'\r`, /reid>$/);
  const pid = Number(readFileSync(join(cwd, 'pid'), 'utf8'));
  const stops = [
    () => terminal.process.write(ctrl('z')),
    () => process.kill(pid, 'SIGTSTP'),
    () => process.kill(pid, 'SIGSTOP'),
  ];
  for (const [index, stop] of stops.entries()) {
    stop();
    await terminal.shows(/Stopped[^>]*>[^>]*\nsh>$/);
    const columns = 40 + 10 * index;
    terminal.resize(columns, 24);
    await terminal.type('fg\r', /reid>$/);
    await terminal.type('x'.repeat(columns), `reid> ${'x'.repeat(columns - 6)}\n      xxxxxx`);
    await terminal.type(ctrl('c'), /reid>$/);
  }
  t.match(terminal.text, /x\^C\nreid>$/);
  process.kill(pid, 'SIGKILL');
});
