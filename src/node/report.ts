import { plural } from '../base/index.js';
import { escapeControls, Failure, type Problem, renderProblems, safeJson, toDiagnostic } from '../diagnostics/index.js';
import { filesAt, isFolder } from './files.js';
import { nodeModule } from './node-module.js';
import { Quit, STATUS } from './status.js';
import { complain, STDERR } from './streams.js';
import { codeOf, reasonOf } from './system-errors.js';

export type ErrorFormat = 'human' | 'json';

export function isTerminal(descriptor: number): boolean {
  return nodeModule<{ isatty(descriptor: number): boolean }>('node:tty').isatty(descriptor);
}

export function wantsColour(descriptor: number): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(descriptor);
}

export function formatProblems(problems: readonly Problem[], format: ErrorFormat, colour: boolean): string {
  return format === 'json'
    ? problems.map((problem) => `${safeJson(toDiagnostic(problem))}\n`).join('')
    : renderProblems(problems, colour);
}

/** While a command goes through folders: what it has reported, by its text, and whether that was a warning. */
const TALLY: { reported?: Map<string, boolean> } = {};

export function report(problems: readonly Problem[], format: ErrorFormat): void {
  const { reported } = TALLY;
  // A module is checked on its own, and again for each file that imports it.
  const fresh = problems.filter((problem) => {
    const text = reported && safeJson(toDiagnostic(problem));
    return !text || (!reported.has(text) && reported.set(text, problem.warning === true));
  });
  if (fresh.length > 0) complain(formatProblems(fresh, format, wantsColour(STDERR)));
}

/** Like `statusOfEach`, but a folder stands for its files. If there is one, it ends with a count. */
export async function statusOfAll(
  operands: readonly string[],
  verb: string,
  format: ErrorFormat,
  command: (path: string) => Promise<number>,
): Promise<number> {
  if (!operands.some(isFolder)) return statusOfEach(operands, command);
  const paths = [...new Set(operands.flatMap(filesAt))];
  const reported = (TALLY.reported = new Map<string, boolean>());
  const status = await statusOfEach(paths, command);
  const warnings = [...reported.values()].filter(Boolean).length;
  const counts = `${plural(reported.size - warnings, 'error')}, ${plural(warnings, 'warning')}`;
  if (format === 'human')
    complain(`${reported.size > 0 ? '\n' : ''}${verb} ${plural(paths.length, 'file')}: ${counts}\n`);
  return status;
}

/** Runs a stage of a command. If it fails, reports that and quits with `status`. `file` is for a problem with no place. */
export function orQuit<Result>(status: number, format: ErrorFormat, stage: () => Result, file?: string): Result {
  try {
    return stage();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    report([{ file, ...error.problem }], format);
    throw new Quit(status);
  }
}

/** The status of a command, whatever ends it. */
export async function statusOf(command: () => Promise<number>): Promise<number> {
  try {
    return await command();
  } catch (error) {
    if (error instanceof Quit) return error.status;
    complain(`error: ${describeUnexpected(error)}\n`);
    return STATUS.runtimeError;
  }
}

/** Runs a command on every file, and gives the status of the first that fails. */
export async function statusOfEach(
  paths: readonly string[],
  command: (path: string) => Promise<number>,
): Promise<number> {
  let status: number = STATUS.ok;
  for (const path of paths) {
    const own = await statusOf(() => command(path));
    status ||= own;
  }
  return status;
}

export function describeUnexpected(error: unknown): string {
  const { message = '', syscall } = Object(error) as { message?: string; syscall?: string };
  if (codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed/.test(message))
    return 'there is no more memory';
  return syscall
    ? `cannot ${syscall}: ${reasonOf(error)}`
    : `Reid itself went wrong, which is a bug in it: ${escapeControls(message)}`;
}
