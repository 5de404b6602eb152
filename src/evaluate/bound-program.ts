import { remembered, requireStack } from '../base/index.js';
import type { Span } from '../diagnostics/index.js';
import { Sharing } from '../effects/index.js';
import { Sizes, type Text, textOf } from '../runtime/index.js';
import {
  type FunctionDef,
  type HostFunction,
  isFloat,
  originalOf,
  type TypedProgram,
  type Variable,
} from '../typed/index.js';
import { Binder, type Specialiser } from './binder.js';
import type { Cloner, Heat } from './clones.js';
import { RESULT } from './constants.js';
import { type Evaluate, type Execute, isOnHeap, Layout } from './environment.js';
import { Facts, STOPS } from './facts.js';
import { Lowered } from './pausing/lowering.js';
import { bindRemainders } from './pausing/remainders.js';
import { type Stop, stopsOf } from './pausing/stops.js';
import { endingActivation } from './plain/closures.js';

/** A function, bound. Its calls read these when they run, so a REPL can give it a new body. */
export interface Routine {
  id: number;
  layout: Layout;
  cost: number;
  body: Evaluate;
  /** Present until `body` has been cloned, if it may be. */
  heat: Heat<Evaluate> | null;
  /** Present if it can be set aside: the stop at its start, and all its others. */
  entry: Stop | null;
  stops: readonly Stop[];
  /** Its variables that have a value of their own only because it can be set aside. */
  apart: ReadonlySet<Variable>;
  readonly definition: FunctionDef;
  readonly paramSlots: readonly number[];
  /** For each parameter, whether its slot is among the floats. */
  readonly takesFloat: readonly boolean[];
  /** The site of a call by the host. */
  readonly entrySite: number;
}

export interface CallSite {
  /** Absent for the call of a value. */
  readonly callee: string | undefined;
  readonly span: Span | undefined;
  /** For the call of a function by its name. */
  readonly routine: Routine | undefined;
  readonly stop: Stop | null;
}

export interface BindOptions {
  /** Without it there are only plain nodes. */
  readonly specialiser?: Specialiser;
  /** Without it no node is cloned. */
  readonly cloner?: Cloner;
  /** Absent if no host function is. */
  readonly isAsync?: (host: HostFunction) => boolean;
  /** Every call and every pass of a loop is a stop, and not only what leads to a wait. */
  readonly isPausable?: boolean;
  /** The calls that lead to these are stops, so that a recursion among them takes little of JavaScript's stack. */
  readonly spilled?: readonly (FunctionDef | string)[];
}

/** A program whose nodes are each bound to a function. It has no state of any run, so it is bound once for all. */
export class BoundProgram {
  readonly globals = new Layout();
  readonly sites: CallSite[] = [];
  readonly sizes = { default: new Sizes('default'), copy: new Sizes('copy') };
  routineCount = 0;
  private readonly layouts = new Map<FunctionDef, Layout>();
  private readonly routines = new Map<FunctionDef, Routine>();
  private readonly texts = new Map<string, Text>();
  private marks = 0;

  constructor(private readonly options: BindOptions) {}

  /**
   * Binds a program, or the next entry of a REPL if `isOpen`. Gives its top level, and a way to
   * give back the functions that it replaced.
   */
  add(program: TypedProgram, isOpen = false): { top: Routine; undo(): void } {
    requireStack();
    const facts = new Facts(program, stopsOf(program, this.options));
    const canStop = ({ body }: FunctionDef): boolean => this.options.isPausable === true || facts.has(body, STOPS);
    const sharing = new Sharing(program, { isOpen, canStop });
    const bodyOf = (definition: FunctionDef): Partial<Routine> =>
      bindBody(new Binder(this, definition, facts, sharing, this.options, isOpen), canStop(definition));
    for (const definition of program.functions) this.declare(definition);
    const bound = program.functions.map((definition) => ({
      id: this.routineCount++,
      layout: this.layoutOf(definition),
      cost: facts.cost(definition.body),
      ...bodyOf(definition),
    }));
    const top = Object.assign(blankRoutine(program.top, this.globals, -1), bodyOf(program.top));
    // The others stay, as a closure in an older variable may still lead to them.
    const replaced = program.functions
      .filter(({ replaces }) => replaces)
      .map((definition) => this.routineOf(definition));
    const before = replaced.map((routine) => ({ ...routine }));
    program.functions.forEach((definition, index) => Object.assign(this.routineOf(definition), bound[index]));
    return { top, undo: () => replaced.forEach((routine, index) => Object.assign(routine, before[index])) };
  }

  layoutOf(definition: FunctionDef): Layout {
    return definition.parent ? remembered(this.layouts, definition, () => new Layout()) : this.globals;
  }

  routineOf(definition: FunctionDef): Routine {
    return this.routines.get(originalOf(definition)) as Routine;
  }

  addSite(site: CallSite): number {
    return this.sites.push(site) - 1;
  }

  /** Equal constants are one string, which a map or a comparison then knows at a glance. */
  textOf(value: string): Text {
    return remembered(this.texts, value, () => textOf(value));
  }

  isAsync(host: HostFunction): boolean {
    return this.options.isAsync?.(host) === true;
  }

  /** Runs share their constant strings, so the marks of their measurements must differ. */
  nextMark(): number {
    return (this.marks = (this.marks % 0x3fffffff) + 1);
  }

  private declare(definition: FunctionDef): void {
    const layout = this.layoutOf(definition);
    const routine = blankRoutine(definition, layout, this.sites.length);
    if (isOnHeap(definition.result)) layout.heapSlots.push(RESULT);
    if (definition.replaces) return;
    this.addSite({ callee: definition.name, span: undefined, routine, stop: null });
    this.routines.set(definition, routine);
  }
}

const NO_VARIABLES: ReadonlySet<Variable> = new Set();

function blankRoutine(definition: FunctionDef, layout: Layout, entrySite: number): Routine {
  return {
    id: 0,
    layout,
    cost: 0,
    body: () => undefined,
    heat: null,
    entry: null,
    stops: [],
    apart: NO_VARIABLES,
    definition,
    // Parameters come first, so functions with the same parameters have them in the same slots.
    paramSlots: definition.params.map((_, index) => layout.slotOf(definition.variables[index])),
    takesFloat: definition.params.map(isFloat),
    entrySite,
  };
}

function bindBody(binder: Binder, canStop: boolean): Partial<Routine> {
  const { body, parent } = binder.definition;
  const lowered = (binder.lowered = canStop ? new Lowered(binder) : undefined);
  const bound: Partial<Routine> = { heat: null };
  if (parent) bound.body = binder.repeated<Evaluate>((heat) => ((bound.heat = heat), endingActivation(binder)));
  else bound.body = lowered ? resultOf(binder.statement(lowered.body)) : binder.value(body);
  if (!lowered) return bound;
  bindRemainders(lowered);
  return {
    ...bound,
    entry: lowered.entry,
    stops: [...lowered.stops.values()],
    apart: lowered.apart,
  };
}

function resultOf(statement: Execute): Evaluate {
  return (env) => (statement(env), env.values[RESULT]);
}
