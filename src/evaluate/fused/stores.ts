import { type Borrow, type List, storageOf, type Struct, type Table } from '../../runtime/index.js';
import { isContainer, isFloat, isIn, isOf, isPlace, type Node, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { RESULT } from '../constants.js';
import { type Effect, type Evaluate, isOnHeap } from '../environment.js';
import { DISTURBS } from '../facts.js';
import { emptiesFirst } from '../plain/stores.js';
import { fuseCall } from './calls.js';
import { floatInto, floatOperand } from './floats.js';
import { fuseInteger } from './integers.js';
import { type Destination, localSlot, operandOf, slotOf, structIn } from './operands.js';
import { elementParts, fuseContent, fuseRead } from './reads.js';
import { fuseOnWords } from './words.js';

/** A statement that stores a value. It has no jumps. */
export function fuseStore(binder: Binder, node: Node): Effect | undefined {
  if (!isIn(node, 'store') || (node.kind !== 'let' && binder.mayBeInVariant(node.operands[0]))) return undefined;
  switch (node.kind) {
    case 'let': {
      const { slot } = binder.locate(node.variable);
      if (!emptiesFirst(binder, node)) return intoSlot(binder, node.operands[0], slot);
      return binder.make({ value: binder.value(node.operands[0]), slot }, ({ value, slot }) => (env) => {
        env.values[slot] = 0;
        env.values[slot] = value(env);
      });
    }
    case 'assign':
      return fuseAssign(binder, ...node.operands);
    case 'update':
      return node.operands[0].type.kind === 'string' ? undefined : fuseUpdate(binder, node, node.operands[1]);
    case 'step':
      return fuseUpdate(binder, node, { kind: 'constant', type: node.type, span: node.span, operands: [], value: 1 });
  }
}

/** For the nodes that can store their own results, which are no floats. */
export function fuseInto(binder: Binder, node: Node, to: Destination): Evaluate | undefined {
  if (node.kind === 'arithmetic') return fuseInteger(binder, node, to);
  if (node.kind === 'builtin') return fuseOnWords(binder, node, to);
  if (isOf(node, 'variable', 'field', 'element', 'charAt')) return fuseRead(binder, node, to);
  if (isOf(node, 'unwrap', 'tag', 'values') && node.operands[0].kind !== 'cast') return fuseContent(binder, node, to);
  return isOf(node, 'call', 'invoke') ? fuseCall(binder, node, to) : undefined;
}

export function intoSlot(binder: Binder, value: Node, to: number): Effect {
  if (isFloat(value.type)) return floatInto(binder, value, to);
  return (fuseInto(binder, value, to) as Effect | undefined) ?? setVariable(binder, value, to, false, false);
}

/** `place op= value` is `place = place op value`, if finding the place twice is as good as finding it once. */
function fuseUpdate(
  binder: Binder,
  { operands: [place], operator, span }: NodeOf<'update' | 'step'>,
  value: Node,
): Effect | undefined {
  if (!isRepeatable(place, 6)) return undefined;
  return fuseAssign(binder, place, { kind: 'arithmetic', type: place.type, span, operands: [place, value], operator });
}

const REPEATABLE: readonly Node['kind'][] = ['variable', 'constant', 'field', 'element', 'deref', 'arithmetic'];

function isRepeatable(node: Node, depth: number): boolean {
  return (
    depth > 0 && REPEATABLE.includes(node.kind) && node.operands.every((operand) => isRepeatable(operand, depth - 1))
  );
}

function fuseAssign(binder: Binder, place: Node, value: Node): Effect | undefined {
  if (place.kind === 'field') return fuseSetField(binder, place, value);
  if (place.kind === 'element') return fuseSetElement(binder, place, value);
  if (place.kind === 'entry') return fuseSetEntry(binder, place, value);
  if (place.kind !== 'variable') return undefined;
  const { hops, slot } = binder.locate(place.variable);
  // The plain form knows when a string replaces its own first part.
  if (value.kind === 'concat' || hops > 1) return undefined;
  if (hops === 0 && !isContainer(place.type)) return intoSlot(binder, value, slot);
  if (!isFloat(place.type)) return setVariable(binder, value, slot, hops === 1, isContainer(place.type));
  return binder.make({ value: floatOperand(binder, value), slot, RESULT }, ({ value, slot, RESULT }) => (env) => {
    env.parent.floats[slot] = env.floats[typeof value === 'number' ? value : (value(env), RESULT)];
  });
}

function setVariable(binder: Binder, value: Node, slot: number, isOuter: boolean, unsettles: boolean): Effect {
  return binder.make(
    { value: operandOf(binder, value), slot, isOuter, unsettles },
    ({ value, slot, isOuter, unsettles }) =>
      (env) => {
        (isOuter === true ? env.parent : env).values[slot] = typeof value === 'number' ? env.values[value] : value(env);
        if (unsettles === true) env.execution.disturb();
      },
  );
}

function fuseSetField(
  binder: Binder,
  { operands: [struct], index, type }: NodeOf<'field'>,
  value: Node,
): Effect | undefined {
  const isDisturbed = binder.facts.has(value, DISTURBS);
  // These are looked up after the value is computed, which is as good if that cannot fail, and right if they have moved.
  const isDirect =
    struct.kind === 'variable' || (struct.kind === 'deref' && localSlot(binder, struct.operands[0]) !== undefined);
  if (!isDirect && (isDisturbed || binder.needsHolding([struct, value]))) return undefined;
  const parts = {
    ...structIn(binder, struct),
    value: operandOf(binder, value),
    index,
    isLate: isDisturbed || struct.kind === 'variable',
    unsettles: isContainer(type),
  };
  return binder.make(parts, ({ holder, lent, isBoxed, value, index, isLate, unsettles }) => (env) => {
    const early = isLate === true ? (typeof value === 'number' ? env.values[value] : value(env)) : null;
    let held = typeof holder === 'number' ? env.values[holder] : holder(env);
    if (isBoxed === true) held = (held as List).items[0];
    if (lent !== null && !Array.isArray(held)) held = (held as Borrow).container(env.execution, lent);
    (held as Struct)[index] = isLate === true ? early : typeof value === 'number' ? env.values[value] : value(env);
    if (unsettles === true) env.execution.disturb();
  });
}

function fuseSetElement(binder: Binder, place: NodeOf<'element'>, value: Node): Effect | undefined {
  const { operands, type } = place;
  const mayMove =
    operands[0].type.kind === 'fixed' && [operands[1], value].some((node) => binder.facts.has(node, DISTURBS));
  const storage = storageOf(type);
  if (mayMove || binder.needsHolding([...operands, value]) || (storage === 'floats' && !isFloat(type)))
    return undefined;
  const parts = elementParts(binder, place);
  if (isFloat(type))
    return binder.make(
      { ...parts, value: floatOperand(binder, value), RESULT },
      ({ holder, lent, position, value, span, outOfBounds, RESULT }) =>
        (env) => {
          const held = typeof holder === 'number' ? env.values[holder] : holder(env);
          const list = (lent === null ? held : (held as Borrow).container(env.execution, lent)) as List;
          const index = typeof position === 'number' ? (env.values[position] as number) : position(env);
          const stored = env.floats[typeof value === 'number' ? value : (value(env), RESULT)];
          if (index < 0 || index >= list.length) outOfBounds(index, list.length, span);
          list.items[index] = stored;
        },
    );
  return binder.make(
    { ...parts, value: operandOf(binder, value), isPacked: storage !== 'values', unsettles: isContainer(type) },
    ({ holder, lent, position, value, isPacked, unsettles, span, outOfBounds }) =>
      (env) => {
        const held = typeof holder === 'number' ? env.values[holder] : holder(env);
        const list = (lent === null ? held : (held as Borrow).container(env.execution, lent)) as List;
        const index = typeof position === 'number' ? (env.values[position] as number) : position(env);
        const stored = typeof value === 'number' ? env.values[value] : value(env);
        if (index < 0 || index >= list.length) outOfBounds(index, list.length, span);
        if (isPacked === true) return void (list.items[index] = (stored as number) | 0);
        list.items[index] = stored;
        if (unsettles === true) env.execution.disturb();
        return undefined;
      },
  );
}

function fuseSetEntry(binder: Binder, { operands, type, span }: NodeOf<'entry'>, value: Node): Effect | undefined {
  const [map, key] = operands;
  // Adding the key takes memory, and a measurement then must find the map and the key.
  const isRooted = isPlace(map) && (!isOnHeap(key.type) || slotOf(binder, key) !== undefined);
  if (!isRooted || [key, value].some((node) => binder.facts.has(node, DISTURBS))) return undefined;
  const parts = {
    map: operandOf(binder, map),
    key: operandOf(binder, key),
    value: operandOf(binder, value),
    unsettles: isContainer(type),
    span,
  };
  return binder.make(parts, ({ map, key, value, unsettles, span }) => (env) => {
    const table = (typeof map === 'number' ? env.values[map] : map(env)) as Table;
    const sought = typeof key === 'number' ? env.values[key] : key(env);
    table.set(env.execution, sought, typeof value === 'number' ? env.values[value] : value(env), span);
    if (unsettles === true) env.execution.disturb();
  });
}
