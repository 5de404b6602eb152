// Why an operator does not take its operands, and what to write.
import {
  type Edits,
  either,
  excerpt,
  fix,
  type Help,
  helpText,
  inserting,
  keeping,
  type Problem,
  replacing,
  rewriting,
  type Span,
  spanning,
  textOf,
} from '../../diagnostics/index.js';
import type { Binary, Name } from '../../syntax/index.js';
import { BOOLEAN, BOUNDS, CHAR, I32, isEquatable, isFloat, isPrimitive } from '../../typed/index.js';
import type { Context } from '../context.js';
import { isComparison } from '../expressions/operators.js';
import type { Checked, Draft } from '../inference/draft.js';
import {
  described,
  finalType,
  inferredName,
  INTEGERS,
  numbersOf,
  rankAs,
  resolved,
  unwrapped,
} from '../inference/inferred-types.js';
import { addingBound } from './bounds.js';
import { converting, isWider, numberConversion, preferringF64, redeclaring } from './conversions.js';
import { contentHint, conversionHint, gettingInstead, historyOf, showHint, testIn } from './hints.js';
import { isParenthesized, operandText, prefixed, suffixed } from './rewrite.js';

/** Where an operator stands in a chain of them. */
export interface ChainLink {
  readonly links: readonly Binary[];
  readonly index: number;
  /** The right operand of the link before it. */
  readonly previous?: Checked;
}

export interface Operation {
  readonly operator: Name;
  readonly left: Draft;
  readonly right: Draft;
  /** Absent for `+=` and the like. */
  readonly link?: ChainLink;
}

export function badOperands(context: Context, operation: Operation, span: Span): Problem & { span: Span } {
  const { operator, left, right } = operation;
  const { related, notes } = historyOf(context, left.type, right.type);
  const message = `\`${operator.text}\` does not take ${described(left.type)} and ${described(right.type)}`;
  return { kind: 'badOperands', message, span, related, notes, help: operatorHint(context, operation) };
}

/** JavaScript's `value || other`. */
export function isFallback({ operator, left, right }: Operation): boolean {
  const isValue = right.type.kind !== 'boolean' && (numbersOf(right.type) === 0 || right.digits !== undefined);
  return operator.text === '||' && left.type.kind !== 'boolean' && isValue;
}

const PARAMETER_OPERATORS =
  'a type parameter goes only with itself, and as a `Number`, in `+ - * / %` and comparisons, with whole numbers';

function operatorHint(context: Context, operation: Operation): Help | undefined {
  const { operator, left, right, link } = operation;
  const symbol = operator.text;
  const [a, b] = [resolved(left.type), resolved(right.type)];
  const equates = symbol === '==' || symbol === '!=';
  const bound = equates ? BOUNDS.Eq : isComparison(symbol) ? BOUNDS.Ord : /^[-+*/%]$/.test(symbol) && BOUNDS.Number;
  const isAlike =
    rankAs(unwrapped(a), unwrapped(b)) !== undefined || (bound === BOUNDS.Number && (left.digits ?? right.digits));
  const adding = bound && isAlike && (addingBound(a, bound) ?? addingBound(b, bound));
  if (adding) return adding;
  if (symbol === '+' && a.kind === 'string' && b.kind === 'parameter') return showHint(right.span);
  if (
    [a, b].every(({ kind }) => kind !== 'borrow' && kind !== 'optional' && kind !== 'box') &&
    [a, b].some(({ kind }) => kind === 'parameter')
  )
    return PARAMETER_OPERATORS;
  if (symbol === '&&' || symbol === '||') {
    if (symbol === '||' && a.kind === 'optional' && b.kind !== 'boolean')
      return fix('for a fallback, write `??`', replacing(operator.span, '??'));
    if (isFallback(operation))
      return (
        gettingInstead(left, replacing(operator.span, '??')) ??
        '`||` takes booleans; to choose a value, write `if … { … } else { … }`'
      );
    return conversionHint(context, a.kind === 'boolean' ? right : left, BOOLEAN);
  }
  const wrapped = [left, right].find(
    (side) =>
      side.type.kind === 'borrow' ||
      (side.type.kind === 'box' && a.kind !== b.kind) ||
      (side.type.kind === 'optional' && !equates) ||
      testIn(side),
  );
  if (wrapped) return contentHint(context, wrapped);
  const uncalled = [left, right].find(({ type }) => type.kind === 'function');
  if (uncalled && a.kind !== b.kind)
    return fix(`for its result, call it: \`${operandText(uncalled.span)}(…)\``, suffixed(uncalled.span, '()'));
  if (equates && !isEquatable(finalType(a)))
    return 'a function cannot be compared, nor can what holds one; a box can, by its identity';
  if (a.kind === 'string' || b.kind === 'string') return textHint(context, operation);
  if (a.kind === 'char' || b.kind === 'char') return charHint(context, operation);
  if (/^[&|]$/.test(symbol) && a.kind === 'boolean')
    return fix(`for booleans, write \`${symbol}${symbol}\``, link && replacing(operator.span, symbol + symbol));
  if (numbersOf(a) !== 0 && numbersOf(b) !== 0) return numberHint(context, operation);
  if (symbol === '+' && a.kind === 'array' && b.kind === 'array')
    return fix(
      'to add the elements of one array to another, write `.extend(more)`',
      link ? undefined : rewritten('$1.extend($2)', operation),
    );
  if (symbol === '*' && a.kind === 'array' && numbersOf(b) !== 0)
    return fix(
      'to repeat a value, write `[value; (n)]`',
      rewriting('[$1; ($2)]', spanning(left.span, right.span), [
        { ...left.span, start: left.span.start + 1, end: left.span.end - 1 },
        right.span,
      ]),
    );
  if ([a.kind, b.kind].some((kind) => kind === 'struct' || kind === 'enum') && /^(?:[-+*/%]|[<>]=?)$/.test(symbol))
    return `define it: \`impl binop (a: ${inferredName(a)}) ${symbol} (b: ${inferredName(b)}) -> … { … }\``;
  if (isComparison(symbol) && a.kind === 'boolean' && numbersOf(b) !== 0) {
    const middle = link?.previous?.span;
    const repeats =
      middle && /^[\w.]+$/.test(textOf(middle)) ? inserting(` && ${textOf(middle)}`, 'after', middle) : undefined;
    return fix('comparisons do not chain: write `a < b && b < c`', repeats);
  }
  return isComparison(symbol) && !equates && (a.kind === 'array' || a.kind === 'fixed')
    ? 'compare the elements one by one'
    : undefined;
}

