// Reads JSON as a type, straight into values. It keeps a stack of its own, so no depth overflows JavaScript's.
import type { Span } from '../../diagnostics/index.js';
import { type EnumType, innerOf, type NumberType, type Type } from '../../typed/index.js';
import { blankList, boxOf, type List, pushElement, storageOf } from '../list.js';
import type { Machine } from '../machine.js';
import { LIST_BYTES, SLOT_BYTES, structBytes, VARIANT_BYTES } from '../sizes.js';
import { newTable, type Table } from '../table.js';
import type { Text } from '../text.js';
import { blankStruct, type Struct, type Value, Variant } from '../values.js';
import { missingField, unknownVariant, wrongKind, wrongLength } from './misfits.js';
import { refuseText } from './place.js';
import { readNumber } from './scalars.js';
import { CLOSE_ARRAY, CLOSE_OBJECT, Flaw, OPEN_ARRAY, OPEN_OBJECT, QUOTE, Scanner, startsNumber } from './scanner.js';
import { type Shape, shapeOf } from './shapes.js';

/** Gives a new value of a field's declared default, or `undefined` if it has none. */
export type DefaultOf = (struct: Type, index: number) => Value;

export function readJson(machine: Machine, text: string, type: Type, defaultOf: DefaultOf, span: Span): Value {
  const { unrooted, held } = machine;
  const { length } = held;
  const scanner = new Scanner(text, machine, span);
  try {
    const value = new Reader(machine, scanner, defaultOf, span).read(shapeOf(type));
    scanner.finish();
    return value instanceof Flaw ? refuseText(scanner, value) : value;
  } catch (thrown) {
    if (thrown instanceof Flaw) refuseText(scanner, thrown);
    throw thrown;
  } finally {
    machine.unrooted = unrooted;
    held.length = length;
  }
}

const LEVEL_BYTES = 128;
const EXCUSABLE_BYTES = 400;
/** With more misfits in one object, the first is reported without waiting for its key to come again. */
const MOST_EXCUSABLE = 100;

/** A value whose parts are being read. It is among the machine's held values, with any key on top of it. */
class Level {
  value: Value = null;
  start = 0;
  /** The parts so far. */
  count = 0;
  /** The field that is being read, or the variant. */
  index = 0;
  /** For a variant, where its object ends. */
  end = 0;
  /** The misfits that a later value of the same key would excuse. */
  flaws: Map<number | string, Flaw> | undefined = undefined;

  constructor(public shape: Shape) {}
}

/** A whole value, the reason why it is none, or `undefined` for a level that has only begun. */
type Outcome = Value | Flaw;

/** A `Flaw` of syntax is thrown. One of types is an outcome, with the scanner after its value. */
class Reader {
  private readonly levels: Level[] = [];
  private depth = 0;

  constructor(
    private readonly machine: Machine,
    private readonly scanner: Scanner,
    private readonly defaultOf: DefaultOf,
    private readonly span: Span,
  ) {}

  read(shape: Shape): Outcome {
    let outcome = this.begin(shape);
    while (this.depth > 0) {
      const level = this.levels[this.depth - 1];
      const flaw = outcome === undefined ? undefined : this.store(level, outcome);
      const next = flaw ? undefined : this.nextPart(level);
      outcome = next ? this.begin(next) : this.end(level, flaw);
    }
    return outcome;
  }

