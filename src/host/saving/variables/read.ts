// Reads saved variables as the types that the script has now. The data may come from anyone. It recurses only to a
// fixed depth: an array, a map, a box or a variant below that is made empty, and filled later.
import { componentsOf, plural, remembered, warmed } from '../../../base/index.js';
import { fail, quoted, type Span } from '../../../diagnostics/index.js';
import type { Execution } from '../../../evaluate/index.js';
import {
  blankList,
  blankStruct,
  boxOf,
  checkListLength,
  defaultValue,
  elementBytes,
  ENTRY_BYTES,
  importText,
  LIST_BYTES,
  shapeOf,
  storageOf,
  type Struct,
  structBytes,
  structOf,
  Table,
  TABLE_BYTES,
  type Text,
  textBytes,
  type Value,
  Variant,
  VARIANT_BYTES,
} from '../../../runtime/index.js';
import {
  type EnumType,
  type FunctionDef,
  type HandleType,
  hasDefault,
  innerOf,
  isPacked,
  keyOf,
  sameType,
  type StructType,
  type Type,
  type TypedProgram,
  typeName,
} from '../../../typed/index.js';
import { type Handles, MOST_NESTED, SAVED_VERSION, type SharedKind, type UnsavedKind } from './format.js';
import { Losses, type Trail } from './losses.js';
import { type Data, described, exactNumber, isObject, isTagged } from './scalars.js';

function damaged(reason: string): never {
  fail({ kind: 'savedDamaged', message: `the saved variables are damaged: ${reason}` });
}

/** Gives the execution the values for its `saved let`s, and lists what was lost. Without `allowLoss`, any loss is a `Failure`. */
export function loadSaved(
  program: TypedProgram,
  execution: Execution,
  data: unknown,
  handles: Handles,
  allowLoss: boolean,
): string[] {
  const {
    version,
    variables,
    shared = [],
  } = isObject(data) ? data : damaged(`they are ${described(data)}, and not what \`save\` gives`);
  if (!Number.isSafeInteger(version) || (version as number) < 1) damaged('they have no `version`');
  if (version !== SAVED_VERSION)
    fail({
      kind: 'savedTooNew',
      help: 'update Reid',
      message: `the saved variables need a newer Reid: they have version ${version}, and this one reads up to ${SAVED_VERSION}`,
    });
  if (!isObject(variables) || !Array.isArray(shared)) damaged('`variables` must be an object, and `shared` an array');
  const { span } = program.top.body;
  const known = new Map(
    program.saved?.variables.map(({ name, variable: { type } }, number) => [name, { number, type }]),
  );
  const reader = new Reader(program, execution, shared, handles, span);
  const read = (): void => {
    const given: Execution['given'] = new Map();
    for (const [name, own] of Object.entries(variables)) {
      const wanted = known.get(name);
      if (!wanted) reader.losses.add(name, undefined, 'the script has no such saved variable');
      const value = wanted && reader.variable(name, own, wanted.type);
      if (wanted && value !== undefined) given.set(wanted.number, { type: wanted.type, value });
    }
    // From here on a measurement finds them.
    execution.given = given;
    execution.unrooted = execution.held.length = 0;
  };
  execution.open(span, read, true);
  const { count, list } = reader.losses;
  if (count > 0 && !allowLoss)
    fail({
      kind: 'savedLoss',
      message: `${plural(count, 'saved value')} would be lost`,
      notes: list,
      help: 'change the script back, or allow the loss: `allowLoss: true` for a host, `--allow-loss` for the command',
    });
  return list;
}

/** A place in `shared`, as far as it has been read. */
interface Known {
  readonly type: Type;
  readonly value: Value;
}

class Reader {
  readonly losses = new Losses();
  private readonly thunks = new Map<Type, Map<number, FunctionDef>>();
  private readonly known = new Map<number, Known[]>();
  /** Equal strings become one, so that many copies of one take no more memory than they did. */
  private readonly texts = new Map<string, Text>();
  /** The rest is for the variable that is being read. */
  private name = '';
  private fits = true;
  private depth = 0;
  private trail: Trail | undefined = undefined;
  private readonly steps: (string | number)[] = [];
  private readonly waiting: (() => void)[] = [];
  /** Keys are added last, as they are hashed by all that is in them. */
  private readonly tables: (() => void)[] = [];
  private readonly added: number[] = [];
  /** The variant that is being filled, unless something that can be changed lies between. */
  private variant: Variant | undefined = undefined;
  private readonly nestings: { from: Variant; to: Variant }[] = [];

  constructor(
    { saved }: TypedProgram,
    private readonly execution: Execution,
    private readonly shared: readonly unknown[],
    private readonly handles: Handles,
    private readonly span: Span,
  ) {
    for (const { owner, index, thunk } of saved?.defaults ?? [])
      remembered(this.thunks, owner, () => new Map()).set(index, thunk);
  }

