// What `:save` writes prints what the session printed, or `:save` says why it may not.
import fc from 'fast-check';
import t from 'tap';
import { checkFiles, execute, NO_LIMITS, WAYS } from '../support/run.js';
import { startSession } from '../support/session.js';

// Few names, so that entries often declare one again. Many entries are refused, as in a real session.
const ENTRIES = [
  (n) => `let x = ${n}`,
  (n) => `let x = "s${n}"`,
  (n) => `const K = ${n}`,
  (n) => `x += ${n}`,
  (n) => `x += ${n}; 1 / 0`,
  (n) => `let y = ${n}; 1 / 0`,
  (n) => `def f() -> i32 { ${n} }`,
  (n) => `def f() -> i32 { x + ${n} }`,
  (n) => `def f(by: i32 = ${n}) -> i32 { by }`,
  (n) => `def f() -> string { "f${n}" }`,
  (n) => `def g() -> i32 { f() * 10 + ${n} }`,
  (n) => `def g<T>(a: T) -> string { f"{a} {f()} ${n}" }`,
  (n) => `let f = || ${n}`,
  () => 'let h: fn() -> i32 = f',
  () => 'let h = || g()',
  () => 'struct P { a: i32 = K }',
  (n) => `struct P { a: i32 = ${n % 2} }`,
  () => 'enum E { One(P), Two }',
  () => 'type N = P',
  () => 'let p = P {}',
  () => 'let e = E::One(N {})',
  (n) => `impl P { def get(self) -> i32 { self.a + f() + ${n} } }`,
  (n) => `impl binop (l: P) + (r: P) -> i32 { ${n} }`,
  () => 'impl binop (l: P) == (r: P) -> boolean { false }',
  () => 'import dice::six',
  (n) => `def six() -> i32 { ${n} }`,
  (n) => `def max(a: i32, b: i32) -> i32 { ${n} }`,
  (n) => `[${n}, 1]`,
  () => 'f()',
];
const SHOWN = 'x;K;f();g();g(1);h();p;P {};e;p.get();p + p;p == p;six();max(1, 2);_'.split(';');
const entry = fc.tuple(fc.constantFrom(...ENTRIES), fc.nat(9)).map(([make, n]) => make(n));
const showing = fc.subarray(SHOWN, { maxLength: 5 });

const counts = { compared: 0, doubted: 0 };
fc.assert(
  fc.property(fc.array(fc.tuple(entry, showing), { minLength: 6, maxLength: 20 }), (steps) => {
    const repl = startSession();
    for (const [text, shown] of steps) {
      const { printed } = repl;
      // A module's output comes first in a script, and that of an entry that fails is not saved.
      repl.enter(text);
      repl.printed = printed;
      for (const each of shown) repl.enter(`print(f"{${each}}")`);
    }
    const { transcript } = repl.session;
    const script = transcript.script();
    const { program, problems } = checkFiles({ 'main.reid': script, 'dice.reid': 'pub fn six() -> i32 { 6 }' });
    if (!program) throw new Error(`${script}\n${problems.map(({ message }) => message).join('\n')}`);
    const reasons = [...transcript.doubts.reasons];
    if (reasons.some((reason) => !reason.includes('where it prints one'))) return void counts.doubted++;
    counts.compared++;
    const { stdout } = execute(WAYS.fused(program), { limits: NO_LIMITS });
    if ((reasons.length > 0 ? stdout.replace(/P_\d+/g, 'P') : stdout) !== repl.printed)
      throw new Error(`${script}\nprints\n${stdout}\nand not\n${repl.printed}`);
  }),
  { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) },
);
t.ok(counts.compared > 2 * counts.doubted, `${counts.compared} sessions compared, and ${counts.doubted} warned of`);

const repl = startSession();
['def f() -> i32 { 1 }', 'let kept = f', 'def f() -> i32 { 2 }'].forEach(repl.enter);
t.match(
  [...repl.session.transcript.doubts.reasons],
  [/<entry 3> declares `f` again, but in the script a function value/],
);
