// Completion that keeps out of the way, missing fields, and names that are never used.
import { EditorState } from '@codemirror/state';
import { formatReid } from 'reid-lang/codemirror';
import t from 'tap';
import { roleAfter } from '../../dist/modules/src/assist/declaring.js';
import { declarationOf } from '../../dist/modules/src/assist/describe.js';
import { survey } from '../../dist/modules/src/assist/occurrences.js';
import { applyEdits, textOf } from '../../dist/modules/src/diagnostics/index.js';
import { PROGRAMS, SAMPLES } from '../support/programs.js';
import { longScript, projectOf } from '../support/project.js';
import { pageSizes } from '../support/sizes.js';

const TYPES = 'struct P { x: i32, y: i32, z: i32 = 0 }\nenum E { A(i32), B { n: i32 } }\nlet p = P { x: 1, y: 2 };\n';
const offered = (code) => {
  const { document, offset } = projectOf(TYPES + code);
  return document.completion(offset)?.names.map(({ name }) => name) ?? [];
};

t.test('nothing is offered where a name is declared', async (t) => {
  const places = `enum F { A, P‸ ┃ enum F { A { p‸ ┃ struct Q { a: Map<i32, i32>, p‸ ┃ struct Q<P‸ ┃ type P‸ ┃ def f(p‸ ┃
    def f<T>(a: (i32, i32), mut p‸ ┃ impl P { fn f(&self, p‸ ┃ impl<P‸ ┃ impl binop (a: P) + (p‸ ┃ [1].map(|p‸ ┃
    [1].fold(0, |a, p‸| 0); ┃ let (a, p‸ ┃ let P { x: p‸ ┃ for (a, p‸ ┃ if let some p‸ ┃ while let E::A(p‸ ┃
    match 1 { 1 => {} p‸ ┃ match 1 { 1 => f(1, 2), [a, p‸ ┃ try {} catch p‸ ┃ let\n  p‸`;
  for (const code of places.split('┃')) t.same(offered(code.trim()), [], code.trim());
  for (const [code, name] of [
    ['enum F { A(‸', 'P'],
    ['struct Q { a: Map<i32, ‸> }', 'P'],
    ['def f(a: ‸) {}', 'P'],
    ['def f(g: fn(‸)) {}', 'P'],
    ['[1].map(|a| p‸', 'p'],
    ['let a = 1 | p‸', 'p'],
    ['for a in p‸', 'p'],
    ['match E::A(1) { E‸ }', 'E'],
    ['match 1 { a if p‸', 'p'],
    ['match 1 { a => p‸', 'p'],
  ])
    t.ok(offered(code).includes(name), code);

  // The checker knows which names of a whole program are declarations.
  const wrong = [...SAMPLES, ...PROGRAMS.filter((_, index) => index % 4 === 0)].flatMap(([, text]) => {
    const { document } = projectOf(text);
    const { occurrences, problems, source } = survey(document.project, document.source);
    if (problems.length > 0 || text.length > 20_000 || text.includes('def fn(')) return [];
    return occurrences.flatMap(({ span, referent }) => {
      const role = roleAfter(source.text.slice(0, span.start));
      const isNew = declarationOf(referent)?.start === span.start;
      const isWrong = isNew ? role === 'use' : role === 'name';
      return isWrong ? `${role}: ${source.text.slice(Math.max(0, span.start - 50), span.end)}` : [];
    });
  });
  t.same(wrong.slice(0, 8), []);
});

t.test('missing fields', async (t) => {
  t.same(offered('P { y: 1, ‸ };'), ['x', 'z']);
  t.same(offered('P { ‸, x: 1 };'), ['y', 'z']);
  t.same(offered('let P { x, ‸ } = p;'), ['y', 'z']);
  const Q = 'enum M { One(i32), Two }\nstruct Q { a: f64, b: (string, i32?), c: P, d: M, e: @char, f: Set<i32> }\n';
  for (const [code, mended] of [
    ['P { x: 1 };', 'P { x: 1, y: 0 };'],
    ['P {\n  z: 1,\n};', 'P {\n  z: 1,\n  x: 0,\n  y: 0,\n};'],
    ['P {\n};', 'P {\n  x: 0,\n  y: 0,\n};'],
    ['E::B {};', 'E::B { n: 0 };'],
    ['let P { y } = p;', 'let P { y, x, z } = p;'],
    ['Q {};', 'Q { a: 0.0, b: ("", empty), c: P { x: 0, y: 0 }, d: M::Two, e: @\' \', f: {} };'],
  ]) {
    const { document, write } = projectOf(TYPES + Q + code);
    const text = applyEdits(document.source.text, document.fixes(0, Infinity)[0].fixes[0].edits);
    t.equal(text.slice((TYPES + Q).length), mended);
    write('main.reid', text);
    t.same(document.findings(true).problems, []);
  }
});

t.test('names that are never used', async (t) => {
  const unused = (code) =>
    projectOf({
      'main.reid': code,
      'm.reid': 'pub def f() {} pub def f(a: i32) {} pub def g() {} struct S {}',
      'host.d.reid': 'expect fn turn(me: i32);',
    })
      .document.findings(true)
      .unused.map(({ span }) => textOf(span))
      .join(' ');
  const turn = 'def turn(me: i32) {}\n';
  t.equal(unused(`${turn}import m::{f, g, S}; f(1); let a = 1; let b = a; let _c = 2;`), 'g S b');
  t.equal(unused(`${turn}def again(n: i32, k: i32) { again(n, 0); } pub def offered() {} fn main() {}`), 'again k');
  t.equal(unused(`${turn}saved let kept = 1; pub const K = 1; let x = 1; let x2 = f"{x}"; for i in 0..2 {}`), 'x2 i');
  t.equal(unused(`${turn}let a = 1; let b = 2; nope(a b;`), '', 'an error may hide a use');

  const long = `let spare = 1;\n${longScript(300)}let last = 2;`;
  const { document, write } = projectOf(long);
  document.findings(true);
  write('main.reid', long.replace('rounds3 = 3', 'rounds3 = 30'));
  const { isComplete, unused: kept } = document.findings(false);
  t.same([isComplete, kept.map(({ span }) => textOf(span))], [false, ['spare', 'last']], 'they stay while one types');
});

t.test('formatting in CodeMirror makes small changes, with any line separator', async (t) => {
  for (const end of ['\n', '\r\n']) {
    const doc = ['def f(){', 'g( 1 );h();', '}', ''].join(end);
    const state = EditorState.create({ doc, selection: { anchor: 12 }, extensions: EditorState.lineSeparator.of(end) });
    let change;
    formatReid({ state, dispatch: (made) => (change = made) });
    t.equal(change.state.sliceDoc(), ['def f() {', '  g(1);', '  h();', '}', ''].join(end));
    t.equal(change.state.doc.lines, 5);
    t.equal(change.state.doc.sliceString(change.state.selection.main.head)[0], '1');
    change.changes.iterChanges((from, to) => t.ok(to - from <= 1));
  }
});

t.test('a page takes each part once, and only if it uses it', async (t) => {
  const sizes = await pageSizes();
  t.ok(sizes['only colours'] < 10);
  t.ok(sizes['edits and runs'] < 1.2 * sizes.compiles);
});
