import type { Span } from '../../diagnostics/index.js';
import { isFloat, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Routine } from '../bound-program.js';
import { NOWHERE, RESULT } from '../constants.js';
import type { Environment, Evaluate } from '../environment.js';
import { JUMPS } from '../facts.js';
import { parentHops } from '../plain/calls.js';
import { floatOperand } from './floats.js';
import { operandOf, type Run } from './operands.js';

interface Argument {
  readonly run: Run;
  readonly from: number;
  readonly to: number;
  readonly isFloat: boolean;
}

/** A float result always goes to the slot `to`. Another goes there unless that is `NOWHERE`. */
export function fuseCall(binder: Binder, node: NodeOf<'call'>, to: number): Evaluate | undefined {
  const { callee, operands, span } = node;
  if (parentHops(binder, callee) >= 0 || binder.facts.has(node, JUMPS)) return undefined;
  const routine = binder.program.routineOf(callee);
  const site = binder.program.addSite(callee.name, span);
  const args = operands.map((operand, index): Argument => {
    const [run, from] = isFloat(operand.type) ? floatOperand(binder, operand) : operandOf(binder, operand);
    return { run, from, to: routine.paramSlots[index], isFloat: isFloat(operand.type) };
  });
  if (isFloat(node.type)) return callForFloat(routine, site, span, args, to);
  if (args.length === 0 || args.length > 3 || args.some((arg) => arg.isFloat))
    return callWithAny(routine, site, span, args, to);
  const [a, b = a, c = a] = args;
  return callWithFew(routine, site, span, args.length, a.run, a.from, b.run, b.from, c.run, c.from, to);
}

/** With no floats among them, the parameters have the slots from 1 on. */
function callWithFew(
  routine: Routine,
  site: number,
  span: Span,
  count: number,
  first: Run,
  a: number,
  second: Run,
  b: number,
  third: Run,
  c: number,
  to: number,
): Evaluate {
  return (env) => {
    const { execution, values } = env;
    const callee = execution.take(routine, span);
    callee.values[1] = first === null ? values[a] : first(env);
    if (count > 1) callee.values[2] = second === null ? values[b] : second(env);
    if (count > 2) callee.values[3] = third === null ? values[c] : third(env);
    const result = execution.invoke(routine, callee, site, span);
    return to === NOWHERE ? result : void (values[to] = result);
  };
}

function pass(env: Environment, callee: Environment, args: readonly Argument[]): void {
  for (let index = 0; index < args.length; index++) {
    const { run, from, to, isFloat } = args[index];
    if (isFloat === false) callee.values[to] = run === null ? env.values[from] : run(env);
    else {
      if (run !== null) run(env);
      callee.floats[to] = env.floats[from];
    }
  }
}

function callWithAny(routine: Routine, site: number, span: Span, args: readonly Argument[], to: number): Evaluate {
  return (env) => {
    const callee = env.execution.take(routine, span);
    pass(env, callee, args);
    const result = env.execution.invoke(routine, callee, site, span);
    return to === NOWHERE ? result : void (env.values[to] = result);
  };
}

function callForFloat(routine: Routine, site: number, span: Span, args: readonly Argument[], to: number): Evaluate {
  return (env) => {
    const callee = env.execution.take(routine, span);
    pass(env, callee, args);
    env.execution.invoke(routine, callee, site, span);
    env.floats[to] = callee.floats[RESULT];
    return undefined;
  };
}
