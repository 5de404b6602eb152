// `let`, assignment, and `++` and `--`.
import type { Span } from '../../diagnostics/index.js';
import {
  type Borrow,
  concatenate,
  elementAt,
  type List,
  type Operation,
  operationOf,
  setElement,
  type Struct,
  type Table,
  type Text,
  type Value,
} from '../../runtime/index.js';
import {
  hasDefault,
  type Integer,
  isContainer,
  isFloat,
  isPart,
  type Node,
  type NodeOf,
  type Variable,
} from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { ancestor, type Environment, type Evaluate, isOnHeap } from '../environment.js';
import { ALLOCATES, CALLS, DISTURBS, CAPTURES_BORROW } from '../facts.js';
import { bindDefault } from './aggregates.js';
import { bindConcat } from './operators.js';
import { bindBorrow, entryAt } from './places.js';

/** A place that is found once, by `holder` and then `key`, and read or written after that. */
interface Target {
  holder(env: Environment): Value;
  key(env: Environment): Value;
  read(env: Environment, holder: Value, key: Value): Value;
  write(env: Environment, holder: Value, key: Value, value: Value): void;
}

export function setter(binder: Binder, variable: Variable): (env: Environment, value: Value) => void {
  const { hops, slot } = binder.locate(variable);
  if (isFloat(variable.type)) return (env, value) => void (ancestor(env, hops).floats[slot] = value as number);
  return (env, value) => void (ancestor(env, hops).values[slot] = value);
}

/** Where a store fails. Bytecode gives a field no position, so `(unwrap a).b` fails inside its brackets from source too. */
export function spanOfTarget(place: Node): Span {
  let record = place;
  while (record.kind === 'field') [record] = record.operands;
  return record.span.start === place.span.start ? place.span : record.span;
}

/** `later` is what runs between finding the place and writing it. */
export function bindTarget(binder: Binder, place: Node, later: readonly Node[]): Target {
  const span = spanOfTarget(place);
  const noKey = (): number => 0;
  if (place.kind === 'variable') {
    const set = setter(binder, place.variable);
    return {
      holder: noKey,
      key: noKey,
      read: binder.value(place),
      write: (env, _holder, _key, value) => set(env, value),
    };
  }
  if (place.kind === 'deref' || place.kind === 'content' || binder.mayBeInVariant(place)) {
    return {
      holder: bindBorrow(binder, place, span, true),
      key: noKey,
      read: (env, borrow) => (borrow as Borrow).read(env.execution, span),
      write: (env, borrow, _key, value) => (borrow as Borrow).write(env.execution, value, span),
    };
  }
  if (place.kind === 'entry') return bindEntryTarget(binder, place);
  const [outer, ...index] = place.operands as Node[];
  // If what runs later replaces the struct or fixed array, the write belongs in the new one.
  const mayMove = isPart(place) && [...index, ...later].some((node) => binder.facts.has(node, DISTURBS));
  const holder = mayMove ? bindBorrow(binder, outer, span, true) : binder.value(outer);
  const current = (env: Environment, found: Value): Value =>
    mayMove ? (found as Borrow).container(env.execution, span) : found;
  if (place.kind === 'field') {
    return {
      holder,
      key: noKey,
      read: (env, found) => (current(env, found) as Struct)[place.index],
      write: (env, found, _key, value) => void ((current(env, found) as Struct)[place.index] = value),
    };
  }
  return {
    holder,
    key: binder.value(index[0]),
    read: (env, found, key) => elementAt(current(env, found) as List, key as Integer, span),
    write: (env, found, key, value) => setElement(current(env, found) as List, key as Integer, value, span),
  };
}

/** A missing key reads as the default, and is added only when it is written. */
function bindEntryTarget(binder: Binder, place: NodeOf<'entry'>): Target {
  const { type, span } = place;
  const initial = hasDefault(type) ? bindDefault(binder, { kind: 'default', type, span, operands: [] }) : undefined;
  return {
    holder: binder.value(place.operands[0]),
    key: binder.value(place.operands[1]),
    read(env, table, key) {
      if (!initial) return entryAt(env.execution, table as Table, key, place).value;
      const entry = (table as Table).find(env.execution, key, span);
      return entry ? entry.value : initial(env);
    },
    write: (env, table, key, value) => void (table as Table).set(env.execution, key, value, span),
  };
}

/** In a loop, the value of the last pass must not count against this one. But a closure's borrow may still lead to it. */
export function emptiesFirst({ facts, definition }: Binder, { variable, operands: [initial] }: NodeOf<'let'>): boolean {
  return (
    isOnHeap(variable.type) && facts.has(initial, CALLS | ALLOCATES) && !facts.has(definition.body, CAPTURES_BORROW)
  );
}

