// A game server that runs its players' dice macros:  node samples/embed/host.js
import { randomInt } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { compile, ReidError } from 'reid-lang';

const creatures = new Map([['orc', { name: 'orc', armour: 13, health: 15 }]]);

const host = {
  'roll(sides: i32) -> i32': (sides) => randomInt(1, sides + 1),
  'say(text: string)': (text) => console.log(`[chat] ${text}`),
  'creature(name: string) -> Creature?': (name) => creatures.get(name) ?? null,
};
const compileLimits = { sourceBytes: 50_000, timeMs: 2000 };
const limits = { steps: 1e6, memoryBytes: 8e6, timeMs: 500, callDepth: 200, outputBytes: 1e4 };

/** Whatever a macro does wrong, its author is told, and the server goes on. */
function withMacro(file, source, use) {
  try {
    use(compile(source, { file, host, limits: compileLimits }).run({ limits }));
  } catch (error) {
    if (!(error instanceof ReidError)) throw error;
    console.log(`\n[to the author of ${file}: a ${error.kind} error]\n${error.message}`);
  }
}

withMacro('attack.reid', readFileSync(new URL('attack.reid', import.meta.url), 'utf8'), (macro) => {
  const orc = creatures.get('orc');
  while (orc.health > 0) orc.health -= macro.call('attack', 3, 'orc');
  console.log('The orc falls.');
  macro.call('attack', 3, 'dragon');
});
withMacro('typo.reid', 'say("I rolled " + rol(6));', () => {});
withMacro('forever.reid', 'let tries = 0;\nwhile tries >= 0 { tries = 1; }', () => {});
withMacro('hoard.reid', 'let gold = "coin";\nwhile true { gold += gold; }', () => {});
