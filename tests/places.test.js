// Changing a pick, or a name that a pattern lends, must do what the same change does by an index or a key.
import fc from 'fast-check';
import t from 'tap';
import { checkFiles, execute, observed, WAYS } from './support/run.js';

const PRELUDE = `struct H { hp: i32, at: [i32; 2] }
impl H { def hit(&mut self, by: i32) { self.hp -= by; } }
enum Slot { Free, Held(H, i32) }
def made(hp: i32) -> H { H { hp, at: [0, 0] } }
def least(all: H[]) -> i32 { let best = 0; for (i, h) in all.enumerate() { if h.hp < all[best].hp { best = i; } } best }
let xs = [made(3), made(1), made(2)];
let m = { 1: made(5) };
let slot = Slot::Held(made(4), 0);
let o: H? = made(6);
let kept = (xs[0], m[1], slot, o);`;

/** Each gives a header that binds `h`, or else a pick; and what holds for the same place to be there, and that place. */
const PICKS = [
  () => ['xs.first()', 'xs.len() > 0', 'xs[0]'],
  () => ['xs.last()', 'xs.len() > 0', 'xs[xs.len() - 1]'],
  () => ['xs.min_by(|e| e.hp)', 'xs.len() > 0', 'xs[least(xs)]'],
  (n) => [`xs.get(${n})`, `xs.len() > ${n}`, `xs[${n}]`],
  (n) => [`xs.find(|e| e.hp > ${n})`, `xs.any(|e| e.hp > ${n})`, `xs[unwrap xs.position(|e| e.hp > ${n})]`],
  (n) => [`m.get(${n})`, `m.contains(${n})`, `m[${n}]`],
  () => ['o', 'o?', '(unwrap o)'],
];
const CHANGES = [(n) => `.hp += ${n}`, (n) => `.at[1] = ${n}`, (n) => `.hit(${n})`];
const STEPS = [
  ([pick, test, place], change) => [`${pick}?${change};`, `if ${test} { ${place}${change}; }`],
  ([pick, test, place], change) => [
    `if let some h = &mut ${pick} { h${change}; }`,
    `if ${test} { ${place}${change}; }`,
  ],
  ([pick, test, place], change) => [
    `if ${test} { let h = &mut unwrap ${pick}; h${change}; }`,
    `if ${test} { ${place}${change}; }`,
  ],
  (_, change, n) => [
    `m.get_or_insert(${n}, made(0))${change};`,
    `if !m.contains(${n}) { m[${n}] = made(0); } m[${n}]${change};`,
  ],
  (_, change) => [`for (k, h) in &mut m { h${change}; }`, `for k in m.keys() { m[k]${change}; }`],
  (_, change) => [
    `for (i, h) in &mut xs.enumerate() { if i > 0 { h${change}; } }`,
    `for i in 1..xs.len() { xs[i]${change}; }`,
  ],
  (_, change) => [
    `match &mut slot { Slot::Held(h, count) => { h${change}; count++; } _ => {} }`,
    `if let Slot::Held(mut h, count) = slot { h${change}; slot = Slot::Held(h, count + 1); }`,
  ],
  ...['xs.pop();', 'xs.push(made(7));', 'm.remove(1);', 'o = empty;', 'slot = kept.2;', 'kept.2 = slot;'].map(
    (both) => () => [both, both],
  ),
];

function outputOf(statements, bind) {
  const { program, problems } = checkFiles({
    'main.reid': [PRELUDE, ...statements, 'print(f"{xs} {m} {slot} {o} {kept}");'].join('\n'),
  });
  return problems.length > 0 ? problems[0].message : observed(execute(bind(program), {})).stdout;
}

const step = fc
  .tuple(fc.constantFrom(...STEPS), fc.constantFrom(...PICKS), fc.constantFrom(...CHANGES), fc.nat(3))
  .map(([make, pick, change, n]) => make(pick(n), change(n + 1), n));

fc.assert(
  fc.property(fc.array(step, { minLength: 3, maxLength: 12 }), (steps) => {
    const [short, long] = [0, 1].map((side) => steps.map((each) => each[side]));
    const expected = outputOf(long, WAYS.plain);
    return expected.startsWith('[') && Object.values(WAYS).every((bind) => outputOf(short, bind) === expected);
  }),
  { seed: 1, numRuns: 80 },
);
t.pass('80 scripts agree in every way of running');
