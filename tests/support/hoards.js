// Scripts that fill their memory with one shape of value, and keep it in a saved variable.
import fc from 'fast-check';

const LONG = 'N'.repeat(900);
const WIDE = Array.from({ length: 40 }, (_, index) => `f${index}: u8 = 1`);
const PRELUDE = `struct Wide { ${WIDE} } struct Named { ${LONG}: u8 } enum Long { ${LONG} }
  struct Cell<T> { value: T } enum Node<T> { End, Some(T), Grid { cells: [u8; 2000], n: i32 } }
  let log = ""; let grid: Node<u8> = Node::Grid { cells: [0; 2000], n: 0 };
  def grown() -> string { log += "a line of the log, some 30 long"; log }
  def moved() -> Node<u8> { if let Node::Grid { n, .. } = &mut grid { n += 1; } grid }
  def picked(n: i32) -> i32[] { let xs = [n, n]; if let some x = &mut xs.first() { x += 1; } xs.pop(); xs }
  def shrunk<T>(x: T) -> T[] { let xs = [x]; for i in 0..30 { xs.push(x); } for i in 0..30 { xs.pop(); } xs }
  def drained(n: i32) -> string[] { let xs = [""]; for i in 0..n % 90 { xs.push(""); } while xs.len() > 1 { xs.pop(); } xs }
  def joined(n: i32) -> string { let text = "0123456789abc"; for i in 0..n % 32 { text += i + 10; } text }
  def emptied(n: i32) -> Set<i32> { let all = Set::from((0..200)); for i in 0..200 { all.remove(i); } all }`;

/** Each is a type, and an expression that may use `n`. */
const LEAVES = [
  ['u8', '200u8'],
  ['boolean', 'true'],
  ['char', "'🎲'"],
  ['f32', 'f32(n) / 10.0'],
  ['f64', 'f64::INFINITY'],
  ['i64', 'i64::MAX - i64(n)'],
  ['string', 'f"{n}"'],
  ['string', `"${'€'.repeat(63)}"`],
  ['string', 'f"{n} {n} {n} {n}" + n + n'],
  ['string', 'joined(n)'],
  ['string', 'joined(7)'],
  ['string', 'joined(31)'],
  ['string', 'grown()'],
  ['string[]', 'drained(42)'],
  ['string[]', 'drained(80)'],
  ['u8[]', 'u8[5000]()'],
  ['f32[]', '[0.1; n % 2 + 500]'],
  ['i32[]', 'picked(n)'],
  ['Set<i32>', 'emptied(n)'],
  ['Wide', 'Wide { }'],
  ['Named', `Named { ${LONG}: 1 }`],
  ['Long', `Long::${LONG}`],
  ['Node<u8>', 'moved()'],
  ['Token', 'token()'],
];

const HOLDERS = [
  ([type, value]) => [`(${type})[]`, `[${value}]`],
  ([type, value]) => [`(${type})[]`, `shrunk(${value})`],
  ([type, value]) => [`[${type}; 3]`, `[${value}; 3]`],
  ([type, value]) => [`@(${type})`, `@(${value})`],
  ([type, value]) => [`(${type}, ${type})`, `{ let twice: ${type} = ${value}; (twice, twice) }`],
  ([type, value]) => [`Cell<${type}>`, `Cell { value: ${value} }`],
  ([type, value]) => [`Node<${type}>`, `Node::Some(${value})`],
  ([type, value]) => [`Map<i32, ${type}>`, `({ n: ${value} })`],
];

const sourceOf = ([type, value]) => ({
  name: value.replaceAll(LONG, 'N…').slice(0, 70),
  source: `${PRELUDE}
    saved let hoard: (${type})[] = [];
    def fill() { for n in 0..i32::MAX { hoard.push(${value}); } }
    def give() -> (${type})[] { hoard }`,
});

/** One for each leaf, and so many more that are generated. */
export function hoards(count) {
  const nested = fc
    .tuple(fc.constantFrom(...LEAVES), fc.array(fc.constantFrom(...HOLDERS), { minLength: 1, maxLength: 3 }))
    .map(([leaf, holders]) => holders.reduce((inner, holder) => holder(inner), leaf));
  return [...LEAVES, ...fc.sample(fc.noBias(nested), { seed: 1, numRuns: count })].map(sourceOf);
}

const PARTS = `struct S { a: i32, b: f64 } struct D { a: i32 = 1, b: i32 = 2, c: i32 = 3, d: i32 = 4 }
  let x = 1; let y = 1.5f64; let s = S { a: 1, b: 1 }; let xs = [s]; let m = { 1: 1 }; let t = "{}"; let c = || 1;
  def f() { } def h(n: i32) -> i32 { n } def k(s: S) { }`;

/** Statements whose nodes take much memory once they are bound. */
export const DENSE =
  `x; | [1,2,3,4,5,6,7,8]; | [t,t,t,t,t,t,t,t]; | f(); | [h(1),h(1),h(1),h(1),h(1),h(1),h(1),h(1),h(1)]; | h(h(h(x)));
  | x=x+x*2; | y=y*y+y; | s.a+=1; | xs[x].a=h(x); | m[x]+=h(x); | t=t+x+t; | [x]; | S{a:x,b:y}; | while false{} | for i in 0..x{}
  | for e in xs{} | if x>1{f();} | try{f();}catch{} | c(); | ||1; | t.trim(); | k(s); | &mut xs[x].a; | h(x)>1&&h(x)>1;
  | xs.retain(|e|true); | ({1:x}); | m[x]++; | {let d:D=from_json(t);} | {} | f"{xs}"; | {let v:S;}`.split(/\s+\| /);

/** A small source that has the statement 100 times in each of so many instances. */
export function multiplied(statement, instances) {
  const uses = Array.from({ length: instances }, (_, index) => `g([0;${index + 1}]);`);
  return `${PARTS} def g<T>(z: T) { ${statement.repeat(100)} } def all() { ${uses.join('')} }`;
}
