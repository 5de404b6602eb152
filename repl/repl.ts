// The loop that both kinds of terminal share: read an entry, then run it or the command that it is.
import { grouped, plural } from '../src/base/index.js';
import { didYouMean, escapeControls, Failure, type Paint, painter } from '../src/diagnostics/index.js';
import { wrapped } from '../src/manual/index.js';
import { formatProblems, type Input, type Settings, writeWhole } from '../src/node/index.js';
import { COMMANDS, helpLineOf, readCommand, usageOf } from './commands.js';
import { highlight } from './editor/highlight.js';
import { pathOf, readPatiently, statsOf } from './files.js';
import type { History } from './history.js';
import { type Engine, EngineFailure, type EntryIo } from './session/engine.js';
import type { Report } from './session/protocol.js';
import { laidOut } from './values.js';

export interface Terminal extends EntryIo {
  readonly colour: boolean;
  /** `Infinity` if the output is no terminal. */
  readonly columns: number;
  /** The lines of `:help` on its keys. */
  readonly keyHelp: readonly string[];
  /** Gives it the engine, to interrupt and to ask for names. */
  attach(engine: Engine): void;
  /** `null` when the user leaves. */
  readEntry(): Promise<string | null>;
  ask(question: string): Promise<string | null>;
  /** Shows whole lines of the REPL's own, which are already safe to show. */
  say(text: string, isError?: boolean): void;
  close(): Promise<void>;
}

const MOST_DOUBTS = 5;

export class Repl {
  private status: number | undefined;
  private readonly paint: Paint;

  constructor(
    private readonly terminal: Terminal,
    private readonly engine: Engine,
    private readonly history: History,
    private readonly settings: Settings,
  ) {
    this.paint = painter(terminal.colour);
  }

  /** Gives the exit status. */
  async run(first: Input | undefined): Promise<number> {
    if (first) await this.guarded(() => this.load(first));
    while (this.status === undefined) {
      const entry = await this.terminal.readEntry();
      if (entry === null) return 0;
      this.history.add(entry);
      if (entry.trim() !== '') await this.guarded(() => this.submit(entry));
    }
    return this.status;
  }

  private async guarded(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      if (error instanceof Failure)
        this.terminal.say(formatProblems([error.problem], this.settings.errorFormat, this.terminal.colour), true);
      else if (error instanceof EngineFailure) this.complain(error.reason);
      else throw error;
    }
  }

  private async submit(entry: string): Promise<void> {
    const { engine } = this;
    const bareWord = /^\s*(\w+)\s*;?\s*$/.exec(entry)?.[1] ?? '';
    const meant = BARE_COMMANDS.get(bareWord);
    const given = readCommand(meant && !(await engine.ask('declares', bareWord)) ? meant : entry);
    if (!given) return this.finish(await engine.ask('run', entry));
    const { word, command, argument } = given;
    if (!command) {
      return this.complain(
        `there is no command \`:${word}\`; ${
          didYouMean(
            `:${word}`,
            COMMANDS.map(({ name }) => `:${name}`),
          ) ?? '`:help` lists them'
        }`,
      );
    }
    if (command.argument !== '[name]' && (command.argument === undefined) !== (argument === ''))
      return this.complain(`write \`${usageOf(command)}\``);
    switch (command.name) {
      case 'help':
        return this.list(wrapped(await this.help(argument), this.terminal.columns));
      case 'type': {
        const { type, errors } = await engine.ask('typeOf', argument);
        this.terminal.say(errors, true);
        return this.list(type === undefined ? [] : [type]);
      }
      case 'env': {
        const lines = await engine.ask('environment');
        return lines.length > 0 ? this.list(lines) : this.note('nothing is declared yet');
      }
      case 'load':
        engine.resume();
        return this.load(await readPatiently(pathOf(argument), () => engine.isInterrupted));
      case 'save':
        return this.save(pathOf(argument));
      case 'time': {
        const report = await engine.ask('run', argument);
        this.finish(report);
        return (
          report.cost && this.note(`${report.cost.milliseconds.toFixed(2)} ms, ${grouped(report.cost.steps)} steps`)
        );
      }
      case 'reset':
        await engine.ask('reset');
        return this.note('every declaration is forgotten');
      case 'quit':
        this.status = 0;
    }
  }

  private async help(topic: string): Promise<string[]> {
    const commands = topic === '' ? COMMANDS : COMMANDS.filter(({ name }) => topic === `:${name}`);
    const lines = commands.map(helpLineOf);
    if (topic === '')
      return [
        'Type a statement, or an expression to see its value. `_` is the last value.',
        'An entry that begins with a dot goes on from it. Try `:help topics` or `:help builtins`.',
        '',
        ...lines,
        ...this.terminal.keyHelp,
      ];
    return lines.length > 0 ? lines : this.engine.ask('help', topic);
  }

  private async load(input: Input): Promise<void> {
    const { exitStatus, ...report } = await this.engine.ask('load', input);
    this.finish(report);
    if (exitStatus !== undefined)
      this.note(`\`${input.name}\` called \`exit(${exitStatus})\` before its end, so it declared nothing`);
  }

  private async save(path: string): Promise<void> {
    const stats = statsOf(path);
    if (stats?.isFIFO()) return this.complain(`\`${path}\` is a pipe, and \`:save\` writes a file`);
    if (
      stats?.isFile() &&
      !/^\s*y(?:es)?\s*$/i.test((await this.terminal.ask(`${escapeControls(path)} exists. Overwrite it? [y/N] `)) ?? '')
    ) {
      return this.note('not saved');
    }
    const { text, entries, compiles, doubts } = await this.engine.ask('script', path);
    writeWhole(path, text);
    this.note(`saved ${plural(entries, 'entry', 'entries')} to ${path}`);
    for (const doubt of doubts.slice(0, MOST_DOUBTS)) this.note(`warning: it may give another result: ${doubt}`);
    if (doubts.length > MOST_DOUBTS) this.note(`and there are ${doubts.length - MOST_DOUBTS} more such warnings`);
    if (!compiles)
      this.note('it does not compile there as it is, perhaps as a module is not beside it: `reid --check` tells why');
  }

  private finish({ errors, note, value, exitStatus }: Report): void {
    this.terminal.say(errors, true);
    if (note) this.note(note);
    if (value) {
      const text = laidOut(value.text, value.type.length + 2, this.terminal.columns);
      this.terminal.say(`${highlight(text, this.paint)}${this.paint('dim', `: ${value.type}`)}\n`);
    }
    this.status = exitStatus;
  }

  private list(lines: readonly string[]): void {
    this.terminal.say(lines.map((line) => `${escapeControls(line)}\n`).join(''));
  }

  private note(text: string): void {
    this.terminal.say(`${this.paint('dim', escapeControls(text, '\n'))}\n`);
  }

  private complain(text: string): void {
    this.terminal.say(`${this.paint('red', 'error')}: ${escapeControls(text)}\n`, true);
  }
}

/** What people type to a REPL that they do not know yet. */
const BARE_COMMANDS: ReadonlyMap<string, string> = new Map([
  ['exit', ':quit'],
  ['quit', ':quit'],
  ['help', ':help'],
]);
