// Each pass of a loop is charged before its body runs.
import { flat, type List, Table, type Text } from '../../runtime/index.js';
import { compact, type Integer, type NodeOf, normalized } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { BREAK, RETURN } from '../constants.js';
import type { Evaluate, Execute, Signal } from '../environment.js';
import { copier } from './aggregates.js';
import { setter } from './stores.js';

export function bindLoop(binder: Binder, node: NodeOf<'loop'>): Execute {
  const condition = binder.value(node.operands[0]);
  const body = binder.statement(node.operands[1]);
  const step = binder.effect(node.operands[2]);
  const cost = binder.facts.cost(node);
  return (env) => {
    for (; condition(env) !== 0; step(env)) {
      env.execution.spend(cost, node.span);
      const signal = body(env);
      if (signal === BREAK) break;
      if (signal === RETURN) return signal;
    }
    return undefined;
  };
}

/** The first number that a range leaves out, which may be beyond its type. */
export function bindRangeEnd(binder: Binder, { operands, includesEnd }: NodeOf<'forRange'>): Evaluate<Integer> {
  const end = binder.value<Integer>(operands[1]);
  return includesEnd ? (env) => successor(end(env)) : end;
}

export function successor(count: Integer): Integer {
  return typeof count === 'number' && count < Number.MAX_SAFE_INTEGER
    ? compact(count + 1)
    : normalized(BigInt(count) + 1n);
}

export function bindForRange(binder: Binder, node: NodeOf<'forRange'>): Execute {
  const from = binder.value<Integer>(node.operands[0]);
  const to = bindRangeEnd(binder, node);
  const body = binder.statement(node.operands[2]);
  const { slot } = binder.locate(node.variable);

  const cost = binder.facts.cost(node);
  return (env) => {
    for (let count = from(env), end = to(env); count < end; count = successor(count)) {
      env.execution.spend(cost, node.span);
      env.values[slot] = count;
      const signal = body(env);
      if (signal === BREAK) break;
      if (signal === RETURN) return signal;
    }
    return undefined;
  };
}

export function bindForEach(binder: Binder, node: NodeOf<'forEach'>): Execute {
  const { variable, span } = node;
  const source = binder.value(node.operands[0]);
  const set = setter(binder, variable);
  const copy = node.copies ? copier(binder, variable.type, span) : undefined;
  const cost = binder.facts.cost(node);
  const { kind } = node.operands[0].type;
  return binder.layout.withSpareSlot((held) => {
    const body = binder.statement(node.operands[1]);
    return (env) => {
      const walked = (env.values[held] = source(env));
      let signal: Signal;
      if (kind === 'map' || kind === 'set') {
        const table = walked as Table;
        for (let entry = table.first; entry && signal !== BREAK && signal !== RETURN; entry = table.after(entry)) {
          env.execution.spend(cost, span);
          const item = kind === 'map' ? [entry.key, entry.value, null] : entry.key;
          set(env, copy ? copy(env, item) : item);
          signal = body(env);
        }
      } else if (kind === 'string') {
        const text = flat(env.execution, walked as Text, span);
        for (let offset = 0; offset < text.length && signal !== BREAK && signal !== RETURN;) {
          const char = text.codePointAt(offset) as number;
          offset += char > 0xffff ? 2 : 1;
          env.execution.spend(cost, span);
          set(env, char);
          signal = body(env);
        }
      } else {
        const list = walked as List;
        for (let index = 0; index < list.length && signal !== BREAK && signal !== RETURN; index++) {
          env.execution.spend(cost, span);
          set(env, copy ? copy(env, list.items[index]) : list.items[index]);
          signal = body(env);
        }
      }
      env.values[held] = 0;
      return signal === RETURN ? signal : undefined;
    };
  });
}
