// Variables, fields, elements and borrows: reading them, and whether they may be changed.
import { excerpt, fix, type Help, isShort, keeping, type Span } from '../../diagnostics/index.js';
import type { ExpressionOf, Name } from '../../syntax/index.js';
import { CHAR, I32, innerOf, isPart, NO_OPERANDS, type Node, type StructType } from '../../typed/index.js';
import { type Context, report } from '../context.js';
import { compound } from '../declarations/type-syntax.js';
import { closed, coerce, owned } from '../inference/coerce.js';
import { block, type Draft, invalid, refuse, unary } from '../inference/draft.js';
import {
  described,
  finalType,
  type InferredType,
  INTEGERS,
  INVALID,
  isInvalid,
  isUndecided,
  restrict,
} from '../inference/inferred-types.js';
import { explainBlocker } from '../messages/change-errors.js';
import { contentHint, historyOf } from '../messages/hints.js';
import { explainUnknown, isLength, unknownField } from '../messages/name-errors.js';
import { textBefore } from '../messages/rewrite.js';
import { observeField } from '../observer.js';
import { variableOf } from '../symbols.js';
import { checkExpression, checkValue } from './expressions.js';

export function checkName(context: Context, { text, span }: Name, use?: 'assigned' | 'field'): Draft {
  const symbol = context.scope.findVariable(text);
  if (!symbol && context.module.unknown.has(text)) return invalid(span);
  if (!symbol) {
    context.unit.observer?.unknown?.(text, context, { kind: 'value' });
    return refuse(context, {
      ...explainUnknown(context, { text, span }, use === 'assigned'),
      kind: 'unknownVariable',
      span,
    });
  }
  context.unit.observer?.name?.(span, { kind: 'variable', symbol, isAlsoField: use === 'field' });
  // What an element is comes out only at the end of its loop.
  if (isUndecided(symbol.type) || symbol.element) context.unit.undecidedUses++;
  const build = (): Node => {
    const variable = variableOf(symbol);

    const read: Node = { kind: 'variable', type: variable.type, span, operands: NO_OPERANDS, variable };
    return symbol.element?.isChanged ? { kind: 'deref', type: innerOf(variable.type), span, operands: [read] } : read;
  };
  const place = symbol.element ? { element: symbol } : { blocker: symbol.frozenBy && { variable: symbol } };
  return { type: symbol.type, span, symbol, place, build };
}

/** The lent place if the draft is a borrow, else the draft. */
export function lookThrough(draft: Draft, span = draft.span): Draft {
  const { type } = draft;
  if (type.kind !== 'borrow') return draft;
  return {
    ...unary('deref', draft, type.inner, span),
    place: { blocker: type.mutable ? undefined : { borrow: draft } },
  };
}

/** What is in the borrow and the boxes that the draft is, if it is any. */
export function lookInside(draft: Draft): Draft {
  let inside = lookThrough(draft);
  while (inside.type.kind === 'box') inside = unboxed(inside, inside.type.inner, inside.span);
  return inside;
}

/** The content of a box can always be changed. */
function unboxed(box: Draft, type: InferredType, span: Span): Draft {
  const build = (): Node => ({
    kind: 'element',
    type: finalType(type),
    span,
    operands: [box.build(), { kind: 'constant', type: I32, span, operands: NO_OPERANDS, value: 0 }],
  });
  return { type, span, place: {}, build };
}

export function checkDeref(context: Context, { operand, span }: ExpressionOf<'deref'>): Draft {
  const draft = checkValue(context, operand);
  if (draft.type.kind === 'borrow') return lookThrough(draft, span);
  if (draft.type.kind === 'box') return unboxed(draft, draft.type.inner, span);
  if (isInvalid(draft.type)) return invalid(span);
  const isPower = textBefore(span, 1) === '*';
  return refuse(context, {
    kind: 'badOperands',
    message: `\`*\` takes a borrow or a box, but this is ${described(draft.type)}`,
    span,
    help: isPower ? powerHint(span, draft.span) : fix('leave out the `*`', keeping('', draft.span, '', span)),
  });
}

