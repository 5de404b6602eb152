import fc from 'fast-check';
import * as prettier from 'prettier';
import t from 'tap';
import * as plugin from '../../dist/lib/prettier.js';
import { applyEdits, Problems, SourceText, textOf } from '../../dist/modules/src/diagnostics/index.js';
import { editsTo, format } from '../../dist/modules/src/format/index.js';
import { lex } from '../../dist/modules/src/lexer/index.js';
import { parse } from '../../dist/modules/src/syntax/index.js';
import { readCases } from '../support/cases.js';
import { generateProgram } from '../support/generate.js';
import { PROGRAMS } from '../support/programs.js';

const RUNS = Number(process.env.REID_SEEDS ?? 300);
const formatted = (text) => format('main.reid', text).text;

t.test('the style', async (t) => {
  for (const { name, files } of readCases('tests/editors/style.txt')) {
    t.equal(formatted(files['main.reid']), files.formatted ?? files['main.reid'], name);
    if (files.formatted) t.equal(formatted(files.formatted), files.formatted, `${name}, again`);
  }
  t.equal(
    formatted('\uFEFFlet a="x\r\ny";\r\n\r\n\r\nf( a ); // b\r\n'),
    '\uFEFFlet a = "x\r\ny";\r\n\r\nf(a); // b\r\n',
  );
  t.equal(formatted(' \n\n'), '');
  t.match(format('main.reid', 'let a = ;\nlet b = 1 +;'), { text: undefined, problems: [{}, {}] });
  t.equal(
    formatted(`let a = ${Array(9000).fill('1').join('+')};`).split('\n').length,
    9001,
    'a long chain needs no stack',
  );
});

function reading(text) {
  const problems = new Problems();
  const source = new SourceText('main.reid', text);
  const statements = parse(source, problems);
  const tokens = [...lex(source.text)].map(({ kind, start, end }) => ({ kind, text: source.text.slice(start, end) }));
  const textsOf = (kinds) => tokens.filter(({ kind }) => kinds.test(kind)).map((token) => token.text.trimEnd());
  const kept = {
    tree: JSON.stringify(statements, (key, value) =>
      key === 'span' ? undefined : Array.isArray(value) ? value.filter((each) => each?.kind !== 'blank') : value,
    ),
    comments: textsOf(/comment/).map((comment) => comment.replace(/\s*\n\s*/g, '\n')),
    literals: textsOf(/string|char|format/),
  };
  return { isValid: problems.errorCount === 0, problems: problems.inSourceOrder(), kept: JSON.stringify(kept) };
}

function faultOf(text) {
  const before = reading(text);
  const once = formatted(text);
  if (!before.isValid) return once === undefined ? undefined : `an error was passed over:\n${text}`;
  if (once === undefined) return `refused:\n${text}`;
  const after = reading(once);
  if (after.kept !== before.kept) return `changed:\n${text}\nto:\n${once}`;
  const source = new SourceText('main.reid', text);
  const edits = editsTo(source, new SourceText('', once).text);
  if (applyEdits(source.text, edits) !== new SourceText('', once).text) return `other edits:\n${text}`;
  if (edits.some((edit) => /[^\s,;]/.test(textOf(edit.span) + edit.text))) return `a large edit:\n${text}`;
  // A comment may end the line before the `:` of a `let`.
  if (after.problems.length > 0 && !/^\s*:|\*\/ :|prettier-ignore/m.test(once)) return `a warning is left:\n${once}`;
  return formatted(once) === once ? undefined : `unstable:\n${once}\nto:\n${formatted(once)}`;
}

const faultsOf = (texts) =>
  texts
    .flatMap((text) => faultOf(text) ?? [])
    .sort((a, b) => a.length - b.length)
    .slice(0, 3);

t.test('nothing is lost, and a second run changes nothing', async (t) => {
  const texts = PROGRAMS.map(([, text]) => text);
  t.same(faultsOf(texts), [], `all ${texts.length} programs keep their tree, comments and literals, and are stable`);
  t.same(
    faultsOf(Array.from({ length: RUNS / 60 }, (_, seed) => generateProgram(seed))),
    [],
    'and so do generated ones',
  );

  // Comments, line breaks and spaces in any gap.
  const FILLERS = [
    ' /* c */ ',
    ' // c\n',
    '\n// c\n',
    '\n\n/* c */\n\n',
    '\n',
    '\n\n',
    '\n/* c */ ',
    ' /* c\n d */ ',
    '\n   /* c\n      d */\n',
    '\n/*\n* c\n*/ ',
    '\n// prettier-ignore\n',
    `/* ${'c'.repeat(80)} */`,
  ];
  const short = texts.filter((text) => text.length < 600 && !text.includes('f"'));
  const strewn = fc
    .sample(
      fc.tuple(fc.nat(), fc.array(fc.tuple(fc.nat(), fc.constantFrom(...FILLERS)), { minLength: 4, maxLength: 25 })),
      { seed: 16, numRuns: RUNS, unbiased: true },
    )
    .map(([index, fillers]) => {
      const text = short[index % short.length];
      const starts = [...lex(text)].map(({ start }) => start);
      return fillers
        .map(([at, filler]) => [starts[at % starts.length], filler])
        .sort(([a], [b]) => b - a)
        .reduce((whole, [at, filler]) => `${whole.slice(0, at)} ${filler}${whole.slice(at)}`, text);
    });
  t.same(faultsOf(strewn), [], 'and those with comments strewn in');
});

t.test('the Prettier plugin', async (t) => {
  const options = { plugins: [plugin], printWidth: 20, useTabs: true };
  const untidy = 'def f(a:i32)->i32{\nlet s="a  \n b";a}';
  t.equal(
    await prettier.format(untidy, { ...options, filepath: 'a.reid' }),
    formatted(untidy),
    'Prettier gives the same',
  );
  t.equal(await prettier.format('f( 1 );', { ...options, parser: 'reid', endOfLine: 'crlf' }), 'f(1);\r\n');
  t.equal(
    await prettier.format('- A:\n\n  ```reid\n  if a{f( 1 );g();}\n  ```\n', { plugins: [plugin], parser: 'markdown' }),
    '- A:\n\n  ```reid\n  if a {\n    f(1);\n    g();\n  }\n  ```\n',
  );
  const withOption = (text, option) => prettier.format(text, { ...options, parser: 'reid', [option]: true });
  t.equal(await withOption('f( 1 ); // @format', 'requirePragma'), 'f( 1 ); // @format');
  t.equal(await withOption('/** @prettier */\nf( 1 );', 'requirePragma'), '/** @prettier */\nf(1);\n');
  t.equal(await withOption('// @noformat\nf( 1 );', 'checkIgnorePragma'), '// @noformat\nf( 1 );');
  t.equal(await withOption('#!/bin/reid\nf( 1 );', 'insertPragma'), '#!/bin/reid\n// @format\n\nf(1);\n');
  await t.rejects(prettier.format('let a = ;', { ...options, parser: 'reid' }), { loc: { start: { line: 1 } } });
});
