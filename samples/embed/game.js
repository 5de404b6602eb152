// The rules of a duel on a narrow bridge, and what a fighter's script may do in it.
import { randomInt } from 'node:crypto';

import { defineHost, ScriptError } from 'reid-lang';

/** Scripts get these as handles, so they can change one only through the functions below. */
export class Fighter {
  health = 14;
  potions = 1;
  hitHandlers = [];

  constructor(name, position) {
    this.name = name;
    this.position = position;
  }
}

/** The game of one server process, with its fighters by their names. `ask` puts a question to a player. */
export const gameOf = (fighters, ask) =>
  defineHost({
    types: `
    /// Someone on the bridge.
    handle Fighter;
    struct Stats { name: string, health: i32, position: i32 }
    /// An attack reaches one step.
    enum Action { Wait, Attack(Fighter), Move(i32) }`,
    handles: { Fighter: { save: (fighter) => fighter.name, load: (name) => fighters.get(name) } },
    functions: {
      'roll(sides: i32) -> i32': {
        doc: 'Rolls one die.',
        run(sides) {
          if (sides < 1) throw new ScriptError(`no die has ${sides} sides`);
          return randomInt(1, sides + 1);
        },
      },
      'Fighter::stats(self) -> Stats': (fighter) => fighter,
      'Fighter::drink(self)': {
        doc: 'Drinks a potion. An error if there is none.',
        run(fighter) {
          if (fighter.potions === 0) throw new ScriptError(`${fighter.name} has no potion left`);
          fighter.potions--;
          fighter.health += 5;
        },
      },
      'Fighter::on_hit(self, handler: fn(Fighter, i32))': {
        doc: 'Calls the handler with the attacker and the damage, after each hit on this fighter.',
        run: (fighter, handler) => void fighter.hitHandlers.push(handler.keep()),
      },
      'async ask(question: string) -> boolean': {
        doc: "Asks the script's player, and waits for the answer.",
        run: ask,
      },
    },
    expects: ['enter(me: Fighter)', 'take_turn(me: Fighter, foe: Fighter) -> Action'],
  });
