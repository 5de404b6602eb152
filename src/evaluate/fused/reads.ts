import type { Span } from '../../diagnostics/index.js';
import {
  Borrow,
  BORROW_BYTES,
  charAt,
  elementAt,
  type List,
  outOfBounds,
  storageOf,
  type Struct,
  type Text,
} from '../../runtime/index.js';
import { isFloat, type Node, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { NOWHERE } from '../constants.js';
import type { Effect, Environment, Evaluate } from '../environment.js';
import { borrowSlot, localSlot, operandOf, type Run, slotOf } from './operands.js';

/** Where a struct or an array comes from: a slot, the borrow in a slot, or a node. `span` is null unless it is a borrow. */
export type Source = readonly [run: Run, slot: number, span: Span | null];

export function sourceOf(binder: Binder, node: Node): Source {
  const slot = borrowSlot(binder, node);
  return slot === undefined ? [...operandOf(binder, node), null] : [null, slot, node.span];
}

export function inSlot(env: Environment, slot: number, span: Span | null): unknown {
  const value = env.values[slot];
  return span === null ? value : (value as Borrow).container(env.execution, span);
}

/** With a slot `to`, it stores its result there and returns nothing. */
export function fuseRead(
  binder: Binder,
  node: NodeOf<'variable' | 'field' | 'element' | 'charAt'>,
  to: number,
): Evaluate | undefined {
  if (node.kind === 'variable') {
    const { hops, slot } = binder.locate(node.variable);
    return hops === 1 && to === NOWHERE ? outer(slot) : undefined;
  }
  if (node.kind === 'field') return field(...sourceOf(binder, node.operands[0]), node.index, to);
  if (binder.needsHolding(node.operands)) return undefined;
  const [sequence, index] = node.operands;
  if (node.kind === 'charAt')
    return char(...operandOf<Text>(binder, sequence), ...operandOf<number>(binder, index), to, node.span);
  const storage = storageOf(node.type);
  if (storage === 'floats') return undefined;
  return (storage === 'values' ? element : packedElement)(
    ...sourceOf(binder, sequence),
    ...operandOf<number>(binder, index),
    to,
    node.span,
  );
}

export function fuseFloatRead(
  binder: Binder,
  node: NodeOf<'variable' | 'field' | 'element'>,
  to: number,
): Effect | undefined {
  if (node.kind === 'variable') {
    const { hops, slot } = binder.locate(node.variable);
    return hops === 1 ? outerFloat(slot, to) : undefined;
  }
  const [holder] = node.operands;
  if (node.kind === 'field') return floatField(...sourceOf(binder, holder), node.index, to);
  if (binder.needsHolding(node.operands)) return undefined;
  return floatElement(...sourceOf(binder, holder), ...operandOf<number>(binder, node.operands[1]), to, node.span);
}

function outer(slot: number): Evaluate {
  return (env) => env.parent.values[slot];
}

function outerFloat(slot: number, to: number): Effect {
  return (env) => void (env.floats[to] = env.parent.floats[slot]);
}

function field(run: Run, slot: number, lent: Span | null, index: number, to: number): Evaluate {
  return (env) => {
    const value = ((run === null ? inSlot(env, slot, lent) : run(env)) as Struct)[index];
    return to === NOWHERE ? value : void (env.values[to] = value);
  };
}

function floatField(run: Run, slot: number, lent: Span | null, index: number, to: number): Effect {
  return (env) =>
    void (env.floats[to] = ((run === null ? inSlot(env, slot, lent) : run(env)) as Struct)[index] as number);
}

function element(
  run: Run,
  slot: number,
  lent: Span | null,
  position: Run<number>,
  at: number,
  to: number,
  span: Span,
): Evaluate {
  return (env) => {
    const list = (run === null ? inSlot(env, slot, lent) : run(env)) as List;
    const index = position === null ? (env.values[at] as number) : position(env);
    if (index < 0 || index >= list.length) outOfBounds(index, list.length, span);
    return to === NOWHERE ? list.items[index] : void (env.values[to] = list.items[index]);
  };
}

function packedElement(
  run: Run,
  slot: number,
  lent: Span | null,
  position: Run<number>,
  at: number,
  to: number,
  span: Span,
): Evaluate {
  return (env) => {
    const list = (run === null ? inSlot(env, slot, lent) : run(env)) as List;
    const index = position === null ? (env.values[at] as number) : position(env);
    if (index < 0 || index >= list.length) outOfBounds(index, list.length, span);
    const value = (list.items as Int32Array)[index];
    return to === NOWHERE ? value : void (env.values[to] = value);
  };
}

function floatElement(
  run: Run,
  slot: number,
  lent: Span | null,
  position: Run<number>,
  at: number,
  to: number,
  span: Span,
): Effect {
  return (env) => {
    const list = (run === null ? inSlot(env, slot, lent) : run(env)) as List;
    const index = position === null ? (env.values[at] as number) : position(env);
    if (index < 0 || index >= list.length) outOfBounds(index, list.length, span);
    env.floats[to] = (list.items as Float64Array)[index];
  };
}

function char(run: Run<Text>, slot: number, position: Run<number>, at: number, to: number, span: Span): Evaluate {
  return (env) => {
    const text = run === null ? (env.values[slot] as Text) : run(env);
    const index = position === null ? (env.values[at] as number) : position(env);
    if (index < 0 || index >= text.length) outOfBounds(index, text.length, span);
    const value = charAt(env.execution, text, index, span);
    return to === NOWHERE ? value : void (env.values[to] = value);
  };
}

export function fuseBorrow(binder: Binder, { operands: [place], span }: NodeOf<'borrow'>): Evaluate | undefined {
  const slot = isFloat(place.type) ? undefined : localSlot(binder, place);
  if (slot !== undefined) return lendLocal(slot, span);
  if (place.kind !== 'element') return undefined;
  // A variable that keeps its array needs no borrow of its own to be followed. A later REPL entry might change it.
  const [array, index] = place.operands;
  const keepsArray =
    array.kind === 'variable' && array.type.kind === 'array' && binder.facts.isStable(array.variable) && !binder.isOpen;
  const arraySlot = keepsArray ? slotOf(binder, array) : undefined;
  return arraySlot === undefined
    ? undefined
    : lendElement(arraySlot, ...operandOf<number>(binder, index), place.span, span);
}

function lendLocal(slot: number, span: Span): Evaluate {
  return ({ execution, values }) => {
    execution.allocate(BORROW_BYTES, span);
    return new Borrow(null, values, slot, values[slot], execution.epoch);
  };
}

function lendElement(slot: number, position: Run<number>, at: number, placeSpan: Span, span: Span): Evaluate {
  return (env) => {
    const index = position === null ? (env.values[at] as number) : position(env);
    const list = env.values[slot] as List;
    const target = elementAt(list, index, placeSpan);
    env.execution.allocate(BORROW_BYTES, span);
    return new Borrow(null, list, index, target, env.execution.epoch);
  };
}
