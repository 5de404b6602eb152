import { MAX_ARRAY_LENGTH, MAX_PACKED_ARRAY_LENGTH, type Span } from '../diagnostics/index.js';
import { type Integer, isPacked, type Type } from '../typed/index.js';
import type { Budget } from './budget.js';
import { outOfBounds, tooLarge } from './faults.js';
import { elementBytes, LIST_BYTES, SLOT_BYTES } from './sizes.js';
import type { Tags } from './tags.js';
import type { Value } from './values.js';

export type PackedItems = Uint8Array | Int32Array | Float64Array;
export type Items = Value[] | PackedItems;

/** An array, growable or fixed. Packed items have room to spare; others are exactly `length` long. */
export class List {
  /** The last measurement that counted it. */
  mark = 0;
  /** Present while something must know its elements wherever they move. */
  tags: Tags | null = null;

  constructor(
    public items: Items,
    public length: number,
  ) {}
}

/** An array of one element, which can be a key. */
export class Box extends List {
  private number = 0;

  /** Chosen when it is first a key. */
  get identity(): number {
    return (this.number ||= 1 + ((Math.random() * 2 ** 29) | 0));
  }
}

/** It charges nothing. */
export function boxOf(content: Value, type: Type): Box {
  const box = new Box(blankList(storageOf(type), 1).items, 1);
  box.items[0] = content;
  return box;
}

/** An object of the host's. To a script it is an empty box, of which there is one for each object. */
export class Handle extends Box {
  constructor(readonly object: object) {
    super([], 0);
  }
}

/** How an array keeps elements of a type. */
export type Storage = 'bytes' | 'ints' | 'floats' | 'values';

export function storageOf(element: Type): Storage {
  if (!isPacked(element)) return 'values';
  const bytes = elementBytes(element);
  return bytes === 1 ? 'bytes' : bytes === 4 ? 'ints' : 'floats';
}

const PACKED = { bytes: Uint8Array, ints: Int32Array, floats: Float64Array } as const;
// Typed arrays are slow to make, and one of no length can be shared.
const NO_ITEMS = { bytes: new Uint8Array(0), ints: new Int32Array(0), floats: new Float64Array(0) } as const;

/** A list of zeros, or one whose items the caller must set in order. It charges nothing. */
export function blankList(storage: Storage, length: number): List {
  if (storage === 'values') return new List(new Array<Value>(length), length);
  return new List(length === 0 ? NO_ITEMS[storage] : new PACKED[storage](length), length);
}

/** Charges for a list that is about to be made, with `extraBytes` for each of its elements. */
export function reserveList(budget: Budget, element: Type, length: Integer, extraBytes: number, span: Span): void {
  budget.allocate(LIST_BYTES + (length ? Number(length) * (elementBytes(element) + extraBytes) : 0), span);
  checkListLength(isPacked(element), length, span);
  budget.work(Number(length) * elementBytes(element), span);
}

export function checkListLength(packed: boolean, length: Integer, span: Span): void {
  const limit = packed ? MAX_PACKED_ARRAY_LENGTH : MAX_ARRAY_LENGTH;
  if (length > limit) tooLarge('an array', length, limit, span);
}

export function elementAt(list: List, index: Integer, span: Span): Value {
  return index >= 0 && index < list.length ? list.items[index as number] : outOfBounds(index, list.length, span);
}

export function setElement(list: List, index: Integer, value: Value, span: Span): void {
  if (index < 0 || index >= list.length) outOfBounds(index, list.length, span);
  (list.items as Value[])[index as number] = value;
}

export function pushValue(budget: Budget, list: List, value: Value, span: Span): void {
  if (list.length >= MAX_ARRAY_LENGTH) checkListLength(false, list.length + 1, span);
  budget.allocate(SLOT_BYTES, span);
  list.length = (list.items as Value[]).push(value);
}

/** Makes room for more packed elements. */
export function growPacked(budget: Budget, list: List, span: Span, added = 1): void {
  checkListLength(true, list.length + added, span);
  const capacity = Math.max(8, list.length + Math.max(added, list.length >> 1));
  resize(budget, list, Math.min(capacity, MAX_PACKED_ARRAY_LENGTH), span);
}

/** Adds an element to a list of any storage. */
export function pushElement(budget: Budget, list: List, value: Value, span: Span): void {
  if (Array.isArray(list.items)) return pushValue(budget, list, value, span);
  if (list.length === list.items.length) growPacked(budget, list, span);
  list.items[list.length++] = value as number;
}

export function popElement(budget: Budget, list: List, span: Span): Value {
  const { items } = list;
  const length = --list.length;
  const last = items[length];
  if (Array.isArray(items)) {
    // Once it is optimised, `pop` keeps all the room that it frees. Setting the length gives that back.
    if (length >= 8 && (length & (length - 1)) === 0) items.length = length;
    else items.pop();
    return last;
  }
  if (items.length > 4096 && length < items.length >> 2) resize(budget, list, items.length >> 1, span);
  return last;
}

/** Drops the elements from an index on. It cannot fail. */
export function truncate(list: List, length: number): void {
  const { items } = list;
  if (Array.isArray(items)) items.length = length;
  else if (items.length > 64 && length < items.length >> 2) list.items = items.slice(0, 2 * length);
  list.length = length;
}

function resize(budget: Budget, list: List, capacity: number, span: Span): void {
  const old = list.items as PackedItems;
  budget.allocate(Math.max(0, capacity - old.length) * old.BYTES_PER_ELEMENT, span);
  budget.work(list.length * old.BYTES_PER_ELEMENT, span);
  const items = new (old.constructor as new (length: number) => PackedItems)(capacity);
  if (old.length > 0) items.set(capacity < old.length ? old.subarray(0, capacity) : old);
  list.items = items;
}
