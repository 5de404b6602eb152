import { listed } from '../../base/index.js';
import { type CompileLimits, didYouMean } from '../../diagnostics/index.js';
import type { Limits, Slice } from '../../runtime/index.js';
import type { Abortable } from '../errors/abort.js';
import { misuse } from '../errors/error.js';
import type { HostContext } from '../typescript/public.js';
import type { HandleDefinition } from '../values/boundary.js';
import { describeHostValue } from '../values/from-host.js';
import type { Host, HostDefinition } from './define.js';

export type { CompileLimits, Limits, Slice };

/** JavaScript functions by their Reid signatures, such as `'roll(sides: i32) -> i32'`. */
export type HostFunctions = Readonly<Record<string, AnyFunction | { doc?: string; run: AnyFunction }>>;
type AnyFunction = (this: HostContext, ...args: never[]) => unknown;

export interface LoadOptions<Api = unknown> {
  /** What `defineHost` gave, or a table of functions alone. */
  host?: Host<Api> | HostFunctions;
  /** Makes hot loops and functions faster, with `new Function` on Reid's own code. By default only under Node. */
  copyHotCode?: boolean;
  /** Lets its tasks run in slices, at some cost in speed. */
  pausable?: boolean;
}

export interface CompileOptions<Api = unknown> extends LoadOptions<Api> {
  /** The name that errors give. */
  file?: string;
  /** Makes wrong spacing an error. */
  strict?: boolean;
  /** The source of the module that `import name::…` asks for. Without it, a script has no modules. */
  modules?: (name: string) => string | null | undefined;
  /** With none, only the fixed limits hold. */
  limits?: Partial<CompileLimits>;
}

export interface FormulaOptions<Variables = Readonly<Record<string, string>>, Result = string, Api = unknown> {
  /** The names that it can use, each with its type as Reid writes it. */
  variables?: Variables;
  /** The type that it must have. */
  result?: Result;
  host?: Host<Api> | HostFunctions;
  /** The name that errors give. */
  file?: string;
  /** Those of compiling, and those of each evaluation. `timeMs` is both. */
  limits?: Partial<CompileLimits & Limits>;
}

export type EvaluateOptions = Pick<RunOptions, 'limits' | 'seed' | 'context'>;

export interface TaskOptions {
  /** Those that are left out are the instance's. */
  limits?: Partial<Omit<Limits, 'memoryBytes'>>;
  signal?: Abortable;
  context?: HostContext;
}

type Line = string | null | undefined;

export interface RunOptions {
  /** The `this` of each host function that the instance calls. */
  context?: HostContext;
  /** Gets what `print` and `write` produce, line ends included. Without it, that is dropped. */
  stdout?: (text: string) => unknown;
  stderr?: (text: string) => unknown;
  /** The lines that `read_line` gives: one text, the lines themselves, or a function that gives `null` at the end. With `pausable`, it may give a Promise. */
  input?: string | Iterable<string> | (() => Line | PromiseLike<Line>);
  args?: readonly string[];
  /** Milliseconds since 1970, for `time_now`. */
  clock?: () => number;
  seed?: number;
  limits?: Partial<Limits>;
  /** An `AbortSignal` that ends every task of the instance, now and later. */
  signal?: Abortable;
  /** What `instance.save()` gave, of this script or of an earlier version of it. */
  saved?: unknown;
  /** Goes on without what no longer fits, and lists that in `instance.losses`. */
  allowLoss?: boolean;
}

const DEFAULT_LIMITS: Readonly<Limits> = Object.freeze({
  steps: 100_000_000,
  memoryBytes: 64_000_000,
  timeMs: 5_000,
  callDepth: 1_000,
  outputBytes: 10_000_000,
});

export type Rule = readonly [wanted: string, accepts: (value: unknown) => boolean];

const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
export const OBJECT: Rule = ['an object', (value) => typeof value === 'object' && value !== null];
const AMOUNT: Rule = ['a number from 0 to Infinity', (value) => typeof value === 'number' && value >= 0];

const BOOLEAN: Rule = ['a boolean', (value) => typeof value === 'boolean'];
const STRING: Rule = ['a string', (value) => typeof value === 'string'];
const STRINGS: Rule = ['an array of strings', (value) => Array.isArray(value) && value.every(STRING[1])];

