import fc from 'fast-check';
import t from 'tap';
import { applyEdits, textOf, toDiagnostic } from '../../dist/modules/src/diagnostics/index.js';
import { lex } from '../../dist/modules/src/lexer/index.js';
import { PROGRAMS, SAMPLES } from '../support/programs.js';
import { finished, longScript, projectOf } from '../support/project.js';
import { checkFiles } from '../support/run.js';

const RUNS = Number(process.env.REID_SEEDS ?? 75);
const HOST = `/// Something on the map.
handle Token;
struct Stats {
  /// Zero is dead.
  health: i32,
}
/// Rolls one die.
fn roll(sides: i32) -> i32;
fn Token::stats(self) -> Stats;
expect fn turn(me: Token);`;
const SHAPES = `/// A place.
struct Point { x: i32, y: i32 }
enum Shape { Dot, Circle(f64), Rect { w: f64, h: f64 } }
impl Point { pub fn new(x: i32) -> Point { Point { x, y: 0 } } pub fn shift(&mut self, by: i32) { self.x += by; } }
/// How large.
pub def area(shape: Shape) -> f64 { 0.0 }
pub const SIDES = 4;
def hidden() {}`;
const withShapes = (code) => ({
  'main.reid': `import shapes::{Point, Shape, area};\nlet p = Point::new(1);\n${code}`,
  'shapes.reid': SHAPES,
});
const hosted = (code) => ({ 'main.reid': `def turn(me: Token) {\n  ${code}\n}`, 'host.d.reid': HOST });
const ask = (files, question, ...rest) => {
  const { document, offset } = projectOf(files);
  return finished(document[question](offset, ...rest));
};
const found = (document, isThorough) =>
  document
    .findings(isThorough)
    .problems.map(toDiagnostic)
    .map(({ code, line, column, message }) => `${line}:${column} ${code} ${message}`);
const offered = (files) => ask(files, 'completion')?.names.map(({ name }) => name);

t.test('completion', async (t) => {
  for (const [files, first, absent] of [
    [withShapes('p.‸'), ['x', 'y', 'shift'], 'new'],
    [withShapes('if p.‸'), ['x', 'y', 'shift']],
    [withShapes('print(f"{p.‸}");'), ['x', 'y']],
    [withShapes('p.s‸(1);'), ['x', 'y', 'shift']],
    [withShapes('[p].map(|q| q.‸'), ['x', 'y']],
    [withShapes('def f() {\n  let a = max(1, p.‸\n  let b = 2;\n}'), ['x', 'y']],
    [withShapes('let s = Shape::‸'), ['Dot', 'Circle', 'Rect']],
    [withShapes('match Shape::Dot {\n  Shape::‸\n}'), ['Dot', 'Circle', 'Rect']],
    [withShapes('Point::‸'), ['new', 'shift'], 'x'],
    [withShapes('impl Point { fn f() { Self::‸ } }'), ['f', 'new']],
    [withShapes('let q = Point { ‸ };'), ['x', 'y'], 'shift'],
    [withShapes('let q: ‸'), ['Point', 'Shape'], 'p'],
    [withShapes('def f(a: i32) {\n  let b = 1;\n  ‸\n  let c = 2;\n}'), ['a', 'b', 'p'], 'c'],
    [withShapes('import shapes::{‸};'), ['SIDES', 'area', 'Point', 'Shape'], 'hidden'],
    [withShapes('import ‸'), ['shapes', 'std'], 'main'],
    [hosted('me.‸'), ['stats']],
    [hosted('me.stats().‸'), ['health']],
    [hosted('ro‸'), ['me', 'turn', 'roll']],
  ]) {
    const names = offered(files);
    t.same(names.slice(0, first.length), first, `completion of ${JSON.stringify(files['main.reid'].slice(-30))}`);
    if (absent) t.notOk(names.includes(absent));
  }
  for (const text of ['// a‸', 'print("a‸");', 'let s = "\nb‸\n";', 'let na‸', '1‸'])
    t.equal(offered(text), undefined, text);

  // Each member that a sample uses is offered while its line is typed as far as the dot.
  const dots = SAMPLES.filter(([path]) => path.split('/').length === 2).flatMap(([, text]) =>
    [...lex(text)]
      .filter(({ start, end }) => /^(?:\.|::)$/.test(text.slice(start, end)) && /[a-z]/i.test(text[end]))
      .map(({ end }) => [text, end]),
  );
  const tried = fc.sample(fc.constantFrom(...dots), { seed: 1, numRuns: RUNS });
  const missed = tried.flatMap(([text, at]) => {
    const rest = text.slice(at, text.indexOf('\n', at));
    const typed = `${text.slice(0, at)}‸${/\{$/.test(rest) ? rest.replace(/^\w+/, '') : ''}${text.slice(at + rest.length)}`;
    return offered(typed)?.includes(/^\w+/.exec(rest)[0]) ? [] : text.slice(text.lastIndexOf('\n', at), at);
  });
  t.same([...new Set(missed)], [], 'members are offered in half-typed lines');
});

