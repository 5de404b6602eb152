// Making and calling function values. A closure holds values, and never an environment, so those can be reused.
import { type Borrow, BORROW_BYTES, CapturedBorrow, Closure, closureBytes, type Value } from '../../runtime/index.js';
import { innerOf, isFloat, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Routine } from '../bound-program.js';
import { PAUSE, RESULT } from '../constants.js';
import type { Environment, Evaluate } from '../environment.js';
import { passArgument } from '../execution.js';
import { CAPTURES_BORROW, JUMPS } from '../facts.js';
import { siteOf } from './calls.js';

export function bindClosure(binder: Binder, node: NodeOf<'closure'>): Evaluate {
  const { callee, span } = node;
  const routine = binder.program.routineOf(callee);
  const isLent = node.operands.map(({ type }) => type.kind === 'borrow');
  const bytes = closureBytes(isLent.length) + BORROW_BYTES * isLent.filter((each) => each).length;
  return binder.withOperands(node, (operands) => (env) => {
    env.execution.allocate(bytes, span);
    const captured = operands.map((operand, index) =>
      isLent[index]
        ? new CapturedBorrow(
            operand(env) as Borrow,
            (env.activation ??= { stack: env.execution.calls }),
            innerOf(node.operands[index].type),
          )
        : operand(env),
    );
    return new Closure(routine, captured);
  });
}

/** A function's body, which on its way out takes back the borrows that it gave to closures. */
export function endingActivation(binder: Binder): Evaluate {
  const body = binder.functionBody();
  if (!binder.facts.has(binder.definition.body, CAPTURES_BORROW)) return body;
  return binder.make({ body, endActivation, PAUSE }, ({ body, endActivation, PAUSE }) => (env) => {
    try {
      const result = body(env);
      endActivation(env);
      return result;
    } catch (thrown) {
      if (thrown !== PAUSE) endActivation(env);
      throw thrown;
    }
  });
}

export function endActivation(env: Environment): void {
  if (!env.activation) return;
  env.activation.stack = null;
  env.activation = undefined;
  env.execution.disturb();
}

export function bindInvoke(binder: Binder, node: NodeOf<'invoke'>): Evaluate {
  const { span } = node;
  const [first, ...rest] = node.operands;
  const value = binder.value<Closure<Routine>>(first);
  const args = rest.map((operand) => binder.value(operand));
  const site = siteOf(binder, node);
  const givesFloat = isFloat(node.type);
  const call = (env: Environment, { code: routine, captured }: Closure<Routine>): Value => {
    const { execution } = env;
    const callee = execution.take(routine, span);
    execution.spend(captured.length >> 3, span);
    // These first, so that a measurement finds them while the arguments are evaluated.
    for (let index = 0; index < captured.length; index++)
      passArgument(routine, callee, args.length + index, captured[index]);
    for (let index = 0; index < args.length; index++) passArgument(routine, callee, index, args[index](env));
    execution.valuesCalled[execution.depth] = routine;
    const result = execution.invoke(routine, callee, site, span);
    return givesFloat ? callee.floats[RESULT] : result;
  };
  if (!binder.facts.has(node, JUMPS)) return (env) => call(env, value(env));
  return (env) => {
    const closure = value(env);
    const pool = env.execution.pools[closure.code.id];
    const { used } = pool;
    try {
      return call(env, closure);
    } finally {
      // An argument may have jumped away, so that the call never began.
      pool.used = used;
    }
  };
}
