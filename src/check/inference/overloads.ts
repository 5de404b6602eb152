import type { Span } from '../../diagnostics/index.js';
import { type Context, wantsSuggestions } from '../context.js';
import { type Callable, candidatesText } from '../symbols.js';
import { coerce } from './coerce.js';
import { type Checked, type Draft, invalid, refuse } from './draft.js';
import { FunctionValue } from './function-value.js';
import { isInvalid } from './inferred-types.js';
import type { OverloadSet, Verdict } from './overload-sets.js';

/**
 * Calls the best overload of the first set that has one that fits. `undefined` if none does.
 * The set of built-ins is made on demand, as filling them in can close an argument.
 */
export function callBest(
  context: Context,
  sets: readonly (OverloadSet | (() => OverloadSet))[],
  args: readonly Checked[],
  span: Span,
): Draft | undefined {
  const verdict = bestIn(context, sets, args);
  if (!verdict) return undefined;
  const { best, rivals } = verdict;
  if (!rivals) return call(context, best, args, span);
  const isFollowOn =
    args.some((arg) => arg.type && isInvalid(arg.type)) ||
    rivals.some(({ params }) => params.some((param) => isInvalid(param.type)));
  if (isFollowOn) return invalid(span);
  return refuse(context, {
    kind: 'ambiguousCall',
    message: `this call of \`${best.name}\` is ambiguous`,
    span,
    notes: wantsSuggestions(context) ? candidatesText(context.module, rivals).map((text) => `it could be ${text}`) : [],
    help: args.some((arg) => arg instanceof FunctionValue)
      ? 'write out the types of the function, like `|n: i32| -> i32 { … }`'
      : 'give the arguments exact types, with a suffix like `1i64` or a variable',
  });
}

export function bestIn(
  context: Context,
  sets: readonly (OverloadSet | (() => OverloadSet))[],
  args: readonly Checked[],
): Verdict | undefined {
  let verdict: Verdict | undefined;
  for (const set of sets) {
    const own = (typeof set === 'function' ? set() : set).judge(context, args);
    if (own && (!verdict || !own.isLastResort)) verdict = own;
    if (verdict && !verdict.isLastResort) break;
  }
  return verdict;
}

/** Calls one function, and reports each argument that does not suit it. */
export function call(context: Context, callee: Callable, args: readonly Checked[], span: Span): Draft {
  if (callee.apply) return callee.apply(args, span);
  const drafts = args.map((arg, index) => {
    const { name, type } = callee.params[index];
    return coerce(context, arg, type, {
      label:
        name === 'self' ? undefined : `for ${/^\d/.test(name) ? 'this value' : `\`${name}\``} of \`${callee.name}\``,
    });
  });
  return {
    type: callee.result,
    span,
    callee,
    diverges: callee.neverReturns,
    build: () =>
      callee.makeCall(
        drafts.map((draft) => draft.build()),
        span,
      ),
  };
}
