// Finds each `;` that follows another and so ends nothing.
import { type Edit, replacing, type SourceText } from '../diagnostics/index.js';
import { type Statement, visitSyntax } from '../syntax/index.js';

/** The edits that take them out, with the white space before them. */
export function doubledSemicolons(source: SourceText, top: readonly Statement[]): Edit[] {
  const { text } = source;
  const edits: Edit[] = [];
  const lookAt = (statements: readonly Statement[]): void =>
    statements.forEach(({ kind, span }, index) => {
      const end = statements[index - 1]?.span.end;
      if (kind !== 'blank' || text[end - 1] !== ';') return;
      edits.push(replacing(text.slice(end, span.start).trim() === '' ? source.span(end, span.end) : span, ''));
    });
  lookAt(top);
  visitSyntax(top, (node) => {
    if (node.kind === 'block') lookAt(node.statements);
    return node.kind !== 'format';
  });
  return edits.sort((a, b) => a.span.start - b.span.start);
}
