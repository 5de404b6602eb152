// Types as the checker knows them so far. Inference variables are kept in a union-find forest, which unify.ts changes.
import { MAX_NESTING, MAX_TYPE_PARTS, type Span } from '../../diagnostics/index.js';
import {
  type Extent,
  type GenericType,
  isDeclaredType,
  isNumber,
  mapped,
  nameWith,
  NUMBER_TYPES,
  type NumberType,
  partsOf,
  sameOutside,
  type Type,
  typeName,
  type TypeParameter,
  type TypeWith,
  VOID,
  withParts,
} from '../../typed/index.js';
import type { VariableSymbol } from '../symbols.js';

/** A set of number types: one bit for each, in the order of `NUMBER_TYPES`, and one more for any `T: Number`. */
export type NumberSet = number;

export const NUMBER_PARAMETER = 1 << NUMBER_TYPES.length;

export function numbersWhere(test: (type: NumberType) => boolean): NumberSet {
  return NUMBER_TYPES.reduce((set, type, index) => (test(type) ? set | (1 << index) : set), 0);
}

export const ALL_NUMBERS = numbersWhere(() => true) | NUMBER_PARAMETER;
export const FLOATS = numbersWhere((type) => type.float);
export const INTEGERS = numbersWhere((type) => !type.float);
export const SIGNED = numbersWhere((type) => type.signed);

/** A type that a use is yet to decide: that of a number with no suffix, or an *unknown*, which could be any. */
export class InferenceVariable {
  readonly kind = 'inference';
  merged: InferenceVariable | undefined;
  /** An unknown may be decided to be a number that is not. */
  decided: InferredType | undefined;
  decidedAt: Span | undefined;
  /** Where nothing asked for a type: the variable whose `let` gave it the default one. */
  defaultedFor: VariableSymbol | undefined;
  /** The script's variable that waits on it. */
  holder: VariableSymbol | undefined;
  /** Once a variable of the script's has it: the type parameters that exist there. */
  reach: readonly TypeParameter[] | undefined;
  /** Why number types were ruled out. */
  rules: ReadonlyMap<string, NumberSet> | undefined;

  constructor(
    /** None, for an unknown. */
    public allowed: NumberSet = ALL_NUMBERS,
    /** The types that are large enough for all of its numbers. */
    public fitting: NumberSet = ALL_NUMBERS,
    readonly unknown?: Unknown,
  ) {}
}

export interface Unknown {
  /** The expression that brought it in, and what it is of that, as in "what this `[]` holds". */
  readonly span: Span;
  readonly subject: string;
  /** For `{}`, which can only be a map or a set: the type of its keys. */
  key: InferredType | undefined;
  /** How large it may turn out, so that no type that it is in gets too large. */
  room: Extent;
  /** What is to be checked once it is decided, by the use that is given. */
  waiting: ((use: Span) => void)[];
  /** It is on its unit's list. One that was made only to try an overload is not. */
  isListed: boolean;
  /** An error may have kept a use from deciding it. */
  isExcused: boolean;
}

export type UnknownType = InferenceVariable & { readonly unknown: Unknown };

export const LARGEST_TYPE: Extent = { size: MAX_TYPE_PARTS, depth: MAX_NESTING };

export function newUnknown(span: Span, subject: string, key?: InferredType): UnknownType {
  const unknown = { span, subject, key, room: LARGEST_TYPE, waiting: [], isListed: false, isExcused: false };
  return new InferenceVariable(0, 0, unknown) as UnknownType;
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
  if (inferred.kind !== 'inference') {
    const content = inferred.kind === 'optional' && inferred.inner.kind === 'inference' && resolved(inferred.inner);
    return content && content.kind === 'optional' ? content : inferred;
  }
  const root = rootOf(inferred);
  return root.decided ? resolved(root.decided) : root;
}

/**
 * The type with every decided unknown replaced, so that its kind and those of its parts can be trusted. A number keeps
 * its variable, which knows how it was decided.
 */
export function settled(inferred: InferredType): InferredType {
  if (!hasLeaf(inferred, isOrWasUnknown, false)) return inferred;
  return mapped<Leaf>(inferred, (part) => {
    if (part.kind !== 'inference' || !part.unknown) return undefined;
    const root = rootOf(part);
    return root.decided ? settled(root.decided) : root;
  });
}

