import type { Task } from './task.js';
import { checkLinks, emit, loadProgram } from '../bytecode/index.js';
import type { Diagnostic } from '../diagnostics/index.js';
import { bindProgram, Cloner, clonesByDefault, FUSED } from '../evaluate/index.js';
import { type TypedProgram, typeName, typesText } from '../typed/index.js';
import { tableOf } from './define.js';
import { errorOf, misuse, publicError, type ReidError } from './error.js';
import { describeHostValue } from './from-host.js';
import type { HostTable } from './functions.js';
import type { Instance } from './instance.js';
import { checkOptions, LOAD_RULES, type LoadOptions, RUN_RULES, type RunOptions } from './options.js';
import { overloadsByName } from './overloads.js';
import { type Prepared, Runner } from './runner.js';

/** A checked script. It has no state, so it can be run any number of times. */
export interface Program {
  /** Runs the top level, then `fn main()` if there is one, with fresh variables. */
  run(options?: RunOptions): Instance;
  /** The same, but the script may wait for the host's `async` functions. */
  runAsync(options?: RunOptions): Promise<Instance>;
  /** The same as a task, which runs only when it is resumed. */
  start(options?: RunOptions): Task;
  /** The top-level functions of the main file, which an instance can call. */
  readonly functions: readonly ScriptSignature[];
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

export class ScriptProgram implements Program {
  readonly #typed: TypedProgram;
  readonly #table: HostTable;
  readonly #clones: boolean;
  readonly #isPausable: boolean;
  readonly #noStack: ReidError = errorOf('limit', [
    { kind: 'callDepth', message: 'calls are nested too deeply: the stack ran out' },
  ]);
  #prepared: Prepared | undefined;

  constructor(
    typed: TypedProgram,
    table: HostTable,
    readonly warnings: readonly Diagnostic[],
    { copyHotCode = clonesByDefault(), pausable = false }: LoadOptions,
  ) {
    this.#isPausable = pausable;
    this.#clones = copyHotCode;
    this.#typed = typed;
    this.#table = table;
  }

  run(options: RunOptions = {}): Instance {
    try {
      const runner = this.#runner(options);
      runner.run();
      return runner.instance;
    } catch (error) {
      throw error instanceof RangeError ? this.#noStack : error;
    }
  }

  async runAsync(options: RunOptions = {}): Promise<Instance> {
    try {
      const runner = this.#runner(options);
      await runner.startTopLevel().finish();
      return runner.instance;
    } catch (error) {
      throw error instanceof RangeError ? this.#noStack : error;
    }
  }

  start(options: RunOptions = {}): Task {
    return this.#runner(options).startTopLevel().task;
  }

  get functions(): ScriptSignature[] {
    return this.#typed.exports.map(({ name, params, result }) => ({
      name,
      params: params.map(typeName),
      result: result.kind === 'void' ? undefined : typeName(result),
      signature: typesText({ name, params, result }),
    }));
  }

  toBytes(): Uint8Array {
    try {
      return emit(this.#typed);
    } catch (error) {
      throw publicError(error, 'bytecode');
    }
  }

  #runner(options: RunOptions): Runner {
    checkOptions(options, RUN_RULES, 'option');
    const table = this.#table;
    this.#prepared ??= {
      runnable: bindProgram(this.#typed, {
        specialiser: FUSED,
        cloner: this.#clones ? new Cloner() : undefined,
        isAsync: table.hasAsync ? (host) => table.link(host).isAsync : undefined,
        isPausable: this.#isPausable,
      }),
      table,
      isPausable: this.#isPausable,
      exports: overloadsByName(this.#typed.exports, table.declared),
      noStack: this.#noStack,
    };
    if (options.saved === undefined) return new Runner(this.#prepared, options);
    // The instance must not keep the data alive.
    const { saved, ...others } = options;
    const runner = new Runner(this.#prepared, others);
    runner.load(saved, options.allowLoss);
    return runner;
  }
}

/** Verifies bytecode, which need not be trusted, and links it to the host's functions. */
export function load(bytes: Uint8Array | ArrayBuffer, options: LoadOptions = {}): Program {
  checkOptions(options, LOAD_RULES);
  const isBuffer = Object.prototype.toString.call(bytes) === '[object ArrayBuffer]';
  if (!isBuffer && !ArrayBuffer.isView(bytes))
    throw misuse(`bytecode must be a Uint8Array, but it is ${describeHostValue(bytes)}`);
  const table = tableOf(options.host);
  try {
    const typed = loadProgram(
      ArrayBuffer.isView(bytes)
        ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
        : new Uint8Array(bytes),
    );
    checkLinks(typed, table.declared);
    return new ScriptProgram(typed, table, [], options);
  } catch (error) {
    throw publicError(error, 'bytecode');
  }
}
