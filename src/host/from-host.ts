import { cutShort, isScalarValue } from '../base/index.js';
import { quoted, type Span } from '../diagnostics/index.js';
import {
  blankList,
  type Budget,
  checkListLength,
  elementBytes,
  importText,
  LIST_BYTES,
  storageOf,
  structBytes,
  structOf,
  textBytes,
  type Value,
} from '../runtime/index.js';
import {
  compact,
  F32,
  inRange,
  isPacked,
  normalized,
  type NumberType,
  type StructType,
  type Type,
  typeName,
} from '../typed/index.js';
import { MAX_CROSSING_DEPTH } from './to-host.js';

/** Thrown for a value that does not suit its type. `path` leads to it from the value that was given. */
export class WrongValue {
  path = '';

  constructor(readonly reason: string) {}

  describe(subject: string): string {
    return `${subject}${this.path && ` at \`${cutShort(this.path, 60)}\``} ${this.reason}`;
  }
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && typeof (value as PromiseLike<unknown>).then === 'function';
}

export function describeHostValue(value: unknown): string {
  if (typeof value === 'string') return `the string ${quoted(value, 20)}`;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean')
    return `the ${typeof value} ${cutShort(String(value), 30)}`;
  if (value === null) return '`null`';
  if (value === undefined) return 'missing';
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (typeof value !== 'object') return `a ${typeof value}`;
  const tag = isPromise(value) ? 'Promise' : tagOf(value);
  return tag === 'Object' ? 'an object' : `${/^[AEIO]/.test(tag) ? 'an' : 'a'} ${cutShort(tag, 30)}`;
}

/** The name of a built-in class, also for an object of another realm. */
function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

const NO_RECORDS =
  /^(?:(?:Weak)?(?:Map|Set)|WeakRef|Date|RegExp|(?:Shared)?ArrayBuffer|DataView|Number|String|Boolean|BigInt|Symbol)$/;

/** Whether the object's content is its properties. Any other would pass for a struct whose fields are all `empty`. */
function isRecord(value: object, { fields }: StructType): boolean {
  const tag = tagOf(value);
  return tag === 'Object' || (!NO_RECORDS.test(tag) && fields.some((field) => field.name in value));
}

/** A JavaScript value as a new value of the script's. It is charged as unrooted, until the caller sets that back. */
export function fromHost(budget: Budget, value: unknown, type: Type, span: Span, depth = 0): Value {
  let converted: Value;
  if (type.kind === 'number') converted = asNumber(value, type);
  else if (type.kind === 'boolean') converted = typeof value === 'boolean' ? Number(value) : undefined;
  else if (type.kind === 'optional')
    return value === null || value === undefined ? null : fromHost(budget, value, type.inner, span, depth);
  else if (typeof value === 'string' && type.kind === 'char') converted = asChar(value);
  else if (typeof value === 'string' && type.kind === 'string') {
    converted = importText(budget, value, span);
    budget.unrooted += textBytes(value.length);
  } else if (typeof value === 'object' && value !== null && !isPromise(value)) {
    if (depth >= MAX_CROSSING_DEPTH)
      throw new WrongValue(`contains itself, or is nested more than ${MAX_CROSSING_DEPTH} deep`);
    converted = asContainer(budget, value, type, span, depth + 1);
  }
  if (converted === undefined)
    throw new WrongValue(`must be \`${typeName(type)}\`, but it is ${describeHostValue(value)}`);
  return converted;
}

function asNumber(value: unknown, type: NumberType): Value {
  if (typeof value === 'bigint')
    return !type.float && type.bits === 64 && inRange(value, type) ? normalized(value) : undefined;
  if (typeof value !== 'number') return undefined;
  if (!type.float)
    return Number.isSafeInteger(value) && value >= type.low && value <= type.high ? compact(value) : undefined;
  const near = type === F32 ? Math.fround(value) : value;
  return Number.isFinite(near) || !Number.isFinite(value) ? near : undefined;
}

function asChar(value: string): Value {
  const code = value.codePointAt(0) ?? -1;
  return isScalarValue(code) && value.length === (code > 0xffff ? 2 : 1) ? code : undefined;
}

function asContainer(budget: Budget, value: object, type: Type, span: Span, depth: number): Value {
  const convert = (key: string | number, partType: Type): Value => {
    budget.spend(1, span);
    // A missing field named `constructor` is missing, whatever every object inherits.
    const isInherited = typeof key === 'string' && key in Object.prototype && !Object.hasOwn(value, key);
    try {
      return fromHost(
        budget,
        isInherited ? undefined : (value as Record<string | number, unknown>)[key],
        partType,
        span,
        depth,
      );
    } catch (error) {
      if (error instanceof WrongValue) error.path = (typeof key === 'string' ? `.${key}` : `[${key}]`) + error.path;
      throw error;
    }
  };
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
  if (type.kind === 'struct' && !isList && isRecord(value, type)) {
    budget.allocateUnrooted(structBytes(type.fields.length), span);
    return structOf(type.fields, (field) => convert(field.name, field.type));
  }
  if (!isList || (type.kind !== 'array' && type.kind !== 'fixed')) return undefined;
  const { length } = value as unknown[];
  if (type.kind === 'fixed' && type.length !== length) return undefined;
  budget.allocateUnrooted(LIST_BYTES + elementBytes(type.inner) * length, span);
  checkListLength(isPacked(type.inner), length, span);
  const list = blankList(storageOf(type.inner), length);
  for (let index = 0; index < length; index++) list.items[index] = convert(index, type.inner);
  return list;
}
