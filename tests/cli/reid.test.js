import { existsSync } from 'node:fs';
import t from 'tap';
import { folderWith, node, REID, reid, reidc, run, start, until } from '../support/commands.js';
import { Terminal } from '../support/terminal.js';

t.jobs = 2;
const ok = (stdout) => ({ status: 0, stdout, stderr: '' });
/** The same script on the main thread, there with a recursion that is spilled, and in a worker, where its length sends it. */
const bothThreads = (code) => [
  code,
  `def again(n: i32) { if n > 0 { again(n - 1); } } again(1000); ${code}`,
  `${code} // ${'long '.repeat(1000)}`,
];
const shell = (line, ...args) => run('sh', ['-c', line, 'sh', process.execPath, REID, ...args]);

t.test('where the script comes from', async (t) => {
  const code = 'print(join(args(), "|"));';
  const cwd = folderWith({ 'a.reid': code, '-odd näme $(x).txt': code });
  t.strictSame(await reid(['a.reid', '--help', '-e', '', 'b c'], { cwd }), ok('--help|-e||b c\n'));
  t.strictSame(await reid(['--strict', '--', '-odd näme $(x).txt', '--'], { cwd }), ok('--\n'));
  t.strictSame(await reid(['-e', code, 'a', '-b']), ok('a|-b\n'));
  t.strictSame(await reid(['-', 'a'], { input: code }), ok('a\n'));
  t.strictSame(await reid([], { input: code }), ok('\n'));
  t.match(await reid(['--version']), { status: 0, stdout: /^reid \d+\.\d+\.\d+\n$/ });
  t.match(await reid(['-h']), { status: 0, stdout: /--max-memory BYTES/ });
});

t.test('exit statuses', async (t) => {
  const cases = [
    [64, '--nope'],
    [64, '-e'],
    [64, '--seed', 'x', '-e', ''],
    [64, '--check=1', 'a'],
    [64, '--error-format', 'xml', 'a'],
    [64, '--timeout', '1h', 'a'],
    [65, '-e', 'nope;'],
    [65, '--strict', '-e', 'let a=1;'],
    [0, '-e', 'let a=1;'],
    [0, '--check', '-e', '1 / 0;'],
    [65, '--check', '-e', '1 / "0";'],
    [66, 'absent.reid'],
    [66, '.'],
    [70, '-e', '1 / 0;'],
    [3, '-e', 'exit(3);'],
    [255, '-e', 'exit(-1);'],
    [65, '/dev/zero'],
    [70, '--max-steps', '1e3', '-e', 'while true { }'],
    [70, '--timeout', '20ms', '-e', 'while true { }'],
    [70, '--max-memory=1M', '-e', 'u8[2000000]();'],
  ];
  for (const [status, ...args] of cases) {
    const result = await reid(args);
    t.match(
      { ...result, hasTrace: /^\s+at |undefined/m.test(result.stderr) },
      { status, stdout: /^$/, hasTrace: false },
      args.join(' '),
    );
  }
});

t.test('a seed repeats a run', async (t) => {
  const [a, b, c] = await Promise.all(
    ['7', '7', '-7'].map((seed) => reid(['--seed', seed, '-e', 'print("" + random64());'])),
  );
  t.strictSame(a, b);
  t.not(a.stdout, c.stdout);
});

t.test('errors as JSON', async (t) => {
  const { stderr } = await reid([
    '--error-format',
    'json',
    '-e',
    'let a=1; def f() { assert(false, "\\u{9b}"); } f();',
  ]);
  t.match(stderr.trim().split('\n').map(JSON.parse), [
    { severity: 'warning', code: 'E0108', file: '<eval>' },
    {
      severity: 'error',
      message: 'assertion failed: \x9b',
      line: 1,
      column: 20,
      stack: [{ function: 'f' }, { function: 'the top level' }],
    },
  ]);
  t.notMatch(stderr, '\x9b');
});

