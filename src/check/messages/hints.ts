// The wording of type errors, and the fixes that they suggest.
import {
  type Edits,
  either,
  excerpt,
  fix,
  type Help,
  inserting,
  keeping,
  type Label,
  type Problem,
  replacing,
  type Span,
  spanning,
  textAfter,
  textOf,
} from '../../diagnostics/index.js';
import { BOUNDS, canCast, isNumber, itemOf } from '../../typed/index.js';
import type { Context } from '../context.js';
import type { Draft } from '../inference/draft.js';
import {
  ALL_NUMBERS,
  coreOf,
  described,
  finalType,
  inferredName,
  type InferredType,
  INTEGERS,
  type Leaf,
  numbersOf,
  rankAs,
  resolved,
  rootOf,
} from '../inference/inferred-types.js';
import type { VariableSymbol } from '../symbols.js';
import { addingBound } from './bounds.js';
import { converting, numberConversion, type Operand } from './conversions.js';
import { annotating, openerOf, operandText, prefixed, standsAlone, suffixed } from './rewrite.js';
import { decidingUses } from './unknowns.js';

export function mismatch(context: Context, actual: Operand, expected: InferredType): Problem & { span: Span } {
  return {
    kind: 'mismatch',
    message: `expected ${described(expected)}, but found ${described(actual.type)}`,
    span: actual.span,
    ...historyOf(context, actual.type, expected),
    help: conversionHint(context, actual, expected),
  };
}

/** What earlier uses did to the undecided parts of two types that do not agree. */
export function historyOf(
  context: Context,
  first: InferredType,
  second: InferredType,
): { related: Label[]; notes: string[] } {
  const related = decidingUses(context, [first, second]);
  const notes: string[] = [];
  for (const [own, other] of [
    [first, second],
    [second, first],
  ]) {
    const core = coreOf(own);
    const wanted = numbersOf(coreOf(other));
    if (core.kind !== 'inference' || wanted === 0) continue;
    const { holder, decided, decidedAt, defaultedFor, rules } = rootOf(core);
    if (holder && decided && decidedAt && !(holder.isTypedByUse && defaultedFor))
      related.push({
        span: decidedAt,
        message: `this use decided on \`${inferredName(decided)}\` for \`${holder.name}\``,
      });
    for (const [reason, allowed] of rules ?? []) if ((allowed & wanted) === 0) notes.push(reason);
  }
  return { related, notes };
}

/** The `x?` that a `boolean` comes from, which in Rust would have been the content. */
export function testIn({ type, span, symbol }: Operand): Span | undefined {
  const value = symbol?.valueSpan ?? span;
  return type.kind === 'boolean' && textOf({ ...value, start: value.end - 1 }) === '?' ? value : undefined;
}

const PASS_FAILURE_ON = '`?` only tests an optional; to pass `empty` on, write `?? return empty`';

