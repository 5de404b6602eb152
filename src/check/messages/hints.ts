// The wording of type errors, and the fixes that they suggest.
import { excerpt, type Label, type Problem, type Span, textOf } from '../../diagnostics/index.js';
import { canCast, isPrimitive } from '../../typed/index.js';
import { type Context, insideFn } from '../context.js';
import {
  coreOf,
  described,
  finalType,
  FLOATS,
  INTEGERS,
  numbersOf,
  rankAs,
  resolved,
  rootOf,
  type Shape,
  shapeName,
} from '../inference/shapes.js';

interface Typed {
  readonly type: Shape;
  readonly span: Span;
}

export function mismatch(context: Context, actual: Typed, expected: Shape): Problem & { span: Span } {
  return {
    kind: 'mismatch',
    message: `expected ${described(expected)}, but found ${described(actual.type)}`,
    span: actual.span,
    ...historyOf(actual.type, expected),
    help: conversionHint(context, actual, expected),
  };
}

/** What earlier uses did to the undecided numbers in two shapes that do not agree. */
export function historyOf(first: Shape, second: Shape): { related: Label[]; notes: string[] } {
  const related: Label[] = [];
  const notes: string[] = [];
  for (const [own, other] of [
    [first, second],
    [second, first],
  ]) {
    const core = coreOf(own);
    const wanted = numbersOf(coreOf(other));
    if (core.kind !== 'hole' || wanted === 0) continue;
    const { variable, decided, decidedAt, rules } = rootOf(core);
    if (variable && decided && decidedAt)
      related.push({ span: decidedAt, message: `this use decided on \`${decided.name}\` for \`${variable}\`` });
    for (const [reason, allowed] of rules ?? []) if ((allowed & wanted) === 0) notes.push(reason);
  }
  return { related, notes };
}

/** An expression as it can stand beside an operator. */
export function operandText(span: Span): string {
  const text = excerpt(span);
  let outside = text.replace(/"(?:\\.|[^"\\])*"/g, '');
  for (let before = ''; before !== outside;)
    [before, outside] = [outside, outside.replace(/\([^()]*\)|\[[^[\]]*\]/g, '')];
  return /.[-\s+*/%<>=&|^]/.test(outside) ? `(${text})` : text;
}

export function castText(context: Context, span: Span, target: Shape): string {
  return `\`${insideFn(context) ? '' : 'unwrap '}${operandText(span)} as ${shapeName(target)}\``;
}

/** For an optional or a borrow that stands where its content should. */
export function contentHint({ type, span }: Typed): string | undefined {
  if (type.kind === 'borrow') return `this is a borrow: write \`*${operandText(span)}\` for the lent value`;
  if (type.kind === 'box') return `this is a box: write \`*${operandText(span)}\` for its content`;
  if (type.kind !== 'optional') return undefined;
  const text = / as \w+$/.test(excerpt(span)) ? excerpt(span) : operandText(span);
  return `this may be \`empty\`: write \`unwrap ${text}\` if it cannot be, or give it a fallback with \`??\``;
}

export function showHint(span: Span): string {
  return `put it in a format string: \`f"{${excerpt(span).replace(/^\{/, ' {')}}"\``;
}

export function conversionHint(context: Context, actual: Typed, expectedShape: Shape): string | undefined {
  const type = resolved(actual.type);
  const expected = resolved(expectedShape);
  const text = operandText(actual.span);
  const suits = (a: Shape, b: Shape): boolean => rankAs(a, b) !== undefined;
  const isNumber = numbersOf(type) !== 0;

  if (expected.kind === 'borrow') {
    if (type.kind === 'borrow')
      return suits(type.inner, expected.inner)
        ? 'lend it with `&mut`, not `&`'
        : arrayKindHint(type.inner, expected.inner);
    if (type.kind === 'box' && suits(type.inner, expected.inner))
      return `lend its content: \`&${expected.mutable ? 'mut ' : ''}*${text}\``;
    return suits(type, expected.inner) ? `lend it: \`&${expected.mutable ? 'mut ' : ''}${text}\`` : undefined;
  }
  if (type.kind === 'optional' && expected.kind === 'boolean' && !suits(type.inner, expected))
    return `to test for a value, write \`${text}?\``;
  if ((type.kind === 'optional' && expected.kind !== 'optional') || type.kind === 'borrow') return contentHint(actual);
  if (expected.kind === 'optional')
    return type.kind === 'optional' ? undefined : conversionHint(context, actual, expected.inner);
  if (expected.kind === 'string' && isPrimitive(finalType(type))) return `join it to a string: \`"" + ${text}\``;
  if (type.kind === 'box' && suits(type.inner, expected)) return contentHint(actual);
  if (expected.kind === 'string') return showHint(actual.span);
  if (expected.kind === 'box' && suits(type, expected.inner)) return `put it in a box: \`@${text}\``;
  if (expected.kind === 'boolean' && isNumber) return `compare it: \`${text} != 0\``;
  if (expected.kind === 'char' && /^"[^"\\']"$/u.test(textOf(actual.span)))
    return `a char stands in single quotes: \`'${textOf(actual.span).slice(1, -1)}'\``;
  if (type.kind === 'hole' && numbersOf(expected) !== 0) {
    const isDecimal = (type.allowed & INTEGERS) === 0 && (numbersOf(expected) & FLOATS) === 0;
    return isDecimal
      ? `a decimal never becomes an integer by itself; to cut off its fraction, write ${castText(context, actual.span, expected)}`
      : undefined;
  }
  if (canCast(finalType(type), finalType(expected))) return `cast it: ${castText(context, actual.span, expected)}`;
  return arrayKindHint(type, expected) ?? sameNameHint(type, expected);
}

export function arrayKindHint(actual: Shape, expected: Shape): string | undefined {
  if (actual.kind !== 'fixed' || expected.kind !== 'array') return undefined;
  return `its length is fixed; for an array that can grow, give its variable the type \`${shapeName(actual.inner)}[]\``;
}

function sameNameHint(actual: Shape, expected: Shape): string | undefined {
  return shapeName(actual) === shapeName(expected) ? 'these are two different types with one name' : undefined;
}
