// What to show for a name: in completion, hover, signatures and the REPL's help.
import { append, listed } from '../base/index.js';
import type { Builtin } from '../builtins/index.js';
import { memberName } from '../check/expressions/calls.js';
import { templateOf } from '../check/generics/generic-types.js';
import { inferredName, type InferredType, INVALID, isInvalid, resolved } from '../check/inference/inferred-types.js';
import type { Referent } from '../check/observer.js';
import { headerOf, parameterText } from '../check/symbols.js';
import { escapeControls, excerpt, helpText, inOuterFile, type Problem, type Span } from '../diagnostics/index.js';
import {
  boundsText,
  declarationText,
  isDeclaredType,
  rangeText,
  type Signature,
  signatureParameterText,
  signatureText,
  typeName,
  type TypeParameter,
  typeParametersText,
  variantText,
} from '../typed/index.js';

export interface NameInfo {
  readonly name: string;
  readonly kind: 'variable' | 'field' | 'variant' | 'function' | 'type' | 'module' | 'keyword' | 'command' | 'file';
  /** The name with its type or its signature. */
  readonly detail: string;
  /** Plain text, with code in backticks. */
  readonly description?: string;
  /** For what can be called: each parameter as it stands in `detail`. */
  readonly parameters?: readonly string[];
}

/** In a file that can be opened: for a module of the host's, that of its declarations. */
export function declarationOf(referent: Referent): Span | undefined {
  const span = nameOf(referent);
  return span && inOuterFile(span);
}

function nameOf(referent: Referent): Span | undefined {
  switch (referent.kind) {
    case 'variable':
    case 'function':
    case 'type':
      return referent.symbol.span;
    case 'signature':
      return referent.signature.declaredAt;
    case 'outerType':
      return isDeclaredType(referent.type) || referent.type.kind === 'parameter' ? referent.type.declaredAt : undefined;
    case 'field':
      return referent.field.declaredAt;
    case 'variant':
      return referent.variant.values.declaredAt;
    case 'module':
      return referent.module.file?.source.span(0, 0);
  }
}

export function describe(referent: Referent): NameInfo {
  const info = outlineOf(referent);
  const docs = docsAbove(nameOf(referent));
  const note = referent.kind === 'function' && info.description;
  return docs ? { ...info, description: note ? `${docs}\n\n${note}` : docs } : info;
}

function outlineOf(referent: Referent): NameInfo {
  switch (referent.kind) {
    case 'variable': {
      const { name, type, frozenBy, literal } = referent.symbol;
      const info = ofValue(name, 'variable', type, frozenBy === 'const' ? 'const ' : '');
      return literal ? { ...info, detail: `${info.detail} = ${excerpt(literal.span)}` } : info;
    }
    case 'field': {
      const { field } = referent;
      const info = ofValue(field.name, 'field', field.type.kind === 'void' ? INVALID : field.type);
      return field.default ? { ...info, detail: parameterText(field) } : info;
    }
    case 'function': {
      const { symbol, instance } = referent;
      const parameters = symbol.params.map(parameterText);
      const note = instance && `Here it is \`${headerOf(instance, Infinity)}\`.`;
      return {
        name: memberName(symbol),
        kind: 'function',
        detail: headerOf(symbol, Infinity),
        parameters,
        description: note,
      };
    }
    case 'signature':
      return ofSignature(referent.signature);
    case 'type':
      return ofType(referent.symbol.name, referent.symbol.resolve(), referent.symbol.typeParameters);
    case 'outerType':
      return ofType(referent.name, referent.type);
    case 'variant': {
      const { form, values } = referent.variant;
      const parameters = form === 'positional' ? values.fields.map(({ type }) => inferredName(type)) : undefined;
      return { name: values.name, kind: 'variant', detail: variantText(referent.variant), parameters };
    }
    case 'module':
      return { name: referent.module.name, kind: 'module', detail: `import ${referent.module.name}` };
  }
}

