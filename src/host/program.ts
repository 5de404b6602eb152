import { StackOverflow } from '../base/index.js';
import { checkLinks, emit, loadProgram } from '../bytecode/index.js';
import type { Diagnostic } from '../diagnostics/index.js';
import { typeName, typesText } from '../typed/index.js';
import { tableOf } from './defining/define.js';
import { checkOptions, LOAD_RULES, type LoadOptions, RUN_RULES, type RunOptions } from './defining/options.js';
import { misuse, NO_STACK, publicError } from './errors/error.js';
import { newRunner } from './instance.js';
import { Code } from './tasks/code.js';
import type { Instance } from './tasks/instance.js';
import type { Runner } from './tasks/runner.js';
import type { Task } from './tasks/task.js';
import { describeHostValue } from './values/from-host.js';

/** A checked script. It has no state, so it can be run any number of times. */
export interface Program<Api = unknown> {
  /** Runs the top level, then `fn main()` if there is one, with fresh variables. */
  run(options?: RunOptions): Instance<Api>;
  /** The same, but the script may wait for the host's `async` functions. */
  runAsync(options?: RunOptions): Promise<Instance<Api>>;
  /** The same as a task, which runs only when it is resumed. */
  start(options?: RunOptions): Task<unknown, Api>;
  /** The top-level functions of the main file, which an instance can call. */
  readonly functions: readonly ScriptSignature[];
  /** The names of the host functions that it can reach, in alphabetical order. */
  readonly uses: readonly string[];
  /** The bytes of a `.reidc` file. */
  toBytes(): Uint8Array;
  readonly warnings: readonly Diagnostic[];
}

export interface ScriptSignature {
  readonly name: string;
  /** Types, as Reid writes them. */
  readonly params: readonly string[];
  readonly result: string | undefined;
  /** All of that as one text: `attack(i32, string) -> i32`. */
  readonly signature: string;
}

const CODES = new WeakMap<Program, Code>();

export function codeOf(program: Program): Code | undefined {
  return CODES.get(program);
}

export class ScriptProgram implements Program {
  readonly #code: Code;

  constructor(
    code: Code,
    readonly warnings: readonly Diagnostic[],
  ) {
    CODES.set(this, (this.#code = code));
  }

  run(options: RunOptions = {}): Instance {
    try {
      const runner = this.#runner(options);
      runner.run();
      return runner.instance;
    } catch (error) {
      throw error instanceof StackOverflow ? NO_STACK : error;
    }
  }

  async runAsync(options: RunOptions = {}): Promise<Instance> {
    try {
      const runner = this.#runner(options);
      await runner.startTopLevel().finish();
      return runner.instance;
    } catch (error) {
      throw error instanceof StackOverflow ? NO_STACK : error;
    }
  }

  start(options: RunOptions = {}): Task {
    return this.#runner(options).startTopLevel().task;
  }

  get functions(): ScriptSignature[] {
    return this.#code.typed.exports.map(({ name, params, result }) => ({
      name,
      params: params.map(typeName),
      result: result.kind === 'void' ? undefined : typeName(result),
      signature: typesText({ name, params, result }),
    }));
  }

  get uses(): string[] {
    return this.#code.uses;
  }

  toBytes(): Uint8Array {
    try {
      return emit(this.#code.typed);
    } catch (error) {
      throw publicError(error, 'bytecode');
    }
  }

  #runner(options: RunOptions): Runner {
    checkOptions(options, RUN_RULES, 'option');
    return newRunner(this.#code, options);
  }
}

/** Verifies bytecode, which need not be trusted, and links it to the host's functions. */
export function load<Api = unknown>(bytes: Uint8Array | ArrayBuffer, options?: LoadOptions<Api>): Program<Api>;
export function load(bytes: Uint8Array | ArrayBuffer, options: LoadOptions = {}): Program {
  checkOptions(options, LOAD_RULES);
  const bytecode = bytesOf(bytes, 'bytecode');
  const table = tableOf(options.host);
  try {
    const typed = loadProgram(bytecode);
    checkLinks(typed, table.declared);
    return new ScriptProgram(new Code(typed, table, options), []);
  } catch (error) {
    throw publicError(error, 'bytecode');
  }
}

export function bytesOf(bytes: Uint8Array | ArrayBuffer, what: string): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (Object.prototype.toString.call(bytes) === '[object ArrayBuffer]') return new Uint8Array(bytes);
  throw misuse(`${what} must be a Uint8Array, but it is ${describeHostValue(bytes)}`);
}
