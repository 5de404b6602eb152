// What the editor has said that it can take. It gets nothing else.
import * as lsp from 'vscode-languageserver/node';
import { COLOURS, type Coloured } from '../assist/index.js';

const TOKEN_NAMES: Partial<Record<Coloured['colour'], string>> = {
  constant: 'keyword',
  field: 'property',
  variant: 'enumMember',
  module: 'namespace',
};
export const tokenTypeOf = (colour: Coloured['colour']): string => TOKEN_NAMES[colour] ?? colour;
export const TOKEN_TYPES = [...new Set(COLOURS.map(tokenTypeOf))];

export class Client {
  capabilities: lsp.ClientCapabilities = {};
  /** The editor has a grammar for all else. */
  coloursOnlyNames = false;

  introduce({ capabilities, initializationOptions }: lsp.InitializeParams): void {
    this.capabilities = capabilities ?? {};
    this.coloursOnlyNames = initializationOptions?.coloursOnlyNames === true;
  }

  get takes(): lsp.TextDocumentClientCapabilities {
    return this.capabilities.textDocument ?? {};
  }

  /** What the server offers in return. */
  get offered(): lsp.ServerCapabilities {
    const { rename, codeAction } = this.takes;
    return {
      positionEncoding: 'utf-16',
      textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
      completionProvider: { triggerCharacters: ['.', ':'] },
      signatureHelpProvider: { triggerCharacters: ['(', ','] },
      hoverProvider: true,
      definitionProvider: true,
      referencesProvider: true,
      documentHighlightProvider: true,
      renameProvider: rename?.prepareSupport ? { prepareProvider: true } : true,
      documentSymbolProvider: true,
      codeActionProvider: codeAction?.codeActionLiteralSupport
        ? { codeActionKinds: [lsp.CodeActionKind.QuickFix] }
        : this.takesFixes,
      executeCommandProvider: this.takesFixesAsCommands ? { commands: [APPLY_FIX] } : undefined,
      documentFormattingProvider: true,
      semanticTokensProvider: { legend: { tokenTypes: TOKEN_TYPES, tokenModifiers: [] }, full: true },
      inlayHintProvider: true,
    };
  }

  get takesFixes(): boolean {
    return this.takesFixesAsCommands || Boolean(this.takes.codeAction?.codeActionLiteralSupport);
  }

  /** It knows no actions with edits in them, but can be sent an edit. */
  get takesFixesAsCommands(): boolean {
    return !this.takes.codeAction?.codeActionLiteralSupport && this.capabilities.workspace?.applyEdit === true;
  }
}

export const APPLY_FIX = 'reid.applyFix';

/** The formats are in the order of the editor's liking. */
export function prefersMarkdown(formats: readonly string[] | undefined): boolean {
  return formats?.find((format) => format === 'markdown' || format === 'plaintext') === 'markdown';
}

/** An editor that lists no kinds knows those of the protocol's first version, which end at 18. */
export function knownKind<Kind extends number>(kind: Kind, listed: readonly Kind[] | undefined, otherwise: Kind): Kind {
  return (listed ? listed.includes(kind) : kind <= 18) ? kind : otherwise;
}
