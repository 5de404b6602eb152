// The server's life cycle, what it sends to a client that takes little, and requests that take long.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import t from 'tap';
import { CancellationTokenSource, createMessageConnection } from 'vscode-languageserver/node';
import { ROOT } from '../support/cases.js';
import { folderWith, until } from '../support/commands.js';
import { longScript } from '../support/project.js';

function start(t, files = {}) {
  const folder = folderWith(files);
  const child = spawn('env', [
    '-u',
    'NODE_OPTIONS',
    process.execPath,
    join(ROOT, 'dist/bin/reid-language-server.cjs'),
    '--stdio',
  ]);
  t.teardown(() => child.kill());
  const connection = createMessageConnection(child.stdout, child.stdin);
  const reports = [];
  connection.onNotification('textDocument/publishDiagnostics', (report) => reports.push(report));
  connection.listen();
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  return {
    ...{ folder, child, connection, reports, uriOf },
    initialize: (capabilities) =>
      connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities }),
    open: (name, text) =>
      connection.sendNotification('textDocument/didOpen', { textDocument: { uri: uriOf(name), version: 1, text } }),
    ask: (method, name, params, ...token) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...params }, ...token),
  };
}
const at = (line, character) => ({ position: { line, character } });

t.test('the life cycle', async (t) => {
  const { connection, child, reports, initialize, open, ask } = start(t);
  await open('early.reid', 'nope;');
  await t.rejects(ask('hover', 'a.reid', at(0, 0)), { code: -32002 });
  await initialize({});
  await t.rejects(initialize({}), { code: -32600 });
  await t.rejects(connection.sendRequest('textDocument/hover', {}), { code: -32602 });
  await t.rejects(connection.sendRequest('no/such'), { code: -32601 });
  t.equal(await connection.sendRequest('shutdown'), null);
  await open('late.reid', 'nope;');
  await t.rejects(ask('hover', 'a.reid', at(0, 0)), { code: -32600 });
  await connection.sendNotification('exit');
  t.same([await once(child, 'exit'), reports], [[0, null], []]);
  for (const end of [(each) => each.connection.sendNotification('exit'), (each) => each.child.stdin.end()]) {
    const server = start(t);
    await end(server);
    t.same(await once(server.child, 'exit'), [1, null], 'with no `shutdown`');
  }
});

t.test('a client that takes little', async (t) => {
  const { connection, reports, initialize, open, ask, uriOf } = start(t);
  const { capabilities } = await initialize({
    workspace: { applyEdit: true },
    textDocument: { hover: { contentFormat: ['plaintext', 'markdown'] } },
  });
  t.match(capabilities, { renameProvider: true, codeActionProvider: true });
  await open('a.reid', '/// A *b*.\ndef f(n: i32) {}\nstruct S { a: i32 }\nf(1);\nS {};');
  await until(() => reports.length > 0);
  t.same(Object.keys(reports[0]), ['uri', 'diagnostics']);
  t.same(reports[0].diagnostics.map(Object.keys), [['range', 'severity', 'code', 'source', 'message']]);
  t.same((await ask('hover', 'a.reid', at(3, 0))).contents, { kind: 'plaintext', value: 'f(n: i32)\n\nA *b*.' });
  t.same((await ask('signatureHelp', 'a.reid', at(3, 2))).signatures, [
    { label: 'f(n: i32)', documentation: 'A *b*.', parameters: [{ label: 'n: i32' }] },
  ]);
  const items = await ask('completion', 'a.reid', at(3, 1));
  t.ok(items.every(({ kind, documentation = '' }) => kind <= 18 && typeof documentation === 'string'));
  t.match(await ask('documentSymbol', 'a.reid'), [{ name: 'f', location: {} }, { kind: 5 }, { containerName: 'S' }]);
  const range = { start: at(4, 0).position, end: at(4, 1).position };
  t.same(await ask('codeAction', 'a.reid', { range, context: { diagnostics: [], only: ['source'] } }), []);
  const [command] = await ask('codeAction', 'a.reid', { range, context: { diagnostics: [] } });
  let applied;
  connection.onRequest('workspace/applyEdit', ({ edit }) => ((applied = edit), { applied: true }));
  await connection.sendRequest('workspace/executeCommand', command);
  t.match(applied.changes[uriOf('a.reid')], [{ newText: ' a: 0 ' }]);
});

