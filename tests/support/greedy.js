// Scripts that try to take all of a host's memory or time. Each must end in a limit error.
const big = (piece, doublings) => `let big = "${piece}"; for i in 0..${doublings} { big += big; }\n`;
const forever = (body) => `while true { ${body} }`;
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const doubling = `struct S0 { a: i32 }\n${many(60, (n) => `struct S${n + 1} { a: S${n}, b: S${n} }`).join('\n')}\n`;

export const GREEDY = {
  'an endless loop': forever(''),
  'a loop with a long body': `let x = 1i64 << 60; ${forever('x = x / 3 * 3 + 1 - 1;'.repeat(300))}`,
  'doubling a string': `let s = "x"; ${forever('s += s;')}`,
  'doubling by joining': `let s = "ᚱ"; ${forever('s = s + s;')}`,
  'one char at a time': `let s = ""; ${forever("s += 'x';")}`,
  'one number at a time, in front': `let s = ""; let i = 0; ${forever('s = "" + i++ + s;')}`,
  'many joins that are never read': `${big('ᚱ', 20)} let all: string[]; ${forever('push(all, big + len(all));')}`,
  'many joins, each flattened': `${big('ᚱ', 20)} let all: string[]; ${forever('big += "x"; push(all, big); big[0];')}`,
  'many appends, flattened later': `${big('ᚱ', 20)} let all: string[]; for i in 0..3000 { big += "x"; push(all, big); } ${forever('for s in all { s[0]; }')}`,
  'small slices of large strings': `${big('ᚱ', 21)} let all: string[]; ${forever('let s = big + len(all); push(all, slice(s, 5, 40)); push(all, trim(split(s, "9")[0] + "x")); pop(all);')}`,
  replace: `${big('a', 16)} ${forever('big = replace(big, "a", big);')}`,
  'replace between chars': `${big('a', 22)} ${forever('replace(big, "", "b");')}`,
  join: `${big('a', 20)} join(string[100000](), big);`,
  'join of floats': `let xs = [0.1234567; 1000000]; ${forever('join(xs, "");')}`,
  'split into chars': `${big('ab', 22)} split(big, "");`,
  'split, again and again': `${big('a,', 17)} ${forever('split(big, ",");')}`,
  'upper case': `${big('ΐ', 21)} ${forever('lower(upper(big));')}`,
  'a search that nearly succeeds': `${big('a', 22)} let part = slice(big, 0, 100000) + "b" + slice(big, 0, 100000); ${forever('find(big, part);')}`,
  'a search with a short part': `${big('a', 23)} ${forever('find(big, "aaaaaaaaaaaaaaabaaaaaaaaaaaaaaa");')}`,
  trimming: `${big(' ', 23)} ${forever('trim(big);')}`,
  comparing: `${big('a', 22)} let other = big + "b"; big += "c"; ${forever('big < other; big == other;')}`,
  parsing: `${big('0', 23)} ${forever('big as f32; big as i64;')}`,
  'indexing emoji': `${big('🎲', 21)} ${forever('(big + "x")[5];')}`,
  'sorting numbers': `let xs = i32[3000000](); ${forever('for i in 0..1000 { xs[random_int(0, 2999999)] = i; } sort(xs);')}`,
  'sorting long strings': `${big('a', 18)} let xs: string[]; for i in 0..50 { push(xs, big + i * 7 % 50); } ${forever('sort(xs);')}`,
  'a huge array': 'f64[200000000]();',
  'a huge array of arrays': 'i32[][20000000]();',
  'large arrays, again and again': forever('string[1500000](); i32[][150000]();'),
  'a huge default': 'let all: [[[i64; 1000]; 1000]; 1000];',
  'a default that doubles with each type': `${doubling} let all: S60;`,
  'a huge repeat': 'let row = [1i64; 100000]; let all = [row; 100000];',
  copies: `struct Big { cells: [string; 100000] } let one: Big; let all: Big[]; ${forever('push(all, one);')}`,
  slices: `let xs = i64[500000](); let all: i64[][]; ${forever('push(all, slice(xs, 0, 500000));')}`,
  'pushing numbers': `let xs: i32[]; ${forever('push(xs, 1);')}`,
  'pushing large integers': `let xs: i64[]; let n = 1i64 << 60; ${forever('push(xs, n++);')}`,
  'pushing small arrays': `let xs: u8[][]; ${forever('push(xs, [1]);')}`,
  'pushing structs': `struct P { x: f64, s: string } let xs: P[]; ${forever('push(xs, P { x: random64(), s: "" + len(xs) });')}`,
  'arrays that grow and shrink': `let all: i64[][]; ${forever('let xs = i64[500000](); while len(xs) > 0 { pop(xs); } push(all, xs);')}`,
  'a long list': `struct N { next: N[] } let head: N; ${forever('head = N { next: [head] };')}`,
  'endless recursion': 'def f() { f(); } f();',
  'recursion that branches': 'def f(n: i32) { if n > 0 { f(n - 1); f(n - 1); } } f(100);',
  'large values in each call': 'def f() { let xs = i64[500000](); f(); xs[0]; } f();',
  'large operands of each call': `${big('ᚱ', 20)} def f() -> string { return upper(big) + f(); } f();`,
  'large arguments of each call': 'def g(a: i64[], b: i32) -> i32 { 0 } def f() -> i32 { g(i64[500000](), f()) } f();',
  'large arrays being indexed': 'def f() -> i32 { i64[500000]()[f()]; 0 } f();',
  'large arrays being stored in': 'let xs: i64[]; def f() -> i64 { xs = i64[500000](); xs[0] = f(); 0 } f();',
  'large arrays being walked': 'def f() { for x in i64[500000]() { f(); } } f();',
  'large temporaries being lent':
    'struct B { xs: i64[] } impl B { fn go(&self) { B { xs: i64[500000]() }.go(); } } let b: B; b.go();',
  'large fields of each literal':
    'struct B { xs: i64[], n: i32 } def f() -> i32 { B { xs: i64[500000](), n: f() }.n } f();',
  'a long literal in each call': `def f() -> i64 { len([${'1, '.repeat(8000)}f()]); 0 } ${forever('f();')}`,
  printing: `${big('x', 22)} ${forever('print(big);')}`,
  'a shared value for the host':
    'struct N { next: N[] } let n: N; for i in 0..60 { n = N { next: [n, n] }; } take(n);'.replaceAll('N', 'Node'),
  'a cyclic value for the host': 'struct Node { next: Node[] } let n: Node; push(n.next, n); take(n);',
};

export const HOST = { 'take(node: Node)': () => {} };
