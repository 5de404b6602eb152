/** Texts that outlast the page, if the browser allows that. */
export class Shelf {
  /** For a browser that keeps nothing. */
  private readonly unsaved = new Map<string, string>();

  get keys(): string[] {
    return [...this.unsaved.keys(), ...(attempt(() => Object.keys(localStorage)) ?? [])];
  }

  read(key: string): string | undefined {
    return this.unsaved.get(key) ?? attempt(() => localStorage.getItem(key)) ?? undefined;
  }

  readJson(key: string): unknown {
    return attempt((): unknown => JSON.parse(this.read(key) ?? ''));
  }

  /** Gives whether it will outlast the page. */
  write(key: string, value: string): boolean {
    const isSaved = attempt(() => (localStorage.setItem(key, value), true)) ?? false;
    if (isSaved) this.unsaved.delete(key);
    else this.unsaved.set(key, value);
    return isSaved;
  }

  remove(key: string): void {
    this.unsaved.delete(key);
    attempt(() => localStorage.removeItem(key));
  }
}

/** Storage may be forbidden, full or damaged. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
