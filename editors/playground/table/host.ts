// The game that macros play on: all that a script can do to it is declared here.
import { cutShort } from '../../../src/base/index.js';
import { defineHost, type Host, ScriptError } from '../../../src/bytecode-only.js';

export const BOARD_SIZE = 6;

export interface Piece {
  readonly name: string;
  readonly face: string;
  readonly isFoe: boolean;
  readonly armour: number;
  health: number;
  x: number;
  y: number;
}

export type TableEvent =
  | { readonly kind: 'pieces'; readonly pieces: readonly Piece[] }
  | { readonly kind: 'chat'; readonly text: string; readonly isDice?: boolean }
  | { readonly kind: 'question'; readonly text: string; readonly choices: readonly string[] };

export interface Table {
  readonly pieces: readonly Piece[];
  show(event: TableEvent): void;
  /** The index of the player's next choice. */
  answer(): Promise<number>;
}

export function startingPieces(): Piece[] {
  return [
    { name: 'Knight', face: '♞', isFoe: false, armour: 12, health: 20, x: 0, y: 4 },
    { name: 'Goblin', face: '♟\uFE0E', isFoe: true, armour: 6, health: 5, x: 3, y: 4 },
    { name: 'Ogre', face: '♜', isFoe: true, armour: 8, health: 14, x: 4, y: 1 },
    { name: 'Hexer', face: '♝', isFoe: true, armour: 10, health: 7, x: 1, y: 0 },
  ];
}

// What a script can make the page do is bounded too.
const MOST_EVENTS = 2000;
const MOST_CHOICES = 12;
const LONGEST_TEXT = 300;
const STEP_MS = 220;

/** With no table it is good only for its declarations. */
export function tableHost(table?: Table): Host {
  const pieces = table?.pieces ?? [];
  let events = 0;
  const show = (event: TableEvent): void => {
    if (++events > MOST_EVENTS) throw new ScriptError(`a macro can do at most ${MOST_EVENTS} things at the table`);
    table?.show(event);
  };
  const clipped = (text: string): string => cutShort(text, LONGEST_TEXT);
  const isFree = (x: number, y: number): boolean =>
    !pieces.some((each) => each.health > 0 && each.x === x && each.y === y);

  return defineHost({
    types: `
      /// A piece on the map.
      handle Token;`,
    handles: {
      Token: { save: (piece: Piece) => piece.name, load: (name) => pieces.find((piece) => piece.name === name) },
    },
    functions: {
      'me() -> Token': { doc: 'Your own token.', run: () => pieces[0] },
      'foes() -> Token[]': {
        doc: 'The enemies that are still standing.',
        run: () => pieces.filter(({ isFoe, health }) => isFoe && health > 0),
      },
      'say(text: string)': { doc: 'Writes in the chat.', run: (text) => show({ kind: 'chat', text: clipped(text) }) },
      'roll(sides: i32) -> i32': {
        doc: 'Rolls one die, in the sight of all.',
        run(sides) {
          if (sides < 1) throw new ScriptError(`no die has ${sides} sides`);
          const result = 1 + Math.floor(Math.random() * sides);
          show({ kind: 'chat', text: `d${sides} rolls ${result}`, isDice: true });
          return result;
        },
      },
      'async ask(question: string, choices: string[]) -> i32': {
        doc: 'Waits for the player to choose, and gives the index of the choice.',
        run(text, choices) {
          if (choices.length < 1 || choices.length > MOST_CHOICES)
            throw new ScriptError(`a question has 1 to ${MOST_CHOICES} choices`);
          show({ kind: 'question', text: clipped(text), choices: choices.map(clipped) });
          return (table as Table).answer();
        },
      },
      'Token::name(self) -> string': (piece: Piece) => piece.name,
      'Token::health(self) -> i32': { doc: 'At 0 it is down.', run: (piece: Piece) => piece.health },
      'Token::armour(self) -> i32': { doc: 'What an attack must roll to hit it.', run: (piece: Piece) => piece.armour },
      'Token::distance(self, other: Token) -> i32': {
        doc: 'In squares, of which a diagonal one counts as one.',
        run: (piece: Piece, other: Piece) => Math.max(Math.abs(piece.x - other.x), Math.abs(piece.y - other.y)),
      },
      'Token::hurt(self, damage: i32)': {
        doc: 'Takes health away.',
        run(piece: Piece, damage) {
          piece.health = Math.max(0, piece.health - Math.max(0, damage));
          show({ kind: 'pieces', pieces });
        },
      },
      'async Token::approach(self, other: Token) -> boolean': {
        doc: 'Moves one square, and waits until it is there. Gives `false` if the way is blocked.',
        async run(piece: Piece, other: Piece) {
          const [across, down] = [Math.sign(other.x - piece.x), Math.sign(other.y - piece.y)];
          const step = [
            [across, down],
            [across, 0],
            [0, down],
          ].find(([x, y]) => isFree(piece.x + x, piece.y + y));
          if (step) Object.assign(piece, { x: piece.x + step[0], y: piece.y + step[1] });
          show({ kind: 'pieces', pieces });
          await new Promise((resolve) => setTimeout(resolve, STEP_MS));
          return step !== undefined;
        },
      },
    },
  });
}
