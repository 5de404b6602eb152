import { append } from '../base/index.js';
import { emit, loadProgram } from '../bytecode/index.js';
import type { Diagnostic } from '../diagnostics/index.js';
import { bindProgram } from '../evaluate/index.js';
import type { FunctionDef, TypedProgram } from '../typed/index.js';
import { errorOf, misuse, publicError, type ReidError } from './error.js';
import { describeHostValue } from './from-host.js';
import { HostTable } from './functions.js';
import { type Instance, preference, type Prepared, ScriptInstance } from './instance.js';
import { checkOptions, LOAD_RULES, type LoadOptions, RUN_RULES, type RunOptions } from './options.js';

/** A checked script. It has no state, so it can be run any number of times. */
export interface Program {
  /** Runs the top level, then `fn main()` if there is one, with fresh variables. */
  run(options?: RunOptions): Instance;
  /** The bytes of a `.reidc` file. */
  toBytes(): Uint8Array;
  readonly warnings: readonly Diagnostic[];
}

export class ScriptProgram implements Program {
  readonly #typed: TypedProgram;
  readonly #table: HostTable;
  readonly #noStack: ReidError = errorOf('limit', [
    { kind: 'callDepth', message: 'calls are nested too deeply: the stack ran out' },
  ]);
  #prepared: Prepared | undefined;

  constructor(
    typed: TypedProgram,
    table: HostTable,
    readonly warnings: readonly Diagnostic[],
  ) {
    this.#typed = typed;
    this.#table = table;
  }

  run(options: RunOptions = {}): Instance {
    try {
      checkOptions(options, RUN_RULES, 'option');
      return new ScriptInstance((this.#prepared ??= this.#prepare()), options);
    } catch (error) {
      throw error instanceof RangeError ? this.#noStack : error;
    }
  }

  toBytes(): Uint8Array {
    try {
      return emit(this.#typed);
    } catch (error) {
      throw publicError(error, 'bytecode');
    }
  }

  #prepare(): Prepared {
    const exports = new Map<string, FunctionDef[]>();
    const rankOf = ({ params }: FunctionDef): number => params.reduce((sum, type) => sum + preference(type), 0);
    for (const definition of this.#typed.exports.toSorted((a, b) => rankOf(a) - rankOf(b)))
      append(exports, definition.name, definition);
    return { runnable: bindProgram(this.#typed), table: this.#table, exports, noStack: this.#noStack };
  }
}

/** Verifies bytecode, which need not be trusted, and links it to the host's functions. */
export function load(bytes: Uint8Array | ArrayBuffer, options: LoadOptions = {}): Program {
  checkOptions(options, LOAD_RULES);
  const isBuffer = Object.prototype.toString.call(bytes) === '[object ArrayBuffer]';
  if (!isBuffer && !ArrayBuffer.isView(bytes))
    throw misuse(`bytecode must be a Uint8Array, but it is ${describeHostValue(bytes)}`);
  const table = new HostTable(options.host);
  try {
    const typed = loadProgram(
      ArrayBuffer.isView(bytes)
        ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
        : new Uint8Array(bytes),
    );
    for (const needed of typed.hosts) table.link(needed);
    return new ScriptProgram(typed, table, []);
  } catch (error) {
    throw publicError(error, 'bytecode');
  }
}
