// First drafts with other languages' habits, one to a line of errors/drafts.txt, where ⏎ is a line end.
// After a change of wording, run `TAP_SNAPSHOT=1 npx tap tests/fixes.test.js`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { check } from '../dist/modules/src/index.js';
import { readCases, ROOT } from './support/cases.js';
import { applyFix, faultsOfFixes } from './support/fixes.js';

t.snapshotFile = join(ROOT, 'tests/errors/draft-snapshots.cjs');
const MODULES = { m: 'pub fn f() { } pub fn g(a: i32, b: i64) { }', n: 'pub fn f() { } pub fn g(a: i64, b: i32) { }' };
const options = { modules: (name) => MODULES[name] };
const drafts = readFileSync(join(ROOT, 'tests/errors/drafts.txt'), 'utf8').trim().split('\n');

const stories = drafts.map((line) => {
  const draft = line.replaceAll('⏎', '\n');
  const [{ code, message, help, notes, fixes }, ...others] = check(draft, options);
  const mended = fixes.map((fix) => applyFix(draft, fix));
  t.same([...others, ...mended.flatMap((text) => check(text, options))], [], line);
  return [
    line,
    `  ${code} ${message}`,
    ...[...notes, help ?? []].flat().map((text) => `  = ${text}`),
    ...mended.map((text) => `  → ${text.replaceAll('\n', '⏎')}`),
  ].join('\n');
});
t.matchSnapshot(stories.join('\n\n'), 'each has one error, and these fixes');

t.test('the fixes of every other error work', async (t) => {
  for (const { name, files } of readCases('tests/errors/sources.reid'))
    t.same(faultsOfFixes(files['main.reid'], { modules: (module) => files[`${module}.reid`] }), [], name);
});

t.test('a whole draft is mended by its fixes, one after another', async (t) => {
  let text = `-- Totals a party's health
struct Hero { pub name: string, pub hp: i32 }
function total(heroes: Vec<Hero>): i32 {
    var sum = 0
    for (const hero of heroes) {
        if hero.hp > 0 and not hero.name.isEmpty() { sum += hero.hp; }
    }
    return sum
}
let party = vec![Hero { name: 'Ann', hp: 3 }];
println!("{} in all", total(party));
`;
  for (let round = 0; round < 20 && check(text).length > 0; round++)
    text = applyFix(text, check(text).flatMap(({ fixes }) => fixes)[0]);
  t.same(check(text), []);
  t.match(text, 'if hero.hp > 0 && !hero.name.is_empty() {');
});

t.test('places count chars, whatever the line ends', async (t) => {
  const [{ fixes }] = check('\uFEFFlet a = 1;\r\nprint("🎲"); print("b")\r\n');
  t.same(fixes, [{ title: 'add `;` here', edits: [{ line: 2, column: 23, endLine: 2, endColumn: 23, text: ';' }] }]);
});

t.test('a fix that the rest of the script would not bear is not offered', async (t) => {
  const [{ fixes }] = check('def f(x: f32) { } let s = 0.0; f(s); let w: f64 = 1; s += w;');
  t.same(
    fixes.map(({ title }) => title),
    ['two number types never mix: write `f32(w)`'],
  );
});

t.test('past the limit on verifying, sure fixes still come and guesses do not', async (t) => {
  const [semicolon, array] = check(`let a = 1\nlet xs = [];\n// ${'long '.repeat(40_000)}`);
  t.same([semicolon.fixes.length, array.fixes.length], [1, 0]);
});
