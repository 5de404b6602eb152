import { remembered, requireStack, StackOverflow } from '../base/index.js';
import { checkHostValue, checkProgram, type CheckResult, type FormulaTerms, type FoundModule } from '../check/index.js';
import type { WorkOut } from '../declarations/index.js';
import { type Diagnostic, SourceText, toDiagnostic } from '../diagnostics/index.js';
import { bytesToBind, literalOf } from '../evaluate/index.js';
import type { TypedProgram } from '../typed/index.js';
import { type DefineHost, type HostDefinition, hostFrom, tableOf } from './defining/define.js';
import type { HostTable } from './defining/functions.js';
import {
  checkOptions,
  COMPILE_LIMIT_RULES,
  COMPILE_RULES,
  type CompileOptions,
  LIMIT_RULES,
} from './defining/options.js';
import { errorOf, hostThrew, misuse, NO_STACK, publicError } from './errors/error.js';
import { type Program, ScriptProgram } from './program.js';
import { Code, stopOptions } from './tasks/code.js';
import { describeHostValue } from './values/from-host.js';

export const workOut: WorkOut = (value) => checkHostValue(value, literalOf);

export const defineHost = ((definition: HostDefinition) => hostFrom(definition, workOut)) as DefineHost;

/** Checks a script. Throws a `ReidError` that has all its diagnostics if one of them is an error. */
export function compile<Api = unknown>(source: string, options?: CompileOptions<Api>): Program<Api>;
export function compile(source: string, options: CompileOptions = {}): Program {
  const table = tableFor(options);
  const { program, warnings } = compiled(source, options, table);
  return new ScriptProgram(new Code(program, table, options), warnings);
}

export function compiled(
  source: string,
  options: CompileOptions,
  table: HostTable,
  formula?: FormulaTerms,
): { program: TypedProgram; warnings: Diagnostic[] } {
  const { program, problems } = analyse(source, options, table, formula);
  if (!program) throw errorOf(problems[0].kind === 'timeLimit' ? 'limit' : 'compile', problems);
  return { program, warnings: problems.map(toDiagnostic) };
}

/** A script's errors and warnings, in source order. It throws only for a mistake of the host's. */
export function check(source: string, options: CompileOptions = {}): Diagnostic[] {
  return analyse(source, options, tableFor(options)).problems.map(toDiagnostic);
}

function tableFor(options: CompileOptions): HostTable {
  checkOptions(options, COMPILE_RULES);
  return tableOf(options.host, workOut);
}

function analyse(source: string, options: CompileOptions, table: HostTable, formula?: FormulaTerms): CheckResult {
  if (typeof source !== 'string') throw misuse(`source must be a string, but it is ${describeHostValue(source)}`);
  const { file = 'script.reid', strict, modules, limits } = options;
  // A host may pass one table of limits to both `compile` and `run`.
  if (limits) checkOptions(limits, { ...LIMIT_RULES, ...COMPILE_LIMIT_RULES }, 'limit');
  const found = new Map<string, FoundModule>();
  const findModule =
    modules && ((name: string): FoundModule => remembered(found, name, () => askForModule(modules, name)));
  const bytesBound = (program: TypedProgram): number => bytesToBind(program, stopOptions(table, options.pausable));
  try {
    requireStack();
    const own = { strict, limits, host: table.declared, findModule, formula, bytesBound };
    return checkProgram(new SourceText(file, source), own);
  } catch (error) {
    throw error instanceof StackOverflow ? NO_STACK : error;
  }
}

function askForModule(modules: NonNullable<CompileOptions['modules']>, name: string): FoundModule {
  let text: unknown;
  try {
    text = modules(name);
  } catch (error) {
    throw publicError(hostThrew('modules', error));
  }
  // A script chooses the name, and `(name) => table[name]` gives a function for `constructor`.
  if (text === null || text === undefined || (typeof text !== 'string' && name in Object.prototype))
    return { missing: 'the host has no such module' };
  if (typeof text !== 'string')
    throw misuse(
      `the host's \`modules\` must give a string or \`null\`, but for \`${name}\` it gave ${describeHostValue(text)}`,
    );
  return { source: new SourceText(`${name}.reid`, text), identity: name };
}