t.test('a client that takes no fix is sent none', async (t) => {
  const { initialize, open, ask } = start(t);
  t.equal((await initialize({})).capabilities.codeActionProvider, false);
  await open('a.reid', 'struct S { a: i32 }\nS {};');
  const range = { start: at(1, 0).position, end: at(1, 1).position };
  t.same(await ask('codeAction', 'a.reid', { range, context: { diagnostics: [] } }), []);
});

t.test('what is no message gets an error, and the server goes on', async (t) => {
  const { child, initialize } = start(t);
  let seen = '';
  child.stdout.on('data', (bytes) => (seen += bytes));
  for (const body of ['{ nope', 'null', '{"jsonrpc":"2.0","id":"a"}'])
    child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  await initialize({});
  t.same(seen.match(/"id":[^,]+,"error":{"code":-\d+/g), [
    '"id":null,"error":{"code":-32700',
    '"id":null,"error":{"code":-32600',
    '"id":"a","error":{"code":-32600',
  ]);
});

t.test('what is unused is faded, for a client that can do so', async (t) => {
  const { reports, initialize, open } = start(t);
  await initialize({ textDocument: { publishDiagnostics: { tagSupport: { valueSet: [1] }, versionSupport: true } } });
  await open('a.reid', 'let a = 1;');
  await until(() => reports.length > 0);
  t.match(reports, [{ version: 1, diagnostics: [{ severity: 4, tags: [1], message: '`a` is never used' }] }]);
});

t.test('renaming through a link', async (t) => {
  const [dice, user] = ['pub def roll() {}', 'import die::roll; roll();'];
  const files = { 'real/dice.reid': dice, 'real/a.reid': user.replace('die', 'dice'), 'game/a.reid': user };
  const { folder, initialize, open, ask, uriOf } = start(t, files);
  symlinkSync(join(folder, 'real/dice.reid'), join(folder, 'game/die.reid'));
  await initialize({});
  await open('game/die.reid', dice);
  const { changes } = await ask('rename', 'game/die.reid', { ...at(0, 9), newName: 'cast' });
  t.same(Object.keys(changes).sort(), ['game/a.reid', 'game/die.reid', 'real/a.reid'].map(uriOf));
});

t.test('a long request lets others by, and can be cancelled', async (t) => {
  const files = { 'lib.reid': 'pub def shared() {}', 'huge.reid': longScript(40_000) };
  for (let n = 0; n < 200; n++) files[`user${n}.reid`] = `import lib::shared; shared();\n${longScript(200)}`;
  const { connection, initialize, open, ask, uriOf } = start(t, files);
  await initialize({});
  await open('lib.reid', files['lib.reid']);
  const search = { ...at(0, 9), context: { includeDeclaration: true } };
  for (const [method, name] of [
    ['references', 'lib.reid'],
    ['semanticTokens/full', 'huge.reid'],
  ]) {
    const source = new CancellationTokenSource();
    const long = ask(method, name, search, source.token);
    if (method === 'references') t.ok(await Promise.race([long.then(() => null), ask('hover', 'lib.reid', at(0, 9))]));
    else await new Promise((resolve) => setTimeout(resolve, 100));
    source.cancel();
    await t.rejects(long, { code: -32800 }, method);
  }
  const stale = ask('references', 'lib.reid', search);
  const change = { textDocument: { uri: uriOf('lib.reid'), version: 2 }, contentChanges: [{ text: '' }] };
  await connection.sendNotification('textDocument/didChange', change);
  await t.rejects(stale, { code: -32801 });
});
