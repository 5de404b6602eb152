// A script's function in the host's hands.
import type { Routine } from '../../evaluate/index.js';
import { CALLBACK_BYTES, type Closure, type Value } from '../../runtime/index.js';
import type { FunctionDef, FunctionType, Type } from '../../typed/index.js';
import { misuse } from '../errors/error.js';
import type { ScriptFunction } from '../typescript/public.js';
import type { Boundary } from './boundary.js';

/** A function of the script's, to be called with these parameters and then with what it has captured. */
export interface Callee {
  readonly definition: FunctionDef;
  readonly params: readonly Type[];
  readonly captured: readonly Value[];
  readonly callbackId?: number;
}

/** What calls the script's functions. Each takes the first of the overloads that its arguments fit. */
export interface Caller {
  call(name: string, overloads: readonly Callee[], args: readonly unknown[], wait?: object): unknown;
  callAsync(name: string, overloads: readonly Callee[], args: readonly unknown[], wait?: object): Promise<unknown>;
}

/** All that a callback has of its instance. The closure is in an array, as that is what can be pinned. */
interface Link {
  readonly boundary: Boundary;
  readonly root: [Closure<Routine>];
}

const CALLBACKS = new WeakMap<object, Callback>();

export function callbackOf(outside: unknown): Callback | undefined {
  return typeof outside === 'function' ? CALLBACKS.get(outside) : undefined;
}

/** It counts as memory for as long as it can be called, and after that keeps nothing alive. */
export class Callback {
  readonly outside: ScriptFunction;
  link: Link | undefined;
  /** The wait that it was lent for, which only its `Caller` looks into. */
  wait: object | undefined = undefined;
  isKept = false;
  private isLent = true;

  constructor(
    boundary: Boundary,
    closure: Closure<Routine>,
    readonly type: FunctionType,
    readonly id: number,
  ) {
    this.outside = outsideOf(this);
    this.link = { boundary, root: [closure] };
    boundary.execution.pin(this.link.root, CALLBACK_BYTES);
    boundary.callbacks.set(id, this);
    CALLBACKS.set(this.outside, this);
  }

  get callee(): Callee {
    const [{ code, captured }] = this.required().root;
    return { definition: code.definition, params: this.type.params, captured, callbackId: this.id };
  }

  call(how: keyof Caller, args: readonly unknown[]): unknown {
    const { callee } = this;
    return this.required().boundary.caller[how](callee.definition.name, [callee], args, this.wait);
  }

  keep(): ScriptFunction {
    this.required();
    this.isKept = true;
    return this.outside;
  }

  release(): void {
    this.update(this.isLent, false);
  }

  /** For the end of the call that it was passed to. */
  endLoan(): void {
    this.wait = undefined;
    this.update(false, this.isKept);
  }

  private update(isLent: boolean, isKept: boolean): void {
    this.isLent = isLent;
    this.isKept = isKept;
    if (isLent || isKept) return;
    this.link?.boundary.execution.unpin(this.link.root);
    this.link?.boundary.callbacks.delete(this.id);
    this.link = undefined;
  }

  private required(): Link {
    if (this.link) return this.link;
    throw misuse(
      "this function of the script's is no longer valid: it lasts for the call that it was passed to, or from `keep` until `release` or `dispose`",
      'call `.keep()` on it within the host function that gets it',
    );
  }
}

function outsideOf(callback: Callback): ScriptFunction {
  function outside(this: { then?: unknown } | undefined, ...args: unknown[]): unknown {
    const [resolve] = args;
    const isAwaited = this?.then === outside && typeof resolve === 'function' && !callbackOf(resolve);
    return isAwaited ? resolveWith(this, resolve as (value: unknown) => void) : callback.call('call', args);
  }
  return Object.assign(outside, {
    id: callback.id,
    callAsync: async (...args: unknown[]) => callback.call('callAsync', args),
    keep: () => callback.keep(),
    release: () => callback.release(),
  });
}

/**
 * JavaScript takes a struct with a function in a field named `then` for a Promise, and calls that with its resolvers.
 * Those must not reach the script, so they get the struct. They look for `then` only once, and at once.
 */
function resolveWith(struct: { then?: unknown }, resolve: (value: unknown) => void): void {
  const copy = { ...struct, then: undefined as unknown };
  resolve(copy);
  copy.then = struct.then;
}
