import { isScalarValue, warmed } from '../base/index.js';
import type { Span } from '../diagnostics/index.js';
import {
  compact,
  F32,
  fromDigits,
  inRange,
  type Integer,
  normalized,
  type NumberType,
  type Type,
} from '../typed/index.js';
import type { Budget } from './budget.js';
import { F32_TEXT_STEPS, scalarText } from './number-text.js';
import { flat, reserveText, Text } from './text.js';
import type { Value } from './values.js';

/** Gives `null` where the cast fails. */
export type Cast = (budget: Budget, value: Value) => Value;

/** For a pair of types that `canCast` allows. */
export function castOf(from: Type, to: Type, span: Span): Cast {
  if (from === to) return (_, value) => value;
  if (to.kind === 'string') return (budget, value) => scalarToText(budget, value, from, span);
  if (from.kind === 'string') {
    return (budget, value) => {
      budget.work(8 * (value as Text).length, span);
      return parse(flat(budget, value as Text, span), (value as Text).length, to);
    };
  }
  if (to.kind === 'number') return to.float ? (_, value) => toFloat(value as Integer, to) : toInteger(to);
  if (to.kind === 'char') return (_, value) => (typeof value === 'number' && isScalarValue(value) ? value : null);
  return (_, value) => (value === 0 || value === 1 ? value : null);
}

function scalarToText(budget: Budget, value: Value, type: Type, span: Span): Text {
  if (type === F32) budget.spend(F32_TEXT_STEPS, span);
  const text = scalarText(value, type);
  reserveText(budget, text.length, span);
  return new Text(text, type.kind === 'char' ? 1 : text.length, 0);
}

const WHOLE = warmed(() => /^[+-]?\d+$/);
const DECIMAL = warmed(() => /^[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/);

function parse(text: string, chars: number, to: Type): Value {
  if (to.kind === 'char') return chars === 1 ? text.codePointAt(0) : null;
  if (to.kind !== 'number') return text === 'true' ? 1 : text === 'false' ? 0 : null;
  const digits = text.trim();
  return (to.float ? DECIMAL : WHOLE)().test(digits) ? fromDigits(digits, to) : null;
}

function toFloat(value: Integer, to: NumberType): Value {
  if (typeof value === 'bigint') return fromDigits(String(value), to);
  const near = to === F32 ? Math.fround(value) : value;
  return Number.isFinite(near) || !Number.isFinite(value) ? near : null;
}

function toInteger(to: NumberType): Cast {
  const { low, high } = to;
  return (_, value) => {
    if (typeof value === 'number') {
      const whole = Math.trunc(value);
      if (whole >= low && whole <= high) return compact(whole);
      if (!Number.isFinite(whole)) return null;
    }
    const whole = typeof value === 'number' ? BigInt(Math.trunc(value)) : (value as bigint);
    return inRange(whole, to) ? normalized(whole) : null;
  };
}
