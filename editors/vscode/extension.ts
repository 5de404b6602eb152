// Starts the language server that is packed beside this file.
// The manifest turns word-based suggestions off, as VS Code shows them wherever the server offers nothing on purpose.
import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

export async function activate(context: ExtensionContext): Promise<void> {
  const client = new LanguageClient(
    'reid',
    'Reid',
    { module: context.asAbsolutePath('reid-language-server.cjs'), transport: TransportKind.stdio },
    {
      documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'reid' })),
      initializationOptions: { coloursOnlyNames: true },
    },
  );
  context.subscriptions.push(client);
  await client.start();
}
