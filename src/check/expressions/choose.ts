// Makes a call from its candidates, or explains why none will do.
import type { Builtin } from '../../builtins/index.js';
import type { Span } from '../../diagnostics/index.js';
import type { Name } from '../../syntax/index.js';
import { parametersIn, sameOutside } from '../../typed/index.js';
import { type Context, report } from '../context.js';
import { closed, coerce, rank } from '../inference/coerce.js';
import { type Checked, type Draft, invalid, isOpen, type Open } from '../inference/draft.js';
import { askForType, waitFor } from '../inference/from-use.js';
import { FunctionValue } from '../inference/function-value.js';
import {
  described,
  type InferredType,
  isInvalid,
  type Leaf,
  RANK,
  typeKey,
  unknownsIn,
  type UnknownType,
  unwrapped,
} from '../inference/inferred-types.js';
import { type Instance, instantiate, lacksType } from '../inference/instantiate.js';
import { MOST_LISTED, OverloadSet } from '../inference/overload-sets.js';
import { bestIn, call, callChosen } from '../inference/overloads.js';
import { addingBound } from '../messages/bounds.js';
import { noOverload } from '../messages/call-errors.js';
import { observeCallee } from '../observer.js';
import type { Callable } from '../symbols.js';
import { callableOfBuiltin } from './builtin-calls.js';
import { FunctionName } from './function-names.js';

export interface Candidates {
  /** Innermost first. */
  readonly sets: readonly OverloadSet[];
  readonly builtins: readonly Builtin[];
  /** The type before the `::`, if that has type arguments. */
  readonly owner?: InferredType;
}

export function onlyCandidate(callee: Callable, owner?: InferredType): Candidates {
  return { sets: [new OverloadSet([callee])], builtins: [], owner };
}

export function isEmpty({ sets, builtins }: Candidates): boolean {
  return builtins.length === 0 && sets.every((set) => set.all.length === 0);
}

/** The calls that are waiting for the type that is wanted of them. */
const WAITING = new WeakSet<Checked>();

/** A call whose type arguments could come from what is wanted of its result waits for that. */
export function chooseOrWait(
  context: Context,
  candidates: Candidates,
  name: Name,
  args: Checked[],
  span: Span,
): Checked {
  const generic = genericResultOf(context, candidates, args);
  if (!generic) return choose(context, candidates, name, args, span);
  const likely = instantiate(context, generic, args, span, { owner: candidates.owner, isTrial: true }).result;
  const open: Open = {
    span,
    description: described(likely),
    needsType: false,
    // It looks at no argument, so that calls within calls take no exponential time.
    rank: (expected) =>
      rank(context, invalid(span, likely), expected) ??
      (generic.result.kind !== 'parameter' && sameOutside(unwrapped(likely), unwrapped(expected))
        ? RANK.lastResort
        : undefined),
    to: (wanted) => coerce(context, choose(context, candidates, name, args, span, wanted), wanted),
    close: () => choose(context, candidates, name, args, span),
  };
  WAITING.add(open);
  return open;
}

/** The function that would be called, if a type parameter is in its result. Of the built-ins only `from_json` waits, and one as in `xs.fold([], …)`. */
function genericResultOf(context: Context, { sets, builtins }: Candidates, args: Checked[]): Callable | undefined {
  if (sets.some((set) => set.hasGenerics)) {
    const likely = sets.flatMap((set) => set.taking(args.length).slice(0, 2));
    if (likely.length > 1) closeWaiting(context, args);
    const best = likely.length === 1 && builtins.length === 0 ? likely[0] : bestIn(context, sets, args)?.best;
    return best && parametersIn<Leaf>(best.result).some((each) => best.typeParameters?.includes(each))
      ? best
      : undefined;
  }
  if (builtins.length !== 1 || builtins[0].params.length !== args.length) return undefined;
  if (builtins[0].name === 'from_json') return bestIn(context, sets, args) ? undefined : callableOfBuiltin(builtins[0]);
  if (!args.some(lacksType)) return undefined;
  const only = callableOfBuiltin(builtins[0]);
  const isStart = (arg: Checked, index: number): boolean => lacksType(arg) && only.params[index].type === only.result;
  return isEmpty({ sets, builtins: [] }) &&
    !builtins[0].locate &&
    only.result.kind === 'parameter' &&
    args.some(isStart)
    ? only
    : undefined;
}

