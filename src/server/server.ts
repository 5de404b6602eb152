// Keeps track of the editor's documents.
import type { MessagePort } from 'node:worker_threads';
import { TextDocument } from 'vscode-languageserver-textdocument';
import * as lsp from 'vscode-languageserver/node';
import { MAX_CHECK_MS, OpenFile, Project } from '../assist/index.js';
import { remembered } from '../base/index.js';
import { VERSION } from '../node/index.js';
import { Client } from './client.js';
import { Publisher } from './publisher.js';
import { answerRequests } from './requests.js';
import { Translator } from './translate.js';
import { Turns } from './turns.js';
import { fileOf, WorkspaceFiles } from './workspace-files.js';

/** Answers the messages that `relay` lets through. */
export function serve(port: MessagePort): void {
  const connection = lsp.createConnection(new lsp.PortMessageReader(port), new lsp.PortMessageWriter(port), {
    cancellationStrategy: {
      receiver: new lsp.SharedArrayReceiverStrategy(),
      sender: lsp.CancellationSenderStrategy.Message,
    },
  });
  const files = new WorkspaceFiles();
  const turns = new Turns(files);
  const project = new Project(files, { timeMs: MAX_CHECK_MS, mayBeModule: true, poll: turns.poll });
  const documents = new Map<string, OpenFile>();
  const client = new Client();
  const translator = new Translator(files, client);
  const publisher = new Publisher(connection, translator);

  connection.onInitialize((given) => {
    client.introduce(given);
    return { capabilities: client.offered, serverInfo: { name: 'reid-language-server', version: VERSION } };
  });
  connection.onShutdown(() => publisher.stop());
  connection.onInitialized(() => {
    if (!client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    connection.client
      .register(lsp.DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*.reid' }] })
      .catch(() => {});
  });
  connection.onDidChangeWatchedFiles(() => publisher.refresh(documents.values()));

  const texts = new lsp.TextDocuments(TextDocument);
  texts.onDidChangeContent(({ document }) => {
    const file = fileOf(document.uri);
    files.update(document);
    publisher.refresh([remembered(documents, file, () => new OpenFile(project, file)), ...documents.values()]);
  });
  texts.onDidSave(() => publisher.refresh(documents.values()));
  texts.onDidClose(({ document: { uri } }) => {
    files.close(fileOf(uri));
    documents.delete(fileOf(uri));
    project.keepOnly((file) => documents.has(file));
    void connection.sendDiagnostics({ uri, diagnostics: [] });
    publisher.refresh(documents.values());
  });
  texts.listen(connection);

  answerRequests(connection, translator, turns, (file) => documents.get(file) ?? new OpenFile(project, file));
  connection.listen();
}
