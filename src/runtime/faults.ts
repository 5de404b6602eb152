// The runtime errors that more than one operation raises.
import { grouped } from '../base/index.js';
import { fail, type Span } from '../diagnostics/index.js';
import { type Integer, type NumberType, rangeText, type Type, typeName } from '../typed/index.js';

/** Thrown by `exit`. */
export class Exit {
  constructor(readonly status: number) {}
}

export function overflow(operation: string, type: NumberType, span: Span): never {
  const wider = type.bits < 64 ? `use a wider type, such as \`${type.name[0]}64\`` : undefined;
  const help = type.signed ? wider : 'to wrap round, use `wrapping_add`, `wrapping_sub` or `wrapping_mul`';
  fail({ kind: 'overflow', message: `${operation} overflows \`${type.name}\``, span, notes: [rangeText(type)], help });
}

export function outOfBounds(index: Integer, length: number, span: Span): never {
  const help = index === length && length > 0 ? `indexes start at 0, so the last one is ${length - 1}` : undefined;
  fail({ kind: 'outOfBounds', message: `out of bounds: index ${index}, but the length is ${length}`, span, help });
}

export function badArgument(message: string, span: Span): never {
  fail({ kind: 'badArgument', message, span });
}

export function tooLarge(what: 'an array' | 'a string', length: Integer, limit: number, span: Span): never {
  const notes = [`the longest that can be made has a length of ${grouped(limit)}`];
  fail({ kind: 'valueTooLarge', message: `${what} of length ${length} is too large to make`, span, notes });
}

export function unwrapEmpty(optional: Type, span: Span): never {
  const message = `cannot unwrap: this \`${typeName(optional)}\` is \`empty\``;
  fail({ kind: 'unwrapEmpty', message, span, help: 'test it first with `?`, as in `if value? { … }`' });
}
