// The names of a pattern under `&mut` that stand for parts of the place.
import { callBuiltin, type Read } from '../../builtins/index.js';
import { innerOf, type Node } from '../../typed/index.js';
import { type Context, report } from '../context.js';
import { finalType } from '../inference/inferred-types.js';
import { CAPTURED_NAME } from '../messages/change-errors.js';
import { isLent, variableOf, type VariableSymbol } from '../symbols.js';
import type { Case } from './cases.js';
import type { Lowering } from './lower.js';
import type { CheckedPattern } from './patterns.js';

export interface Lender {
  readonly place: Read;
  /** A pick, or an element of a loop, is lent: using a name after that has gone is an error. */
  readonly isPicked: boolean;
  readonly hasGuards?: boolean;
  /** The part of the pattern that is for the place, if not all of it is. */
  partOf?(pattern: CheckedPattern): CheckedPattern;
}

interface Part {
  readonly place: Read;
  /** The way to it leads through a variant, an optional or an array, and so could be cut. */
  readonly canGo: boolean;
}

/** Adds a `let` for each of those names. */
export function lendNames(
  lowering: Lowering,
  { pattern, variables }: Case,
  lender: Lender,
  copyOf: (symbol: VariableSymbol) => Node,
  lets: Node[],
): void {
  const { build } = lowering;
  const parts = partsOfPlace(lowering, lender.partOf?.(pattern) ?? pattern, { place: lender.place, canGo: false });
  for (const symbol of variables.filter(isLent)) {
    const { place, canGo } = parts.get(symbol.name) as Part;
    let borrow = build.borrow(place());
    const { type } = borrow;
    if (canGo || !lender.isPicked)
      borrow = callBuiltin(
        build,
        'borrow::or_copy',
        lender.isPicked ? [borrow, build.borrow(lender.place())] : [borrow],
        type,
      );
    // A guard may have given the place another variant already.
    if (lender.hasGuards) {
      const copy = build.block([copyOf(symbol)], innerOf(type));
      lowering.context.unit.meantCopies.add(copy);
      borrow = { kind: 'try', type, span: build.span, operands: [borrow, build.borrow(copy)] };
    }
    lets.push(build.let(variableOf(symbol), borrow));
  }
}

function partsOfPlace(
  lowering: Lowering,
  pattern: CheckedPattern,
  whole: Part,
  found = new Map<string, Part>(),
): Map<string, Part> {
  const { build } = lowering;
  const into = (inner: CheckedPattern, canGo: boolean, place: Read): void =>
    void partsOfPlace(lowering, inner, { place: lowering.charged(place, 4), canGo: canGo || whole.canGo }, found);
  const { place } = whole;
  switch (pattern.kind) {
    case 'any':
    case 'empty':
    case 'text':
    case 'range':
      return found;
    case 'binding':
      return found.set(pattern.name, whole);
    case 'some':
      into(pattern.inner, true, () => build.unary('content', place(), finalType(pattern.content)));
      return found;
    case 'record':
      for (const [index, part] of pattern.parts) into(part, false, () => build.field(place(), index));
      return found;
    case 'variant':
      for (const [index, part] of pattern.parts)
        into(part, true, () => build.field(build.valuesPlace(place(), pattern.index), index));
      return found;
    case 'array':
      for (const [index, part] of pattern.parts) into(part, true, () => build.element(place(), build.int(index)));
      return found;
    case 'or': {
      const sides = pattern.options.map((option) => partsOfPlace(lowering, option, whole));
      for (const name of sides[0].keys())
        found.set(name, { canGo: true, place: () => firstThatFits(lowering, pattern.options, place, sides, name) });
      return found;
    }
  }
}

function firstThatFits(
  lowering: Lowering,
  options: readonly CheckedPattern[],
  place: Read,
  sides: readonly Map<string, Part>[],
  name: string,
): Node {
  const { build } = lowering;
  const operands = options.flatMap((option, index) => {
    const borrow = build.borrow((sides[index].get(name) as Part).place());
    if (index === options.length - 1) return [borrow];
    const tests: Node[] = [];
    lowering.lower(option, lowering.charged(place, 4), tests, new Map());
    return [build.chain('and', tests), borrow];
  });
  return build.deref(build.if(operands, operands[1].type));
}

/** A name that a closure uses is a copy, so inside `fn` it needs `mut` after all. */
export function refuseCapturedChanges(context: Context, { variables }: Case): void {
  for (const symbol of variables) {
    const { name, alias, frozenBy } = symbol;
    if (!alias?.changedAt || isLent(symbol) || !frozenBy) continue;
    const message = `\`${name}\` cannot be changed: a closure uses it, so it is a copy, and it is not \`mut\``;
    report(context, { kind: 'notMutable', message, span: alias.changedAt, help: CAPTURED_NAME });
  }
}
