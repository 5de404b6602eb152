// The helps for a number of the wrong type. A fix never converts a result that has already lost its fraction or its digits.
import {
  applyEdits,
  type Edit,
  type Edits,
  either,
  excerpt,
  fix,
  flatEdits,
  type Help,
  inserting,
  isShort,
  keeping,
  replacing,
  type Span,
  textBefore,
  textOf,
} from '../../diagnostics/index.js';
import { F64, isFloat, isInteger } from '../../typed/index.js';
import { type Context, insideFn } from '../context.js';
import type { Draft } from '../inference/draft.js';
import {
  finalType,
  inferredName,
  type InferredType,
  numbersOf,
  resolved,
  rootOf,
} from '../inference/inferred-types.js';
import type { VariableSymbol } from '../symbols.js';
import { annotating, isParenthesized } from './rewrite.js';

export type Operand = Pick<Draft, 'type' | 'span' | 'symbol' | 'arithmetic' | 'digits' | 'callee' | 'lent' | 'place'>;

/** Operands that one fix may convert. */
const MOST_CONVERTED = 50;

export function isWider(wide: InferredType, narrow: InferredType): boolean {
  const [a, b] = [finalType(wide), finalType(narrow)];
  return a.kind === 'number' && b.kind === 'number' && (a.float === b.float ? a.high > b.high : a.float);
}

/** `i64(x)` suits every place, inside `fn` and out. */
export function converting(context: Context, span: Span, target: InferredType): Edits {
  const name = inferredName(target);
  if (target.kind === 'parameter' || context.scope.chain().some(({ functions }) => functions.has(name)))
    return keeping(insideFn(context) ? '((' : '(unwrap (', span, `) as ${name})`);
  return isParenthesized(span) ? inserting(name, 'before', span) : keeping(`${name}(`, span, ')');
}

/** Any float will do for a decimal that is still undecided, and an `f64` holds every `i32`. */
export function preferringF64(wanted: InferredType): InferredType {
  return resolved(wanted).kind === 'inference' && isFloat(finalType(wanted)) ? F64 : wanted;
}

/** How to get a number as another type of number. `lead` starts the advice. */
export function numberConversion(context: Context, actual: Operand, wanted: InferredType, lead: string): Help {
  const { span, type } = actual;
  const target = preferringF64(wanted);
  const name = inferredName(target);
  const plain = fix(`${lead} \`${name}(${excerpt(span)})\``, converting(context, span, target));
  if (isFloat(finalType(type)) && isInteger(finalType(target)) && !isWhole(actual))
    return withFraction(actual, name, plain);
  if (!isWider(target, type)) return either(plain, redeclaring(actual, target));

  const { edits, declared } = widening(context, actual, target);
  if (!edits) return plain;
  if (declared) {
    const title = `declare \`${declared.name}\` with \`${name}\`, so that it is exact from the start`;
    // The rounding of a division may have been meant.
    return either(fix(title, edits), isInteger(finalType(type)) && actual.symbol ? plain : undefined);
  }
  return either(fix(`${lead} \`${mendedText(span, edits)}\``, edits), redeclaring(actual, target));
}

/** Converts the operands of a sum that could overflow or round, and mends the `let` of what was rounded before. */
export function widening(
  context: Context,
  whole: Operand,
  target: InferredType,
): { edits: Edit[] | undefined; declared?: VariableSymbol } {
  const wasFloat = isFloat(finalType(whole.type));
  const dividesAsFloat = !wasFloat && isFloat(finalType(target));

  const edits: Edits[] = [];
  const declared = new Set<VariableSymbol>();
  const waiting = [whole];
  for (const operand of waiting) {
    const { arithmetic, type, span, digits, symbol } = operand;
    const quotient = dividesAsFloat && symbol ? context.unit.quotients.get(symbol) : undefined;
    const defaulted = wasFloat && type.kind === 'inference' ? rootOf(type).defaultedFor : undefined;
    if (waiting.length > MOST_CONVERTED) return { edits: undefined };
    if (arithmetic && (!dividesAsFloat || hasOperator(operand, /[*/]/)))
      waiting.push(arithmetic.left, arithmetic.right);
    else if (digits !== undefined) continue;
    else if (defaulted?.valueSpan) declared.add(defaulted);
    else if (quotient && symbol) {
      if (!declared.has(symbol)) waiting.push(quotient);
      declared.add(symbol);
    } else edits.push(converting(context, span, target));
  }
  for (const { type, span } of declared)
    edits.push(
      inserting(
        `: ${wasFloat ? inferredName(type).replaceAll(/\bf32\b/g, 'f64') : inferredName(target)}`,
        'after',
        span,
      ),
    );
  return { edits: edits.length > 0 ? flatEdits(edits) : undefined, declared: [...declared].at(0) };
}

export function hasOperator(whole: Operand, operators: RegExp): boolean {
  const waiting = [whole];
  for (const { arithmetic } of waiting) {
    if (arithmetic && operators.test(arithmetic.operator)) return true;
    if (arithmetic && waiting.length < MOST_CONVERTED) waiting.push(arithmetic.left, arithmetic.right);
  }
  return false;
}

function isWhole({ callee, digits }: Operand): boolean {
  if (digits !== undefined) return Number.isInteger(Number(digits));
  return callee?.signature !== undefined && /^(?:floor|ceil|round|trunc)$/.test(callee.name);
}

/** Only its writer knows whether a fraction may go, so a fix that cuts it off comes only after one that keeps it. */
function withFraction({ span }: Operand, integer: string, cutting: Help): Help {
  const text = excerpt(span);
  const advice = `a fraction is never dropped by itself: write \`${integer}(round(${text}))\`, or \`${integer}(${text})\` to cut it off`;
  const written = new RegExp(`\\b${integer}\\s*=\\s*$`).exec(textBefore(span))?.[0];
  if (written === undefined) return advice;
  const start = span.start - written.length;
  const float = fix(
    'to keep the fraction, make it an `f64`',
    replacing({ ...span, start, end: start + integer.length }, 'f64'),
  );
  return either(advice, float, cutting);
}

/** For a variable whose number type nobody chose. */
export function redeclaring({ type, symbol }: Operand, wanted: InferredType): Help | undefined {
  const isFree =
    type.kind === 'inference' && rootOf(type).defaultedFor && (rootOf(type).allowed & numbersOf(wanted)) !== 0;
  return isFree ? annotating(symbol, inferredName(wanted)) : undefined;
}

function mendedText(whole: Span, edits: readonly Edit[]): string {
  const within = edits.map(({ span, text }) => ({
    span: { ...span, start: span.start - whole.start, end: span.end - whole.start },
    text,
  }));
  return isShort(whole) ? applyEdits(textOf(whole), within) : `${edits[0].text}…)`;
}
