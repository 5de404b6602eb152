// Plays generated schedules on generated scripts, as a game would. After each event the game must agree with an oracle:
// the same schedule on plain nodes, with every copy made and no restart. Both must pass the checks of the features too.
import { inspect, isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { checkProgram } from '../../dist/modules/src/check/program.js';
import { SourceText } from '../../dist/modules/src/diagnostics/source.js';
import { Cloner, FUSED } from '../../dist/modules/src/evaluate/index.js';
import { Code } from '../../dist/modules/src/host/tasks/code.js';
import { tableOf } from '../../dist/modules/src/host/defining/define.js';
import { ScriptProgram } from '../../dist/modules/src/host/program.js';
import { compile, load, ReidError } from '../../dist/modules/src/index.js';
import { EVENTS, schedule } from './events.js';
import { faultIn } from './features.js';
import { Game, HOST, Violation } from './game.js';
import { anyOf, script } from './script.js';

/** Compiling takes as long as many schedules. */
const SCHEDULES_PER_SCRIPT = 20;
const LIMITS = { steps: 6000, timeMs: Infinity, callDepth: 40 };

function programOn(engine, source, { pausable, keepsCopies }) {
  const table = tableOf(HOST);
  const { program } = checkProgram(new SourceText('script.reid', source), { host: table.declared, keepsCopies });
  return new ScriptProgram(new Code(program, table, { host: HOST, pausable }, { engine }), []);
}

const BUILDS = {
  source: (source, pausable) => compile(source, { host: HOST, pausable }),
  bytecode: (source, pausable) => load(compile(source, { host: HOST }).toBytes(), { host: HOST, pausable }),
  clones: (source, pausable) => programOn({ specialiser: FUSED, cloner: new Cloner(30) }, source, { pausable }),
};

const setup = fc.record({
  isPausable: anyOf([true, true, true, true, false]),
  build: anyOf([...Array(5).fill('source'), 'bytecode', 'bytecode', 'clones']),
});

function savedBy({ instance }) {
  try {
    return instance?.save();
  } catch (error) {
    if (error instanceof ReidError && error.kind === 'host') return undefined;
    throw error;
  }
}

async function play(programs, setup, { memoryBytes, topSteps, events }, counts) {
  const [game, oracle] = [new Game(programs[0], { ...LIMITS, memoryBytes }), new Game(programs[1], LIMITS)];
  const begin = (each) => {
    each.begin();
    each.as(each.players[0], (task) => task.resume({ steps: setup.isPausable ? topSteps : undefined }));
  };
  for (const [index, [name, which, n]] of [['begin'], ...events].entries()) {
    const { run = begin, invisible } = EVENTS[name] ?? {};
    const observe = async (each, isSkipped) => {
      const seen = await each.play(() => isSkipped || run(each, which, n, setup));
      return { ...seen, saved: savedBy(each) };
    };
    try {
      const seen = await observe(game, false);
      const fault = seen.saved && faultIn(seen.saved);
      if (fault) throw new Violation(fault);
      counts.events++;
      if (!game.instance) return;
      // The oracle's copies take more memory, so it has no such limit, and cannot follow a game that has reached its own.
      if (game.hasRunOutOfMemory) continue;
      const expected = await observe(oracle, invisible);
      counts.compared++;
      if (!isDeepStrictEqual(seen, expected)) throw new Violation(differences(seen, expected));
    } catch (error) {
      throw new Error(`at event ${index}, ${name}: ${error instanceof Violation ? error.message : error.stack}`, {
        cause: error,
      });
    }
  }
}

function differences(seen, expected) {
  const shown = (value) => inspect(value, { depth: 9, breakLength: 200 });
  const part = Object.keys(seen).find((key) => !isDeepStrictEqual(seen[key], expected[key]));
  return `the game has\n${shown(seen[part])}\nand the oracle\n${shown(expected[part])}`;
}

/** Plays about so many schedules. Gives counts, and if one fails, a `report` of it, shrunk. */
export async function simulate({ seed, schedules, shrinks = true }) {
  const counts = { schedules: 0, events: 0, compared: 0 };
  /** Once a schedule has failed, only that one is shrunk. */
  let failure;
  let latest;
  const check = async (all, setup, source) => {
    const key = JSON.stringify([source, setup]);
    if (failure?.key === key && failure.schedule === all[failure.index]) throw failure.error;
    if (latest?.key !== key) {
      const program = BUILDS[setup.build](source, setup.isPausable);
      latest = { key, programs: [program, programOn({}, source, { pausable: true, keepsCopies: true })] };
    }
    for (const index of failure ? [failure.index] : all.keys()) {
      await play(latest.programs, setup, all[index], failure ? { ...counts } : counts).catch((error) => {
        failure = { key, index, schedule: all[index], error };
        throw error;
      });
      if (!failure) counts.schedules++;
    }
  };
  const many = fc.tuple(...Array(SCHEDULES_PER_SCRIPT).fill(schedule));
  const { counterexample, errorInstance } = await fc.check(fc.asyncProperty(many, setup, script, check), {
    seed,
    numRuns: Math.ceil(schedules / SCHEDULES_PER_SCRIPT),
    endOnFailure: !shrinks,
  });
  if (!counterexample) return counts;
  const [all, own, source] = counterexample;
  const report = [`seed ${seed}`, source, JSON.stringify({ ...own, ...all[failure?.index] }), errorInstance.message];
  return { ...counts, report: report.join('\n') };
}
