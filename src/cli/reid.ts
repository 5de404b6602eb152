import { isDeclarationsFile } from '../declarations/index.js';
import {
  type Input,
  isTerminal,
  orQuit,
  readInput,
  type ReplOptions,
  type Settings,
  STATUS,
  statusOfAll,
  STDIN,
  STDOUT,
  writeOutput,
} from '../node/index.js';
import { type Command, HOST_FLAG, readArguments, usageError } from './arguments.js';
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
  reid [options] -p CODE [ARGS...]  and print the value that it ends in
  reid [options] - [ARGS...]        the script is on standard input
  reid [options] --check FILE...    a folder stands for the .reid files under it
  reid --explain CODE
  reid [options] [-i [FILE]]        the REPL

Exit status: 0, or the script's own; 64 wrong usage; 65 compile error; 66 unreadable file; 70 runtime error.`,
  flags: {
    eval: { short: 'e', value: 'CODE', help: 'run this code' },
    print: { short: 'p', help: 'run the code that follows, and print the value that it ends in' },
    explain: { value: 'CODE', help: "say what an error's code means" },
    interactive: { short: 'i', help: 'open the REPL, after running the file if there is one' },
    check: { help: 'report the errors of each file, and run nothing' },
    host: HOST_FLAG,
    state: { value: 'FILE', help: 'keep the `saved let` variables in this file, from one run to the next' },
    'allow-loss': { help: 'with --state: drop saved values that no longer fit the script' },
  },
  stopsAtOperand: (flags) => !flags.has('check') || flags.has('eval'),
};

async function explain(code: string, { errorFormat }: Settings): Promise<number> {
  const { explanationOf, wrapped } = await import('../manual/index.js');
  const lines = explanationOf(code) ?? usageError(REID, `there is no error \`${code}\``, 'a code is like `E0301`');
  const text = wrapped(lines, (isTerminal(STDOUT) && process.stdout.columns) || Infinity).join('\n');
  orQuit(STATUS.runtimeError, errorFormat, () => writeOutput(`${text}\n`));
  return STATUS.ok;
}

export async function runReid(given: string[], openRepl: OpenRepl): Promise<number> {
  // In `-p '-1 + 2'` the code is no option.
  const words = given[0] === '-p' && /^-[^a-zA-Z-]/.test(given[1] ?? '') ? ['-p', '--', ...given.slice(1)] : given;
  const { flags, operands: before, rest, settings } = readArguments(REID, words);
  const operands = [...before, ...rest];
  if (flags.has('explain')) return explain(flags.get('explain') as string, settings);
  const printsValue = flags.has('print');
  if (printsValue && (flags.has('check') || flags.has('interactive')))
    usageError(REID, '`-p` runs code once, so it goes with neither `--check` nor `-i`');
  if (printsValue && !flags.has('eval') && operands.length === 0 && isTerminal(STDIN))
    usageError(REID, '`-p` needs code', "write it like `reid -p '1 + 2'`");
  const code = flags.get('eval') ?? (printsValue && operands[0] !== '-' ? operands.shift() : undefined);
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
  if (!flags.has('check')) return runJob({ input: read(), args, settings, state, printsValue });
  const { HostFiles } = await import('./hosts.js');
  const hosts = new HostFiles(flags.get('host'), settings.errorFormat);
  return statusOfAll(path === undefined ? ['-'] : operands, 'checked', settings.errorFormat, async (file) => {
    if (isDeclarationsFile(file)) hosts.read(file);
    else {
      const input = read(file);
      await prepare({ input, settings }, { host: hosts.hostOf(input), mayBeModule: true });
    }
    return STATUS.ok;
  });
}
