// Writes each borrow once, after those that it is made from.
import { remembered } from '../../../base/index.js';
import type { ByteWriter } from '../../../bytecode/index.js';
import type { Environment, Execution, Frame, Outline, Routine } from '../../../evaluate/index.js';
import {
  type Activation,
  type Borrow,
  CapturedBorrow,
  ContentBorrow,
  ElementBorrow,
  EntryBorrow,
  FallbackBorrow,
  type Holder,
  List,
  ReceiverBorrow,
  type Table,
  type Value,
  ValuesBorrow,
} from '../../../runtime/index.js';
import { innerOf, isFloat, keyOf, type Type, type Variable } from '../../../typed/index.js';
import { ACTIVATIONS, BORROW_KINDS } from './format.js';

interface Owner {
  /** 0 for the top level, and else the frame's number plus 1. */
  readonly number: number;
  readonly routine: Routine;
  readonly env: Environment;
}

export class BorrowWriter {
  private readonly written = new Map<Borrow, { readonly number: number; readonly type: Type }>();
  private readonly owners = new Map<Holder, Owner>();
  private readonly activations = new Map<Activation | undefined, number>();
  private readonly variables = new Map<Routine, Map<number, Variable>>();

  constructor(
    private readonly out: ByteWriter,
    private readonly outline: Outline,
    private readonly execution: Execution,
    frames: readonly Frame[],
    private readonly writeValue: (value: Value, type: Type) => void,
  ) {
    const add = (number: number, routine: Routine, env: Environment): void => {
      const owner = { number, routine, env };
      this.owners.set(env, owner).set(env.values, owner);
      this.activations.set(env.activation, ACTIVATIONS.topLevel + number);
    };
    frames.forEach(({ routine, env }, index) => add(index + 1, routine, env));
    add(0, outline.routineOf(outline.functions[0]), execution.globals);
  }

  /** The count of those that are new, each of them, and then the number of this one. */
  write(borrow: Borrow): void {
    const added = new Set<Borrow>();
    const isReady = (each: Borrow): boolean => this.written.has(each) || added.has(each);
    for (const waiting = [borrow]; waiting.length > 0;) {
      const next = waiting[waiting.length - 1];
      const missing = isReady(next) ? undefined : this.sourcesOf(next).find((each) => each && !isReady(each));
      if (missing) waiting.push(missing);
      else if (!this.written.has(waiting.pop() as Borrow)) added.add(next);
    }
    this.out.uint(added.size);
    for (const each of added) {
      this.written.set(each, { type: this.record(each), number: this.written.size });
      this.out.byte(Number(this.isCurrent(each)));
    }
    this.source(borrow);
  }

  private sourcesOf(borrow: Borrow): (Borrow | null)[] {
    if (borrow instanceof FallbackBorrow) return [borrow.lent, borrow.whole];
    return [borrow instanceof CapturedBorrow ? this.capturedBy(borrow) : borrow.parent];
  }

  /** The call that made it may be one of a task that is left out. */
  private capturedBy(borrow: CapturedBorrow): Borrow | null {
    return this.activations.has(borrow.activation) ? borrow.whileActive() : null;
  }

  /** Whether it is known to be where it was. Looking again can take steps. */
  private isCurrent(borrow: Borrow): boolean {
    const { epoch } = this.execution;
    return borrow.epoch === epoch || (~borrow.epoch === epoch && !(borrow instanceof FallbackBorrow));
  }

  /** Writes its number plus 1, or 0 for none, and gives the type of what it lends. */
  private source(borrow: Borrow | null): Type | undefined {
    const known = borrow ? this.written.get(borrow) : undefined;
    this.out.uint(known ? known.number + 1 : 0);
    return known?.type;
  }

  private kind(name: (typeof BORROW_KINDS)[number]): void {
    this.out.byte(BORROW_KINDS.indexOf(name));
  }

