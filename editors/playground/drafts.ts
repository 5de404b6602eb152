// Keeps what has been typed. Each sample has a draft of its own, so that looking at another loses nothing.
import { type Draft, isDraft, SAMPLES } from './samples.js';
import { Shelf } from './storage.js';

const [DRAFT, CHOSEN] = ['reid.draft.', 'reid.chosen'];

export class Drafts {
  private readonly shelf = new Shelf();

  get titles(): string[] {
    const own = this.shelf.keys.filter((key) => key.startsWith(DRAFT)).map((key) => key.slice(DRAFT.length));
    return [...new Set([...SAMPLES.keys(), ...own.sort()])];
  }

  get chosen(): string {
    const { titles } = this;
    return titles.find((title) => title === this.shelf.read(CHOSEN)) ?? titles[0];
  }

  choose(title: string): void {
    this.shelf.write(CHOSEN, title);
  }

  get(title: string): Draft {
    const saved = this.shelf.readJson(DRAFT + title);
    return isDraft(saved) ? saved : (SAMPLES.get(title) ?? { code: '', input: '' });
  }

  /** Gives whether it will outlast the page. */
  save(title: string, draft: Draft): boolean {
    this.choose(title);
    return this.shelf.write(DRAFT + title, JSON.stringify(draft));
  }

  freeTitle(stem: string): string {
    const { titles } = this;
    let number = 1;
    while (titles.includes(`${stem} ${number}`)) number++;
    return `${stem} ${number}`;
  }
}