  private begin(shape: Shape): Outcome {
    const { machine, scanner, span } = this;
    machine.spend(1, span);
    const code = scanner.peek();
    const { at } = scanner;
    switch (shape.form) {
      case 'number':
        if (startsNumber(code)) return readNumber(scanner, shape.type as NumberType);
        break;
      case 'string':
        if (code === QUOTE) return scanner.string();
        break;
      case 'boolean':
        if (scanner.accept('true')) return 1;
        if (scanner.accept('false')) return 0;
        break;
      case 'char': {
        const text = code === QUOTE ? scanner.string() : undefined;
        if (text?.length === 1) return text.value.codePointAt(0);
        break;
      }
      case 'name':
        if (code === QUOTE) return this.variantNamed(shape);
        break;
      case 'optional':
        return scanner.accept('null') ? null : this.begin(shape.parts[0]);
      case 'box':
        return this.enter(shape, null, at, at);
      case 'tagged':
        if (code === OPEN_OBJECT) return this.beginVariant(shape);
        break;
      case 'struct':
      case 'tuple':
        if (code !== (shape.form === 'struct' ? OPEN_OBJECT : OPEN_ARRAY)) break;
        machine.make(structBytes(shape.parts.length), span);
        return this.enter(shape, blankStruct(shape.parts.length), at, at + 1);
      case 'list':
        if (code !== OPEN_ARRAY) break;
        machine.allocate(LIST_BYTES, span);
        return this.enter(shape, blankList(storageOf(innerOf(shape.type)), 0), at, at + 1);
      case 'map':
      case 'entries':
        if (code === (shape.form === 'map' ? OPEN_OBJECT : OPEN_ARRAY))
          return this.enter(shape, newTable(machine, span), at, at + 1);
    }
    return this.passOver(wrongKind(scanner, at, shape), at);
  }

  private passOver(flaw: Flaw, start: number): Flaw {
    this.scanner.at = start;
    this.scanner.skip(true);
    return flaw;
  }

  private enter(shape: Shape, value: Value, start: number, inside: number): undefined {
    const { levels, scanner } = this;
    this.machine.held.push(value);
    if (this.depth === levels.length) {
      scanner.deepen(this.depth, LEVEL_BYTES);
      levels.push(new Level(shape));
    }
    const level = levels[this.depth++];
    level.shape = shape;
    level.value = value;
    level.start = start;
    level.count = 0;
    level.index = -1;
    scanner.at = inside;
    return undefined;
  }

  private variantNamed(shape: Shape): number | Flaw {
    const { at } = this.scanner;
    const { value } = this.scanner.string();
    const index = shape.indexOf(value);
    return index < 0 ? unknownVariant(at, shape, value) : index;
  }

  /** The whole object is looked over first, as the `tag` that counts may come after the `value`. */
  private beginVariant(shape: Shape): Outcome {
    const { scanner } = this;
    const start = scanner.at++;
    let [tagAt, valueAt] = [-1, -1];
    for (let isFirst = true; scanner.hasNext(CLOSE_OBJECT, isFirst); isFirst = false) {
      const key = scanner.key();
      scanner.peek();
      if (key === 'tag') tagAt = scanner.at;
      else if (key === 'value') valueAt = scanner.at;
      scanner.skip(true);
    }
    const end = scanner.at;
    if (tagAt < 0) return missingField(scanner, start, 'tag');
    scanner.at = tagAt;
    const tag =
      scanner.peek() === QUOTE
        ? this.variantNamed(shape)
        : new Flaw(tagAt, () => 'expected the name of a variant, as a string');
    scanner.at = end;
    if (tag instanceof Flaw || (shape.type as EnumType).variants[tag].form === 'plain') return tag;
    const values = shape.parts[tag];
    if (valueAt < 0)
      return values.isLone && values.parts[0].form === 'optional'
        ? this.variant(shape, tag, null)
        : missingField(scanner, start, 'value');
    this.enter(shape, null, start, valueAt);
    const level = this.levels[this.depth - 1];
    level.index = tag;
    level.end = end;
    return undefined;
  }

  private variant(shape: Shape, tag: number, content: Value): Variant {
    const { isLone } = shape.parts[tag];
    this.machine.allocate(VARIANT_BYTES + (isLone ? structBytes(1) : 0), this.span);
    return new Variant(tag, isLone ? [content, null] : (content as Struct));
  }

  /** Goes on to the next part that is wanted, and gives its shape. */
  private nextPart(level: Level): Shape | undefined {
    const { scanner } = this;
    const { form, parts } = level.shape;
    if (form === 'struct') return this.nextField(level);
    if (form === 'box') return level.count++ === 0 ? parts[0] : undefined;
    if (form === 'tagged') {
      const values = parts[level.index];
      return level.count++ > 0 ? undefined : values.isLone ? values.parts[0] : values;
    }
    if (!scanner.hasNext(form === 'map' ? CLOSE_OBJECT : CLOSE_ARRAY, level.count === 0)) return undefined;
    if (form === 'map') this.machine.held.push(scanner.keyText());
    const index = level.count++;
    return index >= lengthOf(level.shape) ? undefined : parts[form === 'tuple' ? index : 0];
  }

