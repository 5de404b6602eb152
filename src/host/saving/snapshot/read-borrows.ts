// Reads what write-borrows.ts writes. A borrow must have the type of its place, and must not outlive a variable that it leads to.
import type { ByteReader } from '../../../bytecode/index.js';
import type { Span } from '../../../diagnostics/index.js';
import type { CallStack, Environment, Execution, Outline, Routine } from '../../../evaluate/index.js';
import {
  Borrow,
  BORROW_BYTES,
  CapturedBorrow,
  ContentBorrow,
  ElementBorrow,
  Entry,
  EntryBorrow,
  FallbackBorrow,
  type List,
  NO_HOLDER,
  ReceiverBorrow,
  STALE,
  type Table,
  type Value,
  ValuesBorrow,
  VariantPartBorrow,
} from '../../../runtime/index.js';
import { innerOf, isContainer, isFloat, sameType, type Type, type Variable } from '../../../typed/index.js';
import { ACTIVATIONS, BORROW_KINDS, damaged } from './format.js';
import type { ValueReader } from './read-values.js';
import { tagPick } from './version-1.js';

/** A call whose variables can be lent. The top level is one even if no task is running it. */
export interface Owner {
  readonly routine: Routine;
  readonly env: Environment;
  readonly stack: CallStack | undefined;
  /** Its place in that stack. */
  readonly depth: number;
}

/** A time in a call, by the number of a node. */
export interface Moment {
  readonly owner: Owner;
  readonly number: number;
}

interface Lent {
  readonly borrow: Borrow;
  readonly type: Type;
  /** When the youngest variable was set that it leads to. None of the top level's that have their values for good counts. */
  readonly since?: Moment;
}

export class BorrowReader {
  private readonly borrows: (Lent | undefined)[] = [undefined];

  constructor(
    private readonly input: ByteReader,
    private readonly outline: Outline,
    private readonly execution: Execution,
    private readonly values: ValueReader,
    private readonly span: Span,
    /** The top level, and then each frame. */
    private readonly owners: readonly Owner[],
    /** The top level's variables that have their values for good. */
    private readonly settled: ReadonlySet<Variable>,
  ) {
    // At epoch 0, what is stale would pass for current.
    execution.disturb();
  }

  /** One that is held from some moment on, or with none, by a task that has not begun. */
  read(type: Type, held?: Moment): Borrow {
    const lent = this.next(type);
    return isWithin(lent.since, held) ? lent.borrow : dangling();
  }

  readCaptured(type: Type): Borrow {
    const { borrow } = this.next(type);
    return borrow instanceof CapturedBorrow ? borrow : dangling();
  }

  private next(type: Type): Lent {
    const { input, values, execution } = this;
    for (let count = input.count(); count > 0; count--) {
      values.charge(BORROW_BYTES);
      const lent = this.record();
      const { borrow } = lent;
      // Most can find their places again for nothing, as after a measurement.
      const keepsTarget = borrow instanceof FallbackBorrow || borrow instanceof ReceiverBorrow;
      borrow.epoch = !values.flag() ? STALE : keepsTarget ? execution.epoch : ~execution.epoch;
      this.borrows.push(lent);
    }
    return ofType(this.source(), type) ?? misfit();
  }

  private source(): Lent | undefined {
    return this.input.pick(this.borrows, 'borrow');
  }

  private type(): Type {
    const type = this.input.pick(this.outline.types, 'type');
    return type.kind === 'void' || type.kind === 'borrow' ? misfit() : type;
  }

  private record(): Lent {
    const kind = this.input.pick(BORROW_KINDS, 'kind of borrow');
    return kind === 'field' || kind === 'content' || kind === 'values'
      ? this[`${kind}Of`](this.source() ?? misfit())
      : this[kind]();
  }

  private variable(): Lent {
    const { input } = this;
    const owner = input.pick(this.owners, 'frame');
    const { routine, env } = owner;
    const variable = input.pick(routine.definition.variables, 'slot');
    const { type } = variable;
    const number = this.outline.surveyOf(routine).births.get(variable);
    if (number === undefined || type.kind === 'void' || type.kind === 'borrow') misfit();
    env.set(routine.layout, variable, this.values.read(type));
    const borrow = new Borrow(null, isFloat(type) ? env : env.values, routine.layout.slotOf(variable), null, STALE);
    return { borrow, type, since: !owner.stack || this.settled.has(variable) ? undefined : { owner, number } };
  }

  private temporary(): Lent {
    const type = this.type();
    return { borrow: new Borrow(null, [this.values.read(type), null], 0, null, STALE, type), type };
  }

  private element(): Lent {
    const parent = this.source();
    const whole = parent?.type ?? this.type();
    if (whole.kind !== 'array' && whole.kind !== 'fixed' && (parent || whole.kind !== 'box')) misfit();
    const list = parent ? NO_HOLDER : (this.values.read(whole) as List);
    const index = this.input.uint();
    if (whole.kind === 'fixed' && index >= whole.length) misfit();
    const Element = whole.kind === 'fixed' && parent?.borrow.isInVariant ? VariantPartBorrow : Borrow;
    const borrow = new Element(parent?.borrow ?? null, list, index, null, STALE, whole);
    return { borrow, type: innerOf(whole), since: parent?.since };
  }

