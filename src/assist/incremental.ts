// Incremental checking: a key need not check again the function bodies and top-level statements that had no problem.
import { append, countBelow, remembered } from '../base/index.js';
import type { Context } from '../check/context.js';
import { inferredName } from '../check/inference/inferred-types.js';
import { headerOf, type Module } from '../check/symbols.js';
import { isOverLimit, type Source, type SourceText, type Span, textOf } from '../diagnostics/index.js';
import { lex } from '../lexer/index.js';
import type { Statement } from '../syntax/index.js';
import { typeParametersText } from '../typed/index.js';
import type { Analysis } from './project.js';

interface Part {
  readonly words: readonly string[];
  /** All that its words meant when it was checked. */
  readonly meanings: string;
}

/** The statements that can change the meaning of code that does not name them. */
const FAR_REACHING = /^(?:struct|enum|alias|import|operator|skipped)$/;

/** One check's use of what the check before it found. */
export class IncrementalCheck {
  private readonly clean = new Map<string, Part>();
  /** A short name for each long text that all parts depend on. */
  private readonly marks = new Map<string, number>();
  private nextMark: number;
  private surroundings = '';
  private readonly checked: { span: Span; key: string; part: Part }[] = [];
  private readonly functions = new Map<Module, Map<string, string>>();

  constructor(private earlier?: IncrementalCheck) {
    this.nextMark = earlier?.nextMark ?? 0;
  }

  /** `statements` is for the file that is being edited. Of any other, the whole text counts. */
  dependOn(source: SourceText, statements?: readonly Statement[]): void {
    const text =
      statements
        ?.filter(({ kind }) => FAR_REACHING.test(kind))
        .map(outlineOf)
        .join('\n') ?? source.text;
    this.surroundings += `${remembered(this.marks, text, () => this.earlier?.marks.get(text) ?? this.nextMark++)} `;
  }

  isUnchanged(span: Span, context: Context): boolean {
    const key = `${typeParametersText(context.typeParameters)}${context.self ? inferredName(context.self) : ''} ${textOf(span)}`;
    const known = this.earlier?.clean.get(key);
    const words = known?.words ?? wordsOf(textOf(span));
    const part = { words, meanings: this.meaningsOf(words, context) };
    const isUnchanged = known?.meanings === part.meanings;
    if (isUnchanged) this.clean.set(key, part);
    else this.checked.push({ span, key, part });
    return isUnchanged;
  }

  /** Takes note of how the parts that were checked have fared. */
  finish({ problems, context }: Analysis): void {
    this.earlier = undefined;
    this.functions.clear();
    const checked = this.checked.splice(0);
    if (problems.some(isOverLimit)) return;
    const starts = new Map<Source, number[]>();
    for (const span of [...problems.flatMap(({ span }) => span ?? []), ...context.unit.problems.excusedPlaces])
      append(starts, span.source, span.start);
    for (const own of starts.values()) own.sort((a, b) => a - b);
    for (const { span, key, part } of checked) {
      const own = starts.get(span.source) ?? [];
      if (countBelow(own, span.start) === countBelow(own, span.end + 1)) this.clean.set(key, part);
    }
  }

  private meaningsOf(words: readonly string[], context: Context): string {
    const { module } = context;
    const functions = remembered(this.functions, module, () => functionsByName(context));
    let meanings = this.surroundings;
    for (const word of words) {
      const variable = module.scope.variables.get(word);
      const declared = functions.get(word);
      if (variable) meanings += `|${word} ${variable.frozenBy}: ${inferredName(variable.type)}`;
      if (declared) meanings += `|${declared}`;
      if (module.unknown.has(word)) meanings += `|${word}?`;
    }
    return meanings;
  }
}

function outlineOf(statement: Statement): string {
  if (statement.kind === 'skipped') return statement.items.map(({ text }) => text).join();
  return textOf(
    statement.kind === 'operator' ? { ...statement.span, end: statement.function.body.span.start } : statement.span,
  );
}

function wordsOf(text: string): string[] {
  const words = new Set<string>();
  for (const { kind, start, end } of lex(text)) if (kind === 'word') words.add(text.slice(start, end).normalize());
  return [...words];
}

function functionsByName({ module, unit }: Context): Map<string, string> {
  const headers = new Map<string, string>();
  for (const table of [module.scope.functions, ...unit.associated.values()])
    for (const [name, overloads] of table)
      for (const symbol of overloads.values())
        headers.set(
          name,
          `${headers.get(name) ?? ''}${symbol.self ? inferredName(symbol.self) : ''}${headerOf(symbol, Infinity)};`,
        );
  return headers;
}
