// Writes the saved variables. It recurses only to a fixed depth.
import { grouped } from '../../../base/index.js';
import { fail, MAX_ARRAY_LENGTH, MAX_SAVED_BYTES } from '../../../diagnostics/index.js';
import { type Execution, isSet, refuseToWrite } from '../../../evaluate/index.js';
import {
  elementBytes,
  ENTRY_BYTES,
  type Handle,
  List,
  LIST_BYTES,
  mostWritten,
  type Struct,
  structBytes,
  Table,
  TABLE_BYTES,
  Text,
  textBytes,
  type Value,
  Variant,
  VARIANT_BYTES,
} from '../../../runtime/index.js';
import {
  type EnumType,
  F32,
  type Field,
  innerOf,
  keyOf,
  type NumberType,
  type Type,
  type TypedProgram,
} from '../../../typed/index.js';
import type { SavedData } from '../../typescript/public.js';
import { type Handles, MOST_NESTED, SAVED_VERSION, type SharedKind, type UnsavedKind } from './format.js';

/** A shorter string is written out in each place. */
const SHORTEST_SHARED = 64;

/**
 * What the data takes in V8: a place in an array or an object, a small array or object, a field of one that has over 16,
 * a string of one char beyond Latin-1, and a char of the text that JSON makes of it.
 */
const DATA_BYTES = { slot: 8, object: 64, wideField: 80, wideChar: 24, char: 2 } as const;

type Shareable = List | Table | Variant | Text;

/** Those whose `let` has not run are written as they were given. */
export function saveVariables({ saved }: TypedProgram, execution: Execution, handles: Handles): SavedData {
  const { globals, program, savedCount, given } = execution;
  const roots = (saved?.variables ?? []).flatMap(({ name, variable }, number) => {
    const value = number < savedCount ? globals.get(program.globals, variable) : given?.get(number)?.value;
    return value !== undefined && isSet(value, variable.type) ? { name, value, type: variable.type } : [];
  });
  const writer = new Writer(execution, handles);
  for (const { value, type } of roots) writer.survey(value, type);
  const variables = Object.fromEntries(roots.map(({ name, value, type }) => [name, writer.write(value, type, 0)]));
  return { version: SAVED_VERSION, variables, shared: writer.finish() };
}

class Writer {
  private readonly seenOnce: number;
  private readonly seenAgain: number;
  /** How much more the values may count as when they are loaded. Copies of a variant can share a fixed array until then. */
  private memoryLeft: number;
  /** The limit of the data's own size. Names count wherever they are written, as they do in its text. */
  private readonly mostData: number;
  private dataBytes = 0;
  private readonly indexes = new Map<Shareable, number>();
  private readonly waiting: [Shareable, Type][] = [];

  constructor(
    private readonly execution: Execution,
    private readonly handles: Handles,
  ) {
    this.seenOnce = execution.program.nextMark();
    this.seenAgain = execution.program.nextMark();
    const { memoryBytes } = execution.ownLimits;
    this.memoryLeft = mostWritten(memoryBytes);
    this.mostData = Math.min(Math.max(2 * memoryBytes, MAX_SAVED_BYTES.least), MAX_SAVED_BYTES.most);
  }

  /** Marks what is in several places, and counts all as loading will. */
  survey(root: Value, rootType: Type): void {
    const waiting: [Value, Type][] = [];
    const visit = (value: Value, type: Type, depth: number): void => {
      if (typeof value !== 'object' || value === null) return;
      if (type.kind === 'optional') return visit(value, type.inner, depth);
      if (depth > MOST_NESTED) return void waiting.push([value, type]);
      if (type.kind === 'struct' || type.kind === 'tuple') {
        const { fields } = type;
        for (let index = 0; index < fields.length; index++)
          visit((value as Struct)[index], fields[index].type, depth + 1);
        return this.count(structBytes(fields.length));
      }
      const own = value as Shareable;
      const isKnown = type.kind !== 'fixed' && (own.mark === this.seenOnce || own.mark === this.seenAgain);
      own.mark = isKnown ? this.seenAgain : this.seenOnce;
      if (isKnown) return;
      this.count(bytesOf(own, type));
      if (own instanceof Variant && type.kind === 'enum') visit(own.values, type.variants[own.tag].values, depth + 1);
      else if (own instanceof Table)
        for (let entry = own.first; entry; entry = entry.next) {
          visit(entry.key, keyOf(type), depth + 1);
          visit(entry.value, innerOf(type), depth + 1);
        }
      else if (own instanceof List && Array.isArray(own.items))
        for (const item of own.items) visit(item, innerOf(type), depth + 1);
    };
    visit(root, rootType, 0);
    for (let next; (next = waiting.pop());) visit(next[0], next[1], 0);
  }

  private count(bytes: number): void {
    if ((this.memoryLeft -= bytes) < 0) refuseToWrite('the saved variables', this.execution.ownLimits);
  }

  /** Comes before so many bytes of data are made. */
  private take(bytes: number): void {
    if ((this.dataBytes += bytes) > this.mostData)
      tooLarge(`be larger than their limit of ${grouped(this.mostData)} bytes`);
  }

  /** Gives `shared`. Writing one entry can add more. */
  finish(): unknown[] {
    const shared: unknown[] = [];
    for (const [value, type] of this.waiting) shared.push(this.content(value, type, 0));
    return shared;
  }

