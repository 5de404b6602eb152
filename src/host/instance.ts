import { plural } from '../base/index.js';
import { didYouMean, fail, Failure, isStackOverflow } from '../diagnostics/index.js';
import { Execution, type Runnable, runTopLevel } from '../evaluate/index.js';
import { Borrow, Exit, type Value } from '../runtime/index.js';
import { F32, type FunctionDef, NUMBER_TYPES, type Type, typesText } from '../typed/index.js';
import { misuse, publicError, type ReidError } from './error.js';
import { describeHostValue, fromHost, WrongValue } from './from-host.js';
import type { HostTable } from './functions.js';
import { limitsOf, type RunOptions } from './options.js';
import { toHost } from './to-host.js';
import { hostThrew, HostWorld } from './world.js';

/** A script whose top level has run. It keeps its variables from one call to the next. */
export interface Instance {
  /** Calls a top-level function of the script. Gives `undefined` if it has no result, or if the script calls `exit`. */
  call(name: string, ...args: unknown[]): unknown;
  /** What the latest run or call gave to `exit`, or the status that `fn main()` returned. */
  readonly exitStatus: number | undefined;
  /** The steps that the latest outermost run or call took. */
  readonly steps: number;
}

/** What the instances of one program share. */
export interface Prepared {
  readonly runnable: Runnable;
  readonly table: HostTable;
  /** Overloads are in the order in which they are tried. */
  readonly exports: ReadonlyMap<string, readonly FunctionDef[]>;
  /** Made beforehand, for when too little stack is left to make an error. */
  readonly noStack: ReidError;
}

export class ScriptInstance implements Instance {
  exitStatus: number | undefined = undefined;
  readonly #prepared: Prepared;
  readonly #world: HostWorld;
  readonly #execution: Execution;
  #isComplete = false;
  #activeCalls = 0;

  constructor(prepared: Prepared, options: RunOptions) {
    this.#prepared = prepared;
    this.#world = new HostWorld(options, prepared.table);
    this.#execution = this.#world.execution = new Execution(
      prepared.runnable.bound,
      this.#world,
      limitsOf(options.limits),
    );
    try {
      this.exitStatus = runTopLevel(prepared.runnable, this.#execution);
      this.#isComplete = true;
    } catch (error) {
      if (!(error instanceof Exit)) throw publicError(error);
      this.exitStatus = error.status;
    }
  }

  get steps(): number {
    return this.#execution.steps;
  }

  call(name: string, ...args: unknown[]): unknown {
    const world = this.#world;
    if (this.#activeCalls++ === 0) this.exitStatus = world.nestedExit = world.nestedError = undefined;
    try {
      try {
        return this.#call(name, args);
      } catch (error) {
        if (!(error instanceof Exit)) throw (world.nestedError = publicError(error));
        world.nestedExit = error;
        this.exitStatus = error.status;
        return undefined;
      }
    } catch (error) {
      throw error instanceof RangeError ? (world.nestedError = this.#prepared.noStack) : error;
    } finally {
      this.#activeCalls--;
    }
  }

  #call(name: string, args: readonly unknown[]): unknown {
    const execution = this.#execution;
    const overloads = this.#prepared.exports.get(name) ?? this.#refuseName(name);
    if (!this.#isComplete)
      throw misuse(`\`${name}\` cannot be called: the script called \`exit\` before its top level had finished`);
    return execution.enter(overloads[0].body.span, () => {
      let wrong: string | undefined;
      for (const definition of overloads) {
        if (definition.params.length !== args.length) continue;
        const { unrooted } = execution;
        const values = this.#convert(definition, args);
        execution.unrooted = unrooted;
        if (typeof values !== 'string') {
          const result = execution.call(definition, values);
          if (typeof result === 'object') execution.held.push(result);
          return toHost(execution, result, definition.result, definition.body.span);
        }
        wrong =
          wrong === undefined
            ? values
            : `no \`${name}\` takes these arguments: ${args.map(describeHostValue).join(', ')}`;
      }
      const notes = overloads.map((definition) => `the script has \`${typesText(definition)}\``);
      return fail({
        kind: 'hostValue',
        message: wrong ?? `no \`${name}\` takes ${plural(args.length, 'argument')}`,
        notes,
      });
    });
  }

  /** The arguments as the script's values, or what is wrong with one. */
  #convert({ name, params, body }: FunctionDef, args: readonly unknown[]): Value[] | string {
    const execution = this.#execution;
    const values: Value[] = [];
    try {
      for (const type of params) {
        if (type.kind === 'borrow' && type.mutable)
          throw new WrongValue('is a `&mut`, and a host has no place to lend');
        const value = fromHost(execution, args[values.length], type.kind === 'borrow' ? type.inner : type, body.span);
        values.push(type.kind === 'borrow' ? new Borrow(null, [value, null], 0, value, execution.epoch) : value);
      }
      return values;
    } catch (error) {
      if (error instanceof WrongValue) return error.describe(`argument ${values.length + 1} of \`${name}\``);
      throw error instanceof Failure || isStackOverflow(error)
        ? error
        : hostThrew(`argument ${values.length + 1}`, error);
    }
  }

  #refuseName(name: unknown): never {
    if (typeof name !== 'string')
      throw misuse(`the name of a function must be a string, but it is ${describeHostValue(name)}`);
    throw misuse(`the script has no top-level function \`${name}\``, didYouMean(name, this.#prepared.exports.keys()));
  }
}

/** Lower for the overload that a JavaScript value should go to first: as for a number with no suffix, but `f64` before `f32`. */
export function preference(type: Type): number {
  if (type.kind === 'number') return type === F32 ? NUMBER_TYPES.length : NUMBER_TYPES.indexOf(type);
  if ('inner' in type) return preference(type.inner) + (type.kind === 'optional' ? 100 : 0);
  return type.kind === 'char' ? 1 : 0;
}
