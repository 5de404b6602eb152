// The reader of a host's declarations has no grammar, so it is held against the one that scripts have.
import fc from 'fast-check';
import t from 'tap';
import { readDeclarations } from '../../dist/modules/src/declarations/index.js';
import { SourceText } from '../../dist/modules/src/diagnostics/source.js';
import { lex } from '../../dist/modules/src/lexer/index.js';
import { checkFile } from '../../dist/modules/src/check/program.js';
import { declarationText, isDeclaredType, typeName, typesText } from '../../dist/modules/src/typed/index.js';

const RUNS = 15 * Number(process.env.REID_SEEDS ?? 100);
const oneOf = (text) => fc.constantFrom(...text.split(' '));
const mostly = (usual, odd) => fc.oneof({ arbitrary: oneOf(usual), weight: 9 }, oneOf(odd));
const listOf = (item, minLength = 0) =>
  fc
    .tuple(fc.array(item, { minLength, maxLength: 3 }), fc.boolean())
    .map(([items, hasComma]) => items.join(', ') + (hasComma ? ',' : ''));
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));

const name = mostly(
  'a b c d e f g mut fn type self é _ ᚱ1 pub',
  `while some as true 1a a×b 🎲 e\u0301 ${'n'.repeat(1001)}`,
);
const length = mostly('0 3 1_000 0x10 0b11 2u8 007 2147483647', '2147483648 99999999999999999999 1.5 1e3 0x -1 N');
const { type } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: mostly('i32 string bool f64 int char', 'A B C Map Set fn Nope () if'), weight: 6 },
    joined(tie('type'), oneOf('? [] [\n]')),
    joined('[', tie('type'), ']'),
    joined('[', tie('type'), '; ', length, ']'),
    joined('(', listOf(tie('type'), 1), ')'),
    joined('@', tie('type')),
    joined('Map<', tie('type'), ', ', tie('type'), oneOf('> ,>')),
    joined('Set<', tie('type'), '>'),
    joined('fn(', listOf(tie('type')), ')', fc.oneof(oneOf(' ->()'), joined(' -> ', tie('type')))),
  ),
}));
const fields = listOf(joined(name, ': ', type));
const variant = fc.oneof(name, joined(name, '(', listOf(type), ')'), joined(name, ' { ', fields, ' }'));
const declaration = (own) =>
  joined(
    fc.constantFrom('', '', 'pub ', '; ', '/* a */ ', '// a\n'),
    fc.oneof(
      joined(`struct ${own} { `, fields, ' }'),
      joined(`enum ${own} { `, listOf(variant), ' }'),
      joined(`type ${own} = `, type, ';'),
    ),
    '\n',
  );
const types = fc.oneof(declaration('A'), joined(declaration('A'), declaration('B')));
// That a name is declared twice is no matter of grammar, and a host's parameters are never used by name.
const parameters = fc
  .uniqueArray(fc.tuple(fc.constantFrom('', 'mut '), name, type), {
    maxLength: 3,
    selector: ([, own]) => own.normalize(),
  })
  .map((all) => all.map(([mut, own, written]) => `${mut}${own}: ${written}`).join(', '));
const header = joined('fn ', name, '(', parameters, ')', fc.oneof(oneOf(' ->()'), joined(' -> ', type)));

/** One token is dropped, or another is put in its place. */
const damaged = (texts) =>
  fc
    .tuple(
      texts,
      fc.nat(),
      fc.constantFrom('', ',', ':', '::', '?', '??', '>', '>=', '(', ']', '/*', '"', '\u00a0', '\0', '#'),
    )
    .map(([text, at, other]) => {
      const tokens = [...lex(text)];
      const { start, end } = tokens[at % tokens.length];
      return text.slice(0, start) + other + text.slice(end);
    });

const shown = (own, each) =>
  isDeclaredType(each) && each.name === own ? declarationText(each) : `${own} = ${typeName(each)}`;

function byReader(text) {
  try {
    const { types: all, functions } = readDeclarations(new SourceText('host.d.reid', text));
    const signatures = functions.map((each) => typesText({ ...each, params: each.params.map((param) => param.type) }));
    return [...[...all].map((entry) => shown(...entry)).sort(), ...signatures];
  } catch (error) {
    if (!error.problem) throw error;
    return 'refused';
  }
}

function byGrammar(text) {
  const { program, context } = checkFile(new SourceText('main.reid', text), {});
  if (!program || program.top.body.operands.length > 0) return 'refused';
  const all = [...context.module.types].map(([own, symbol]) => shown(own, symbol.resolve()));
  return [...all.sort(), ...program.exports.map(typesText)];
}

function agree(title, texts, endings) {
  const all = fc.sample(texts, { seed: 1, numRuns: RUNS / 2 });
  const results = all.map((text) => ({
    text,
    reader: byReader(text + endings[0]),
    grammar: byGrammar(text + endings[1]),
  }));
  t.strictSame(results.filter(({ reader, grammar }) => String(reader) !== String(grammar)).slice(0, 5), [], title);
  const refused = results.filter(({ reader }) => reader === 'refused').length;
  t.ok(refused > all.length / 10 && refused < 0.9 * all.length, `${refused} of ${all.length} are refused`);
}

agree('types', fc.oneof(types, types, damaged(types)), ['', '']);
agree('functions', fc.oneof(header, header, damaged(header)), [';', ' { exit(0) }']);
