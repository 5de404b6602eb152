import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, reid, until } from '../support/commands.js';
import { ctrl, KEYS, paste, Terminal } from '../support/terminal.js';

t.jobs = 2;

t.test('entries of one line and of several, with CI and NO_COLOR set', async (t) => {
  const terminal = await Terminal.atPrompt(t, { env: { CI: 'true', NO_COLOR: '1' } });
  await terminal.type(
    '2 + 3 * 4\r_ + 1\rdef f(n: i32) -> i32 {\rif n < 2 {\rreturn 1;\r}\rn *\r2\r}\rf(5)\r',
    '10: i32\nreid>',
  );
  t.equal(
    terminal.text.split('\n').slice(1).join('\n'),
    `reid> 2 + 3 * 4
14: i32
reid> _ + 1
15: i32
reid> def f(n: i32) -> i32 {
  ...   if n < 2 {
  ...     return 1;
  ...   }
  ...   n *
  ...     2
  ... }
reid> f(5)
10: i32
reid>`,
  );
  await terminal.type(`let a = 1;${KEYS.altEnter}a + 1${KEYS.up}${ctrl('e')}${KEYS.left}0\r`, '11: i32\nreid>');
  t.notMatch(terminal.raw, /\x1b\[[\d;]*m/);
  await terminal.type(`half${ctrl('c')}`, 'reid> half^C\nreid>');
  terminal.process.write(ctrl('d'));
  t.equal(await terminal.ended(), 0);
});

t.test('Ctrl+C stops a loop, a flood and a read, and keeps the state', async (t) => {
  const terminal = await Terminal.atPrompt(t);
  await terminal.type('let n = 0\rwrite("busy"); while true { n = 1; }\r', '\nbusy');
  await terminal.type(ctrl('c'), /busy\nerror\[E0706\]: interrupted\n --> <entry 2>:1:16[^]*reid>$/);
  await terminal.type(`while true { }\r${ctrl('c')}`, /<entry 3>[^]*reid>$/);
  await terminal.type('for i in 0..2000000000 { print("line " + i); }\r', /line \d{5}/);
  await terminal.type(ctrl('c'), /<entry 4>[^]*reid>$/);
  await terminal.type('write("name? "); read_line()\r', '\nname?');
  await terminal.type('Ann\r', 'name? Ann\nsome "Ann": string?\nreid>');
  await terminal.type(`while true { read_line(); }\rx\r`, '\nx');
  await terminal.type(ctrl('c'), /<entry 6>[^]*reid>$/);
  await terminal.type('print("\\x1b[2J"); n\r', '\\u{1b}[2J\n1: i32\nreid>');
  t.match(terminal.raw, /\x1b\[35mwhile/, 'with colours');
});

t.test('a paste is one insertion', async (t) => {
  const terminal = await Terminal.atPrompt(t);
  const lines = Array.from({ length: 1000 }, (_, index) => `   let v${index} = ${index};`);
  await terminal.type(paste(`${lines.join('\r')}\rv999`), '...    let v999 = 999;\n  ... v999');
  t.ok(terminal.text.split('\n').length <= 25, 'only a window of it is drawn');
  await terminal.type('\r', '999: i32\nreid>');
  t.equal(terminal.text.match(/let v\d+/g).length, 1000, 'and all of it stays, once');
});

t.test('the cursor, with wide characters, wrapping and a resize', async (t) => {
  const terminal = await Terminal.atPrompt(t, { cols: 40 });
  await terminal.type(`1\r"日本e\u0301${'x'.repeat(20)}`, 'xxxxxxxxxxxxxxxxxxxx');
  await until(() => terminal.cursor.x === 32);
  terminal.resize(20, 24);
  await terminal.shows('1: i32\nreid> "日本e\u0301xxxxxxxx\n      xxxxxxxxxxxx');
  await until(() => terminal.cursor.x === 18);
  terminal.resize(60, 10);
  await terminal.type(`${KEYS.home}${ctrl('f').repeat(4)}`, `1: i32\nreid> "日本e\u0301${'x'.repeat(20)}`);
  await until(() => terminal.cursor.x === 12);
  t.equal(terminal.text.match(/reid>/g).length, 2, 'nothing is left over');
});

t.test('completion and signatures', async (t) => {
  const terminal = await Terminal.atPrompt(t);
  await terminal.type(
    'struct Hero { health: i32, height: f32 }\rlet hero: Hero\rher\t.h\t',
    'reid> hero.he\n      health: i32\n      height: f32',
  );
  await terminal.type('a\t + random_i\t(', 'hero.health + random_int(\n      random_int(low: i32, high: i32) -> i32');
  await terminal.type('2, 2)\r:ty\t hero\r', '2: i32\nreid> :type hero\nHero\nreid>');
  t.notMatch(terminal.text, 'low: i32', 'hints leave no trace');
  await terminal.type('enum Suit { Clubs, Hearts }\rSuit::H\t', 'reid> Suit::Hearts\n      Hearts');
  await terminal.type('\r', 'Hearts: Suit\nreid>');
});

t.test('history outlives a crash, and two at once', async (t) => {
  const env = { REID_HISTORY: undefined, XDG_STATE_HOME: folderWith() };
  const [first, second] = await Promise.all([Terminal.atPrompt(t, { env }), Terminal.atPrompt(t, { env })]);
  await first.type('[1,\r2]\r', 'i32[]\nreid>');
  await second.type('write("on"); while true { }\r', '\non');
  second.process.kill('SIGKILL');
  await first.type('"last"\r', 'string\nreid>');
  const path = join(env.XDG_STATE_HOME, 'reid/history');
  t.equal(statSync(path).mode & 0o777, 0o600);
  const third = await Terminal.atPrompt(t, { env: { REID_HISTORY: path } });
  await third.type(KEYS.up + KEYS.up, 'reid> write("on"); while true { }');
  await third.type(`${ctrl('r')}[1`, 'reid> [1,\n  ...   2]\nsearch history: [1');
  await third.type('\r', '[1, 2]: i32[]\nreid>');
});

t.test('-i, :save and its question', async (t) => {
  const cwd = folderWith({ 'start.reid': 'let x = len(args()); print("loaded");', 'old.reid': 'old' });
  const terminal = await Terminal.atPrompt(t, { cwd, args: ['-i', 'start.reid', 'a'], env: { REID_HISTORY: cwd } });
  await terminal.type('print("" + x)\rnope\r:save old.reid\r\r', 'Overwrite it? [y/N]\nnot saved\nreid>');
  t.equal(readFileSync(join(cwd, 'old.reid'), 'utf8'), 'old');
  await terminal.type(':save old.reid\ry\r', 'saved 2 entries to old.reid\nreid>');
  t.equal((await reid(['old.reid'], { cwd })).stdout, 'loaded\n0\n');
});

t.test('the terminal is restored on every way out', async (t) => {
  for (const [keys, status] of [
    [ctrl('d'), 0],
    [':quit\r', 0],
    ['exit(7)\r', 7],
    ['', 143],
  ]) {
    const cwd = folderWith();
    const terminal = await Terminal.atPrompt(t, { cwd, after: 'echo "status $?"; stty -a; echo end; read line' });
    if (keys) terminal.process.write(keys);
    else process.kill(Number(readFileSync(join(cwd, 'pid'), 'utf8')), 'SIGTERM');
    // The shell stays, as output that is unread when it ends can be lost.
    await until(() => /^end$/m.test(terminal.text));
    t.match(terminal.text, new RegExp(`^status ${status}\n[^]*\\sicanon[^]*\\secho\\s`, 'm'));
    t.equal(terminal.screen.modes.bracketedPasteMode, false);
    t.ok(terminal.raw.lastIndexOf('\x1b[?25h') > terminal.raw.lastIndexOf('\x1b[?25l'), 'the cursor is shown');
  }
});

t.test('a dumb terminal', async (t) => {
  const terminal = await Terminal.atPrompt(t, { env: { TERM: 'dumb' } });
  await terminal.type('let n = (1 +\r', '...');
  await terminal.type('2); print("on"); while true { }\r', '\non');
  await terminal.type(ctrl('c'), /interrupted[^]*reid>$/);
  await terminal.type('6 * 7\r', '42: i32\nreid>');
  t.notMatch(terminal.raw, '\x1b');
});

t.test('piped entries', async (t) => {
  const cwd = folderWith({
    'lib/start.reid': 'import dice::six; let x = six();',
    'lib/dice.reid': 'pub fn six() -> i32 { 6 }',
    'quits.reid': 'exit(4);',
  });
  const entries = [
    ':load lib/start.reid',
    ':load absent',
    ':load quits.reid',
    'x *',
    '7',
    'read_line()',
    'data',
    ':env',
    ':time 1',
    ':help abs',
    ':nope',
    ':type',
    ':reset',
    'x',
    '(1',
  ];
  const { status, stdout, stderr } = await reid(['-i'], { cwd, input: entries.join('\r\n') });
  t.equal(status, 0);
  t.match(
    stdout,
    /^`quits.reid` called `exit\(4\)`.*\n42: i32\nsome "data": string\?\nx: i32 = 6\n_: .*\nsix\(\) -> i32\n1: i32\n[\d.]+ ms, 0 steps\nabs\(x: N\) -> N\n.*\nevery declaration is forgotten\n$/,
  );
  t.strictSame(
    stderr.match(/^error.{24}/gm).map((line) => line.replace(/\[.*\]/, '').slice(7, 20)),
    ['cannot read `', 'there is no c', 'there is no v', 'this `(` is n'],
  );
  t.match(stderr, 'write `:type expr`');
});

t.test('values fit a narrow terminal and a wide one', async (t) => {
  const entry = paste(
    'struct P { name: string, rolls: i32[] }\n[P { name: "Ann", rolls: [1, 2, 3] }, P { name: "Bo", rolls: [] }]',
  );
  const [narrow, wide] = await Promise.all([30, 100].map((cols) => Terminal.atPrompt(t, { cols })));
  await narrow.type(`${entry}\r`, ']: P[]\nreid>');
  t.match(narrow.text, '[\n  P {\n    name: "Ann",\n    rolls: [1, 2, 3]\n  },\n  P { name: "Bo", rolls: [] }\n]: P[]');
  await wide.type(`${entry}\r`, ']: P[]\nreid>');
  t.match(wide.text, '\n[P { name: "Ann", rolls: [1, 2, 3] }, P { name: "Bo", rolls: [] }]: P[]');
  await wide.type('[3, 1, 2]\r.map(|n| n * 2)\r.len()\r', '[6, 2, 4]: i32[]\nreid> .len()\n3: i32\nreid>');
  await wide.type('repeat("a", ', /\n.*repeat\(.*string/);
});
