import { remembered } from '../base/index.js';
import type { Span } from '../diagnostics/index.js';
import type { Sharing } from '../effects/index.js';
import { structBytes, type Value } from '../runtime/index.js';
import {
  type FunctionDef,
  hopsBetween,
  isPart,
  isPlace,
  type Node,
  rootOfPlace,
  type Variable,
} from '../typed/index.js';
import type { BindOptions, BoundProgram } from './bound-program.js';
import type { Cloner, Heat } from './clones.js';
import { RESULT } from './constants.js';
import { type Effect, type Evaluate, type Execute, isOnHeap, type Layout } from './environment.js';
import { ALLOCATES, CALLS, DISTURBS, type Facts, JUMPS } from './facts.js';
import type { Lowered } from './pausing/lowering.js';
import type { Stop } from './pausing/stops.js';
import { bindStatement, escaping } from './plain/control.js';
import { bindValue } from './plain/values.js';
import { isPrebound } from './prebound.js';
import type { AnyNode, Form } from './variants.js';

/** Offers faster forms for some combinations of nodes. Each must behave exactly as the plain form does, step counts too. */
export interface Specialiser {
  value(binder: Binder, node: Node): Evaluate | undefined;
  /** For a node that cannot jump, and whose value is dropped. */
  effect(binder: Binder, node: Node): Effect | undefined;
  /** For a node that can jump. */
  statement(binder: Binder, node: Node): Execute | undefined;
  functionBody(binder: Binder): Evaluate | undefined;
}

/** A node that returns nothing gives `undefined`. */
type Given<Result> = Exclude<Result, void> | (undefined extends Result ? undefined : never);

/** With more operands than these, even numbers add up to memory worth counting. */
const FEW_OPERANDS = 8;

/** Binds the nodes of one function, each once, to small functions of the environment. */
export class Binder {
  readonly layout: Layout;
  private readonly specialiser: Specialiser | undefined;
  private readonly cloner: Cloner | undefined;
  /** How many loops, and function bodies, are round what is being bound. */
  private repeaters = 0;
  /** Present if the function can be set aside. Its lowered body is then the one that is bound. */
  lowered: Lowered | undefined = undefined;
  /** The functions whose calls are being bound in this one's environment, outermost first. */
  readonly inlining: FunctionDef[] = [];
  private readonly constants = new Map<Value | '-0', Evaluate>();
  private readonly inlinedSlots = new Map<FunctionDef, readonly number[]>();

  constructor(
    readonly program: BoundProgram,
    readonly definition: FunctionDef,
    readonly facts: Facts,
    readonly sharing: Sharing,
    { specialiser, cloner }: BindOptions,
    /** More code may follow, and may replace any function. */
    readonly isOpen: boolean,
  ) {
    this.layout = program.layoutOf(definition);
    this.specialiser = specialiser;
    this.cloner = cloner;
  }

  get body(): Node {
    return this.lowered?.body ?? this.definition.body;
  }

  /** Whether what is being bound can run more than once. */
  get isRepeated(): boolean {
    return this.repeaters > 0;
  }

  /** For a call or a loop. */
  stopAt(node: Node): Stop | null {
    return this.lowered?.stops.get(node) ?? null;
  }

  /** A node that can be cloned once it is hot. The form may use nothing but its parts, which ESLint sees to. */
  make<Parts extends object, Result>(parts: Parts, form: Form<Parts, Evaluate<Result>>): Evaluate<Given<Result>> {
    return this.makeOther<Parts, Evaluate<Result>>(parts, form) as Evaluate<Given<Result>>;
  }

  /** The same, for a function that takes more than an environment. */
  makeOther<Parts extends object, Made extends AnyNode>(parts: Parts, form: Form<Parts, NoInfer<Made>>): Made {
    const node = form(parts);
    if (this.repeaters > 0) this.cloner?.remember(node, form, parts);
    return node;
  }

  /** Binds a loop or a function's body, which counts its passes on the heat. */
  repeated<Made extends AnyNode>(bind: (heat: Heat<Made> | null) => Made): Made {
    const heat = this.cloner?.newHeat<Made>() ?? null;
    this.repeaters++;
    const node = bind(heat);
    this.repeaters--;
    if (heat) heat.node = node;
    return node;
  }

  /** Equal constants that run only once share a node, as they are most of a table of data. */
  constant(value: Value): Evaluate {
    const make = (): Evaluate =>
      this.make(
        { value },
        ({ value }) =>
          () =>
            value,
      );
    return this.isRepeated ? make() : remembered(this.constants, Object.is(value, -0) ? '-0' : value, make);
  }

