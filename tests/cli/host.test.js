// Checking and compiling against a host's declarations, with no host running.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { defineHost, load } from 'reid-lang/runtime';
import { folderWith, reid, reidc } from '../support/commands.js';

const definition = {
  types: 'handle Token;',
  functions: { 'async Token::roll(self) -> i32': ({ sides }) => sides },
  expects: ['turn(me: Token) -> i32'],
};
const host = defineHost(definition);
const cwd = folderWith({
  'game/host.d.reid': `\uFEFF${host.declarations.replaceAll('\n', '\r\n')}`,
  'game/macros/good.reid': 'import dice::twice; def turn(me: Token) -> i32 { twice(me) }',
  'game/macros/dice.reid': 'pub fn twice(me: Token) -> i32 { me.roll() * 2 }',
  'game/macros/typo.reid': 'def turn(me: Token) -> i32 { me.rol() }',
  'game/macros/idle.reid': 'print("idle");',
  'other.d.reid': 'struct Token { } fn Token::roll(self) -> i32;',
  'broken.d.reid': 'handle Token;\nfn roll(sides: i23);',
});
const fine = { status: 0, stdout: '', stderr: '' };
const macros = { cwd: join(cwd, 'game/macros') };

t.strictSame(
  await reid(['--check', 'good.reid', 'dice.reid', '../host.d.reid'], macros),
  fine,
  'the nearest file above is used',
);
t.match(await reid(['--check', 'game/macros/typo.reid', 'game/macros/idle.reid'], { cwd }), {
  status: 65,
  stderr: /did you mean `roll`[^]*E0210/,
});
t.strictSame(await reidc(['game/macros/good.reid', 'game/host.d.reid'], { cwd }), fine);
const instance = load(readFileSync(join(cwd, 'game/macros/good.reidc')), { host }).run();
t.equal(await instance.callAsync('turn', { sides: 6 }), 12);

t.strictSame(await reid(['--check', 'good.reidc'], macros), fine);
t.match(await reid(['--check', '--host', '../../other.d.reid', 'good.reidc'], macros), {
  status: 65,
  stderr: /`Token`.*has changed/,
});
t.match(await reidc(['--disassemble', 'good.reidc'], macros), { status: 0, stdout: /handle Token/ });
t.match(await reid(['good.reidc'], macros), { status: 65, stderr: /needs the host function `Token::roll/ });
t.match(await reid(['idle.reid'], macros), { status: 0, stdout: 'idle\n' }, 'a run takes no notice of the file');

const broken = await reid(['--host', 'broken.d.reid', '--check', 'game/macros/good.reid', 'game/macros/idle.reid'], {
  cwd,
});
t.match(broken, { status: 65, stderr: /^error\[E0905]: there is no type `i23`\n --> broken.d.reid:2:16/ });
t.equal(broken.stderr.match(/error/g).length, 1, 'its mistake is shown once');
t.match(await reidc(['--host', 'absent', 'good.reid'], macros), { status: 66 });
t.match(await reid(['--host', 'other.d.reid', 'idle.reid'], macros), { status: 64 });
t.match(await reidc(['-o', '../host.d.reid', 'good.reid'], macros), { status: 73 }, 'it is never overwritten');
