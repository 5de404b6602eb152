import { appendFileSync, copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import fc from 'fast-check';
import stringWidth from 'string-width';
import t from 'tap';
import { Editor } from '../../dist/modules/repl/editor/editor.js';
import { listenForKeys } from '../../dist/modules/repl/editor/keys.js';
import { isIncomplete } from '../../dist/modules/repl/commands.js';
import { enclosingCall } from '../../dist/modules/src/assist/index.js';
import { History } from '../../dist/modules/repl/history.js';
import { EditorView } from '../../dist/modules/repl/terminal/view.js';
import { ROOT } from '../support/cases.js';
import { folderWith } from '../support/commands.js';

/** Keys are named in angle brackets. Gives the text with `|` at the cursor. */
function after(script, history = []) {
  const editor = new Editor(history);
  for (const [, name, text] of script.matchAll(/<([a-z+]+)>|(.)/gsu))
    editor.press(name ? { name } : { name: 'text', text });
  const { text, cursor } = editor.buffer;
  return `${text.slice(0, cursor)}|${text.slice(cursor)}`;
}

const EDITS = {
  'ac<left>b<home>_<end>!': '_abc!|',
  'abc<backspace><ctrl+a><delete><ctrl+d>': '|',
  'a👨‍👩‍👧e\u0301<left><backspace>': 'a|e\u0301',
  'one two.three<ctrl+w>': 'one |',
  'one two.three<alt+backspace><alt+b><ctrl+k><ctrl+a><ctrl+y>': 'two.|one ',
  'one two<ctrl+a><alt+f><ctrl+u><ctrl+right>': ' two|',
  'a<alt+enter>b<up><ctrl+k>': 'a|b',
  'f([<enter>1,<enter>]<enter>)': 'f([\n  1,\n]\n)|',
  '"text {<enter>}': '"text {\n}|',
  '{ // note +<enter><tab>': '{ // note +\n    |',
  '日本語<alt+enter>x<alt+enter>abcd<up><up>': '日本|語\nx\nabcd',
};
for (const [script, expected] of Object.entries(EDITS)) t.equal(after(script), expected, script);

const history = ['one', 'two\nlines', 'one more'];
const RECALLS = {
  'new<up><up><up><up><up>': 'one|',
  'new<up>!<down>': 'new|',
  '<up>!<up><down>': 'one more!|',
  '<ctrl+r>one<ctrl+r><end>!': 'one!|',
  '<ctrl+r>linz<backspace><escape>': 'two\n|lines',
  'mine<ctrl+r>one<ctrl+g>': 'mine|',
};
for (const [script, expected] of Object.entries(RECALLS)) t.equal(after(script, history), expected, script);

const INCOMPLETE = [
  '(1',
  '[',
  'def f() {',
  '"open',
  '/* open',
  '1 +',
  'a &&',
  'let x =',
  'if a',
  'def f()',
  'if a { } else',
  'p.',
  'x as',
  ':type (1',
  'for i in 0..',
];
const COMPLETE = [
  '',
  '1',
  'let x = 1',
  'if a { }',
  'x++',
  'o?',
  '1 // (',
  '"("',
  '1 + )',
  "'a",
  'let = (1)',
  ':load (',
  'else { }',
  'P { x: 1 }',
];
t.strictSame([...INCOMPLETE, ...COMPLETE].filter(isIncomplete), INCOMPLETE);
t.strictSame(
  ['f(g(1), [2, ', 'a.b((1', 'f(")', 'f({ ', 'def f(', 'if ('].map((text) => enclosingCall(text)?.name),
  ['f', 'b', 'f', undefined, undefined, undefined],
);

t.test('every key of a chunk counts', async (t) => {
  const input = new PassThrough();
  const keys = [];
  listenForKeys(input, ({ name, text }) => keys.push(text === undefined ? name : `${name} ${text}`));
  input.write('a🎲\r\n\x7f\x1b[3~\x1b\r\x1b[1;5D\x1b[15~\x1b[12;34R\x1b[200~x\r\t');
  input.write('\x03y\x1b[201~\x03');
  await new Promise(setImmediate);
  t.strictSame(keys, [
    'text a',
    'text 🎲',
    'enter',
    'backspace',
    'delete',
    'alt+enter',
    'ctrl+left',
    'f5',
    'position \x1b[12;34R',
    'paste x\r\t\x03y',
    'ctrl+c',
  ]);
});

t.test('whatever is pressed, the view fits and holds the cursor', async (t) => {
  const names = 'left right up down home end backspace delete alt+enter ctrl+w ctrl+k ctrl+y ctrl+r alt+b'.split(' ');
  const key = fc.oneof(
    fc.constantFrom(...names).map((name) => ({ name })),
    fc.constantFrom('a', '日', '🎲', '{', '}', '"').map((text) => ({ name: 'text', text })),
    fc.constantFrom('\t\x1b', 'x'.repeat(30), '1\n2\n3').map((text) => ({ name: 'paste', text })),
  );
  const call = { signatures: [{ kind: 'function', detail: 'f(日: i32)', parameters: ['日: i32'] }], argument: 0 };
  const fits = fc.property(
    fc.array(key, { maxLength: 60, size: 'max' }),
    fc.integer({ min: 16, max: 40 }),
    fc.integer({ min: 1, max: 8 }),
    (keys, columns, height) => {
      const editor = new Editor(history);
      const view = new EditorView(editor);
      return keys.every((each) => {
        editor.press(each);
        const { rows, cursor } = view.live({ paint: (_, text) => text, columns, height }, call);
        return (
          rows.length <= height &&
          cursor.y < rows.length &&
          cursor.x < columns &&
          rows.every((row) => stringWidth(row.text) === row.width && row.width <= columns)
        );
      });
    },
  );
  t.equal(fc.check(fits, { seed: 3, numRuns: 150 }).counterexample, null);
});

t.test('the history file', async (t) => {
  const path = join(folderWith(), 'history');
  copyFileSync(join(ROOT, 'tests/fixtures/v1/history'), path);
  const kept = ['1 + 1', 'def f() {\n  print("🎲\\n");\n}', ':env'];
  t.strictSame(new History(path).entries, kept, 'one of the first format opens whole');
  appendFileSync(path, '"torn by a cra');
  const open = new History(path);
  for (const entry of ['next', 'next', '  ']) open.add(entry);
  t.strictSame(new History(path).entries, [...kept, 'next']);
  const unwritable = new History(join(path, 'under a file'));
  unwritable.add('still here');
  t.strictSame(unwritable.entries, ['still here']);
});
