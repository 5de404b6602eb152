// What `src/assist/` gives, in the protocol's terms.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import * as lsp from 'vscode-languageserver/node';
import {
  type Coloured,
  type Findings,
  type NameInfo,
  type OutlineItem,
  parameterPlaces,
  withOverloadsJoined,
  wordingOf,
} from '../assist/index.js';
import { append } from '../base/index.js';
import {
  CODES,
  type Edit,
  escapeControls,
  type Fix,
  inOuterFile,
  lineEndOf,
  type Problem,
  type SourceText,
  type Span,
} from '../diagnostics/index.js';
import { APPLY_FIX, type Client, knownKind, prefersMarkdown, TOKEN_TYPES, tokenTypeOf } from './client.js';
import type { WorkspaceFiles } from './workspace-files.js';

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
  module: lsp.SymbolKind.Module,
  type: lsp.SymbolKind.TypeParameter,
  field: lsp.SymbolKind.Field,
  variant: lsp.SymbolKind.EnumMember,
  variable: lsp.SymbolKind.Variable,
  constant: lsp.SymbolKind.Constant,
};

type Placed = Problem & { readonly span: Span };

export class Translator {
  constructor(
    readonly files: WorkspaceFiles,
    private readonly client: Client,
  ) {}

  location(span: Span): lsp.Location {
    return { uri: this.files.uriOf(span.source.name), range: this.files.rangeOf(span) };
  }

  /** An editor that cannot fade what is unused does not hear of it. */
  report({ uri, version }: TextDocument, { problems, unused }: Findings): lsp.PublishDiagnosticsParams {
    const { tagSupport, versionSupport } = this.client.takes.publishDiagnostics ?? {};
    const hints = (tagSupport?.valueSet?.includes(lsp.DiagnosticTag.Unnecessary) ? unused : []).map(
      ({ span, message }) => ({
        range: this.files.rangeOf(span),
        severity: lsp.DiagnosticSeverity.Hint,
        tags: [lsp.DiagnosticTag.Unnecessary],
        source: 'reid',
        message,
      }),
    );
    const diagnostics = [...problems.map((problem) => this.diagnostic(problem)), ...hints];
    return { uri, version: versionSupport ? version : undefined, diagnostics };
  }

  actions(problem: Placed, fixes: readonly Fix[]): (lsp.CodeAction | lsp.Command)[] {
    if (!this.client.takesFixes) return [];
    return fixes.map((fix, index) => {
      const [title, edit] = [escapeControls(fix.title), this.workspaceEdit(fix.edits)];
      if (this.client.takesFixesAsCommands) return { title, command: APPLY_FIX, arguments: [edit] };
      const isPreferred = this.client.takes.codeAction?.isPreferredSupport ? index === 0 : undefined;
      return { title, kind: lsp.CodeActionKind.QuickFix, diagnostics: [this.diagnostic(problem)], isPreferred, edit };
    });
  }

  workspaceEdit(edits: readonly Edit[]): lsp.WorkspaceEdit {
    const byFile = new Map<string, Edit[]>();
    for (const edit of edits) append(byFile, this.files.uriOf(edit.span.source.name), edit);
    return { changes: Object.fromEntries(Array.from(byFile, ([uri, own]) => [uri, this.textEdits(own)])) };
  }

  /** For edits of one file. */
  textEdits(edits: readonly Edit[]): lsp.TextEdit[] {
    const lineEnd = lineEndOf(this.files.documentOf(edits[0]?.span.source.name)?.getText() ?? '');
    return edits.map(({ span, text }) => ({
      range: this.files.rangeOf(span),
      newText: text.replace(/\r\n?|\n/g, lineEnd),
    }));
  }

  completions(names: readonly NameInfo[], replaced: Span): lsp.CompletionItem[] {
    const { completionItem, completionItemKind } = this.client.takes.completion ?? {};
    const range = this.files.rangeOf(replaced);
    return withOverloadsJoined(names).map(({ name, kind, detail, description }, index) => ({
      label: name,
      kind: knownKind(
        COMPLETION_KINDS[kind],
        completionItemKind?.valueSet,
        lsp.CompletionItemKind[kind === 'type' ? 'Class' : 'Value'],
      ),
      detail,
      documentation: documentation(description, completionItem?.documentationFormat),
      sortText: String(index).padStart(6, '0'),
      textEdit: { range, newText: name },
    }));
  }

