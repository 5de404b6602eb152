// Each pass of a loop is charged, and can pause, just before its body runs. A loop that has become hot hands the rest of its passes to its clone.
import type { Span } from '../../diagnostics/index.js';
import { type Entry, flat, type List, type Table, type Text, type Value } from '../../runtime/index.js';
import { compact, type Integer, isFloat, type Node, type NodeOf, normalized } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { CONTINUE, RETURN } from '../constants.js';
import type { Effect, Environment, Evaluate, Execute, Signal } from '../environment.js';
import { JUMPS } from '../facts.js';
import type { Stop } from '../pausing/stops.js';
import { copier } from './aggregates.js';

/** What a loop gives when its body has jumped out of it. */
export function afterJump(signal: Signal): Signal {
  return signal === RETURN ? signal : undefined;
}

export function bindLoop(binder: Binder, node: NodeOf<'loop'>): Execute {
  const condition = binder.value(node.operands[0]);
  const body = binder.statement(node.operands[1]);
  const step = binder.effect(node.operands[2]);
  const cost = binder.facts.cost(node);
  const stop = binder.stopAt(node);
  return (env) => {
    for (; condition(env) !== 0; step(env)) {
      env.execution.pass(cost, node.span, stop);
      const signal = body(env);
      if (signal !== undefined && signal !== CONTINUE) return afterJump(signal);
    }
    return undefined;
  };
}

/** The parts that every loop has. Its body is `first`, `second` and `rest`, of which only the last can jump. */
interface PassParts {
  readonly first: Effect | null;
  readonly second: Effect | null;
  readonly rest: Execute;
  readonly cost: number;
  readonly span: Span;
  readonly stop: Stop | null;
  readonly CONTINUE: Signal;
  readonly afterJump: typeof afterJump;
}

export function passParts(binder: Binder, loop: Node, body: Node): PassParts {
  const statements: Node[] = body.kind === 'block' && body.type.kind === 'void' ? body.operands : [];
  let count = 0;
  while (count < Math.min(2, statements.length - 1) && !binder.facts.has(statements[count], JUMPS)) count++;
  const [first = null, second = null] = statements.slice(0, count).map((statement) => binder.effect(statement));
  const rest = binder.statement(count > 0 ? ({ ...body, operands: statements.slice(count) } as Node) : body);
  return {
    first,
    second,
    rest,
    cost: binder.facts.cost(loop),
    span: loop.span,
    stop: binder.stopAt(loop),
    CONTINUE,
    afterJump,
  };
}

export function successor(count: Integer): Integer {
  return typeof count === 'number' && count < Number.MAX_SAFE_INTEGER
    ? compact(count + 1)
    : normalized(BigInt(count) + 1n);
}

type Range = (env: Environment, count?: Integer, end?: Integer) => Signal;

export function bindForRange(binder: Binder, node: NodeOf<'forRange'>): Execute {
  return binder.repeated<Range>((heat) => {
    const from = binder.value<Integer>(node.operands[0]);
    const last = binder.value<Integer>(node.operands[1]);
    // The first number that it leaves out may be beyond its type.
    const to: Evaluate<Integer> = node.includesEnd
      ? binder.make(
          { last, successor },
          ({ last, successor }) =>
            (env) =>
              successor(last(env)),
        )
      : last;
    const parts = {
      from,
      to,
      ...passParts(binder, node, node.operands[2]),
      slot: binder.locate(node.variable).slot,
      heat,
      successor,
    };
    const range = binder.makeOther<typeof parts, Range>(
      parts,
      ({ from, to, slot, first, second, rest, cost, span, stop, heat, successor, CONTINUE, afterJump }) =>
        (env, start = from(env), end = to(env)) => {
          const { execution, values } = env;
          for (
            let count = start;
            count < end;
            count = count < 1e9 && count > -1e9 ? (count as number) + 1 : successor(count)
          ) {
            if (heat !== null && --heat.left < 0 && heat.isCloned(execution)) return heat.node(env, count, end);
            values[slot] = count;
            execution.pass(cost, span, stop);
            if (first !== null) first(env);
            if (second !== null) second(env);
            const signal = rest(env);
            if (signal !== undefined && signal !== CONTINUE) return afterJump(signal);
          }
          return undefined;
        },
    );
    if (parts.stop) parts.stop.laterPasses = (env) => range(env, successor(env.values[parts.slot] as Integer));
    return range;
  });
}

/** Goes over what is in the slot `held`, from some place in it. */
type Walk<Place> = (env: Environment, start?: Place) => Signal;

export function bindForEach(binder: Binder, node: NodeOf<'forEach'>): Execute {
  const source = binder.value(node.operands[0]);
  const { kind } = node.operands[0].type;
  const bindWalk = kind === 'map' || kind === 'set' ? walkTable : kind === 'string' ? walkText : walkList;
  const stop = binder.stopAt(node);
  const bindIn = (held: number): Execute => {
    const walk = bindWalk(binder, node, held) as Walk<Value>;
    if (stop) stop.laterPasses = (env) => walk(env, nextPlace(env.values, held, stop.walk?.cursor as number));
    return binder.make({ source, held, walk }, ({ source, held, walk }) => (env) => {
      env.values[held] = source(env);
      const signal = walk(env);
      env.values[held] = 0;
      return signal;
    });
  };
  return stop?.walk ? bindIn(stop.walk.held) : binder.layout.withSpareSlot(bindIn);
}

