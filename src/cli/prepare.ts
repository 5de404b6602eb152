// From a file's bytes to a typed program. Ohm and the checker are loaded only for source, and the loader only for bytecode.
import type { CheckOptions } from '../check/index.js';
import { fail } from '../diagnostics/index.js';
import { decodeSource, isBytecode, ModuleFiles, orQuit, Quit, report, STATUS } from '../node/index.js';
import { type TypedProgram, typesText } from '../typed/index.js';
import type { Job } from './job.js';

/** Reports what is wrong, and quits if that is more than warnings. */
export async function prepare(
  { input, settings, isQuiet, printsValue }: Omit<Job, 'args'>,
  {
    modules = new ModuleFiles(),
    host,
    mayBeModule,
  }: { modules?: ModuleFiles } & Pick<CheckOptions, 'host' | 'mayBeModule'> = {},
): Promise<TypedProgram> {
  const { errorFormat, strict } = settings;
  if (isBytecode(input)) {
    const { loadProgram, checkLinks } = await import('../bytecode/index.js');
    const program = orQuit(STATUS.compileError, errorFormat, () => loadProgram(input.bytes), input.name);
    if (host) orQuit(STATUS.compileError, errorFormat, () => checkLinks(program, host), input.name);
    return program;
  }
  const { checkProgram } = await import('../check/index.js');
  const source = orQuit(STATUS.compileError, errorFormat, () => decodeSource(input.name, input.bytes));
  const identity = input.path === undefined ? undefined : modules.locate(source, input.path);
  const { program, problems } = checkProgram(
    source,
    { strict, isEntry: input.isSnippet || printsValue, printsValue, findModule: modules.find, host, mayBeModule },
    identity,
  );
  if (!program || !isQuiet) report(problems, errorFormat);
  if (!program) throw new Quit(STATUS.compileError);
  return program;
}

/** The commands have no host functions, so they refuse bytecode that needs one. */
export function refuseHostCalls({ input, settings }: Job, { hosts }: TypedProgram): void {
  if (!hosts?.length) return;
  const message = `this bytecode needs the host function \`${typesText(hosts[0])}\``;
  const help = 'it runs only in the program that it was compiled for';
  orQuit(STATUS.compileError, settings.errorFormat, () => fail({ kind: 'unlinked', message, help }), input.name);
}
