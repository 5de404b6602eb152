import { type Entry, type List, newTable, type Struct, type Table, type Value } from '../runtime/index.js';
import { BOOLEAN, innerOf, ownedNode } from '../typed/index.js';
import { type Builtin, builtin, CHANGES, copierOf, type Located, QUICK, resultList, type Search } from './builtin.js';

/** A built-in that gives an array with something of each entry. */
function listing(text: string, description: string, part: (entry: Entry) => Value): Builtin {
  return builtin(text, description, (site) => (machine, table: Table) => {
    let entry: Entry;
    return resultList(site, machine, table.length, (index) =>
      part((entry = (index === 0 ? table.first : entry.next) as Entry)),
    );
  });
}

/** What maps and sets both have. */
function shared(name: string, type: string): Builtin[] {
  const own = `${name}: ${type}`;
  const alike = type.replace('V', 'U');
  return [
    builtin(`len(${own}) -> i32`, 'The number of keys.', () => (_, table: Table) => table.length, {
      isQuick: true,
      onlyLooks: true,
    }),
    builtin(
      `is_empty(${own}) -> boolean`,
      'Whether it has no keys.',
      () => (_, table: Table) => Number(table.length === 0),
      QUICK,
    ),
    builtin(
      `contains(${own}, key: K) -> boolean`,
      'Whether it has the key.',
      ({ span }) =>
        (machine, table: Table, key: Value) =>
          Number(table.find(machine, key, span) !== undefined),
      QUICK,
    ),
    builtin(
      `clear(${own})`,
      'Removes every key.',
      ({ span }) =>
        (machine, table: Table) => {
          machine.disturb();
          table.clear(machine, span);
        },
      CHANGES,
    ),
    combining(`copy(${own}) -> ${type}`, `A new ${name} with the same entries.`, (add, table) => add(table)),
    combining(
      `union(${own}, other: ${type}) -> ${type}`,
      `A new ${name} with the keys of the first, and then those that only the other has.${name === 'map' ? " Of two values, the other's counts." : ''}`,
      (add, table, other) => [table, other].forEach((each) => add(each)),
    ),
    combining(
      `intersection(${own}, other: ${alike}) -> ${type}`,
      `A new ${name} with the entries of the first whose keys the other has too.`,
      (add, table, other) => add(table, other, true),
    ),
    combining(
      `difference(${own}, other: ${alike}) -> ${type}`,
      `A new ${name} with the entries of the first whose keys the other lacks.`,
      (add, table, other) => add(table, other, false),
    ),
  ];
}

/** Adds the entries of a table: all, or those whose keys are, or are not, in another. */
type Add = (source: Table, other?: Table, isInOther?: boolean) => void;

function combining(text: string, description: string, fill: (add: Add, first: Table, second: Table) => void): Builtin {
  return builtin(text, description, (site) => {
    const { result, span } = site;
    const copy = result.kind === 'map' ? copierOf(site, result.inner) : () => 0;
    return (machine, first: Table, second: Table) =>
      machine.filling(newTable(machine, span), (made) => {
        const add: Add = (source, other, isInOther) => {
          const mayRepeat = made.length > 0;
          for (let entry = source.first; entry; entry = entry.next) {
            machine.spend(1, span);
            if (other && (other.find(machine, entry.key, span) !== undefined) !== isInOther) continue;
            if (mayRepeat) made.set(machine, entry.key, copy(machine, entry.value), span);
            else made.add(machine, entry.key, copy(machine, entry.value), entry.hash, span);
          }
        };
        fill(add, first, second);
      });
  });
}

/** A map of an array of pairs, or a set of an array of keys. */
function collecting(text: string, description: string): Builtin {
  return builtin(text, description, (site) => {
    const { params, result, span } = site;
    const copy = copierOf(site, innerOf(params[0]));
    return (machine, { items, length }: List) =>
      machine.filling(newTable(machine, span), (table) => {
        for (let index = 0; index < length; index++) {
          machine.spend(1, span);
          const item = copy(machine, items[index]);
          if (result.kind === 'set') table.set(machine, item, 0, span);
          else table.set(machine, (item as Struct)[0], (item as Struct)[1], span);
        }
      });
  });
}

function atKey({ build, statements, items, args, call }: Search): Required<Located> {
  const key = build.keep(statements, args[0]);
  return { key, isFound: () => call('contains', [items(), key()], BOOLEAN) };
}

function inserted(search: Search): Located {
  const { build, statements, items, args } = search;
  const { key, isFound } = atKey(search);
  const start = build.keep(statements, args[1]);
  statements.push(
    build.when(build.not(isFound()), build.assign(build.entry(items(), ownedNode(key())), ownedNode(start()))),
  );
  return { key };
}

export const MAP_BUILTINS: readonly Builtin[] = [
  collecting(
    'Map::from(pairs: (K, V)[]) -> Map<K, V>',
    'A map of the pairs. Of a repeated key, the last value counts.',
  ),
  ...shared('map', 'Map<K, V>'),
  builtin(
    'get(map: Map<K, V>, key: K) -> V?',
    "The key's value, or `empty` if it has none.",
    (site) => {
      const copy = copierOf(site, innerOf(site.params[0]));
      return (machine, table: Table, key: Value) => {
        const entry = table.find(machine, key, site.span);
        return entry ? copy(machine, entry.value) : null;
      };
    },
    { locate: atKey, isQuick: true },
  ),
  builtin(
    'get_or_insert(map: Map<K, V>, key: K, value: V) -> V',
    "The key's value, after giving it this one if it had none.",
    (site) => {
      const copy = copierOf(site, site.result);
      return (machine, table: Table, key: Value, value: Value) => {
        const entry = table.find(machine, key, site.span);
        if (!entry) table.set(machine, key, value, site.span);
        return copy(machine, entry ? entry.value : value);
      };
    },
    { ...CHANGES, locate: inserted, isQuick: true },
  ),
  builtin(
    'remove(map: Map<K, V>, key: K) -> V?',
    'Removes the key, and gives the value that it had.',
    ({ span }) =>
      (machine, table: Table, key: Value) => {
        machine.disturb();
        return table.remove(machine, key, span) ?? null;
      },
    { ...CHANGES, isQuick: true },
  ),
  listing('keys(map: Map<K, V>) -> K[]', 'The keys, in order.', (entry) => entry.key),
  listing('values(map: Map<K, V>) -> V[]', 'The values, in order.', (entry) => entry.value),
  listing('entries(map: Map<K, V>) -> (K, V)[]', 'Each key with its value, in order.', (entry) => [
    entry.key,
    entry.value,
    null,
  ]),
];

export const SET_BUILTINS: readonly Builtin[] = [
  collecting('Set::from(items: K[]) -> Set<K>', 'A set of the elements.'),
  ...shared('set', 'Set<K>'),
  builtin(
    'insert(set: Set<K>, key: K) -> boolean',
    'Adds the key, and tells whether it was new.',
    ({ span }) =>
      (machine, set: Table, key: Value) =>
        Number(set.set(machine, key, 0, span)),
    { ...CHANGES, isQuick: true },
  ),
  builtin(
    'remove(set: Set<K>, key: K) -> boolean',
    'Removes the key, and tells whether it was there.',
    ({ span }) =>
      (machine, set: Table, key: Value) =>
        Number(set.remove(machine, key, span) !== undefined),
    { ...CHANGES, isQuick: true },
  ),
  listing('values(set: Set<K>) -> K[]', 'The keys, in order.', (entry) => entry.key),
];