export function bindLet(binder: Binder, node: NodeOf<'let'>): Evaluate {
  const {
    variable,
    operands: [initial],
  } = node;
  const value = binder.value(initial);
  const { slot } = binder.locate(variable);
  if (isFloat(variable.type)) return (env) => void (env.floats[slot] = value(env) as number);
  if (!emptiesFirst(binder, node)) return (env) => void (env.values[slot] = value(env));
  return (env): undefined => {
    env.values[slot] = 0;
    env.values[slot] = value(env);
  };
}

/** Whether it is like `text = text + more`. */
export function isAppending({ operands: [place, assigned] }: NodeOf<'assign'>): boolean {
  const head = assigned.kind === 'concat' ? assigned.operands.at(0) : undefined;
  return place.kind === 'variable' && head?.kind === 'variable' && head.variable === place.variable;
}

export function bindAssign(binder: Binder, node: NodeOf<'assign'>): Evaluate {
  const [place, assigned] = node.operands;
  const unsettles = isContainer(place.type);
  return binder.layout.withSpareSlots(2, ([holderSlot, keySlot]) => {
    const { holder, key, write } = bindTarget(binder, place, [assigned]);
    const value = isAppending(node) ? bindConcat(binder, assigned as NodeOf<'concat'>, true) : binder.value(assigned);
    return binder.make(
      { holder, key, write, value, holderSlot, keySlot, unsettles },
      ({ holder, key, write, value, holderSlot, keySlot, unsettles }) =>
        (env) => {
          const { values } = env;
          write(env, (values[holderSlot] = holder(env)), (values[keySlot] = key(env)), value(env));
          if (unsettles) env.execution.disturb();
          values[holderSlot] = values[keySlot] = 0;
          return undefined;
        },
    );
  });
}

export function bindUpdate(binder: Binder, { operands: [place, operand], operator, span }: NodeOf<'update'>): Evaluate {
  const operation = place.type.kind === 'string' ? null : operationOf(operator, place.type, span);
  if (place.kind === 'entry' && operation && !binder.facts.has(operand, DISTURBS))
    return bindEntryUpdate(binder, place, operand, operation);
  return binder.layout.withSpareSlots(3, ([holderSlot, keySlot, oldSlot]) => {
    const parts = {
      ...bindTarget(binder, place, [operand]),
      value: binder.value(operand),
      operation,
      concatenate,
      type: operand.type,
      span,
      holderSlot,
      keySlot,
      oldSlot,
    };
    return binder.make(
      parts,
      ({ holder, key, read, write, value, operation, concatenate, type, span, holderSlot, keySlot, oldSlot }) =>
        (env) => {
          const { values } = env;
          const found = (values[holderSlot] = holder(env));
          const at = (values[keySlot] = key(env));
          const old = (values[oldSlot] = read(env, found, at));
          const right = value(env);
          write(
            env,
            found,
            at,
            operation === null
              ? concatenate(env.execution, old as Text, right, type, span)
              : operation(old as Integer, right as Integer),
          );
          values[holderSlot] = values[keySlot] = values[oldSlot] = 0;
          return undefined;
        },
    );
  });
}

/** Counting in a map is common enough to look the key up only once, where the operand cannot remove it. */
function bindEntryUpdate(
  binder: Binder,
  { operands, span }: NodeOf<'entry'>,
  operand: Node,
  operation: Operation,
): Evaluate {
  return binder.layout.withSpareSlots(2, ([tableSlot, keySlot]) => {
    const [map, key, value] = [...operands, operand].map((each) => binder.value(each));
    return binder.make(
      { map, key, value, operation, span, tableSlot, keySlot },
      ({ map, key, value, operation, span, tableSlot, keySlot }) =>
        (env) => {
          const { execution, values } = env;
          const table = (values[tableSlot] = map(env)) as Table;
          const sought = (values[keySlot] = key(env));
          const entry = table.find(execution, sought, span);
          const result = operation(entry === undefined ? 0 : (entry.value as Integer), value(env) as Integer);
          if (entry === undefined) table.set(execution, sought, result, span);
          else entry.value = result;
          values[tableSlot] = values[keySlot] = 0;
          return undefined;
        },
    );
  });
}

export function bindStep(
  binder: Binder,
  { operands: [place], operator, prefix, type, span }: NodeOf<'step'>,
): Evaluate {
  const operation = operationOf(operator, type, span);
  return binder.layout.withSpareSlot((slot) => {
    return binder.make(
      { ...bindTarget(binder, place, []), slot, operation, prefix },
      ({ holder, key, read, write, slot, operation, prefix }) =>
        (env) => {
          const found = (env.values[slot] = holder(env));
          const at = key(env);
          env.values[slot] = 0;
          const old = read(env, found, at) as Integer;
          const next = operation(old, 1);
          write(env, found, at, next);
          return prefix ? next : old;
        },
    );
  });
}
