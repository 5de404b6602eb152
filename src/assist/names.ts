// The names that can be written at a place.
import { builtinsNamed, ERROR, PUBLIC_BUILTINS } from '../builtins/index.js';
import type { Workspace } from '../check/context.js';
import { offeredBy } from '../check/declarations/modules.js';
import { builtinMembers, implsOf } from '../check/expressions/calls.js';
import type { FunctionSymbol } from '../check/index.js';
import { type InferredType, type Leaf, partsIn, rankAs, resolved, settled } from '../check/inference/inferred-types.js';
import { visibleIn } from '../check/inference/overload-sets.js';
import { WHAT_MEETS } from '../check/messages/bounds.js';
import type { Wanted } from '../check/observer.js';
import type { Module, OverloadTable, Scope } from '../check/symbols.js';
import type { HostInterface } from '../declarations/index.js';
import { CONTEXTUAL_KEYWORDS, RESERVED_WORDS } from '../lexer/index.js';
import {
  BOUNDS,
  type Field,
  isDeclaredType,
  limitsOfNumber,
  mapped,
  PREDECLARED_TYPES,
  sameOutside,
  type Signature,
  type TypeParameter,
} from '../typed/index.js';
import { describe, type NameInfo, ofSignature } from './describe.js';

/** Stands where the name is being typed, so that the checker tells what is wanted there. */
export const PROBE = 'name_being_typed_';

/** A place in a file, as far as names go. */
export interface Surroundings {
  readonly unit: Workspace;
  readonly module: Module;
  readonly scope: Scope;
  readonly typeParameters?: readonly TypeParameter[];
}

export function namesWanted(place: Surroundings, wanted: Wanted): NameInfo[] {
  if (wanted.kind === 'bound')
    return Object.values(BOUNDS).map(({ name }) => ({
      name,
      kind: 'type',
      detail: name,
      description: `A bound: ${WHAT_MEETS[name]}.`,
    }));
  if (!('owner' in wanted)) return wanted.kind === 'type' ? typesIn(place) : namesIn(place);
  const members = membersOf(place, resolved(settled(wanted.owner)), wanted.kind !== 'associated');
  return wanted.kind === 'field'
    ? members.filter(({ kind, name }) => kind === 'field' && !wanted.given?.some(({ text }) => text === name))
    : members;
}

/** What the script has declared, innermost first. */
export function declaredIn({ module, scope: innermost }: Omit<Surroundings, 'unit'>): NameInfo[] {
  const scopes = innermost.chain();
  const variables = scopes
    .flatMap((scope) => [...scope.variables.values()])
    .filter((symbol) => innermost.findVariable(symbol.name) === symbol && symbol.name !== PROBE);
  return [
    ...variables.map((symbol) => describe({ kind: 'variable', symbol })),
    ...scopes.flatMap((scope) => functionsIn(scope.functions)).map(ofFunction),
    ...[...module.types.values()].map((symbol) => describe({ kind: 'type', symbol })),
  ];
}

export function namesIn(place: Surroundings): NameInfo[] {
  const { module, unit } = place;
  const signatures = [
    ...(unit.options.host?.functions ?? []),
    ...PUBLIC_BUILTINS.filter(({ name, needsImport }) => !needsImport || module.fromStd.has(name)),
  ].filter(({ name }) => !name.includes(':'));
  const keywords = [...RESERVED_WORDS, ...CONTEXTUAL_KEYWORDS].map((name): NameInfo => ({
    name,
    kind: 'keyword',
    detail: name,
  }));
  const constants = [...module.scope.outer.values()]
    .filter((symbol) => place.scope.findVariable(symbol.name) === symbol)
    .map((symbol) => describe({ kind: 'variable', symbol }));
  return [...declaredIn(place), ...constants, ...signatures.map(ofDeclared), ...outerTypes(place), ...keywords];
}

function typesIn(place: Surroundings): NameInfo[] {
  return [
    ...[...place.module.types.values()].map((symbol) => describe({ kind: 'type', symbol })),
    ...outerTypes(place),
  ];
}

/** The type parameters, and the host's types and the language's but for those that the file hides. */
function outerTypes({ module, unit, typeParameters = [] }: Surroundings): NameInfo[] {
  const parameters = typeParameters.map((type) => describe({ kind: 'outerType', name: type.name, type }));
  return [...parameters, ...typesWith(unit.options.host).filter(({ name }) => !module.types.has(name))];
}