function isOrWasUnknown(leaf: Leaf): boolean {
  return leaf.kind === 'inference' && leaf.unknown !== undefined;
}

/** Nearly every expression comes through here, so the commonest kinds make no list of their parts. */
function hasLeaf(inferred: InferredType, test: (leaf: Leaf) => boolean, resolves = true): boolean {
  const type = resolves ? resolved(inferred) : inferred;
  const { kind } = type;
  if (kind === 'number' || kind === 'string' || kind === 'boolean') return false;
  if (kind === 'inference' || kind === 'invalid') return test(type);
  if (kind === 'array' || kind === 'optional' || kind === 'borrow') return hasLeaf(type.inner, test, resolves);
  for (const part of partsIn(type)) if (hasLeaf(part, test, resolves)) return true;
  return false;
}

/** For a type that is resolved or settled. */
export function isUnknown(inferred: InferredType): inferred is UnknownType {
  return inferred.kind === 'inference' && inferred.unknown !== undefined;
}

export function hasUnknown(inferred: InferredType): boolean {
  return hasLeaf(inferred, isOrWasUnknown);
}

/** Whether it has no variable in it, decided or not, and nothing invalid. */
export function isFinal(inferred: InferredType): boolean {
  return !hasLeaf(inferred, () => true, false);
}

export function isInvalid(inferred: InferredType): boolean {
  return hasLeaf(inferred, (leaf) => leaf.kind === 'invalid');
}

export function isUndecided(inferred: InferredType): boolean {
  return hasLeaf(inferred, (leaf) => leaf.kind === 'inference');
}

/** The variables in a type that are still undecided. */
export function undecidedIn(inferred: InferredType): InferenceVariable[] {
  const known = resolved(inferred);
  if (known.kind !== 'inference') return isUndecided(known) ? partsIn(known).flatMap(undecidedIn) : [];
  return known.unknown?.key ? [known, ...undecidedIn(known.unknown.key)] : [known];
}

export function unknownsIn(inferred: InferredType): UnknownType[] {
  return hasUnknown(inferred) ? undecidedIn(inferred).filter(isUnknown) : [];
}

/** Whether the type is that of a number whose type nothing has asked for. */
export function isByDefault(inferred: InferredType): boolean {
  const type = settled(inferred);
  return type.kind === 'inference' && (!rootOf(type).decided || rootOf(type).defaultedFor !== undefined);
}

/** What is inside all the arrays, optionals and borrows. */
export function coreOf(inferred: InferredType): InferredType {
  return 'inner' in inferred ? coreOf(inferred.inner) : inferred;
}

/** What is inside the borrow and the optional that a value may be put in on its way. */
export function unwrapped(inferred: InferredType): InferredType {
  return inferred.kind === 'optional' || inferred.kind === 'borrow' ? unwrapped(inferred.inner) : inferred;
}

export function partsIn(inferred: InferredType): readonly InferredType[] {
  return partsOf<Leaf>(inferred);
}

/** Tells apart the things that are the same only if they are one object, such as structs of one name. */
const SERIALS = { known: new WeakMap<object, number>(), count: 0 };

export function serialOf(thing: object): number {
  if (!SERIALS.known.has(thing)) SERIALS.known.set(thing, SERIALS.count++);
  return SERIALS.known.get(thing) as number;
}

/** A text that two types share only if every use would treat them alike. Those of `own` go by their place in it. */
export function typeKey(inferred: InferredType, own?: readonly TypeParameter[]): string {
  const known = resolved(inferred);
  if (known.kind === 'number') return known.name;
  if (known.kind === 'inference') return known.unknown ? `?${serialOf(known)}` : `<${known.allowed} ${known.fitting}>`;
  if (known.kind === 'parameter') return own?.includes(known) ? `$${own.indexOf(known)}` : `#${serialOf(known)}`;
  const detail = known.kind === 'fixed' ? known.length : known.kind === 'borrow' ? known.mutable : '';
  const head = isDeclaredType(known) ? `#${serialOf(genericOf(known) ?? known)}` : known.kind + detail;
  return `${head}(${partsIn(known)
    .map((part) => typeKey(part, own))
    .join()})`;
}

