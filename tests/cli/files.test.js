// No command harms a file that it was not asked to write.
import { chmodSync, chownSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { ROOT } from '../support/cases.js';
import { folderWith, node, REID, reid, REIDC, reidc, run } from '../support/commands.js';

const COUNTER = 'saved let n = 0;   n += 1;\n';
const textOf = (...path) => readFileSync(join(...path), 'utf8');
const shell = (command, cwd) => run('bash', ['-o', 'pipefail', '-c', command, process.execPath, REID, REIDC], { cwd });

/** Each writes the path, which is new or has `old` in it. */
const WRITERS = {
  '--state': {
    old: '{"version":1,"variables":{}}',
    write: (path, cwd) => reid(['--state', path, 'game.reid'], { cwd }),
  },
  'reidc -o': { old: 'old', write: (path, cwd) => reidc(['-o', path, 'game.reid'], { cwd }) },
  ':save': { old: 'old', write: (path, cwd) => reid(['-i'], { cwd, input: `let a = 1;\n:save ${path}\ny\n` }) },
  reidfmt: { old: COUNTER, write: (path, cwd) => node([join(ROOT, 'dist/bin/reidfmt.cjs'), path], { cwd }) },
};

for (const [name, { old, write }] of Object.entries(WRITERS))
  t.test(name, async (t) => {
    const files = { 'game.reid': COUNTER, 's.reid': old, 'far/s.reid': old, 'far/deep/x': '', 'locked.reid': old };
    const cwd = folderWith(files);
    symlinkSync('far/deep', join(cwd, 'link'));
    chmodSync(join(cwd, 'far/s.reid'), 0o640);
    const owner = process.getuid() === 0 ? [1234, 4321] : [process.getuid(), process.getgid()];
    chownSync(join(cwd, 'far/s.reid'), ...owner);
    await write(name === 'reidfmt' ? 'link/..' : 'link/../s.reid', cwd);
    t.equal(textOf(cwd, 's.reid'), old, '`..` after a link is taken as the system does');
    t.not(textOf(cwd, 'far/s.reid'), old);
    const { mode, uid, gid } = statSync(join(cwd, 'far/s.reid'));
    t.strictSame([mode & 0o777, uid, gid], [0o640, ...owner], 'the mode and the owner stay');

    chmodSync(join(cwd, 'locked.reid'), 0o444);
    t.match((await write('locked.reid', cwd)).stderr, 'cannot write `locked.reid`: it is read-only');
    t.equal(textOf(cwd, 'locked.reid'), old);

    if (name === 'reidfmt') return;
    symlinkSync('../made', join(cwd, 'far/deep/dangling'));
    await write('link/dangling', cwd);
    t.ok(lstatSync(join(cwd, 'far/deep/dangling')).isSymbolicLink(), 'a dangling link stays');
    t.strictSame(readdirSync(join(cwd, 'far')).sort(), ['deep', 'made', 's.reid'], 'and its target is made');
  });

t.test('a descriptor is written where it stands', async (t) => {
  const cwd = folderWith({ 'game.reid': COUNTER, log: 'first\n' });
  t.match(await shell('"$0" "$2" -o /dev/stdout game.reid >> log; "$0" "$2" -o /dev/fd/3 game.reid 3>> log', cwd), {
    status: 0,
  });
  await reidc(['game.reid'], { cwd });
  t.equal(textOf(cwd, 'log'), `first\n${textOf(cwd, 'game.reidc').repeat(2)}`);
});

t.test('with --state, status 0 means that the state is written', async (t) => {
  const cwd = folderWith({
    'long.reid': `${COUNTER} loop { print("line"); }`,
    'short.reid': `${COUNTER} read_line(); print("line");`,
  });
  const cut = await shell('"$0" "$1" --state s.json long.reid | head -1', cwd);
  t.match(cut, { status: 73, stderr: /cannot write `s.json`: the reader of the output went away/ });
  t.notOk(readdirSync(cwd).includes('s.json'));
  // The script reads its line only once the reader has gone.
  const late = 'mkfifo gate; "$0" "$1" --state s.json short.reid < gate | { exec <&-; echo > gate; }';
  t.match(await shell(late, cwd), { status: 0 });
  t.equal(
    JSON.parse(textOf(cwd, 's.json')).variables.n,
    1,
    'a script that ended is saved, though nobody read its output',
  );
});
