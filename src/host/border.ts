// What crosses between a host and one instance by reference: the host's objects, and the script's functions.
import type { Span } from '../diagnostics/index.js';
import type { Execution, Routine } from '../evaluate/index.js';
import { CALLBACK_BYTES, type Closure, Handle, LIST_BYTES, type Value } from '../runtime/index.js';
import { type FunctionDef, type FunctionType, sameType, type Type, typeName } from '../typed/index.js';
import { misuse } from './error.js';
import type { ScriptFunction } from './signature-types.js';

/** A function of the script's, to be called with these parameters and then with what it has captured. */
export interface Callee {
  readonly definition: FunctionDef;
  readonly params: readonly Type[];
  readonly captured: readonly Value[];
}

/** What calls the script's functions. Each takes the first of the overloads that its arguments fit. */
export interface Caller {
  call(name: string, overloads: readonly Callee[], args: readonly unknown[]): unknown;
  callAsync(name: string, overloads: readonly Callee[], args: readonly unknown[]): Promise<unknown>;
}

/** A function value in the host's hands. It counts as memory for as long as it can be called. */
export class Callback {
  readonly outside: ScriptFunction;
  private isLent = true;
  private isKept = false;
  /** Empty once it cannot be called. */
  private readonly root: Value[];

  constructor(
    readonly border: Border,
    closure: Closure<Routine>,
    readonly type: FunctionType,
  ) {
    const { caller, execution } = border;
    const { name } = closure.code.definition;
    execution.pin((this.root = [closure]), CALLBACK_BYTES);
    this.outside = Object.assign((...args: unknown[]) => caller.call(name, this.overloads(), args), {
      callAsync: async (...args: unknown[]) => caller.callAsync(name, this.overloads(), args),
      keep: (): ScriptFunction => this.keep(),
      release: (): void => this.update(this.isLent, false),
    });
    CALLBACKS.set(this.outside, this);
  }

  get closure(): Closure<Routine> | undefined {
    return this.root[0] as Closure<Routine> | undefined;
  }

  keep(): ScriptFunction {
    this.required();
    this.isKept = true;
    return this.outside;
  }

  /** For the end of the call that it was passed to. */
  endLoan(): void {
    this.update(false, this.isKept);
  }

  private update(isLent: boolean, isKept: boolean): void {
    this.isLent = isLent;
    this.isKept = isKept;
    if (isLent || isKept) return;
    this.border.execution.unpin(this.root);
    this.root.length = 0;
  }

  private overloads(): Callee[] {
    const { code, captured } = this.required();
    return [{ definition: code.definition, params: this.type.params, captured }];
  }

  private required(): Closure<Routine> {
    if (this.closure) return this.closure;
    throw misuse(
      "this function of the script's is no longer valid: it lasts for the call that it was passed to, or from `keep` until `release`",
      'call `.keep()` on it within the host function that gets it',
    );
  }
}

const CALLBACKS = new WeakMap<object, Callback>();
const NONE: readonly Callback[] = [];

export class Border {
  private handles: WeakMap<object, Handle> | undefined = undefined;
  private made: Callback[] | undefined = undefined;

  constructor(
    readonly execution: Execution,
    readonly caller: Caller,
  ) {}

  /** There is one for each object, so that a script can compare them. It is charged as unrooted. */
  handleOf(object: object, span: Span): Handle {
    this.execution.allocateUnrooted(LIST_BYTES, span);
    let handle = this.handles?.get(object);
    if (!handle) (this.handles ??= new WeakMap()).set(object, (handle = new Handle(object)));
    return handle;
  }

  lend(closure: Closure<Routine>, type: FunctionType, span: Span): ScriptFunction {
    this.execution.make(CALLBACK_BYTES, span);
    const callback = new Callback(this, closure, type);
    (this.made ??= []).push(callback);
    return callback.outside;
  }

  /** What `lend` has made since this was last asked. The caller ends their loans. */
  takeLent(): readonly Callback[] {
    const { made = NONE } = this;
    this.made = undefined;
    return made;
  }

  /** A function can come back to the instance that it came from, or the reason why this one cannot. */
  closureOf(outside: object, type: Type): Closure | string {
    const callback = CALLBACKS.get(outside);
    if (callback?.border !== this) return 'must be a function that came from this instance of the script';
    if (!sameType(callback.type, type))
      return `must be \`${typeName(type)}\`, but it is \`${typeName(callback.type)}\``;
    return callback.closure ?? 'is a function that is no longer valid, as the host did not `keep` it';
  }
}
