// What the names in a session are: for completion, signatures, `:help` and `:env`.
import { type Builtin, BUILTINS } from '../builtins/index.js';
import type { EntryChecker } from '../check/entries.js';
import { builtinMembers, implsOf, memberName } from '../check/expressions/calls.js';
import { resolved, type Shape, shapeName } from '../check/inference/shapes.js';
import { visibleIn } from '../check/inference/tiers.js';
import { type FunctionSymbol, headerOf, type Overloads, type Scope } from '../check/symbols.js';
import { SourceText } from '../diagnostics/index.js';
import { CONTEXTUAL_KEYWORDS, RESERVED_WORDS } from '../syntax/index.js';
import {
  PREDECLARED_TYPES,
  rangeText,
  signatureText,
  TYPE_VARIABLES,
  typeName,
  typeVariableOf,
} from '../typed/index.js';
import { closersFor } from './structure.js';

export interface NameInfo {
  readonly name: string;
  readonly kind: 'variable' | 'field' | 'function' | 'type' | 'keyword' | 'command' | 'file';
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
    return [...BUILTINS.filter(({ name }) => !name.includes(':')).map(ofBuiltin), ...predeclaredTypes()];
  const owner = /([\p{L}\p{M}\p{N}_]+)\s*::\s*$/u.exec(before.slice(-200))?.[1];
  if (owner !== undefined) {
    const type = checker.module.types.get(owner)?.resolve() ?? PREDECLARED_TYPES.get(owner);
    return type ? membersOf(checker, type, false) : [];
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
    ...variables.map(({ name, type }): NameInfo => ({ name, kind: 'variable', detail: `${name}: ${shapeName(type)}` })),
    ...scopes.flatMap((scope) => functionsIn(scope.functions)).map(ofFunction),
    ...[...module.types].map(([name, symbol]) => ofType(name, symbol.resolve())),
  ];
}

function namesIn(checker: EntryChecker, scope: Scope): NameInfo[] {
  const builtins = BUILTINS.filter(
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
  const fields = dotted && type.kind === 'struct' ? type.fields : [];
  const functions = visibleIn(module, implsOf(workspace, type).flatMap(functionsIn)).flat();
  return [
    ...fields.map(({ name, type: own }): NameInfo => ({ name, kind: 'field', detail: `${name}: ${typeName(own)}` })),
    ...functions.filter((symbol) => symbol.hasReceiver || !dotted).map(ofFunction),
    ...builtinMembers(type, dotted).map(ofBuiltin),
  ];
}

function functionsIn(table: ReadonlyMap<string, Overloads>): FunctionSymbol[] {
  return [...table.values()].flatMap((overloads) => [...overloads.values()]);
}

function ofFunction(symbol: FunctionSymbol): NameInfo {
  return { name: memberName(symbol), kind: 'function', detail: headerOf(symbol, Infinity) };
}

export function ofBuiltin(builtin: Builtin): NameInfo {
  const variable = typeVariableOf(builtin);
  const meaning = variable ? ` \`${variable}\` is ${TYPE_VARIABLES[variable].meaning}.` : '';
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
  if (type.kind !== 'struct') return { name, kind: 'type', detail: `type ${name}`, description };
  return {
    name,
    kind: 'type',
    detail: `struct ${name} { ${type.fields.map((field) => `${field.name}: ${typeName(field.type)}`).join(', ')} }`,
  };
}

function predeclaredTypes(): NameInfo[] {
  return [...PREDECLARED_TYPES].map(([name, type]) => ofType(name, type));
}

/** The functions of a struct that the session has declared. */
export function membersOfStruct(checker: EntryChecker, name: string): NameInfo[] {
  const type = checker.module.types.get(name)?.resolve();
  return type?.kind === 'struct' ? membersOf(checker, type, false) : [];
}
