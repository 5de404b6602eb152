// Sources that try to take all of a compiler's time or memory: wide, deep, with long names, or all wrong.
import { Random } from '../../dist/modules/src/runtime/random.js';

const NUMBERS = ['i32', 'i64', 'i16', 'f32', 'f64', 'u32', 'u64', 'u16', 'u8', 'i8'];

/** A hostile source of about so many bytes. Each imports its modules from `modulesOf`. */
export function hostileSource(name, bytes, seed = 1) {
  const random = new Random(seed);
  const tools = {
    word: (length) => `w${Array.from({ length: length - 1 }, () => 'abcdefghij'[random.below(10)]).join('')}`,
    below: (count) => random.below(count),
    /** Repeats `make` until the pieces take their share of the bytes. */
    fill(share, make) {
      const pieces = [];
      for (let size = 0; size < share * bytes * 0.98; size += pieces.at(-1).length) pieces.push(make(pieces.length));
      return pieces.slice(0, -1).join('');
    },
  };
  return HOSTILE[name](tools, bytes);
}

export const modulesOf = (name) =>
  name === 'hub'
    ? Array.from({ length: 1000 }, (_, index) => `import leaf${index}::f;`).join('') + 'pub fn g() { }'
    : `${name.startsWith('leaf') ? '' : 'import hub::g;'} pub fn f(n: [u8; ${name.match(/\d+/)[0]}]) { }`;

const nest = (open, core, close, levels) => open.repeat(levels) + core + close.repeat(levels);
const chain = (piece, separator, count) => Array(count).fill(piece).join(separator);
const repeated =
  (piece, head = '', tail = '') =>
  ({ fill }) =>
    head + fill(1, () => piece) + tail;
const numberParams = (n) => [...String(n).padStart(5, '0')].map((digit, at) => `p${at}:${NUMBERS[digit]}`).join();
const LONG = `Ω${'N'.repeat(990)}`;

