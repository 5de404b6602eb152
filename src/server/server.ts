// Keeps track of the editor's documents.
import { TextDocument } from 'vscode-languageserver-textdocument';
import * as lsp from 'vscode-languageserver/node';
import { OpenFile, Project } from '../assist/index.js';
import { remembered } from '../base/index.js';
import { VERSION } from '../node/index.js';
import { Publisher } from './publisher.js';
import { answerRequests, CAPABILITIES, type Client } from './requests.js';
import { fileOf, WorkspaceFiles } from './workspace-files.js';

export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = lsp.createConnection(input, output);
  const files = new WorkspaceFiles();
  const project = new Project(files);
  const documents = new Map<string, OpenFile>();
  const publisher = new Publisher(connection, files);
  const client: Client = { capabilities: {} };

  connection.onInitialize((given) => {
    Object.assign(client, given);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'reid-language-server', version: VERSION } };
  });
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

  answerRequests(connection, files, client, (uri) => documents.get(fileOf(uri)) ?? new OpenFile(project, fileOf(uri)));
  connection.listen();
}