  write(value: Value, type: Type, depth: number): unknown {
    if (value === null) return null;
    const { kind } = type;
    if (kind === 'boolean') return value !== 0;
    if (kind === 'optional') return this.write(value, type.inner, depth);
    if (kind === 'number' || kind === 'char') {
      const data = kind === 'char' ? String.fromCodePoint(value as number) : numberData(value as number | bigint, type);
      if (typeof data === 'object') this.take(DATA_BYTES.object);
      else if (kind === 'char' && (value as number) > 0xff) this.take(DATA_BYTES.wideChar);
      return data;
    }
    if (kind === 'enum' && typeof value === 'number') return this.text(type.variants[value].values.name);
    if (kind !== 'string') this.take(DATA_BYTES.object);
    if (kind === 'struct') return this.record({}, value as Struct, type.fields, depth);
    if (kind === 'tuple')
      return this.array(type.fields.length, (index) =>
        this.write((value as Struct)[index], type.fields[index].type, depth + 1),
      );
    if (kind === 'handle') {
      const id = this.handles.idOf(value as Handle, type);
      return { $handle: this.text(type.name), id: typeof id === 'string' ? this.text(id) : id };
    }
    kind satisfies SharedKind | UnsavedKind;
    const own = value as Shareable;
    const isShared = own.mark === this.seenAgain;
    const isApart =
      kind === 'string'
        ? isShared && (own as Text).length >= SHORTEST_SHARED
        : kind !== 'fixed' && (isShared || depth > MOST_NESTED);
    if (!isApart) return this.content(own, type, depth);
    if (kind === 'string') this.take(DATA_BYTES.object);
    if (!this.indexes.has(own)) {
      this.take(2 * DATA_BYTES.object);
      this.indexes.set(own, this.waiting.push([own, type]) - 1);
    }
    return { $ref: this.indexes.get(own) };
  }

  private content(value: Shareable, type: Type, depth: number): unknown {
    if (value instanceof Text) return this.text(value.value);
    const inner = innerOf(type);
    if (value instanceof List) {
      if (type.kind === 'box') return { $box: this.write(value.items[0], inner, depth + 1) };
      return this.array(value.length, (index) => this.write(value.items[index], inner, depth + 1));
    }
    if (value instanceof Variant) {
      const { name, fields } = (type as EnumType).variants[value.tag].values;
      return this.record({ $variant: this.text(name) }, value.values, fields, depth);
    }
    this.take((DATA_BYTES.slot + (type.kind === 'map' ? DATA_BYTES.object : 0)) * value.length);
    const items: unknown[] = [];
    for (let entry = value.first; entry; entry = entry.next) {
      const key = this.write(entry.key, keyOf(type), depth + 2);
      items.push(type.kind === 'set' ? key : [key, this.write(entry.value, inner, depth + 3)]);
    }
    return type.kind === 'set' ? { $set: items } : { $map: items };
  }

  private text(text: string): string {
    this.take(DATA_BYTES.char * lengthInJson(text));
    return text;
  }

  private array(length: number, itemAt: (index: number) => unknown): unknown[] {
    this.take(DATA_BYTES.slot * length);
    if (length > MAX_ARRAY_LENGTH) tooLarge(`have an array of more than ${grouped(MAX_ARRAY_LENGTH)} elements`);
    const items = new Array<unknown>(length);
    for (let index = 0; index < length; index++) items[index] = itemAt(index);
    return items;
  }

  private record(object: Record<string, unknown>, struct: Struct, fields: readonly Field[], depth: number): object {
    for (let index = 0; index < fields.length; index++) {
      const { name, type } = fields[index];
      this.take(DATA_BYTES.char * name.length + (fields.length > 16 ? DATA_BYTES.wideField : DATA_BYTES.slot));
      const value = this.write(struct[index], type, depth + 1);
      if (name === '__proto__')
        Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
      else object[name] = value;
    }
    return object;
  }
}

/** Without what it leads to. */
function bytesOf(value: Shareable, type: Type): number {
  if (value instanceof Text) return textBytes(value.value.length);
  if (value instanceof Table) return TABLE_BYTES + ENTRY_BYTES * value.length;
  return value instanceof List
    ? LIST_BYTES + (value.length && value.length * elementBytes(innerOf(type)))
    : VARIANT_BYTES;
}

function lengthInJson(text: string): number {
  let { length } = text;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x20) length += unit === 0x0a || unit === 0x09 || unit === 0x0d ? 1 : 5;
    else if (unit === 0x22 || unit === 0x5c) length++;
  }
  return length;
}

function tooLarge(fault: string): never {
  fail({
    kind: 'valueTooLarge',
    message: `the saved variables would ${fault}`,
    help: `each element of an array takes ${DATA_BYTES.slot} bytes or more there; a snapshot is more compact`,
  });
}

function numberData(value: number | bigint, type: NumberType): unknown {
  if (typeof value === 'bigint') return { $integer: String(value) };
  if (!Number.isFinite(value) || Object.is(value, -0)) return { $float: value === 0 ? '-0' : String(value) };
  // A reader cannot tell whether plain digits of this size were rounded, and would refuse them for an integer.
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) < 2 ** 64) return numberData(BigInt(value), type);
  if (type !== F32) return value;
  // So that a person reads 0.1, and not 0.10000000149011612.
  for (let scale = 1; scale <= 1e7; scale *= 10) {
    const short = Math.round(value * scale) / scale;
    if (Math.fround(short) === value) return short === value ? value : { $f32: short };
  }
  return value;
}
