// The fixed limits on source, each on both sides, with the stack that a host's main thread has.
import t from 'tap';
import { check, compile, load } from 'reid-lang';

function resultOf(source, options) {
  const [error] = check(source, options);
  if (error) return error.code;
  let text = '';
  load(compile(source, options).toBytes()).run({ stdout: (added) => (text += added) });
  return text.trim();
}

const nested = (open, core, close, levels) => open.repeat(levels) + core + close.repeat(levels);
const numbered = (count, make, separator = '') =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);

const NESTINGS = {
  parentheses: (n) => `let x = ${nested('(1 + ', '0', ')', n)}; print("" + x);`,
  calls: (n) => `def f(n: i32) -> i32 { n + 1 } let x = ${nested('f(', '0', ')', n)}; print("" + x);`,
  blocks: (n) => `let x = 0; ${nested('{ x++; ', '', '}', n)} print("" + x);`,
  ifs: (n) => `let x = ${nested('if false { 0 } else { 1 + ', '0', '}', n)}; print("" + x);`,
  loops: (n) => `let x = 0; ${nested('for i in 0..1 { x++; ', '', '}', n)} print("" + x);`,
  functions: (n) =>
    `let x = 0; ${nested('def f() { x++; ', 'if false { return; }', '} f();', n - 1)} print("" + (x + 1));`,
  arrays: (n) => `let x = ${nested('[', '100', ']', n)}; print("" + x${'[0]'.repeat(n)});`,
  prefixes: (n) => `print("" + ${'- '.repeat(n)}100);`,
  types: (n) => `let x: i32${'[]'.repeat(n)}; print("100");`,
  structs: (n) =>
    `struct S0 { }${numbered(n - 1, (i) => `struct S${i + 1} { s: S${i} }`)} let s: S${n - 1}; print("100");`,
};
for (const [name, make] of Object.entries(NESTINGS))
  t.strictSame(
    [100, 101].map((n) => resultOf(make(n))),
    ['100', 'E0111'],
    `nested ${name}`,
  );
for (const [name, source] of Object.entries({
  brackets: '('.repeat(1e6),
  conditions: `${'if '.repeat(20000)}true { }`,
  stars: `${'* '.repeat(20000)}x;`,
  borrows: `let x: ${'& '.repeat(20000)}i32;`,
})) {
  t.equal(resultOf(source), 'E0111', `endless ${name}`);
}

const imports = (count) =>
  resultOf('import m1::f; print("ok");', {
    modules: (name) =>
      name === `m${count}`
        ? 'pub fn f() { }'
        : `import m${Number(name.slice(1)) + 1}::f; pub fn f(n: [u8; ${name.slice(1)}]) { }`,
  });
t.strictSame([100, 101].map(imports), ['ok', 'E0111'], 'nested imports');

t.equal(resultOf(`let x = 1; print("" + (${numbered(10_000, () => 'x', ' + ')}));`), '10000', 'a chain of +');
t.equal(resultOf(`let x = 0.5; print("" + (${numbered(1000, () => 'x', ' + ')}));`), '500', 'of floats');
t.equal(resultOf(`print("" + len(${numbered(1000, () => '"a"', ' + ')}));`), '1000', 'of strings');
t.equal(resultOf(`print("" + (${numbered(1000, () => 'false', ' || ')}));`), 'false', 'of ||');
t.equal(
  resultOf(
    `struct V { } let n = 1; impl binop (a: V) + (b: V) -> V { n++; a } let v: V; ${numbered(1000, () => 'v', ' + ')}; print("" + n);`,
  ),
  '1000',
  'of a custom operator',
);
t.equal(
  resultOf(
    `def f(x: i32) -> i32 { ${numbered(3000, (i) => `if x == ${i} { return ${i}; }`, ' else ')} -1 } print("" + f(2999));`,
  ),
  '2999',
  'of else if',
);
t.equal(
  resultOf(`impl f32 { def up(self) -> f32 { self + 1 } } print("" + 0f32${'.up()'.repeat(1190)});`),
  '1190',
  'of methods of a float',
);
t.equal(resultOf(`let x = 1; ${numbered(30_000, () => 'x', ' + ')};`), 'E0110', 'a statement too long');
t.strictSame(
  [1190, 1200, 5000].map((count) => resultOf(`print("a"${'.trim()'.repeat(count)});`)),
  ['a', 'E0111', 'E0111'],
  'a chain of calls',
);

t.equal(
  resultOf(`struct P { ${numbered(200, (i) => `f${i}: i32,`)} } let p = P { ${numbered(200, (i) => `f${i}: ${i}`, ',')} };
  impl P { ${numbered(100, (i) => `fn m${i}(&self) -> i32 { self.f${i} }`)} } let xs = [${numbered(30_000, (i) => i, ',')}];
  print("" + p.f199 + p.m99() + xs[29999]);`),
  '1999929999',
  'long lists are read in pieces',
);

const padded = (bytes) => `print("ok"); "${'é'.repeat((bytes - 16) / 2)}";`;
t.strictSame(
  [2 ** 22, 2 ** 22 + 2].map((bytes) => resultOf(padded(bytes))),
  ['ok', 'E0110'],
  'the size of a source',
);
t.strictSame(
  [1000, 1001].map((length) => resultOf(`let ${'a'.repeat(length)} = 1; print("ok");`)),
  ['ok', 'E0110'],
  'the length of a name',
);
