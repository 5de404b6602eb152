import type { Builtin, Implementation } from '../../builtins/index.js';
import { fail } from '../../diagnostics/index.js';
import type { Value } from '../../runtime/index.js';
import { type FunctionDef, hopsBetween, isFloat, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { RESULT } from '../constants.js';
import { ancestor, type Evaluate } from '../environment.js';
import type { Execution } from '../execution.js';
import { JUMPS } from '../facts.js';
import type { Stop } from '../pausing/stops.js';

/** How far out the callee's parent environment is; -1 for a top-level function, whose parent never changes. */
export function parentHops(binder: Binder, callee: FunctionDef): number {
  return callee.parent?.parent ? hopsBetween(binder.definition, callee.parent) : -1;
}

export function siteOf(binder: Binder, node: NodeOf<'call' | 'invoke' | 'host'>): number {
  const routine = node.kind === 'call' ? binder.program.routineOf(node.callee) : undefined;
  const callee = node.kind === 'host' ? node.host.name : node.kind === 'call' ? node.callee.name : undefined;
  const stop = binder.stopAt(node);
  const site = binder.program.addSite({ callee, span: node.span, routine, stop });
  if (stop) stop.site = site;
  return site;
}

export function bindCall(binder: Binder, node: NodeOf<'call'>): Evaluate {
  const { callee: definition, operands, span } = node;
  const routine = binder.program.routineOf(definition);
  const site = siteOf(binder, node);
  const hops = parentHops(binder, definition);
  const args = operands.map((operand, index) => ({
    value: binder.value(operand),
    slot: routine.paramSlots[index],
    isFloat: isFloat(operand.type),
  }));
  const givesFloat = isFloat(node.type);
  const call: Evaluate = (env) => {
    const callee = env.execution.take(routine, span);
    // First, as the parent that it had may be that of a call that failed, with all its values.
    if (hops >= 0) callee.parent = ancestor(env, hops);
    for (const arg of args) {
      if (arg.isFloat) callee.floats[arg.slot] = arg.value(env) as number;
      else callee.values[arg.slot] = arg.value(env);
    }
    const result = env.execution.invoke(routine, callee, site, span);
    return givesFloat ? callee.floats[RESULT] : result;
  };
  if (!binder.facts.has(node, JUMPS)) return call;
  return (env) => {
    const pool = env.execution.pools[routine.id];
    const { used } = pool;
    try {
      return call(env);
    } finally {
      // An argument may have jumped away, so that the call never began.
      pool.used = used;
    }
  };
}

export function implementationOf(binder: Binder, node: NodeOf<'builtin'>): Implementation {
  const { signature, operands, type, span } = node;
  const params = operands.map((operand) => operand.type);
  const run = (signature as Required<Builtin>).bind({
    span,
    params,
    result: type,
    copyBytes: (element) => binder.program.sizes.copy.of(element),
  });
  const stop = binder.stopAt(node);
  if (!stop) return run;
  stop.again = (execution) => ((execution.stop = stop), run(execution, undefined, undefined, undefined));
  return (machine, first, second, third) => {
    const execution = machine as Execution;
    execution.stop = stop;
    return execution.afterCall(stop, run(machine, first, second, third));
  };
}

export function bindBuiltin(binder: Binder, node: NodeOf<'builtin'>): Evaluate {
  const builtin = implementationOf(binder, node);
  return binder.withOperands(node, ([first, second, third]) =>
    binder.make(
      { builtin, first, second, third },
      ({ builtin, first, second, third }) =>
        (env) =>
          builtin(env.execution, first?.(env), second?.(env), third?.(env)),
    ),
  );
}

export function bindHostCall(binder: Binder, node: NodeOf<'host'>): Evaluate {
  const { host, span } = node;
  const site = siteOf(binder, node);
  const parts = { host, site, span, stop: binder.stopAt(node), isAsync: binder.program.isAsync(host) };
  const unlinked = (): never => fail({ kind: 'unlinked', message: `there is no host function \`${host.name}\``, span });
  return binder.withOperands(node, (operands) =>
    binder.make(
      { ...parts, operands, unlinked },
      ({ operands, host, site, span, stop, isAsync, unlinked }) =>
        (env) => {
          const { execution } = env;
          const args = new Array<Value>(operands.length);
          for (let index = 0; index < operands.length; index++) args[index] = operands[index](env);
          if (isAsync === true) return execution.waitFor(host, args, stop as Stop);
          if (!execution.world.callHost) return unlinked();
          execution.spend(1, span);
          execution.calls[execution.depth++] = site;
          const result = execution.world.callHost(host, args, span);
          execution.depth--;
          execution.checkClock(span);
          return stop === null ? result : execution.afterCall(stop, result);
        },
    ),
  );
}
