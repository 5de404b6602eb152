import type { Span } from '../../diagnostics/index.js';
import type { List } from '../../runtime/index.js';
import { isFloat, isInteger, type Node, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { BREAK, CONTINUE, RETURN } from '../constants.js';
import type { Effect, Evaluate, Execute } from '../environment.js';
import { JUMPS } from '../facts.js';
import { bindRangeEnd, successor } from '../plain/loops.js';
import { holds, testOf } from './conditions.js';
import { isNarrow, localSlot, type Run, slotOf } from './operands.js';

/** A loop calls the first two statements of its body itself, if they cannot jump. */
type Body = readonly [first: Effect | null, second: Effect | null, rest: Execute];

function bodyOf(binder: Binder, body: Node): Body {
  if (body.kind !== 'block' || body.operands.length === 0) return [null, null, binder.statement(body)];
  let count = 0;
  while (count < Math.min(2, body.operands.length - 1) && !binder.facts.has(body.operands[count], JUMPS)) count++;
  const [first = null, second = null] = body.operands.slice(0, count).map((statement) => binder.effect(statement));
  return [first, second, binder.statement({ ...body, operands: body.operands.slice(count) })];
}

export function fuseLoop(binder: Binder, node: NodeOf<'loop' | 'forRange' | 'forEach'>): Execute | undefined {
  const cost = binder.facts.cost(node);
  const { span } = node;
  if (node.kind === 'forRange') {
    const [from, , body] = node.operands;
    const bounds = [binder.value<number>(from), bindRangeEnd(binder, node) as Evaluate<number>] as const;
    return range(...bounds, binder.locate(node.variable).slot, ...bodyOf(binder, body), cost, span);
  }
  if (node.kind === 'forEach') {
    const [source, body] = node.operands;
    if (node.copies || (source.type.kind !== 'array' && source.type.kind !== 'fixed') || isFloat(node.variable.type))
      return undefined;
    const list = binder.value<List>(source);
    return binder.layout.withSpareSlot((held) =>
      each(list, held, binder.locate(node.variable).slot, ...bodyOf(binder, body), cost, span),
    );
  }
  const [condition, body, step] = node.operands;
  const parts = [...testOf(binder, condition), ...bodyOf(binder, body), cost, span] as const;
  const counter = counterOf(binder, step);
  if (counter) return count(...parts, ...counter, binder.effect(step));
  return repeat(...parts, step.kind === 'block' && step.operands.length === 0 ? null : binder.effect(step));
}

/** For `i++`, `i--` and `i += by`: the slots of `i` and of what is added to it, and the range of its type. */
function counterOf(binder: Binder, step: Node): [counter: number, by: number, low: number, high: number] | undefined {
  if (step.kind !== 'step' && (step.kind !== 'update' || step.operator !== '+')) return undefined;
  const [place] = step.operands;
  const { type } = place;
  const counter = localSlot(binder, place);
  if (counter === undefined || !isInteger(type) || !isNarrow(type)) return undefined;
  const by =
    step.kind === 'step' ? binder.layout.constant(step.operator === '+' ? 1 : -1) : slotOf(binder, step.operands[1]);
  return by === undefined ? undefined : [counter, by, type.low | 0, type.high | 0];
}

function repeat(
  left: Run<number>,
  a: number,
  right: Run<number>,
  b: number,
  relation: number,
  first: Effect | null,
  second: Effect | null,
  rest: Execute,
  cost: number,
  span: Span,
  step: Effect | null,
): Execute {
  return (env) => {
    const { execution } = env;
    const values = env.values as number[];
    while (holds(left === null ? values[a] : left(env), relation, right === null ? values[b] : right(env))) {
      if ((execution.fuel -= cost) < 0) execution.refuel(span);
      if (first !== null) first(env);
      if (second !== null) second(env);
      const signal = rest(env);
      if (signal !== undefined && signal !== CONTINUE) return signal === BREAK ? undefined : RETURN;
      if (step !== null) step(env);
    }
    return undefined;
  };
}

/** A loop that ends each pass by adding to a variable. Beyond the type's range, `step` raises the error. */
function count(
  left: Run<number>,
  a: number,
  right: Run<number>,
  b: number,
  relation: number,
  first: Effect | null,
  second: Effect | null,
  rest: Execute,
  cost: number,
  span: Span,
  counter: number,
  by: number,
  low: number,
  high: number,
  step: Effect,
): Execute {
  return (env) => {
    const { execution } = env;
    const values = env.values as number[];
    while (holds(left === null ? values[a] : left(env), relation, right === null ? values[b] : right(env))) {
      if ((execution.fuel -= cost) < 0) execution.refuel(span);
      if (first !== null) first(env);
      if (second !== null) second(env);
      const signal = rest(env);
      if (signal !== undefined && signal !== CONTINUE) return signal === BREAK ? undefined : RETURN;
      const next = values[counter] + values[by];
      if (next > high || next < low) step(env);
      values[counter] = next;
    }
    return undefined;
  };
}

function range(
  from: Evaluate<number>,
  to: Evaluate<number>,
  slot: number,
  first: Effect | null,
  second: Effect | null,
  rest: Execute,
  cost: number,
  span: Span,
): Execute {
  return (env) => {
    const { execution, values } = env;
    for (
      let at = from(env), end = to(env);
      at < end;
      at = at < 2 ** 30 && at > -(2 ** 30) ? at + 1 : (successor(at) as number)
    ) {
      if ((execution.fuel -= cost) < 0) execution.refuel(span);
      values[slot] = at;
      if (first !== null) first(env);
      if (second !== null) second(env);
      const signal = rest(env);
      if (signal !== undefined && signal !== CONTINUE) return signal === BREAK ? undefined : RETURN;
    }
    return undefined;
  };
}

function each(
  source: Evaluate<List>,
  held: number,
  slot: number,
  first: Effect | null,
  second: Effect | null,
  rest: Execute,
  cost: number,
  span: Span,
): Execute {
  return (env) => {
    const { execution, values } = env;
    const list = (values[held] = source(env));
    let signal;
    for (let index = 0; index < list.length; index++) {
      if ((execution.fuel -= cost) < 0) execution.refuel(span);
      values[slot] = list.items[index];
      if (first !== null) first(env);
      if (second !== null) second(env);
      signal = rest(env);
      if (signal !== undefined && signal !== CONTINUE) break;
    }
    values[held] = 0;
    return signal === RETURN ? RETURN : undefined;
  };
}