/** Among overloads, no one type is wanted of an argument. */
function closeWaiting(context: Context, args: Checked[]): void {
  args.forEach((arg, index) => WAITING.has(arg) && (args[index] = closed(context, arg)));
}

/** The built-ins that take so many arguments, each with its type parameters filled in. */
export function instancesOf(
  context: Context,
  builtins: readonly Builtin[],
  args: Checked[],
  span: Span,
  wanted?: InferredType,
): Instance[] {
  return builtins
    .filter(({ params }) => params.length === args.length)
    .map((builtin) => instantiate(context, callableOfBuiltin(builtin), args, span, wanted && { wanted }));
}

export function choose(
  context: Context,
  candidates: Candidates,
  name: Name,
  args: Checked[],
  span: Span,
  wanted?: InferredType,
): Draft {
  const { sets, owner } = candidates;
  if (
    args.some(isOpen) &&
    sets.reduce((sum, set) => sum + set.taking(args.length).length, candidates.builtins.length) > 1
  )
    closeWaiting(context, args);
  // Made on demand, as filling a built-in in can close an argument.
  let instances: Instance[] | undefined;
  const builtins = (): Instance[] =>
    (instances ??= instancesOf(context, candidates.builtins, args, span, wanted)).filter(({ fits }) => fits);
  const verdict = bestIn(context, sets, args, builtins);
  const awaited = verdict?.rivals && args.flatMap(({ type }) => (type ? unknownsIn(type) : [])).at(0);
  if (awaited && verdict.rivals) return chooseLater(context, { candidates, name, args, span }, verdict.rivals, awaited);
  const draft = verdict ? callChosen(context, verdict, args, span, { wanted, owner }) : undefined;
  // A call that is wrong still most likely means the nearest function of that name.
  if (context.unit.observer)
    observeCallee(
      context,
      name,
      draft?.callee ?? sets.find(({ all }) => all.length > 0)?.all[0] ?? candidates.builtins[0],
    );
  if (draft) return draft;
  const stray = args.find((arg) => arg instanceof FunctionName && arg.isStray);
  if (stray && !candidates.builtins.some(({ params }) => params.at(-1)?.type.kind === 'function'))
    return invalid(closed(context, stray).span);
  // With one function that could be meant, its arguments give the clearest errors.
  const declared = sets.flatMap((set) => set.taking(args.length).slice(0, 2));
  const likely = declared.length > 0 ? declared : builtins();
  const all = instances ?? [];
  if (
    likely.length === 1 &&
    !(all.length > 1 && args.some((arg) => arg instanceof FunctionValue)) &&
    (declared.length > 0 || all.length === 1 || args[0]?.type?.kind === likely[0].params[0]?.type.kind)
  ) {
    return call(context, likely[0], args, span, { wanted, owner });
  }
  const isMendable = ({ hasShape, generic, typeArguments }: Instance): boolean =>
    hasShape &&
    typeArguments.some((type, at) => generic.typeParameters?.[at].bounds.some((bound) => addingBound(type, bound)));
  const unbounded = declared.length === 0 && all.find(isMendable);
  if (unbounded) return call(context, unbounded, args, span);
  if (!args.some((arg) => arg.type && isInvalid(arg.type)))
    report(context, noOverload(context, candidates, name, args, span));
  return invalid(span);
}

/** Several overloads fit, as an argument's type is not known yet. */
function chooseLater(
  context: Context,
  { candidates, name, args, span }: { candidates: Candidates; name: Name; args: Checked[]; span: Span },
  rivals: readonly Callable[],
  awaited: UnknownType,
): Draft {
  // A closure must be checked while its variables are in scope.
  if (args.some((arg) => arg instanceof FunctionValue))
    return askForType(context, awaited, span, `the choice of a \`${name.text}\``);
  const { key } = awaited.unknown;
  // Whatever a map and a set both take is a key.
  if (key && args.length === 2 && rivals.every(({ signature }) => signature))
    args[1] = coerce(context, args[1], key, { label: `for \`key\` of \`${name.text}\`` });
  const [{ result }] = rivals;
  const isSure =
    rivals.length < MOST_LISTED &&
    rivals.every((rival) => !rival.typeParameters && typeKey(rival.result) === typeKey(result));
  return waitFor(
    context,
    awaited,
    span,
    () => choose(context, candidates, name, args, span),
    isSure ? result : undefined,
  );
}