/** Where a walk that was set aside goes on. */
function nextPlace(values: Value[], held: number, cursor: number): Value {
  if (!Array.isArray(values[held])) return values[cursor];
  const [table, entry] = values[held] as [Table, Entry];
  values[held] = table;
  return table.after(entry);
}

/** Sets the loop's variable to a copy. It is apart from the loop, whose frame would keep the original alive. */
function copying<From>(
  binder: Binder,
  { variable, span, isFree }: NodeOf<'forEach'>,
  originalIn: (from: From, index: number) => Value,
): (env: Environment, from: From, index: number) => void {
  const parts = { originalIn, copy: copier(binder, variable.type, span, isFree), slot: binder.locate(variable).slot };
  return binder.makeOther(parts, ({ originalIn, copy, slot }) => (env: Environment, from: From, index: number) => {
    env.values[slot] = copy(env, originalIn(from, index));
  });
}

function walkList(binder: Binder, node: NodeOf<'forEach'>, held: number): Execute {
  const { variable } = node;
  return binder.repeated<Walk<number>>((heat) => {
    const copy = node.copies ? copying(binder, node, (list: List, index) => list.items[index]) : null;
    const parts = {
      ...passParts(binder, node, node.operands[1]),
      held,
      cursor: binder.stopAt(node)?.walk?.cursor ?? null,
      heat,
      copy,
      slot: binder.locate(variable).slot,
      inFloats: isFloat(variable.type),
    };
    return binder.makeOther(
      parts,
      ({ held, cursor, slot, inFloats, copy, first, second, rest, cost, span, stop, heat, CONTINUE, afterJump }) =>
        (env, start = 0) => {
          const { execution, values } = env;
          const list = values[held] as List;
          for (let index = start; index < list.length; index++) {
            if (heat !== null && --heat.left < 0 && heat.isCloned(execution)) return heat.node(env, index);
            if (inFloats === true) env.floats[slot] = list.items[index] as number;
            else if (copy === null) values[slot] = list.items[index];
            else copy(env, list, index);
            if (cursor !== null) values[cursor] = index + 1;
            execution.pass(cost, span, stop);
            if (first !== null) first(env);
            if (second !== null) second(env);
            const signal = rest(env);
            if (signal !== undefined && signal !== CONTINUE) return afterJump(signal);
          }
          return undefined;
        },
    );
  });
}

function walkText(binder: Binder, node: NodeOf<'forEach'>, held: number): Execute {
  return binder.repeated<Walk<number>>((heat) => {
    const parts = {
      ...passParts(binder, node, node.operands[1]),
      held,
      cursor: binder.stopAt(node)?.walk?.cursor ?? null,
      heat,
      flat,
      slot: binder.locate(node.variable).slot,
    };
    return binder.makeOther(
      parts,
      ({ held, cursor, slot, flat, first, second, rest, cost, span, stop, heat, CONTINUE, afterJump }) =>
        (env, start = 0) => {
          const { execution, values } = env;
          const text = flat(execution, values[held] as Text, span);
          for (let offset = start; offset < text.length;) {
            if (heat !== null && --heat.left < 0 && heat.isCloned(execution)) return heat.node(env, offset);
            const char = text.codePointAt(offset) as number;
            offset += char > 0xffff ? 2 : 1;
            values[slot] = char;
            if (cursor !== null) values[cursor] = offset;
            execution.pass(cost, span, stop);
            if (first !== null) first(env);
            if (second !== null) second(env);
            const signal = rest(env);
            if (signal !== undefined && signal !== CONTINUE) return afterJump(signal);
          }
          return undefined;
        },
    );
  });
}

function walkTable(binder: Binder, node: NodeOf<'forEach'>, held: number): Execute {
  const { variable } = node;
  const isMap = node.operands[0].type.kind === 'map';
  return binder.repeated<Walk<Entry | null>>((heat) => {
    const copy = node.copies
      ? copying(binder, node, ({ key, value }: Entry) => (isMap ? [key, value, null] : key))
      : null;
    const parts = {
      ...passParts(binder, node, node.operands[1]),
      held,
      heat,
      copy,
      slot: binder.locate(variable).slot,
      isMap,
    };
    return binder.makeOther(
      parts,
      ({ held, slot, isMap, copy, first, second, rest, cost, span, stop, heat, CONTINUE, afterJump }) =>
        (env, start = (env.values[held] as Table).first) => {
          const { execution, values } = env;
          const table = values[held] as Table;
          // A measurement must find the entry too: once that is removed, it keeps others that are removed alive.
          const cursor: Value[] = (values[held] = [table, null, null]);
          for (let entry = start; entry !== null; entry = table.after(entry)) {
            if (heat !== null && --heat.left < 0 && heat.isCloned(execution))
              return ((values[held] = table), heat.node(env, entry));
            cursor[1] = entry;
            if (copy === null) values[slot] = isMap ? [entry.key, entry.value, null] : entry.key;
            else copy(env, entry, 0);
            execution.pass(cost, span, stop);
            if (first !== null) first(env);
            if (second !== null) second(env);
            const signal = rest(env);
            if (signal !== undefined && signal !== CONTINUE) return afterJump(signal);
          }
          return undefined;
        },
    );
  });
}
