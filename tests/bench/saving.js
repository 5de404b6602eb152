// Saved variables and snapshots.
import { compile, restore } from 'reid-lang';
import { HERO, heroes } from './library.js';
import { interleaved, printTable, requireSame, sourceOf, timed } from './measuring.js';

const limits = { steps: 1e9, memoryBytes: 1e9, timeMs: 1e6 };
const timings = (rounds, actions) =>
  interleaved(rounds, Object.fromEntries(Object.entries(actions).map(([name, action]) => [name, () => timed(action)])));

function large() {
  const program = compile(`${HERO} saved let heroes: Hero[] = [];
    def keep(text: string) { heroes = from_json(text); }
    def shown() -> string { to_json(heroes) }`);
  const records = heroes(72_000);
  const text = JSON.stringify(records);
  const instance = program.run({ limits });
  instance.call('keep', text);
  const [saved, bytes] = [JSON.stringify(instance.save()), instance.snapshot()];
  const actions = {
    stringify: () => JSON.stringify(records),
    parse: () => JSON.parse(text),
    save: () => JSON.stringify(instance.save()),
    load: () => program.run({ limits, saved: JSON.parse(saved) }),
    snapshot: () => instance.snapshot(),
    restore: () => restore(bytes, { limits, program }).instance,
  };
  requireSame('the records', [text, actions.load().call('shown'), actions.restore().call('shown')]);
  const ms = timings(12, actions);
  return [
    ['10 MB of records: `save` and `JSON.stringify`, beside `JSON.stringify` alone', ms.save, ms.save / ms.stringify],
    ['`JSON.parse` and `run({ saved })`, beside `JSON.parse` alone', ms.load, ms.load / ms.parse],
    ['`snapshot`, beside `JSON.stringify`', ms.snapshot, ms.snapshot / ms.stringify],
    ['`restore`, beside `JSON.parse`', ms.restore, ms.restore / ms.parse],
  ];
}

function small() {
  const host = { 'dig() -> i32': () => 1 };
  const program = compile(sourceOf('host/bot.reid'), { host, pausable: true });
  const instance = program.run();
  instance.start('work').resume({ steps: 500 });
  const bytes = instance.snapshot();
  const hundred = (action) => () => Array.from({ length: 100 }, action);
  const ms = timings(40, {
    snapshot: hundred(() => instance.snapshot()),
    shared: hundred(() => restore(bytes, { program })),
    alone: hundred(() => restore(bytes, { host })),
  });
  return [
    [`100 snapshots of a small paused script, of ${bytes.length} bytes each`, ms.snapshot, 0],
    ['restoring them with `program`, beside taking them', ms.shared, ms.shared / ms.snapshot],
    ['restoring them without, beside with', ms.alone, ms.alone / ms.shared],
  ];
}

export function saving() {
  printTable('Saving', ['what', 'ms', 'ratio'], [...large(), ...small()]);
}