  private entry(): Lent {
    const { values } = this;
    const parent = this.source();
    const map = parent?.type ?? this.type();
    if (map.kind !== 'map') misfit();
    const table = values.read(map) as Table;
    const key = values.read(map.key);
    const borrow = new EntryBorrow(parent?.borrow ?? null, table, removedEntry(key), STALE, map);
    if (values.flag())
      values.lookups.push(() => (borrow.entry = table.find(this.execution, key, this.span) ?? misfit()));
    return { borrow, type: map.inner, since: parent?.since };
  }

  private fieldOf({ borrow, type, since }: Lent): Lent {
    const index = this.input.uint();
    const field = ('fields' in type && type.fields.at(index)) || misfit();
    const Field = borrow.isInVariant ? VariantPartBorrow : Borrow;
    return { borrow: new Field(borrow, NO_HOLDER, index, null, STALE), type: field.type, since };
  }

  private contentOf({ borrow, type, since }: Lent): Lent {
    return type.kind === 'optional'
      ? { borrow: new ContentBorrow(borrow, null, STALE), type: type.inner, since }
      : misfit();
  }

  private valuesOf({ borrow, type, since }: Lent): Lent {
    const tag = this.input.uint();
    const variant = (type.kind === 'enum' && type.variants.at(tag)) || misfit();
    return { borrow: new ValuesBorrow(borrow, tag), type: variant.values, since };
  }

  /** It ends with the call that made it, so anything may hold it. */
  private captured(): Lent {
    const { input, execution } = this;
    const type = this.type();
    const lent = ofType(this.source(), type);
    const number = input.uint();
    const owner = number === ACTIVATIONS.ended ? undefined : this.owners.at(number - ACTIVATIONS.topLevel);
    // Only a function that gives borrows to closures takes care to keep what they lead to.
    const isSafe =
      owner &&
      this.outline.surveyOf(owner.routine).capturesBorrows &&
      isWithin(lent?.since, { owner, number: Infinity });
    if (lent ? !isSafe : number !== ACTIVATIONS.ended) dangling();
    const activation = owner
      ? (owner.env.activation ??= { stack: owner.stack?.calls ?? execution.calls })
      : { stack: null };
    return { borrow: new CapturedBorrow(lent?.borrow ?? null, activation, type, this.values.flag()), type };
  }

  private fallback(): Lent {
    const { values } = this;
    const type = this.type();
    const [lent, whole] = [ofType(this.source(), type), this.source()];
    const last = values.read(type);
    const bytes = this.execution.program.sizes.copy.of(type);
    const borrow = new FallbackBorrow(lent?.borrow ?? null, last, type, bytes, whole?.borrow, values.flag());
    borrow.target = last;
    return { borrow, type, since: younger(lent?.since, whole?.since) };
  }

  private pick(): Lent {
    const type = this.arrayType();
    const list = this.values.read(type) as List;
    return { borrow: new ElementBorrow(list, this.input.uint(), this.values.tag(), STALE, type), type: type.inner };
  }

  private follow(): Lent {
    const { input, values, execution, span } = this;
    const type = this.arrayType();
    const [list, element] = [values.read(type) as List, values.read(type.inner)];
    const borrow = new (isContainer(type.inner) ? ReceiverBorrow : ElementBorrow)(list, input.uint(), -1, STALE, type);
    if (borrow instanceof ReceiverBorrow) borrow.element = borrow.target = element;
    if (values.version === 1) {
      const [length, isRebuilt] = [input.uint(), values.flag()];
      values.lookups.push(() => tagPick(execution, borrow, element, length, isRebuilt, span));
    } else {
      borrow.tag = values.tag();
      if (values.flag() && borrow instanceof ReceiverBorrow) borrow.rebuilds = -1;
    }
    return { borrow, type: type.inner };
  }

  private arrayType(): Type & { inner: Type } {
    const type = this.type();
    return type.kind === 'array' ? type : misfit();
  }
}

export function removedEntry(key: Value): Entry {
  return Object.assign(new Entry(key, null, 0, null), { isRemoved: true });
}

/** Whether a variable that was set at one moment lasts as long as what is held from another. */
function isWithin(set: Moment | undefined, held: Moment | undefined): boolean {
  if (!set || !held) return !set;
  if (set.owner.env === held.owner.env) return set.number < held.number;
  return set.owner.stack === held.owner.stack && set.owner.depth < held.owner.depth;
}

function younger(a: Moment | undefined, b: Moment | undefined): Moment | undefined {
  return isWithin(a, b) ? b : isWithin(b, a && { ...a, number: a.number + 1 }) ? a : dangling();
}

function ofType(lent: Lent | undefined, type: Type): Lent | undefined {
  return lent && !sameType(lent.type, type) ? misfit() : lent;
}

function misfit(): never {
  damaged('a borrow does not fit its place');
}

function dangling(): never {
  damaged('a borrow would outlive its place');
}