function powerHint(star: Span, exponent: Span): Help {
  const [before, base] = /([\w.]+|\([^()]*\))\s*\*$/.exec(textBefore(star, 100)) ?? [];
  const whole = before === undefined ? undefined : { ...star, start: star.start - before.length };
  return fix('Reid has no `**`: write `pow(a, b)`', whole && keeping(`pow(${base}, `, exponent, ')', whole));
}

export function checkField(context: Context, { operand, name, span }: ExpressionOf<'field'>): Draft {
  const base = lookInside(checkValue(context, operand));
  if (isInvalid(base.type)) return invalid(span);
  const field = fieldOf(base, name.text, span);
  if (field) observeField(context, name, base.type);
  else context.unit.observer?.unknown?.(name.text, context, { kind: 'dotted', owner: base.type });
  return field ?? refuse(context, unknownField(context, base, name), isLength(base.type, name.text) ? I32 : INVALID);
}

export function fieldOf(base: Draft, name: string, span: Span): Draft | undefined {
  const { type: record } = base;
  const index = 'fields' in record ? fieldIndex(record, name) : -1;
  if (!('fields' in record) || index < 0) return undefined;
  const type = fieldType(record, index);
  return {
    type,
    span,
    place: base.place,
    build: () => ({ kind: 'field', type: finalType(type), span, operands: [base.build()], index }),
  };
}

type InferredRecord = Extract<InferredType, { fields: unknown }>;

const FIELD_INDEXES = new WeakMap<StructType, Map<string, number>>();

/** -1 if there is no such field. */
export function fieldIndex(struct: InferredRecord, name: string): number {
  if (struct.kind === 'tuple') return struct.fields[Number(name)]?.name === name ? Number(name) : -1;
  if (!FIELD_INDEXES.has(struct))
    FIELD_INDEXES.set(struct, new Map(struct.fields.map((field, index) => [field.name, index])));
  return FIELD_INDEXES.get(struct)?.get(name) ?? -1;
}

/** A field whose type had an error is void in the struct. */
export function fieldType(struct: InferredRecord, index: number): InferredType {
  const { type } = struct.fields[index];
  return type.kind === 'void' ? INVALID : type;
}

export function checkIndex(context: Context, syntax: ExpressionOf<'index'>, changed = false): Draft {
  const { span } = syntax;
  const base = lookInside(checkValue(context, syntax.operand));
  const { type } = base;
  if (type.kind === 'map') return checkEntry(context, base, type, syntax, changed);
  const isIndexed = type.kind === 'array' || type.kind === 'fixed' || type.kind === 'string';
  const position = checkExpression(context, syntax.index);
  const index = isIndexed ? asInteger(context, closed(context, position), 'an index') : invalid(span);
  const draft = (kind: 'charAt' | 'element', result: InferredType): Draft => ({
    type: result,
    span,
    build: () => ({ kind, type: finalType(result), span, operands: [base.build(), index.build()] }),
  });
  // The elements of a `T[]` can be changed however it was reached.
  if (type.kind === 'array' || type.kind === 'fixed')
    return { ...draft('element', type.inner), place: type.kind === 'array' ? {} : base.place };
  if (type.kind === 'string' && !changed) return draft('charAt', CHAR);
  if (type.kind === 'string') {
    const help = 'make a new string with `slice` and `+`, or call `.set(char, position)` on its variable';
    return refuse(context, { kind: 'notAssignable', message: 'the chars of a string cannot be changed', span, help });
  }
  if (isInvalid(type)) return invalid(span);
  return refuse(context, {
    kind: 'badOperands',
    message: `only an array, a string or a map can be indexed, but this is ${described(type)}`,
    span: base.span,
    help:
      contentHint(context, base) ??
      {
        tuple: fix(
          'a part of a tuple is written `t.0`',
          syntax.index.kind === 'number'
            ? keeping('.', syntax.index.span, '', { ...span, start: base.span.end })
            : undefined,
        ),
        set: 'ask it with `.contains(key)`',
      }[type.kind as string],
  });
}

