// Values as text, for the REPL, for messages and for format strings.
import { grouped } from '../base/index.js';
import { fail, MAX_MAP_SIZE, quoted, type Span } from '../diagnostics/index.js';
import { F32, innerOf, keyOf, type RecordType, type Type } from '../typed/index.js';
import type { Borrow } from './borrow.js';
import type { List } from './list.js';
import type { Machine } from './machine.js';
import { F32_TEXT_STEPS, scalarText } from './number-text.js';
import type { Entry, Table } from './table.js';
import { TextBuilder } from './text-builder.js';
import { flat, runsOf, type Text } from './text.js';
import { type Struct, tagOf, type Value, type Variant } from './values.js';

/** In short form: the items shown of one collection, and the levels. */
const MOST_ITEMS = 100;
const MOST_DEPTH = 8;
const LEVEL_BYTES = 256;
const MESSAGE_ROOM = 1000;

/** A value as it would be written in Reid, cut short at about `room` characters, and where it is deep. */
export function showValue(machine: Machine, value: Value, type: Type, span: Span, room = MESSAGE_ROOM): string {
  let text = '';
  new Printer(machine, span, (piece) => (text += piece), room).print(value, type);
  return text;
}

/** The whole of a value, as a format string shows it. */
export function showWhole(machine: Machine, value: Value, type: Type, span: Span): Text {
  const builder = new TextBuilder(machine, span);
  if (type.kind === 'optional' && value !== null) type = type.inner;
  if (type.kind === 'string') return value as Text;
  if (type.kind === 'char') builder.add(scalarText(value, type));
  else new Printer(machine, span, (piece) => builder.add(piece), Infinity).print(value, type);
  return builder.finish();
}

/** A value whose parts are being shown. */
interface Level {
  readonly count: number;
  /** Writes what comes before a part, and gives that part. It is called for each in turn. */
  part(index: number): readonly [Value, Type];
  readonly closer: string;
  /** What may not be met again inside this. */
  readonly owner?: object;
  /** How many parts make one item, which is shown whole or not at all. */
  readonly each: number;
  shown: number;
}

/** It does not recurse, as a value can be a million levels deep. */
class Printer {
  private readonly levels: Level[] = [];
  private readonly open = new Set<object | undefined>();
  private readonly isShort: boolean;
  /** A message has no room to say how long a string is that it cuts. */
  private readonly countsChars: boolean;

  constructor(
    private readonly machine: Machine,
    private readonly span: Span,
    private readonly sink: (piece: string) => void,
    private room: number,
  ) {
    this.isShort = room < Infinity;
    this.countsChars = room > MESSAGE_ROOM;
  }

  print(value: Value, type: Type): void {
    const { levels, machine } = this;
    this.begin(value, type);
    for (let level; (level = levels.at(-1));) {
      const left = level.count - level.shown;
      const hasRoom = this.room > 0 && !(this.isShort && level.shown >= MOST_ITEMS * level.each);
      if (left > 0 && (hasRoom || level.shown % level.each > 0)) {
        this.begin(...level.part(level.shown++));
        continue;
      }
      if (left > 0)
        this.write(level.count === 1 ? '…' : `${level.shown > 0 ? ', ' : ''}… ${grouped(left / level.each)} more`);
      this.write(level.closer);
      this.open.delete(level.owner);
      levels.pop();
      if (!this.isShort) machine.unrooted -= LEVEL_BYTES;
    }
  }

  private write(piece: string): void {
    this.room -= piece.length;
    if (piece !== '') this.sink(piece);
  }

  private begin(value: Value, type: Type): void {
    switch (type.kind) {
      case 'string':
        return this.text(value as Text);
      case 'char':
        return this.write(quoted(scalarText(value, type), 2, "'"));
      case 'optional':
        this.write(value === null ? 'empty' : 'some ');
        return value === null ? undefined : this.begin(value, type.inner);
      case 'borrow':
        this.write(type.mutable ? '&mut ' : '&');
        return this.begin((value as Borrow).read(this.machine, this.span), type.inner);
      case 'handle':
        return this.write(`<${type.name}>`);
      case 'function':
        return this.write('<fn>');
      case 'box':
        return this.enter('@', 1, () => [(value as List).items[0], type.inner], '', value as List);
      case 'array':
      case 'fixed': {
        const list = value as List;
        return this.list('[', list.length, (index) => [list.items[index], type.inner], ']', list);
      }
      case 'map':
      case 'set':
        return this.table(value as Table, type);
      case 'tuple':
        return this.record(value as Struct, type, '(', ')');
      case 'struct':
        return type.fields.length === 0
          ? this.write(`${type.name} {}`)
          : this.record(value as Struct, type, `${type.name} { `, ' }');
      case 'enum': {
        const { form, values } = type.variants[tagOf(value)];
        if (form === 'plain') return this.write(values.name);
        return form === 'named'
          ? this.begin((value as Variant).values, values)
          : this.record((value as Variant).values, values, `${values.name}(`, ')');
      }
      case 'void':
      case 'parameter':
      case 'number':
      case 'boolean':
        if (type === F32) this.machine.spend(F32_TEXT_STEPS, this.span);
        return this.write(scalarText(value, type));
    }
    return type satisfies never;
  }

  private text(text: Text): void {
    if (this.isShort) {
      const room = Math.max(this.room, 20);
      const count = this.countsChars && text.value.length > room ? ` (${grouped(text.length)} chars)` : '';
      return this.write(quoted(flat(this.machine, text, this.span), room) + count);
    }
    this.write('"');
    for (const run of runsOf(flat(this.machine, text, this.span))) this.write(quoted(run, Infinity).slice(1, -1));
    this.write('"');
  }

  private record(struct: Struct, { fields }: RecordType, opener: string, closer: string): void {
    const part = (index: number): [Value, Type] => {
      if (closer !== ')') this.write(`${fields[index].name}: `);
      return [struct[index], fields[index].type];
    };
    this.list(opener, fields.length, part, closer);
  }

  private table(table: Table, type: Type): void {
    // A map's keys and values are its parts by turns.
    const each = type.kind === 'map' ? 2 : 1;
    let entry: Entry;
    const part = (index: number): [Value, Type] => {
      const isKey = index % each === 0;
      if (isKey) entry = (index === 0 ? table.first : entry.next) as Entry;
      if (index > 0) this.write(isKey ? ', ' : ': ');
      return isKey ? [entry.key, keyOf(type)] : [entry.value, innerOf(type)];
    };
    this.enter('{', each * table.length, part, '}', table, each);
  }

  /** Parts with commas between them. */
  private list(opener: string, count: number, part: Level['part'], closer: string, owner?: object): void {
    this.enter(opener, count, (index) => (index > 0 && this.write(', '), part(index)), closer, owner);
  }

  private enter(opener: string, count: number, part: Level['part'], closer: string, owner?: object, each = 1): void {
    if (owner && this.open.has(owner)) return this.write('...');
    if (this.isShort && count > 0 && this.levels.length >= MOST_DEPTH) return this.write(`${opener}…${closer}`);
    if (this.levels.length >= MAX_MAP_SIZE / 2)
      fail({ kind: 'valueTooLarge', message: 'this value is too deep to show', span: this.span });
    if (!this.isShort) this.machine.allocateUnrooted(LEVEL_BYTES, this.span);
    this.write(opener);
    if (owner) this.open.add(owner);
    this.levels.push({ count, part, closer, owner, each, shown: 0 });
  }
}