  signature(info: NameInfo): lsp.SignatureInformation {
    const { detail, description } = info;
    const { documentationFormat, parameterInformation } = this.client.takes.signatureHelp?.signatureInformation ?? {};
    return {
      label: detail,
      documentation: documentation(description, documentationFormat),
      parameters: parameterPlaces(info).map((place) => ({
        label: parameterInformation?.labelOffsetSupport ? place : detail.slice(...place),
      })),
    };
  }

  hoverText(infos: readonly NameInfo[]): lsp.MarkupContent {
    const isMarkdown = prefersMarkdown(this.client.takes.hover?.contentFormat);
    const parts = infos.map(({ detail, description = '' }) =>
      isMarkdown ? `\`\`\`reid\n${detail}\n\`\`\`\n\n${asMarkdown(description)}` : `${detail}\n\n${description}`,
    );
    return { kind: isMarkdown ? 'markdown' : 'plaintext', value: parts.map((part) => part.trimEnd()).join('\n\n') };
  }

  symbols(outline: readonly OutlineItem[]): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
    const { symbolKind, hierarchicalDocumentSymbolSupport } = this.client.takes.documentSymbol ?? {};
    const kindOf = (kind: OutlineItem['kind']): lsp.SymbolKind =>
      knownKind(
        SYMBOL_KINDS[kind],
        symbolKind?.valueSet,
        lsp.SymbolKind[kind === 'variant' ? 'Constant' : kind === 'operator' ? 'Function' : 'Class'],
      );
    const nested = ({ name, kind, span, nameSpan, children }: OutlineItem): lsp.DocumentSymbol => ({
      name,
      kind: kindOf(kind),
      range: this.files.rangeOf(span),
      selectionRange: this.files.rangeOf(nameSpan),
      children: children.map(nested),
    });
    const flat = (items: readonly OutlineItem[], containerName?: string): lsp.SymbolInformation[] =>
      items.flatMap(({ name, kind, span, children }) => [
        { name, kind: kindOf(kind), location: this.location(span), containerName },
        ...flat(children, name),
      ]);
    return hierarchicalDocumentSymbolSupport ? outline.map(nested) : flat(outline);
  }

  semanticTokens(source: SourceText, colours: readonly Coloured[]): lsp.SemanticTokens {
    const known = this.client.takes.semanticTokens?.tokenTypes;
    const builder = new lsp.SemanticTokensBuilder();
    for (const { start, end, colour } of colours) {
      const type = tokenTypeOf(colour);
      if (known?.length && !known.includes(type)) continue;
      if (this.client.coloursOnlyNames && /^(?:keyword|comment|string|number)$/.test(type)) continue;
      // Not every editor takes a token of several lines.
      for (const { 0: part, index } of source.text.slice(start, end).matchAll(/[^\n]+/g)) {
        const { line, character } = this.files.positionAt(source, start + index);
        builder.push(line, character, part.length, TOKEN_TYPES.indexOf(type), 0);
      }
    }
    return builder.build();
  }

  private diagnostic(problem: Placed): lsp.Diagnostic {
    const { kind, warning, span, related = [] } = problem;
    return {
      range: this.files.rangeOf(span),
      severity: warning ? lsp.DiagnosticSeverity.Warning : lsp.DiagnosticSeverity.Error,
      code: CODES[kind],
      source: 'reid',
      message: wordingOf(problem),
      relatedInformation: this.client.takes.publishDiagnostics?.relatedInformation
        ? related.map((each) => ({
            location: this.location(inOuterFile(each.span)),
            message: escapeControls(each.message),
          }))
        : undefined,
    };
  }
}

function documentation(
  text: string | undefined,
  formats: readonly string[] | undefined,
): lsp.MarkupContent | string | undefined {
  return text && prefersMarkdown(formats) ? { kind: 'markdown', value: asMarkdown(text) } : text;
}

/** A script's docs keep their code in backticks, but make no link, image or HTML. */
function asMarkdown(text: string): string {
  return text.replace(/(?<!`)`[^`\n]+`(?!`)|[\\`[\]<>*_#~&]/g, (found, at: number) =>
    found.length > 1 || (found === '_' && /\w_\w/.test(text.slice(at - 1, at + 2))) ? found : `\\${found}`,
  );
}
