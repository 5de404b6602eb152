// The calls that may wait. Their operands have been evaluated by then.
import { fail, type Span } from '../../diagnostics/index.js';
import type { Closure, Value } from '../../runtime/index.js';
import { type HostFunction, isFloat, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Routine } from '../bound-program.js';
import { RESULT } from '../constants.js';
import { ancestor, Environment } from '../environment.js';
import { environmentBytes, type Execution, passArgument } from '../execution.js';
import { parentHops } from '../plain/calls.js';
import type { Resumable } from './task.js';

export interface WaitingBody {
  /** Gives the result, unless that is a float, which it leaves in the result slot. */
  run(env: Environment): Resumable<Value>;
  /** What it takes at most while it is set aside, besides its environment. */
  readonly bytes: number;
}

export function bindWaitingCall(
  binder: Binder,
  node: NodeOf<'call' | 'invoke' | 'host'>,
): (env: Environment) => Resumable<Value> {
  const { program } = binder;
  const { span } = node;
  const operands = node.operands.map((operand) => binder.value(operand));
  const valuesIn = (env: Environment): Value[] => operands.map((operand) => operand(env));
  if (node.kind === 'host') {
    const site = program.addSite(node.host.name, span);
    return (env) => waitForHost(env.execution, node.host, valuesIn(env), site, span);
  }
  if (node.kind === 'call') {
    const routine = program.routineOf(node.callee);
    const site = program.addSite(node.callee.name, span);
    const hops = parentHops(binder, node.callee);
    return (env) =>
      callWaiting(env.execution, routine, valuesIn(env), site, span, hops >= 0 ? ancestor(env, hops) : undefined);
  }
  const site = program.addSite(undefined, span);
  return (env) => {
    const { execution } = env;
    const [callee, ...args] = valuesIn(env);
    const { code, captured } = callee as Closure<Routine>;
    execution.spend(captured.length >> 3, span);
    execution.valuesCalled[execution.depth] = code.definition.name;
    return callWaiting(execution, code, [...args, ...captured], site, span);
  };
}

/** Calls that wait end in any order, so each gets an environment of its own, and none from a pool. */
export function* callWaiting(
  execution: Execution,
  routine: Routine,
  args: Value[],
  site: number,
  span: Span,
  parent?: Environment,
): Resumable<Value> {
  const { waiting, layout, definition } = routine;
  if (!waiting) return execution.call(definition, args, site, span);
  const callee = new Environment(execution, layout, execution.globals);
  const bytes = environmentBytes(layout) + waiting.bytes;
  if (parent) callee.parent = parent;
  args.forEach((value, index) => passArgument(routine, callee, index, value));
  // The function may let go of them.
  args.length = 0;
  execution.pin(callee.values, bytes);
  try {
    execution.reallocate(bytes, span);
    execution.begin(routine, site, span);
    const result = (yield waiting.run(callee)) as Value;
    execution.depth--;
    return isFloat(definition.result) ? callee.floats[RESULT] : result;
  } finally {
    execution.unpin(callee.values);
  }
}

function* waitForHost(
  execution: Execution,
  host: HostFunction,
  args: Value[],
  site: number,
  span: Span,
): Resumable<Value> {
  if (!execution.mayWait || !execution.world.waitForHost) {
    const message = `the script must wait for the host's \`${host.name}\`, which it cannot do within \`run\` or \`call\``;
    fail({
      kind: 'mustWait',
      message,
      span,
      help: 'use `runAsync` or `callAsync`; a function of the script has a `callAsync` too',
    });
  }
  execution.spend(1, span);
  execution.calls[execution.depth++] = site;
  const result = yield* execution.world.waitForHost(host, args, span);
  execution.depth--;
  execution.checkClock(span);
  return result;
}
