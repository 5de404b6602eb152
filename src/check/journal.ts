/** Records changes to the checker's tables, so that a REPL entry that fails can be taken back. */
export class Journal {
  private undos: (() => void)[] = [];

  /** A file is never taken back, so its journal need not be kept. */
  constructor(private readonly isKept: boolean) {}

  set<Key, Item>(table: Map<Key, Item>, key: Key, item: Item): void {
    const earlier = table.get(key) as Item;
    if (this.isKept) this.undos.push(table.has(key) ? () => table.set(key, earlier) : () => table.delete(key));
    table.set(key, item);
  }

  commit(): void {
    this.undos = [];
  }

  rollBack(): void {
    for (const undo of this.undos.reverse()) undo();
    this.commit();
  }
}
