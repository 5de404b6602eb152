// What a file declares at its top level.
import { type Span, spanning } from '../diagnostics/index.js';
import { bindingsIn, isDeclaration, type Name, type Statement } from '../syntax/index.js';

export interface OutlineItem {
  readonly name: string;
  readonly kind:
    | 'function'
    | 'method'
    | 'operator'
    | 'struct'
    | 'enum'
    | 'impl'
    | 'module'
    | 'type'
    | 'field'
    | 'variant'
    | 'variable'
    | 'constant';
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineItem[];
}

function item(kind: OutlineItem['kind'], name: Name, span: Span, children: OutlineItem[] = []): OutlineItem[] {
  // Recovery may have made the name up.
  if (name.span.end === name.span.start || name.span.start < span.start || name.span.end > span.end) return [];
  return [{ name: kind === 'impl' ? `impl ${name.text}` : name.text, kind, span, nameSpan: name.span, children }];
}

export function outlineOf(statements: readonly Statement[], isInImpl = false): OutlineItem[] {
  return statements.flatMap((statement) => {
    const { span } = statement;
    if (!isDeclaration(statement)) return [];
    switch (statement.kind) {
      case 'function':
        return item(isInImpl ? 'method' : 'function', statement.name, span);
      case 'operator':
        return item('operator', statement.function.name, span);
      case 'impl':
        return item('impl', statement.owner, span, outlineOf(statement.functions, true));
      case 'struct':
        return item(
          'struct',
          statement.name,
          span,
          statement.fields.flatMap(({ name, type }) => item('field', name, spanning(name.span, type.span))),
        );
      case 'enum':
        return item(
          'enum',
          statement.name,
          span,
          statement.variants.flatMap(({ name }) => item('variant', name, name.span)),
        );
      case 'alias':
        return item('type', statement.name, span);
      case 'let':
        return bindingsIn(statement.pattern).flatMap(({ name }) =>
          item(statement.constant ? 'constant' : 'variable', name, span),
        );
      case 'import':
        return [];
    }
  });
}
