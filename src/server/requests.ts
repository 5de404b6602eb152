// Each request is one question to an `OpenFile`.
import * as lsp from 'vscode-languageserver/node';
import { MAX_CHECK_MS, type OpenFile, type Search } from '../assist/index.js';
import { isDeclarationsFile } from '../declarations/index.js';
import { editsTo, format } from '../format/index.js';
import { APPLY_FIX } from './client.js';
import type { Translator } from './translate.js';
import type { Turns } from './turns.js';
import { fileOf } from './workspace-files.js';

interface Params {
  readonly textDocument: { readonly uri: string };
  readonly position?: lsp.Position;
}

type Question<Given, Answer> = (document: OpenFile, offset: number, given: Given) => Answer;
type Handler<Given, Answer> = (
  given: Given,
  token: lsp.CancellationToken,
) => Promise<Answer | lsp.ResponseError<never>>;

export function answerRequests(
  connection: lsp.Connection,
  to: Translator,
  turns: Turns,
  documentOf: (file: string) => OpenFile,
): void {
  const { files } = to;
  const searching =
    <Given extends Params, Answer>(search: Question<Given, Search<Answer>>): Handler<Given, Answer> =>
    async (given, token) => {
      if (typeof given?.textDocument?.uri !== 'string')
        return new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, 'this request needs a `textDocument`');
      const document = documentOf(fileOf(given.textDocument.uri));
      const offset = given.position ? files.offsetAt(document.source, given.position) : 0;
      return turns.run(document.file, token, search(document, offset, given));
    };
  const asking = <Given extends Params, Answer>(answer: Question<Given, Answer>): Handler<Given, Answer> =>
    // eslint-disable-next-line require-yield -- it is done in one turn
    searching(function* (document, offset, given: Given) {
      return answer(document, offset, given);
    });
  const offsetsOf = ({ source }: OpenFile, { start, end }: lsp.Range): number[] =>
    [start, end].map((position) => files.offsetAt(source, position));

  connection.onCompletion(
    asking((document, offset, { context }) => {
      const { source } = document;
      const isAfterOther = !/(?:[^.]\.|::)$/.test(source.text.slice(Math.max(0, offset - 2), offset));
      const found = context?.triggerCharacter && isAfterOther ? undefined : document.completion(offset);
      return found ? to.completions(found.names, source.span(found.start, offset)) : [];
    }),
  );
  connection.onSignatureHelp(
    asking((document, offset) => {
      const found = document.callHelp(offset);
      return (
        found && {
          signatures: found.overloads.map((info) => to.signature(info)),
          activeSignature: found.likeliest,
          activeParameter: found.parameter,
        }
      );
    }),
  );
  connection.onHover(
    asking((document, offset) => {
      const found = document.hover(offset);
      return found && { contents: to.hoverText(found.infos), range: files.rangeOf(found.span) };
    }),
  );
  connection.onDefinition(asking((document, offset) => document.definitions(offset).map((span) => to.location(span))));
  connection.onReferences(
    searching(function* (document, offset, { context }) {
      const spans = yield* document.references(offset, { withDeclaration: context?.includeDeclaration });
      return spans.map((span) => to.location(span));
    }),
  );
  connection.onDocumentHighlight(
    searching(function* (document, offset) {
      const spans = yield* document.references(offset, { inAllFiles: false });
      return spans.map((span) => ({ range: files.rangeOf(span) }));
    }),
  );
  connection.onPrepareRename(asking((document, offset) => files.rangeOf(document.renamable(offset))));
  connection.onRenameRequest(
    searching(function* (document, offset, { newName }) {
      return to.workspaceEdit(yield* document.rename(offset, newName));
    }),
  );
  connection.onDocumentSymbol(asking((document) => to.symbols(document.outline())));
  connection.onCodeAction(
    asking((document, _offset, { range, context }) => {
      if (context?.only?.every((kind) => kind !== lsp.CodeActionKind.QuickFix && kind !== '')) return [];
      const [start, end] = offsetsOf(document, range);
      return document.fixes(start, end).flatMap(({ problem, fixes }) => to.actions(problem, fixes));
    }),
  );
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command !== APPLY_FIX) return new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, 'there is no such command');
    await connection.workspace.applyEdit({ edit });
    return null;
  });
  connection.onDocumentFormatting(
    asking(({ file, source }) => {
      const limits = { timeMs: MAX_CHECK_MS, poll: turns.poll };
      const { text = source.text } = isDeclarationsFile(file) ? {} : format(file, source.text, limits);
      return to.textEdits(editsTo(source, text));
    }),
  );
  connection.languages.semanticTokens.on(asking((document) => to.semanticTokens(document.source, document.colours())));
  connection.languages.inlayHint.on(
    asking((document, _offset, { range }) => {
      const [start, end] = offsetsOf(document, range);
      return document
        .typeHints()
        .filter(({ offset }) => start <= offset && offset <= end)
        .map(({ offset, text }) => ({
          position: files.positionAt(document.source, offset),
          label: text,
          kind: lsp.InlayHintKind.Type,
        }));
    }),
  );
}