  private rootType({ rootType }: Borrow): Type {
    this.out.uint(this.outline.indexOfType(rootType as Type));
    return rootType as Type;
  }

  /** Gives the type of what it lends. */
  private record(borrow: Borrow): Type {
    const { out } = this;
    const { parent, holder, key } = borrow;
    if (borrow instanceof CapturedBorrow) return this.captured(borrow);
    if (borrow instanceof FallbackBorrow) return this.fallback(borrow);
    if (borrow instanceof ElementBorrow) return this.followed(borrow);
    if (borrow instanceof EntryBorrow) return this.entry(borrow);
    if (borrow instanceof ContentBorrow) return (this.kind('content'), innerOf(this.source(parent) as Type));
    const whole = parent && this.written.get(parent)?.type;
    if (borrow instanceof ValuesBorrow && whole?.kind === 'enum') {
      this.kind('values');
      this.source(parent);
      out.uint(borrow.tag);
      return whole.variants[borrow.tag].values;
    }
    if (whole && 'fields' in whole) {
      this.kind('field');
      this.source(parent);
      out.uint(key);
      return whole.fields[key].type;
    }
    if (whole || holder instanceof List) {
      this.kind('element');
      const type = this.source(parent) ?? this.rootType(borrow);
      if (!parent) this.writeValue(holder as List, type);
      out.uint(key);
      return innerOf(type);
    }
    if (!borrow.rootType) return this.variable(borrow);
    this.kind('temporary');
    this.writeValue((holder as Value[])[0], this.rootType(borrow));
    return borrow.rootType;
  }

  private variable({ holder, key }: Borrow): Type {
    const { number, routine, env } = this.owners.get(holder) as Owner;
    const slotOf = (variable: Variable): number => routine.layout.slotOf(variable);
    const bySlot = remembered(this.variables, routine, () => {
      const variables = this.outline.surveyOf(routine).births.keys();
      return new Map(Array.from(variables, (each) => [isFloat(each.type) ? ~slotOf(each) : slotOf(each), each]));
    });
    const variable = bySlot.get(holder === env ? ~key : key) as Variable;
    this.kind('variable');
    this.out.uint(number).uint(variable.slot);
    // Its block may have ended, so that the frame does not list it.
    this.writeValue(env.get(routine.layout, variable), variable.type);
    return variable.type;
  }

  private entry(borrow: EntryBorrow): Type {
    this.kind('entry');
    const type = this.source(borrow.parent) ?? this.rootType(borrow);
    this.writeValue(borrow.holder as Table, type);
    this.writeValue(borrow.mapKey, keyOf(type));
    this.out.byte(Number(!borrow.entry.isRemoved));
    return innerOf(type);
  }

  private captured(borrow: CapturedBorrow): Type {
    const lent = this.capturedBy(borrow);
    this.kind('captured');
    const type = this.rootType(borrow);
    this.source(lent);
    this.out.uint(lent ? (this.activations.get(borrow.activation) as number) : ACTIVATIONS.ended);
    this.out.byte(Number(borrow.isInVariant));
    return type;
  }

  private fallback(borrow: FallbackBorrow): Type {
    this.kind('fallback');
    const type = this.rootType(borrow);
    this.source(borrow.lent);
    this.source(borrow.whole);
    this.writeValue(borrow.last, type);
    this.out.byte(Number(borrow.isInVariant));
    return type;
  }

  private followed(borrow: ElementBorrow): Type {
    const isReceiver = borrow instanceof ReceiverBorrow;
    this.kind(isReceiver ? 'follow' : 'pick');
    const type = this.rootType(borrow);
    this.writeValue(borrow.list, type);
    if (isReceiver) this.writeValue(borrow.element, innerOf(type));
    this.out.uint(borrow.key).wideInt(borrow.tag);
    if (isReceiver) this.out.byte(Number(borrow.rebuilds !== borrow.list.tags?.rebuilds));
    return innerOf(type);
  }
}
