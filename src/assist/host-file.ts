// What an editor can tell of an open `host.d.reid`. Its reader keeps no tree, so this goes by tokens and by what they declare.
import { remembered } from '../base/index.js';
import { standInFor } from '../check/index.js';
import type { Referent } from '../check/observer.js';
import { constantsOf } from '../check/shared/constants.js';
import { Module } from '../check/symbols.js';
import { type HostInterface, NO_HOST, readDeclarations } from '../declarations/index.js';
import { Failure, inOuterFile, SourceText, type Span, spanning, textOf } from '../diagnostics/index.js';
import { isName, lex } from '../lexer/index.js';
import { PREDECLARED_TYPES, type Signature, type Type } from '../typed/index.js';
import { namesAt } from './completion.js';
import { declarationOf, describe, type NameInfo } from './describe.js';
import { typesWith } from './names.js';
import { type Occurrence, type Survey, survey } from './occurrences.js';
import { type OutlineItem, outlineOf } from './outline.js';
import type { Project } from './project.js';
import { ownerBefore } from './structure.js';

interface Declaration {
  readonly keyword: string;
  readonly span: Span;
  /** From its name on. */
  readonly tokens: readonly Span[];
}

const KEYWORDS = 'fn async expect handle struct enum type const module'.split(' ');
const KINDS: Readonly<Record<string, OutlineItem['kind']>> = {
  fn: 'function',
  handle: 'struct',
  struct: 'struct',
  enum: 'enum',
  type: 'type',
  const: 'constant',
  module: 'module',
};
/** The declarations with a mistake that are passed over, to understand the others. */
const MOST_MISTAKES = 20;

const BY_SOURCE = new WeakMap<SourceText, HostFile>();

export class HostFile {
  private readonly declarations: readonly Declaration[];
  private readonly host: HostInterface;

  private constructor(
    private readonly project: Project,
    private readonly source: SourceText,
  ) {
    const { problem } = project.hostOf(source);
    this.declarations = problem?.kind === 'tooLarge' ? [] : declarationsIn(source);
    this.host = this.understood();
  }

  static of(project: Project, source: SourceText): HostFile {
    return remembered(BY_SOURCE, source, () => new HostFile(project, source));
  }

  survey(): Survey {
    const aliases = new Map(
      this.declarations.flatMap(({ keyword, tokens: [name] }) =>
        keyword === 'type' && name ? [[textOf(name), name]] : [],
      ),
    );
    const signatures = new Map(
      [...this.host.functions, ...this.host.expects].map((each) => [each.declaredAt?.start, each]),
    );
    const occurrences = this.declarations.flatMap((declaration): Occurrence[] => {
      if (declaration.keyword !== 'module')
        return this.occurrencesIn(declaration, aliases, signatures.get(declaration.tokens[0]?.start));
      const { source, occurrences: all } = survey(this.project, this.moduleIn(declaration));
      return all.flatMap(({ span, referent }) => (span.source === source ? { span: inOuterFile(span), referent } : []));
    });
    return { ...survey(this.project, new SourceText(`${this.source.name}#`, '')), source: this.source, occurrences };
  }

  outline(): OutlineItem[] {
    return this.declarations.flatMap((declaration): OutlineItem[] => {
      const { keyword, span, tokens } = declaration;
      if (!Object.hasOwn(KINDS, keyword) || !isName(tokens[0] ? textOf(tokens[0]) : '')) return [];
      const isMethod = tokens.length > 2 && textOf(tokens[1]) === '::';
      const nameSpan = spanning(tokens[0], tokens[isMethod ? 2 : 0]);
      const children =
        keyword === 'module'
          ? outlineOf(survey(this.project, this.moduleIn(declaration)).statements).map(inOuterOutline)
          : this.membersIn(declaration).map(({ span: at, referent }): OutlineItem => {
              const kind = referent.kind === 'field' ? 'field' : 'variant';
              return { name: textOf(at), kind, span: at, nameSpan: at, children: [] };
            });
      return [{ name: textOf(nameSpan), kind: isMethod ? 'method' : KINDS[keyword], span, nameSpan, children }];
    });
  }

