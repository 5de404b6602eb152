// A hundred bots share the steps of each frame, and one that loops for ever slows no other:  node samples/embed/bots.js
import { compile } from 'reid-lang';

const FRAMES = 60;
const STEPS_PER_FRAME = 100_000;

const host = {
  'dig(gold: i32)'(gold) {
    this.gold += gold;
  },
};
const scripts = {
  miner: `def is_prime(n: i32) -> boolean {
      for (let by = 2; by * by <= n; by++) { if n % by == 0 { return false; } }
      true
    }
    def think() { for n in 2..i32::MAX { if is_prime(n) { dig(1); } } }`,
  spinner: 'def think() { try { loop { } } catch { } }',
};
const [miner, spinner] = Object.values(scripts).map((source) => compile(source, { host, pausable: true }));

/** Gives each bot's gold after a second of the game. */
function play(programs) {
  const bots = programs.map((program) => {
    const bot = { gold: 0 };
    const instance = program.run({ context: bot, limits: { memoryBytes: 1e6 } });
    // A bot thinks for as long as it lives, so only its slices limit it.
    return Object.assign(bot, {
      instance,
      task: instance.start('think', [], { limits: { steps: Infinity, timeMs: Infinity } }),
    });
  });
  for (let frame = 0; frame < FRAMES; frame++) {
    for (const { task } of bots.filter(({ task }) => task.state === 'ready')) {
      try {
        task.resume({ steps: STEPS_PER_FRAME / bots.length });
      } catch (error) {
        console.log(error.message);
      }
    }
  }
  for (const { instance } of bots) instance.dispose();
  return bots.map(({ gold }) => gold);
}

const miners = Array(99).fill(miner);
console.log(`Beside other miners, a miner digs ${play([...miners, miner])[0]} gold in ${FRAMES} frames.`);
console.log(`Beside one that never stops, it digs ${play([...miners, spinner])[0]}.`);