export function genericOf(type: InferredType): GenericType | undefined {
  return type.kind === 'struct' || type.kind === 'enum' ? type.generic : undefined;
}

export function numbersOf(inferred: InferredType): NumberSet {
  const known = resolved(inferred);
  if (known.kind === 'inference') return known.allowed;
  return known.kind === 'number' ? 1 << NUMBER_TYPES.indexOf(known) : isNumber(known) ? NUMBER_PARAMETER : 0;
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
    if (actual.kind === 'inference' && actual.unknown) return rankUnknown(actual.unknown, expected);
    if (expected.kind === 'inference' && expected.unknown) return rankUnknown(expected.unknown, actual);
    const shared = numbersOf(actual) & numbersOf(expected);
    if (shared === 0) return undefined;
    if (actual.kind !== 'inference' || expected.kind !== 'number') return RANK.exact;
    return NUMBER_TYPES.indexOf(expected) + (actual.fitting & shared ? 0 : RANK.lastResort);
  }
  if (!sameOutside(actual, expected)) return isInvalid(actual) || isInvalid(expected) ? RANK.exact : undefined;
  const [parts, wanted] = [partsIn(actual), partsIn(expected)];
  let sum: number = RANK.exact;
  for (let index = 0; index < parts.length; index++) {
    const own = rankAs(parts[index], wanted[index]);
    if (own === undefined) return undefined;
    sum += own;
  }
  return sum;
}

function rankUnknown({ key }: Unknown, other: InferredType): number | undefined {
  if (!key || (isUnknown(other) && !other.unknown.key)) return other.kind === 'void' ? undefined : RANK.exact;
  const own = keyIn(other);
  return own && rankAs(key, own) !== undefined ? RANK.exact : undefined;
}

/** The type of the keys, for a map, a set, or what is yet to be one or the other. */
export function keyIn(type: InferredType): InferredType | undefined {
  if (type.kind === 'inference') return type.unknown?.key;
  return type.kind === 'map' ? type.key : type.kind === 'set' ? type.inner : undefined;
}

/** Without this, every use of a deep array of unsuffixed numbers would keep a type of its own. */
const FINAL_TYPES = new WeakMap<InferredType, Type>();

/** The type that a type has if nothing more decides it. Nothing can be told of an unknown, so it is void. */
export function finalType(inferred: InferredType): Type {
  const known = resolved(inferred);
  if (known.kind === 'number' || known.kind === 'string') return known;
  if (known.kind === 'invalid') return VOID;
  if (known.kind === 'inference') {
    if (known.unknown) return known.unknown.key ? { kind: 'set', inner: VOID } : VOID;
    const choices = known.allowed & known.fitting & ~NUMBER_PARAMETER || known.allowed;
    return NUMBER_TYPES[31 - Math.clz32(choices & -choices)];
  }
  if (isFinal(known)) return known as Type;
  const parts = partsIn(known).map(finalType);
  let type = FINAL_TYPES.get(known);
  if (!type || partsOf<never>(type).some((part, index) => part !== parts[index]))
    FINAL_TYPES.set(known, (type = withParts<never>(known, parts)));
  return type;
}

/** What is not known is `_`. */
export function inferredName(inferred: InferredType): string {
  return nameWith<Leaf>(settled(inferred), (leaf) => (numbersOf(leaf) === 0 ? '_' : typeName(finalType(leaf))));
}

/** A type for a message: `` `i32[]` ``, or for an undecided one, words. */
export function described(inferred: InferredType): string {
  const known = resolved(inferred);
  if (known.kind === 'void') return 'no value';
  if (known.kind !== 'inference') return `\`${inferredName(known)}\``;
  if (!known.unknown)
    return `${(known.allowed & INTEGERS) === 0 ? 'a decimal' : 'a number'} (\`${inferredName(known)}\`)`;
  const { key } = known.unknown;
  if (!key) return 'a value whose type is not known yet';
  return `a map or a set${isUnknown(resolved(key)) ? '' : ` with keys of \`${inferredName(key)}\``}`;
}
