// Draws the game table: the map, the chat and the question.
import { appendFollowing, byId, make } from '../page.js';
import { BOARD_SIZE, startingPieces, type Piece, type TableEvent } from './host.js';

export class TableView {
  private readonly board = byId('board');
  private readonly chat = byId('chat');
  private readonly question = byId('question');

  constructor(private readonly onAnswer: (choice: number) => void) {
    this.board.style.setProperty('--size', String(BOARD_SIZE));
  }

  /** The table is out from the start for a script that looks as if it plays there, and else once it does. */
  reset(code: string): void {
    byId('table').hidden = !/\b(?:me|foes)\(\)/.test(code);
    this.chat.replaceChildren();
    this.board.replaceChildren();
    this.place(startingPieces());
  }

  show(event: TableEvent): void {
    byId('table').hidden = false;
    if (event.kind === 'pieces') this.place(event.pieces);
    else if (event.kind === 'chat') this.log(event.text, event.isDice ? 'dice' : '');
    else this.ask(event.text, event.choices);
  }

  withdrawQuestion(): void {
    this.question.hidden = true;
  }

  private log(text: string, className: string): void {
    appendFollowing(this.chat, make('p', { className }, text));
  }

  private place(pieces: readonly Piece[]): void {
    pieces.forEach(({ name, face, isFoe, health, x, y }, index) => {
      const token =
        (this.board.children[index] as HTMLElement) ?? this.board.appendChild(make('div', { role: 'listitem' }));
      token.className = `token ${isFoe ? 'foe' : ''} ${health === 0 ? 'down' : ''}`;
      token.ariaLabel = `${name}, ${health} health, column ${x + 1}, row ${y + 1}`;
      Object.assign(token.style, { left: `${(100 * x) / BOARD_SIZE}%`, top: `${(100 * y) / BOARD_SIZE}%` });
      token.replaceChildren(
        make('span', { className: 'face' }, face),
        make('span', {}, name),
        make('span', {}, `♥\uFE0E ${health}`),
      );
    });
  }

  private ask(text: string, choices: readonly string[]): void {
    const choose = (index: number): void => {
      this.withdrawQuestion();
      this.log(`${text} ${choices[index]}`, 'answer');
      this.onAnswer(index);
    };
    const buttons = choices.map((choice, index) => make('button', { onclick: () => choose(index) }, choice));
    this.question.replaceChildren(make('p', {}, text), ...buttons);
    this.question.hidden = false;
    this.chat.scrollTop = this.chat.scrollHeight;
    buttons[0].focus();
  }
}
