// Writes a value as JSON. It keeps a stack of its own, so no depth overflows JavaScript's.
import { warmed } from '../../base/index.js';
import { fail, type Span } from '../../diagnostics/index.js';
import { type EnumType, F32, type Type } from '../../typed/index.js';
import { checkListLength, type List } from '../list.js';
import type { Machine } from '../machine.js';
import { F32_TEXT_STEPS, scalarText } from '../number-text.js';
import type { Entry, Table } from '../table.js';
import { TextBuilder } from '../text-builder.js';
import { detached, flat, RUN, runsOf, type Text } from '../text.js';
import { type Struct, tagOf, type Value, type Variant } from '../values.js';
import { pathText } from './place.js';
import { type Shape, shapeOf } from './shapes.js';

const LEVEL_BYTES = 96;
/** Short pieces are joined up to this length before they are charged. */
const CHUNK = 1024;

export function writeJson(machine: Machine, value: Value, type: Type, span: Span): Text {
  return new Writer(machine, span).write(value, shapeOf(type));
}

/** A value whose parts are being written. */
interface Level {
  readonly value: Value;
  readonly shape: Shape;
  count: number;
  entry: Entry | null;
}

class Writer {
  private readonly builder: TextBuilder;
  private chunk = '';
  private readonly levels: Level[] = [];
  private deepest = 0;

  constructor(
    private readonly machine: Machine,
    private readonly span: Span,
  ) {
    this.builder = new TextBuilder(machine, span);
  }

  write(value: Value, shape: Shape): Text {
    const { levels, machine, builder } = this;
    this.begin(value, shape);
    while (levels.length > 0) {
      if (this.chunk.length > CHUNK) this.flush();
      this.goOn(levels[levels.length - 1]);
    }
    this.flush();
    machine.unrooted -= LEVEL_BYTES * this.deepest;
    return builder.finish();
  }

  private flush(): void {
    this.builder.add(detached(this.chunk));
    this.chunk = '';
  }

  private begin(value: Value, shape: Shape): void {
    const { form, type } = shape;
    this.machine.spend(1, this.span);
    switch (form) {
      case 'number':
        if (typeof value === 'number' && !Number.isFinite(value))
          this.refuse(this.levels.length, `JSON has only finite numbers, but this is ${value}`);
        if (type === F32) this.machine.spend(F32_TEXT_STEPS, this.span);
        return this.add(scalarText(value, type));
      case 'boolean':
        return this.add(scalarText(value, type));
      case 'char':
        return this.add(JSON.stringify(scalarText(value, type)));
      case 'string':
        return this.string(value as Text);
      case 'name':
        return this.add(shape.quoted[value as number]);
      case 'optional':
        return value === null ? this.add('null') : this.begin(value, shape.parts[0]);
      case 'box':
        return this.begin((value as List).items[0], shape.parts[0]);
      case 'tagged':
        this.add(`{"tag":${shape.quoted[tagOf(value)]}`);
        return (type as EnumType).variants[tagOf(value)].form === 'plain'
          ? this.add('}')
          : this.enter(value, shape, ',"value":');
      case 'struct':
      case 'map':
        return this.enter(value, shape, '{');
      case 'list':
      case 'tuple':
      case 'entries':
        return this.enter(value, shape, '[');
    }
  }

  private add(piece: string): void {
    this.chunk += piece;
  }

  private string(text: Text): void {
    const value = flat(this.machine, text, this.span);
    if (value.length <= RUN) return this.add(NEEDS_ESCAPES().test(value) ? JSON.stringify(value) : `"${value}"`);
    this.add('"');
    for (const run of runsOf(value)) {
      this.add(JSON.stringify(run).slice(1, -1));
      this.flush();
    }
    this.add('"');
  }

  private enter(value: Value, shape: Shape, opener: string): void {
    const { levels, machine, span } = this;
    const { length } = levels;
    // Brent's test: a path that goes round is sure to meet again what it had at some power of two.
    // It looks at two levels, as the pair of an entry is made anew each time.
    const power = 1 << (31 - Math.clz32(length));
    for (let at = Math.max(0, power - 2); at < power; at++)
      if (levels[at].value === value) this.refuseCycle(length - at);
    if (length === this.deepest) {
      checkListLength(false, ++this.deepest, span);
      machine.allocateUnrooted(LEVEL_BYTES, span);
    }
    levels.push({ value, shape, count: 0, entry: null });
    this.add(opener);
  }

  /** Begins the next part, or ends the value. */
  private goOn(level: Level): void {
    const { value, shape } = level;
    const { form, parts } = shape;
    const index = level.count++;
    if (form === 'tagged') {
      if (index > 0) return this.end('}');
      const { tag, values } = value as Variant;
      return parts[tag].isLone ? this.begin(values[0], parts[tag].parts[0]) : this.begin(values, parts[tag]);
    }
    const isRecord = form === 'struct' || form === 'tuple';
    if (index === (isRecord ? parts.length : (value as List | Table).length))
      return this.end(form === 'struct' || form === 'map' ? '}' : ']');
    if (index > 0) this.add(',');
    if (form === 'struct') this.add(`${shape.quoted[index]}:`);
    if (isRecord) return this.begin((value as Struct)[index], parts[index]);
    if (form === 'list') return this.begin((value as List).items[index], parts[0]);
    const entry = (level.entry = level.entry ? level.entry.next : (value as Table).first) as Entry;
    if (form === 'entries')
      return this.begin(shape.type.kind === 'set' ? entry.key : [entry.key, entry.value, null], parts[0]);
    this.string(entry.key as Text);
    this.add(':');
    this.begin(entry.value, parts[0]);
  }

  private end(closer: string): void {
    this.levels.pop();
    this.add(closer);
  }

  /** Names the first place at which a value is met again, which is as far before the end as the cycle is long. */
  private refuseCycle(period: number): never {
    const { levels } = this;
    const again = levels.findIndex(({ value }, index) => levels[index - period]?.value === value);
    return this.refuse(again < 0 ? levels.length : again, 'it contains itself, and JSON has no cycles');
  }

  private refuse(depth: number, reason: string): never {
    const path = pathText(depth, (at) => {
      const { shape, count, entry } = this.levels[at];
      if (shape.form === 'map') return (entry?.key as Text).value;
      return shape.form === 'tagged' ? 'value' : shape.form === 'struct' ? shape.names[count - 1] : count - 1;
    });
    return fail({
      kind: 'badJson',
      message: `cannot write ${path ? `\`${path}\`` : 'this value'} as JSON: ${reason}`,
      span: this.span,
    });
  }
}

const NEEDS_ESCAPES = warmed(() => /["\\\0-\x1f]/);
