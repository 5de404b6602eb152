// What a script has got to: its saved variables, and a question that is waiting.
import type { SavedData } from '../../src/bytecode-only.js';
import type { Game } from './messages.js';
import { attempt, Shelf } from './storage.js';

const [SAVED, GAME] = ['reid.saved.', 'reid.game.'];

export class Progress {
  private readonly shelf = new Shelf();

  /** Each script has its own, by its title. */
  constructor(private readonly title: () => string) {}

  get saved(): unknown {
    return this.shelf.readJson(SAVED + this.title());
  }

  get game(): Game | undefined {
    return attempt(() => {
      const { snapshot, pieces } = this.shelf.readJson(GAME + this.title()) as Omit<Game, 'snapshot'> & {
        snapshot: string;
      };
      return { snapshot: Uint8Array.from(atob(snapshot), (char) => char.charCodeAt(0)), pieces };
    });
  }

  forget(): void {
    for (const kind of [SAVED, GAME]) this.shelf.remove(kind + this.title());
  }

  keepSaved(saved: SavedData): void {
    if (Object.keys(saved.variables).length > 0) this.shelf.write(SAVED + this.title(), JSON.stringify(saved));
    else this.shelf.remove(SAVED + this.title());
  }

  keepGame(game: Game | undefined): void {
    if (!game) return this.shelf.remove(GAME + this.title());
    const snapshot = btoa(Array.from(game.snapshot, (byte) => String.fromCharCode(byte)).join(''));
    this.shelf.write(GAME + this.title(), JSON.stringify({ ...game, snapshot }));
  }
}
