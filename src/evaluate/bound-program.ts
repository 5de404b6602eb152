import { remembered } from '../base/index.js';
import type { Span } from '../diagnostics/index.js';
import { Sizes, type Value } from '../runtime/index.js';
import {
  callsLeadingTo,
  type FunctionDef,
  type HostFunction,
  isFloat,
  originalOf,
  type TypedProgram,
} from '../typed/index.js';
import { Binder, type Specialiser } from './binder.js';
import { RESULT } from './constants.js';
import type { Cloner, Heat } from './clones.js';
import { type Evaluate, isOnHeap, Layout } from './environment.js';
import { Facts, WAITS } from './facts.js';
import { endingActivation } from './plain/closures.js';
import type { WaitingBody } from './waiting/calls.js';
import { bindWaitingBody } from './waiting/sequence.js';
import { advance } from './waiting/task.js';

/** A function, bound. Its calls read these when they run, so a REPL can give it a new body. */
export interface Routine {
  id: number;
  layout: Layout;
  cost: number;
  body: Evaluate;
  /** Present until `body` has been cloned, if it may be. */
  heat: Heat<Evaluate> | null;
  /** Present if it may have to wait. `body` then runs this where it may not. */
  waiting?: WaitingBody;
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
}

export interface BindOptions {
  /** Without it there are only plain nodes. */
  readonly specialiser?: Specialiser;
  /** Without it no node is cloned. */
  readonly cloner?: Cloner;
  /** Absent if no host function is. */
  readonly isAsync?: (host: HostFunction) => boolean;
}

/** A program whose nodes are each bound to a function. It has no state of any run, so it is bound once for all. */
export class BoundProgram {
  readonly globals = new Layout();
  readonly sites: CallSite[] = [];
  readonly sizes = { default: new Sizes('default'), copy: new Sizes('copy') };
  routineCount = 0;
  private readonly layouts = new Map<FunctionDef, Layout>();
  private readonly routines = new Map<FunctionDef, Routine>();
  private marks = 0;

  constructor(private readonly options: BindOptions) {}

  /**
   * Binds a program, or the next entry of a REPL if `isOpen`. Gives its top level, and a way to
   * give back the functions that it replaced.
   */
  add(program: TypedProgram, isOpen = false): { top: Evaluate; waitingTop?: WaitingBody; undo(): void } {
    const { isAsync } = this.options;
    const facts = new Facts(program, isAsync ? callsLeadingTo(program, isAsync) : () => false);
    const binderOf = (definition: FunctionDef): Binder => new Binder(this, definition, facts, this.options, isOpen);
    for (const definition of program.functions) this.declare(definition);
    const bound = program.functions.map((definition) => ({
      id: this.routineCount++,
      layout: this.layoutOf(definition),
      cost: facts.cost(definition.body),
      ...bindBody(binderOf(definition)),
    }));
    const { body: top, waiting: waitingTop } = bindBody(binderOf(program.top));
    // The others stay, as a closure in an older variable may still lead to them.
    const replaced = program.functions
      .filter(({ replaces }) => replaces)
      .map((definition) => this.routineOf(definition));
    const before = replaced.map((routine) => ({ ...routine }));
    program.functions.forEach((definition, index) => Object.assign(this.routineOf(definition), bound[index]));
    return { top, waitingTop, undo: () => replaced.forEach((routine, index) => Object.assign(routine, before[index])) };
  }

  layoutOf(definition: FunctionDef): Layout {
    return definition.parent ? remembered(this.layouts, definition, () => new Layout()) : this.globals;
  }

  routineOf(definition: FunctionDef): Routine {
    return this.routines.get(originalOf(definition)) as Routine;
  }

  addSite(callee: string | undefined, span: Span | undefined): number {
    return this.sites.push({ callee, span }) - 1;
  }

  /** Runs share their constant strings, so the marks of their measurements must differ. */
  nextMark(): number {
    return (this.marks = (this.marks % 0x3fffffff) + 1);
  }

  private declare(definition: FunctionDef): void {
    const layout = this.layoutOf(definition);
    // Parameters come first, so functions with the same parameters have them in the same slots.
    const paramSlots = definition.params.map((_, index) => layout.slotOf(definition.variables[index]));
    if (isOnHeap(definition.result)) layout.heapSlots.push(RESULT);
    if (definition.replaces) return;
    const entrySite = this.addSite(definition.name, undefined);
    this.routines.set(definition, {
      id: 0,
      layout,
      cost: 0,
      body: () => undefined,
      heat: null,
      waiting: undefined,
      definition,
      paramSlots,
      takesFloat: definition.params.map(isFloat),
      entrySite,
    });
  }
}

function bindBody(binder: Binder): Pick<Routine, 'body' | 'heat' | 'waiting'> {
  const { body, parent } = binder.definition;
  if (binder.facts.has(body, WAITS)) {
    const waiting = bindWaitingBody(binder);
    return { body: (env) => advance([waiting.run(env)], undefined, false) as Value, heat: null, waiting };
  }
  if (!parent) return { body: binder.value(body), heat: null };
  let heat: Routine['heat'] = null;
  return { body: binder.repeated<Evaluate>((own) => ((heat = own), endingActivation(binder))), heat };
}
