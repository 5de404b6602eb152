// Gives the type parameters of a function, a built-in or a script's, their types for one call.
import type { Span } from '../../diagnostics/index.js';
import {
  BOUNDS,
  isTypeArgument,
  mapped,
  parameterFor,
  parametersIn,
  sameOutside,
  type Type,
  type TypeParameter,
} from '../../typed/index.js';
import { type Context, report } from '../context.js';
import { withinLimits } from '../declarations/type-syntax.js';
import { missedBound, notATypeArgument } from '../messages/bounds.js';
import type { Callable } from '../symbols.js';
import { couldMeet, numbersMeeting, requireBound } from './bounds.js';
import { closed, neverGives, rank } from './coerce.js';
import { type Checked, isOpen } from './draft.js';
import { adopted } from './from-use.js';
import { FunctionValue } from './function-value.js';
import {
  hasUnknown,
  InferenceVariable,
  type InferredType,
  INVALID,
  isInvalid,
  isUnknown,
  keyIn,
  type Leaf,
  newUnknown,
  numbersOf,
  partsIn,
  rankAs,
  resolved,
  restrict,
  settled,
  unwrapped,
} from './inferred-types.js';

/** What can tell the type arguments, apart from the arguments. */
export interface Hints {
  /** The type that is wanted of the result. */
  readonly wanted?: InferredType;
  /** The type before the `::`. */
  readonly owner?: InferredType;
  /** Another overload may yet be chosen, so no argument may be closed. */
  readonly isTrial?: boolean;
}

export interface Instance extends Callable {
  readonly generic: Callable;
  readonly typeArguments: readonly InferredType[];
  /** For each of those, the argument that told it. */
  readonly tellers: readonly (number | undefined)[];
  /** The arguments have the shapes of the parameters. The rest is for coercion to hold against them. */
  readonly hasShape: boolean;
  /** And the type arguments could meet their bounds. */
  readonly fits: boolean;
}

export function isInstance(callee: Callable): callee is Instance {
  return callee.generic !== undefined;
}

/** It may close some of `args`. Beyond that it decides nothing: see `commit`. */
export function instantiate(context: Context, generic: Callable, args: Checked[], span: Span, hints?: Hints): Instance {
  const wanted = hints?.wanted && resultHint(generic, args, settled(hints.wanted));
  if (wanted) {
    const trial = new Instantiation(context, generic, [...args], span).run({ ...hints, wanted, isTrial: true });
    if (trial.fits && args.every((arg, index) => rank(context, arg, trial.params[index].type) !== undefined))
      return new Instantiation(context, generic, args, span).run({ ...hints, wanted });
  }
  return new Instantiation(context, generic, args, span).run({ owner: hints?.owner, isTrial: hints?.isTrial });
}

/** Where an optional is wanted, a `T` is more likely its content, unless no argument could tell. */
function resultHint(
  { params, result }: Callable,
  args: readonly Checked[],
  wanted: InferredType,
): InferredType | undefined {
  if (wanted.kind === 'void') return undefined;
  if (wanted.kind !== 'optional' || result.kind === 'optional') return wanted;
  if (result.kind !== 'parameter') return wanted.inner;
  const givers = args.filter((_, index) => parametersIn<Leaf>(params[index].type).includes(result));
  return givers.length === 0 || givers.some(lacksType) ? wanted : undefined;
}

/** Like `[]`, and not like a closure, which gets its types from the other arguments. */
export function lacksType(arg: Checked): boolean {
  return isOpen(arg) && arg.needsType && !(arg instanceof FunctionValue);
}

/** For each parameter, in comparisons of types. One call can try thousands of overloads. */
const TRIAL_WORK = 20;

class Instantiation {
  private readonly parameters: readonly TypeParameter[];
  private readonly types: (InferredType | undefined)[] = [];
  private readonly tellers: (number | undefined)[] = [];
  private hasShape = true;

  constructor(
    private readonly context: Context,
    private readonly generic: Callable,
    private readonly args: Checked[],
    private readonly span: Span,
  ) {
    this.parameters = generic.typeParameters ?? [];
  }

