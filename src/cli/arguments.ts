import { parseArgs } from 'node:util';
import { didYouMean, escapeControls } from '../diagnostics/index.js';
import { complain, orQuit, Quit, type Settings, STATUS, VERSION, writeOutput } from '../node/index.js';

export interface Flag {
  readonly short?: string;
  /** What its value is called in the help. Absent for a flag that takes none. */
  readonly value?: string;
  readonly help: string;
}

export interface Command {
  readonly name: string;
  readonly summary: string;
  readonly flags: Readonly<Record<string, Flag>>;
  /** It neither compiles nor runs, so it has no flags for that. */
  readonly isTool?: boolean;
  /** Whether, after these flags, all from the first operand on is left as it is. */
  stopsAtOperand(flags: ReadonlyMap<string, string>): boolean;
}

export interface Arguments {
  readonly flags: ReadonlyMap<string, string>;
  readonly operands: string[];
  /** What came after `--`, or from the operand at which the command stopped. */
  readonly rest: string[];
  readonly settings: Settings;
}

const SHARED_FLAGS: Readonly<Record<string, Flag>> = {
  strict: { help: 'make wrong spacing an error, not a warning' },
  'error-format': { value: 'FORMAT', help: 'human (the default), or json: one object to a line' },
  seed: { value: 'N', help: 'give the same random numbers on every run' },
  'max-steps': { value: 'N', help: 'stop after so many loop passes and calls' },
  'max-memory': { value: 'BYTES', help: 'limit the memory of values: 8000000, 64K, 32M, 1G' },
  timeout: { value: 'TIME', help: 'stop after so long: 500 (milliseconds), 500ms, 2s' },
  help: { short: 'h', help: 'show this' },
  version: { short: 'V', help: 'show the version' },
};

const BYTE_UNITS: Readonly<Record<string, number>> = {
  '': 1,
  b: 1,
  k: 1e3,
  kb: 1e3,
  m: 1e6,
  mb: 1e6,
  g: 1e9,
  gb: 1e9,
  kib: 2 ** 10,
  mib: 2 ** 20,
  gib: 2 ** 30,
};
const TIME_UNITS: Readonly<Record<string, number>> = { '': 1, ms: 1, s: 1000 };

export function usageError(command: Command, message: string, help = `run \`${command.name} --help\``): never {
  complain(`error: ${escapeControls(message)}\n  = help: ${help}\n`);
  throw new Quit(STATUS.usage);
}

/** Reads the command line. It quits for `--help`, `--version` and wrong usage. */
export function readArguments(command: Command, args: string[]): Arguments {
  const { 'error-format': errorFormat, help, version } = SHARED_FLAGS;
  const known: Command['flags'] = {
    ...command.flags,
    ...(command.isTool ? { 'error-format': errorFormat, help, version } : SHARED_FLAGS),
  };
  const flags = new Map<string, string>();
  const operands: string[] = [];
  let rest: string[] = [];
  for (const token of tokensOf(command, known, args)) {
    if (token.kind === 'option') {
      const written = args[token.index].split('=', 1)[0];
      const flag = Object.hasOwn(known, token.name) ? known[token.name] : undefined;
      // `-output` would otherwise be `-o utput`.
      const lacksDash = written !== '-help' && Object.hasOwn(known, written.slice(1));
      if (!flag || lacksDash) {
        const near = didYouMean(
          written,
          Object.keys(known).map((name) => `--${name}`),
        );
        usageError(command, `there is no option \`${near ? written : token.rawName}\``, near);
      }
      if (!token.inlineValue && token.value !== undefined && isOption(token.value, known))
        usageError(
          command,
          `\`${token.rawName}\` needs a value, but \`${token.value}\` is an option`,
          `write \`${token.rawName} ${flag.value}\`, or \`--${token.name}=${token.value}\` if that is the value`,
        );
      if (flag.value && token.value === undefined)
        usageError(command, `\`${token.rawName}\` needs a value`, `write \`${token.rawName} ${flag.value}\``);
      if (!flag.value && token.value !== undefined) usageError(command, `\`${token.rawName}\` takes no value`);
      flags.set(token.name, token.value ?? '');
    } else if (token.kind === 'positional' && !command.stopsAtOperand(flags)) operands.push(token.value);
    else {
      rest = args.slice(token.index + (token.kind === 'positional' ? 0 : 1));
      break;
    }
  }
  if (flags.has('help') || flags.has('version')) {
    const text = flags.has('help') ? helpText(command, known) : `${command.name} ${VERSION}\n`;
    orQuit(STATUS.runtimeError, flags.get('error-format') === 'json' ? 'json' : 'human', () => writeOutput(text));
    throw new Quit(STATUS.ok);
  }
  return { flags, operands, rest, settings: settingsOf(command, flags) };
}

function isOption(word: string, known: Command['flags']): boolean {
  const [written] = word.split('=', 1);
  return Object.entries(known).some(([name, { short }]) => written === `--${name}` || (short && word === `-${short}`));
}

type Token = NonNullable<ReturnType<typeof parseArgs>['tokens']>[number];

function tokensOf(command: Command, known: Command['flags'], args: string[]): Token[] {
  // The usual `reid file.reid` has nothing to parse, and so need not load the parser.
  if (command.stopsAtOperand(new Map()) && args.length > 0 && !args[0].startsWith('-'))
    return [{ kind: 'positional', index: 0, value: args[0] }];
  const entries = Object.entries(known).map(
    ([name, { short, value }]) => [name, { type: value ? 'string' : 'boolean', ...(short && { short }) }] as const,
  );
  return parseArgs({ args, options: Object.fromEntries(entries), strict: false, tokens: true }).tokens;
}

function helpText(command: Command, known: Command['flags']): string {
  const lines = Object.entries(known).map(
    ([name, { short, value = '', help }]) =>
      `  ${`${short ? `-${short},` : '   '} --${name} ${value}`.padEnd(27)}${help}\n`,
  );
  return `${command.summary}\n\nOptions:\n${lines.join('')}`;
}

function settingsOf(command: Command, flags: ReadonlyMap<string, string>): Settings {
  const refuse = (name: string, wanted: string): never =>
    usageError(command, `\`--${name}\` takes ${wanted}, not \`${flags.get(name)}\``);
  const amount = (name: string, units: Readonly<Record<string, number>>, wanted: string): number => {
    const text = flags.get(name);
    if (text === undefined) return Infinity;
    const [, number, unit] = /^(\d+(?:\.\d+)?(?:e\d+)?)([a-z]*)$/.exec(text.toLowerCase().replaceAll('_', '')) ?? [];
    return number !== undefined && Object.hasOwn(units, unit) ? Number(number) * units[unit] : refuse(name, wanted);
  };
  const errorFormat = flags.get('error-format') ?? 'human';
  if (errorFormat !== 'human' && errorFormat !== 'json') return refuse('error-format', '`human` or `json`');
  const seed = flags.get('seed');
  if (seed !== undefined && !/^-?\d+$/.test(seed)) refuse('seed', 'a whole number');
  return {
    strict: flags.has('strict'),
    errorFormat,
    seed: seed === undefined ? undefined : Number(BigInt.asIntN(53, BigInt(seed))),
    steps: amount('max-steps', { '': 1 }, 'a number'),
    memoryBytes: amount('max-memory', BYTE_UNITS, 'a number of bytes, such as `8000000` or `32M`'),
    timeMs: amount('timeout', TIME_UNITS, 'a time, such as `500ms` or `2s`'),
  };
}

export const HOST_FLAG: Flag = { value: 'FILE', help: "the host's declarations; by default the nearest host.d.reid" };