t.test('source as people save it', async (t) => {
  const text = 'let s = "é🎲\nb";\n// note\nprint(s + len(s));\n1 / 0;';
  const utf16 = Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  const forms = [
    text,
    `\uFEFF${text}\n`,
    text.replaceAll('\n', '\r\n'),
    text.replaceAll('\n', '\r'),
    text.replace(' = ', '\xa0=\xa0'),
    utf16,
    Buffer.from(utf16).swap16(),
  ];
  const results = await Promise.all(forms.map((input) => reid([], { input })));
  t.match(results[0], { stdout: 'é🎲\nb4\n', stderr: '<stdin>:5:1' });
  for (const result of results) t.strictSame(result, results[0]);
  const refused = {
    'UTF-16 with no byte-order mark.*\n.*:1:1': Buffer.from(text, 'utf16le'),
    'UTF-32': Buffer.from([0xff, 0xfe, 0, 0, 49, 0, 0, 0]),
    'half a character.*\n.*:5:': utf16.subarray(0, -1),
    'not UTF-8.*0xEF.*\n.*:2:4': Buffer.from('\r\n// \xef\xbf', 'latin1'),
  };
  for (const [message, input] of Object.entries(refused))
    t.match(await reid([], { input }), { status: 65, stderr: new RegExp(message) });
});

t.test('lines of input', async (t) => {
  const code =
    'for (let l = read_line(); l?; l = read_line()) { write("" + len(unwrap l) + ","); } print("" + read_line()?);';
  t.strictSame(
    await reid(['-e', code], { input: `\uFEFFa\r\n\n${'🎲'.repeat(50_000)}\nend` }),
    ok('1,0,50000,3,false\n'),
  );
});

t.test('modules lie beside the importer', async (t) => {
  const cwd = folderWith({
    'game/main.reid': 'import dice::roll; roll();',
    'game/dice.reid': '\uFEFFpub fn roll() {\r\n1 / 0; }',
  });
  t.match(await reid(['game/main.reid'], { cwd }), { status: 70, stderr: '--> game/dice.reid:2:1' });
});

t.test('deep calls', async (t) => {
  const deep =
    'def f(n: i32) -> i32 { for i in 0..1 { while true { if n > 0 { let xs = [1 + max(0, f(n - 1))]; return xs[0]; } break; } } 0 }';
  t.strictSame(await reid(['-e', `${deep} print("" + f(99999));`]), ok('99999\n'));
  t.match(await reid(['-e', `${deep} f(100000);`]), {
    status: 70,
    stderr: /more than 100,000 deep[^]*repeats 99,999 more times/,
  });
});

t.test('running out of memory is an error like any other', async (t) => {
  const result = await node([
    '--max-old-space-size=128',
    REID,
    '-e',
    'let all: string[][]; while true { push(all, string[1000]()); }',
  ]);
  t.match(result, { status: 70, stderr: /^error\[E0703\]: the script has run out of memory/ });
});

t.test('one long function is checked in a small heap', async (t) => {
  const input = `def f() { let t = 0;\n${'if t % 7 == 9 { t += 2; } else { t = t + 4 % 3; }\n'.repeat(5000)}print("" + t); } f();`;
  t.strictSame(await node(['--max-old-space-size=72', REID], { input }), ok('5000\n'));
});

t.test('in a pipeline', async (t) => {
  for (const code of bothThreads('while true { print("y"); }'))
    t.strictSame(await shell('"$1" "$2" -e "$3" | head -1', code), ok('y\n'));
  for (const code of bothThreads('for i in 0..100000 { print("line"); } eprint("between"); write("last"); 1 / 0;')) {
    t.match(
      (await shell('"$1" "$2" -e "$3" 2>&1 | (sleep 0.3; cat)', code)).stdout,
      /^(line\n){100000}between\nlasterror/,
      'nothing is lost or out of order',
    );
  }
  t.strictSame(await shell('"$1" "$2" -e "$3" 2>&1 | head -1', 'while true { eprint("y"); }'), ok('y\n'));
});

t.test('a full disk', { skip: !existsSync('/dev/full') }, async (t) => {
  t.match(await shell('"$1" "$2" -e "$3" > /dev/full', 'print("a");'), {
    status: 70,
    stderr: /^error.*the disk is full/,
  });
});

