// Features that must be right together. tests/simulator/ tries them at random; these are the results that are promised.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { compile, load, restore } from 'reid-lang';

/** Pauses `work` at each of its points in turn, calls `other` there, and finishes. Gives all that `show` can then give. */
function outcomes(script) {
  const program = typeof script === 'string' ? compile(script, { pausable: true }) : script;
  const seen = new Set();
  for (let steps = 1, isPaused = true; isPaused; steps++) {
    let instance = program.run();
    let tasks = [instance.start('work')];
    isPaused = tasks[0].resume({ steps }) === 'ready';
    if (steps % 2 === 0) ({ instance, tasks } = restore(instance.snapshot(), { program }));
    instance.call('other');
    try {
      if (isPaused) tasks[0].resume();
      seen.add(instance.call('show'));
    } catch (error) {
      seen.add(error.diagnostics[0].code);
    }
  }
  return [...seen].sort();
}

const scene = (declarations, work, other, shown) =>
  outcomes(`${declarations} def work() { ${work} } def other() { ${other} } def show() -> string { f"${shown}" }`);

t.test('a call that has waited leaves nothing on the stack', async (t) => {
  const source = 'def turn() -> i32 { ask() } def share(n: i32) -> i32 { 1 / n }';
  const instance = compile(source, { host: { 'async ask() -> i32': async () => 1 } }).run({ limits: { callDepth: 2 } });
  await instance.callAsync('turn');
  t.throws(() => instance.call('share', 0), { kind: 'runtime', callStack: { length: 1, 0: { function: 'share' } } });
});

t.test("a task's own values do not change while it is paused", async (t) => {
  const world = `struct Hero { hp: i32, log: string[] }
    impl Hero { def note(&mut self) { self.log.push("x"); } }
    let hero = Hero { hp: 10, log: [] }; let party = [hero]; let seen = (0, 0);
    def slow() -> i32 { for i in 0..9 { } 0 }
    def both(h: Hero, hp: i32, n: i32) { seen = (h.hp, hp); }`;
  for (const work of [
    'let mine = hero; mine.note(); let before = mine.hp; slow(); seen = (before, mine.hp);',
    'both(hero, hero.hp, slow());',
    'for each in party { let before = each.hp; slow(); seen = (before, each.hp); }',
    'if let some found = party.find(|h| { slow(); h.hp > 0 }) { seen = (10, found.hp); }',
  ])
    t.strictSame(scene(world, work, 'hero.hp = 0; party[0].hp = 0;', '{seen.0 == seen.1}'), ['true'], work);
  const older = load(readFileSync(new URL('../fixtures/v1/rebuilt.reidc', import.meta.url)), { pausable: true });
  t.strictSame(outcomes(older), ['true'], 'also in older bytecode');
});

t.test('the copies for that fail no other call, and cannot run away', async (t) => {
  const source = `let grid = [0; 1000000];
    def ping() -> i32 { 1 }
    def poke() { grid[0] = 1; }
    def corner(of: [i32; 1000000]) -> i32 { of[0] }
    def work() -> i32 { let mine = grid; for i in 0..1000 { } mine[0] }
    def often() { loop { corner(grid); } }`;
  const program = compile(source, { pausable: true });
  const small = program.run({ limits: { memoryBytes: 6e6 } });
  t.throws(() => small.start('work').resume({ steps: 50 }), { diagnostics: [{ code: 'E0703' }] });
  t.equal(small.call('ping'), 1);

  const [paused, plain] = [program.run(), compile(source).run()];
  t.strictSame([paused.call('work'), paused.steps], [plain.call('work'), plain.steps], 'they take no steps');
  const task = paused.start('often', [], { limits: { steps: 1000, timeMs: Infinity } });
  t.throws(() => task.resume(), { diagnostics: [{ code: 'E0702', message: /has copied more than/ }] });
});