/** The host's types, and the language's. */
export function typesWith(host: HostInterface | undefined): NameInfo[] {
  const hosts = [...(host?.types ?? [])].map(([name, type]) => describe({ kind: 'outerType', name, type }));
  return [...hosts, ...predeclaredTypes()];
}

/** What can follow `Name::`. */
export function namesOfType(place: Surroundings, owner: string): NameInfo[] {
  const type =
    place.module.types.get(owner)?.resolve() ??
    place.unit.options.host?.types.get(owner) ??
    PREDECLARED_TYPES.get(owner);
  const makers = /^(?:Map|Set)$/.test(owner) ? builtinsNamed(`${owner}::from`).map(ofSignature) : [];
  return [...(type ? membersOf(place, type, false) : []), ...makers];
}

/** What can follow a value's dot, or else a type's `::`. */
export function membersOf({ module, unit }: Surroundings, type: InferredType, dotted: boolean): NameInfo[] {
  const fields: readonly Field<Leaf>[] = dotted && 'fields' in type ? type.fields : [];
  const variants = !dotted && type.kind === 'enum' ? type.variants : [];
  const limits = !dotted && type.kind === 'number' ? limitsOfNumber(type) : [];
  const functions = visibleIn(module, implsOf(unit, type).flatMap(functionsIn)).flat();
  const { host } = unit.options;
  const hosts =
    isDeclaredType(type) && host?.types.get(type.name) === type
      ? host.functions.filter(({ name }) => name.startsWith(`${type.name}::`))
      : [];
  return [
    ...fields.map((field) => describe({ kind: 'field', field })),
    ...variants.map((variant) => describe({ kind: 'variant', variant })),
    ...Array.from(limits, ([name, value]): NameInfo => ({ name, kind: 'variable', detail: `${name} = ${value}` })),
    ...functions
      .filter((symbol) => symbol.hasReceiver || !dotted)
      .flatMap((symbol) => (dotted ? ofMethod(symbol, type) : ofFunction(symbol))),
    ...hosts.filter(({ params }) => params[0]?.name === 'self' || !dotted).map(ofDeclared),
    ...builtinMembers(type, dotted)
      .filter(({ isCast }) => !isCast)
      .map(ofSignature),
  ];
}

export function namesOfModules(modules: Iterable<string>): NameInfo[] {
  return Array.from(new Set([...modules, 'std']), (name) => ({ name, kind: 'module', detail: `import ${name}` }));
}

export function namesOffered(module: Module | undefined): NameInfo[] {
  if (!module) return [];
  const offered = new Set(offeredBy(module));
  return declaredIn({ module, scope: module.scope }).filter(({ name }) => offered.has(name));
}

export function namesOfStd(): NameInfo[] {
  return [...PUBLIC_BUILTINS.filter(({ name }) => !name.includes(':')).map(ofSignature), ...predeclaredTypes()];
}

function functionsIn(table: ReadonlyMap<string, OverloadTable>): FunctionSymbol[] {
  return [...table.values()].flatMap((overloads) => [...overloads.values()]);
}

function ofFunction(symbol: FunctionSymbol): NameInfo {
  return describe({ kind: 'function', symbol });
}

/** With the type arguments of the value before the dot. None if its `impl` is for other ones. */
function ofMethod(symbol: FunctionSymbol, owner: InferredType): NameInfo[] {
  const { self, typeParameters = [] } = symbol;
  const told = new Map<InferredType, InferredType>();
  const tell = (formal: InferredType, type: InferredType): void => {
    if (formal.kind === 'parameter') told.set(formal, type);
    else if (sameOutside(formal, type)) partsIn(formal).forEach((part, index) => tell(part, partsIn(type)[index]));
  };
  if (!self) return [ofFunction(symbol)];
  tell(self, owner);
  const filled = (type: InferredType): InferredType => mapped<Leaf>(type, (part) => told.get(part));
  if (rankAs(owner, filled(self)) === undefined) return [];
  return [
    ofFunction({
      ...symbol,
      typeParameters: typeParameters.filter((parameter) => !told.has(parameter)),
      params: symbol.params.map((param) => ({ ...param, type: filled(param.type) })),
      result: filled(symbol.result),
    }),
  ];
}

function ofDeclared(signature: Signature): NameInfo {
  return describe({ kind: 'signature', signature });
}

function predeclaredTypes(): NameInfo[] {
  return [
    ...[...PREDECLARED_TYPES, [ERROR.name, ERROR] as const].map(([name, type]) =>
      describe({ kind: 'outerType', name, type }),
    ),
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
      description: 'Keys, in the order first added: `{ 1, 2 }`.',
    },
  ];
}
