// Deciding inference variables.
import type { Span } from '../../diagnostics/index.js';
import { parametersIn, sameOutside, type TypeParameter } from '../../typed/index.js';
import { type Context, report } from '../context.js';
import { refuseBorrow, withinLimits } from '../declarations/type-syntax.js';
import { containsItself, outOfReach } from '../messages/unknowns.js';
import type { VariableSymbol } from '../symbols.js';
import {
  described,
  type InferenceVariable,
  type InferredType,
  INVALID,
  isInvalid,
  isUnknown,
  keyIn,
  type Leaf,
  numbersOf,
  partsIn,
  resolved,
  rootOf,
  settled,
  undecidedIn,
  unknownsIn,
  type UnknownType,
} from './inferred-types.js';

/** Makes two types that `rankAs` accepts into one. `use` is the place that asks for it. */
export function unify(context: Context, first: InferredType, second: InferredType, use: Span): void {
  if (first === second) return;
  // A variable that stands twice in one of them can suit each of two types, and yet not both.
  if (!join(context, first, second, use)) {
    const message = `expected ${described(second)}, but found ${described(first)}`;
    report(context, { kind: 'mismatch', message, span: use });
  }
  context.unit.inference.wake();
}

function join(context: Context, first: InferredType, second: InferredType, use: Span): boolean {
  const [a, b] = [resolved(first), resolved(second)];
  if (a === b) return true;
  if (a.kind === 'inference' && a.unknown) return decideUnknown(context, a as UnknownType, second, use);
  if (b.kind === 'inference' && b.unknown) return decideUnknown(context, b as UnknownType, first, use);
  if (a.kind === 'invalid' || b.kind === 'invalid') return (giveUp(context, a, use), giveUp(context, b, use), true);
  if (a.kind === 'inference') return decideNumber(context, a, second, use);
  if (b.kind === 'inference') return decideNumber(context, b, first, use);
  if (!sameOutside(a, b) && (a.kind !== 'borrow' || b.kind !== 'borrow')) return isInvalid(a) || isInvalid(b);
  const others = partsIn(b);
  return partsIn(a).every((part, index) => join(context, part, others[index], use));
}

function decideNumber(context: Context, variable: InferenceVariable, inferred: InferredType, use: Span): boolean {
  const type = resolved(inferred);
  if ((variable.allowed & numbersOf(type)) === 0) return false;
  if (type.kind === 'inference') {
    variable.allowed &= type.allowed;
    variable.fitting &= type.fitting;
    variable.holder ??= type.holder;
    keepWithin(variable, type.reach);
    if (type.rules) variable.rules = new Map([...(variable.rules ?? []), ...type.rules]);
    type.merged = variable;
  } else if (isInReach(context, variable, type, use)) {
    const decider = settled(inferred);
    variable.decided = type;
    variable.decidedAt = use;
    variable.defaultedFor = decider.kind === 'inference' ? rootOf(decider).defaultedFor : undefined;
  }
  return true;
}

function decideUnknown(context: Context, variable: UnknownType, inferred: InferredType, use: Span): boolean {
  const type = settled(inferred);
  const { key, room } = variable.unknown;
  if (type.kind === 'void') return false;
  if (key && type.kind !== 'invalid' && !(isUnknown(type) && !type.unknown.key)) {
    const other = keyIn(type);
    if (!other || !join(context, key, other, use)) return false;
    // The keys may have held either of the two.
    if (resolved(variable) !== variable || (isUnknown(type) && resolved(type) !== type))
      return join(context, variable, type, use);
  }
  const isInside = (inner: UnknownType, outer: InferredType): boolean => unknownsIn(outer).includes(inner);
  let isSound = false;
  if (type.kind === 'borrow') refuseBorrow(context, 'the type that a use tells', use);
  else if (isInside(variable, type) || (isUnknown(type) && isInside(type, variable)))
    report(context, containsItself(variable, use));
  else isSound = isInReach(context, variable, type, use) && withinLimits(context, type, use, room) !== INVALID;
  if (isSound && isUnknown(type)) merge(variable, type);
  else decide(context, variable, isSound ? type : INVALID, use);
  return true;
}

function merge(first: UnknownType, second: UnknownType): void {
  // The shorter list moves, so that a long chain takes no quadratic time.
  const [root, other] =
    first.unknown.waiting.length > second.unknown.waiting.length ? [first, second] : [second, first];
  const [own, more] = [root.unknown, other.unknown];
  for (const check of more.waiting.splice(0)) own.waiting.push(check);
  own.key ??= more.key;
  own.room = second.unknown.room;
  own.isExcused ||= more.isExcused;
  for (const variable of undecidedIn(root)) {
    for (const { holder, reach } of [first, second]) {
      if (holder) hold(variable, holder);
      keepWithin(variable, reach);
    }
  }
  other.merged = root;
}

function decide(context: Context, variable: UnknownType, type: InferredType, use: Span): void {
  const { inference } = context.unit;
  const { holder, reach, unknown } = variable;
  variable.decided = type;
  variable.decidedAt = use;
  for (const part of undecidedIn(type)) {
    keepWithin(part, reach);
    if (holder) hold(part, holder);
    if (isUnknown(part)) part.unknown.isExcused ||= unknown.isExcused;
    else if (holder && !holder.isInFn) inference.numbers.push([part, holder]);
  }
  for (const check of unknown.waiting.splice(0)) inference.agenda.push(() => check(use));
  if (type === INVALID && unknown.key) giveUp(context, unknown.key, use);
}

/** After an error, so that what is unknown in the type leads to no more. */
export function giveUp(context: Context, type: InferredType, use: Span): void {
  for (const variable of unknownsIn(type)) if (!variable.decided) decide(context, variable, INVALID, use);
}

/** Of two variables, the one outside `fn` has the say on numbers, and else the earlier. */
export function hold(variable: InferenceVariable, symbol: VariableSymbol): void {
  const { holder } = variable;
  const isFirst = (other: VariableSymbol): boolean =>
    other.isInFn === symbol.isInFn ? symbol.span.start < other.span.start : other.isInFn;
  if (!holder || isFirst(holder)) variable.holder = symbol;
}

export function keepWithin(variable: InferenceVariable, reach: readonly TypeParameter[] | undefined): void {
  const own = variable.reach;
  if (reach && reach !== own) variable.reach = own ? own.filter((parameter) => reach.includes(parameter)) : reach;
}

/** A variable outside a generic function has one type, whatever that function is called with. */
function isInReach(context: Context, { reach, holder }: InferenceVariable, type: InferredType, use: Span): boolean {
  const stray = reach && parametersIn<Leaf>(type).find((parameter) => !reach.includes(parameter));
  if (stray) report(context, outOfReach(stray, holder, use));
  return !stray;
}

/** Runs `check` once nothing in the type is unknown, with the use that told the last of it. */
export function whenKnown(context: Context, type: InferredType, use: Span, check: (use: Span) => void): void {
  const unknowns = unknownsIn(type);
  context.unit.budget.spend(1 + unknowns.length, use);
  if (unknowns.length === 0) check(use);
  else unknowns[0].unknown.waiting.push((later) => whenKnown(context, type, later, check));
}
