// The server as an editor meets it, over standard input and output.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import t from 'tap';
import { createMessageConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ROOT } from '../support/cases.js';
import { folderWith, node, run, until } from '../support/commands.js';
import { longScript } from '../support/project.js';

const SERVER = join(ROOT, 'dist/bin/reid-language-server.cjs');
const folder = folderWith({
  'host.d.reid': '/// Rolls `1d6`, see ![x](http://localhost/x) <b>.\nfn roll(sides: i32) -> i32;',
  'my game/dice.reid': 'pub def twice() -> i32 { roll(6) + roll(6) }\n',
  'my game/closed.reid': 'import dice::twice;\ntwice();\n',
});
await run('mkfifo', [join(folder, 'my game/pipe.reid')]);
const child = spawn('env', ['-u', 'NODE_OPTIONS', process.execPath, SERVER, '--stdio']);
let stderr = '';
child.stderr.on('data', (data) => (stderr += data));
const connection = createMessageConnection(child.stdout, child.stdin);
const reports = new Map();
connection.onNotification('textDocument/publishDiagnostics', (report) => reports.set(report.uri, report));
connection.listen();
process.on('exit', () => child.kill());

const uriOf = (name) => (name.includes(':') ? name : pathToFileURL(join(folder, 'my game', name)).href);
const tell = (method, params) => connection.sendNotification(`textDocument/${method}`, params);
const ask = (method, name, params) =>
  connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...params });
const at = (line, character) => ({ position: { line, character } });
const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });
let version = 0;
async function after(name, action) {
  reports.delete(uriOf(name));
  await action();
  await until(() => reports.has(uriOf(name)));
  return reports.get(uriOf(name)).diagnostics;
}
const open = (name, text) =>
  after(name, () =>
    tell('didOpen', { textDocument: { uri: uriOf(name), languageId: 'reid', version: ++version, text } }),
  );
const change = (name, text, where) =>
  after(name, () =>
    tell('didChange', {
      textDocument: { uri: uriOf(name), version: ++version },
      contentChanges: [{ text, range: where }],
    }),
  );
const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);

const MAIN = 'import dice::twice;\r\nlet hit = "🎲".len() + twice();\r\nprint("🎲"); print(hit);\r\nroll( 6 );\r\n';

t.test('starting', async (t) => {
  const textDocument = {
    hover: { contentFormat: ['markdown'] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  };
  t.match(
    await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: { textDocument } }),
    {
      capabilities: { positionEncoding: 'utf-16' },
    },
  );
  await connection.sendNotification('initialized', {});
});

t.test('each kind of request, on a file with CRLF and an emoji', async (t) => {
  t.match(await open('main.reid', MAIN), [
    { code: 'E0301', range: range(2, 19, 22), message: /help: put it in a format string/ },
  ]);
  const [action] = await ask('codeAction', 'main.reid', { range: range(2, 20, 20), context: { diagnostics: [] } });
  t.match(applied(MAIN, action.edit.changes[uriOf('main.reid')]), 'print(f"{hit}");');
  t.equal(
    applied(MAIN, await ask('formatting', 'main.reid', { options: {} })),
    MAIN.replace('; print', ';\r\nprint').replace('( 6 )', '(6)'),
  );
  t.equal(
    (await ask('hover', 'main.reid', at(3, 1))).contents.value,
    '```reid\nroll(sides: i32) -> i32\n```\n\nRolls `1d6`, see !\\[x\\](http://localhost/x) \\<b\\>.',
  );
  t.same(await ask('definition', 'main.reid', at(1, 25)), [{ uri: uriOf('dice.reid'), range: range(0, 8, 13) }]);
  t.equal((await ask('references', 'main.reid', { ...at(1, 25), context: { includeDeclaration: false } })).length, 4);
  t.same(
    Object.keys((await ask('rename', 'main.reid', { ...at(1, 25), newName: 'both' })).changes).sort(),
    ['closed.reid', 'dice.reid', 'main.reid'].map(uriOf),
  );
  await t.rejects(ask('prepareRename', 'main.reid', at(3, 1)), { message: "`roll` is the host's" });
  t.match(await ask('signatureHelp', 'main.reid', at(3, 6)), {
    signatures: [{ parameters: [{ label: [5, 15] }] }],
    activeParameter: 0,
  });
  t.match(
    (await ask('completion', 'main.reid', at(1, 16))).find(({ label }) => label === 'split'),
    { textEdit: { range: range(1, 15, 16) } },
  );
  t.match(await ask('documentSymbol', 'main.reid'), [{ name: 'hit' }]);
  t.match(await ask('inlayHint', 'main.reid', { range: range(1, 0, 99) }), [{ label: ': i32', ...at(1, 7) }]);
  t.same((await ask('semanticTokens/full', 'main.reid')).data.slice(0, 8), [0, 0, 6, 0, 0, 0, 7, 4]);
  t.same(await change('main.reid', '""', range(2, 19, 22)), []);
});

