// Keeps what has been typed. Each sample has a draft of its own, so that looking at another loses nothing.
import { isDraft, SAMPLES, type Draft } from './samples.js';

const [DRAFT, CHOSEN] = ['reid.draft.', 'reid.chosen'];

export class Drafts {
  /** For a browser that keeps nothing. */
  private readonly unsaved = new Map<string, string>();

  get titles(): string[] {
    const keys = [...this.unsaved.keys(), ...(attempt(() => Object.keys(localStorage)) ?? [])];
    const own = keys.filter((key) => key.startsWith(DRAFT)).map((key) => key.slice(DRAFT.length));
    return [...new Set([...SAMPLES.keys(), ...own.sort()])];
  }

  get chosen(): string {
    const { titles } = this;
    return titles.find((title) => title === this.read(CHOSEN)) ?? titles[0];
  }

  choose(title: string): void {
    this.write(CHOSEN, title);
  }

  get(title: string): Draft {
    const saved = attempt((): unknown => JSON.parse(this.read(DRAFT + title) ?? ''));
    return isDraft(saved) ? saved : (SAMPLES.get(title) ?? { code: '', input: '' });
  }

  /** Gives whether it will outlast the page. */
  save(title: string, draft: Draft): boolean {
    this.choose(title);
    return this.write(DRAFT + title, JSON.stringify(draft));
  }

  freeTitle(stem: string): string {
    const { titles } = this;
    let number = 1;
    while (titles.includes(`${stem} ${number}`)) number++;
    return `${stem} ${number}`;
  }

  private read(key: string): string | undefined {
    return this.unsaved.get(key) ?? attempt(() => localStorage.getItem(key)) ?? undefined;
  }

  private write(key: string, value: string): boolean {
    const isSaved = attempt(() => (localStorage.setItem(key, value), true)) ?? false;
    if (isSaved) this.unsaved.delete(key);
    else this.unsaved.set(key, value);
    return isSaved;
  }
}

/** Storage may be forbidden, full or damaged. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
