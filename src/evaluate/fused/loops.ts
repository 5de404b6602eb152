// A loop with a condition makes its own test, and counts for itself.
import { isInteger, type Node, type NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Effect, Execute } from '../environment.js';
import { passParts } from '../plain/loops.js';
import { testOf } from './conditions.js';
import { isNarrow, localSlot } from './operands.js';

export function fuseLoop(binder: Binder, node: NodeOf<'loop'>): Execute {
  const [condition, body, last] = node.operands;
  return binder.repeated<Execute>((heat) => {
    const parts = { ...testOf(binder, condition), ...passParts(binder, node, body), ...stepParts(binder, last), heat };
    return binder.make(
      parts,
      ({
        left,
        right,
        ifLess,
        ifEqual,
        ifGreater,
        first,
        second,
        rest,
        step,
        counter,
        last,
        cost,
        span,
        stop,
        heat,
        CONTINUE,
        afterJump,
      }) =>
        (env) => {
          const { execution } = env;
          const values = env.values as number[];
          for (;;) {
            if (heat !== null && --heat.left < 0 && heat.isCloned(execution)) return heat.node(env);
            const x = typeof left === 'number' ? values[left] : left(env);
            const y = typeof right === 'number' ? values[right] : right(env);
            if ((x < y ? ifLess : x === y ? ifEqual : ifGreater) === 0) return undefined;
            execution.pass(cost, span, stop);
            if (first !== null) first(env);
            if (second !== null) second(env);
            const signal = rest(env);
            if (signal !== undefined && signal !== CONTINUE) return afterJump(signal);
            if (counter !== null && values[counter] < last) values[counter]++;
            else if (step !== null) step(env);
          }
        },
    );
  });
}

/** If the step is `i++`, `counter` is the slot of `i`, and `last` the value at which `step` has to raise the error. */
function stepParts(binder: Binder, node: Node): { step: Effect | null; counter: number | null; last: number } {
  const step = node.kind === 'block' && node.operands.length === 0 ? null : binder.effect(node);
  if (node.kind !== 'step' || node.operator !== '+' || !isInteger(node.type) || !isNarrow(node.type))
    return { step, counter: null, last: 0 };
  return { step, counter: localSlot(binder, node.operands[0]) ?? null, last: node.type.high | 0 };
}
