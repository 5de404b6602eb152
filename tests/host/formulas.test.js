import t from 'tap';
import { compileFormula, defineHost, ScriptError } from 'reid-lang';

const variables = { luck: 'f64', strength: 'i32', level: 'i32', name: 'string', rolls: 'i32[]', pet: 'string?' };
const formula = (source, options) => compileFormula(source, { variables, ...options });

t.test('its type, its variables and its value', async (t) => {
  const damage = formula('2 * level + max(strength, level)');
  t.same(
    [damage.type, damage.variables, damage.evaluate({ level: 3, strength: 2 })],
    ['i32', ['level', 'strength'], 9],
  );
  const values = { luck: 0.5, level: 2, name: 'Ann', rolls: [1, 6] };
  for (const [source, expected, result] of [
    ['luck * 0.1', 0.05],
    ['if level > 1 { 10 } else { 0 } + 1 // a comment', 11],
    ['match level { 1 => "a", _ => name }.len()', 3],
    ['rolls.map(|roll| roll * level).sum()', 14],
    ['rolls.fold(0, |sum, roll| sum + roll)', 7],
    ['{ let bonus = || level; let all = [bonus]; all[0]() }', 2],
    ['f"{name} and {pet ?? "nobody"}"', 'Ann and nobody'],
    ['{ "a": rolls }', new Map([['a', [1, 6]]])],
    ['&name', 'Ann'],
    ['1', 1n, 'i64'],
    ['0.1', 0.1, 'f64'],
    ['empty', null, 'i32?'],
    ['[]', [], 'string[]'],
  ])
    t.strictSame(formula(source, { result }).evaluate(values), expected, source);
  t.equal(compileFormula('1 + 1').evaluate(), 2);
});

t.test('it is one expression, and errors point into it', async (t) => {
  for (const [source, column, message, result] of [
    ['1 } print("top"); def g() -> i32 { 2', 3, /one expression/],
    ['1; 2', 2, /one expression/],
    ['1, 2', 4, /one expression/],
    ['let a = 1', 1, /one expression/],
    [' // nothing', 1, /is empty/],
    ['1 +', 4, /expected/],
    ['(1 + 2', 1, /never closed/],
    ['{ def f() {} 1 }', 11, /cannot declare a function/],
    ['{ import a::b; 1 }', 3, /top level/],
    ['pet ?? return', 8, /cannot `return`/],
    ['{ level = 2; level }', 3, /it is the host's/],
    ['if level > 0 { 1 } else { exit(0) }', 27, /cannot call `exit`/],
    ['|n: i32| n', 1, /cannot give a function/],
    ['print("a")', 1, /no value/],
    ['{}', 1, /./],
    ['1 + levle', 5, /did you mean `level`/],
    ['level > 1', 1, /expected `i32`/, 'i32'],
  ])
    t.throws(
      () => formula(source, { result }),
      { kind: 'compile', message, diagnostics: [{ line: 1, column }] },
      source,
    );
  t.throws(() => formula('1 / level', { file: 'damage' }).evaluate({ level: 0 }), {
    kind: 'runtime',
    message: /damage:1:/,
  });
});

t.test('a wrong value or option is the host’s mistake', async (t) => {
  const sum = formula('level + rolls[0]');
  for (const [action, message] of [
    [() => sum.evaluate({ rolls: [1] }), /the variable `level` must be `i32`, but it is missing/],
    [() => sum.evaluate({ level: 1, rolls: [1.5] }), /the variable `rolls` at `\[0]` must be `i32`/],
    [() => sum.evaluate(null), /must be an object/],
    [() => sum.evaluate({}, { sede: 1 }), /did you mean `seed`/],
    [() => compileFormula('constructor', { variables: { constructor: 'i32' } }).evaluate({}), /is missing/],
    [() => compileFormula('1', { variables: { a: 'i33' } }), /there is no type `i33`[^]*the type of `a`/],
    [() => compileFormula('1', { variables: { 'a b': 'i32' } }), /no formula could use/],
    [() => compileFormula('1', { variables: { a: 1 } }), /must be a string/],
    [() => compileFormula('1', { result: '&i32' }), /borrow/],
  ])
    t.throws(action, { kind: 'host', message });
  t.equal(sum.evaluate({ level: 1, rolls: [2] }), 3, 'and it goes on working');
});

t.test('the host’s functions, types and constants', async (t) => {
  const host = defineHost({
    types: 'handle Token; struct Stats { health: i32 } const BONUS = [0, 5];',
    functions: {
      'Token::stats(self) -> Stats': (token) => token,
      'who() -> string'() {
        return this;
      },
      'inner(n: i32) -> i32': (n) => (n > 0 ? nested.evaluate({ level: n - 1 }) : 0),
      'refuse() -> i32'() {
        throw new ScriptError('no');
      },
      'async ask() -> i32': async () => 1,
    },
  });
  const health = compileFormula('{ BONUS[1] += foe.stats().health; BONUS[1] }', { host, variables: { foe: 'Token' } });
  t.same(
    [1, 1].map(() => health.evaluate({ foe: { health: 2 } })),
    [7, 7],
    'nothing lasts from one evaluation to the next',
  );
  t.same(health.uses, ['Token::stats']);
  t.equal(formula('who()', { host }).evaluate({}, { context: 'Ann' }), 'Ann');
  const nested = formula('inner(level) + level', { host });
  t.equal(nested.evaluate({ level: 3 }), 6);
  t.equal(formula('try { refuse() } catch { 2 }', { host }).evaluate(), 2);
  t.throws(() => formula('ask()', { host }), { kind: 'compile', message: /cannot wait for `ask`/ });
});

t.test('limits and seeds', async (t) => {
  const spin = formula('{ let n = 0; for _ in 0..level { n += 1; } n }', { limits: { steps: 100, sourceBytes: 100 } });
  t.same(
    [90, 90].map((level) => spin.evaluate({ level })),
    [90, 90],
  );
  t.throws(() => spin.evaluate({ level: 200 }), { kind: 'limit' });
  t.equal(spin.evaluate({ level: 200 }, { limits: { steps: 300 } }), 200);
  t.throws(() => formula('name.repeat(level)').evaluate({ name: 'a', level: 1e8 }), { kind: 'limit' });
  t.throws(
    () =>
      formula('{ loop { level; } 1 }', { limits: { steps: Infinity } }).evaluate(
        { level: 1 },
        { limits: { timeMs: 20 } },
      ),
    { message: /20 ms/ },
  );
  t.throws(() => formula('{ loop { 0; } 1 }', { limits: { steps: Infinity, timeMs: 200 } }).evaluate(), {
    message: /ran for more/,
  });
  t.throws(() => formula('1 + 1', { limits: { sourceBytes: 2 } }), { kind: 'compile' });
  const die = formula('random()');
  t.equal(die.evaluate({}, { seed: 4 }), die.evaluate({}, { seed: 4 }));
  t.not(die.evaluate(), die.evaluate());
});