t.test('hover', async (t) => {
  for (const [files, detail, description] of [
    [withShapes('ar‸ea(Shape::Dot);'), 'area(shape: Shape) -> f64', 'How large.'],
    [withShapes('ar‸ea(1, 2); let = ;'), 'area(shape: Shape) -> f64', 'How large.'],
    [withShapes('let q: Po‸int;'), 'struct Point { x: i32, y: i32 }', 'A place.'],
    [withShapes('p.‸x += 1;'), 'x: i32', undefined],
    [withShapes('Shape::Cir‸cle(1.0);'), 'Circle(f64)', undefined],
    ['fn f() { let ‸n = 1; let m: i64 = n; }', 'n: i64', undefined],
    [hosted('r‸oll(6);'), 'roll(sides: i32) -> i32', 'Rolls one die.'],
    [hosted('me.stats().he‸alth;'), 'health: i32', 'Zero is dead.'],
    [hosted('let other: To‸ken = me;'), 'handle Token', 'Something on the map.'],
  ]) {
    const [info] = ask(files, 'hover').infos;
    t.same([info.detail, info.description], [detail, description]);
  }
  t.match(ask('"a".sp‸lit(",");', 'hover').infos, [{ detail: /^split\(/, description: /./ }]);
});

t.test('help with a call', async (t) => {
  t.match(ask(withShapes('p.shift(‸'), 'callHelp'), {
    overloads: [{ parameters: ['self: &mut Point', 'by: i32'] }],
    parameter: 1,
  });
  t.match(ask('def f(a: i32) {} def f(a: i32, b: i32) {} f([1, 2].len(), ‸);', 'callHelp'), {
    likeliest: 1,
    parameter: 1,
  });
  t.match(ask('[1].fold(0, |a, b| a + ‸', 'callHelp'), { parameter: 2 });
});

t.test('definitions and references', async (t) => {
  const placesOf = (spans) => spans.map(({ source, start }) => `${source.name}:${source.position(start).line}`).sort();
  t.same(placesOf(ask(withShapes('p.sh‸ift(1);'), 'definitions')), ['shapes.reid:4']);
  t.same(placesOf(ask(hosted('me.st‸ats();'), 'definitions')), ['host.d.reid:9']);
  t.same(
    placesOf(ask({ ...withShapes('area(Shape::Dot);'), 'shapes.reid': SHAPES.replace('area', 'a‸rea') }, 'references')),
    ['main.reid:1', 'main.reid:3', 'shapes.reid:6'],
  );
});

t.test('renaming', async (t) => {
  function renamed(files, name) {
    const { document, offset, sources } = projectOf(files);
    try {
      const edits = finished(document.rename(offset, name));
      return [...sources.values()]
        .map((source) =>
          applyEdits(
            source.text,
            edits.filter(({ span }) => span.source === source),
          ),
        )
        .join('\n');
    } catch (error) {
      if (error instanceof Error) throw error;
      return `refused: ${error.message}`;
    }
  }
  const SHORT = 'struct P { x: i32 } let x = 1; let p = P { x }; fn f(p: P) { let P { mut x } = p; x++; }';
  for (const [files, name, wanted] of [
    [
      SHORT.replace('{ x:', '{ ‸x:'),
      'y',
      'struct P { y: i32 } let x = 1; let p = P { y: x }; fn f(p: P) { let P { y: mut x } = p; x++; }',
    ],
    [SHORT.replace('let x', 'let ‸x'), 'y', /let y = 1; let p = P \{ x: y \};.*mut x/],
    [SHORT.replace('x++', '‸x++'), 'y', /P \{ x: mut y \} = p; y\+\+/],
    ['let ‸a = 1; print(f"{a} a"); // a', 'b', 'let b = 1; print(f"{b} a"); // a'],
    [withShapes('p.‸x = 2;'), 'east', /p\.east = 2;.*\{ east: i32.*Point \{ east: x, .*self\.east/s],
    [
      { 'main.reid': 'import m::f; f(1);', 'm.reid': 'pub def ‸f(a: i32) {} pub def f() {}' },
      'g',
      'import m::g; g(1);\npub def g(a: i32) {} pub def g() {}',
    ],
    ['let a = 1; { let ‸b = 2; print(f"{a + b}"); }', 'a', /^refused: `a` would then mean something else/],
    ['def ‸f(text: string) {} print("a");', 'print', /^refused: `print` would then mean/],
    ['let a = 1; let ‸b = 2;', 'a', /^refused: that would make an error/],
    ['let ‸a = 1;', 'if', /reserved/],
    ['let ‸a = 1;', 'a b', /not a name/],
    ['fn ‸main() {}', 'start', /called by its name/],
    ['fn ‸start() {}', 'main', /called from outside/],
    ['pr‸int("");', 'say', /part of the language/],
    [hosted('ro‸ll(1);'), 'die', /the host's/],
    [{ ...hosted(''), 'main.reid': 'def tu‸rn(me: Token) {}' }, 'go', /called by its name/],
    ['struct P { ‸x: i32 } missing().x;', 'y', /errors hide what `x` means/],
    ['let ‸a = 1; a + 1; let b = ;', 'c', 'let c = 1; c + 1; let b = ;'],
  ])
    t.match(renamed(files, name), wanted, `rename to ${name}`);

  // Any name that a program declares can take a fresh one. A use that was missed would be an error, and so a refusal.
  const valid = PROGRAMS.map(([, text]) => text).filter(
    (text) => text.length < 900 && checkFiles({ 'main.reid': text }).program,
  );
  const words = valid.flatMap((text) =>
    [...lex(text)]
      .filter(({ kind }) => kind === 'word')
      .map(({ start }) => `${text.slice(0, start)}‸${text.slice(start)}`),
  );
  const refusals = fc.sample(fc.constantFrom(...words), { seed: 2, numRuns: 3 * RUNS }).flatMap((text) => {
    const result = renamed(text, 'fresh_name');
    return /^refused: (?!.*(?:nothing here|part of the language|called by its name))/.test(result)
      ? `${result}\n${text}`
      : [];
  });
  t.same(refusals.slice(0, 3), [], 'every declared name can be renamed');
});

t.test('the outline, hints and colours', async (t) => {
  const { document: small } = projectOf(
    'struct P { x: i32 }\nimpl P { fn f(&self, n: i32) {} }\nconst A = [1.5];\nlet p = P { x: 1 };\nlet match = A.map(|v| v > 1.0); let',
  );
  t.same(
    small.outline().map(({ kind, name, children }) => [kind, name, ...children.map((each) => each.name)].join(' ')),
    ['struct P x', 'impl impl P f', 'constant A', 'variable p', 'variable match'],
  );
  t.same(
    small.typeHints().map(({ text }) => text),
    [': f32[]', ': boolean[]', ': f32'],
  );
  const colours = small.colours().map(({ start, end, colour }) => `${textOf(small.source.span(start, end))} ${colour}`);
  for (const wanted of [
    'struct keyword',
    'P type',
    'x field',
    'f method',
    'n parameter',
    'match variable',
    '1.5 number',
  ])
    t.ok(colours.includes(wanted), wanted);
});

t.test('problems and their fixes', async (t) => {
  t.match(found(projectOf({ 'main.reid': '\nimport m::f;', 'm.reid': 'pub def f() { g(); }' }).document), [
    /^2:8 .*`m.reid` has 1 error: there is no function `g`/,
  ]);
  t.match(found(projectOf({ 'main.reid': '', 'host.d.reid': 'handle ;' }).document), [
    /the host's declarations have an error/,
  ]);
  const { document: faulty } = projectOf('let health = 1;\nprint(helth);\nprnt("");');
  t.same(
    faulty.fixes(22, 22).flatMap(({ fixes }) => fixes.map(({ title }) => title)),
    ['did you mean `health`?'],
    'a fix is offered although it uncovers another error',
  );
  t.same(
    faulty.fixes(31, 31).flatMap(({ fixes }) => fixes.map(({ title }) => title)),
    ['did you mean `print`?'],
  );
});

t.test('incremental checks', async (t) => {
  // After any run of edits, a quick check finds what a first one does, and of a file with no syntax error, what `reid` does.
  const script = `${longScript(250)}let text = "\nlet not = code;\n";\n/*\ndef f() {\n*/\ndef flat() {\nlet a = 1;\nprint(text);\n}\n`;
  const tokens = [...lex(script)].map(({ start, end }) => ({ start, end, text: script.slice(start, end) }));
  const live = projectOf(script);
  t.same(found(live.document, false), []);
  let quick = 0;
  const differing = fc
    .sample(fc.tuple(fc.nat(), fc.nat(), fc.nat(3)), { seed: 3, numRuns: RUNS / 3, unbiased: true })
    .flatMap(([where, which, how]) => {
      const [token, other] = [tokens[where % tokens.length], tokens[which % tokens.length]];
      const text =
        script.slice(0, token.start) + ['', other.text, `${token.text}x`, 'string'][how] + script.slice(token.end);
      live.write('main.reid', text);
      const seen = found(live.document, false);
      if (!live.document.findings(false).isComplete) quick++;
      const whole = checkFiles({ 'main.reid': text }).problems.map(toDiagnostic);
      const wanted = whole.some(({ code }) => code.startsWith('E01'))
        ? found(projectOf(text).document, true)
        : whole.map(({ code, line, column, message }) => `${line}:${column} ${code} ${message}`);
      const isSame = String(seen) === String(wanted) && seen.length > 0 === whole.length > 0;
      return isSame ? [] : { token, seen, wanted };
    });
  t.same(differing.slice(0, 3), [], 'quick checks agree with whole ones');
  t.ok(quick > RUNS / 6, `and ${quick} of them left parts out`);
  live.write(
    'main.reid',
    script
      .replace('let rounds0', 'act0(&mut Hero0 { name: "", health: 1, pack: [] }.name, Deed0::Rest); let rounds0')
      .replace(/act0\(&mut Hero0 (.*?)\.name,/, 'let h = Hero0 $1; act0(&mut h,'),
  );
  t.match(found(live.document, true), [/could use `rounds0` before/], 'a thorough check looks at the whole program');
});

t.test('one check serves every question about one text', async (t) => {
  const { document } = projectOf('let health = 1;');
  const analyse = t.capture(document.project, 'analyse', document.project.analyse);
  document.findings(false);
  t.ok(
    [document.colours(), document.typeHints(), document.outline(), finished(document.references(5))].every(
      ({ length }) => length > 0,
    ),
  );
  t.ok(document.hover(5));
  t.equal(analyse().length, 1);
});
