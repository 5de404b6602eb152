// Types as the checker knows them so far, and their unification. Inference variables are kept in a union-find forest.
import type { Span } from '../../diagnostics/index.js';
import {
  isDeclaredType,
  isKey,
  nameWith,
  NUMBER_TYPES,
  type NumberType,
  partsOf,
  sameOutside,
  type Type,
  type TypeWith,
  VOID,
  withParts,
} from '../../typed/index.js';
import type { VariableSymbol } from '../symbols.js';

/** A set of number types: one bit for each, in the order of `NUMBER_TYPES`. */
export type NumberSet = number;

export function numbersWhere(test: (type: NumberType) => boolean): NumberSet {
  return NUMBER_TYPES.reduce((set, type, index) => (test(type) ? set | (1 << index) : set), 0);
}

export const ALL_NUMBERS = numbersWhere(() => true);
export const FLOATS = numbersWhere((type) => type.float);
export const INTEGERS = numbersWhere((type) => !type.float);
export const SIGNED = numbersWhere((type) => type.signed);

/** The type of numbers with no suffix, until a use decides it. Those that meet are merged. */
export class InferenceVariable {
  readonly kind = 'inference';
  merged: InferenceVariable | undefined;
  decided: NumberType | undefined;
  decidedAt: Span | undefined;
  /** Where nothing asked for a type: the variable whose `let` gave it the default one. */
  defaultedFor: VariableSymbol | undefined;
  /** The name of the script's variable that waits on it, inside `fn`. */
  waiter: string | undefined;
  /** Why types were ruled out. */
  rules: ReadonlyMap<string, NumberSet> | undefined;

  constructor(
    public allowed: NumberSet = ALL_NUMBERS,
    /** The types that are large enough for all of its numbers. */
    public fitting: NumberSet = ALL_NUMBERS,
  ) {}
}

/** The type of what has had an error. It suits everything, so that one mistake is reported once. */
export const INVALID = { kind: 'invalid' } as const;

export type Leaf = InferenceVariable | typeof INVALID;
export type InferredType = TypeWith<Leaf>;

/** How well a value suits a type: lower is better. These are added to a number's place in the default order. */
export const RANK = { exact: 0, otherArrayKind: 0.5, sharedBorrow: 1, wrapped: 1e4, lastResort: 1e7 } as const;

export function rootOf(variable: InferenceVariable): InferenceVariable {
  let root = variable;
  while (root.merged) root = root.merged;
  for (let step = variable, next; (next = step.merged); step = next) step.merged = root;
  return root;
}

/** The type with a decided variable at its top replaced by its type. */
export function resolved(inferred: InferredType): InferredType {
  if (inferred.kind !== 'inference') return inferred;
  const root = rootOf(inferred);
  return root.decided ?? root;
}

/** Whether the type is that of a number whose type nothing has asked for. */
export function isByDefault(inferred: InferredType): boolean {
  return inferred.kind === 'inference' && (!rootOf(inferred).decided || rootOf(inferred).defaultedFor !== undefined);
}

/** What is inside all the arrays, optionals and borrows. */
export function coreOf(inferred: InferredType): InferredType {
  return 'inner' in inferred ? coreOf(inferred.inner) : inferred;
}

export function isInvalid(inferred: InferredType): boolean {
  return inferred.kind === 'invalid' || partsIn(inferred).some(isInvalid);
}

export function partsIn(inferred: InferredType): readonly InferredType[] {
  return partsOf<Leaf>(inferred);
}

/** The numbers in a type that are still undecided. */
export function undecidedIn(inferred: InferredType): InferenceVariable[] {
  const known = resolved(inferred);
  return known.kind === 'inference' ? [known] : partsIn(known).flatMap(undecidedIn);
}

export function isUndecided(inferred: InferredType): boolean {
  return resolved(inferred).kind === 'inference' || partsIn(inferred).some(isUndecided);
}

/** Whether the type can be a key. Its undecided numbers can from then on only be integers. */
export function restrictToKey(inferred: InferredType): boolean {
  const narrow = (part: InferredType): void => {
    if (part.kind === 'inference') restrict(part, INTEGERS, 'a float cannot be a key');
    else if (part.kind !== 'box') partsIn(part).forEach(narrow);
  };
  narrow(inferred);
  return isInvalid(inferred) || isKey(finalType(inferred));
}

/** Tells apart the things that are the same only if they are one object, such as structs of one name. */
const SERIALS = { known: new WeakMap<object, number>(), count: 0 };

export function serialOf(thing: object): number {
  if (!SERIALS.known.has(thing)) SERIALS.known.set(thing, SERIALS.count++);
  return SERIALS.known.get(thing) as number;
}

/** A text that two types share only if every use would treat them alike. */
export function typeKey(inferred: InferredType): string {
  const known = resolved(inferred);
  if (known.kind === 'inference') return `<${known.allowed} ${known.fitting}>`;
  if (isDeclaredType(known)) return `#${serialOf(known)}`;
  if (known.kind === 'number') return known.name;
  const detail = known.kind === 'fixed' ? known.length : known.kind === 'borrow' ? known.mutable : '';
  return `${known.kind}${detail}(${partsIn(known).map(typeKey).join()})`;
}

