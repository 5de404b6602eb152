// A game server that lets its players' scripts fight:  node samples/embed/host.js
// With --declarations it prints host.d.reid, which is how `reid --check knight.reid` knows the game.
import { randomInt } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { compile, ReidError, restore } from 'reid-lang';
import { Fighter, gameOf } from './game.js';

// A real game would ask over the network.
const ask = (question) => (console.log(`[asked] ${question}`), sleep(20, true));
const game = gameOf(new Map(), ask);

const compileLimits = { sourceBytes: 50_000, timeMs: 2000 };
const limits = { steps: 1e6, memoryBytes: 8e6, timeMs: 500, callDepth: 200, outputBytes: 1e4 };
const read = (file) => readFileSync(new URL(file, import.meta.url), 'utf8');

/** Whatever a script does wrong, its author is told, and the server goes on. */
async function guarded(file, action) {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof ReidError)) throw error;
    console.log(`\n[to the author of ${file}: a ${error.kind} error]\n${error.message}`);
  }
}

function join(file, source, position) {
  return guarded(file, async () => {
    const fighter = new Fighter(file.replace('.reid', ''), position);
    const stdout = (text) => console.log(`[${fighter.name}] ${text.trimEnd()}`);
    const program = compile(source, { file, host: game, limits: compileLimits });
    const script = await program.runAsync({ stdout, limits, signal: AbortSignal.timeout(60_000) });
    await script.callAsync('enter', fighter);
    return { file, fighter, script };
  });
}

async function takeTurn({ file, fighter, script }, foe) {
  const action = await guarded(file, () => script.callAsync('take_turn', fighter, foe.fighter));
  const isNear = Math.abs(fighter.position - foe.fighter.position) <= 1;
  if (action?.tag === 'Move' && !isNear) fighter.position += Math.sign(action.value);
  if (action?.tag !== 'Attack' || action.value !== foe.fighter || !isNear) return;
  const damage = randomInt(2, 6);
  foe.fighter.health -= damage;
  console.log(`The ${fighter.name} hits the ${foe.fighter.name} for ${damage}.`);
  for (const handler of foe.fighter.hitHandlers) await guarded(foe.file, () => handler.callAsync(fighter, damage));
}

async function duel(players) {
  for (let turn = 0; turn < 100 && players.every(({ fighter }) => fighter.health > 0); turn++)
    await takeTurn(players[turn % 2], players[1 - (turn % 2)]);
  for (const { fighter } of players) {
    if (fighter.health <= 0) console.log(`The ${fighter.name} falls.`);
    for (const handler of fighter.hitHandlers) handler.release();
  }
}

/** Gives all that a server would write to disk if it stopped while the knight's player is thinking. */
function stopInDialogue() {
  const fighters = [new Fighter('knight', 0), new Fighter('troll', 1)];
  fighters[0].health = 5;
  const host = gameOf(new Map(), (question) => (console.log(`[asked] ${question}`), new Promise(() => {})));
  const script = compile(read('knight.reid'), { file: 'knight.reid', host }).run({ limits });
  script.start('take_turn', fighters).resume();
  return { fighters: JSON.stringify(fighters), snapshot: script.snapshot() };
}

async function restart(disk) {
  const fighters = new Map(JSON.parse(disk.fighters).map((fighter) => [fighter.name, fighter]));
  const { tasks } = restore(disk.snapshot, { host: gameOf(fighters, ask), limits });
  await tasks[0].finish();
  console.log(`The knight has drunk, and has ${fighters.get('knight').health} health.`);
}

if (process.argv.includes('--declarations')) process.stdout.write(game.declarations);
else {
  await duel([await join('knight.reid', read('knight.reid'), 0), await join('troll.reid', read('troll.reid'), 4)]);

  console.log();
  const disk = stopInDialogue();
  console.log(`The server restarts, from a snapshot of ${disk.snapshot.length} bytes.`);
  await restart(disk);

  const idle = 'def take_turn(me: Fighter, foe: Fighter) -> Action { Action::Wait }';
  await join('typo.reid', `def enter(me: Fighter) { me.drnk(); }\n${idle}`, 0);
  await join('forever.reid', `def enter(me: Fighter) { loop { } }\n${idle}`, 0);
  await join('hoard.reid', `def enter(me: Fighter) { let gold = "coin"; loop { gold += gold; } }\n${idle}`, 0);
}
