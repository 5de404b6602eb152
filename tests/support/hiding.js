// Scripts that try to keep large values alive where no measurement finds them. run-heap.js has their host.
const BIG = 'u8[1000000]()';
const TEXT = 'flat("€".repeat(500000))';
const KEYS = 'let m: Map<i32, i32>; for k in 0..20000 { m[k] = 0; }';
const REMOVE = 'for k in 0..20000 { m.remove(19999 - k); }';

/** Each of ten calls within one another hides something, and `next()` makes the next call. */
const nested = (body, declarations = '') => `${declarations}
  def flat(text: string) -> string { text[0]; text }
  def level(d: i32) -> i32 { def next() -> i32 { level(d - 1) } if d == 0 { probe(); return 0; } ${body} 0 }
  level(10);`;

export const HIDING = {
  'a borrow of an array': nested(`let big = ${BIG}; let r = &big; big = []; next();`),
  'a borrow of a text': nested(`let big = ${TEXT}; let r = &big; big = ""; next();`),
  'a borrow of a set': nested(`let big = Set::from([${TEXT}]); let r = &big; big = {}; next();`),
  'a borrow of a variant': nested(`let e = E::A(${BIG}); let r = &e; e = E::B; next();`, 'enum E { A(u8[]), B }'),
  'a borrow of a closure': nested(`let f = { let big = ${BIG}; || big.len() }; let r = &f; f = || 0; next();`),
  'a borrow of a field': nested(`let s = (1, ${BIG}); let r = &s.0; s = (2, []); next();`),
  'a borrow of an element': nested(`let big = ${BIG}; let r = &big[0]; big = []; next();`),
  'a borrow of a popped element': nested(`let all = [${BIG}]; let r = &all[0]; all.pop(); next();`),
  'the tags of a picked array': nested(`let big = u8[100000](); let r = &(unwrap big.first()); big.reverse(); next();`),
  'a borrow of an entry': nested(`let m = { 1: ${BIG}, 2: ${BIG} }; let r = &m[1]; m = {}; next();`),
  'a borrow of a content': nested(`let o = some ${BIG}; let r = &(unwrap o); o = empty; next();`),
  'a name whose variant has gone': nested(
    `let e = E::A(${BIG}, 0); if let E::A(_, n) = &mut e { n += 1; e = E::B; next(); n += 1; }`,
    'enum E { A(u8[], i32), B }',
  ),
  'a name that keeps a copy': nested(
    `let e = E::A([]); if let E::A(xs) = &mut e { xs = ${BIG}; e = E::B; next(); xs = []; }`,
    'enum E { A(u8[]), B }',
  ),
  'a pick that is removed': nested(
    `let all = [(0, ${BIG})]; if let some p = &mut all.first() { p.0 += 1; all.pop(); next(); }`,
  ),
  'a receiver that removes itself': nested(
    `let all = [S { big: ${BIG} }]; all.first()?.leave(all, d);`,
    'struct S { big: u8[] } impl S { def leave(&mut self, all: S[], d: i32) { all.clear(); level(d - 1); } }',
  ),
  'a borrow of an earlier pass': nested(
    `for i in 0..2 { let big = if i == 0 { ${BIG} } else { next(); [] }; let r = &big; }`,
  ),
  'a borrow of a removed entry': nested(`${KEYS} let r = &m[19999]; ${REMOVE} next();`),
  'a loop at a removed entry': nested(`${KEYS} for (k, _) in m { if k == 19999 { ${REMOVE} next(); } }`),
  'an update of a removed entry': nested(`${KEYS} m[19999] += { ${REMOVE} next() };`),
  'a handler with no name': nested(`try { throw(${TEXT}); } catch { next(); }`),
  'a handler that drops its error': nested(`try { throw(${TEXT}); } catch e { e.message = ""; next(); }`),
  'an error that was ignored': nested(`try { throw(flat("€".repeat(3000000))); } catch { } next();`),
  'a failed assertion': nested(`try { assert(false, ${TEXT}); } catch e { next(); }`),
  'a missing key': nested(`let m = { "": 0 }; try { m[${TEXT}]; } catch e { next(); }`),
  'a failed cast': nested(`try { i32(${TEXT}); } catch e { next(); }`),
  'an error that crossed the host': nested(`try { now(|| throw(${TEXT})); } catch { next(); }`),
  'errors that the host keeps': nested(`note_error(|| throw(${TEXT})); next();`),
  'a call that failed': nested(
    'try { outer(true, d); } catch { } outer(false, d);',
    `def outer(fails: boolean, d: i32) { let big = if fails { ${BIG} } else { [] }; def inner(n: i32) { big.len(); }
      if fails { inner(0); refuse(); } inner(level(d - 1)); }`,
  ),
  'an argument that is dropped': nested(`def drop(xs: u8[]) { xs = []; next(); } drop(${BIG});`),
  'an argument of a closure': nested(`let drop = |n: i32, xs: u8[]| { xs = []; level(d - 1); }; drop(0, ${BIG});`),
  'an argument that could jump': nested(
    `let drop = |xs: u8[]| { xs = []; level(d - 1); }; drop(if d < 0 { return 0; } else { ${BIG} });`,
  ),
  'a result that is dropped': nested(`def make() -> u8[] { ${BIG} } make(); try { make() } catch { make() }; next();`),
  'a key that is looked up': nested(`let m = { "": 0 }; m.contains(${TEXT}) || next() > 0;`),
  'an argument of the host': 'def start(d: i32, xs: u8[]) { xs = []; if d == 0 { probe(); } else { again(d - 1); } }',
  'an operand that is replaced': nested(`let big = ${BIG}; big[{ big = []; next() }];`),
  'a target that is replaced': nested(`let big = ${BIG}; big[0] = { big = []; u8(next()) };`),
  'an element that is replaced in its loop': nested(
    `let all = [[0; 300000]]; for x in all { all[0] = [1; 300000]; next(); }`,
  ),
  'a value that is replaced in its loop': nested(
    `let m = { 1: [0; 300000] }; for e in m { m[1] = [1; 300000]; next(); }`,
  ),
  'an array that has shrunk': nested('let xs = i64[200000](); while len(xs) > 0 { xs.pop(); } next();'),
  'calls that have not begun': `for i in 0..10 { let big = ${BIG}; spawn(|| { big.len(); }); } probe();`,
  'their arguments': `for i in 0..10 { spawn(|xs| { }, u8[200000]()); } probe();`,
  'very many of them': 'for i in 0..10000 { spawn(|| { }); } probe();',
};