/** By how compiling 15,000 bytes of each must end: in a program, or first in the error with that code. */
const BY_OUTCOME = {
  compiles: {
    'short statements': repeated('x;', 'let x = 1;'),
    'calls of small functions that call others': repeated(
      'c(x);',
      `def a(n: i32) -> i32 { ${chain('n', '+', 60)} } def b(n: i32) -> i32 { ${chain('a(n)', '+', 40)} }
    def c(n: i32) -> i32 { ${chain('b(n)', '+', 40)} } for x in 0..0 {`,
      '}',
    ),
    'blank statements': repeated(';'),
    'empty blocks': repeated('{}'),
    'short lets': ({ fill }) => fill(1, (n) => `let v${n} = 1;`),
    'short functions': ({ fill }) => fill(1, (n) => `def f${n}(){}`),
    'one function that waits on a number': repeated('x+=x*2;', 'fn f() { let mut x = 1;', '}'),
    'a table of numbers': ({ fill, below }) => `let xs = [${fill(1, () => `${below(10)},`)}];`,
    'a table of entries': ({ fill }) => `let m = { ${fill(1, (n) => `"key ${n}": ${n}, `)} };`,
    'a long match': ({ fill }) => `match 1 { ${fill(1, (n) => `${n} => print("${n}"),\n`)} _ => {} }`,
    'a long enum, all matched': ({ fill }) => {
      const arms = fill(0.65, (n) => `E::V${n} => 1, `);
      return `enum E { ${arms.replace(/E::| => 1/g, '')} } match E::V0 { ${arms} };`;
    },
    'changes to one copy': repeated('p.0++; if c { xs[0] = p; }', 'let c = true; let xs = [(0, 0)]; let p = xs[0];'),
    'copies of copies': ({ fill }) => `let p0 = (0, 0); ${fill(1, (n) => `let p${n + 1} = p${n}; p${n + 1}.0++;`)}`,
    'copies that live long': ({ fill }) =>
      `let xs = [(0, 0)]; ${fill(0.7, (n) => `let p${n} = xs[0]; p${n}.0++;`)} ${fill(0.25, (n) => `xs[0]=p${n};`)}`,
    'functions that pass a copy on': ({ fill }) =>
      `let p = (0, 0); def f0() -> (i32, i32) { p } ${fill(1, (n) => `def f${n + 1}() -> (i32, i32) { let q = f${n}(); q.0++; f${n}() }`)}`,
    'picks and chains': repeated('xs.first()?.0++;', 'let xs = [(0, 0)];'),
    'format strings': repeated('print(f"{x:>3} and {x + 1}");', 'let x = 1;'),
    'short closures': repeated('f(|a, b| a + x);', 'def f(g: fn(i32, i32) -> i32) { } let x = 1;'),
    'a table of closures': repeated('|a, b| a + b, ', 'let all: (fn(i32, i32) -> i32)[] = [', '];'),
    'sorts with a comparison': repeated('xs.sort_by(f);', 'let xs = [1]; let f = |a: i32, b: i32| a - b;'),
    'a chain of functions that all capture': ({ fill }) =>
      `def outer() -> fn() { ${fill(1, (n) => `let v${n} = 1; def f${n}() { v${n}++; f${Math.max(0, n - 1)}(); } let g${n} = f${n};`)} f0 }`,
    'short tries': repeated('try { x++; } catch e { }\n', 'let x = 1;'),
    'a table of names': repeated('x, ', 'let x = 1; let xs = [', '];'),
    'a table of rows': repeated('[1, 2, 3], ', 'let xs = [', '];'),
    'a table of structs': repeated('P { x: 1, y: 2 }, ', 'struct P { x: i32, y: i32 } let xs = [', '];'),
    'a table of brackets': repeated(`${nest('[', '1', ']', 90)},`, 'let xs = [', '];'),
    'a table of blocks': repeated('{1},', 'let xs = [', '];'),
    'long sums': ({ fill }, bytes) =>
      `let x = 1; ${fill(1, () => `${chain('x', '+', Math.min(24_000, bytes >> 3))};`)}`,
    'sums of parentheses': ({ fill }, bytes) =>
      fill(1, () => `${chain(nest('(', '1', ')', 90), '+', Math.min(260, bytes >> 10))};`),
    'one sum of long numbers': repeated(`0.${'1'.repeat(990)}f64+`, '', '1;'),
    'one sum of long names': repeated(`${LONG}+`, `let ${LONG} = 1;`, '1;'),
    'one sum of long chars': repeated(`'\\u{${'0'.repeat(900)}41}'+`, '""+', '1;'),
    prefixes: repeated(`${'!'.repeat(99)}true;`),
    'long else ifs': ({ fill }, bytes) =>
      `let c = true; ${fill(1, () => chain('if c {1;}', ' else ', Math.min(6000, bytes >> 6)))}`,
    'uses of a deep array': repeated('a[0];', `let a = ${nest('[', '1', ']', 99)};`),
    'a wide struct': ({ fill }) =>
      `struct S {${fill(0.5, (n) => `f${n}:i32,`)} last:i32} let s: S; ${fill(0.5, () => 's.last;')}`,
    'overloads by length': ({ fill }) => fill(1, (n) => `def f(a:[u8;${n}]){} {let a:[u8;${n}]; f(a);}`),
    'overloads by struct': ({ fill }) => fill(1, (n) => `struct S${n}{} def f(a:S${n}){} f(S${n}{});`),
    'overloads by number': ({ fill }) =>
      fill(0.5, (n) => `def f(${numberParams(n)}){}`) + fill(0.5, () => 'f(1,1,1,1,1);'),
    'overloads for literals': ({ fill }) => fill(1, (n) => `def f(a:[u8;${n}]){} f([0;${n}]);`),
    'overloaded methods': ({ fill }) =>
      `struct S{} let s: S; ${fill(1, (n) => `struct T${n}{} impl S{fn m(self,a:T${n}){}} s.m(T${n}{});`)}`,
    'overloaded operators': ({ fill }) =>
      fill(1, (n) => `struct S${n}{} impl binop(a:S${n})+(b:i32)->i32{b} S${n}{}+1;`),
    'numbers that are merged one by one': ({ fill }) =>
      `fn f() { let mut v0 = 1; ${fill(1, (n) => `let mut v${n + 1} = 1; v${n + 1} = v${n};`)} }`,
    'wide types with many instances': ({ fill }) =>
      `struct S<T>{${fill(0.5, (n) => `f${n}:T[],`)}} ${fill(0.5, (n) => `let v${n}: S<[u8;${n}]>;`)}`,
    'a chain of instances': ({ fill }) =>
      `def f0<T>(x:T){} ${fill(1, (n) => `def f${n + 1}<T>(x:T){f${n}(x);} f${n + 1}(1);`)}`,
    'generic overloads': ({ fill }) => fill(1, (n) => `struct S${n}<T>{v:T} def f<T>(a:S${n}<T>){} f(S${n}{v:1});`),
    'generic calls within calls': ({ fill }) =>
      `def id<T>(x:T)->T{x} def id<T>(x:T,y:T)->T{x} ${fill(1, (n) => `let v${n}: i64[] = ${nest('id(', '[]', ')', 90)};`)}`,
    'unknowns that are merged one by one': ({ fill }) =>
      `let v0 = []; ${fill(1, (n) => `let v${n + 1} = []; v${n + 1} = v${n};`)} v0.push(1);`,
    'unknowns that wait for each other': ({ fill }) =>
      `let v0 = empty; ${fill(1, (n) => `let v${n + 1} = some(unwrap v${n} + unwrap v${n});`)} v0 = 1;`,
    'uses that wait for one unknown': repeated('xs.len();', 'let xs = [];', 'xs.push(1);'),
    'defaults that double': ({ fill }) =>
      `struct S0{n:i32=1} ${fill(1, (n) => `struct S${n + 1}{a:@S${n}=@S${n}{},b:@S${n}=@S${n}{}} let v${n}: S${n};`)}`,
    'a default from a chain of consts': ({ fill }) =>
      `const C0 = 0; ${fill(1, (n) => `const C${n + 1} = C${n} + C${n}; def f${n}(n:i32=C${n}){}`)}`,
    'modules that share a large one': ({ fill }) => fill(0.25, (n) => `import m${n}::f;`),
  },
  E0101: {
    'one syntax error, at the end': repeated('x = x + 1;\n', 'let x = 1;\n', 'x +;'),
    'syntax errors, deep in blocks': ({ fill }) => fill(1, () => nest('if x y { x; ', 'x '.repeat(2000), '}', 90)),
    'bodies with no braces': ({ fill }) => fill(1, (n) => `${' '.repeat(n % 500)}if x:\n`),
    'habits in long statements': ({ fill }, bytes) =>
      fill(1, () => `f(${'x and y, '.repeat(Math.min(2000, bytes >> 5))});\n`),
    'named arguments': repeated('f(a = 1);\n', '', 'def f(a: i32) { }'),
    'a syntax error deep in a long statement': (_, bytes) =>
      nest('f([', `${chain('1', '+', Math.min(24_000, bytes >> 1))} 1`, '])', 45),
  },
  E0102: {
    'lines with no semicolons': repeated('x = 1\n', 'let x = 1;\n'),
    'one line of stray characters': repeated('x --y # “'),
  },
  E0103: {
    'quotes that never close': repeated('\\"\n', '"'),
    'brackets that never close': ({ fill }) => fill(1, () => `${'f('.repeat(90)}${'x + '.repeat(3000)};\n`),
  },
  E0110: {
    'matches that are hard to cover': ({ fill, below }) =>
      `let t: (${chain('bool', ',', 40)}); match t { ${fill(1, () => `(${Array.from({ length: 40 }, () => ['true', 'false'][below(20)] ?? '_')}) => 1,`)} };`,
    'tuples that double': ({ fill }) => `let t0 = 1; ${fill(1, (n) => `let t${n + 1} = (t${n}, t${n});`)}`,
    'instances that double': ({ fill }) =>
      `struct L<T>{v:T[]} struct R<T>{v:T[]} def f0<T>(x:T){} ${fill(1, (n) => `def f${n + 1}<T>(x:T){f${n}(L{v:[x]});f${n}(R{v:[x]});}`)} f30(1);`,
    'large bodies with many instances': ({ fill }) =>
      `def f<T>(x:T){${fill(0.5, () => '[x];')}} ${fill(0.5, (n) => `f([0;${n}]);`)}`,
    'types whose instances double': ({ fill }) =>
      `struct L<T>{} struct R<T>{} struct S0<T>{} ${fill(1, (n) => `struct S${n + 1}<T>{l:S${n}<L<T>>[],r:S${n}<R<T>>[]}`)} let s: S30<i32>;`,
    'aliases that double': ({ fill }) =>
      `type A0<T>=(T,T); ${fill(1, (n) => `type A${n + 1}<T>=A${n}<A${n}<T>>;`)} let a: A30<i32>;`,
    'calls that double a type': ({ fill }) =>
      `def two<T>(x:T)->(T,T){(x,x)} ${fill(1, () => `${nest('two(', '1', ')', 60)};`)}`,
    'unknowns that double': ({ fill }) =>
      `let v0 = []; ${fill(1, (n) => `let v${n + 1} = []; v${n}.push((v${n + 1}, v${n + 1}));`)}`,
    'calls that leave out many defaults': ({ fill }) =>
      `def f(${fill(0.5, (n) => `p${n}:i32=1,`)}){} ${fill(0.5, () => 'f();')}`,
    'literals that take many fields from a base': ({ fill }) =>
      `struct S{${fill(0.5, (n) => `f${n}:i32=1,`)}} let s: S; ${fill(0.25, () => 'S{..s};')} ${fill(0.25, () => 'S{};')}`,
  },
  E0111: {
    'closures within closures': ({ fill }, bytes) => fill(1, () => `${'|| '.repeat(Math.min(20_000, bytes >> 3))}1;`),
    'unknowns that nest': ({ fill }) => `let v0 = []; ${fill(1, (n) => `let v${n + 1} = []; v${n}.push(v${n + 1});`)}`,
  },
  E0201: {
    'misspelt variables': ({ fill, word }) => fill(0.5, () => `let ${word(64)} = 1;`) + fill(0.5, () => `${word(64)};`),
    'unknown names': repeated('y;'),
    'errors beside control characters': repeated(`y/*${'\x01'.repeat(60)}*/;`),
  },
  E0203: {
    'misspelt types': ({ fill, word }) =>
      fill(0.5, () => `struct ${word(64)}{}`) + fill(0.5, (n) => `let v${n}: ${word(64)};`),
  },
  E0206: {
    'misspelt fields': ({ fill, word }) =>
      `struct S{${fill(0.5, () => `${word(64)}:i32,`)}} let s: S;${fill(0.5, () => `s.${word(64)};`)}`,
  },
  E0207: {
    'misspelt methods': ({ fill, word }) =>
      `struct S{} impl S{${fill(0.5, () => `fn ${word(64)}(self){}`)}} let s: S;${fill(0.5, () => `s.${word(64)}();`)}`,
  },
  E0302: {
    'sums of brackets': ({ fill }, bytes) =>
      fill(1, () => `${chain(nest('[', '', ']', 90), '+', Math.min(260, bytes >> 10))};`),
  },
  E0304: {
    'unknowns that nothing decides': ({ fill }) => fill(1, (n) => `let v${n} = {};`),
  },
  E0306: {
    'overloads that never fit': ({ fill }) => fill(0.5, (n) => `def f(a:[u8;${n}]){}`) + fill(0.5, () => 'f(1);'),
    'notes that name long types': ({ fill }) =>
      `struct ${LONG}{} type T=${LONG}; def f(${fill(0.05, (n) => `a${n}:T,`)}){} ${fill(0.9, () => 'f();')}`,
  },
  E0310: {
    'a struct that contains itself often': ({ fill }) => `struct S {${fill(1, (n) => `f${n}:S,`)}}`,
    'unknowns that must contain themselves': ({ fill }) =>
      fill(1, (n) => `let a${n} = []; let b${n} = []; a${n}.push(b${n}); b${n}.push([a${n}]);`),
  },
  E0312: {
    'literals that lack every field': ({ fill }) =>
      `struct S {${fill(0.5, (n) => `f${n}:i32,`)}} ${fill(0.5, () => 'S{};')}`,
  },
  E0323: {
    'a struct whose fields all grow': ({ fill }) => `struct S<T> {${fill(1, (n) => `f${n}:@S<T[]>,`)}}`,
    'functions that grow through recursion': ({ fill }) =>
      `${fill(1, (n) => `def f${n + 1}<T>(x:T){f${n}(x);}`)} def f0<T>(x:T){f99([x]);} f0(1);`,
    'types that grow through recursion': ({ fill }) =>
      fill(1, (n) => `struct S${n}<T>{s:S${n}<(T,T)>[]} let v${n}: S${n}<i32>;`),
  },
};

export const HOSTILE = Object.assign({}, ...Object.values(BY_OUTCOME));
export const OUTCOMES = Object.fromEntries(
  Object.entries(BY_OUTCOME).flatMap(([outcome, sources]) => Object.keys(sources).map((name) => [name, outcome])),
);
