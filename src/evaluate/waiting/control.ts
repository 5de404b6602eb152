// The statements that can be set aside in the middle.
import type { Span } from '../../diagnostics/index.js';
import { flat, List, type Machine, Table, type Text, type Value } from '../../runtime/index.js';
import type { Integer, Node, NodeOf, Type, Variable } from '../../typed/index.js';
import { BREAK, RETURN } from '../constants.js';
import type { Environment, Evaluate, Signal } from '../environment.js';
import { copier } from '../plain/aggregates.js';
import { successor } from '../plain/loops.js';
import { setter } from '../plain/stores.js';
import { Attempt, recoveryOf } from '../plain/try.js';
import type { Resume, Sequence } from './sequence.js';
import type { Resumable } from './task.js';

export function bindWaitingControl(
  sequence: Sequence,
  node: NodeOf<'if' | 'try' | 'loop' | 'forRange' | 'forEach'>,
  target: Variable | undefined,
): Resume {
  switch (node.kind) {
    case 'if':
      return bindBranches(sequence, node, target);
    case 'try':
      return bindAttempt(sequence, node, target);
    case 'loop':
      return bindRepeating(sequence, node);
    case 'forRange':
    case 'forEach':
      return bindWalking(sequence, node);
  }
}

/** `resume` evaluates a condition, unless it jumps away, and `holds` then tells its value. */
function bindTest(sequence: Sequence, condition: Node): { resume: Resume; holds: Evaluate } {
  const variable = sequence.temporary(condition.type);
  return {
    resume: sequence.nested(condition, variable),
    holds: sequence.binder.value(sequence.read(variable, condition)),
  };
}

function bindBranches(sequence: Sequence, { operands }: NodeOf<'if'>, target: Variable | undefined): Resume {
  const isTest = (_: Node, index: number): boolean => index % 2 === 0 && index + 1 < operands.length;
  const tests = operands.filter(isTest).map((condition) => bindTest(sequence, condition));
  const bodies = operands.filter((body, index) => !isTest(body, index)).map((body) => sequence.nested(body, target));
  return function* (env) {
    let index = 0;
    for (; index < tests.length; index++) {
      const signal = yield* tests[index].resume(env);
      if (signal !== undefined) return signal;
      if (tests[index].holds(env) !== 0) break;
    }
    return index < bodies.length ? yield* bodies[index](env) : undefined;
  };
}

function bindAttempt(sequence: Sequence, node: NodeOf<'try'>, target: Variable | undefined): Resume {
  const body = sequence.nested(node.operands[0], target);
  const recovery = recoveryOf(sequence.binder, node);
  const handler = sequence.nested(node.operands[1], target);
  function* tried(env: Environment): Resumable<Signal | 'failed'> {
    const attempt = new Attempt(env);
    try {
      return yield* body(env);
    } catch (thrown) {
      attempt.recover(thrown, recovery);
      return 'failed';
    } finally {
      attempt.end();
    }
  }
  return function* (env) {
    const signal = yield* tried(env);
    return signal === 'failed' ? yield* handler(env) : signal;
  };
}

function bindRepeating(sequence: Sequence, node: NodeOf<'loop'>): Resume {
  const test = bindTest(sequence, node.operands[0]);
  const [body, step] = node.operands.slice(1).map((operand) => sequence.nested(operand));
  const cost = sequence.binder.facts.cost(node);
  return function* (env) {
    for (;;) {
      const early = yield* test.resume(env);
      if (early !== undefined || test.holds(env) === 0) return early;
      env.execution.spend(cost, node.span);
      const signal = yield* body(env);
      if (signal === BREAK || signal === RETURN) return signal === RETURN ? signal : undefined;
      const late = yield* step(env);
      if (late !== undefined) return late;
    }
  };
}

function bindWalking(sequence: Sequence, node: NodeOf<'forRange' | 'forEach'>): Resume {
  const { binder } = sequence;
  const { variable, span } = node;
  const operands: readonly Node[] = node.operands;
  const [source, end] = operands.slice(0, -1).map((operand) => binder.value(sequence.hold(operand)));
  const body = sequence.nested(operands[operands.length - 1]);
  const set = setter(binder, variable);
  const copy = node.kind === 'forEach' && node.copies ? copier(binder, variable.type, span) : undefined;
  const cost = binder.facts.cost(node);
  return function* (env) {
    const items =
      node.kind === 'forRange'
        ? numbers(source(env) as Integer, end(env) as Integer, node.includesEnd)
        : itemsOf(env.execution, source(env), operands[0].type, span);
    for (const item of items) {
      env.execution.spend(cost, span);
      set(env, copy ? copy(env, item) : item);
      const signal = yield* body(env);
      if (signal === BREAK || signal === RETURN) return signal === RETURN ? signal : undefined;
    }
    return undefined;
  };
}

function* numbers(from: Integer, to: Integer, includesEnd: boolean): Generator<Value> {
  for (let count = from; includesEnd ? count <= to : count < to; count = successor(count)) yield count;
}

function* itemsOf(machine: Machine, walked: Value, { kind }: Type, span: Span): Generator<Value> {
  if (walked instanceof Table) {
    for (let entry = walked.first; entry; entry = walked.after(entry))
      yield kind === 'map' ? [entry.key, entry.value, null] : entry.key;
  } else if (walked instanceof List) {
    for (let index = 0; index < walked.length; index++) yield walked.items[index];
  } else for (const char of flat(machine, walked as Text, span)) yield char.codePointAt(0);
}
