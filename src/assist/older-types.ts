// What a REPL says of a type that an entry has declared in another way.
import { cutShort, listed } from '../base/index.js';
import type { EntryChecker, TypeSymbol } from '../check/index.js';
import { templateOf } from '../check/generics/generic-types.js';
import { finalType } from '../check/inference/inferred-types.js';
import { ageMarkOf, contentsOf, isDeclaredType, partsOf, type Type } from '../typed/index.js';

const MOST_NAMED = 8;

/** `before` are the types that the session had before the entry. */
export function olderTypeNotes({ module, workspace }: EntryChecker, before: readonly TypeSymbol[]): string[] {
  const functions = [module.scope.functions, ...workspace.associated.values(), workspace.operators].flatMap((table) =>
    [...table.values()].flatMap((overloads) => [...overloads.values()]),
  );
  const holders: [name: string, types: Type[]][] = [
    ...Array.from(module.scope.variables.values(), ({ name, type }): [string, Type[]] => [name, [finalType(type)]]),
    ...functions.map(({ name, definition }): [string, Type[]] => [name, [...definition.params, definition.result]]),
    ...Array.from(module.types.values(), (symbol): [string, Type[]] => [symbol.name, [finalType(symbol.resolve())]]),
  ];
  return before.flatMap((symbol) => {
    const older = finalType(symbol.resolve());
    if (!isDeclaredType(older) || older.declaredAt !== symbol.span || ageMarkOf(older) === '') return [];
    const names = [
      ...new Set(holders.filter(([, types]) => leadsTo(types, older)).map(([name]) => `\`${cutShort(name, 40)}\``)),
    ];
    if (names.length === 0) return [];
    const shown =
      names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`] : names;
    const origin = `\`${symbol.name}${ageMarkOf(older)}\`, the \`${symbol.name}\` of ${symbol.span.source.name}`;
    return `note: ${listed(shown)} still ${names.length > 1 ? 'have' : 'has'} ${origin}`;
  });
}

function leadsTo(roots: readonly Type[], sought: Type): boolean {
  const declaredAt = (type: Type): unknown => isDeclaredType(type) && type.declaredAt;
  const reached = new Set(roots);
  for (const type of reached) {
    if (declaredAt(type) === declaredAt(sought)) return true;
    // What is in an instance is in its generic type, or among its arguments.
    const own = templateOf(type);
    for (const part of [...partsOf<never>(type), ...contentsOf(own)]) reached.add(part);
  }
  return false;
}
