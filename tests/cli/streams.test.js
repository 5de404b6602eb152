// The commands when files are links, readers leave, disks are full and input never comes.
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, node, REID, reid, REIDC, reidc, run, start } from '../support/commands.js';
import { Terminal } from '../support/terminal.js';

t.jobs = 2;
const RECURSIVE = 'def again(n: i32) { if n > 0 { again(n - 1); } } again(1); ';

t.test('--check takes each file', async (t) => {
  const cwd = folderWith({ 'good.reid': '', 'bad.reid': 'x;', 'worse.reid': 'y;', 'loose.reid': 'let a=1;' });
  t.match(await reid(['--check', 'good.reid', 'bad.reid', 'worse.reid'], { cwd }), {
    status: 65,
    stderr: /bad.reid[^]*worse.reid/,
  });
  t.match(await reid(['--check', 'good.reid', 'absent.reid'], { cwd }), { status: 66 });
  t.match(await reid(['--check', 'loose.reid', 'good.reid'], { cwd }), { status: 0 });
  t.match(await reid(['--check', 'loose.reid', '--strict'], { cwd }), { status: 65 });
});

async function without(stream, code) {
  const { child, done } = start(process.execPath, [REID, '-e', `read_line(); ${code}`]);
  child[stream].destroy();
  child.stdin.end('\n');
  return done;
}

for (const [thread, prefix] of Object.entries({ main: '', worker: RECURSIVE })) {
  t.test(`a reader leaves, on the ${thread} thread`, async (t) => {
    t.match(await without('stderr', `${prefix}eprint("a"); print("b"); exit(3);`), { status: 3, stdout: 'b\n' });
    t.match(await without('stdout', `${prefix}print("a"); 1 / 0;`), { status: 70, stderr: /division by zero/ });
    t.match(await without('stdout', `${prefix}print("a"); exit(3);`), { status: 3, stderr: /^$/ });
  });

  t.test(`--timeout cuts a read short, on the ${thread} thread`, async (t) => {
    const args = ['--timeout', '300', '-e', `${prefix}print(unwrap read_line()); read_line(); print("late");`];
    const { child, done } = start(process.execPath, [REID, ...args]);
    child.stdin.write('first\nsecond, with no end');
    t.match(await done, { status: 70, stdout: /^first\n$/, stderr: /E0704/ });
    const terminal = new Terminal(t, { args });
    t.equal(await terminal.ended(), 70);
  });
}

t.test('modules are beside the real file', async (t) => {
  const cwd = folderWith({
    'lib/main.reid': 'import util::name; import extra::more; print(name() + more());',
    'lib/util.reid': 'pub fn name() -> string { "real" }',
    'bin/util.reid': 'pub fn name() -> string { "link" }',
    'far/extra.reid': 'import util::name; pub fn more() -> string { name() }',
    'far/util.reid': 'pub fn name() -> string { "far" }',
  });
  symlinkSync('../lib/main.reid', join(cwd, 'bin/tool'));
  symlinkSync('../far/extra.reid', join(cwd, 'bin/extra.reid'));
  t.strictSame(await reid(['bin/tool'], { cwd }), { status: 0, stdout: 'realfar\n', stderr: '' });
});

t.test('options', async (t) => {
  const cwd = folderWith({ 'x.reid': 'print("a");' });
  t.match(await reidc(['-', '-o', 'x.reid'], { cwd, stdinPath: join(cwd, 'x.reid') }), { status: 73 });
  t.equal(readFileSync(join(cwd, 'x.reid'), 'utf8'), 'print("a");');
  t.match(await reidc(['x.reid', '-o', '--run'], { cwd }), { status: 64, stderr: /`--run` is an option/ });
  t.notOk(existsSync(join(cwd, '--run')));
  t.match(await reid(['-check', 'x.reid'], { cwd }), { status: 64, stderr: /did you mean `--check`/ });
  t.match(await reidc(['-output', 'y', 'x.reid'], { cwd }), { status: 64, stderr: /did you mean `--output`/ });
  t.match(await reid(['--seed', '-5', '-e', '-1; print("a") // no semicolon']), { status: 0, stdout: 'a\n' });
  t.match(await reid(['-e', `${RECURSIVE}print("a")`]), { status: 0, stdout: 'a\n' });
});

t.test('a full disk', { skip: !existsSync('/dev/full') }, async (t) => {
  const cwd = folderWith({ 'x.reid': 'print("a");' });
  const toFull = (...args) => run('sh', ['-c', '"$@" > /dev/full', 'sh', process.execPath, ...args], { cwd });
  for (const [status, ...args] of [
    [73, REIDC, 'x.reid', '-o', '-'],
    [73, REIDC, 'x.reid', '--disassemble'],
    [70, REID, 'x.reid'],
  ]) {
    const result = await toFull(args[0], '--error-format', 'json', ...args.slice(1));
    t.match([result.status, JSON.parse(result.stderr)], [status, { code: 'E0609', message: /disk is full/ }]);
  }
});

t.test('on Windows a console gets its text through the terminal stream', async (t) => {
  const cwd = folderWith({
    'windows.cjs': `const { WriteStream } = require('node:tty');
      const { write } = WriteStream.prototype;
      WriteStream.prototype.write = function (bytes) { return write.call(this, 'stream: ' + bytes); };
      require('node:url'); require('node:path'); require('node:module');
      Object.defineProperty(process, 'platform', { value: 'win32' });`,
  });
  const env = { NODE_OPTIONS: `--require ${join(cwd, 'windows.cjs')}` };
  for (const prefix of ['', RECURSIVE]) {
    const terminal = new Terminal(t, { args: ['-e', `${prefix}print("é🎲")`], env });
    await terminal.ended();
    t.equal(terminal.text, 'stream: é🎲');
  }
  t.equal((await node(['--require', join(cwd, 'windows.cjs'), REID, '-e', 'print("é")'])).stdout, 'é\n');
});
