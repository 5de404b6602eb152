// Reading and lending variables, fields and elements.
import type { Span } from '../../diagnostics/index.js';
import {
  Borrow,
  BORROW_BYTES,
  charAt,
  elementAt,
  type List,
  outOfBounds,
  storageOf,
  type Text,
  type Struct,
} from '../../runtime/index.js';
import { isFloat, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Effect, Evaluate } from '../environment.js';
import { holderOf, localSlot, operandOf, slotOf, type Destination, type Operand } from './operands.js';

export function fuseRead(
  binder: Binder,
  node: NodeOf<'variable' | 'field' | 'element' | 'charAt'>,
  to: Destination,
): Evaluate | undefined {
  if (node.kind === 'variable') {
    const { hops, slot } = binder.locate(node.variable);
    return hops === 1 && to === null
      ? binder.make(
          { slot },
          ({ slot }) =>
            (env) =>
              env.parent.values[slot],
        )
      : undefined;
  }
  if (node.kind === 'field')
    return binder.make(
      { ...holderOf(binder, node.operands[0]), index: node.index, to },
      ({ holder, lent, index, to }) =>
        (env) => {
          const held = typeof holder === 'number' ? env.values[holder] : holder(env);
          const value = ((lent === null ? held : (held as Borrow).container(env.execution, lent)) as Struct)[index];
          return to === null ? value : void (env.values[to] = value);
        },
    );
  if (binder.needsHolding(node.operands)) return undefined;
  if (node.kind === 'charAt')
    return binder.make(
      { ...elementParts(binder, node), to, charAt },
      ({ holder, position, to, span, charAt, outOfBounds }) =>
        (env) => {
          const text = (typeof holder === 'number' ? env.values[holder] : holder(env)) as Text;
          const index = typeof position === 'number' ? (env.values[position] as number) : position(env);
          if (index < 0 || index >= text.length) outOfBounds(index, text.length, span);
          const value = charAt(env.execution, text, index, span);
          return to === null ? value : void (env.values[to] = value);
        },
    );
  const storage = storageOf(node.type);
  if (storage === 'floats') return undefined;
  return binder.make(
    { ...elementParts(binder, node), to, isPacked: storage !== 'values' },
    ({ holder, lent, position, to, isPacked, span, outOfBounds }) =>
      (env) => {
        const held = typeof holder === 'number' ? env.values[holder] : holder(env);
        const list = (lent === null ? held : (held as Borrow).container(env.execution, lent)) as List;
        const index = typeof position === 'number' ? (env.values[position] as number) : position(env);
        if (index < 0 || index >= list.length) outOfBounds(index, list.length, span);
        const value = isPacked === true ? (list.items[index] as number) | 0 : list.items[index];
        return to === null ? value : void (env.values[to] = value);
      },
  );
}

interface ElementParts extends ReturnType<typeof holderOf> {
  readonly position: Operand<number>;
  readonly span: Span;
  readonly outOfBounds: typeof outOfBounds;
}

export function elementParts(binder: Binder, { operands, span }: NodeOf<'element' | 'charAt'>): ElementParts {
  return { ...holderOf(binder, operands[0]), position: operandOf(binder, operands[1]), span, outOfBounds };
}

export function fuseFloatRead(
  binder: Binder,
  node: NodeOf<'variable' | 'field' | 'element'>,
  to: number,
): Effect | undefined {
  if (node.kind === 'variable') {
    const { hops, slot } = binder.locate(node.variable);
    return hops === 1
      ? binder.make(
          { slot, to },
          ({ slot, to }) =>
            (env) =>
              void (env.floats[to] = env.parent.floats[slot]),
        )
      : undefined;
  }
  if (node.kind === 'field')
    return binder.make(
      { ...holderOf(binder, node.operands[0]), index: node.index, to },
      ({ holder, lent, index, to }) =>
        (env) => {
          const held = typeof holder === 'number' ? env.values[holder] : holder(env);
          env.floats[to] = ((lent === null ? held : (held as Borrow).container(env.execution, lent)) as Struct)[
            index
          ] as number;
        },
    );
  if (binder.needsHolding(node.operands)) return undefined;
  return binder.make(
    { ...elementParts(binder, node), to },
    ({ holder, lent, position, to, span, outOfBounds }) =>
      (env) => {
        const held = typeof holder === 'number' ? env.values[holder] : holder(env);
        const list = (lent === null ? held : (held as Borrow).container(env.execution, lent)) as List;
        const index = typeof position === 'number' ? (env.values[position] as number) : position(env);
        if (index < 0 || index >= list.length) outOfBounds(index, list.length, span);
        env.floats[to] = list.items[index] as number;
      },
  );
}

export function fuseBorrow(binder: Binder, { operands: [place], span }: NodeOf<'borrow'>): Evaluate | undefined {
  const slot = isFloat(place.type) ? undefined : localSlot(binder, place);
  if (slot !== undefined)
    return binder.make(
      { slot, span, Borrow, BORROW_BYTES },
      ({ slot, span, Borrow, BORROW_BYTES }) =>
        ({ execution, values }) => {
          execution.allocate(BORROW_BYTES, span);
          return new Borrow(null, values, slot, values[slot], execution.epoch);
        },
    );
  if (place.kind !== 'element') return undefined;
  // A variable that keeps its array needs no borrow of its own to be followed. A later REPL entry might change it.
  const [array, index] = place.operands;
  const keepsArray =
    array.kind === 'variable' && array.type.kind === 'array' && binder.facts.isStable(array.variable) && !binder.isOpen;
  const arraySlot = keepsArray ? slotOf(binder, array) : undefined;
  if (arraySlot === undefined) return undefined;
  const parts = {
    arraySlot,
    position: operandOf<number>(binder, index),
    placeSpan: place.span,
    type: array.type,
    span,
    elementAt,
    Borrow,
    BORROW_BYTES,
  };
  return binder.make(
    parts,
    ({ arraySlot, position, placeSpan, type, span, elementAt, Borrow, BORROW_BYTES }) =>
      (env) => {
        const index = typeof position === 'number' ? (env.values[position] as number) : position(env);
        const list = env.values[arraySlot] as List;
        const target = elementAt(list, index, placeSpan);
        env.execution.allocate(BORROW_BYTES, span);
        return new Borrow(null, list, index, target, env.execution.epoch, type);
      },
  );
}
