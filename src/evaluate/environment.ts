import { remembered } from '../base/index.js';
import type { Activation, Value } from '../runtime/index.js';
import { F64, isFloat, isPacked, isPlainEnum, STRING, type Type, type Variable } from '../typed/index.js';
import type { BREAK, CONTINUE, RETURN } from './constants.js';
import type { Execution } from './execution.js';

/** What a node is bound to. */
export type Evaluate<Result = Value> = (env: Environment) => Result;
export type Effect = Evaluate<undefined>;

/** How a statement ended: by a jump, or with `undefined` by reaching its end. */
export type Signal = typeof BREAK | typeof CONTINUE | typeof RETURN | undefined;
export type Execute = (env: Environment) => Signal;

/** The variables of one call, or of the top level. Floats have a bank of their own, where they are never boxed. */
export class Environment {
  readonly values: Value[];
  floats: Float64Array;
  /** The environment of the function that declares this one. The top level is its own parent. */
  parent: Environment;
  /** How many `try` blocks were running when its call began. */
  attempts = 0;
  /** Present once its call has given a borrow to a closure. */
  activation: Activation | undefined = undefined;

  constructor(
    readonly execution: Execution,
    layout: Layout,
    parent: Environment | undefined,
  ) {
    this.values = layout.values.slice();
    this.floats = new Float64Array(layout.floats.length);
    for (let slot = 1; slot < layout.floats.length; slot++) this.floats[slot] = layout.floats[slot];
    this.parent = parent ?? this;
    this.import(layout, this.parent);
  }

  import({ imports }: Layout, globals: Environment): void {
    for (const { from, to, isFloat } of imports.values()) {
      if (isFloat) this.floats[to] = globals.floats[from];
      else this.values[to] = globals.values[from];
    }
  }

  /** For what is not run often. */
  get(layout: Layout, variable: Variable): Value {
    return (isFloat(variable.type) ? this.floats : this.values)[layout.slotOf(variable)];
  }

  set(layout: Layout, variable: Variable, value: Value): void {
    (isFloat(variable.type) ? this.floats : this.values)[layout.slotOf(variable)] = value;
  }

  /** Takes on the slots that a REPL entry has added to the layout since it had `floatCount` floats. */
  extend(layout: Layout, floatCount: number): void {
    while (this.values.length < layout.values.length) this.values.push(layout.values[this.values.length]);
    if (this.floats.length < layout.floats.length) {
      const grown = new Float64Array(2 * layout.floats.length);
      grown.set(this.floats);
      this.floats = grown;
    }
    this.floats.set(layout.floats.slice(floatCount), floatCount);
  }
}

export function ancestor(env: Environment, hops: number): Environment {
  while (hops-- > 0) env = env.parent;
  return env;
}

/** Whether values of the type take memory beyond their slot. */
export function isOnHeap(type: Type): boolean {
  if (type.kind === 'optional') return isOnHeap(type.inner);
  return type.kind !== 'void' && type.kind !== 'number' && !isPacked(type) && !isPlainEnum(type);
}

/** Whether a variable of the type has been given this. Until then its slot holds 0. */
export function isSet(value: Value, type: Type): boolean {
  if (value !== 0) return true;
  if (type.kind === 'optional') return isSet(value, type.inner);
  return type.kind === 'enum' ? type.variants[0]?.form === 'plain' : !isOnHeap(type);
}

/** Where a function keeps what, and what its environments start as. Constants have slots too, so they read like variables. */
export class Layout {
  // Starting with `null` keeps V8 from ever storing these as doubles.
  readonly values: Value[] = [null];
  readonly floats: number[] = [0];
  /** The slots that are emptied when a call ends, so that their values can be collected. */
  readonly heapSlots: number[] = [];
  /** Top-level variables that never change, which each new environment copies so as to read them like its own. */
  readonly imports = new Map<Variable, { from: number; to: number; isFloat: boolean }>();
  private readonly variables = new Map<Variable, number>();
  private readonly constants = new Map<Value, number>();
  private readonly floatConstants = new Map<number | '-0', number>();
  /** The slots for half-finished values. */
  readonly spare: number[] = [];
  private readonly spareFloats: number[] = [];

  slotOf(variable: Variable): number {
    return remembered(this.variables, variable, () => this.add(variable.type));
  }

  /** For variables that take turns in one slot. */
  share(variable: Variable, slot: number): void {
    this.variables.set(variable, slot);
  }

  add(type: Type): number {
    if (isFloat(type)) return this.floats.push(0) - 1;
    if (isOnHeap(type)) this.heapSlots.push(this.values.length);
    return this.values.push(0) - 1;
  }

  import(variable: Variable, from: number): number {
    const bank = isFloat(variable.type) ? this.floats : this.values;
    return remembered(this.imports, variable, () => ({ from, to: bank.push(0) - 1, isFloat: bank === this.floats })).to;
  }

  constant(value: Value): number {
    return remembered(this.constants, value, () => this.values.push(value) - 1);
  }

  floatConstant(value: number): number {
    return remembered(this.floatConstants, Object.is(value, -0) ? '-0' : value, () => this.floats.push(value) - 1);
  }

  /** Lends `bind` a slot in which to keep a half-finished value where a measurement of memory finds it. */
  withSpareSlot<Result>(bind: (slot: number) => Result): Result {
    return this.withSlotsFor([STRING], ([slot]) => bind(slot));
  }

  withSpareSlots<Result>(count: number, bind: (slots: readonly number[]) => Result): Result {
    return this.withSlotsFor(new Array<Type>(count).fill(STRING), bind);
  }

  /** Lends a spare slot for each type, in the bank that suits it. Any later borrower may keep a value of the heap in one. */
  withSlotsFor<Result>(types: readonly Type[], bind: (slots: readonly number[]) => Result): Result {
    const banks = types.map((type) => (isFloat(type) ? this.spareFloats : this.spare));
    const slots = banks.map((bank) => bank.pop() ?? this.add(bank === this.spare ? STRING : F64));
    const bound = bind(slots);
    slots.forEach((slot, index) => banks[index].push(slot));
    return bound;
  }
}
