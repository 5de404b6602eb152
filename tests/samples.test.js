import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { filesIn, ROOT } from './support/cases.js';
import { folderWith, node, reid, reidc } from './support/commands.js';

t.jobs = 2;
const SAMPLES = {
  'hello.reid': { args: ['Ann', 'Bo'], stdout: /^Hello, Ann!\nHello, Bo!\n$/ },
  'pig.reid': { stdout: /^Careful rolls [^]* wins!\nOf 1000 games, Careful wins [34]\d\d and Bold wins [56]\d\d\.\n$/ },
  'words.reid': {
    input: 'The cat, the Café\nand THE café.',
    stdout: /^2 lines, 7 words, 4 different\n3 the\n2 café\n1 and\n1 cat\n$/,
  },
  'adventure.reid': {
    input:
      'take matches\nuse matches\ndance\nnorth\nuse matches\ntake the bread\ndown\ntake oil\nup\nup\nup\nuse bread\ngo up\nuse oil\nuse matches',
    stdout: /They are soaked[^]*Try: look[^]*HONK[^]*tribute[^]*with 16 turns to spare\. You win!\n$/,
  },
  'life.reid': { stdout: /generation 8\n\.{12}\n\.{12}\n\.{3}#\.{8}\n\.{4}#\.{7}\n\.\.###\.{7}\n/ },
  'primes.reid': { args: ['1000000'], stdout: /^78498 primes up to 1000000, ending in .* 999983\n$/ },
  'queens.reid': { stdout: /^Q( \.){7}\n[^]*the first of 92 solutions/ },
  'calculator.reid': {
    input: '2 * (3 + -4.5)\n1 2\n1/0',
    status: 1,
    stdout: /^-3\nexpected an operator at column 3\ndivision by zero/,
  },
  'party.reid': {
    input: readFileSync(join(ROOT, 'samples/party.json')),
    stdout:
      /^\{"day":2,"heroes":\[\{"name":"Bo","class":"Knight","level":3,"health":9,.*"hungry".*"health":8,.*\["cursed"\].*"rations":0/,
  },
  'pathfinder/main.reid': { stdout: /^Of 77 places in reach, the way takes 34 and costs 33\.\nS\.{4}#\*{6}\.{4}\n/ },
  // The top is sky, which is blue, and the left sphere is red.
  'raytracer/main.reid': {
    args: ['16'],
    stdout: /^P3\n16 10\n255\n(?=\d+ \d+ 25\d\n)(?=(?:.*\n){82}\d{3} \d\d \d\d\n)(?:\d+ \d+ \d+\n){160}$/,
  },
};

for (const [name, { args = [], input, status = 0, stdout }] of Object.entries(SAMPLES)) {
  t.test(name, async (t) => {
    const [source, compiled] = [join(ROOT, 'samples', name), join(folderWith(), 'sample.reidc')];
    const result = await reid(['--strict', '--seed', '1', source, ...args], { input });
    t.match(result, { status, stdout, stderr: /^$/ });
    await reidc([source, '-o', compiled]);
    t.strictSame(await reid(['--seed', '1', compiled, ...args], { input }), result);
  });
}

t.test('embed/host.js', async (t) => {
  const stdout =
    /Have at thee[^]*owes me[^]*\[asked] Drink[^]* falls\.\n[^]*restarts.*\n\[asked] Drink a potion at 5.*\n.*has 10 health[^]*did you mean `drink`[^]*forever.reid: a limit error[^]*hoard.reid: a limit error/;
  const cwd = join(ROOT, 'samples/embed');
  t.equal((await node(['host.js', '--declarations'], { cwd })).stdout, readFileSync(join(cwd, 'host.d.reid'), 'utf8'));
  t.strictSame(await reid(['--strict', '--check', 'knight.reid', 'troll.reid'], { cwd }), {
    status: 0,
    stdout: '',
    stderr: '',
  });
  t.match(await node([join(ROOT, 'samples/embed/host.js')]), { status: 0, stdout });
});

t.test('embed/bots.js', async (t) => {
  t.match(await node([join(ROOT, 'samples/embed/bots.js')]), {
    status: 0,
    stdout: /digs (\d{3}) gold.*\n.*digs \1\.\n$/,
  });
});

t.test('no sample is left out', async (t) => {
  const single = filesIn('samples', '.reid').filter((path) => !/embed|raytracer|pathfinder/.test(path));
  t.strictSame(
    single.filter((path) => !(path.slice('samples/'.length) in SAMPLES)),
    [],
  );
});
