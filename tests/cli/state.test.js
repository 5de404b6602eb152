import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { folderWith, reid, reidc } from '../support/commands.js';

t.jobs = 2;
const COUNT = 'saved let n = 0; saved let name = "é"; n += 1; print(f"{n}{name}");';
const STATE = '{\n  "version": 1,\n  "variables": { "n": 4, "name": "ü🎲" }\n}\n';
function game(files) {
  const cwd = folderWith(files);
  return {
    cwd,
    run: (...args) => reid(['--state', 's.json', ...args], { cwd }),
    state: () => readFileSync(join(cwd, 's.json'), 'utf8'),
  };
}

t.test('the file is JSON with an indent of two, however long', async (t) => {
  const { run, state } = game({
    'a.reid': `struct P { name: string, none: i32[], at: (f64, bool?) }
      saved let all = (0..3000).map(|n| P { name: f"🎲\\"\\n{n}", none: [], at: (0.5, empty) });`,
  });
  await run('a.reid');
  t.equal(state(), `${JSON.stringify(JSON.parse(state()), null, 2)}\n`);
  t.equal(JSON.parse(state()).variables.all[2999].name, '🎲"\n2999');
});

t.test('a descriptor that cannot be written is refused before the run', async (t) => {
  const { cwd } = game({ 'a.reid': COUNT, 's.json': STATE });
  const result = await reid(['--state', '/dev/stdin', 'a.reid'], { cwd, stdinPath: join(cwd, 's.json') });
  t.strictSame([result.status, result.stdout], [73, '']);
});

t.test('a run that ends well is kept, from source, from bytecode and in a worker', async (t) => {
  const { cwd, run } = game({ 'a.reid': COUNT });
  t.strictSame(await run('a.reid'), { status: 0, stdout: '1é\n', stderr: '' });
  await reidc(['a.reid'], { cwd });
  t.match(await run('a.reidc'), { stdout: '2é\n' });
  t.match(await run('-e', `${COUNT} def f(i: i32) { if i > 0 { f(i - 1); } exit(0); } f(1);`), { stdout: '3é\n' });
  t.match(await run('a.reid'), { stdout: '4é\n' });
  t.strictSame(readdirSync(cwd), ['a.reid', 'a.reidc', 's.json']);
});

t.test('any other leaves the file as it was', async (t) => {
  const { run, state } = game({ 's.json': STATE });
  t.match(await run('-e', `${COUNT} throw("no");`), { status: 70 });
  t.match(await run('-e', `${COUNT} exit(3);`), { status: 3 });
  t.match(await run('-e', 'print("ran"); saved let n = 0;'), { status: 65, stdout: '', stderr: /s\.json[^]*`name`/ });
  t.equal(state(), STATE);
  t.match(await run('--allow-loss', '-e', 'saved let n = 0;'), { status: 0, stderr: /^warning[^]*`name`/ });
  t.strictSame(JSON.parse(state()).variables, { n: 4 });
});

t.test('files as people save them', async (t) => {
  const marked = `\uFEFF${STATE.replaceAll('\n', '\r\n')}`;
  for (const content of [marked, Buffer.from(marked, 'utf16le'), Buffer.from(marked, 'utf16le').swap16()])
    t.match(await game({ 's.json': content }).run('-e', COUNT), { status: 0, stdout: '5ü🎲\n' });
  const damaged = [
    ['', /is empty/],
    [STATE.slice(0, -4), /line 3.*text ends/],
    [STATE.replace('" }', '", }'), /line 3.*trailing comma/],
    [STATE.replace(': 1', ': 2'), /newer Reid.*version 2/],
    ['[]', /an array/],
  ];
  for (const [content, stderr] of damaged) {
    const { run, state } = game({ 's.json': content });
    t.match(await run('--allow-loss', '-e', COUNT), { status: 65, stdout: '', stderr });
    t.equal(state(), content);
  }
  const { cwd, run } = game({ 'real.json': STATE });
  symlinkSync('real.json', join(cwd, 's.json'));
  await run('-e', COUNT);
  t.ok(lstatSync(join(cwd, 's.json')).isSymbolicLink());
});

t.test('what could not be kept is refused before the script runs', async (t) => {
  const { cwd, run } = game();
  t.match(await reid(['--state', 'no/s.json', '-e', COUNT], { cwd }), { status: 73, stdout: '' });
  t.match(await reid(['--state', '.', '-e', COUNT], { cwd }), { status: 66, stderr: /folder/ });
  for (const args of [['-i'], ['--check', '-e', COUNT]]) t.match(await run(...args), { status: 64 });
  t.match(await reid(['--allow-loss', '-e', COUNT]), { status: 64 });
  t.notOk(existsSync(join(cwd, 's.json')));
});
