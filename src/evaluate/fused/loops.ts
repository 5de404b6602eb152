// A loop with a condition makes its own test.
import type { NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Execute } from '../environment.js';
import { passParts } from '../plain/loops.js';
import { testOf } from './conditions.js';

export function fuseLoop(binder: Binder, node: NodeOf<'loop'>): Execute {
  const [condition, body, last] = node.operands;
  return binder.repeated<Execute>((heat) => {
    const step = last.kind === 'block' && last.operands.length === 0 ? null : binder.effect(last);
    const parts = Object.assign(testOf(binder, condition), passParts(binder, node, body), { step, heat });
    return binder.make(
      parts,
      ({
        left,
        right,
        known,
        relation,
        holds,
        first,
        second,
        rest,
        step,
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
            const y = known !== null ? known : typeof right === 'number' ? values[right] : right(env);
            const isSo =
              relation === 0
                ? x < y
                : relation === 1
                  ? x > y
                  : relation === 2
                    ? x === y
                    : relation === 3
                      ? x === null
                      : x === 0;
            if (isSo !== holds) return undefined;
            execution.pass(cost, span, stop);
            if (first !== null) first(env);
            if (second !== null) second(env);
            const signal = rest(env);
            if (signal !== undefined && signal !== CONTINUE) return afterJump(signal);
            if (step !== null) step(env);
          }
        },
    );
  });
}