  namesAt(start: number, end: number): NameInfo[] {
    const latest = this.declarations.findLast(({ span }) => span.start <= start);
    const within = latest && (start < latest.span.end || !isEnded(latest.span)) ? latest : undefined;
    if (within?.keyword === 'module') {
      const module = this.moduleIn(within);
      const shift = (module.origin as Span).start;
      return start < shift ? [] : namesAt(this.project, module, start - shift, end - shift);
    }
    // The declaration that is being typed has a mistake, but may have had none before.
    const host = this.project.hostOf(this.source).declared ?? this.host;
    const before = this.source.text.slice(0, start);
    const owner = host.types.get(ownerBefore(before) ?? '');
    if (owner)
      return owner.kind === 'enum' ? owner.variants.map((variant) => describe({ kind: 'variant', variant })) : [];
    const lead = within ? textOf({ ...within.span, end: start }) : '';
    if (/^(?:(?:async|expect|pub)\s+)*$/.test(lead))
      return KEYWORDS.map((name) => ({ name, kind: 'keyword', detail: name }));
    const isValue = within?.keyword !== 'type' && /=[^:,)]*$/.test(lead);
    const constants = isValue ? [...constantsOf(host).symbols.values()] : [];
    return [...constants.map((symbol) => describe({ kind: 'variable', symbol })), ...typesWith(host)];
  }

  private understood(): HostInterface {
    const left = [...this.declarations];
    let { source } = this;
    for (let mistakes = 0; left.length > 0 && mistakes <= MOST_MISTAKES; mistakes++) {
      try {
        return readDeclarations(source, standInFor);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        const at = error.problem.span?.start ?? 0;
        const index = Math.max(
          0,
          left.findLastIndex(({ span }) => span.start <= at),
        );
        const isOfEarlier = index > 0 && left[index].span.start === at && !isEnded(left[index - 1].span);
        const [{ span }] = left.splice(index - Number(isOfEarlier), 1);
        const { name, text } = source;
        source = new SourceText(
          name,
          text.slice(0, span.start) + textOf(span).replace(/[^\n]/g, ' ') + text.slice(span.end),
        );
      }
    }
    return NO_HOST;
  }

  /** Its code as a file of its own, which the host's other declarations are in force for. */
  private moduleIn({ span, tokens }: Declaration): SourceText {
    const origin = { ...span, start: tokens[1]?.end ?? span.end, end: span.end - Number(isEnded(span)) };
    return new SourceText(`${this.source.name}#${tokens[0] ? textOf(tokens[0]) : ''}`, textOf(origin), origin);
  }

  private membersIn({ keyword, tokens: [name] }: Declaration): Occurrence[] {
    const type = name && /^(?:struct|enum)$/.test(keyword) ? this.host.types.get(textOf(name).normalize()) : undefined;
    const members: Referent[] =
      type?.kind === 'enum' ? type.variants.map((variant) => ({ kind: 'variant', variant })) : fieldsOf(type);
    return members.flatMap((referent) => this.declared(referent));
  }

  private declared(referent: Referent): Occurrence[] {
    const span = declarationOf(referent);
    return span ? [{ span: { ...span, source: this.source }, referent }] : [];
  }

  private occurrencesIn(
    declaration: Declaration,
    aliases: ReadonlyMap<string, Span>,
    signature?: Signature,
  ): Occurrence[] {
    const { host } = this;
    const { tokens } = declaration;
    const words = tokens.map((span) => textOf(span).normalize());
    const members = this.membersIn(declaration).flatMap((member) => {
      const { referent } = member;
      const isNamed = referent.kind === 'variant' && referent.variant.form === 'named';
      return [member, ...(isNamed ? fieldsOf(referent.variant.values).flatMap((field) => this.declared(field)) : [])];
    });
    const known = new Map(members.map(({ span, referent }) => [span.start, referent]));
    const referentAt = (index: number): Referent | undefined => {
      const name = words[index];
      if (signature && index === (words[1] === '::' ? 2 : 0)) return { kind: 'signature', signature };
      const owner = words[index - 1] === '::' ? host.types.get(words[index - 2]) : undefined;
      const variant = owner?.kind === 'enum' ? owner.variants.find(({ values }) => values.name === name) : undefined;
      if (variant) return { kind: 'variant', variant };
      if (words[index + 1] === ':' && index > 0) {
        const param = signature?.params.find((each) => each.name === name);
        return param && { kind: 'field', field: { ...param, type: param.type as Type, declaredAt: tokens[index] } };
      }
      const [type, span] = [host.types.get(name) ?? PREDECLARED_TYPES.get(name), aliases.get(name)];
      if (type && span)
        return {
          kind: 'type',
          symbol: { name, span, entry: 0, module: new Module(''), typeParameters: [], resolve: () => type },
        };
      const symbol = constantsOf(host).symbols.get(name);
      return type ? { kind: 'outerType', name, type } : symbol && { kind: 'variable', symbol };
    };
    return tokens.flatMap((span, index) => {
      const referent = known.get(span.start) ?? referentAt(index);
      return referent ? { span, referent } : [];
    });
  }
}

function fieldsOf(type: Type | undefined): Referent[] {
  return type?.kind === 'struct' ? type.fields.map((field) => ({ kind: 'field', field })) : [];
}

function inOuterOutline(item: OutlineItem): OutlineItem {
  const { span, nameSpan, children } = item;
  return { ...item, span: inOuterFile(span), nameSpan: inOuterFile(nameSpan), children: children.map(inOuterOutline) };
}

function isEnded(span: Span): boolean {
  return /[;}]/.test(textOf({ ...span, start: span.end - 1 }));
}

/** One that is left unfinished ends where a line starts with a keyword. */
function declarationsIn(source: SourceText): Declaration[] {
  const { text } = source;
  const all: Declaration[] = [];
  let [tokens, keyword, depth] = [[] as Span[], '', 0];
  let first: Span | undefined;
  const finish = (last: Span): void => {
    if (first) all.push({ keyword, span: spanning(first, last), tokens });
    [first, tokens, keyword, depth] = [undefined, [], '', 0];
  };
  let last = source.span(0, 0);
  for (const { kind, start, end } of lex(text)) {
    if (kind === 'comment') continue;
    const token = text.slice(start, end);
    if (keyword !== '' && keyword !== 'module' && text[start - 1] === '\n' && KEYWORDS.includes(token)) finish(last);
    last = source.span(start, end);
    first ??= last;
    if (keyword !== '') tokens.push(last);
    else if (!/^(?:async|expect|pub)$/.test(token)) keyword = token;
    depth += Number(token === '{' || token === '[') - Number(token === '}' || token === ']');
    if (depth <= 0 && (token === ';' || (token === '}' && /^(?:struct|enum|module)$/.test(keyword)))) finish(last);
  }
  finish(last);
  return all;
}
