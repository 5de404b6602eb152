import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { CONTEXTUAL_KEYWORDS, lex, RESERVED_WORDS } from '../../dist/modules/src/lexer/index.js';
import { ROOT } from '../support/cases.js';
import { folderWith, node } from '../support/commands.js';
import { SAMPLES } from '../support/programs.js';

await oniguruma.loadWASM(readFileSync(join(ROOT, 'node_modules/vscode-oniguruma/release/onig.wasm')));
const path = join(ROOT, 'editors/vscode/reid.tmLanguage.json');
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(readFileSync(path, 'utf8'), path),
}).loadGrammar('source.reid');

/** The innermost scope of each character. */
function scopesOf(text) {
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return Array.from({ length: line.length + 1 }, (_, at) =>
      tokens.findLast(({ startIndex }) => startIndex <= at).scopes.at(-1),
    );
  });
}
const scopeAt = (text) => scopesOf(text.replace('‸', ''))[text.indexOf('‸')];

t.test('colours', async (t) => {
  for (const [text, scope] of [
    ['f"a {‸n:>3} b"', 'variable.other'],
    ['f"a {n‸:>3} b"', 'storage.type.format'],
    ['f"{ {"a": 1}.len() } ‸b"', 'string.interpolated'],
    ['f"{Shape::‸Dot}"', 'entity.name.type'],
    ['f"{{‸n}}"', 'string.interpolated'],
    ['"‸\\u{1F3B2}"', 'constant.character.escape'],
    ["'\"'; ‸é", 'variable.other'],
    ['let ‸match = 1;', 'variable.other'],
    ['x.‸type = 1;', 'variable.other'],
    ['def ‸roll()', 'entity.name.function'],
    ['0..‸10', 'constant.numeric'],
    ['a /*\n‸b */', 'comment.block'],
    ['‸/// Docs', 'comment.line.documentation'],
  ])
    t.equal(scopeAt(text), `${scope}.reid`, text);

  const uses = { loop: 'loop {', try: 'try {', binop: 'impl binop (', saved: 'saved let' };
  for (const word of [...RESERVED_WORDS, ...CONTEXTUAL_KEYWORDS])
    t.match(
      scopeAt((uses[word] ?? `${word} x {`).replace(word, `‸${word}`)),
      /^(?:keyword|storage|constant|variable\.language)/,
      word,
    );

  for (const [name, text] of SAMPLES) {
    const scopes = scopesOf(text);
    const wanted = { comment: /^comment/, string: /^string/, char: /^string/, number: /^constant\.numeric/ };
    const differing = [...lex(text)].filter(({ kind, start }) =>
      wanted[kind] ? !wanted[kind].test(scopes[start]) : kind !== 'format' && /^(?:comment|string)/.test(scopes[start]),
    );
    t.same(differing, [], `the grammar and the lexer agree on ${name}`);
  }
});

t.test('the package', async (t) => {
  const vsix = join(folderWith(), 'reid.vsix');
  t.match(await node([join(ROOT, 'editors/vscode/build.js'), vsix]), { status: 0 });
  for (const name of [
    'extension.cjs',
    'reid-language-server.cjs',
    'reid.tmLanguage.json',
    'language-configuration.json',
  ])
    t.ok(readFileSync(vsix).includes(`extension/${name}`), `the package has ${name}`);
});
