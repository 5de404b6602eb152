// A host, as a game would write it. It uses the public API alone, and logs all that it can observe.
import { ReidError, restore, ScriptError } from '../../dist/modules/src/index.js';
import { FUNCTIONS } from './script.js';

/** Something that must never happen, whatever the oracle does. */
export class Violation extends Error {}

/** The game whose event is under way. Programs are shared by games, and so are their host functions. */
let current;

export const HOST = {
  'async ask(n: i32) -> i32': (n) => current.asked([n]),
  'async choose_from(heroes: Hero[]) -> i32': (heroes) => current.asked([heroes]),
  'async during(action: fn(i32))': (action) => current.asked([], action),
  'on(handler: fn(i32))': (handler) => void (current.handlers.length < 6 && current.handlers.push(handler.keep().id)),
  'each(action: fn(i32))': (action) => [1, 2].forEach((n) => action(n)),
  'back(n: i32) -> i32': (n) => current.calledBack(n),
  'refuse(n: i32)'(n) {
    if (n % 2 === 0) throw new ScriptError(`${n} is refused`);
  },
};

const isLive = ({ task }) => task.state === 'ready' || task.state === 'waiting';

export class Game {
  log = [];
  /** One for each task: the task, whether it runs by itself, and the question that it waits for. */
  players = [];
  /** The ids of the callbacks that are kept. */
  handlers = [];
  instance = undefined;
  hasRunOutOfMemory = false;
  #active = undefined;
  #backs = 0;

  constructor(program, limits) {
    this.program = program;
    this.options = { seed: 1, limits, stdout: (text) => this.log.push(text) };
  }

  get livePlayers() {
    return this.players.filter(isLive);
  }

  /** Gives what was observed, once all has come to rest. */
  async play(action) {
    current = this;
    this.log = [];
    await action(this);
    await this.#settle();
    this.#active = undefined;
    const tasks = this.players.map(({ task }) => [
      task.state,
      task.steps,
      task.result,
      task.error && this.#described(task.error),
    ]);
    this.players = this.livePlayers;
    return { log: this.log, tasks };
  }

  /** Logs what an action gives, or how it fails. */
  attempt(action) {
    try {
      const result = action();
      this.log.push({ result });
      return result;
    } catch (error) {
      return void this.log.push({ error: this.#described(error) });
    }
  }

  /** Begins again, and runs the top level as a task. */
  begin(saved) {
    this.instance?.dispose();
    [this.players, this.handlers] = [[], []];
    this.instance = this.add(() => this.program.start({ ...this.options, saved }))?.task.instance;
  }

  add(start) {
    let player;
    this.attempt(() => void this.players.push((player = { task: start() })));
    return player;
  }

  /** What the action does, it does for this player. */
  as(player, action) {
    this.#active = player;
    this.attempt(() => action(player.task));
  }

  letRun(player) {
    player.runsByItself = true;
    this.#active = player;
    // It logs nothing, as how far it gets at once depends on the clock. Its error is seen on the task.
    player.task.finish().catch(() => {});
  }

  /** Goes on from a snapshot. Each task that was waiting must ask just what it had asked. */
  async restart(options) {
    const { instance, tasks, program } = restore(this.instance.snapshot(), {
      ...this.options,
      host: HOST,
      ...options,
    });
    if (tasks.length !== this.players.length) throw new Violation('a restart has changed the number of tasks');
    // In the smallest memory, an answer or the copy of a question's arguments may not have fitted, with no error to show it.
    this.hasRunOutOfMemory ||= this.options.limits.memoryBytes < 90_000;
    const { log, players } = this;
    this.instance.dispose();
    Object.assign(this, { instance, program, log: [] });
    for (const [index, player] of players.entries()) {
      const { question } = player;
      Object.assign(player, { task: tasks[index], question: undefined });
      if (player.runsByItself) this.letRun(player);
      else if (question) this.as(player, (task) => task.resume());
      await this.#settle();
      if (question?.text !== player.question?.text && !this.hasRunOutOfMemory)
        throw new Violation(`a task asked ${question?.text}, and after a restart ${player.question?.text}`);
    }
    this.log = log;
  }

  asked(args, lent) {
    const text = JSON.stringify(args);
    this.log.push({ asked: text });
    return new Promise((resolve, reject) => (this.#active.question = { text, lent, resolve, reject }));
  }

  /** It lets every other error through to the script. */
  calledBack(n) {
    if (this.#backs >= 2) return 0;
    const call = () => this.instance.call(`f${n % FUNCTIONS}`, n + 1) ?? 0;
    this.#backs++;
    try {
      return n % 2 === 0 ? call() : (this.attempt(call) ?? 0);
    } finally {
      this.#backs--;
    }
  }

  async #settle() {
    for (let turn = 0; turn < 4; turn++) await undefined;
    while (this.players.some(({ task, runsByItself }) => runsByItself && task.state === 'ready'))
      await new Promise(setImmediate);
    if (this.escaped) throw this.escaped;
  }

  #described(error) {
    if (!(error instanceof ReidError)) throw (this.escaped = error);
    if (error.cause instanceof TypeError) throw (this.escaped = error.cause);
    const [{ code, message, line, column }] = error.diagnostics;
    this.hasRunOutOfMemory ||= code === 'E0703';
    const stack = error.callStack.map((frame) => `${frame.function}:${frame.line}`).join();
    return `${error.kind} ${code} at ${line}:${column} in ${stack}: ${message}`;
  }
}
