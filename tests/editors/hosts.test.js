// What the editors know of a host's modules, constants and defaults, and of formulas.
import { EditorState } from '@codemirror/state';
import t from 'tap';
import { defineHost } from 'reid-lang';
import { formatReid, reid } from 'reid-lang/codemirror';
import { finished, projectOf } from '../support/project.js';

const { declarations } = defineHost({
  types: '/// The most.\nconst LIMIT = 2 * 10;\nstruct Stats { health: i32, luck: i32 = 10 }',
  functions: { 'roll(sides: i32 = 6) -> i32': () => 1 },
  modules: { dice: '/// Rolls two.\npub def pair() -> i32 { roll() + roll() }\ndef hidden() {}' },
});
const open = (code, settings) => projectOf({ 'main.reid': code, 'host.d.reid': declarations }, settings);
const ask = (code, question, ...rest) => {
  const { document, offset } = open(code);
  return finished(document[question](offset, ...rest));
};
const namesOf = (completion) => completion.names.map(({ name }) => name);

t.test('a script', async (t) => {
  t.same(
    open('import dice::pair; pair() + LIMIT + Stats { health: roll() }.luck;').document.findings(true).problems,
    [],
  );
  t.same(namesOf(ask('import ‸', 'completion')), ['dice', 'std']);
  t.same(namesOf(ask('import dice::‸', 'completion')), ['pair']);
  t.ok(namesOf(ask('let a = LI‸', 'completion')).includes('LIMIT'));
  for (const [code, info] of [
    ['LI‸MIT;', { detail: 'const LIMIT: i32 = 2 * 10', description: 'The most.' }],
    ['ro‸ll();', { detail: 'roll(sides: i32 = 6) -> i32' }],
    ['let s: St‸ats;', { detail: 'struct Stats { health: i32, luck: i32 = 10 }' }],
    ['import dice::pair; pa‸ir();', { detail: 'pair() -> i32', description: 'Rolls two.' }],
  ])
    t.match(ask(code, 'hover').infos[0], info, code);
  const [{ source, start, end }] = ask('import dice::pair; pa‸ir();', 'definitions');
  t.same([source.name, source.text.slice(start, end)], ['host.d.reid', 'pair']);
  t.throws(() => ask('import dice::pair; pa‸ir();', 'rename', 'two'), { message: /the host's/ });
  t.throws(() => ask('LI‸MIT;', 'rename', 'MOST'), { message: /the host's/ });
});

t.test('a formula', async (t) => {
  const formula = { variables: { level: 'i32', foe: 'Stats' }, result: 'i32' };
  const of = (code) => open(code, { timeMs: 5000, formula });
  const at = (code, question) => of(code).document[question](code.indexOf('‸'));
  t.same(of('2 * level + foe.luck').document.findings(true).problems, []);
  t.match(of('level > 1').document.findings(true).problems, [{ message: /expected `i32`/ }]);
  t.same(namesOf(at('2 * ‸', 'completion')).slice(0, 3), ['level', 'foe', 'LIMIT']);
  t.same(namesOf(at('max(1, foe.‸', 'completion')).slice(0, 2), ['health', 'luck']);
  t.equal(at('le‸vel', 'hover').infos[0].detail, 'level: i32');
  t.match(at('roll(‸', 'callHelp').overloads, [{ name: 'roll' }]);
  let state = EditorState.create({ doc: '2*level+ 1', extensions: reid({ formula }) });
  formatReid({ state, dispatch: (change) => (state = change.state) });
  t.equal(state.doc.toString(), '2 * level + 1');
});

t.test("the host's own file", async (t) => {
  const FILE = `/// On the map.
handle Token;
type Party = Token[];
const LIMIT = 20;
enum Mood { Calm, Angry { at: Token } }
struct Stats { health: i32 = LIMIT, mood: Mood = Mood::Calm }
/// Its numbers.
fn Token::stats(self, party: Party) -> Stats;
module dice {
pub def d6() -> i32 { LIMIT }
pub def pair() -> i32 { d6() + d6() }
}
`;
  const at = (marked, question, text = FILE) => {
    const { document, offset } = projectOf({ 'host.d.reid': text.replace(marked.replace('‸', ''), marked) });
    return document[question](offset);
  };
  for (const text of [FILE, `${FILE}fn half(a: \nstruct Other { a: Nope }`])
    for (const [marked, detail, line] of [
      ['= Tok‸en[]', 'handle Token', 2],
      ['party: Par‸ty', 'type Party = Token[]', 3],
      ['par‸ty: ', 'party: Token[]', 8],
      ['= LI‸MIT,', 'const LIMIT: i32 = 20', 4],
      ['Mood::Ca‸lm', 'Calm', 5],
      ['a‸t: Token', 'at: Token', 5],
      ['::sta‸ts', /stats\(self.*-> Stats$/, 8],
      ['+ d‸6()', 'd6() -> i32', 10],
    ]) {
      t.match(at(marked, 'hover', text).infos, [{ detail }], marked);
      const [{ source, start }] = at(marked, 'definitions', text);
      t.same([source.name, source.position(start).line], ['host.d.reid', line]);
    }
  t.match(at('{ LI‸MIT }', 'hover').infos, [{ detail: 'const LIMIT' }]);
  t.match(at('::sta‸ts', 'hover').infos, [{ description: 'Its numbers.' }]);
  const named = (items) => items.map(({ name, children }) => [name, ...named(children)].join(' '));
  t.same(named(at('‸handle', 'outline')), [
    ...['Token', 'Party', 'LIMIT', 'Mood Calm Angry', 'Stats health mood', 'Token::stats', 'dice d6 pair'],
  ]);
  const offered = (line) => at(line, 'completion', FILE + line.replace('‸', ''))?.names.map(({ name }) => name);
  t.same(offered('fn more(a: ‸').slice(0, 4).sort(), ['Mood', 'Party', 'Stats', 'Token']);
  t.same(offered('const M = Mood::‸'), ['Calm', 'Angry']);
  t.equal(offered('fn more(a: i32 = L‸')[0], 'LIMIT');
  t.ok(offered('str‸\n\n').includes('struct'));
  t.same(['fn mo‸', 'fn more(a‸', 'handle Do‸', 'struct S { a: i32, b‸'].map(offered), Array(4).fill(undefined));
  t.same(namesOf(at('+ d‸6()', 'completion')).slice(0, 3), ['d6', 'pair', 'LIMIT']);
});
