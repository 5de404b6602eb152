// What crosses between a host and one instance by reference: the host's objects, and the script's functions.
import type { HostInterface } from '../../declarations/index.js';
import type { Span } from '../../diagnostics/index.js';
import type { Execution, Routine } from '../../evaluate/index.js';
import { CALLBACK_BYTES, type Closure, Handle, LIST_BYTES } from '../../runtime/index.js';
import { type FunctionType, sameType, type Type, typeName } from '../../typed/index.js';
import type { ScriptFunction, Unchecked } from '../typescript/public.js';
import { Callback, callbackOf, type Caller } from './callback.js';
import type { CurrentTypes } from './defaults.js';
import { WrongValue } from './from-host.js';

export interface HandleDefinition {
  /** Whether an object is a handle of this type. Without it, any object is taken for one. */
  is?(object: object): boolean;
  /** A name for the object that outlives the process. Without it, no such handle can be saved. */
  save?(object: Unchecked): string | number;
  /** The object of that name, or `undefined` if it is gone. */
  load?(id: Unchecked): object | null | undefined;
}

/** What a host has said of its types. */
export interface HostKinds {
  readonly declared: HostInterface;
  readonly types: CurrentTypes;
  readonly handles: ReadonlyMap<string, HandleDefinition>;
}

const NONE: readonly Callback[] = [];

export class Boundary {
  private handles: WeakMap<object, Handle> | undefined = undefined;
  private made: Callback[] | undefined = undefined;
  private valid: Map<number, Callback> | undefined = undefined;
  lastId = 0;

  constructor(
    readonly execution: Execution,
    readonly caller: Caller,
    readonly table: HostKinds,
  ) {}

  /** Those that can be called, by their ids. */
  get callbacks(): Map<number, Callback> {
    return (this.valid ??= new Map());
  }

  releaseAll(): void {
    for (const callback of [...this.callbacks.values()]) {
      callback.release();
      callback.endLoan();
    }
  }

  /** There is one for each object, so that a script can compare them. It is charged as unrooted. */
  handleOf(object: object, span: Span): Handle {
    this.execution.allocateUnrooted(LIST_BYTES, span);
    let handle = this.handles?.get(object);
    if (!handle) (this.handles ??= new WeakMap()).set(object, (handle = new Handle(object)));
    return handle;
  }

  lend(closure: Closure<Routine>, type: FunctionType, span: Span): ScriptFunction {
    this.execution.make(CALLBACK_BYTES, span);
    const callback = new Callback(this, closure, type, ++this.lastId);
    (this.made ??= []).push(callback);
    return callback.outside;
  }

  /** What `lend` has made since this was last asked. The caller ends their loans. */
  takeLent(): readonly Callback[] {
    const { made = NONE } = this;
    this.made = undefined;
    return made;
  }

  /** A function can come back to the instance that it came from. Throws a `WrongValue` for any other. */
  closureOf(outside: object, type: Type): Closure {
    const callback = callbackOf(outside);
    if (callback && !callback.link)
      throw new WrongValue('is a function that is no longer valid, as the host did not `keep` it');
    if (callback?.link?.boundary !== this)
      throw new WrongValue('must be a function that came from this instance of the script');
    if (sameType(callback.type, type)) return callback.link.root[0];
    throw new WrongValue(`must be \`${typeName(type)}\`, but it is \`${typeName(callback.type)}\``);
  }
}
