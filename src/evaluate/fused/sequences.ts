import type { Effect, Evaluate } from '../environment.js';

/** Runs the effects, then gives what `last` gives. Up to eight have a call of their own, which the processor predicts well. */
export function sequence<Result>(effects: readonly Effect[], last: Evaluate<Result>): Evaluate<Result> {
  if (effects.length === 0) return last;
  const [a, b, c, d, e, f, g] = effects;
  if (effects.length === 1) return two(a, last);
  if (effects.length === 2) return three(a, b, last);
  return effects.length <= 7 ? several(effects.length, a, b, c, d, e, f, g, last) : many(effects, last);
}

function two<Result>(a: Effect, last: Evaluate<Result>): Evaluate<Result> {
  return (env) => {
    a(env);
    return last(env);
  };
}

function three<Result>(a: Effect, b: Effect, last: Evaluate<Result>): Evaluate<Result> {
  return (env) => {
    a(env);
    b(env);
    return last(env);
  };
}

function several<Result>(
  count: number,
  a: Effect,
  b: Effect,
  c: Effect,
  d: Effect,
  e: Effect,
  f: Effect,
  g: Effect,
  last: Evaluate<Result>,
): Evaluate<Result> {
  return (env) => {
    a(env);
    b(env);
    c(env);
    if (count > 3) d(env);
    if (count > 4) e(env);
    if (count > 5) f(env);
    if (count > 6) g(env);
    return last(env);
  };
}

function many<Result>(effects: readonly Effect[], last: Evaluate<Result>): Evaluate<Result> {
  return (env) => {
    for (let index = 0; index < effects.length; index++) effects[index](env);
    return last(env);
  };
}