/** For an optional, a borrow or a box that stands where its content should. */
export function contentHint(context: Context, actual: Operand): Help | undefined {
  const { type, span } = actual;
  const test = testIn(actual);
  if (test) {
    const [optional, mark] = [
      { ...test, end: test.end - 1 },
      { ...test, start: test.end - 1 },
    ];
    const passesOn = standsAlone(test)
      ? replacing(mark, ' ?? return empty')
      : keeping('(', optional, ' ?? return empty)', test);
    return either(
      fix(PASS_FAILURE_ON, passesOn),
      fix('take its content with `unwrap`', prefixed('unwrap ', optional), replacing(mark, '')),
    );
  }
  if (type.kind === 'borrow' && actual.lent)
    return fix('leave out the `&`: this takes the value itself', replacing(actual.lent.mark, ''));
  if (type.kind === 'borrow')
    return fix(`this is a borrow: write \`*${operandText(span)}\` for the lent value`, prefixed('*', span));
  if (type.kind === 'box')
    return fix(`this is a box: write \`*${operandText(span)}\` for its content`, prefixed('*', span));
  if (type.kind !== 'optional') return undefined;
  const text = / as \w+$/.test(excerpt(span)) ? excerpt(span) : operandText(span);
  const shown = /^\s*[.[(]/.test(textAfter(span)) ? `(unwrap ${text})` : `unwrap ${text}`;
  const unwrap = fix(
    `this may be \`empty\`: write \`${shown}\` if it cannot be, or give it a fallback with \`??\``,
    prefixed('unwrap ', span),
  );
  let { tested } = context;
  while (tested && tested.symbol !== actual.symbol) tested = tested.outer;
  if (!tested) return unwrap;
  const binding = `let some ${text} = ${text}`;
  return either(
    fix(`a test leaves it an optional: write \`if ${binding}\` to get its content`, replacing(tested.span, binding)),
    unwrap,
  );
}

/** For `xs[i]` or `map[key]` where what is missing was meant to give something else. */
export function gettingInstead({ place, span }: Draft, ...more: Edits[]): Help | undefined {
  if (!place || textOf({ ...span, start: span.end - 1 }) !== ']') return undefined;
  const opener = openerOf(span);
  const edits = [
    replacing({ ...span, start: opener, end: opener + 1 }, '.get('),
    replacing({ ...span, start: span.end - 1 }, ')'),
  ];
  return fix('for what may be missing, write `.get(…) ?? other` in place of `[…]`', edits, more);
}

const NEW_ARRAY: Record<string, string | undefined> = { sort: 'sorted', reverse: 'reversed' };

/** For a call that gives no value, where one is wanted. */
export function noValueHint({ callee, source, span, diverges }: Draft): Help | undefined {
  if (!callee?.signature?.changes || !source)
    return diverges ? undefined : 'a function gives a value only if it is declared with `-> T`';
  const { name } = callee;
  const other = NEW_ARRAY[name];
  if (!other) return `\`${name}\` changes \`${excerpt(source.span)}\` in place: call it first, as a statement`;
  const end = openerOf(span);
  const written = { ...span, start: end - name.length, end };
  return fix(
    `\`${name}\` works in place; for a new array, write \`${other}\``,
    textOf(written) === name ? replacing(written, other) : undefined,
  );
}

export function showHint(span: Span): Help {
  const space = textOf({ ...span, end: span.start + 1 }) === '{' ? ' ' : '';
  return fix(`put it in a format string: \`f"{${space}${excerpt(span)}}"\``, keeping(`f"{${space}`, span, '}"'));
}

export function conversionHint(context: Context, actual: Operand, expectedType: InferredType): Help | undefined {
  const type = resolved(actual.type);
  const expected = resolved(expectedType);
  const { span } = actual;
  const text = operandText(span);
  const suits = (a: InferredType, b: InferredType): boolean => rankAs(a, b) !== undefined;
  if (expected.kind === 'borrow') return lendingHint(actual, expected);
  if (type.kind === 'optional' && expected.kind === 'boolean' && !suits(type.inner, expected))
    return fix(`to test for a value, write \`${text}?\``, suffixed(span, '?'));
  if (type.kind === 'optional' && expected.kind === 'string' && !suits(type.inner, expected)) return showHint(span);
  if ((type.kind === 'optional' && expected.kind !== 'optional') || type.kind === 'borrow')
    return contentHint(context, actual);
  if (expected.kind === 'optional')
    return type.kind === 'optional' ? undefined : conversionHint(context, actual, expected.inner);
  if ((type.kind === 'box' && suits(type.inner, expected)) || testIn(actual)) return contentHint(context, actual);
  if (expected.kind === 'string') return showHint(span);
  if (expected.kind === 'set') return loneElementHint(actual);
  if (expected.kind === 'box' && suits(type, expected.inner))
    return fix(`put it in a box: \`@${text}\``, prefixed('@', span));
  if (expected.kind === 'parameter')
    return (
      (type.kind === 'inference' && type.allowed === ALL_NUMBERS ? addingBound(expected, BOUNDS.Number) : undefined) ??
      (isNumber(expected) && numbersOf(type) !== 0
        ? `\`${expected.name}\` can be any number type: convert it with \`as ${expected.name}\``
        : `\`${expected.name}\` is whatever type the caller chooses`)
    );
  if (expected.kind === 'boolean') return conditionHint(actual);
  if (type.kind === 'string' && textOf({ ...span, end: span.start + 1 }) === '"') return quotedHint(span, expected);
  if (numbersOf(type) !== 0 && numbersOf(expected) !== 0) {
    const isRuledOut = type.kind === 'inference' && (type.allowed & INTEGERS) !== 0;
    return isRuledOut ? undefined : numberConversion(context, actual, expected, 'convert it:');
  }
  if (canCast(finalType(type), finalType(expected))) {
    const lead = type.kind === 'string' ? 'if the text is sure to be one, write' : 'convert it:';
    return fix(`${lead} \`${inferredName(expected)}(${excerpt(span)})\``, converting(context, span, expected));
  }
  return arrayKindHint(actual, expected) ?? sameNameHint(type, expected);
}

function lendingHint(actual: Operand, { inner, mutable }: Extract<InferredType, { kind: 'borrow' }>): Help | undefined {
  const { span } = actual;
  const type = resolved(actual.type);
  const mark = mutable ? '&mut ' : '&';
  if (type.kind === 'borrow' && rankAs(type.inner, inner) === undefined)
    return arrayKindHint({ type: type.inner, span }, inner);
  if (type.kind === 'borrow') {
    const ampersand = { ...span, end: span.start + 1 };
    return fix('lend it with `&mut`, not `&`', textOf(ampersand) === '&' ? replacing(ampersand, mark) : undefined);
  }
  if (type.kind === 'box' && rankAs(type.inner, inner) !== undefined)
    return fix(`lend its content: \`${mark}*${operandText(span)}\``, prefixed(`${mark}*`, span));
  if (rankAs(type, inner) === undefined) return undefined;
  if (!actual.place)
    return `only a place can be lent: put this in a variable, or take a plain \`${inferredName(inner)}\``;
  return fix(
    `lend it: \`${mark}${operandText(span)}\``,
    mutable ? makingMutable(actual.symbol) : [],
    prefixed(mark, span),
  );
}

/** Nothing, if it can be changed already. */
export function makingMutable(symbol: VariableSymbol | undefined): Edits {
  const needsMut = symbol?.frozenBy === 'let' || symbol?.frozenBy === 'parameter' || symbol?.frozenBy === 'pattern';
  return needsMut ? inserting('mut ', 'before', symbol.span) : [];
}

function conditionHint({ type, span }: Operand): Help | undefined {
  const bang = { ...span, start: span.start - 1, end: span.start };
  const isNegated = textOf(bang) === '!';
  const whole = isNegated ? spanning(bang, span) : span;
  if (numbersOf(type) !== 0) {
    const test = isNegated ? '== 0' : '!= 0';
    return fix(`compare it: \`${operandText(span)} ${test}\``, keeping('', span, ` ${test}`, whole));
  }
  if (itemOf<Leaf>(type) === undefined) return undefined;
  const not = isNegated ? '' : '!';
  return fix(
    `ask whether it is empty: \`${not}is_empty(${excerpt(span)})\``,
    keeping(`${not}is_empty(`, span, ')', whole),
  );
}

/** For a string literal. Whether it could be converted is plain to see, so no conversion is proposed. */
function quotedHint(span: Span, expected: InferredType): Help | undefined {
  const inner = textOf(span).slice(1, -1);
  if (expected.kind === 'char' && /^(?:[^"\\']|\\.)$/u.test(inner))
    return fix(`a char stands in single quotes: \`'${inner}'\``, replacing(span, `'${inner}'`));
  const isNumeral = numbersOf(expected) !== 0 && /^-?\d+(?:\.\d+)?$/.test(inner);
  return isNumeral ? fix(`a number has no quotes: \`${inner}\``, replacing(span, inner)) : undefined;
}

export function arrayKindHint({ type, symbol }: Operand, expected: InferredType): Help | undefined {
  if (type.kind !== 'fixed' || expected.kind !== 'array') return undefined;
  const growable = `${inferredName(type.inner)}[]`;
  const text = `its length is fixed; for an array that can grow, give its variable the type \`${growable}\``;
  return either(
    text,
    symbol?.typeSpan ? fix(text, replacing(symbol.typeSpan, growable)) : annotating(symbol, growable),
  );
}

function sameNameHint(actual: InferredType, expected: InferredType): string | undefined {
  return inferredName(actual) === inferredName(expected) ? 'these are two different types with one name' : undefined;
}

/** For `{a}`, or a variable that was given that, where a set seems to be meant. */
export function loneElementHint({ span, symbol }: Pick<Operand, 'span' | 'symbol'>): Help | undefined {
  const value = symbol?.valueSpan ?? span;
  const [, before, element] =
    (value.end - value.start < 200 && /^(\(?\{\s*)([^;{}]*[^;{},\s])\s*\}\)?$/.exec(textOf(value))) || [];
  if (element === undefined) return undefined;
  const end = value.start + before.length + element.length;
  return fix(
    `\`{${element}}\` is a block; a set of one is \`{${element},}\``,
    inserting(',', 'after', { ...value, end }),
  );
}