  run({ wanted, owner, isTrial }: Hints): Instance {
    const { generic, args, parameters } = this;
    this.context.unit.budget.spend(TRIAL_WORK * (1 + parameters.length + generic.params.length), this.span);
    if (owner && generic.self) this.infer(generic.self, owner);
    if (wanted) this.infer(generic.result, wanted);
    if (parameters.length > 0) {
      args.forEach((arg, index) => arg instanceof FunctionValue || this.inferFromValue(index, isTrial));
      args.forEach((arg, index) => arg instanceof FunctionValue && this.inferFromFunction(arg, index, isTrial));
    }
    const typeArguments = parameters.map((_, at) => this.argumentFor(at));
    const { hasShape, tellers } = this;
    return {
      name: generic.name,
      params: generic.params.map((param, index) => ({ ...param, type: this.filled(this.formal(index)) })),
      result: this.filled(generic.result),
      neverReturns: generic.neverReturns,
      signature: generic.signature,
      apply: generic.apply,
      makeCall: generic.makeCall,
      generic,
      typeArguments,
      tellers,
      hasShape,
      fits:
        hasShape &&
        typeArguments.every(
          (type, at) => isTypeArgument(type) && parameters[at].bounds.every((bound) => couldMeet(type, bound)),
        ),
    };
  }

  private formal(index: number): InferredType {
    const { signature, params } = this.generic;
    const given = this.args[index]?.type;
    return signature && given ? (parameterFor(signature, index, resolved(given)) as Type) : params[index].type;
  }

  private isTold(formal: InferredType): boolean {
    const at = formal.kind === 'parameter' ? this.parameters.indexOf(formal) : -1;
    return at < 0 ? partsIn(formal).every((part) => this.isTold(part)) : this.types[at] !== undefined;
  }

  private filled(formal: InferredType): InferredType {
    if (this.parameters.length === 0) return formal;
    return mapped<Leaf>(formal, (part) => {
      const at = part.kind === 'parameter' ? this.parameters.indexOf(part) : -1;
      return at < 0 ? undefined : this.argumentFor(at);
    });
  }

  private inferFromValue(index: number, isTrial = false): void {
    const { context, args, generic } = this;
    if (!args[index].type && !isTrial && this.hasShape && !this.isTold(generic.params[index].type))
      args[index] = closed(context, args[index], true);
    const arg = args[index];
    if (!arg.type || neverGives(arg)) return;
    const formal = this.formal(index);
    const receiver = isOpen(arg) && arg.receiver;
    // The value before a dot is lent, or stays in its box, as the function asks.
    const isHeld = formal.kind === 'borrow' || (receiver && formal.kind === 'box');
    if (formal.kind === 'borrow' && arg.type.kind !== 'borrow' && !receiver) this.hasShape = false;
    this.hasShape =
      this.infer(
        isHeld ? formal.inner : formal,
        isHeld && arg.type.kind === 'borrow' ? arg.type.inner : arg.type,
        index,
      ) && this.hasShape;
  }

  private inferFromFunction(arg: FunctionValue, index: number, isTrial = false): void {
    const formal = this.generic.params[index].type;
    const wanted = unwrapped(formal);
    if (this.isTold(formal)) return;
    if (wanted.kind !== 'function') return this.inferFromValue(index, isTrial);
    if (!isTrial && this.hasShape) {
      const params = wanted.params.map((param) => this.filled(param));
      arg.settle(
        params,
        wanted.result.kind === 'parameter' && !this.isTold(wanted.result) ? undefined : this.filled(wanted.result),
      );
    }
    this.hasShape &&= arg.type ? this.infer(wanted, arg.type, index) : isTrial;
  }

