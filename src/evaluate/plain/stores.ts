// `let`, assignment, and `++` and `--`.
import {
  type Borrow,
  concatenate,
  elementAt,
  type List,
  operationOf,
  setElement,
  type Struct,
  type Text,
  type Value,
} from '../../runtime/index.js';
import { type Integer, isContainer, isFloat, type Node, type NodeOf, type Variable } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { ancestor, type Environment, type Evaluate, isOnHeap } from '../environment.js';
import { ALLOCATES, CALLS, DISTURBS } from '../facts.js';
import { bindConcat } from './operators.js';
import { bindBorrow } from './places.js';

/** A place that is found once, by `holder` and then `key`, and read or written after that. */
interface Target {
  holder(env: Environment): Value;
  key(env: Environment): Integer;
  read(env: Environment, holder: Value, key: Integer): Value;
  write(env: Environment, holder: Value, key: Integer, value: Value): void;
}

export function setter(binder: Binder, variable: Variable): (env: Environment, value: Value) => void {
  const { hops, slot } = binder.locate(variable);
  if (isFloat(variable.type)) return (env, value) => void (ancestor(env, hops).floats[slot] = value as number);
  return (env, value) => void (ancestor(env, hops).values[slot] = value);
}

/** `later` is what runs between finding the place and writing it. */
function bindTarget(binder: Binder, place: Node, later: readonly Node[]): Target {
  const { span } = place;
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
  if (place.kind === 'deref' || place.kind === 'content') {
    return {
      holder: bindBorrow(binder, place, span, true),
      key: noKey,
      read: (env, borrow) => (borrow as Borrow).read(env.execution, span),
      write: (env, borrow, _key, value) => (borrow as Borrow).write(env.execution, value, span),
    };
  }
  const [outer, ...index] = place.operands as Node[];
  // If what runs later replaces the struct or fixed array, the write belongs in the new one.
  const mayMove = outer.type.kind !== 'array' && [...index, ...later].some((node) => binder.facts.has(node, DISTURBS));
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
    key: binder.value<Integer>(index[0]),
    read: (env, found, key) => elementAt(current(env, found) as List, key, span),
    write: (env, found, key, value) => setElement(current(env, found) as List, key, value, span),
  };
}

export function bindLet(binder: Binder, { variable, operands: [initial] }: NodeOf<'let'>): Evaluate {
  const value = binder.value(initial);
  const { slot } = binder.locate(variable);
  if (isFloat(variable.type)) return (env) => void (env.floats[slot] = value(env) as number);
  if (!isOnHeap(variable.type) || !binder.facts.has(initial, CALLS | ALLOCATES))
    return (env) => void (env.values[slot] = value(env));
  return (env): undefined => {
    // In a loop, the value of the last pass must not count against this one.
    env.values[slot] = 0;
    env.values[slot] = value(env);
  };
}

export function bindAssign(binder: Binder, { operands: [place, assigned] }: NodeOf<'assign'>): Evaluate {
  const head = assigned.operands[0] as Node | undefined;
  const appends = place.kind === 'variable' && head?.kind === 'variable' && head.variable === place.variable;
  const unsettles = isContainer(place.type);
  return binder.layout.withSpareSlot((slot) => {
    const { holder, key, write } = bindTarget(binder, place, [assigned]);
    const value = appends && assigned.kind === 'concat' ? bindConcat(binder, assigned, true) : binder.value(assigned);
    return (env) => {
      const found = (env.values[slot] = holder(env));
      write(env, found, key(env), value(env));
      if (unsettles) env.execution.disturb();
      env.values[slot] = 0;
      return undefined;
    };
  });
}

export function bindUpdate(binder: Binder, { operands: [place, operand], operator, span }: NodeOf<'update'>): Evaluate {
  const operation = place.type.kind === 'string' ? undefined : operationOf(operator, place.type, span);
  return binder.layout.withSpareSlot((holderSlot) =>
    binder.layout.withSpareSlot((oldSlot) => {
      const { holder, key, read, write } = bindTarget(binder, place, [operand]);
      const value = binder.value(operand);
      return (env) => {
        const found = (env.values[holderSlot] = holder(env));
        const at = key(env);
        const old = (env.values[oldSlot] = read(env, found, at));
        const right = value(env);
        write(
          env,
          found,
          at,
          operation
            ? operation(old as Integer, right as Integer)
            : concatenate(env.execution, old as Text, right, operand.type, span),
        );
        env.values[holderSlot] = env.values[oldSlot] = 0;
        return undefined;
      };
    }),
  );
}

export function bindStep(
  binder: Binder,
  { operands: [place], operator, prefix, type, span }: NodeOf<'step'>,
): Evaluate {
  const operation = operationOf(operator, type, span);
  return binder.layout.withSpareSlot((slot) => {
    const { holder, key, read, write } = bindTarget(binder, place, []);
    return (env) => {
      const found = (env.values[slot] = holder(env));
      const at = key(env);
      env.values[slot] = 0;
      const old = read(env, found, at) as Integer;
      const next = operation(old, 1);
      write(env, found, at, next);
      return prefix ? next : old;
    };
  });
}
