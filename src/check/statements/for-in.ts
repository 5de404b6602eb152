import { callBuiltin, type Read } from '../../builtins/index.js';
import { fix, inserting, type Span } from '../../diagnostics/index.js';
import { type Expression, type PatternSyntax, type StatementOf, withoutParentheses } from '../../syntax/index.js';
import { I32, innerOf, isCopied, itemOf, type Node, VOID } from '../../typed/index.js';
import { builderAt, type Context, report } from '../context.js';
import { borrowOf, requireMutable } from '../expressions/borrows.js';
import { checkExpression, checkValue } from '../expressions/expressions.js';
import { isJustMade } from '../expressions/picks.js';
import { asInteger, asPlace, lookInside } from '../expressions/places.js';
import { countingLoop } from '../expressions/ranges.js';
import { closed, coerce } from '../inference/coerce.js';
import { block, type Draft, invalid } from '../inference/draft.js';
import { askForType, waitFor } from '../inference/from-use.js';
import {
  described,
  finalType,
  type InferredType,
  INVALID,
  isInvalid,
  isUnknown,
  type Leaf,
  numbersOf,
  type UnknownType,
} from '../inference/inferred-types.js';
import { hold } from '../inference/unify.js';
import { contentHint, loneElementHint } from '../messages/hints.js';
import { type Original, originalOfDraft, originalOfMade } from '../messages/originals.js';
import { operandText } from '../messages/rewrite.js';
import { type Bindable, type Case, caseIn, lowerTotal } from '../patterns/cases.js';
import type { CheckedPattern } from '../patterns/patterns.js';
import { isLent, variableOf } from '../symbols.js';
import { inNewScope } from './blocks.js';
import { checkLoopBody } from './loops.js';
import { declareVariable } from './variables.js';

/** What a loop goes over. */
interface Walked {
  readonly source: Draft;
  /** The array or the map whose elements or values the loop's names could stand for. */
  readonly items?: Draft;
  /** Each of those comes second in a pair, after its key or its index. */
  readonly isPaired?: boolean;
  readonly isLending?: boolean;
  readonly original?: Original;
}

export function checkForIn(outer: Context, syntax: StatementOf<'forIn'>): Draft {
  const { pattern, includesEnd, span } = syntax;
  const walked: Walked = syntax.end
    ? { source: asInteger(outer, checkValue(outer, syntax.source), 'the end of a range') }
    : checkWalked(outer, syntax.source);
  const { source, items, isPaired } = walked;
  const end = syntax.end && coerce(outer, checkExpression(outer, syntax.end), source.type);
  const type = end ? source.type : elementOf(outer, source);
  const context = inNewScope(outer);
  const lends = (whole: PatternSyntax): PatternSyntax[] =>
    !items ? [] : !isPaired ? [whole] : whole.kind === 'tuple' ? whole.parts.slice(1, 2) : [];
  const own = caseOfLoop(context, { ...walked, type, role: 'for', lends }, pattern);
  const body = checkLoopBody(context, syntax.body).draft;

  const build = (): Node => {
    if (own.variables.some(isLent)) return lendEach(outer, walked as Required<Walked>, own, body, span);
    const build = builderAt(outer, pattern.span, 1);
    const isNamed = pattern.kind === 'binding';
    const variable = isNamed ? variableOf(own.variables[0]) : build.variable(finalType(type));
    const first = source.build();
    const last = end?.build();
    const pass = isNamed
      ? body.build()
      : block([...lowerTotal(context, own, 'for', () => build.read(variable)), body.build()], span);
    if (last) return { kind: 'forRange', type: VOID, span, operands: [first, last, pass], variable, includesEnd };
    const counting = countingLoop(outer, first, variable, pass, span);
    if (counting) return counting;
    // The parts that a pattern binds are copied one by one.
    const copies = isNamed && isCopied(variable.type);
    return { kind: 'forEach', type: VOID, span, operands: [first, pass], variable, copies };
  };
  return { type: VOID, span, build };
}

