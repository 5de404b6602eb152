// What it means when a REPL's entry declares a name again.
import { remembered } from '../../base/index.js';
import { type Span, textOf } from '../../diagnostics/index.js';
import { lex } from '../../lexer/index.js';
import type { Statement, StatementOf } from '../../syntax/index.js';
import { isDeclaredType, OLDER_TYPES } from '../../typed/index.js';
import type { Context } from '../context.js';
import { settled } from '../inference/inferred-types.js';
import { paramsKey } from '../inference/overload-sets.js';
import { type FunctionSymbol, type OverloadTable, requiredOf, type TypeSymbol } from '../symbols.js';

export type TypeDeclaration = StatementOf<'struct' | 'enum' | 'alias'>;

/** All that a declaration's meaning depends on. */
interface Wording {
  /** Its tokens, and those of the `const`s that it leads to. */
  readonly text: string;
  readonly words: ReadonlySet<string>;
}

const DECLARED = new WeakMap<TypeSymbol, { text: string; types: Map<string, TypeSymbol | undefined> }>();

/** Those that are as they were, and name only types that are as they were. They keep their types. */
export function unchangedTypes(context: Context, statements: readonly Statement[]): Set<Statement> {
  const { module, unit } = context;
  if (unit.entry === 0 || module.file) return new Set();
  const declared = new Map<string, TypeDeclaration>();
  const unchanged = new Map<Statement, Iterable<string>>();
  for (const syntax of statements.filter(isTypeDeclaration)) {
    const symbol = declared.has(syntax.name.text) ? undefined : module.types.get(syntax.name.text);
    const was = symbol && DECLARED.get(symbol);
    declared.set(syntax.name.text, syntax);
    if (was?.text !== wordingOf(context, syntax, statements).text) continue;
    if ([...was.types].every(([word, type]) => module.types.get(word) === type))
      unchanged.set(syntax, [...was.types.keys()]);
  }
  for (let size = -1; size !== unchanged.size;) {
    size = unchanged.size;
    for (const [syntax, words] of unchanged) {
      unit.budget.spend(10, syntax.span);
      if ([...words].some((word) => declared.has(word) && !unchanged.has(declared.get(word) as Statement)))
        unchanged.delete(syntax);
    }
  }
  for (const syntax of unchanged.keys()) unit.redeclared.add((syntax as TypeDeclaration).name.text);
  return new Set(unchanged.keys());
}

/** For a later entry to compare with. All the entry's types must have their names by now. */
export function rememberType(context: Context, syntax: TypeDeclaration, statements: readonly Statement[]): void {
  const { module, unit } = context;
  const symbol = unit.entry === 0 || module.file ? undefined : module.types.get(syntax.name.text);
  if (!symbol) return;
  const { text, words } = wordingOf(context, syntax, statements);
  DECLARED.set(symbol, { text, types: new Map(Array.from(words, (word) => [word, module.types.get(word)])) });
}

export function isTypeDeclaration(statement: Statement): statement is TypeDeclaration {
  return statement.kind === 'struct' || statement.kind === 'enum' || statement.kind === 'alias';
}

const CONSTANTS_IN = new WeakMap<readonly Statement[], Map<string, (Span | undefined)[]>>();

function wordingOf({ scope, unit }: Context, { span }: Statement, statements: readonly Statement[]): Wording {
  const constants = remembered(CONSTANTS_IN, statements, () => {
    const all = new Map<string, (Span | undefined)[]>();
    for (const each of statements)
      if (each.kind === 'let' && each.constant && each.pattern.kind === 'binding')
        all.set(each.pattern.name.text, [each.type?.span, each.value?.span]);
    return all;
  });
  const [tokens, words] = [[] as string[], new Set<string>()];
  const add = (part: Span | undefined): void => {
    const text = part ? textOf(part) : '';
    unit.budget.spend(text.length, span);
    for (const { kind, start, end } of lex(text)) {
      const token = text.slice(start, end).normalize();
      if (kind === 'word') words.add(token);
      if (token === '}' && tokens.at(-1) === ',') tokens.pop();
      if (kind !== 'comment' && token !== ';') tokens.push(token);
    }
  };
  add(span);
  for (const word of words) {
    const symbol = scope.variables.get(word);
    (constants.get(word) ?? (symbol?.frozenBy === 'const' ? [symbol.typeSpan, symbol.valueSpan] : [])).forEach(add);
  }
  return { text: tokens.join(' '), words };
}

/** For when `later` takes the name that `earlier` had. */
export function markOlder({ unit }: Context, earlier: TypeSymbol | undefined, later: TypeSymbol): void {
  const keyOf = (symbol: TypeSymbol): object | undefined => {
    const type = symbol.resolve();
    return isDeclaredType(type) && type.declaredAt === symbol.span
      ? ('generic' in type && type.generic) || type
      : undefined;
  };
  if (!earlier || earlier === later || unit.entry === 0) return;
  const older = keyOf(earlier);
  if (older) unit.journal.set(OLDER_TYPES, older, earlier.entry);
  // An import can bring one back.
  const back = later.entry === unit.entry ? undefined : keyOf(later);
  if (back) unit.journal.delete(OLDER_TYPES, back);
}

/** The later declaration wins: over a variable that would hide it, and over an overload whose every call it can take. */
export function giveWayTo(
  { unit, scope }: Context,
  name: string,
  symbol: FunctionSymbol,
  overloads: OverloadTable,
  isScope: boolean,
): void {
  if (unit.entry === 0 || scope.parent) return;
  const variable = isScope ? scope.variables.get(name) : undefined;
  if (variable && variable.entry !== unit.entry && settled(variable.type).kind === 'function') {
    unit.journal.delete(scope.variables, name);
    unit.redeclared.add(name);
    unit.hidden.push(variable);
  }
  for (const [key, other] of requiredOf(symbol) < symbol.params.length ? overloads : []) {
    const count = other.params.length;
    if (other.entry === unit.entry || other.module !== symbol.module || requiredOf(other) < requiredOf(symbol))
      continue;
    if (
      count >= symbol.params.length ||
      paramsKey(other) !== paramsKey({ ...symbol, params: symbol.params.slice(0, count) })
    )
      continue;
    unit.journal.delete(overloads, key);
    unit.redeclared.add(other.name);
  }
}
