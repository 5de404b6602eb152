// Reading and lending variables, fields and elements.
import type { Span } from '../../diagnostics/index.js';
import {
  Borrow,
  BORROW_BYTES,
  charAt,
  type List,
  outOfBounds,
  storageOf,
  type Struct,
  type Text,
  unwrapEmpty,
  type Variant,
} from '../../runtime/index.js';
import { innerOf, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Effect, Evaluate } from '../environment.js';
import { wrongVariant } from '../plain/aggregates.js';
import { bindRead } from '../plain/places.js';
import { constantIn, type Destination, holderOf, type Operand, operandOf, structIn } from './operands.js';

export function fuseRead(
  binder: Binder,
  node: NodeOf<'variable' | 'field' | 'element' | 'charAt'>,
  to: Destination,
): Evaluate | undefined {
  if (node.kind === 'variable') {
    if (binder.sharing.isDirect(node.variable)) return to === null ? fuseBorrowOfDirect(binder, node) : undefined;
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
      { ...structIn(binder, node.operands[0]), index: node.index, to },
      ({ holder, lent, isBoxed, index, to }) =>
        (env) => {
          let held = typeof holder === 'number' ? env.values[holder] : holder(env);
          if (isBoxed === true) held = (held as List).items[0];
          if (lent !== null && !Array.isArray(held)) held = (held as Borrow).container(env.execution, lent);
          const value = (held as Struct)[index];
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
  if (node.operands[0].type.kind === 'box' && constantIn(node.operands[1]) === 0)
    return binder.make({ box: operandOf(binder, node.operands[0]), to }, ({ box, to }) => (env) => {
      const value = ((typeof box === 'number' ? env.values[box] : box(env)) as List).items[0];
      return to === null ? value : void (env.values[to] = value);
    });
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

/** For where a real borrow is needed. The struct stays where it is, so any place that holds it will do. */
function fuseBorrowOfDirect(binder: Binder, node: NodeOf<'variable'>): Evaluate {
  const parts = { lent: bindRead(binder, node), type: innerOf(node.type), span: node.span, Borrow, BORROW_BYTES };
  return binder.make(parts, ({ lent, type, span, Borrow, BORROW_BYTES }) => (env) => {
    const held = lent(env);
    if (!Array.isArray(held)) return held;
    env.execution.allocate(BORROW_BYTES, span);
    return new Borrow(null, [held, null], 0, held, env.execution.epoch, type);
  });
}

/** `unwrap`, and a variant's tag or values. */
export function fuseContent(binder: Binder, node: NodeOf<'unwrap' | 'tag' | 'values'>, to: Destination): Evaluate {
  const [{ type }] = node.operands;
  const operand = operandOf(binder, node.operands[0]);
  if (node.kind === 'tag')
    return binder.make({ operand, to }, ({ operand, to }) => (env) => {
      const value = (typeof operand === 'number' ? env.values[operand] : operand(env)) as Variant | number;
      const tag = typeof value === 'number' ? value : value.tag;
      return to === null ? tag : void (env.values[to] = tag);
    });
  const refuse = node.kind === 'values' ? wrongVariant(node) : (): never => unwrapEmpty(type, node.span);
  const parts = { operand, to, refuse, tag: node.kind === 'values' ? node.index : null };
  return binder.make(parts, ({ operand, to, refuse, tag }) => (env) => {
    let value = typeof operand === 'number' ? env.values[operand] : operand(env);
    if (tag === null) value ??= refuse();
    else value = (value as Variant).tag === tag ? (value as Variant).values : refuse();
    return to === null ? value : void (env.values[to] = value);
  });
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
      { ...structIn(binder, node.operands[0]), index: node.index, to },
      ({ holder, lent, isBoxed, index, to }) =>
        (env) => {
          let held = typeof holder === 'number' ? env.values[holder] : holder(env);
          if (isBoxed === true) held = (held as List).items[0];
          if (lent !== null && !Array.isArray(held)) held = (held as Borrow).container(env.execution, lent);
          env.floats[to] = (held as Struct)[index] as number;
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
