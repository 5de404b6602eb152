export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export function remembered<Key, Item>(
  table: { get(key: Key): Item | undefined; has(key: Key): boolean; set(key: Key, item: Item): unknown },
  key: Key,
  make: () => Item,
): Item {
  let item = table.get(key);
  if (item === undefined) table.set(key, (item = make()));
  return item;
}

/** How many of the ascending `values` are less than `bound`. */
export function countBelow(values: ArrayLike<number>, bound: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
