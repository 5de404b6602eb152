// What `src/assist/` gives, in the protocol's terms.
import * as lsp from 'vscode-languageserver/node';
import {
  COLOURS,
  parameterPlaces,
  withOverloadsJoined,
  wordingOf,
  type Coloured,
  type NameInfo,
  type OutlineItem,
} from '../assist/index.js';
import { append } from '../base/index.js';
import {
  CODES,
  escapeControls,
  lineEndOf,
  type SourceText,
  type Edit,
  type Problem,
  type Span,
} from '../diagnostics/index.js';
import type { WorkspaceFiles } from './workspace-files.js';
import { inOuterFile } from '../diagnostics/index.js';

const COMPLETION_KINDS: Readonly<Record<NameInfo['kind'], lsp.CompletionItemKind>> = {
  variable: lsp.CompletionItemKind.Variable,
  field: lsp.CompletionItemKind.Field,
  variant: lsp.CompletionItemKind.EnumMember,
  function: lsp.CompletionItemKind.Function,
  type: lsp.CompletionItemKind.Struct,
  module: lsp.CompletionItemKind.Module,
  keyword: lsp.CompletionItemKind.Keyword,
  command: lsp.CompletionItemKind.Text,
  file: lsp.CompletionItemKind.File,
};

const SYMBOL_KINDS: Readonly<Record<OutlineItem['kind'], lsp.SymbolKind>> = {
  function: lsp.SymbolKind.Function,
  method: lsp.SymbolKind.Method,
  operator: lsp.SymbolKind.Operator,
  struct: lsp.SymbolKind.Struct,
  enum: lsp.SymbolKind.Enum,
  impl: lsp.SymbolKind.Namespace,
  type: lsp.SymbolKind.TypeParameter,
  field: lsp.SymbolKind.Field,
  variant: lsp.SymbolKind.EnumMember,
  variable: lsp.SymbolKind.Variable,
  constant: lsp.SymbolKind.Constant,
};

const TOKEN_NAMES: Partial<Record<Coloured['colour'], string>> = {
  constant: 'keyword',
  field: 'property',
  variant: 'enumMember',
  module: 'namespace',
};
const tokenTypeOf = (colour: Coloured['colour']): string => TOKEN_NAMES[colour] ?? colour;
export const TOKEN_TYPES = [...new Set(COLOURS.map(tokenTypeOf))];

export function toLocation(files: WorkspaceFiles, span: Span): lsp.Location {
  return { uri: files.uriOf(span.source.name), range: files.rangeOf(span) };
}

export function toLspDiagnostic(files: WorkspaceFiles, problem: Problem & { span: Span }): lsp.Diagnostic {
  const { kind, warning, span, related = [] } = problem;
  return {
    range: files.rangeOf(span),
    severity: warning ? lsp.DiagnosticSeverity.Warning : lsp.DiagnosticSeverity.Error,
    code: CODES[kind],
    source: 'reid',
    message: wordingOf(problem),
    relatedInformation: related.map((each) => ({
      location: toLocation(files, inOuterFile(each.span)),
      message: escapeControls(each.message),
    })),
  };
}

export function toWorkspaceEdit(files: WorkspaceFiles, edits: readonly Edit[]): lsp.WorkspaceEdit {
  const changes = new Map<string, lsp.TextEdit[]>();
  for (const edit of edits) append(changes, files.uriOf(edit.span.source.name), toTextEdit(files, edit));
  return { changes: Object.fromEntries(changes) };
}

export function toTextEdit(files: WorkspaceFiles, { span, text }: Edit): lsp.TextEdit {
  // Finding the line end takes a look at the whole document.
  const lineEnd = text.includes('\n') ? lineEndOf(files.documentOf(span.source.name)?.getText() ?? '') : '\n';
  return { range: files.rangeOf(span), newText: text.replaceAll('\n', lineEnd) };
}

export function toCompletions(names: readonly NameInfo[], range: lsp.Range): lsp.CompletionItem[] {
  return withOverloadsJoined(names).map(({ name, kind, detail, description }, index) => ({
    label: name,
    kind: COMPLETION_KINDS[kind],
    detail,
    documentation: description && markdown(asMarkdown(description)),
    sortText: String(index).padStart(6, '0'),
    textEdit: { range, newText: name },
  }));
}

export function toSignature(info: NameInfo): lsp.SignatureInformation {
  const { detail, description } = info;
  return {
    label: detail,
    documentation: description && markdown(asMarkdown(description)),
    parameters: parameterPlaces(info).map((label) => ({ label })),
  };
}

export function toHoverText(infos: readonly NameInfo[]): lsp.MarkupContent {
  return markdown(
    infos
      .map(({ detail, description = '' }) => `\`\`\`reid\n${detail}\n\`\`\`\n\n${asMarkdown(description)}`.trimEnd())
      .join('\n\n'),
  );
}

function markdown(value: string): lsp.MarkupContent {
  return { kind: 'markdown', value };
}

/** A script's docs keep their code in backticks, but make no link, image or HTML. */
function asMarkdown(text: string): string {
  return text.replace(/(?<!`)`[^`\n]+`(?!`)|[\\`[\]<>*_#~&]/g, (found, at: number) =>
    found.length > 1 || (found === '_' && /\w_\w/.test(text.slice(at - 1, at + 2))) ? found : `\\${found}`,
  );
}

export function toSymbol(
  files: WorkspaceFiles,
  { name, kind, span, nameSpan, children }: OutlineItem,
): lsp.DocumentSymbol {
  return {
    name,
    kind: SYMBOL_KINDS[kind],
    range: files.rangeOf(span),
    selectionRange: files.rangeOf(nameSpan),
    children: children.map((each) => toSymbol(files, each)),
  };
}

export function toSemanticTokens(
  files: WorkspaceFiles,
  source: SourceText,
  colours: readonly Coloured[],
): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  for (const { start, end, colour } of colours) {
    // Not every editor takes a token of several lines.
    for (const { 0: part, index } of source.text.slice(start, end).matchAll(/[^\n]+/g)) {
      const { line, character } = files.positionAt(source, start + index);
      builder.push(line, character, part.length, TOKEN_TYPES.indexOf(tokenTypeOf(colour)), 0);
    }
  }
  return builder.build();
}