  /** Takes type arguments from the parts of a type. Returns whether it has the shape for that. */
  private infer(formal: InferredType, given: InferredType, teller?: number): boolean {
    const at = formal.kind === 'parameter' ? this.parameters.indexOf(formal) : -1;
    if (at >= 0) return (this.tell(at, settled(given), teller), true);
    const parts = partsIn(formal);
    const type = resolved(given);
    if (parts.length === 0) return true;
    if (formal.kind === 'optional' && type.kind !== 'optional') return this.infer(formal.inner, given, teller);
    if (sameOutside(formal, type)) {
      const own = partsIn(type);
      return parts.map((part, index) => this.infer(part, own[index], teller)).every(Boolean);
    }
    if (isInvalid(type)) return parts.every((part) => this.infer(part, INVALID, teller));
    if (!isUnknown(type)) return this.isTold(formal);
    const [key, own] = [keyIn(formal), type.unknown.key];
    return !own || (key !== undefined && this.infer(key, own, teller));
  }

  /** The first to tell it has the say, unless a later one knows more of the same type. */
  private tell(at: number, type: InferredType, teller: number | undefined): void {
    const earlier = this.types[at];
    if (earlier && !this.isBetter(type, earlier, at)) return;
    this.types[at] = type;
    this.tellers[at] = teller;
  }

  private isBetter(type: InferredType, earlier: InferredType, at: number): boolean {
    const teller = this.tellers[at];
    const formal = teller === undefined ? undefined : this.generic.params[teller].type;
    // A `T?` does not tell whether `T` is optional itself.
    if (type.kind === 'optional' && formal?.kind === 'optional' && formal.inner === this.parameters[at]) return true;
    // Coercion would tell the rest too, but only after a closure has been checked.
    if (!this.args.some((arg) => arg instanceof FunctionValue)) return false;
    return hasUnknown(earlier) && !hasUnknown(type) && isTypeArgument(type) && rankAs(type, earlier) !== undefined;
  }

  private argumentFor(at: number): InferredType {
    const { generic, types, span } = this;
    const parameter = this.parameters[at];
    const [told, teller] = [types[at], this.tellers[at]];
    const [bound] = parameter.bounds;
    // A built-in's number has a default type, as in `pi()`. An argument that is no such number is a plain mismatch.
    const isWrapped =
      bound === BOUNDS.Ord && told !== undefined && unwrapped(told) !== told && numbersOf(unwrapped(told)) !== 0;
    const isNumber =
      generic.signature &&
      (bound?.isNumber || isWrapped) &&
      (told
        ? teller !== undefined && generic.params[teller].type === parameter && !couldMeet(told, bound)
        : !generic.params.some(({ type }) => type.kind === 'array'));
    if (!isNumber) return (types[at] ??= newUnknown(span, `what \`${parameter.name}\` is in this \`${generic.name}\``));
    const number = new InferenceVariable();
    restrict(number, numbersMeeting(bound), `\`${generic.name}\` works on ${bound.meaning}`);
    return (types[at] = number);
  }
}

/** For the instance that is called: holds its type arguments to their bounds. Returns whether they can be used. */
export function commit(context: Context, instance: Instance, args: readonly Checked[], span: Span): boolean {
  const { generic, typeArguments, tellers } = instance;
  const outcomes = typeArguments.map((type, at) => {
    const parameter = (generic.typeParameters as TypeParameter[])[at];
    const teller = args[tellers[at] ?? -1] as Checked | undefined;
    const place = teller?.span ?? span;
    if (!isTypeArgument(type)) return (report(context, notATypeArgument(parameter, generic.name, type, place)), false);
    adopted(context, type);
    // The keys of a map or a set have been held to that where it was made.
    const key = teller?.type && keyIn(settled(unwrapped(teller.type)));
    const isKey = key !== undefined && resolved(key) === resolved(type);
    return parameter.bounds.every(
      (bound) =>
        (isKey && bound.name === 'Key') ||
        requireBound(context, type, bound, { span: place, user: generic.name }, (use) =>
          report(context, missedBound(type, { parameter, bound, user: generic.name }, use, place)),
        ),
    );
  });
  const isSmall = ({ type }: Callable['params'][number]): boolean => withinLimits(context, type, span) !== INVALID;
  return (
    outcomes.every(Boolean) &&
    (generic.signature !== undefined || instance.params.every((param) => isInvalid(param.type) || isSmall(param)))
  );
}