  /** Runs a node, and gives nothing. */
  dropping(run: Evaluate): Effect {
    return this.make(
      { run },
      ({ run }) =>
        (env) =>
          void run(env),
    );
  }

  /** Gives the function's result, unless that is a float, which it leaves in the result slot. */
  functionBody(): Evaluate {
    const fused = this.specialiser?.functionBody(this);
    if (fused) return fused;
    const run = this.statement(this.body);
    if (this.definition.result.kind === 'void') return this.dropping(run);
    return (env) => {
      run(env);
      return env.values[RESULT];
    };
  }

  /** A jump out of the node is thrown, and caught by the statement round it. */
  value<Result extends Value = Value>(node: Node): Evaluate<Result> {
    if (isPrebound(node)) return node.bind(this) as Evaluate<Result>;
    return (this.specialiser?.value(this, node) ?? bindValue(this, node)) as Evaluate<Result>;
  }

  effect(node: Node): Effect {
    const statement = this.statement(node);
    return this.facts.has(node, JUMPS) ? escaping(this, statement) : (statement as Effect);
  }

  /** A jump out of the node is returned. */
  statement(node: Node): Execute {
    const shared = this.lowered?.statements;
    if (!shared?.has(node)) return this.bindAnew(node);
    const statement = shared.get(node) ?? this.bindAnew(node);
    shared.set(node, statement);
    return statement;
  }

  private bindAnew(node: Node): Execute {
    if (this.facts.has(node, JUMPS)) return this.specialiser?.statement(this, node) ?? bindStatement(this, node);
    const fused = this.specialiser?.effect(this, node);
    if (fused) return fused;
    const run = this.value(node);
    return node.type.kind === 'void' ? (run as Effect) : this.dropping(run);
  }

  /** Binds code of another function, whose variables are to be in these slots of this one's environment. */
  withVariablesIn<Made>(definition: FunctionDef, slots: readonly number[], bind: () => Made): Made {
    this.inlinedSlots.set(definition, slots);
    const made = bind();
    this.inlinedSlots.delete(definition);
    return made;
  }

  locate(variable: Variable): { hops: number; slot: number } {
    const inlined = this.inlinedSlots.get(variable.owner);
    if (inlined) return { hops: 0, slot: inlined[variable.slot] };
    return {
      hops: hopsBetween(this.definition, variable.owner),
      slot: this.program.layoutOf(variable.owner).slotOf(variable),
    };
  }

  /** Whether a place could be within the values of a variant, so that only its borrow may write it. */
  mayBeInVariant(place: Node): boolean {
    const { kind, type } = rootOfPlace(place);
    return kind === 'deref' && isPart(place) && this.sharing.mayBeInVariant(type);
  }

  /** Whether an operand could be all that keeps a value alive while a later one takes memory. */
  needsHolding(operands: readonly Node[]): boolean {
    const { facts } = this;
    let laterDisturbs = false;
    let laterAllocates = false;
    for (const operand of operands.toReversed()) {
      const isKept =
        this.sharing.isSteady(operand) ||
        (isPlace(operand) && !laterDisturbs && !facts.has(operand, CALLS | ALLOCATES));
      if (laterAllocates && isOnHeap(operand.type) && !isKept) return true;
      if (operands.length > FEW_OPERANDS && facts.has(operand, CALLS)) return true;
      laterDisturbs ||= facts.has(operand, DISTURBS);
      laterAllocates ||= facts.has(operand, CALLS | ALLOCATES);
    }
    return false;
  }

  /** Binds a node that `combine` makes from its operands, and keeps them where a measurement finds them if need be. */
  withOperands(node: { operands: readonly Node[]; span: Span }, combine: (operands: Evaluate[]) => Evaluate): Evaluate {
    if (!this.needsHolding(node.operands)) return combine(node.operands.map((operand) => this.value(operand)));
    return this.layout.withSpareSlot((slot) => {
      const operands = node.operands.map((operand) => this.value(operand));
      const run = combine(
        operands.map((_, index) =>
          this.make(
            { slot, index },
            ({ slot, index }) =>
              (env) =>
                (env.values[slot] as Value[])[index],
          ),
        ),
      );
      return this.make(
        { operands, run, slot, bytes: structBytes(operands.length), span: node.span },
        ({ operands, run, slot, bytes, span }) =>
          (env) => {
            env.execution.allocate(bytes, span);
            const held: Value[] = (env.values[slot] = new Array<Value>(operands.length));
            for (let index = 0; index < operands.length; index++) held[index] = operands[index](env);
            const result = run(env);
            env.values[slot] = 0;
            return result;
          },
      );
    });
  }
}
