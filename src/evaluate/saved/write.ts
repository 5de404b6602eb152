// Writes the saved variables. It recurses only to a fixed depth.
import { fail } from '../../diagnostics/index.js';
import {
  elementBytes,
  type Handle,
  List,
  SLOT_BYTES,
  type Struct,
  Table,
  Text,
  type Value,
  Variant,
} from '../../runtime/index.js';
import {
  type EnumType,
  F32,
  type Field,
  innerOf,
  keyOf,
  type NumberType,
  type Type,
  type TypedProgram,
} from '../../typed/index.js';
import { isSet } from '../environment.js';
import type { Execution } from '../execution.js';
import { type Handles, MOST_NESTED, SAVED_VERSION, type SavedData } from './format.js';

/** A shorter string is written out in each place. */
const SHORTEST_SHARED = 64;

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
  /** Copies of a variant can share a fixed array, which is counted as memory once, but is written for each. */
  private room: number;
  private readonly indexes = new Map<Shareable, number>();
  private readonly waiting: [Shareable, Type][] = [];

  constructor(
    execution: Execution,
    private readonly handles: Handles,
  ) {
    this.seenOnce = execution.program.nextMark();
    this.seenAgain = execution.program.nextMark();
    this.room = 2 * execution.ownLimits.memoryBytes + 2 ** 16;
  }

  /** Marks what is in several places. */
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
        return this.take(SLOT_BYTES * fields.length);
      }
      const own = value as Shareable;
      const isKnown = type.kind !== 'fixed' && (own.mark === this.seenOnce || own.mark === this.seenAgain);
      own.mark = isKnown ? this.seenAgain : this.seenOnce;
      if (isKnown) return;
      if (own instanceof Variant && type.kind === 'enum') visit(own.values, type.variants[own.tag].values, depth + 1);
      else if (own instanceof Table)
        for (let entry = own.first; entry; entry = entry.next) {
          visit(entry.key, keyOf(type), depth + 1);
          visit(entry.value, innerOf(type), depth + 1);
        }
      else if (own instanceof List && own.length > 0) {
        const inner = innerOf(type);
        this.take(elementBytes(inner) * own.length);
        if (Array.isArray(own.items)) for (const item of own.items) visit(item, inner, depth + 1);
      }
    };
    visit(root, rootType, 0);
    for (let next; (next = waiting.pop());) visit(next[0], next[1], 0);
  }

  private take(bytes: number): void {
    if ((this.room -= bytes) < 0)
      fail({
        kind: 'memoryLimit',
        message: 'written out, the saved variables would take more than their limit of memory',
      });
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
    if (kind === 'number') return numberData(value as number | bigint, type);
    if (kind === 'boolean') return value !== 0;
    if (kind === 'char') return String.fromCodePoint(value as number);
    if (kind === 'optional') return this.write(value, type.inner, depth);
    if (kind === 'struct') return this.record({}, value as Struct, type.fields, depth);
    if (kind === 'tuple')
      return type.fields.map((field, index) => this.write((value as Struct)[index], field.type, depth + 1));
    if (kind === 'handle') return { $handle: type.name, id: this.handles.idOf(value as Handle, type) };
    if (kind === 'enum' && typeof value === 'number') return type.variants[value].values.name;
    const own = value as Shareable;
    const isShared = own.mark === this.seenAgain;
    const isApart =
      kind === 'string'
        ? isShared && (own as Text).length >= SHORTEST_SHARED
        : kind !== 'fixed' && (isShared || depth > MOST_NESTED);
    if (!isApart) return this.content(own, type, depth);
    if (!this.indexes.has(own)) this.indexes.set(own, this.waiting.push([own, type]) - 1);
    return { $ref: this.indexes.get(own) };
  }

  private content(value: Shareable, type: Type, depth: number): unknown {
    if (value instanceof Text) return value.value;
    const inner = innerOf(type);
    if (value instanceof List) {
      if (type.kind === 'box') return { $box: this.write(value.items[0], inner, depth + 1) };
      const items: unknown[] = [];
      for (let index = 0; index < value.length; index++) items.push(this.write(value.items[index], inner, depth + 1));
      return items;
    }
    if (value instanceof Variant) {
      const { name, fields } = (type as EnumType).variants[value.tag].values;
      return this.record({ $variant: name }, value.values, fields, depth);
    }
    const items: unknown[] = [];
    for (let entry = value.first; entry; entry = entry.next) {
      const key = this.write(entry.key, keyOf(type), depth + 2);
      items.push(type.kind === 'set' ? key : [key, this.write(entry.value, inner, depth + 3)]);
    }
    return type.kind === 'set' ? { $set: items } : { $map: items };
  }

  private record(object: Record<string, unknown>, struct: Struct, fields: readonly Field[], depth: number): object {
    for (let index = 0; index < fields.length; index++) {
      const { name, type } = fields[index];
      const value = this.write(struct[index], type, depth + 1);
      if (name === '__proto__')
        Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
      else object[name] = value;
    }
    return object;
  }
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
