// What the editors say of types from use, generics and defaults.
import t from 'tap';
import { applyEdits, toDiagnostic } from '../../dist/modules/src/diagnostics/index.js';
import { finished, projectOf } from '../support/project.js';

const STACK = `struct Stack<T: Eq> { items: T[] = [], limit: i32 = 10 }
impl<T: Eq> Stack<T> {
  def new() -> Self { Stack {} }
  def push(&mut self, item: T, times: i32 = 1) { self.items.push(item); }
}
def first_of<T>(xs: T[]) -> T { xs[0] }
let names = Stack::new();
names.push("Ann");
`;
const ask = (code, question, ...rest) => {
  const { document, offset } = projectOf(code.includes('names') ? STACK + code : code);
  return finished(document[question](offset, ...rest));
};

t.test('hover shows the types as they turn out', async (t) => {
  for (const [code, detail] of [
    ['‸names;', 'names: Stack<string>'],
    ['names.it‸ems;', 'items: string[] = []'],
    ['names.pu‸sh("Bo");', 'Stack::push<T: Eq>(self: &mut Stack<T>, item: T, times: i32 = 1)'],
    ['let other: St‸ack<i32>; names;', 'struct Stack<T: Eq> { items: T[] = [], limit: i32 = 10 }'],
    ['def la‸st_of<T: Ord + Key>(xs: T[]) {}', 'last_of<T: Ord + Key>(xs: T[])'],
    ['def f<T: Ord>(x: ‸T) {}', 'T: Ord'],
    ['let ‸m = {}; m["a"] = [1.5];', 'm: Map<string, f32[]>'],
  ])
    t.equal(ask(code, 'hover')?.infos[0].detail, detail, code);
  t.equal(
    ask('first‸_of(names.items);', 'hover').infos[0].description,
    'Here it is `first_of(xs: string[]) -> string`.',
  );
});

t.test('completion', async (t) => {
  for (const [code, first] of [
    ['names.‸', ['items', 'limit', 'push']],
    ['Stack::‸\nnames;', ['new', 'push']],
    ['let other = Stack { ‸, ..names };', ['items', 'limit']],
    ['struct P { x: i32 } let ps = []; ps.push(P { x: 1 }); ps[0].‸', ['x']],
    ['def f<Item>(x: ‸) {}', ['Item']],
    ['def f<T: ‸>(x: T) {}', ['Eq', 'Ord', 'Key', 'Number']],
  ])
    t.same(
      ask(code, 'completion')
        ?.names.slice(0, first.length)
        .map(({ name }) => name),
      first,
      code,
    );
  t.match(ask('names.‸', 'completion').names, [{ detail: 'items: string[] = []' }, {}, { detail: /item: string/ }]);
  t.ok(ask('let xs = []; xs.‸', 'completion').names.some(({ name }) => name === 'push'));
  t.match(ask('names.push("Bo", ‸', 'callHelp'), {
    parameter: 2,
    overloads: [{ parameters: [/self/, /item/, 'times: i32 = 1'] }],
  });
});

t.test('hints', async (t) => {
  const { document } = projectOf(`${STACK}let log = [];\ndef note() { log.push(first_of([2i64])); }`);
  t.same(
    document.typeHints().map(({ text }) => text),
    [': Stack<string>', ': i64[]'],
  );
});

t.test('renaming', async (t) => {
  for (const [code, name, wanted] of [
    ['def f<‸T>(x: T) -> T[] { [x] } def g<T>(x: T) {}', 'U', 'def f<U>(x: U) -> U[] { [x] } def g<T>(x: T) {}'],
    [
      'struct B<T> { ‸v: T } B { v: 1 }.v; let b = B { v: "" }; b.v;',
      'w',
      'struct B<T> { w: T } B { w: 1 }.w; let b = B { w: "" }; b.w;',
    ],
    ['struct ‸B<T> {} impl<T> B<T> {} let b: B<B<i32>>;', 'C', 'struct C<T> {} impl<T> C<T> {} let b: C<C<i32>>;'],
    ['def f<T>(x: T) {} ‸f(1); f("");', 'g', 'def g<T>(x: T) {} g(1); g("");'],
    ['def f(n: i32 = N) {} const ‸N = 1;', 'M', 'def f(n: i32 = M) {} const M = 1;'],
    ['struct P { x: i32 } let ‸p: P; let q = P { ..p };', 'r', 'struct P { x: i32 } let r: P; let q = P { ..r };'],
  ]) {
    const { document, offset } = projectOf(code);
    const edits = finished(document.rename(offset, name));
    t.equal(applyEdits(document.source.text, edits), wanted);
  }
  t.throws(() => ask('struct P {} def f<‸T>(x: T, p: P) {}', 'rename', 'P'), 'a name that would hide another');
});

t.test('a quick check sees what an edit elsewhere does to a body', async (t) => {
  const padding = Array.from({ length: 300 }, (_, n) => `def pad${n}() { print("${n}"); }\n`).join('');
  for (const [before, from, to, code] of [
    ['def f(a: i32 = 1) {}\ndef g() { f(); }', ' = 1', '', 'E0306'],
    ['struct P { x: i32 = 1 }\ndef g() { P {}; }', ' = 1', '', 'E0312'],
    ['def f<T>(a: T) {}\ndef g() { f([1]); }', '<T>', '<T: Ord>', 'E0322'],
    ['def g<T: Ord>(a: T) { a < a; }', ': Ord', '', 'E0302'],
    ['struct B<T> { v: T }\nimpl<T: Ord> B<T> { def g(self) { self.v < self.v; } }', ': Ord', '', 'E0302'],
    ['let xs = [];\ndef f() { xs.push(1); }\ndef g() { xs.push(2); }', '(1)', '("")', 'E0301'],
  ]) {
    const { document, write } = projectOf(padding + before);
    const codes = () => document.findings(false).problems.map((problem) => toDiagnostic(problem).code);
    t.same(codes(), []);
    write('main.reid', `${padding}${before}\n`);
    t.same(codes(), []);
    write('main.reid', padding + before.replace(from, to));
    t.same(codes(), [code], before);
  }
});