t.test('modules and a host that change', async (t) => {
  t.match(
    await after('main.reid', () => open('dice.reid', 'pub def other() {}')),
    { 0: { message: /no function, type or constant `twice`/ } },
    'an open module goes before its file',
  );
  t.same(await after('main.reid', () => tell('didClose', { textDocument: { uri: uriOf('dice.reid') } })), []);
  writeFileSync(join(folder, 'host.d.reid'), 'fn roll(sides: string) -> i32;');
  t.match(
    await after('main.reid', () => connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [] })),
    [{ message: /^expected `string`/ }, { message: /`dice.reid` has 2 errors/ }],
  );
  t.match(await open('../host.d.reid', 'fn roll(;'), [{ range: range(0, 8, 9) }]);
  t.match(await open('untitled:1', '\uFEFFlet a: i32 = "";'), [{ range: range(0, 14, 16) }]);

  await tell('didClose', { textDocument: { uri: uriOf('../host.d.reid') } });
});

t.test('a long file', async (t) => {
  const long = longScript(300);
  t.same(await open('long.reid', long), []);
  t.match(
    await after('long.reid', () =>
      change(
        'long.reid',
        'let h = Hero0 { name: "", health: 1, pack: [] }; act0(&mut h, Deed0::Rest);\n',
        range(0, 0, 0),
      ).then(() => until(() => reports.get(uriOf('long.reid')).diagnostics.length > 0)),
    ),
    [{ message: /before its `let`/ }],
    'a pause brings the checks of the whole program',
  );
});

t.test('hostile files', async (t) => {
  const HOSTILE = {
    forever: 'loop { print("ran"); }',
    pipe: 'import pipe::f; import forever::g;',
    deep: '('.repeat(50_000),
    chain: `let a = b${'.c()'.repeat(4000)};`,
    elements: `${'a['.repeat(60)}0${']()'.repeat(60)};`,
    huge: '// x\n'.repeat(900_000),
    junk: '\0\ud800"{\'/*',
  };
  for (const [name, text] of Object.entries(HOSTILE)) {
    t.equal((await open(`h_${name}.reid`, text)).length > 0, name !== 'forever', name);
    if (name !== 'huge')
      for (const method of [
        'hover',
        'completion',
        'signatureHelp',
        'documentSymbol',
        'semanticTokens/full',
        'formatting',
      ])
        await t.resolves(ask(method, `h_${name}.reid`, at(0, 9)));
    await tell('didClose', { textDocument: { uri: uriOf(`h_${name}.reid`) } });
  }
  t.equal(await ask('hover', 'never-opened.reid', at(99, 99)), null);
});

t.test('stopping', async (t) => {
  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  t.same([await once(child, 'exit'), stderr], [[0, null], '']);
  t.match(await node([SERVER]), { status: 64, stderr: /--stdio/ });
});
