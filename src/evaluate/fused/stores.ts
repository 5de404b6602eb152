import type { Span } from '../../diagnostics/index.js';
import { type List, outOfBounds, storageOf, type Struct } from '../../runtime/index.js';
import { isContainer, isFloat, type Node, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Effect, Evaluate } from '../environment.js';
import { DISTURBS, JUMPS } from '../facts.js';
import { emptiesFirst } from '../plain/stores.js';
import { fuseCall } from './calls.js';
import { floatInto, floatOperand } from './floats.js';
import { fuseInteger } from './integers.js';
import { borrowSlot, operandOf, type Run } from './operands.js';
import { fuseRead, inSlot, sourceOf } from './reads.js';

/** A statement that stores a value. It has no jumps. */
export function fuseStore(binder: Binder, node: Node): Effect | undefined {
  switch (node.kind) {
    case 'let': {
      const [value] = node.operands;
      const slot = binder.locate(node.variable).slot;
      return emptiesFirst(binder, node) ? undefined : intoSlot(binder, value, slot);
    }
    case 'assign':
      return fuseAssign(binder, ...node.operands);
    case 'update':
      return node.operands[0].type.kind === 'string' ? undefined : fuseUpdate(binder, node, node.operands[1]);
    case 'step':
      return fuseUpdate(binder, node, { kind: 'constant', type: node.type, span: node.span, operands: [], value: 1 });
    default:
      return undefined;
  }
}

function intoSlot(binder: Binder, value: Node, to: number): Effect {
  if (isFloat(value.type)) return floatInto(binder, value, to);
  let fused: Evaluate | undefined;
  if (value.kind === 'arithmetic') fused = fuseInteger(binder, value, to);
  else if (value.kind === 'field' || value.kind === 'element' || value.kind === 'charAt')
    fused = fuseRead(binder, value, to);
  else if (value.kind === 'call') fused = fuseCall(binder, value, to);
  return (fused as Effect | undefined) ?? setLocal(...operandOf(binder, value), to);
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
  if (place.kind === 'variable') return fuseSetVariable(binder, place, value);
  if (place.kind !== 'field' && place.kind !== 'element') return undefined;
  const [holder, ...index] = place.operands;
  const unsettles = isContainer(place.type);
  const isDisturbed = [...index, value].some((node) => binder.facts.has(node, DISTURBS));
  if (place.kind === 'field') {
    // These look the struct up after computing the value, which is as good if that cannot fail, and right if it has moved.
    const isDirect = holder.kind === 'variable' || borrowSlot(binder, holder) !== undefined;
    const isLate = isDisturbed || holder.kind === 'variable';
    if (
      (isDisturbed && !isDirect) ||
      binder.facts.has(value, JUMPS) ||
      (!isDirect && binder.needsHolding([holder, value]))
    )
      return undefined;
    const source = sourceOf(binder, holder);
    if (!isFloat(place.type)) return setField(...source, place.index, ...operandOf(binder, value), isLate, unsettles);
    return setFloatField(...source, place.index, ...floatOperand(binder, value), isLate);
  }
  if ((isDisturbed && holder.type.kind === 'fixed') || binder.needsHolding([holder, ...index, value])) return undefined;
  const storage = storageOf(place.type);
  if (storage === 'floats' && !isFloat(place.type)) return undefined;
  const found = [...sourceOf(binder, holder), ...operandOf<number>(binder, index[0] as Node)] as const;
  if (storage === 'floats') return setFloatElement(...found, ...floatOperand(binder, value), place.span);
  return (storage === 'values' ? setElement : setPackedElement)(
    ...found,
    ...operandOf(binder, value),
    place.span,
    unsettles,
  );
}

function fuseSetVariable(binder: Binder, place: NodeOf<'variable'>, value: Node): Effect | undefined {
  const { hops, slot } = binder.locate(place.variable);
  // The plain form knows when a string replaces its own first part.
  if (value.kind === 'concat' || hops > 1) return undefined;
  if (isContainer(place.type)) return hops === 0 ? replaceLocal(...operandOf(binder, value), slot) : undefined;
  if (hops === 0) return intoSlot(binder, value, slot);
  return isFloat(place.type)
    ? setOuterFloat(...floatOperand(binder, value), slot)
    : setOuter(...operandOf(binder, value), slot);
}

function setLocal(value: Run, from: number, to: number): Effect {
  return (env) => void (env.values[to] = value === null ? env.values[from] : value(env));
}

function replaceLocal(value: Run, from: number, to: number): Effect {
  return (env) => {
    env.values[to] = value === null ? env.values[from] : value(env);
    env.execution.disturb();
  };
}

function setOuter(value: Run, from: number, to: number): Effect {
  return (env) => void (env.parent.values[to] = value === null ? env.values[from] : value(env));
}

function setOuterFloat(value: Run<undefined>, from: number, to: number): Effect {
  return (env) => {
    if (value !== null) value(env);
    env.parent.floats[to] = env.floats[from];
  };
}

function setField(
  run: Run,
  slot: number,
  lent: Span | null,
  index: number,
  value: Run,
  from: number,
  isLate: boolean,
  unsettles: boolean,
): Effect {
  return (env) => {
    const early = isLate === true ? null : run === null ? inSlot(env, slot, lent) : run(env);
    const stored = value === null ? env.values[from] : value(env);
    ((early ?? (run === null ? inSlot(env, slot, lent) : run(env))) as Struct)[index] = stored;
    if (unsettles === true) env.execution.disturb();
  };
}

function setFloatField(
  run: Run,
  slot: number,
  lent: Span | null,
  index: number,
  value: Run<undefined>,
  from: number,
  isLate: boolean,
): Effect {
  return (env) => {
    const early = isLate === true ? null : run === null ? inSlot(env, slot, lent) : run(env);
    if (value !== null) value(env);
    ((early ?? (run === null ? inSlot(env, slot, lent) : run(env))) as Struct)[index] = env.floats[from];
  };
}

function setElement(
  run: Run,
  slot: number,
  lent: Span | null,
  position: Run<number>,
  at: number,
  value: Run,
  from: number,
  span: Span,
  unsettles: boolean,
): Effect {
  return (env) => {
    const list = (run === null ? inSlot(env, slot, lent) : run(env)) as List;
    const index = position === null ? (env.values[at] as number) : position(env);
    const stored = value === null ? env.values[from] : value(env);
    if (index < 0 || index >= list.length) outOfBounds(index, list.length, span);
    (list.items as Struct)[index] = stored;
    if (unsettles === true) env.execution.disturb();
  };
}

function setPackedElement(
  run: Run,
  slot: number,
  lent: Span | null,
  position: Run<number>,
  at: number,
  value: Run,
  from: number,
  span: Span,
): Effect {
  return (env) => {
    const list = (run === null ? inSlot(env, slot, lent) : run(env)) as List;
    const index = position === null ? (env.values[at] as number) : position(env);
    const stored = value === null ? env.values[from] : value(env);
    if (index < 0 || index >= list.length) outOfBounds(index, list.length, span);
    (list.items as Int32Array)[index] = stored as number;
  };
}

function setFloatElement(
  run: Run,
  slot: number,
  lent: Span | null,
  position: Run<number>,
  at: number,
  value: Run<undefined>,
  from: number,
  span: Span,
): Effect {
  return (env) => {
    const list = (run === null ? inSlot(env, slot, lent) : run(env)) as List;
    const index = position === null ? (env.values[at] as number) : position(env);
    if (value !== null) value(env);
    if (index < 0 || index >= list.length) outOfBounds(index, list.length, span);
    (list.items as Float64Array)[index] = env.floats[from];
  };
}
