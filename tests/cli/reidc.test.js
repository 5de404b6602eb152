import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { compile } from 'reid-lang';
import { folderWith, reid, reidc } from '../support/commands.js';

t.jobs = 2;
const FILES = {
  'game.reid': 'import dice::roll;\nprint("go " + len(args()));\nroll(0);',
  'dice.reid': 'pub fn roll(n: i32) -> i32 {\n  6 / n\n}',
  'bad.reid': 'nope;',
};

t.test('compile, then run with no source', async (t) => {
  const cwd = folderWith(FILES);
  t.strictSame(await reidc(['game.reid'], { cwd }), { status: 0, stdout: '', stderr: '' });
  const bytes = readFileSync(join(cwd, 'game.reidc'));
  const elsewhere = folderWith(FILES);
  await reidc([join(elsewhere, 'game.reid'), '-o', 'renamed.reid'], { cwd });
  t.strictSame(readFileSync(join(cwd, 'renamed.reid')), bytes, 'the same bytes from any folder');
  for (const name of Object.keys(FILES)) rmSync(join(cwd, name));
  const expected = {
    status: 70,
    stdout: 'go 1\n',
    stderr: /--> dice.reid:2:3\n[^]*in roll at dice.reid:2:3\n.*in the top level at game.reid:3:1/,
  };
  t.match(await reid(['game.reidc', 'x'], { cwd }), expected);
  t.match(await reid(['renamed.reid', 'x'], { cwd }), expected, 'it goes by content');
  t.match(await reid(['-', 'x'], { input: bytes }), expected);
});

t.test('--run and --no-output', async (t) => {
  for (const [flags, stdout, isWritten] of [
    [['--no-output'], '', false],
    [['--run'], 'go 2\n', true],
    [['--run', '--no-output'], 'go 2\n', false],
  ]) {
    const cwd = folderWith(FILES);
    const result = await reidc(['game.reid', ...flags, ...(stdout ? ['--', 'a', '-b'] : [])], { cwd });
    t.strictSame(
      [result.status, result.stdout, readdirSync(cwd).includes('game.reidc')],
      [stdout ? 70 : 0, stdout, isWritten],
      flags.join(' '),
    );
  }
});

t.test('several inputs, of which one fails', async (t) => {
  const cwd = folderWith({ ...FILES, 'bad.reidc': 'old' });
  t.match(await reidc(['--error-format=json', 'bad.reid', 'dice.reid'], { cwd }), {
    status: 65,
    stderr: /^\{"severity":"error","code":"E0201"/,
  });
  t.strictSame(readdirSync(cwd).sort(), ['bad.reid', 'bad.reidc', 'dice.reid', 'dice.reidc', 'game.reid']);
  t.equal(readFileSync(join(cwd, 'bad.reidc'), 'utf8'), 'old');
});

t.test('what it refuses', async (t) => {
  const cwd = folderWith({ ...FILES, 'loose.reid': 'let a=1;', 'folder/keep': '' });
  symlinkSync('game.reid', join(cwd, 'link'));
  const before = readdirSync(cwd);
  const cases = [
    [64],
    [64, '-o', 'x', 'game.reid', 'dice.reid'],
    [64, '--run', 'game.reid', 'dice.reid'],
    [64, '-'],
    [64, '--no-output', '-o', 'x', 'game.reid'],
    [65, '--strict', 'loose.reid'],
    [66, 'absent.reid'],
    ...['game.reid', './dice.reid', 'link', 'folder', 'absent/x', ...['/dev/full'].filter(existsSync)].map((output) => [
      73,
      'game.reid',
      '-o',
      output,
    ]),
  ];
  for (const [status, ...args] of cases) t.equal((await reidc(args, { cwd })).status, status, args.join(' '));
  t.strictSame(readdirSync(cwd), before);
  for (const [name, text] of Object.entries(FILES)) t.equal(readFileSync(join(cwd, name), 'utf8'), text);
});

t.test('--disassemble', async (t) => {
  const cwd = folderWith(FILES);
  await reidc(['game.reid'], { cwd });
  const [source, bytecode] = await Promise.all(
    ['game.reid', 'game.reidc'].map((name) => reidc(['--disassemble', name], { cwd })),
  );
  t.strictSame(source, bytecode);
  t.match(
    source.stdout,
    /function 1: roll\(i32\) -> i32\n.*parameter 0: i32\n +block\n +const i32 6\n +local 0\n +div i32 +; dice.reid:2:3\n +return_value\n +end\n/,
  );
  t.equal((await reidc(['game.reidc'], { cwd })).status, 65);
});

t.test('a small file whose tree is too high for the main thread', async (t) => {
  const high = `${'-('.repeat(99)}x${`)${' + x'.repeat(24)}`.repeat(99)}`;
  const cwd = folderWith({ 'high.reid': `let x = 1; let y = ${high}; print("" + y);` });
  await reidc(['high.reid'], { cwd });
  t.strictSame(await reid(['high.reidc'], { cwd }), { status: 0, stdout: '23\n', stderr: '' });
});

t.test('files that reid refuses', async (t) => {
  const cwd = folderWith();
  const bytes = compile('print("a");').toBytes();
  const files = {
    truncated: [bytes.subarray(0, 0), bytes.subarray(0, 3), bytes.subarray(0, 30)],
    damaged: [bytes.with(0, 0x41), bytes.with(25, 0xff), Uint8Array.of(...bytes, 0)],
    'newer Reid': [bytes.with(6, 2)],
    'host function': [compile('roll();', { host: { 'roll()': () => {} } }).toBytes()],
  };
  for (const [message, all] of Object.entries(files)) {
    for (const content of all) {
      writeFileSync(join(cwd, 'a.reidc'), content);
      t.match(await reid(['a.reidc'], { cwd }), {
        status: 65,
        stdout: /^$/,
        stderr: new RegExp(`^error.*${message}.*\n --> a.reidc\n`),
      });
    }
  }
});
