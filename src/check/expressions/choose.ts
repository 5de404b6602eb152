// Makes a call from its candidates, or explains why none will do.
import type { Builtin } from '../../builtins/index.js';
import type { Span } from '../../diagnostics/index.js';
import type { Name } from '../../syntax/index.js';
import { namesIn } from '../../typed/index.js';
import { type Context, report } from '../context.js';
import { closed, coerce } from '../inference/coerce.js';
import { type Checked, type Draft, invalid, isOpen } from '../inference/draft.js';
import { FunctionValue } from '../inference/function-value.js';
import { isInvalid } from '../inference/inferred-types.js';
import { instantiate } from '../inference/instantiate.js';
import { OverloadSet } from '../inference/overload-sets.js';
import { call, callBest } from '../inference/overloads.js';
import { noOverload } from '../messages/call-errors.js';
import { observeCallee } from '../observer.js';
import type { Callable } from '../symbols.js';
import { FunctionName } from './function-names.js';

export interface Candidates {
  /** Innermost first. */
  readonly sets: readonly OverloadSet[];
  readonly builtins: readonly Builtin[];
}

/** Only what is wanted of `xs.fold([], …)` can tell the type of its `[]`, so such a call waits for that. */
export function chooseOrWait(
  context: Context,
  candidates: Candidates,
  name: Name,
  args: Checked[],
  span: Span,
): Checked {
  const { sets, builtins } = candidates;
  const only = builtins.length === 1 && isEmpty({ sets, builtins: [] }) ? builtins[0] : undefined;
  const result = only?.result.kind === 'named' ? only.result.name : '';
  const index = only?.params.findIndex(({ type }) => namesIn(type).includes(result)) ?? -1;
  const start = only?.params[index]?.type.kind === 'named' ? args[index] : undefined;
  if (!start || !isOpen(start) || !start.needsType || start instanceof FunctionValue)
    return choose(context, candidates, name, args, span);
  return {
    span,
    description: start.description,
    needsType: true,
    rank: (expected) => start.rank(expected),
    to: (expected) =>
      coerce(context, choose(context, candidates, name, args.with(index, start.to(expected)), span), expected),
    close: () => choose(context, candidates, name, args, span),
  };
}

export function isEmpty({ sets, builtins }: Candidates): boolean {
  return builtins.length === 0 && sets.every((set) => set.all.length === 0);
}

export function choose(context: Context, candidates: Candidates, name: Name, args: Checked[], span: Span): Draft {
  let instances: Callable[] | undefined;
  const builtins = (): Callable[] =>
    (instances ??= candidates.builtins.flatMap((builtin) => instantiate(context, builtin, args, span) ?? []));
  const best = callBest(context, [...candidates.sets, () => new OverloadSet(builtins())], args, span);
  // A call that is wrong still most likely means the nearest function of that name.
  if (context.unit.observer)
    observeCallee(
      context,
      name,
      best?.callee ?? candidates.sets.find(({ all }) => all.length > 0)?.all[0] ?? candidates.builtins[0],
    );
  if (best) return best;

  const stray = args.find((arg) => arg instanceof FunctionName && arg.isStray);
  if (stray && !candidates.builtins.some(({ params }) => params.at(-1)?.type.kind === 'function'))
    return invalid(closed(context, stray).span);

  // With one function that could be meant, its arguments give the clearest errors.
  const declared = candidates.sets.flatMap((set) => set.taking(args.length).slice(0, 2));
  const generic = candidates.builtins.filter((builtin) => builtin.params.length === args.length);
  const likely = declared.length > 0 ? declared : builtins();
  if (
    likely.length === 1 &&
    !(generic.length > 1 && args.some((arg) => arg instanceof FunctionValue)) &&
    (declared.length > 0 || generic.length === 1 || args[0]?.type?.kind === likely[0].params[0]?.type.kind)
  ) {
    return call(context, likely[0], args, span);
  }
  if (!args.some((arg) => arg.type && isInvalid(arg.type)))
    report(context, noOverload(context, candidates, name, args, span));
  return invalid(span);
}