  private nextField(level: Level): Shape | undefined {
    const { scanner } = this;
    const { shape } = level;
    while (scanner.hasNext(CLOSE_OBJECT, level.count++ === 0)) {
      // Most texts have the fields in the order of their declaration.
      const likely = level.index + 1;
      const index =
        likely < shape.quoted.length && scanner.acceptKey(shape.quoted[likely]) ? likely : shape.indexOf(scanner.key());
      if (index >= 0) return shape.parts[(level.index = index)];
      scanner.skip(false);
    }
    return undefined;
  }

  /** Gives the flaw, if nothing could excuse it. */
  private store(level: Level, part: Outcome): Flaw | undefined {
    const { machine, span } = this;
    const { form, type } = level.shape;
    const { value } = level;
    if (form === 'struct' || form === 'map') {
      const key = form === 'map' ? (machine.held.pop() as Text) : undefined;
      if (part instanceof Flaw || level.flaws) this.noteFlaw(level, key?.value ?? level.index, part);
      if (key) (value as Table).set(machine, key, part instanceof Flaw ? null : part, span);
      else (value as Struct)[level.index] = part instanceof Flaw ? null : part;
    } else if (part instanceof Flaw) return part;
    else if (form === 'list') pushElement(machine, value as List, part, span);
    else if (form === 'tuple') (value as Struct)[level.count - 1] = part;
    else if (form !== 'entries') machine.held[machine.held.length - 1] = level.value = part;
    else if (type.kind === 'set') (value as Table).set(machine, part, 0, span);
    else (value as Table).set(machine, (part as Struct)[0], (part as Struct)[1], span);
    return undefined;
  }

  private noteFlaw(level: Level, key: number | string, part: Outcome): void {
    const flaws = (level.flaws ??= new Map());
    if (typeof key === 'string') this.machine.work(key.length * (1 + flaws.size), this.span);
    flaws.delete(key);
    if (!(part instanceof Flaw)) return;
    if (flaws.size >= MOST_EXCUSABLE) throw flaws.values().next().value;
    if (flaws.size === 0) this.machine.allocateUnrooted(EXCUSABLE_BYTES, this.span);
    flaws.set(key, part);
  }

  private end(level: Level, flaw: Flaw | undefined): Outcome {
    const outcome = flaw ?? level.flaws?.values().next().value ?? this.finished(level);
    const { form } = level.shape;
    if (form === 'tagged') this.scanner.at = level.end;
    else if (outcome instanceof Flaw && form !== 'box' && form !== 'struct' && form !== 'map')
      this.passOver(outcome, level.start);
    level.value = null;
    level.flaws = undefined;
    this.machine.held.pop();
    this.depth--;
    return outcome;
  }

  private finished({ shape, value, start, count, index }: Level): Outcome {
    const { form, parts, type } = shape;
    if (form === 'tagged') return this.variant(shape, index, value);
    if (form === 'box') return (this.machine.allocate(LIST_BYTES + SLOT_BYTES, this.span), boxOf(value, innerOf(type)));
    if (form !== 'struct')
      return lengthOf(shape) === Infinity || count === lengthOf(shape)
        ? value
        : wrongLength(start, shape, lengthOf(shape), count);
    const struct = value as Struct;
    for (let at = 0; at < parts.length; at++) {
      if (struct[at] !== undefined || (struct[at] = this.defaultOf(type, at)) !== undefined) continue;
      if (parts[at].form !== 'optional') return missingField(this.scanner, start, shape.names[at]);
      struct[at] = null;
    }
    return struct;
  }
}

function lengthOf({ form, type, parts }: Shape): number {
  return form === 'tuple' ? parts.length : form === 'list' && type.kind === 'fixed' ? type.length : Infinity;
}