function rewritten(template: string, { left, right }: Operation): Edits {
  return rewriting(template, spanning(left.span, right.span), [left.span, right.span]);
}

function textHint(context: Context, operation: Operation): Help | undefined {
  const { operator, left, right, link } = operation;
  const symbol = operator.text;
  const [text, other] = left.type.kind === 'string' ? [left, right] : [right, left];
  if (symbol === '+' && text === left) return showHint(right.span);
  if (symbol === '+')
    return link && isPrimitive(finalType(left.type))
      ? fix(
          `a string must come first: \`"" + ${operandText(left.span)} + ${excerpt(right.span)}\``,
          prefixed('"" + ', left.span),
        )
      : link && showHint(left.span);
  if (symbol === '*' && (numbersOf(other.type) & INTEGERS) !== 0) {
    const edits =
      text === left
        ? suffixed(left.span, `.repeat(${textOf(right.span)})`, spanning(left.span, right.span))
        : rewritten('repeat($2, $1)', operation);
    return fix(`to repeat a string, write \`${operandText(text.span)}.repeat(${excerpt(other.span)})\``, link && edits);
  }
  if (symbol === '%' && text === left) return 'to put values into text, write a format string: `f"n is {n}"`';
  const joined = link && link.links[link.index - 1]?.operator.text === '+' ? link.previous : undefined;
  if (link && joined?.type && text === left && rankAs(right.type, joined.type) !== undefined) {
    let last = link.index;
    while (link.links[last + 1]?.operator.text === '-') last++;
    const sum = spanning(joined.span, link.links[last].span);
    return fix(`\`+\` has already joined what is before this; write \`(${excerpt(sum)})\``, keeping('(', sum, ')'));
  }
  if (other.type.kind === 'char' && isComparison(symbol))
    return conversionHint(context, text, CHAR) ?? showHint(other.span);
  return numbersOf(other.type) !== 0 ? conversionHint(context, text, other.type) : undefined;
}

function charHint(context: Context, operation: Operation): Help | undefined {
  const { operator, left, right, link } = operation;
  const chars = [left, right].filter(({ type }) => type.kind === 'char');
  if (chars.length === 1 && numbersOf(left.type) + numbersOf(right.type) === 0) return undefined;
  if (chars.length === 2 && operator.text === '+')
    return fix('to join chars, put a string first: `"" + a + b`', link && prefixed('"" + ', left.span));
  const codes = chars.map(({ span }) => converting(context, span, I32));
  const shown = [left, right].map((side) =>
    chars.includes(side) ? `i32(${excerpt(side.span)})` : operandText(side.span),
  );
  return fix(`a char is no number; for its code, write \`${shown.join(` ${operator.text} `)}\``, link && codes);
}

function numberHint(context: Context, operation: Operation): Help | undefined {
  const { operator, left, right, link } = operation;
  const symbol = operator.text;
  const [a, b] = [resolved(left.type), resolved(right.type)];
  if (symbol === '^' && (numbersOf(a) & numbersOf(b) & INTEGERS) === 0)
    return fix('`^` is exclusive or; for a power, write `pow(a, b)`', link && asPower(left, right));
  if (/^(?:[&|]|<<|>>)$/.test(symbol) && (numbersOf(a) & INTEGERS) * (numbersOf(b) & INTEGERS) === 0)
    return `\`${symbol}\` takes integers`;
  const lead = 'two number types never mix: write';
  if (!isWider(b, a)) return numberConversion(context, right, a, lead);
  if (link) return numberConversion(context, left, b, lead);
  // The target of `+=` cannot be converted, only declared otherwise.
  const wide = preferringF64(b);
  const declared = redeclaring(left, wide);
  if (isFloat(finalType(a)) || !isFloat(finalType(b))) {
    const narrowed = numberConversion(context, right, a, lead);
    return declared ? either(declared, narrowed) : narrowed;
  }
  const target = excerpt(left.span);
  const sum = `${inferredName(wide)}(${target}) ${symbol} ${operandText(right.span)}`;
  const advice = `a fraction is never dropped by itself: write \`${target} = ${inferredName(a)}(round(${sum}))\``;
  return either(declared ? `${helpText(declared)}; or else, ${advice}` : advice, declared);
}

/** A power binds more tightly than what `^` has taken for its operands. */
function asPower(left: Draft, right: Draft): Edits {
  let [base, exponent] = [left, right];
  while (base.arithmetic && !isParenthesized(base.span)) base = base.arithmetic.right;
  while (exponent.arithmetic && !isParenthesized(exponent.span)) exponent = exponent.arithmetic.left;
  const hasSign = textOf(base.span).startsWith('-');
  const unsigned = hasSign ? { ...base.span, start: base.span.start + 1 } : base.span;
  return rewriting('pow($1, $2)', spanning(unsigned, exponent.span), [unsigned, exponent.span]);
}