export function numbersOf(inferred: InferredType): NumberSet {
  const known = resolved(inferred);
  return known.kind === 'inference' ? known.allowed : known.kind === 'number' ? 1 << NUMBER_TYPES.indexOf(known) : 0;
}

/** Narrows a type to the given number types. Returns whether any is left. */
export function restrict(inferred: InferredType, allowed: NumberSet, reason: string): boolean {
  if ((numbersOf(inferred) & allowed) === 0) return isInvalid(inferred);
  const known = resolved(inferred);
  if (known.kind === 'inference' && (known.allowed & ~allowed) !== 0) {
    known.allowed &= allowed;
    known.rules = new Map([...(known.rules ?? []), [reason, allowed]]);
  }
  return true;
}

/** The rank of `actual` as `expected` with nothing wrapped, or `undefined` if it cannot be. Decides nothing. */
export function rankAs(actualType: InferredType, expectedType: InferredType): number | undefined {
  const actual = resolved(actualType);
  const expected = resolved(expectedType);
  if (actual === expected || actual.kind === 'invalid' || expected.kind === 'invalid') return RANK.exact;
  if (actual.kind === 'inference' || expected.kind === 'inference') {
    const shared = numbersOf(actual) & numbersOf(expected);
    if (shared === 0) return undefined;
    if (actual.kind !== 'inference' || expected.kind !== 'number') return RANK.exact;
    return NUMBER_TYPES.indexOf(expected) + (actual.fitting & shared ? 0 : RANK.lastResort);
  }
  if (!sameOutside(actual, expected)) return isInvalid(actual) || isInvalid(expected) ? RANK.exact : undefined;
  const wanted = partsIn(expected);
  const ranks = partsIn(actual).map((part, index) => rankAs(part, wanted[index]));
  return ranks.includes(undefined) ? undefined : (ranks as number[]).reduce((sum, each) => sum + each, RANK.exact);
}

/** Makes two types that `rankAs` accepts into one. `use` is the place that asks for it. */
export function unify(first: InferredType, second: InferredType, use: Span): void {
  const [a, b] = [first, second].map((inferred) => resolved(unwrapped(inferred)));
  if (a === b) return;
  if (a.kind === 'inference' && b.kind === 'inference') {
    a.allowed &= b.allowed;
    a.fitting &= b.fitting;
    a.waiter ??= b.waiter;
    if (b.rules) a.rules = new Map([...(a.rules ?? []), ...b.rules]);
    b.merged = a;
  } else if (a.kind === 'inference' && b.kind === 'number') {
    a.decided = b;
    a.decidedAt = use;
    const decider = unwrapped(second);
    a.defaultedFor = decider.kind === 'inference' ? rootOf(decider).defaultedFor : undefined;
  } else if (b.kind === 'inference' && a.kind === 'number') unify(second, first, use);
  else if (a.kind === b.kind) {
    const others = partsIn(b);
    partsIn(a).forEach((part, index) => others[index] && unify(part, others[index], use));
  }
}

/** What is inside the borrow and the optional that a value may be put in on its way. */
export function unwrapped(inferred: InferredType): InferredType {
  return inferred.kind === 'optional' || inferred.kind === 'borrow' ? unwrapped(inferred.inner) : inferred;
}

/** Without this, every use of a deep array of unsuffixed numbers would keep a type of its own. */
const FINAL_TYPES = new WeakMap<InferredType, Type>();

/** The type that a type has if nothing more decides it. */
export function finalType(inferred: InferredType): Type {
  const known = resolved(inferred);
  if (known.kind === 'invalid') return VOID;
  if (known.kind === 'inference') {
    const choices = known.allowed & known.fitting || known.allowed;
    return NUMBER_TYPES[31 - Math.clz32(choices & -choices)];
  }
  const written = partsIn(known);
  const parts = written.map(finalType);
  if (parts.every((part, index) => part === written[index])) return known as Type;
  let type = FINAL_TYPES.get(known);
  if (!type || partsOf<never>(type).some((part, index) => part !== parts[index]))
    FINAL_TYPES.set(known, (type = withParts<never>(known, parts)));
  return type;
}

export function inferredName(inferred: InferredType): string {
  return nameWith<Leaf>(inferred, (leaf) => {
    const type = finalType(leaf);
    return type.kind === 'number' ? type.name : '_';
  });
}

/** A type for a message: `` `i32[]` ``, or for an undecided number, words. */
export function described(inferred: InferredType): string {
  const known = resolved(inferred);
  if (known.kind === 'void') return 'no value';
  if (known.kind !== 'inference') return `\`${inferredName(known)}\``;
  return `${(known.allowed & INTEGERS) === 0 ? 'a decimal' : 'a number'} (\`${inferredName(known)}\`)`;
}
