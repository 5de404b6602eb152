// What the names in a session are: for completion, signatures, `:help` and `:env`.
import { listed } from '../base/index.js';
import { type Builtin, builtinsNamed, ERROR, PUBLIC_BUILTINS } from '../builtins/index.js';
import type { EntryChecker } from '../check/entries.js';
import { builtinMembers, implsOf, memberName } from '../check/expressions/calls.js';
import { limitsOfNumber } from '../check/expressions/paths.js';
import { resolved, type Shape, shapeName } from '../check/inference/shapes.js';
import { visibleIn } from '../check/inference/tiers.js';
import { type FunctionSymbol, headerOf, type Overloads, type Scope } from '../check/symbols.js';
import { SourceText } from '../diagnostics/index.js';
import { CONTEXTUAL_KEYWORDS, RESERVED_WORDS } from '../syntax/index.js';
import {
  declarationText,
  PREDECLARED_TYPES,
  rangeText,
  signatureText,
  variablesText,
  variantText,
} from '../typed/index.js';
import { closersFor } from './structure.js';

export interface NameInfo {
  readonly name: string;
  readonly kind: 'variable' | 'field' | 'variant' | 'function' | 'type' | 'keyword' | 'command' | 'file';
  /** The name with its type or its signature. */
  readonly detail: string;
  readonly description?: string;
}

/** Stands where the name is being typed, so that the checker tells what is visible there. */
const PROBE = 'name_being_typed_';
/** Beyond this, an unfinished entry is too slow to check between keys, and only the session's names are offered. */
const LONGEST_PROBED = 4000;

/** The names that could follow `before`, the text of an entry up to where a name starts. */
export function namesAfter(checker: EntryChecker, before: string): NameInfo[] {
  if (/\bimport\s+std\s*::\s*(?:\{[^}]*)?$/.test(before))
    return [...PUBLIC_BUILTINS.filter(({ name }) => !name.includes(':')).map(ofBuiltin), ...predeclaredTypes()];
  const owner = /([\p{L}\p{M}\p{N}_]+)\s*::\s*$/u.exec(before.slice(-200))?.[1];
  if (owner !== undefined) {
    const type = checker.module.types.get(owner)?.resolve() ?? PREDECLARED_TYPES.get(owner);
    const ofSet = owner === 'Set' ? builtinsNamed('Set::from').map(ofBuiltin) : [];
    return [...(type ? membersOf(checker, type, false) : []), ...ofSet];
  }
  return probe(checker, before) ?? (/(?<!\.)\.\s*$/.test(before) ? [] : namesIn(checker, checker.module.scope));
}

function probe(checker: EntryChecker, before: string): NameInfo[] | undefined {
  if (before.length > LONGEST_PROBED) return undefined;
  let found: NameInfo[] | undefined;
  // The name may be in a condition, whose block is yet to come.
  for (const closers of closersFor(before)) {
    checker.check(new SourceText('', before + PROBE + closers), {
      observer: {
        unknown(name, context, type) {
          if (name === PROBE) found = type ? membersOf(checker, resolved(type), true) : namesIn(checker, context.scope);
        },
      },
    });
    checker.reject();
    if (found) break;
  }
  return found;
}

/** What the script has declared, innermost first. */
export function declaredIn({ module }: EntryChecker, innermost: Scope): NameInfo[] {
  const scopes = innermost.chain();
  const variables = scopes
    .flatMap((scope) => [...scope.variables.values()])
    .filter((symbol) => innermost.findVariable(symbol.name) === symbol);
  return [
    ...variables.map(({ name, type, frozenBy }): NameInfo => ({
      name,
      kind: 'variable',
      detail: `${frozenBy === 'const' ? 'const ' : ''}${name}: ${shapeName(type)}`,
    })),
    ...scopes.flatMap((scope) => functionsIn(scope.functions)).map(ofFunction),
    ...[...module.types].map(([name, symbol]) => ofType(name, symbol.resolve())),
  ];
}

