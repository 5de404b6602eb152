import { disassemble, emit } from '../bytecode/index.js';
import { isDeclarationsFile } from '../declarations/index.js';
import { fail } from '../diagnostics/index.js';
import {
  isBytecode,
  isFolder,
  ModuleFiles,
  orQuit,
  readInput,
  STATUS,
  statusOfAll,
  STDIN,
  writeOutput,
  writeWhole,
} from '../node/index.js';
import { type Arguments, type Command, HOST_FLAG, readArguments, usageError } from './arguments.js';
import { HostFiles } from './hosts.js';
import { prepare } from './prepare.js';
import { runJob } from './run.js';

const REIDC: Command = {
  name: 'reidc',
  summary: `Compiles Reid scripts to bytecode: game.reid, with its modules, becomes game.reidc.

Usage:
  reidc [options] FILE...           a folder stands for the .reid files under it
  reidc [options] --run FILE [-- ARGS...]

Exit status: as for reid, and 73 when the output cannot be written.`,
  flags: {
    output: { short: 'o', value: 'FILE', help: 'write here; - is standard output' },
    'no-output': { help: 'write nothing' },
    host: HOST_FLAG,
    run: { help: 'run the script at once' },
    disassemble: { help: 'print the instructions of a .reid or .reidc file, and write nothing' },
  },
  stopsAtOperand: () => false,
};

export async function runReidc(words: string[]): Promise<number> {
  const given = readArguments(REIDC, words);
  const { flags, operands, rest } = given;
  const hasScriptArgs = flags.has('run') && operands.length > 0;
  const paths = hasScriptArgs ? operands : [...operands, ...rest];
  if (paths.length === 0) usageError(REIDC, 'there is no file to compile');
  const isSeveral = paths.length > 1 || isFolder(paths[0]);
  if (isSeveral && flags.has('output')) usageError(REIDC, '`-o` names one file, but there are several inputs');
  if (isSeveral && flags.has('run'))
    usageError(REIDC, '`--run` takes one file', "put the script's arguments after `--`");
  const writes = !flags.has('no-output') && !flags.has('disassemble');
  if (flags.has('output') && !writes) usageError(REIDC, '`-o` cannot go with `--no-output` or `--disassemble`');
  if (paths.includes('-') && writes && !flags.has('output'))
    usageError(REIDC, 'standard input has no name for the output to take', 'name it with `-o FILE`');

  if (flags.has('host') && flags.has('run'))
    usageError(REIDC, '`--host` cannot go with `--run`', 'a script that calls its host runs only within that host');

  const hosts = new HostFiles(flags.get('host'), given.settings.errorFormat);
  return statusOfAll(paths, 'compiled', given.settings.errorFormat, (path) =>
    compileFile(path, writes, hosts, { ...given, operands: paths, rest: hasScriptArgs ? rest : [] }),
  );
}

async function compileFile(
  path: string,
  writes: boolean,
  hosts: HostFiles,
  { flags, operands, rest, settings }: Arguments,
): Promise<number> {
  const { errorFormat } = settings;
  // So that `reidc *.reid` works in a folder that has one.
  if (isDeclarationsFile(path) && !flags.has('run')) return (hosts.read(path), STATUS.ok);
  const input = orQuit(STATUS.cannotRead, errorFormat, () => readInput(path));
  if (writes && isBytecode(input)) {
    const help = 'run it with `reid`, or list it with `reidc --disassemble`';
    orQuit(STATUS.compileError, errorFormat, () =>
      fail({ kind: 'fileAccess', message: `\`${input.name}\` is bytecode already`, help }),
    );
  }
  const modules = new ModuleFiles();
  const host = flags.has('run') || isBytecode(input) ? undefined : hosts.hostOf(input);
  const program = await prepare({ input, settings }, { modules, host, mayBeModule: true });
  const inputs = [...operands.map((operand) => (operand === '-' ? STDIN : operand)), ...modules.paths, ...hosts.paths];
  if (flags.has('disassemble')) orQuit(STATUS.cannotWrite, errorFormat, () => writeOutput(disassemble(program)));
  if (writes) {
    const bytes = orQuit(STATUS.compileError, errorFormat, () => emit(program), input.name);
    const output = flags.get('output') ?? `${path.replace(/\.reid$/i, '')}.reidc`;
    orQuit(STATUS.cannotWrite, errorFormat, () =>
      output === '-' ? writeOutput(bytes) : writeWhole(output, bytes, inputs),
    );
  }
  return flags.has('run') ? runJob({ input, args: rest, settings, isQuiet: true }, program) : STATUS.ok;
}
