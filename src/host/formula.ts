// Formulas: one expression, compiled once and evaluated with new values.
import { formulaType } from '../check/index.js';
import { type Diagnostic, fail, Failure, isStackOverflow, quoted, type Span } from '../diagnostics/index.js';
import type { Routine } from '../evaluate/index.js';
import { isName } from '../lexer/index.js';
import type { Value } from '../runtime/index.js';
import { canBeSaved, isFloat, type Node, type Type, typeName, type Variable } from '../typed/index.js';
import { compiled, workOut } from './compile.js';
import { tableOf } from './defining/define.js';
import type { HostTable } from './defining/functions.js';
import {
  checkOptions,
  EVALUATE_RULES,
  type EvaluateOptions,
  FORMULA_RULES,
  type FormulaOptions,
  LIMIT_RULES,
  type Limits,
  limitsOf,
} from './defining/options.js';
import { hostThrew, misuse, publicError } from './errors/error.js';
import { Code } from './tasks/code.js';
import { Runner } from './tasks/runner.js';
import type { FormulaResult, FormulaValues } from './typescript/public.js';
import { describeHostValue, fromHost, WrongValue } from './values/from-host.js';
import { isSameOutside, toHost } from './values/to-host.js';

export interface Formula<Values = Readonly<Record<string, unknown>>, Result = unknown> {
  /** Only the variables that it reads need values. */
  evaluate(values?: Values, options?: EvaluateOptions): Result;
  /** As Reid writes it. */
  readonly type: string;
  /** The names that it reads, in the order of their first use. */
  readonly variables: readonly string[];
  /** The names of the host functions that it can reach, in alphabetical order. */
  readonly uses: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** Checks one expression. Throws a `ReidError` that has all its diagnostics if one of them is an error. */
export function compileFormula<
  const Variables extends Readonly<Record<string, string>>,
  Result extends string = string,
  Api = unknown,
>(
  source: string,
  options?: FormulaOptions<Variables, Result, Api>,
): Formula<FormulaValues<Variables, Api>, FormulaResult<Result, Api>>;
export function compileFormula(source: string, options: FormulaOptions = {}): Formula {
  checkOptions(options, FORMULA_RULES, 'option');
  const { variables = {}, result, file = 'formula', limits, host } = options;
  const table = tableOf(host, workOut);
  try {
    for (const name in variables) checkVariable(table, name, variables[name]);
    if (result !== undefined) formulaType(table.declared, 'the result', result);
  } catch (error) {
    throw publicError(error, 'host');
  }
  const { program, warnings } = compiled(source, { file, limits }, table, { variables, result });
  const own = limits && Object.fromEntries(Object.entries(limits).filter(([name]) => name in LIMIT_RULES));
  return new ScriptFormula(new Code(program, table, {}), warnings, limitsOf(own));
}

function checkVariable({ declared }: HostTable, name: string, type: unknown): void {
  if (!isName(name)) throw misuse(`no formula could use a variable named ${quoted(name)}`);
  if (typeof type !== 'string')
    throw misuse(`the type of \`${name}\` must be a string such as \`'i32'\`, but it is ${describeHostValue(type)}`);
  if (!canBeSaved(formulaType(declared, `\`${name}\``, type)))
    throw misuse(`\`${name}\` cannot hold a function`, 'make it a function of the `host`');
}

class ScriptFormula implements Formula {
  readonly #code: Code;
  readonly #limits: Readonly<Limits>;
  /** Serves each evaluation that has no options, unless that is within another. */
  #spare: Evaluation | undefined;

  constructor(
    code: Code,
    readonly warnings: readonly Diagnostic[],
    limits: Readonly<Limits>,
  ) {
    this.#code = code;
    this.#limits = limits;
  }

  get type(): string {
    return typeName(this.#code.typed.top.body.type);
  }

  get variables(): string[] {
    return (this.#code.typed.inputs ?? []).map(nameOf);
  }

  get uses(): string[] {
    return this.#code.uses;
  }

  evaluate(values: object = NO_VALUES, options?: EvaluateOptions): unknown {
    if (typeof values !== 'object' || values === null)
      throw misuse(`the values of a formula must be an object, but this is ${describeHostValue(values)}`);
    if (options !== undefined) checkOptions(options, EVALUATE_RULES, 'option');
    const spare = (this.#spare ??= new Evaluation(this.#code, { limits: this.#limits }, this.uses.length === 0));
    if (options === undefined && !spare.isRunning) return spare.of(values);
    const limits = limitsOf(options?.limits, this.#limits);
    return new Evaluation(this.#code, { ...options, limits }).of(values);
  }
}

const NO_VALUES = {};

function nameOf({ declared }: Variable): string {
  return declared?.name as string;
}

interface Input {
  readonly name: string;
  readonly type: Type;
  readonly slot: number;
  readonly inFloats: boolean;
  /** Every object has a property of that name. */
  readonly isInherited: boolean;
}

/** An instance of a formula. It keeps nothing from one evaluation to the next. */
class Evaluation {
  private readonly runner: Runner;
  private readonly inputs: readonly Input[];
  private readonly body: Node;
  private readonly evaluate: Routine['body'];
  private values: object = NO_VALUES;

  constructor(code: Code, options: EvaluateOptions, startsClockLate = false) {
    this.body = code.typed.top.body;
    this.evaluate = code.runnable.top.body;
    this.runner = new Runner(code, options);
    this.runner.execution.startsClockLate = startsClockLate;
    this.inputs = (code.typed.inputs ?? []).map((variable) => {
      const [name, { type }] = [nameOf(variable), variable];
      const slot = code.runnable.bound.globals.slotOf(variable);
      return { name, type, slot, inFloats: isFloat(type), isInherited: name in Object.prototype };
    });
  }

  get isRunning(): boolean {
    return this.runner.execution.isRunning;
  }

  of(values: object): unknown {
    const { execution } = this.runner;
    this.values = values;
    try {
      return execution.enter(this.body.span, this.run);
    } catch (error) {
      throw this.runner.errorFor(error);
    } finally {
      this.values = NO_VALUES;
      const { heapSlots } = execution.program.globals;
      for (let index = 0; index < heapSlots.length; index++) execution.globals.values[heapSlots[index]] = 0;
    }
  }

  private readonly run = (): unknown => {
    const { runner, inputs } = this;
    const { execution, boundary } = runner;
    const { globals } = execution;
    const { type, span } = this.body;
    for (let index = 0; index < inputs.length; index++) {
      const input = inputs[index];
      const value = this.valueFor(input, span);
      if (input.inFloats) globals.floats[input.slot] = value as number;
      else globals.values[input.slot] = value;
    }
    execution.unrooted = 0;
    const result = this.evaluate(globals);
    if (typeof result === 'object') execution.held.push(result);
    return isSameOutside(type) ? result : toHost(boundary, result, type, span);
  };

  private valueFor({ name, type, isInherited }: Input, span: Span): Value {
    const values = this.values as Record<string, unknown>;
    try {
      const given = isInherited && !Object.hasOwn(values, name) ? undefined : values[name];
      return fromHost(this.runner.boundary, given, type, span);
    } catch (error) {
      if (error instanceof Failure || isStackOverflow(error)) throw error;
      if (!(error instanceof WrongValue)) throw hostThrew(name, error);

      return fail({ kind: 'hostValue', message: error.describe(`the variable \`${name}\``) });
    }
  }
}