  /** `undefined` if it does not fit. */
  variable(name: string, data: unknown, type: Type): Value {
    [this.name, this.fits, this.trail, this.variant] = [name, true, undefined, undefined];
    const value = this.read(data, type);
    for (let next; (next = this.waiting.pop());) next();
    const components = componentsOf(this.nestings);
    if (this.nestings.splice(0).some(({ from, to }) => components.get(from) === components.get(to)))
      damaged(`a variant in \`${name}\` holds itself`);
    for (const fill of this.tables.splice(0)) if (this.fits) fill();
    for (const index of this.added.splice(0).reverse()) if (!this.fits) this.known.get(index)?.pop();
    return this.fits ? value : undefined;
  }

  private get here(): Trail {
    return { steps: [...this.steps], earlier: this.trail };
  }

  private misfit(reason: string, trail = this.here): null {
    this.losses.add(this.name, trail, reason);
    this.fits = false;
    return null;
  }

  private wrong(data: unknown, type: Type): null {
    const exactly =
      type.kind === 'number' && typeof data === 'number' && type.float
        ? `; for the nearest, write \`{ "$f32": ${data} }\``
        : '';
    return this.misfit(`\`${typeName(type)}\` cannot hold ${described(data)}${exactly}`);
  }

  private take(bytes: number): void {
    this.execution.allocateUnrooted(bytes, this.span);
  }

  private part(step: string | number, data: unknown, type: Type): Value {
    this.steps.push(step);
    const value = this.read(data, type);
    this.steps.pop();
    return value;
  }

  private read(data: unknown, type: Type): Value {
    const { kind } = type;
    this.execution.spend(1, this.span);
    if (kind === 'number') return exactNumber(data, type) ?? this.wrong(data, type);
    if (kind === 'boolean') return typeof data === 'boolean' ? Number(data) : this.wrong(data, type);
    if (kind === 'optional') return data === null ? null : this.read(data, type.inner);
    if (kind === 'char')
      return typeof data === 'string' && ONE_CHAR().test(data) ? data.codePointAt(0) : this.wrong(data, type);
    if (kind === 'handle') return this.handle(data, type);
    if (kind === 'struct')
      return isObject(data) && !isTagged(data) ? this.record(this.blank(type), data, type) : this.wrong(data, type);
    if (kind === 'tuple') {
      if (!Array.isArray(data) || data.length !== type.fields.length) return this.wrong(data, type);
      this.take(structBytes(data.length));
      return structOf(type.fields, (field, index) => this.part(index, data[index], field.type));
    }
    kind satisfies SharedKind | UnsavedKind;
    return isObject(data) && data.$ref !== undefined
      ? this.reference(data.$ref, type)
      : this.content(data, type, false);
  }

  private reference(index: unknown, type: Type): Value {
    if (!Number.isInteger(index) || !((index as number) in this.shared))
      damaged(`\`${this.name}\` refers to something that is not in \`shared\``);
    const all = remembered(this.known, index as number, () => []);
    this.execution.spend(all.length, this.span);
    const earlier = all.find((each) => sameType(each.type, type));
    // What cannot be changed can be read again as another type.
    if (all.length > 0 && type.kind !== 'enum' && (!earlier || type.kind === 'fixed'))
      return this.misfit(`it is shared with a \`${typeName(all[0].type)}\`, which a \`${typeName(type)}\` cannot be`);
    const value = earlier ? earlier.value : this.content(this.shared[index as number], type, type.kind !== 'fixed');
    if (!earlier) {
      all.push({ type, value });
      this.added.push(index as number);
    }
    if (value instanceof Variant && this.variant) this.nestings.push({ from: this.variant, to: value });
    return value;
  }

  /** For the kinds that can be shared. One that `isShared` must be known before what is in it is read. */
  private content(data: unknown, type: Type, isShared: boolean): Value {
    const inner = innerOf(type);
    if (type.kind === 'string') return typeof data === 'string' ? this.text(data) : this.wrong(data, type);
    if (type.kind === 'enum') return this.variantOf(data, type, isShared);
    if (type.kind === 'array' || type.kind === 'fixed') {
      if (!Array.isArray(data) || (type.kind === 'fixed' && data.length !== type.length)) return this.wrong(data, type);
      const { length } = data;
      this.take(LIST_BYTES + elementBytes(inner) * length);
      checkListLength(isPacked(inner), length, this.span);
      const list = blankList(storageOf(inner), length);
      this.fill(isShared, type.kind === 'fixed' ? this.variant : undefined, () => {
        for (let index = 0; index < length; index++) list.items[index] = this.part(index, data[index], inner);
      });
      return list;
    }
    const content = isObject(data) ? data[`$${type.kind}`] : undefined;
    if (type.kind !== 'box')
      return Array.isArray(content) ? this.table(content, type, isShared) : this.wrong(data, type);
    if (content === undefined) return this.wrong(data, type);
    this.take(LIST_BYTES + elementBytes(inner));
    const box = boxOf(0, inner);
    this.fill(isShared, undefined, () => void (box.items[0] = this.read(content, inner)));
    return box;
  }