t.test('a slow reader holds the script back', async (t) => {
  const { child, seen, done } = start(process.execPath, [
    REID,
    '-e',
    'for i in 0..1000000 { print("0123456789"); } eprint("done");',
  ]);
  child.stdout.pause();
  await new Promise((resolve) => setTimeout(resolve, 1000));
  t.equal(seen.stderr, '');
  child.stdout.resume();
  t.equal((await done).stdout.length, 11_000_000);
});

t.test('output comes before a wait, and Ctrl+C stops a loop', async (t) => {
  for (const code of bothThreads('write("name? "); print("hi " + unwrap read_line()); while true { }')) {
    const { child, seen, done } = start(process.execPath, [REID, '-e', code]);
    await until(() => seen.stdout === 'name? ');
    child.stdin.write('you\n');
    await until(() => seen.stdout === 'name? hi you\n');
    child.kill('SIGINT');
    t.equal((await done).status, 'SIGINT');
  }
});

t.test('colour only on a terminal', async (t) => {
  const runs = [{}, { NO_COLOR: '1' }].map((env) => new Terminal(t, { args: ['-e', 'nope;'], env }));
  for (const terminal of runs) await terminal.ended();
  t.strictSame(
    [...runs.map(({ raw }) => raw), (await reid(['-e', 'nope;'])).stderr].map((text) => text.includes('\x1b[')),
    [true, false, false],
  );
});

t.test('a recursive script does each thing once', async (t) => {
  const start = 'def down(n: i32) -> i32 { if n == 0 { 0 } else { 1 + down(n - 1) } } print(f"{down(3)}");';
  for (const [rest, wanted] of [
    ['exit(7);', { status: 7, stdout: '3\n', stderr: '' }],
    ['print(f"{try { down(50000) } catch { -1 }}");', { status: 0, stdout: '3\n50000\n', stderr: '' }],
    ['print(read_all());', { status: 0, stdout: '3\ntyped\n', stderr: '' }],
    ['eprint("oh");', { status: 0, stdout: '3\n', stderr: 'oh\n' }],
  ])
    t.strictSame(await reid(['-e', start + rest], { input: 'typed' }), wanted, rest);
});

t.test('a script that can recurse is not started again with other random numbers', async (t) => {
  // Each run starts from the next seed, so a second start would change sides.
  const seeds = 'let next = 0; Math.random = () => (next++ % 2) / 2;';
  const source = 'def down(n: i32) { if n > 0 { down(n - 1); } } down(2); let roll = f"{random_int(1, 1000000)}";';
  const cwd = folderWith({ 'seeds.cjs': seeds });
  const [quiet, loud] = await Promise.all(
    ['print(roll);', 'eprint(roll);'].map((end) => node(['-r', './seeds.cjs', REID, '-e', source + end], { cwd })),
  );
  t.strictSame([loud.status, loud.stderr], [0, quiet.stdout]);
});

t.test('-p, --explain and exit()', async (t) => {
  t.strictSame(await reid(['-p', '1 + 2']), ok('3\n'));
  t.strictSame(await reid(['-p', '-1 + 2']), ok('1\n'));
  t.strictSame(await reid(['-p', 'let a = args(); a', 'x']), ok('["x"]\n'));
  t.strictSame(await reid(['-p', 'print("a"); exit(); 1']), ok('a\n'));
  t.match(await reid(['-p', '--check', '1']), { status: 64 });
  const { stdout } = await reid(['--explain', 'E0315']);
  t.match(stdout, /^E0315/);
  t.equal((await reid(['-i'], { input: ':help E0315' })).stdout, stdout);
  t.match(await reid(['--explain', 'E9999']), { status: 64, stderr: 'there is no error `E9999`' });
});

t.test('a folder stands for its scripts, and ends in a count', async (t) => {
  const cwd = folderWith({ 'all/a.reid': 'let a=1;', 'all/deep/b.reid': 'nope;', 'all/notes.txt': '?' });
  t.match(await reid(['--check', 'all'], { cwd }), { status: 65, stderr: /checked 2 files: 1 error, \d warnings?\n$/ });
  t.match(await reidc(['all'], { cwd }), { status: 65, stderr: /2 files: 1 error, \d warnings?\n$/ });
  t.ok(existsSync(`${cwd}/all/a.reidc`));
});
