// Calls of functions, and of function values.
import type { Closure } from '../../runtime/index.js';
import { isFloat, type Node, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Routine } from '../bound-program.js';
import { RESULT } from '../constants.js';
import { ancestor, type Environment, type Evaluate } from '../environment.js';
import { passArgument } from '../execution.js';
import { JUMPS } from '../facts.js';
import { parentHops, siteOf } from '../plain/calls.js';
import { directOf } from './direct.js';
import { floatOperand } from './floats.js';
import { inlineCall } from './inlining.js';
import { type Destination, type Operand, operandOf } from './operands.js';

/** Stores some of a call's arguments in the environment that it will run in. */
type Pass = (env: Environment, callee: Environment) => void;

/** Each pair of them is passed by a node that calls the next. */
const MOST_ARGUMENTS = 16;

/** A float result always has a destination. */
export function fuseCall(binder: Binder, node: NodeOf<'call' | 'invoke'>, to: Destination): Evaluate | undefined {
  if (binder.facts.has(node, JUMPS) || node.operands.length > MOST_ARGUMENTS) return undefined;
  const inlined = node.kind === 'call' ? inlineCall(binder, node, to) : undefined;
  if (inlined) return inlined;
  // A chain of calls recurses here, so this takes few and small frames.
  const bound: Operand[] = [];
  for (const operand of node.operands)
    bound.push(
      isFloat(operand.type)
        ? floatOperand(binder, operand)
        : (directOf(binder, node, bound.length) ?? operandOf(binder, operand)),
    );
  return callWith(binder, node, bound, to);
}

/** Its forms spell `Execution.invoke` out, which spares each call a frame of JavaScript's stack. */
function callWith(
  binder: Binder,
  node: NodeOf<'call' | 'invoke'>,
  bound: readonly Operand[],
  to: Destination,
): Evaluate {
  const { span } = node;
  const floatTo = isFloat(node.type) ? to : null;
  if (node.kind === 'invoke') {
    const args = node.operands.slice(1);
    const parts = {
      value: bound[0],
      pass: passOf(binder, args, bound.slice(1)),
      count: args.length,
      site: siteOf(binder, node),
      span,
      to,
      floatTo,
      RESULT,
      passArgument,
    };
    return binder.make(parts, ({ value, pass, count, site, span, to, floatTo, RESULT, passArgument }) => (env) => {
      const { execution } = env;
      const { code: routine, captured } = (
        typeof value === 'number' ? env.values[value] : value(env)
      ) as Closure<Routine>;
      const callee = execution.take(routine, span);
      execution.spend(captured.length >> 3, span);
      for (let index = 0; index < captured.length; index++)
        passArgument(routine, callee, count + index, captured[index]);
      if (pass !== null) pass(env, callee);
      execution.valuesCalled[execution.depth] = routine;
      execution.begin(routine, site, span);
      const result = routine.body(callee);
      execution.end(routine, callee);
      if (floatTo !== null) return void (env.floats[floatTo] = callee.floats[RESULT]);
      return to === null ? result : void (env.values[to] = result);
    });
  }
  const { callee: definition, operands } = node;
  const site = siteOf(binder, node);
  // The call passes a first argument that is no float itself.
  const first = operands.length > 0 && !isFloat(operands[0].type) ? bound[0] : null;
  const pass = passOf(binder, operands, bound, first === null ? 0 : 1);
  const hops = parentHops(binder, definition);
  const parts = {
    routine: binder.program.routineOf(definition),
    first,
    pass,
    hops: hops < 0 ? null : hops,
    ancestor,
    site,
    span,
    to,
    floatTo,
    RESULT,
  };
  return binder.make(parts, ({ routine, first, pass, hops, ancestor, site, span, to, floatTo, RESULT }) => (env) => {
    const { execution } = env;
    const callee = execution.take(routine, span);
    if (hops !== null) callee.parent = ancestor(env, hops);
    if (first !== null) callee.values[1] = typeof first === 'number' ? env.values[first] : first(env);
    if (pass !== null) pass(env, callee);
    execution.begin(routine, site, span);
    const result = routine.body(callee);
    execution.end(routine, callee);
    if (floatTo !== null) return void (env.floats[floatTo] = callee.floats[RESULT]);
    return to === null ? result : void (env.values[to] = result);
  });
}

/** For the arguments from some index on. In each bank, the parameters have the slots after the result's, in order. */
function passOf(binder: Binder, args: readonly Node[], bound: readonly Operand[], index = 0): Pass | null {
  if (index >= args.length) return null;
  const inFloats = isFloat(args[index].type);
  const isAlike = (arg: Node | undefined): boolean => arg !== undefined && isFloat(arg.type) === inFloats;
  const slot = RESULT + 1 + args.slice(0, index).filter(isAlike).length;
  const [first, second] = [bound[index], isAlike(args[index + 1]) ? bound[index + 1] : null];
  const parts = {
    first,
    second,
    slot,
    rest: passOf(binder, args, bound, index + (second === null ? 1 : 2)),
    RESULT,
  };
  if (inFloats)
    return binder.makeOther<typeof parts, Pass>(parts, ({ first, second, slot, rest, RESULT }) => (env, callee) => {
      const { floats } = env;
      callee.floats[slot] = floats[typeof first === 'number' ? first : (first(env), RESULT)];
      if (second !== null)
        callee.floats[slot + 1] = floats[typeof second === 'number' ? second : (second(env), RESULT)];
      if (rest !== null) rest(env, callee);
    });
  return binder.makeOther<typeof parts, Pass>(parts, ({ first, second, slot, rest }) => (env, callee) => {
    callee.values[slot] = typeof first === 'number' ? env.values[first] : first(env);
    if (second !== null) callee.values[slot + 1] = typeof second === 'number' ? env.values[second] : second(env);
    if (rest !== null) rest(env, callee);
  });
}
