// node --expose-gc server.js PLAYERS: each player has a script of their own, on one library.
import { compile, defineHost, restore } from 'reid-lang';
import { LIBRARY } from './hosts.js';
import { timed } from './measuring.js';

const host = defineHost({
  types: 'struct Hit { damage: i32, from: string }',
  functions: { 'say(text: string)': () => {} },
  expects: ['on_hit(hit: Hit) -> i32'],
  modules: { works: LIBRARY },
});
const scriptOf = (n) => `import works::work_${n % 50};
saved let hits: i32[] = [];
def on_hit(hit: Hit) -> i32 {
  hits.push(hit.damage);
  if hit.damage > ${n} { say(f"{hit.from} hurts!"); }
  work_${n % 50}(hits, ${n % 7})
}`;

function serve(players) {
  const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  const before = heap();
  let [instances, snapshots] = [[], []];
  const frame = () => instances.forEach((each, n) => each.call('on_hit', { damage: n % 9, from: 'orc' }));
  const starting = timed(
    () => (instances = Array.from({ length: players }, (_, n) => compile(scriptOf(n), { host }).run())),
  );
  return {
    'compiling and starting all, in ms': starting,
    'a frame of events, in ms': Math.min(...Array.from({ length: 10 }, () => timed(frame))),
    'the heap, in MB': (heap() - before) / 1e6,
    'saving their variables, in ms': timed(() => instances.map((each) => JSON.stringify(each.save()))),
    'a first snapshot of each, in ms': timed(() => (snapshots = instances.map((each) => each.snapshot()))),
    'restoring those from their bytes, in ms': timed(() => snapshots.map((bytes) => restore(bytes, { host }))),
  };
}

// Warming up would flatter the larger run.
serve(500);
console.log(JSON.stringify(serve(Number(process.argv[2]))));