function namesIn(checker: EntryChecker, scope: Scope): NameInfo[] {
  const builtins = PUBLIC_BUILTINS.filter(
    ({ name, needsImport }) => !name.includes(':') && (!needsImport || checker.module.fromStd.has(name)),
  );
  const keywords = [...RESERVED_WORDS, ...CONTEXTUAL_KEYWORDS].map((name): NameInfo => ({
    name,
    kind: 'keyword',
    detail: name,
  }));
  return [...declaredIn(checker, scope), ...builtins.map(ofBuiltin), ...predeclaredTypes(), ...keywords];
}

/** What can follow a value's dot, or else a type's `::`. */
export function membersOf({ module, workspace }: EntryChecker, type: Shape, dotted: boolean): NameInfo[] {
  const fields = dotted && 'fields' in type ? type.fields : [];
  const variants = !dotted && type.kind === 'enum' ? type.variants : [];
  const limits = !dotted && type.kind === 'number' ? limitsOfNumber(type) : [];
  const functions = visibleIn(module, implsOf(workspace, type).flatMap(functionsIn)).flat();
  return [
    ...fields.map(({ name, type: own }): NameInfo => ({ name, kind: 'field', detail: `${name}: ${shapeName(own)}` })),
    ...variants.map((variant): NameInfo => ({
      name: variant.values.name,
      kind: 'variant',
      detail: variantText(variant),
    })),
    ...Array.from(limits, ([name, value]): NameInfo => ({ name, kind: 'variable', detail: `${name} = ${value}` })),
    ...functions.filter((symbol) => symbol.hasReceiver || !dotted).map(ofFunction),
    ...builtinMembers(type, dotted)
      .filter(({ isCast }) => !isCast)
      .map(ofBuiltin),
  ];
}

function functionsIn(table: ReadonlyMap<string, Overloads>): FunctionSymbol[] {
  return [...table.values()].flatMap((overloads) => [...overloads.values()]);
}

function ofFunction(symbol: FunctionSymbol): NameInfo {
  return { name: memberName(symbol), kind: 'function', detail: headerOf(symbol, Infinity) };
}

export function ofBuiltin(builtin: Builtin): NameInfo {
  const meanings = variablesText(builtin);
  const meaning = meanings.length > 0 ? ` ${listed(meanings)}.` : '';
  const origin = builtin.needsImport ? ` It needs \`import std::${builtin.name};\`.` : '';
  return {
    name: memberName(builtin),
    kind: 'function',
    detail: signatureText(builtin),
    description: builtin.description + meaning + origin,
  };
}

function ofType(name: string, type: Shape): NameInfo {
  const description = type.kind === 'number' ? `${rangeText(type)}.` : undefined;
  if (shapeName(type) !== name) return { name, kind: 'type', detail: `type ${name} = ${shapeName(type)}`, description };
  const isDeclared = type.kind === 'struct' || type.kind === 'enum';
  return { name, kind: 'type', detail: isDeclared ? declarationText(type) : `type ${name}`, description };
}

function predeclaredTypes(): NameInfo[] {
  return [
    ...[...PREDECLARED_TYPES].map(([name, type]) => ofType(name, type)),
    ofType(ERROR.name, ERROR),
    {
      name: 'Map',
      kind: 'type',
      detail: 'Map<K, V>',
      description: 'Values by their keys, in the order first added: `{ "a": 1 }`, `m["a"]`.',
    },
    {
      name: 'Set',
      kind: 'type',
      detail: 'Set<K>',
      description: 'Keys, in the order first added: `Set::from([1, 2])`.',
    },
  ];
}

/** The functions of a struct or an enum that the session has declared. */
export function functionsOfType(checker: EntryChecker, name: string): NameInfo[] {
  const type = checker.module.types.get(name)?.resolve();
  const members = type?.kind === 'struct' || type?.kind === 'enum' ? membersOf(checker, type, false) : [];
  return members.filter(({ kind }) => kind === 'function');
}
