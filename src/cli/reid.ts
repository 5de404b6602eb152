import {
  type Input,
  isTerminal,
  orQuit,
  readInput,
  type ReplOptions,
  STATUS,
  statusOfEach,
  STDIN,
} from '../node/index.js';
import { isDeclarationsFile } from '../typed/index.js';
import { type Command, readArguments, usageError } from './arguments.js';
import { HOST_FLAG, HostFiles } from './hosts.js';
import { prepare } from './prepare.js';
import { runJob } from './run.js';

/** Runs the REPL, and gives its exit status. */
export type OpenRepl = (options: ReplOptions) => Promise<number>;

const REID: Command = {
  name: 'reid',
  summary: `Runs a Reid script or its bytecode, or with no file, opens the REPL.

Usage:
  reid [options] FILE [ARGS...]     what follows the file belongs to the script
  reid [options] -e CODE [ARGS...]
  reid [options] - [ARGS...]        the script is on standard input
  reid [options] --check FILE...
  reid [options] [-i [FILE]]        the REPL

Exit status: 0, or the script's own; 64 wrong usage; 65 compile error; 66 unreadable file; 70 runtime error.`,
  flags: {
    eval: { short: 'e', value: 'CODE', help: 'run this code' },
    interactive: { short: 'i', help: 'open the REPL, after running the file if there is one' },
    check: { help: 'report the errors of each file, and run nothing' },
    host: HOST_FLAG,
    state: { value: 'FILE', help: 'keep the `saved let` variables in this file, from one run to the next' },
    'allow-loss': { help: 'with --state: drop saved values that no longer fit the script' },
  },
  stopsAtOperand: (flags) => !flags.has('check') || flags.has('eval'),
};

export async function runReid(words: string[], openRepl: OpenRepl): Promise<number> {
  const { flags, operands: before, rest, settings } = readArguments(REID, words);
  const operands = [...before, ...rest];
  const code = flags.get('eval');
  const path = code === undefined ? operands[0] : undefined;
  const args = path === undefined ? operands : operands.slice(1);
  const isBare = code === undefined && path === undefined;
  const isInteractive = flags.has('interactive') || (isBare && isTerminal(STDIN));
  if (isInteractive && flags.has('check')) usageError(REID, '`--check` needs a script, and opens no REPL');

  if (flags.has('host') && !flags.has('check'))
    usageError(REID, '`--host` goes with `--check`', 'a script that calls its host runs only within that host');

  const statePath = flags.get('state');
  if (statePath !== undefined && (isInteractive || flags.has('check')))
    usageError(
      REID,
      `\`--state\` needs a script to run, and does not go with ${isInteractive ? 'the REPL' : '`--check`'}`,
    );
  if (statePath === '' || statePath === '-') usageError(REID, '`--state` needs the name of a file');
  if (statePath === undefined && flags.has('allow-loss')) usageError(REID, '`--allow-loss` goes with `--state`');
  const state = statePath === undefined ? undefined : { path: statePath, allowLoss: flags.has('allow-loss') };

  const read = (file = path ?? '-'): Input =>
    code === undefined
      ? orQuit(STATUS.cannotRead, settings.errorFormat, () => readInput(file))
      : { name: '<eval>', bytes: Buffer.from(code), isSnippet: true };
  if (isInteractive) return openRepl({ settings, args, first: isBare || path === '-' ? undefined : read() });
  if (!flags.has('check')) return runJob({ input: read(), args, settings, state });
  const hosts = new HostFiles(flags.get('host'), settings.errorFormat);
  return statusOfEach(path === undefined ? ['-'] : operands, async (file) => {
    if (isDeclarationsFile(file)) hosts.read(file);
    else {
      const input = read(file);
      await prepare({ input, settings }, { host: hosts.hostOf(input), mayBeModule: true });
    }
    return STATUS.ok;
  });
}