function checkWalked(context: Context, syntax: Expression): Walked {
  const written = withoutParentheses(syntax);
  const isLending = written.kind === 'borrow' && written.mutable;
  const value = checkValue(context, isLending ? written.operand : syntax);
  const { source: base, callee } = value;
  const isPaired = callee?.name === 'enumerate';
  const isView = base && (isPaired || (callee?.name === 'values' && base.type.kind === 'map')) && !isJustMade(base);
  if (isView) {
    const place = base.type.kind === 'fixed' ? base.place : {};
    if (isLending) requireMutable(context, { ...base, place }, 'lent as `&mut`');
    return {
      source: value,
      items: asPlace(base, 'lend'),
      isPaired,
      isLending,
      original: originalOfDraft({ ...value, place }),
    };
  }
  const whole = isLending ? closed(context, borrowOf(context, value, written)) : value;
  const source = lookInside(whole);
  if (isUnknown(source.type) && (!source.type.unknown.key || whole.type.kind === 'borrow'))
    return { source: askForType(context, source.type, source.span, 'a `for`') };
  const { kind } = source.type;
  if (kind !== 'array' && kind !== 'fixed' && kind !== 'map') return { source };
  const original =
    originalOfDraft(whole.type.kind === 'borrow' && !whole.lent ? source : whole) ?? originalOfMade(source);
  return {
    source,
    items: source,
    isPaired: kind === 'map',
    isLending: whole.type.kind === 'borrow' && whole.type.mutable,
    // What is in an array that can grow is changed there, whoever has a copy of what holds that.
    original: kind === 'fixed' ? original : original && { ...original, root: undefined },
  };
}

/** A lone name is no pattern here: it may be that of a `const` or of a variant. */
function caseOfLoop(
  context: Context,
  subject: Required<Pick<Bindable, 'lends'>> & Bindable,
  pattern: PatternSyntax,
): Case {
  if (pattern.kind !== 'binding') return caseIn(context, subject, pattern);
  const canBeLent = subject.lends(pattern).length > 0;
  const symbol = declareVariable(context, pattern.name, subject.type, {
    frozenBy: 'loop',
    alias: canBeLent && subject.isLending ? {} : undefined,
    original: canBeLent ? subject.original : undefined,
  });
  const checked = { kind: 'binding', name: symbol.name } as const;
  return { span: pattern.span, pattern: checked, isValid: true, inner: context, variables: [symbol], needsTest: false };
}

/** A loop whose body changes what it walks: each pass lends the element at an index, or the value of a key. */
function lendEach(
  context: Context,
  { items: draft, source, isPaired }: Required<Walked>,
  own: Case,
  body: Draft,
  span: Span,
): Node {
  const build = builderAt(context, span, 20);
  const statements: Node[] = [];
  const walked = draft.build();
  const items = walked.type.kind === 'fixed' ? build.keepPlace(statements, walked) : build.keep(statements, walked);
  const partOf = (pattern: CheckedPattern): CheckedPattern =>
    isPaired && pattern.kind === 'record' ? pattern.parts[1][1] : pattern;
  const pass = (value: Read, place: Read): Node[] => [
    ...lowerTotal(context, own, 'for', value, { place, isPicked: true, partOf }),
    body.build(),
  ];
  if (walked.type.kind === 'map') {
    const each = (pair: Read): Node[] =>
      pass(isPaired ? pair : () => build.field(pair(), 1), () => build.entry(items(), build.field(pair(), 0)));
    return build.block([...statements, build.each(items(), each)]);
  }
  const index = build.keep(statements, build.int(0));
  const element = (): Node => build.element(items(), index());
  const start: Node[] = [];
  const value = isPaired
    ? build.keep(start, build.record(innerOf(finalType(source.type)), [index(), element()]))
    : element;
  const goesOn = build.compare(index(), '<', callBuiltin(build, 'len', [items()], I32));
  return build.block([
    ...statements,
    build.loop(goesOn, build.block([...start, ...pass(value, element)]), build.increment(index())),
  ]);
}

function elementOf(context: Context, source: Draft): InferredType {
  const { type, span } = source;
  const item = itemOf<Leaf>(type);
  if (item) return item;
  if (isInvalid(type)) return INVALID;
  if (isUnknown(type)) {
    // A set has its keys for items, and a map pairs.
    const known = (): Draft => invalid(span, elementOf(context, closed(context, source)));
    const { type: awaited } = waitFor(context, type, span, known);
    if (type.holder) hold(awaited as UnknownType, type.holder);
    return awaited;
  }
  const help =
    loneElementHint(source) ??
    (numbersOf(type) !== 0
      ? fix(`to count, write \`0..${operandText(span)}\``, inserting('0..', 'before', span))
      : contentHint(context, source));
  report(context, {
    kind: 'mismatch',
    message: `\`for\` walks an array, a string, a map, a set or a range, but this is ${described(type)}`,
    span,
    help,
  });
  return INVALID;
}
