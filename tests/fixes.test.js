// First drafts with other languages' habits, one to a line of errors/drafts.txt, where ⏎ is a line end.
// After a change of wording, run `TAP_SNAPSHOT=1 npx tap tests/fixes.test.js`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { check, compile } from '../dist/modules/src/index.js';
import { filesIn, readCases, ROOT } from './support/cases.js';
import { applyFix, faultsOfFixes } from './support/fixes.js';

t.snapshotFile = join(ROOT, 'tests/errors/draft-snapshots.cjs');
const MODULES = { m: 'pub fn f() { } pub fn g(a: i32, b: i64) { }', n: 'pub fn f() { } pub fn g(a: i64, b: i32) { }' };
const options = { modules: (name) => MODULES[name] };
const drafts = readFileSync(join(ROOT, 'tests/errors/drafts.txt'), 'utf8').trim().split('\n');

const stories = drafts.map((line) => {
  const draft = line.replaceAll('⏎', '\n');
  const [{ code, message, help, notes, fixes }, ...others] = check(draft, options);
  const mended = fixes.map((fix) => applyFix(draft, fix));
  t.same(others, [], line);
  const uncovered = (text) => check(text, options).map((next) => `    then ${next.code} ${next.message}`);
  return [
    line,
    `  ${code} ${message}`,
    ...[...notes, help ?? []].flat().map((text) => `  = ${text}`),
    ...mended.flatMap((text) => [`  → ${text.replaceAll('\n', '⏎')}`, ...uncovered(text)]),
  ].join('\n');
});
t.matchSnapshot(stories.join('\n\n'), 'each has one error, and these fixes');

t.test('the fixes of every other error work', async (t) => {
  for (const { name, files } of readCases('tests/errors/sources.reid'))
    t.same(faultsOfFixes(files['main.reid'], { modules: (module) => files[`${module}.reid`] }), [], name);
});

/** Takes the first fix for as long as there is one. Gives what the script then prints, or what is still wrong. */
function outputWhenMended(draft) {
  let text = draft;
  for (let round = 0, fix; round < 50 && (fix = check(text).flatMap(({ fixes }) => fixes)[0]); round++)
    text = applyFix(text, fix);
  const [left] = check(text);
  if (left) return `${left.message} in ${text}`;
  let output = '';
  compile(text).run({ stdout: (added) => (output += added) });
  return output.trimEnd();
}

t.test('a mended script does what was meant', async (t) => {
  const read = (path) => readFileSync(join(ROOT, path), 'utf8').trim();
  for (const line of read('tests/errors/meant.txt').split('\n')) {
    const [draft, meant] = line.replaceAll('⏎', '\n').split(' ⇒ ');
    t.equal(outputWhenMended(draft), meant, draft);
  }
  for (const path of filesIn('tests/errors/scripts', '.draft'))
    t.equal(outputWhenMended(read(path)), read(path.replace(/draft$/, 'txt')), path);
});

t.test('a draft with the habits of several languages', async (t) => {
  const text = `-- Totals a party's health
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
  t.equal(outputWhenMended(text), '3 in all');
});

t.test('places count chars, whatever the line ends', async (t) => {
  const [{ fixes }] = check('\uFEFFlet a = 1;\r\nprint("🎲"); print("b")\r\n');
  t.same(fixes, [{ title: 'add `;` here', edits: [{ line: 2, column: 23, endLine: 2, endColumn: 23, text: ';' }] }]);
});

t.test('a fix is offered although it uncovers another error', async (t) => {
  const draft = 'let xs = [1]; xs.append("a");';
  t.equal(applyFix(draft, check(draft)[0].fixes[0]), 'let xs = [1]; xs.push("a");');
});

t.test('a long script gets the same fixes', async (t) => {
  const [closure] = check(`let f = |n| n; f(1);\n// ${'long '.repeat(40_000)}`);
  t.equal(closure.fixes[0].edits[0].text, ': i32');
});
