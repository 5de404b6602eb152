// The accepted entries as one script. A file cannot declare a name twice, so a later declaration gets a new name.
// And as a redefined function takes effect for its earlier callers, those are written out again after it.
import { countBelow } from '../../src/base/index.js';
import type { Declared, FunctionSymbol, VariableSymbol } from '../../src/check/index.js';
import { requiredOf } from '../../src/check/index.js';
import type { SourceText, Span } from '../../src/diagnostics/index.js';
import { lex } from '../../src/lexer/index.js';
import { bindingsIn, type FunctionSyntax, type Name, type Statement } from '../../src/syntax/index.js';
import { originalOf, substituted, typesText, VOID } from '../../src/typed/index.js';
import { Doubts } from './doubts.js';

export interface NameUse {
  readonly span: Span;
  readonly symbol: Declared;
  /** It is the `x` of `Point { x }`, so under another name it needs the field's before it. */
  readonly isAlsoField?: boolean;
}

export interface AcceptedEntry {
  readonly source: SourceText;
  readonly names: readonly NameUse[];
  readonly statements: readonly Statement[];
  readonly result: VariableSymbol | undefined;
  /** The `fn main()` that was called at its end, as it was a file. */
  readonly main: FunctionSymbol | undefined;
}

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A top-level or associated function as it was written. */
interface Written {
  readonly entry: AcceptedEntry;
  readonly syntax: FunctionSyntax;
  readonly symbol: FunctionSymbol;
  /** The start of its `impl`, up to the brace. */
  readonly owner: Span | undefined;
}

/** Where each of an entry's names starts. */
const STARTS = new WeakMap<readonly NameUse[], number[]>();

export class Transcript {
  readonly doubts = new Doubts();
  private readonly entries: AcceptedEntry[] = [];

  get length(): number {
    return this.entries.length;
  }

  add(entry: AcceptedEntry): void {
    const names = entry.names.filter(({ span }) => span.end > span.start).sort((a, b) => a.span.start - b.span.start);
    STARTS.set(
      names,
      names.map(({ span }) => span.start),
    );
    this.entries.push({ ...entry, names });
  }

  script(): string {
    return new ScriptWriter(this.entries, this.doubts).write();
  }
}

/** A function and those that replace it are one. */
function identityOf(symbol: Declared): object {
  const { definition } = symbol as Partial<FunctionSymbol>;
  return definition ? originalOf(definition) : symbol;
}

function symbolAt(entry: AcceptedEntry, { span }: Name): Declared | undefined {
  return usesWithin(entry, span).at(0)?.symbol;
}

function usesWithin({ names }: AcceptedEntry, { start, end }: Pick<Span, 'start' | 'end'>): NameUse[] {
  const starts = STARTS.get(names) as number[];
  return names.slice(countBelow(starts, start), countBelow(starts, end));
}

class ScriptWriter {
  private readonly names = new Map<object, string>();
  /** Every word of the script, and what the file has declared or called so far, by namespace and name. */
  private readonly words = new Set<string>();
  private readonly claimed = new Set<string>();
  private readonly functions = new Map<object, Written>();
  private readonly used = new Set<Declared>();
  /** What the top level itself names. */
  private readonly called = new Set<object>();
  private readonly latest = new Map<object, Declared>();

  constructor(
    private readonly entries: readonly AcceptedEntry[],
    private readonly doubts: Doubts,
  ) {
    for (const entry of entries) {
      const { text } = entry.source;
      for (const { kind, start, end } of lex(text))
        if (kind === 'word') this.words.add(text.slice(start, end).normalize());
      for (const { symbol } of usesWithin(entry, { start: 0, end: text.length })) {
        this.used.add(symbol);
        this.latest.set(identityOf(symbol), symbol);
      }
      if (entry.main) this.called.add(identityOf(entry.main));
      // An import holds for the whole file, and cannot take another name.
      for (const statement of entry.statements)
        for (const { text } of (statement.kind === 'import' && statement.names) || [])
          this.claimed.add(`type ${text}`).add(`function ${text}`).add(`variable ${text}`);
      for (const { kind, span } of entry.statements) {
        if (kind === 'function' || kind === 'impl' || kind === 'operator') continue;
        for (const { symbol } of usesWithin(entry, span)) this.called.add(identityOf(symbol));
      }
    }
  }

