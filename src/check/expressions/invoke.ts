// Calls of function values.
import { excerpt, fix, inserting, type Span, textOf } from '../../diagnostics/index.js';
import type { ExpressionOf, Name, TypeSyntax } from '../../syntax/index.js';
import type { Context } from '../context.js';
import { outerType } from '../declarations/type-syntax.js';
import { type Checked, type Draft, invalid, refuse } from '../inference/draft.js';
import { askForType } from '../inference/from-use.js';
import {
  described,
  finalType,
  type InferredType,
  isInvalid,
  isUnknown,
  numbersOf,
  settled,
} from '../inference/inferred-types.js';
import { contentHint } from '../messages/hints.js';
import type { Callable } from '../symbols.js';
import { checkArguments } from './calls.js';
import { choose, onlyCandidate } from './choose.js';
import { checkValue } from './expressions.js';
import { lookInside } from './places.js';

/** What calling the value means, if it is a function, or one in a box or a borrow. */
export function callableOf(value: Draft, name: string): Callable | undefined {
  const callee = lookInside(value);
  const { type } = callee;
  if (type.kind !== 'function') return undefined;
  return {
    name,
    params: type.params.map((param, index) => ({ name: String(index), type: param })),
    result: type.result,
    makeCall: (_, operands, span) => ({
      kind: 'invoke',
      type: finalType(type.result),
      span,
      operands: [callee.build(), ...operands],
    }),
  };
}

export function holdsFunction(type: InferredType): boolean {
  return type.kind === 'borrow' || type.kind === 'box' ? holdsFunction(type.inner) : type.kind === 'function';
}

export function checkInvoke(context: Context, { callee, args, span }: ExpressionOf<'invoke'>): Draft {
  const value = checkValue(context, callee);
  const name = { text: excerpt(callee.span), span: callee.span };
  return callValue(context, value, name, checkArguments(context, args, name), span);
}

export function callValue(context: Context, value: Draft, name: Name, args: Checked[], span: Span): Draft {
  const callable = callableOf(value, name.text);
  if (callable) return choose(context, onlyCandidate(callable), name, args, span);
  if (isInvalid(value.type)) return invalid(span);
  if (isUnknown(value.type)) return askForType(context, value.type, value.span, 'a call');
  const between = textOf({ ...span, start: value.span.end });
  const help =
    (/^\s*\n/.test(between)
      ? fix('if the next line is a new statement, end this one with `;`', inserting(';', 'after', value.span))
      : undefined) ??
    (numbersOf(value.type) !== 0 && args.length === 1
      ? fix('to multiply, write `*`', inserting(' * ', 'after', value.span))
      : contentHint(context, value));
  return refuse(context, {
    kind: 'badOperands',
    message: `only a function can be called, but this is ${described(value.type)}`,
    span: value.span,
    help,
  });
}

/** Whether `name[n]()` calls an element, and does not make an array of a type. */
export function callsElement(context: Context, element: TypeSyntax): boolean {
  if ('inner' in element) return callsElement(context, element.inner);
  if (element.kind !== 'named') return false;
  const { text } = element.name;
  let type = context.scope.findVariable(text)?.type;
  if (!type) return false;
  type = settled(type);
  if (!context.module.types.has(text) && !outerType(context, text) && text !== 'Self') return true;
  while (type.kind === 'borrow' || type.kind === 'box') type = type.inner;
  return (type.kind === 'array' || type.kind === 'fixed' || type.kind === 'map') && holdsFunction(type.inner);
}