  /** Runs `action` now, or if that could go too deep, later. */
  private fill(isShared: boolean, variant: Variant | undefined, action: () => void): void {
    const outer = this.variant;
    if (isShared || this.depth >= MOST_NESTED) {
      const { here } = this;
      this.waiting.push(() => {
        [this.trail, this.variant] = [here, variant];
        action();
      });
      return;
    }
    this.variant = variant;
    this.depth++;
    action();
    this.depth--;
    this.variant = outer;
  }

  private text(data: string): Text {
    if (this.texts.size >= MOST_INTERNED) this.texts.clear();
    const make = (): Text => {
      const text = importText(this.execution, data, this.span);
      this.execution.unrooted += textBytes(data.length);
      return text;
    };
    return data.length <= LONGEST_INTERNED ? remembered(this.texts, data, make) : make();
  }

  private handle(data: unknown, type: HandleType): Value {
    const { $handle, id } = isObject(data) ? data : ({} as Data);
    if ($handle !== type.name || (typeof id !== 'string' && typeof id !== 'number')) return this.wrong(data, type);
    return (
      this.handles.handleFor(id, type, this.span) ??
      this.misfit(`the host has no \`${type.name}\` ${typeof id === 'string' ? quoted(id, 60) : id}`)
    );
  }

  private variantOf(data: unknown, type: EnumType, isShared: boolean): Value {
    const name = isObject(data) ? data.$variant : data;
    if (typeof name !== 'string') return this.wrong(data, type);
    const tag = shapeOf(type).indexOf(name);
    if (tag < 0) return this.misfit(`\`${typeName(type)}\` has no variant ${quoted(name, 60)}`);
    const { form, values } = type.variants[tag];
    if (form === 'plain') return (isObject(data) && this.record([null], data, { ...values, fields: [] }), tag);
    this.take(VARIANT_BYTES);
    const variant = new Variant(tag, this.blank(values));
    // Those within a shared one go by it.
    this.fill(
      isShared,
      isShared ? variant : this.variant,
      () => void this.record(variant.values, isObject(data) ? data : {}, values),
    );
    return variant;
  }

  private blank({ fields }: StructType): Struct {
    this.take(structBytes(fields.length));
    return blankStruct(fields.length);
  }

  private record(struct: Struct, data: Data, type: StructType): Struct {
    const { fields } = type;
    let likely = 0;
    for (const key in data) {
      const index = likely < fields.length && fields[likely].name === key ? likely : shapeOf(type).indexOf(key);
      // The name of a positional value is its digits.
      if (index >= 0) struct[index] = this.part(key < 'A' ? index : key, data[key], fields[index].type);
      else if (key !== '$variant')
        this.losses.add(
          this.name,
          { steps: [...this.steps, key], earlier: this.trail },
          `\`${type.name}\` has no such field`,
        );
      this.execution.spend(1, this.span);
      likely = index + 1;
    }
    for (let index = 0; index < fields.length; index++)
      if (struct[index] === undefined) struct[index] = this.defaultOf(type, index);
    return struct;
  }

  private defaultOf(owner: StructType, index: number): Value {
    const { execution, span } = this;
    const { name, type } = owner.fields[index];
    const thunk = this.thunks.get(owner)?.get(index);
    if (thunk) {
      const value = execution.call(thunk, []);
      // A measurement finds it there until the loading ends.
      if (typeof value === 'object') execution.held.push(value);
      return value;
    }
    if (!hasDefault(type))
      return this.misfit('this field is new, and has no default', {
        steps: [...this.steps, name],
        earlier: this.trail,
      });
    this.take(execution.program.sizes.default.of(type) + (type.kind === 'string' ? textBytes(0) : 0));
    return defaultValue(execution, type, span);
  }

  private table(items: readonly unknown[], type: Type, isShared: boolean): Table {
    const { execution, span, here } = this;
    const table = new Table();
    const [keys, values]: Value[][] = [[], []];
    this.take(TABLE_BYTES + ENTRY_BYTES * items.length);
    this.fill(isShared, undefined, () =>
      items.forEach((item, index) => {
        if (type.kind === 'set') return void keys.push(this.part(index, item, type.inner));
        const [key, value] =
          Array.isArray(item) && item.length === 2
            ? (item as unknown[])
            : damaged(`a map in \`${this.name}\` has an entry that is no pair`);
        const step = typeof key === 'string' || typeof key === 'number' ? key : `entry ${index}`;
        keys.push(this.part(step, key, keyOf(type)));
        values.push(this.part(step, value, innerOf(type)));
      }),
    );
    this.tables.push(() => {
      // Each entry is charged again as it is added.
      execution.unrooted -= ENTRY_BYTES * items.length;
      keys.forEach((key, index) => {
        if (!table.set(execution, key, type.kind === 'set' ? 0 : values[index], span))
          this.misfit('two of its keys would be the same', here);
        execution.unrooted += ENTRY_BYTES;
      });
    });
    return table;
  }
}

const ONE_CHAR = warmed(() => /^\P{Cs}$/su);
const LONGEST_INTERNED = 128;
const MOST_INTERNED = 2 ** 20;
