// A shape is a type as the checker knows it so far: its number may be undecided, or it may be invalid.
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

/** A set of number types: one bit for each, in the order of `NUMBER_TYPES`. */
export type NumberSet = number;

export function numbersWhere(test: (type: NumberType) => boolean): NumberSet {
  return NUMBER_TYPES.reduce((set, type, index) => (test(type) ? set | (1 << index) : set), 0);
}

export const ALL_NUMBERS = numbersWhere(() => true);
export const FLOATS = numbersWhere((type) => type.float);
export const INTEGERS = numbersWhere((type) => !type.float);
export const SIGNED = numbersWhere((type) => type.signed);

/** The type of numbers with no suffix, until a use decides it. Holes that meet are merged. */
export class Hole {
  readonly kind = 'hole';
  merged: Hole | undefined;
  decided: NumberType | undefined;
  decidedAt: Span | undefined;
  /** Nothing asked for the type that it was given. */
  isDefaulted = false;
  /** The variable of a `fn` that waits on it. */
  variable: string | undefined;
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

export type Leaf = Hole | typeof INVALID;
export type Shape = TypeWith<Leaf>;

/** How well a value suits a type: lower is better. These are added to a number's place in the default order. */
export const RANK = { exact: 0, otherArrayKind: 0.5, sharedBorrow: 1, wrapped: 1e4, tooLarge: 1e7 } as const;

export function rootOf(hole: Hole): Hole {
  let root = hole;
  while (root.merged) root = root.merged;
  for (let step = hole, next; (next = step.merged); step = next) step.merged = root;
  return root;
}

/** The shape with a decided hole at its top replaced by its type. */
export function resolved(shape: Shape): Shape {
  if (shape.kind !== 'hole') return shape;
  const root = rootOf(shape);
  return root.decided ?? root;
}

/** Whether the shape is that of a number whose type nothing has asked for. */
export function isByDefault(shape: Shape): boolean {
  return shape.kind === 'hole' && (!rootOf(shape).decided || rootOf(shape).isDefaulted);
}

/** What is inside all the arrays, optionals and borrows. */
export function coreOf(shape: Shape): Shape {
  return 'inner' in shape ? coreOf(shape.inner) : shape;
}

export function isInvalid(shape: Shape): boolean {
  return shape.kind === 'invalid' || shapesIn(shape).some(isInvalid);
}

export function shapesIn(shape: Shape): readonly Shape[] {
  return partsOf<Leaf>(shape);
}

/** The numbers in a shape that are still undecided. */
export function holesIn(shape: Shape): Hole[] {
  const known = resolved(shape);
  return known.kind === 'hole' ? [known] : shapesIn(known).flatMap(holesIn);
}

export function isUndecided(shape: Shape): boolean {
  return resolved(shape).kind === 'hole' || shapesIn(shape).some(isUndecided);
}

/** Whether the shape can be a key. Its undecided numbers can from then on only be integers. */
export function restrictToKey(shape: Shape): boolean {
  const narrow = (part: Shape): void => {
    if (part.kind === 'hole') restrict(part, INTEGERS, 'a float cannot be a key');
    else if (part.kind !== 'box') shapesIn(part).forEach(narrow);
  };
  narrow(shape);
  return isInvalid(shape) || isKey(finalType(shape));
}

/** Tells apart the things that are the same only if they are one object, such as structs of one name. */
const SERIALS = { known: new WeakMap<object, number>(), count: 0 };

export function serialOf(thing: object): number {
  if (!SERIALS.known.has(thing)) SERIALS.known.set(thing, SERIALS.count++);
  return SERIALS.known.get(thing) as number;
}

/** A text that two shapes share only if every use would treat them alike. */
export function shapeKey(shape: Shape): string {
  const known = resolved(shape);
  if (known.kind === 'hole') return `<${known.allowed} ${known.fitting}>`;
  if (isDeclaredType(known)) return `#${serialOf(known)}`;
  if (known.kind === 'number') return known.name;
  const detail = known.kind === 'fixed' ? known.length : known.kind === 'borrow' ? known.mutable : '';
  return `${known.kind}${detail}(${shapesIn(known).map(shapeKey).join()})`;
}

export function numbersOf(shape: Shape): NumberSet {
  const known = resolved(shape);
  return known.kind === 'hole' ? known.allowed : known.kind === 'number' ? 1 << NUMBER_TYPES.indexOf(known) : 0;
}

/** Narrows a shape to the given number types. Returns whether any is left. */
export function restrict(shape: Shape, allowed: NumberSet, reason: string): boolean {
  if ((numbersOf(shape) & allowed) === 0) return isInvalid(shape);
  const known = resolved(shape);
  if (known.kind === 'hole' && (known.allowed & ~allowed) !== 0) {
    known.allowed &= allowed;
    known.rules = new Map([...(known.rules ?? []), [reason, allowed]]);
  }
  return true;
}

/** The rank of `actual` as `expected` with nothing wrapped, or `undefined` if it cannot be. Decides nothing. */
export function rankAs(actualShape: Shape, expectedShape: Shape): number | undefined {
  const actual = resolved(actualShape);
  const expected = resolved(expectedShape);
  if (actual === expected || actual.kind === 'invalid' || expected.kind === 'invalid') return RANK.exact;
  if (actual.kind === 'hole' || expected.kind === 'hole') {
    const shared = numbersOf(actual) & numbersOf(expected);
    if (shared === 0) return undefined;
    if (actual.kind !== 'hole' || expected.kind !== 'number') return RANK.exact;
    return NUMBER_TYPES.indexOf(expected) + (actual.fitting & shared ? 0 : RANK.tooLarge);
  }
  if (!sameOutside(actual, expected)) return isInvalid(actual) || isInvalid(expected) ? RANK.exact : undefined;
  const wanted = shapesIn(expected);
  const ranks = shapesIn(actual).map((part, index) => rankAs(part, wanted[index]));
  return ranks.includes(undefined) ? undefined : (ranks as number[]).reduce((sum, each) => sum + each, RANK.exact);
}

/** Makes two shapes that `rankAs` accepts into one. `use` is the place that asks for it. */
export function unify(first: Shape, second: Shape, use: Span): void {
  const [a, b] = [first, second].map((shape) => resolved(unwrapped(shape)));
  if (a === b) return;
  if (a.kind === 'hole' && b.kind === 'hole') {
    a.allowed &= b.allowed;
    a.fitting &= b.fitting;
    a.variable ??= b.variable;
    if (b.rules) a.rules = new Map([...(a.rules ?? []), ...b.rules]);
    b.merged = a;
  } else if (a.kind === 'hole' && b.kind === 'number') {
    a.decided = b;
    a.decidedAt = use;
    a.isDefaulted = isByDefault(unwrapped(second));
  } else if (b.kind === 'hole' && a.kind === 'number') unify(second, first, use);
  else if (a.kind === b.kind) {
    const others = shapesIn(b);
    shapesIn(a).forEach((part, index) => others[index] && unify(part, others[index], use));
  }
}

/** What is inside the borrow and the optional that a value may be put in on its way. */
export function unwrapped(shape: Shape): Shape {
  return shape.kind === 'optional' || shape.kind === 'borrow' ? unwrapped(shape.inner) : shape;
}

/** Without this, every use of a deep array of unsuffixed numbers would keep a type of its own. */
const FINAL_TYPES = new WeakMap<Shape, Type>();

/** The type that a shape has if nothing more decides it. */
export function finalType(shape: Shape): Type {
  const known = resolved(shape);
  if (known.kind === 'invalid') return VOID;
  if (known.kind === 'hole') {
    const choices = known.allowed & known.fitting || known.allowed;
    return NUMBER_TYPES[31 - Math.clz32(choices & -choices)];
  }
  const written = shapesIn(known);
  const parts = written.map(finalType);
  if (parts.every((part, index) => part === written[index])) return known as Type;
  let type = FINAL_TYPES.get(known);
  if (!type || partsOf<never>(type).some((part, index) => part !== parts[index]))
    FINAL_TYPES.set(known, (type = withParts<never>(known, parts)));
  return type;
}

export function shapeName(shape: Shape): string {
  return nameWith<Leaf>(shape, (leaf) => {
    const type = finalType(leaf);
    return type.kind === 'number' ? type.name : '_';
  });
}

/** A shape for a message: `` `i32[]` ``, or for an undecided number, words. */
export function described(shape: Shape): string {
  const known = resolved(shape);
  if (known.kind === 'void') return 'no value';
  if (known.kind !== 'hole') return `\`${shapeName(known)}\``;
  return `${(known.allowed & INTEGERS) === 0 ? 'a decimal' : 'a number'} (\`${shapeName(known)}\`)`;
}
