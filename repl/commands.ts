import { isUnfinished } from '../src/assist/index.js';

export interface CommandInfo {
  readonly name: string;
  readonly argument?: '[name]' | 'expr' | 'file';
  readonly help: string;
}

export const COMMANDS: readonly CommandInfo[] = [
  {
    name: 'help',
    argument: '[name]',
    help: "this, or help on a name, a type, a keyword, an operator or an error's code",
  },
  { name: 'type', argument: 'expr', help: 'the type of an expression, without running it' },
  { name: 'env', help: 'everything that has been declared' },
  { name: 'load', argument: 'file', help: 'run a file, and keep its names' },
  { name: 'save', argument: 'file', help: 'write the accepted entries as a script' },
  { name: 'time', argument: 'expr', help: 'run an entry, and tell how long it took' },
  { name: 'reset', help: 'forget every declaration' },
  { name: 'quit', help: 'leave' },
];

export function usageOf({ name, argument }: CommandInfo): string {
  return argument ? `:${name} ${argument}` : `:${name}`;
}

export function helpLineOf(command: CommandInfo): string {
  return usageOf(command).padEnd(15) + command.help;
}

/** The command that an entry is, if it starts with a colon. The start of a name is enough if only one has it. */
export function readCommand(
  entry: string,
): { word: string; command: CommandInfo | undefined; argument: string } | undefined {
  const match = /^\s*:(\S*)\s*(.*)$/s.exec(entry);
  if (!match) return undefined;
  const [, word, argument] = match;
  const candidates = COMMANDS.filter(({ name }) => name.startsWith(word === 't' ? 'type' : word));
  return { word, command: candidates.length === 1 ? candidates[0] : undefined, argument: argument.trimEnd() };
}

/** Whether Enter should add a line to the entry, and not run it. */
export function isIncomplete(entry: string): boolean {
  const given = readCommand(entry);
  if (given) return given.command?.argument === 'expr' && isUnfinished(continued(given.argument));
  // Docs belong to the declaration that is yet to come.
  return /(?:^|\n)[ \t]*\/\/\/(?!\/).*$/.test(entry) || isUnfinished(continued(entry));
}

/** An entry that begins with a dot goes on from the last value. */
export function continued(entry: string): string {
  return entry.replace(/^(\s*)(?=\??\.(?!\.))/, '$1_');
}