  write(): string {
    return this.entries
      .flatMap((entry) => this.writeEntry(entry))
      .map((part) => `${part.trimEnd()}\n`)
      .join('');
  }

  private writeEntry(entry: AcceptedEntry): string[] {
    const edits: Edit[] = [];
    const declared: Written[] = [];
    const addFunction = (syntax: FunctionSyntax, owner?: Span): void => {
      const symbol = symbolAt(entry, syntax.name) as FunctionSymbol;
      this.name(symbol, syntax.name.text, owner ? 'member' : 'function');
      declared.push({ entry, syntax, symbol, owner });
    };
    for (const statement of entry.statements) {
      if (statement.kind === 'function') addFunction(statement);
      else if (statement.kind === 'impl')
        for (const syntax of statement.functions.filter((each) => each.kind === 'function'))
          addFunction(syntax, { ...statement.span, end: statement.type.span.end });
      else if (statement.kind === 'let')
        for (const { name } of bindingsIn(statement.pattern)) this.name(symbolAt(entry, name), name.text, 'variable');
      else if (statement.kind === 'struct' || statement.kind === 'enum' || statement.kind === 'alias') {
        const symbol = symbolAt(entry, statement.name);
        // One that was as before has declared nothing.
        if (symbol) this.name(symbol, statement.name.text, 'type');
        else edits.push({ ...statement.span, text: '' });
        if (symbol && statement.kind === 'struct') this.doubts.named(symbol.name, this.names.get(symbol) as string);
      }
      // An operator has no name to change, so only its last definition is kept.
      else if (statement.kind === 'operator' && this.isReplaced(symbolAt(entry, statement.function.name)))
        edits.push({ ...statement.span, text: '' });
    }
    const callers = this.callersOf(declared);
    for (const { symbol, syntax } of callers) this.names.set(identityOf(symbol), this.freshName(syntax.name.text));
    for (const written of declared) this.functions.set(identityOf(written.symbol), written);
    const whole = this.render(entry, { start: 0, end: entry.source.text.length }, [...edits, ...this.endingOf(entry)]);
    this.claimUses(entry, declared);
    const mainCall = entry.main ? [`${this.names.get(identityOf(entry.main))}();`] : [];
    return [whole.replace(/^#!.*\n?/, ''), ...callers.map((caller) => this.renderAgain(caller)), ...mainCall];
  }

  private name(symbol: Declared | undefined, written: string, namespace: string): void {
    if (!symbol) return;
    const key = `${namespace} ${written}`;
    const isFunction = 'definition' in symbol;
    const rivals = isFunction
      ? [
          ...signatureKeys(symbol as FunctionSymbol),
          `called ${written}`,
          ...(namespace === 'function' ? [`variable ${written}`] : []),
        ]
      : namespace === 'variable'
        ? [`declared ${written}`]
        : [];
    const clashes = [key, ...rivals].some((each) => this.claimed.has(each));
    // Under its own name, a file would run it at its end.
    const isIdleMain = key === 'function main' && !this.called.has(identityOf(symbol));
    this.names.set(identityOf(symbol), clashes || isIdleMain ? this.freshName(written) : written);
    this.claimed.add(isFunction ? signatureKeys(symbol as FunctionSymbol)[0] : key);
  }

  /**
   * In a file a function or a type is visible above its declaration, so a later one must not have a name that was used.
   * And a variable must not hide a function from the callers that are written out again.
   */
  private claimUses(entry: AcceptedEntry, declared: readonly Written[]): void {
    const { text } = entry.source;
    const own = new Set(declared.map(({ syntax }) => syntax.name.span.start));
    for (const { syntax, owner } of declared) if (!owner) this.claimed.add(`declared ${syntax.name.text}`);
    for (const { kind, start, end } of lex(text)) {
      if (kind !== 'word' || own.has(start)) continue;
      const word = text.slice(start, end).normalize();
      const [use] = usesWithin(entry, { start, end });
      if (!use || 'definition' in use.symbol) this.claimed.add(`called ${word}`);
      if (!use) this.claimed.add(`type ${word}`);
    }
  }

  private freshName(written: string): string {
    let number = 2;
    const nameOf = (): string => (written === '_' ? `_${number}` : `${written}_${number}`);
    while (this.words.has(nameOf())) number++;
    this.words.add(nameOf());
    return nameOf();
  }

  private isReplaced(symbol: Declared | undefined): boolean {
    return symbol !== undefined && this.latest.get(identityOf(symbol)) !== symbol;
  }

  /** The earlier functions that call, directly or not, one that these replace. */
  private callersOf(declared: readonly Written[]): Written[] {
    const changed = new Set(
      declared.filter(({ symbol }) => symbol.definition.replaces).map(({ symbol }) => identityOf(symbol)),
    );
    const callers: Written[] = [];
    for (const callee of changed) {
      for (const [identity, written] of this.functions) {
        if (
          changed.has(identity) ||
          !usesWithin(written.entry, written.syntax.span).some(({ symbol }) => identityOf(symbol) === callee)
        )
          continue;
        changed.add(identity);
        callers.push(written);
      }
    }
    return callers;
  }

  /** The `let` for a value that a later `_` uses, and the `;` that an entry may leave out. */
  private endingOf({ source, statements, result }: AcceptedEntry): Edit[] {
    const last = statements.at(-1);
    if (!last) return [];
    const { start, end } = last.span;
    const edits: Edit[] = [];
    const isKept = result !== undefined && this.used.has(result);
    if (isKept) {
      this.name(result, result.name, 'variable');
      edits.push({ start, end: start, text: `let ${this.names.get(result)} = ` });
    }
    const needsSemicolon =
      isKept ||
      last.kind === 'let' ||
      last.kind === 'assign' ||
      last.kind === 'alias' ||
      last.kind === 'import' ||
      (last.kind === 'expression' && last.terminated);
    return needsSemicolon && source.text[end - 1] !== ';' ? [...edits, { start: end, end, text: ';' }] : edits;
  }

  private renderAgain({ entry, syntax, owner }: Written): string {
    const text = this.render(entry, syntax.span, []);
    return owner ? `${this.render(entry, owner, [])} {\n  ${text}\n}` : text;
  }

  private render(entry: AcceptedEntry, range: Pick<Span, 'start' | 'end'>, edits: readonly Edit[]): string {
    const renames = usesWithin(entry, range).flatMap(({ span, symbol, isAlsoField }): Edit[] => {
      const text = this.names.get(identityOf(symbol));
      if (text === undefined || !isAlsoField || text === symbol.name)
        return text === undefined ? [] : [{ ...span, text }];
      const mut = /\bmut\s+$/.exec(entry.source.text.slice(Math.max(0, span.start - 20), span.start))?.[0] ?? '';
      return [{ start: span.start - mut.length, end: span.end, text: `${symbol.name}: ${mut}${text}` }];
    });
    let text = '';
    let at = range.start;
    for (const edit of [...edits, ...renames].sort((a, b) => a.start - b.start)) {
      if (edit.start < at) continue;
      text += entry.source.text.slice(at, edit.start) + edit.text;
      at = edit.end;
    }
    return text + entry.source.text.slice(at, range.end);
  }
}

/** Its own, and then one for each default that a call leaves out. Type parameters go by their places, not their names. */
function signatureKeys(symbol: FunctionSymbol): string[] {
  const { params, typeParameters = [] } = symbol.definition;
  const numbered = typeParameters.map((parameter, index) => ({ ...parameter, name: String(index) }));
  const types = params.map((type) => substituted<never>(type, typeParameters, numbered));
  return Array.from({ length: symbol.params.length - requiredOf(symbol) + 1 }, (_, leftOut) =>
    typesText({ name: symbol.name, params: types.slice(0, types.length - leftOut), result: VOID }),
  );
}