/** Like the elements of a `T[]`, entries can always be changed. */
function checkEntry(
  context: Context,
  map: Draft,
  { key, inner }: Extract<InferredType, { kind: 'map' }>,
  { index, span }: ExpressionOf<'index'>,
  changed: boolean,
): Draft {
  const sought = coerce(context, checkExpression(context, index), key, { label: 'for a key of this map' });
  const build = (): Node => {
    const [table, own] = [map.build(), sought.build()];
    // Only a key that may be added is copied.
    return {
      kind: 'entry',
      type: finalType(inner),
      span,
      operands: [table, own.kind === 'copy' && !changed ? own.operands[0] : own],
    };
  };
  return { type: inner, span, place: {}, build };
}

export function asInteger(context: Context, draft: Draft, role: string): Draft {
  if (restrict(draft.type, INTEGERS, `${role} is an integer`)) return draft;
  const message = `${role} is an integer, but this is ${described(draft.type)}`;
  const { related } = historyOf(draft.type, draft.type);
  return refuse(context, {
    kind: 'mismatch',
    message,
    span: draft.span,
    related: related.slice(0, 1),
    help: contentHint(context, draft),
  });
}

export function checkBorrow(context: Context, { operand, mutable, span }: ExpressionOf<'borrow'>): Draft {
  // Lending a borrow lends its place again.
  const place = lookThrough(checkValue(context, operand));
  if (place.place) return lend(context, place, mutable, span);
  const help = `put it in a variable first: \`let value = ${excerpt(place.span)};\``;
  const message = 'only a variable, a field or an element can be lent';
  return refuse(context, { kind: 'notAssignable', message, span: place.span, help });
}

/** Lends a place, or for a dot call, a value that is in none. */
export function lend(context: Context, target: Draft, mutable: boolean, span: Span): Draft {
  if (mutable && target.place) requireMutable(context, target, 'lent as `&mut`');
  const type = compound(context, { kind: 'borrow', inner: target.type, mutable }, span);
  return unary('borrow', target.place ? asPlace(target) : owned(target), type, span);
}

/** Lends the value before a dot. Of an optional's content, a method gets a copy unless it changes it, and may. */
export function lendReceiver(context: Context, receiver: Draft, mutable: boolean): Draft {
  const { place, type, span } = receiver;
  if (!place?.isInOptional || (mutable && !place.blocker)) return lend(context, receiver, mutable, span);
  if (mutable && place.blocker) {
    const details = explainBlocker(place.blocker, receiver);
    report(context, {
      ...details,
      kind: 'lostChange',
      warning: true,
      message: `this call changes only a copy: ${details.message}`,
      span,
    });
  }
  // In a block, so that it is no place.
  const build = (): Node => block([owned(receiver).build()], span, finalType(type));
  return lend(context, { type, span, build }, mutable, span);
}

/** Reports why the draft cannot be changed, if it cannot. */
export function requireMutable(context: Context, target: Draft, action: string): boolean {
  const { place, span } = target;
  const subject = isShort(span) ? `\`${excerpt(span)}\`` : 'this';
  if (!place) {
    report(context, {
      kind: 'notAssignable',
      message: `${subject} cannot be ${action}: it is not a variable, or a field or element of one`,
      span,
    });
    return false;
  }
  if (place.element?.element) place.element.element.isChanged = true;
  const { blocker } = place;
  if (!blocker) return true;
  const details = explainBlocker(blocker, target);
  report(context, {
    ...details,
    kind: 'notMutable',
    message: `${subject} cannot be ${action}: ${details.message}`,
    span,
  });
  return false;
}

/** The draft of a place that is about to be written or lent, and not read. */
export function asPlace(draft: Draft): Draft {
  const placeOf = (node: Node): Node => {
    if (node.kind !== 'unwrap' && !isPart(node)) return node;
    const [outer, ...rest] = node.operands;
    return {
      ...node,
      kind: node.kind === 'unwrap' ? 'content' : node.kind,
      operands: [placeOf(outer), ...rest],
    } as Node;
  };
  return draft.place?.isInOptional ? { ...draft, build: () => placeOf(draft.build()) } : draft;
}
