// Types from use: what waits for an unknown, and what is done about those that nothing has decided.
import type { Span } from '../../diagnostics/index.js';
import type { Bound } from '../../typed/index.js';
import { type Context, report } from '../context.js';
import { annotating } from '../messages/rewrite.js';
import { neverDecided, tooEarly } from '../messages/unknowns.js';
import type { VariableSymbol } from '../symbols.js';
import { closed, coerce } from './coerce.js';
import { type Draft, invalid } from './draft.js';
import {
  finalType,
  InferenceVariable,
  inferredName,
  type InferredType,
  isInvalid,
  isUndecided,
  isUnknown,
  newUnknown,
  resolved,
  rootOf,
  unknownsIn,
  type UnknownType,
} from './inferred-types.js';
import { giveUp, unify, whenKnown } from './unify.js';

/** The state of inference in one unit. */
export class Inference {
  /** Those of the file that is being checked. */
  readonly unknowns: UnknownType[] = [];
  /** The types with unknowns that the statements now being checked have made or named. */
  readonly touched: InferredType[] = [];
  /** The variables in those statements whose types came from a use, for messages. */
  readonly named: VariableSymbol[] = [];
  /** The numbers that they have given to variables outside `fn`, which get their default type as in a `let`. */
  readonly numbers: [InferenceVariable, VariableSymbol][] = [];
  /** The checks whose unknowns have been decided. */
  readonly agenda: (() => void)[] = [];
  /** The uses that have missed a bound, so that one that misses it twice is reported once. */
  readonly refusals = new Map<Span, Bound['admits']>();
  private isWaking = false;

  /** One check can decide what the next waits for, so a long chain must not recurse. */
  wake(): void {
    if (this.isWaking || this.agenda.length === 0) return;
    this.isWaking = true;
    for (const check of this.agenda) check();
    this.agenda.length = 0;
    this.isWaking = false;
  }
}

const UNKNOWN_BYTES = 500;

/** Gives the type, whose unknowns must now be decided by the end of the file. */
export function adopted<Own extends InferredType>({ unit }: Context, type: Own): Own {
  const unknowns = unknownsIn(type);
  if (unknowns.length > 0) unit.inference.touched.push(type);
  for (const variable of unknowns.filter(({ unknown }) => !unknown.isListed)) {
    unit.budget.hold(UNKNOWN_BYTES, variable.unknown.span);
    variable.unknown.isListed = true;
    unit.inference.unknowns.push(variable);
  }
  return type;
}

export function unknownAt(context: Context, span: Span, subject: string, key?: InferredType): UnknownType {
  return adopted(context, newUnknown(span, subject, key));
}

/** The draft of what can be checked only once `awaited` is decided. Its own type may be known sooner. */
export function waitFor(
  context: Context,
  awaited: UnknownType,
  span: Span,
  check: () => Draft,
  type: InferredType = unknownAt(context, span, 'what type this has'),
): Draft {
  let draft = invalid(span, type);
  context.unit.inference.touched.push(awaited);
  context.unit.budget.hold(UNKNOWN_BYTES, span);
  awaited.unknown.waiting.push(() => {
    const checked = check();
    draft = checked.type.kind === 'void' || type.kind === 'void' ? checked : coerce(context, checked, type);
    // Nothing can use the result of what turns out to have none.
    if (checked.type.kind === 'void' && isUnknown(resolved(type))) return giveUp(context, type, span);
    if (checked.type.kind === 'void' && type.kind !== 'void') closed(context, checked);
  });
  return { type, span, build: () => draft.build() };
}

/** For a use that takes only a number: an unknown is one from here on. */
export function asNumber(context: Context, draft: Draft): Draft {
  const known = closed(context, draft);
  if (!isUnknown(known.type) || known.type.unknown.key) return known;
  unify(context, known.type, new InferenceVariable(), draft.span);
  return closed(context, known);
}

/** For a use that cannot wait. `use` says what it is, as in "a field". */
export function askForType(context: Context, variable: UnknownType, span: Span, use: string): Draft {
  const { holder, unknown } = variable;
  if (unknown.isExcused) return invalid(span);
  const problem = tooEarly(holder, span, use);
  report(context, problem);
  unknown.isExcused = true;
  if (holder)
    whenKnown(context, holder.type, span, () => {
      const help = isInvalid(holder.type) ? undefined : annotating(holder, inferredName(holder.type));
      if (help) context.unit.problems.amend(problem, help);
    });
  return invalid(span);
}

/** Checks a statement. It leaves in `touched` what it cannot be built without. */
export function inStatement(context: Context, isLet: boolean, check: () => Draft): Draft {
  const { inference, problems } = context.unit;
  const { touched, named, numbers } = inference;
  const [types, names, defaults, errors] = [touched.length, named.length, numbers.length, problems.errorCount];
  const draft = check();
  if (numbers.length > defaults)
    for (const [variable, holder] of numbers.splice(defaults)) giveDefault(variable, holder);
  if (named.length > names) named.length = names;
  if (touched.length === types) return draft;
  // After any error, a use may have gone to something that is invalid.
  const isInDoubt = ({ holder }: UnknownType): boolean => problems.errorCount > (isLet || !holder ? errors : 0);
  for (const type of new Set(touched.splice(types))) {
    context.unit.budget.spend(4, draft.span);
    if (isUndecided(type)) touched.push(type);
    for (const variable of unknownsIn(type)) variable.unknown.isExcused ||= isInDoubt(variable);
  }
  return draft;
}

export function giveDefault(variable: InferenceVariable, symbol: VariableSymbol): void {
  const root = rootOf(variable);
  if (root.decided) return;
  root.decided = finalType(root);
  root.decidedAt = symbol.span;
  root.defaultedFor = symbol;
}

/** At the end of a file or an entry. */
export function refuseUnknowns(context: Context): void {
  const { inference, problems } = context.unit;
  // It grows as the checks that were waiting run.
  for (const listed of inference.unknowns) {
    const variable = resolved(listed);
    if (!isUnknown(variable)) continue;
    const { holder, unknown } = variable;
    // A statement that could not be read may have had the use.
    if (!unknown.isExcused && !problems.excusesOf(unknown.span.source)) report(context, neverDecided(variable));
    giveUp(context, holder?.type ?? variable, unknown.span);
    giveUp(context, variable, unknown.span);
    inference.wake();
  }
  inference.unknowns.length = 0;
}