export const DEFINITION_RULES: Readonly<Record<keyof HostDefinition, Rule>> = {
  types: STRING,
  functions: OBJECT,
  expects: STRINGS,
  handles: OBJECT,
  modules: OBJECT,
  typed: BOOLEAN,
};

export const HANDLE_RULES: Readonly<Record<keyof HandleDefinition, Rule>> = {
  is: FUNCTION,
  save: FUNCTION,
  load: FUNCTION,
};
export const LOAD_RULES: Readonly<Record<keyof LoadOptions, Rule>> = {
  host: OBJECT,
  copyHotCode: BOOLEAN,
  pausable: BOOLEAN,
};
export const COMPILE_RULES: Readonly<Record<keyof CompileOptions, Rule>> = {
  ...LOAD_RULES,
  file: STRING,
  strict: BOOLEAN,
  modules: FUNCTION,
  limits: OBJECT,
};
export const COMPILE_LIMIT_RULES: Readonly<Record<keyof CompileLimits, Rule>> = { sourceBytes: AMOUNT, timeMs: AMOUNT };
export const INSTANCE_RULES: Readonly<Record<Exclude<keyof RunOptions, 'saved' | 'allowLoss'>, Rule>> = {
  context: ['anything', () => true],
  stdout: FUNCTION,
  stderr: FUNCTION,
  input: [
    'a string, an iterable of lines or a function',
    (value) => typeof value === 'function' || Symbol.iterator in Object(value),
  ],
  args: STRINGS,
  clock: FUNCTION,
  seed: ['a safe integer', Number.isSafeInteger],
  signal: ['an AbortSignal', (value) => typeof (Object(value) as Partial<Abortable>).addEventListener === 'function'],
  limits: OBJECT,
};
export const RUN_RULES: Readonly<Record<keyof RunOptions, Rule>> = {
  ...INSTANCE_RULES,
  saved: ['anything', () => true],
  allowLoss: BOOLEAN,
};
export const FORMULA_RULES: Readonly<Record<keyof FormulaOptions, Rule>> = {
  variables: OBJECT,
  result: STRING,
  host: OBJECT,
  file: STRING,
  limits: OBJECT,
};
export const EVALUATE_RULES: Readonly<Record<keyof EvaluateOptions, Rule>> = {
  limits: OBJECT,
  seed: RUN_RULES.seed,
  context: RUN_RULES.context,
};
export const TASK_RULES: Readonly<Record<keyof TaskOptions, Rule>> = {
  limits: OBJECT,
  signal: RUN_RULES.signal,
  context: RUN_RULES.context,
};
const POSITIVE: Rule = ['a number above 0', (value) => typeof value === 'number' && value > 0];
export const SLICE_RULES: Readonly<Record<keyof Slice, Rule>> = { steps: POSITIVE, timeMs: POSITIVE };
export const LIMIT_RULES: Readonly<Record<keyof Limits, Rule>> = {
  steps: AMOUNT,
  memoryBytes: AMOUNT,
  timeMs: AMOUNT,
  callDepth: AMOUNT,
  outputBytes: AMOUNT,
};

/** With `what`, an unknown name is refused too: a misspelt limit must not pass for none. */
export function checkOptions(options: object, rules: Readonly<Record<string, Rule>>, what?: string): void {
  if (!OBJECT[1](options)) throw misuse(`options must be an object, but this is ${describeHostValue(options)}`);
  for (const name in options) {
    const value = (options as Record<string, unknown>)[name];
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (rule && value !== undefined && !rule[1](value))
      throw misuse(`\`${name}\` must be ${rule[0]}, but it is ${describeHostValue(value)}`);
    if (!rule && what)
      throw misuse(
        `there is no ${what} \`${name}\``,
        didYouMean(name, Object.keys(rules)) ?? `there are ${listed(Object.keys(rules))}`,
      );
  }
}

export function limitsOf(given: Partial<Limits> | undefined, base = DEFAULT_LIMITS): Readonly<Limits> {
  if (!given) return base;
  checkOptions(given, LIMIT_RULES, 'limit');
  return {
    steps: given.steps ?? base.steps,
    memoryBytes: given.memoryBytes ?? base.memoryBytes,
    timeMs: given.timeMs ?? base.timeMs,
    callDepth: given.callDepth ?? base.callDepth,
    outputBytes: given.outputBytes ?? base.outputBytes,
  };
}