function ofValue(name: string, kind: 'variable' | 'field', inferred: InferredType, prefix = ''): NameInfo {
  const type = resolved(inferred);
  const parameters = type.kind === 'function' ? type.params.map((param) => inferredName(param)) : undefined;
  return { name, kind, detail: isInvalid(type) ? name : `${prefix}${name}: ${inferredName(type)}`, parameters };
}

export function ofSignature(signature: Signature | Builtin): NameInfo {
  const info = {
    name: memberName(signature),
    kind: 'function',
    detail: (signature.isAsync ? 'async ' : '') + signatureText(signature),
    parameters: signature.params.map(signatureParameterText),
  } as const;
  if (!('description' in signature)) return info;
  const meanings = boundsText(signature);
  const meaning = meanings.length > 0 ? ` ${listed(meanings)}.` : '';
  const origin = signature.needsImport ? ` It needs \`import std::${signature.name};\`.` : '';
  return { ...info, description: signature.description + meaning + origin };
}

function ofType(name: string, type: InferredType, parameters: readonly TypeParameter[] = []): NameInfo {
  if (type.kind === 'parameter' && type.name === name && parameters.length === 0)
    return { name, kind: 'type', detail: typeParametersText([type]).slice(1, -1), description: 'A type parameter.' };
  const description = type.kind === 'number' ? `${rangeText(type)}.` : undefined;
  const list = typeParametersText(parameters);
  if ((isDeclaredType(type) && templateOf(type) === type ? type.name : inferredName(type)) !== name)
    return { name, kind: 'type', detail: `type ${name}${list} = ${inferredName(type)}`, description };
  const detail =
    type.kind === 'struct' || type.kind === 'enum'
      ? declarationText(type, typeName, list)
      : `${type.kind === 'handle' ? 'handle' : 'type'} ${name}`;
  return { name, kind: 'type', detail, description };
}

const KEYWORDS_BEFORE_NAME = /^\s*(?:(?:pub|saved|def|fn|let|mut|const|struct|enum|type|handle|async)\s+)*$/;
const LONGEST_LEAD = 200;

/** The `///` lines above a declaration that starts its line. */
function docsAbove(declared: Span | undefined): string | undefined {
  if (!declared) return undefined;
  const { source } = declared;
  let line = source.lineAt(declared.start);
  if (
    !line ||
    declared.start - line.start > LONGEST_LEAD ||
    !KEYWORDS_BEFORE_NAME.test(line.text.slice(0, declared.start - line.start))
  )
    return undefined;
  const lines: string[] = [];
  while (line.start > 0 && (line = source.lineAt(line.start - 1))) {
    const text = line.text.trim();
    if (!/^\/\/\/(?!\/)/.test(text)) break;
    lines.push(text.replace(/^\/\/\/ ?/, ''));
  }
  return lines.reverse().join('\n');
}

/** One of each name and kind, which tells of any others. */
export function withOverloadsJoined(names: readonly NameInfo[]): NameInfo[] {
  const alike = new Map<string, NameInfo[]>();
  for (const info of names) append(alike, `${info.kind} ${info.name}`, info);
  return Array.from(alike.values(), ([first, ...others]) =>
    others.length > 0 ? { ...first, detail: `${first.detail} (and ${others.length} more)` } : first,
  );
}

/** A problem as lines of plain text, for where the source is in view already. */
export function wordingOf({ message, label, notes = [], help }: Problem): string {
  const lines = [
    message,
    ...(label ? [label] : []),
    ...notes.map((note) => `note: ${note}`),
    ...(help ? [`help: ${helpText(help)}`] : []),
  ];
  return lines.map((line) => escapeControls(line)).join('\n');
}

/** Where each parameter starts and ends in `detail`. */
export function parameterPlaces({ detail, parameters = [] }: NameInfo): [number, number][] {
  let end = detail.indexOf('(');
  return parameters.map((parameter) => {
    const start = detail.indexOf(parameter, end);
    return [start, (end = start + parameter.length)];
  });
}