t.test('sort_by and retain lose nothing that other calls do', async (t) => {
  const numbers = (work, other) => scene('let xs = [3, 1, 2, 0];', work, other, '{xs}');
  t.strictSame(numbers('xs.sort_by(|x| x);', 'xs.push(9);'), ['[0, 1, 2, 3, 9]']);
  t.strictSame(numbers('xs.sort_by(|a, b| a - b);', 'xs.retain(|x| x != 1);'), ['[0, 2, 3]']);
  t.strictSame(numbers('xs.sort_by(|x| x);', 'xs.sort();'), ['[0, 1, 2, 3]']);
  t.strictSame(numbers('xs.retain(|x| x > 1);', 'xs.retain(|x| x < 3);'), ['[2]']);
  t.strictSame(numbers('xs.retain(|x| x > 1);', 'xs.reverse();'), ['[2, 3]']);
  t.strictSame(numbers('xs.retain(|x| x > 1);', 'xs.insert(0, 1);'), ['[1, 3, 2]', '[3, 2]']);
  t.strictSame(numbers('xs.retain(|x| x > 1);', 'xs[1] = 7;'), ['[3, 7, 2]', '[3, 7]']);
  const purses = 'let xs = [(50, 1), (50, 2), (0, 3)];';
  t.strictSame(scene(purses, 'xs.retain(|p| p.0 > 0);', 'xs[0].0 -= 10;', '{xs}'), ['[(40, 1), (50, 2)]']);
  t.strictSame(scene(purses, 'xs.max_by(|p| p.1)?.0 += 7;', 'xs.swap(0, 2);', '{xs.filter(|p| p.0 % 10 == 7)}'), [
    '[(57, 2)]',
    '[(7, 3)]',
  ]);
});

t.test('a pick is its own element, through any moves', async (t) => {
  // On pairs of a number and an id in JavaScript, and on the numbers alone in Reid.
  const MOVES = {
    'xs.reverse();': (xs) => xs.reverse(),
    'if xs.len() > 0 { xs.pop(); }': (xs) => xs.pop(),
    'if xs.len() > 0 { xs.remove(0); }': (xs) => xs.shift(),
    'xs.push(1);': (xs) => xs.push([1]),
    'xs.insert(0, 0);': (xs) => xs.unshift([0]),
    'if xs.len() > 2 { xs.swap(0, 2); }': (xs) => xs.length > 2 && ([xs[0], xs[2]] = [xs[2], xs[0]]),
    'xs.sort();': (xs) => xs.sort((a, b) => a[0] - b[0]),
    'xs.sort_by(|x| 0 - x);': (xs) => xs.sort((a, b) => b[0] - a[0]),
    'xs.retain(|x| x != 2);': (xs) => xs.splice(0, xs.length, ...xs.filter(([n]) => n !== 2)),
    'xs.clear(); xs.extend([1, 1]);': (xs) => xs.splice(0, xs.length, [1], [1]),
  };
  const moves = fc.array(fc.constantFrom(...Object.keys(MOVES)), { maxLength: 6 });
  const agrees = (length, at, chosen, type) => {
    const xs = Array.from({ length }, (_, index) => [(index * 7) % 3]);
    const picked = xs[at % length];
    const source = `def go() -> ${type}[] { let xs: ${type}[] = []; for i in 0..${length} { xs.push(${type}(i * 7 % 3)); }
      try { if let some p = &mut xs.get(${at % length}) { ${chosen.join(' ')} p += 10; } } catch { } xs }`;
    for (const move of chosen) MOVES[move](xs);
    picked[0] += 10;
    return compile(source).run().call('go').join() === xs.join();
  };
  // The longest is sorted by merging.
  const lengths = fc.constantFrom(1, 4, 7, 200, 9000);
  fc.assert(fc.property(lengths, fc.nat(9000), moves, fc.constantFrom('i32', 'i64'), agrees), {
    seed: 1,
    numRuns: 120,
  });
  t.pass('120 scripts agree with JavaScript');
});

t.test('retain takes steps in proportion to the array, whatever has happened to that', async (t) => {
  const stepsFor = (length, upset) => {
    const source = `let xs = (0..${length}); def work() { xs.retain(|x| { if x == 9 { ${upset} } x % 3 == 0 }); }`;
    const instance = compile(source).run({ seed: 1 });
    return (instance.call('work'), instance.steps);
  };
  for (const upset of ['', 'xs.shuffle();', 'xs.retain(|x| x % 2 == 0);', 'xs.extend(xs.map(|x| 10));'])
    t.ok(stepsFor(20_000, upset) < 20 * stepsFor(2000, upset), upset || 'nothing');
});

t.test('a restart does not charge a waiting task again', async (t) => {
  const host = { 'async during(action: fn())': () => new Promise(() => {}) };
  const instance = compile('def work() { during(|| {}); }', { host }).run();
  const task = instance.start('work', [], { limits: { steps: 12 } });
  task.resume();
  const [again] = restore(instance.snapshot(), { host }).tasks;
  t.strictSame([again.resume(), again.steps], ['waiting', task.steps]);
});

t.test('an error at the start of a call points at its function, also in bytecode', async (t) => {
  const program = compile('def first() { print("a"); }\n\ndef second() { }');
  for (const each of [program, load(program.toBytes())])
    t.throws(() => each.run({ limits: { callDepth: 0 } }).call('second'), { diagnostics: [{ line: 3, column: 14 }] });
});
