// Each request is one question to an `OpenFile`.
import * as lsp from 'vscode-languageserver/node';
import { MAX_CHECK_MS, Refusal, type Coloured, type OpenFile } from '../assist/index.js';
import { differenceOf, escapeControls } from '../diagnostics/index.js';
import { format } from '../format/index.js';
import { describeUnexpected } from '../node/index.js';
import { isDeclarationsFile } from '../typed/index.js';
import {
  toCompletions,
  toHoverText,
  TOKEN_TYPES,
  toLocation,
  toLspDiagnostic,
  toSemanticTokens,
  toSignature,
  toSymbol,
  toTextEdit,
  toWorkspaceEdit,
} from './translate.js';
import type { WorkspaceFiles } from './workspace-files.js';

export interface Client {
  readonly capabilities: lsp.ClientCapabilities;
  /** With `coloursOnlyNames` the editor has a grammar for all else. */
  readonly initializationOptions?: { readonly coloursOnlyNames?: boolean };
}

export const CAPABILITIES: lsp.ServerCapabilities = {
  positionEncoding: 'utf-16',
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['.', ':'] },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
  documentFormattingProvider: true,
  semanticTokensProvider: { legend: { tokenTypes: TOKEN_TYPES, tokenModifiers: [] }, full: true },
  inlayHintProvider: true,
};

interface Params {
  readonly textDocument: { readonly uri: string };
  readonly position?: lsp.Position;
}

export function answerRequests(
  connection: lsp.Connection,
  files: WorkspaceFiles,
  client: Client,
  documentOf: (uri: string) => OpenFile,
): void {
  const asking =
    <Given extends Params, Answer>(answer: (document: OpenFile, offset: number, given: Given) => Answer) =>
    (given: Given): Answer | lsp.ResponseError<never> => {
      try {
        const document = documentOf(given.textDocument.uri);
        return answer(document, given.position ? files.offsetAt(document.source, given.position) : 0, given);
      } catch (error) {
        return new lsp.ResponseError(
          lsp.LSPErrorCodes.RequestFailed,
          error instanceof Refusal ? escapeControls(error.message) : describeUnexpected(error),
        );
      }
    };

  connection.onCompletion(
    asking((document, offset, { context }) => {
      const { source } = document;
      const isAfterOther = !/(?:[^.]\.|::)$/.test(source.text.slice(Math.max(0, offset - 2), offset));
      const found = context?.triggerCharacter && isAfterOther ? undefined : document.completion(offset);
      return found ? toCompletions(found.names, files.rangeOf(source.span(found.start, offset))) : [];
    }),
  );
  connection.onSignatureHelp(
    asking((document, offset) => {
      const found = document.callHelp(offset);
      return (
        found && {
          signatures: found.overloads.map(toSignature),
          activeSignature: found.likeliest,
          activeParameter: found.parameter,
        }
      );
    }),
  );
  connection.onHover(
    asking((document, offset) => {
      const found = document.hover(offset);
      return found && { contents: toHoverText(found.infos), range: files.rangeOf(found.span) };
    }),
  );
  connection.onDefinition(
    asking((document, offset) => document.definitions(offset).map((span) => toLocation(files, span))),
  );
  connection.onReferences(
    asking((document, offset, { context }) =>
      document
        .references(offset, { withDeclaration: context?.includeDeclaration })
        .map((span) => toLocation(files, span)),
    ),
  );
  connection.onDocumentHighlight(
    asking((document, offset) =>
      document.references(offset, { inAllFiles: false }).map((span) => ({ range: files.rangeOf(span) })),
    ),
  );
  connection.onPrepareRename(asking((document, offset) => files.rangeOf(document.renamable(offset))));
  connection.onRenameRequest(
    asking((document, offset, { newName }) => toWorkspaceEdit(files, document.rename(offset, newName))),
  );
  connection.onDocumentSymbol(asking((document) => document.outline().map((item) => toSymbol(files, item))));
  connection.onCodeAction(
    asking((document, _offset, { range }) => {
      const [start, end] = [range.start, range.end].map((position) => files.offsetAt(document.source, position));
      return document.fixes(start, end).flatMap(({ problem, fixes }) =>
        fixes.map(({ title, edits }, index) => ({
          title: escapeControls(title),
          kind: lsp.CodeActionKind.QuickFix,
          diagnostics: [toLspDiagnostic(files, problem)],
          isPreferred: index === 0,
          edit: toWorkspaceEdit(files, edits),
        })),
      );
    }),
  );
  connection.onDocumentFormatting(
    asking(({ file, source }) => {
      const { text = source.text } = isDeclarationsFile(file)
        ? {}
        : format(file, source.text, { timeMs: MAX_CHECK_MS });
      return text === source.text ? [] : [toTextEdit(files, differenceOf(source, text))];
    }),
  );
  connection.languages.semanticTokens.on(
    asking((document) => {
      const isWanted = ({ colour }: Coloured): boolean =>
        !client.initializationOptions?.coloursOnlyNames || !/^(?:keyword|comment|string|number|constant)$/.test(colour);
      return toSemanticTokens(files, document.source, document.colours().filter(isWanted));
    }),
  );
  connection.languages.inlayHint.on(
    asking((document, _offset, { range }) => {
      const { source } = document;
      const [start, end] = [range.start, range.end].map((position) => files.offsetAt(source, position));
      return document
        .typeHints()
        .filter(({ offset }) => start <= offset && offset <= end)
        .map(({ offset, text }) => ({
          position: files.positionAt(source, offset),
          label: text,
          kind: lsp.InlayHintKind.Type,
        }));
    }),
  );
}
