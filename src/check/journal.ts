interface Table<Key, Item> extends Pick<Map<Key, Item>, 'get' | 'has' | 'delete'> {
  set(key: Key, item: Item): unknown;
}

/** Records changes to the checker's tables, so that a REPL entry that fails can be taken back. */
export class Journal {
  private undos: (() => void)[] = [];

  /** A file is never taken back, so its journal need not be kept. */
  constructor(private readonly isKept: boolean) {}

  set<Key, Item>(table: Table<Key, Item>, key: Key, item: Item): void {
    this.note(table, key);
    table.set(key, item);
  }

  delete<Key, Item>(table: Table<Key, Item>, key: Key): void {
    this.note(table, key);
    table.delete(key);
  }

  private note<Key, Item>(table: Table<Key, Item>, key: Key): void {
    if (!this.isKept) return;
    const earlier = table.get(key) as Item;
    this.undos.push(table.has(key) ? () => table.set(key, earlier) : () => table.delete(key));
  }

  commit(): void {
    this.undos = [];
  }

  rollBack(): void {
    for (const undo of this.undos.reverse()) undo();
    this.commit();
  }
}
