// Checking, generics and JSON.
import { pathToFileURL } from 'node:url';
import { compile } from 'reid-lang';
import { SAMPLES } from '../support/programs.js';
import { interleaved, printTable, requireSame, sourceOf, timed } from './measuring.js';

const HEAP = sourceOf('../../samples/pathfinder/collections.reid').split('/// First in')[0];
const HEAP_SORT = `def churn() -> i32 {
  let heap = Heap::new();
  let seed = 1;
  for i in 0..100000 { seed = (seed * 75 + 74) % 65537; heap.push(seed); }
  let sum = 0;
  while let some least = heap.pop() { sum = (sum * 31 + least) % 1000003; }
  sum
}`;

function generics() {
  const written = HEAP.replace(/<T(: Ord)?>/g, '').replace(/\bT\b/g, 'i32');
  const scripts = [HEAP, written].map((text) => compile(text + HEAP_SORT).run());
  requireSame(
    'the heap',
    scripts.map((script) => script.call('churn')),
  );
  const least = interleaved(
    15,
    scripts.map((script) => () => timed(() => script.call('churn'))),
  );
  return ['a generic heap, in ms, beside the same written out for `i32`', least[0], least[0] / least[1]];
}

export const HERO = `enum Class { Knight, Mage }
  struct Hero { id: i64, name: string, class: Class, health: i32, speed: f64, alive: boolean, items: string[], pet: string? }`;

export const heroes = (length) =>
  Array.from({ length }, (_, n) => ({
    id: 1e9 + n,
    name: `hero number ${n}`,
    class: n % 2 ? 'Mage' : 'Knight',
    health: n % 100,
    speed: (n % 977) / 8,
    alive: n % 3 > 0,
    items: ['rope', `key ${n % 50}`],
    pet: n % 4 ? null : 'owl',
  }));

function json() {
  const script = compile(`${HERO}
    let (text, heroes): (string, Hero[]) = ("", []);
    def keep(given: string) { text = given; heroes = from_json(text); }
    def read() -> i32 { let all: Hero[] = from_json(text); all.len() }
    def write() -> i32 { to_json(heroes).len() }`);
  const [large, small] = [72_000, 7200].map((length) => {
    const records = heroes(length);
    const text = JSON.stringify(records);
    const own = script.run({ limits: { steps: 1e9, memoryBytes: 1e9, timeMs: 1e6 } });
    own.call('keep', text);
    requireSame('the JSON', [own.call('write'), text.length]);
    const actions = {
      read: () => own.call('read'),
      parse: () => JSON.parse(text),
      write: () => own.call('write'),
      stringify: () => JSON.stringify(records),
    };
    return interleaved(
      12,
      Object.fromEntries(Object.entries(actions).map(([name, action]) => [name, () => timed(action)])),
    );
  });
  return [
    ['reading 10 MB of JSON records, in ms, beside `JSON.parse`', large.read, large.read / large.parse],
    ['writing them, beside `JSON.stringify`', large.write, large.write / large.stringify],
    ['reading them, beside 1 MB', large.read, large.read / small.read],
    ['`JSON.parse` of them, beside 1 MB', large.parse, large.parse / small.parse],
    ['writing them, beside 1 MB', large.write, large.write / small.write],
  ];
}

export async function library() {
  const { REID_BASELINE } = process.env;
  const baseline = REID_BASELINE && (await import(pathToFileURL(REID_BASELINE)));
  // An older build may not know all that the samples use.
  const texts = SAMPLES.filter(([path]) => path.split(/[\\/]/).length === 2)
    .map(([, text]) => text)
    .filter((text) => !baseline || baseline.check(text).length === 0);
  const checking = (run) => () => run && timed(() => texts.forEach((text) => run(text)));
  const { ms, before } = interleaved(100, { ms: checking(compile), before: checking(baseline?.compile) });
  const lines = texts.join('').split('\n').length;
  printTable(
    'The library',
    ['what', 'figure', 'ratio'],
    [['checking the samples, in lines a second', (1000 * lines) / ms, ms / before], generics(), ...json()],
  );
}
