// What can happen in a game. A feature that a host can drive adds its events.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { ScriptError } from '../../dist/modules/src/index.js';
import { Violation } from './game.js';
import { anyOf, FUNCTIONS } from './script.js';

const among = (list, which) => list[which % list.length];
const functionOf = (which) => `f${which % FUNCTIONS}`;
const LIMITS = [{}, {}, {}, {}, {}, { steps: 15 }, { steps: 120 }, { callDepth: 2 }, { outputBytes: 10 }];
const SLICES = [1, 1, 2, 3, 4, 5, 6, 8, 11, 15, 25, 60];
const ANSWERS = [
  ...[0, 1, 2, 5].map((n) => (question) => question.resolve(n)),
  (question) => question.reject(new ScriptError('no answer')),
  (question) => question.reject(new Error('the line is down')),
  (question) => question.resolve('no number'),
];

function resume(game, player, size, { isPausable }) {
  if (player) game.as(player, (task) => task.resume(isPausable ? { steps: among(SLICES, size) } : undefined));
}

const driven = (game) => game.livePlayers.filter(({ runsByItself }) => !runsByItself);
const asking = (game) => game.livePlayers.filter(({ question }) => question);

function withHandler(game, which, use) {
  if (game.handlers.length > 0) use(game.instance.callback(among(game.handlers, which)));
}

function start(game, target, n) {
  if (game.livePlayers.length >= 6) return undefined;
  return game.add(() => game.instance.start(target, [n % 8], { limits: among(LIMITS, n) }));
}

/**
 * Each has its weight, and what it does with two numbers. One that is `invisible` is left out for the oracle, as nothing
 * may tell that it has happened.
 */
export const EVENTS = {
  call: {
    weight: 8,
    run(game, which, n) {
      game.attempt(() => [game.instance.call(functionOf(which), n % 8), game.instance.steps, game.instance.exitStatus]);
    },
  },
  start: { weight: 8, run: (game, which, n, setup) => resume(game, start(game, functionOf(which), n), n >> 3, setup) },
  stir: { weight: 8, run: (game, _, n) => game.attempt(() => game.instance.call('stir', n)) },
  startOnly: { weight: 1, run: (game, which, n) => start(game, functionOf(which), n) },
  slice: { weight: 14, run: (game, which, n, setup) => resume(game, among(driven(game), which), n, setup) },
  resume: { weight: 3, run: (game, which) => resume(game, among(driven(game), which), 0, {}) },
  finish: {
    weight: 2,
    run(game, which, n) {
      const player = n % 2 === 0 ? among(driven(game), which) : start(game, functionOf(which), n);
      if (player) game.letRun(player);
    },
  },
  answer: {
    weight: 6,
    run(game, which, n) {
      const player = among(asking(game), which);
      if (!player) return;
      const { question } = player;
      player.question = undefined;
      game.as(player, () => among(ANSWERS, n)(question));
    },
  },
  cancel: { weight: 1, run: (game, which) => among(game.livePlayers, which)?.task.cancel() },
  callLent: {
    weight: 2,
    run(game, which, n) {
      const player = among(asking(game), which);
      if (!player?.question.lent) return;
      const { question } = player;
      game.attempt(() => question.lent(n % 8));
      // After an `exit` the task is over but for the answer, so a restart would not ask again.
      if (game.instance.exitStatus === undefined) return;
      player.question = undefined;
      game.as(player, () => question.resolve());
    },
  },
  callHandler: {
    weight: 2,
    run: (game, which, n) => withHandler(game, which, (each) => game.attempt(() => each(n % 8))),
  },
  startHandler: {
    weight: 2,
    run: (game, which, n, setup) =>
      withHandler(game, which, (each) => resume(game, start(game, each, n), n >> 3, setup)),
  },
  releaseHandler: {
    weight: 1,
    run(game, which) {
      withHandler(game, which, (each) => each.release());
      game.handlers.splice(which % game.handlers.length, 1);
    },
  },
  ping: {
    weight: 4,
    run(game) {
      // The first may find that the memory is full. The next is promised enough to start.
      const errors = [1, 2].map(() => (game.attempt(() => game.instance.call('ping', 1)), game.log.at(-1).error));
      // Tasks alone can fill the smallest memory.
      if (game.options.limits.memoryBytes >= 90_000 && errors.every((error) => error?.startsWith('limit')))
        throw new Violation('a call that does nothing keeps failing');
    },
  },
  reload: {
    weight: 1,
    run(game) {
      const saved = game.attempt(() => game.instance.save());
      if (!saved) return;
      game.begin(JSON.parse(JSON.stringify(saved)));
      resume(game, game.players[0], 0, {});
      if (!game.hasRunOutOfMemory && !isDeepStrictEqual(game.instance.save(), saved))
        throw new Violation('loading has changed the saved variables');
    },
  },
  snapshot: { weight: 1, invisible: true, run: (game) => void game.instance.snapshot() },
  restart: { weight: 4, invisible: true, run: (game) => game.restart({ program: game.program }) },
  restartFromBytes: { weight: 1, invisible: true, run: (game, which) => game.restart({ pausable: which % 2 === 0 }) },
};

const names = Object.entries(EVENTS).flatMap(([name, { weight }]) => Array(weight).fill(name));
const event = fc.tuple(anyOf(names), fc.noBias(fc.nat(11)), fc.noBias(fc.nat(503)));

/** With `topSteps` the events begin after one slice of the top level, of that size. */
export const schedule = fc.record({
  memoryBytes: anyOf([64e6, 64e6, 64e6, 64e6, 130_000, 90_000, 24_000]),
  topSteps: anyOf([undefined, undefined, undefined, 12, 25]),
  events: fc.noBias(fc.array(event, { maxLength: 50, size: 'max' })),
});
