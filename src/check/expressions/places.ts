// Variables, fields, elements and borrows: reading them, and whether they may be changed.
import { listed } from '../../base/index.js';
import { builtinsNamed } from '../../builtins/index.js';
import { excerpt, isShort, type Problem, type Span, textOf } from '../../diagnostics/index.js';
import type { ExpressionOf, Name } from '../../syntax/index.js';
import { CHAR, I32, innerOf, itemOf, NO_OPERANDS, type Node, type StructType } from '../../typed/index.js';
import { type Context, ownerOf, report, suggest, wantsSuggestions } from '../context.js';
import { hostMembers } from '../declarations/host-functions.js';
import { compound } from '../declarations/type-syntax.js';
import {
  asPlace,
  block,
  type Blocker,
  closed,
  coerce,
  type Draft,
  invalid,
  owned,
  refuse,
  unary,
} from '../inference/draft.js';
import {
  described,
  finalType,
  INTEGERS,
  INVALID,
  isInvalid,
  isUndecided,
  type Leaf,
  restrict,
  type Shape,
  shapeName,
} from '../inference/shapes.js';
import { contentHint, historyOf, operandText } from '../messages/hints.js';
import { variableOf, type VariableSymbol } from '../symbols.js';
import { checkExpression, checkValue } from './expressions.js';

const FOREIGN_NAMES: ReadonlyMap<string, string> = new Map([
  ...['null', 'nil', 'None', 'undefined'].map((name): [string, string] => [
    name,
    'Reid has no null: an optional with no value is `empty`',
  ]),
  ['True', 'write `true`'],
  ['False', 'write `false`'],
  ['this', 'write `self`, and make it the first parameter'],
  ['self', 'make `self`, `&self` or `&mut self` the first parameter of a function in `impl`'],
  ['console', 'write `print("text");`'],
  ['Math', 'the maths functions stand alone: `sqrt(x)`'],
]);

export function checkName(context: Context, { text, span }: Name, use?: 'assigned' | 'field'): Draft {
  const symbol = context.scope.findVariable(text);
  if (!symbol && context.module.unknown.has(text)) return invalid(span);
  if (!symbol) {
    context.unit.observer?.unknown?.(text, context);
    return refuse(context, {
      ...explainUnknown(context, { text, span }, use === 'assigned'),
      kind: 'unknownVariable',
      span,
    });
  }
  context.unit.observer?.name?.(span, symbol, use === 'field');
  // What an element is comes out only at the end of its loop.
  if (isUndecided(symbol.type) || symbol.element) context.unit.undecidedUses++;
  const build = (): Node => {
    const variable = variableOf(symbol);
    if (symbol.owner !== ownerOf(context)) context.unit.captured.set(variable, symbol);
    const read: Node = { kind: 'variable', type: variable.type, span, operands: NO_OPERANDS, variable };
    return symbol.element?.isChanged ? { kind: 'deref', type: innerOf(variable.type), span, operands: [read] } : read;
  };
  const place = symbol.element ? { element: symbol } : { blocker: symbol.frozenBy && { variable: symbol } };
  return { type: symbol.type, span, symbol, place, build };
}

function explainUnknown(context: Context, written: Name, assigned: boolean): Omit<Problem, 'kind'> {
  const name = written.text;
  const message = `there is no variable \`${name}\` here`;
  if (!wantsSuggestions(context)) return { message };
  const scopes = context.scope.chain();
  const later = scopes.map((scope) => scope.upcoming.find(({ text }) => text === name)).find((found) => found);
  if (later) {
    const help = 'a variable is visible from the end of its `let`: declare it earlier';
    return {
      message: `\`${name}\` is used before it is declared`,
      related: [{ span: later.span, message: 'declared here' }],
      help,
    };
  }
  const isFunction = scopes.some((scope) => scope.functions.has(name));
  const help =
    FOREIGN_NAMES.get(name) ??
    suggest(context, written, ...scopes.map((scope) => scope.variables.keys())) ??
    (assigned ? `to declare it, write \`let ${name} = …;\`` : undefined) ??
    (isFunction ? `\`${name}\` is a function: call it, like \`${name}(…)\`` : undefined) ??
    (builtinsNamed(name).length > 0
      ? `declare it with \`let\`; the built-in \`${name}\` is a value only where a function is expected`
      : undefined);
  return { message, help };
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
function unboxed(box: Draft, type: Shape, span: Span): Draft {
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
  const isPower = textOf({ ...span, start: span.start - 1 }).startsWith('**');
  return refuse(context, {
    kind: 'badOperands',
    message: `\`*\` takes a borrow or a box, but this is ${described(draft.type)}`,
    span,
    help: isPower ? 'Reid has no `**`: write `pow(a, b)`' : 'leave out the `*`',
  });
}

export function checkField(context: Context, { operand, name, span }: ExpressionOf<'field'>): Draft {
  const base = lookInside(checkValue(context, operand));
  if (isInvalid(base.type)) return invalid(span);
  return fieldOf(base, name.text, span) ?? refuse(context, unknownField(context, base, name));
}

export function fieldOf(base: Draft, name: string, span: Span): Draft | undefined {
  const { type: record } = base;
  const index = 'fields' in record ? fieldIndex(record, name) : -1;
  if (!('fields' in record) || index < 0) return undefined;
  const type = fieldShape(record, index);
  return {
    type,
    span,
    place: base.place,
    build: () => ({ kind: 'field', type: finalType(type), span, operands: [base.build()], index }),
  };
}

type RecordShape = Extract<Shape, { fields: unknown }>;

const FIELD_INDEXES = new WeakMap<StructType, Map<string, number>>();

/** -1 if there is no such field. */
export function fieldIndex(struct: RecordShape, name: string): number {
  if (struct.kind === 'tuple') return struct.fields[Number(name)]?.name === name ? Number(name) : -1;
  if (!FIELD_INDEXES.has(struct))
    FIELD_INDEXES.set(struct, new Map(struct.fields.map((field, index) => [field.name, index])));
  return FIELD_INDEXES.get(struct)?.get(name) ?? -1;
}

/** A field whose type had an error is void in the struct. */
export function fieldShape(struct: RecordShape, index: number): Shape {
  const { type } = struct.fields[index];
  return type.kind === 'void' ? INVALID : type;
}

export function unknownField(
  context: Context,
  base: { type: Shape; span: Span },
  { text, span }: Name,
): Problem & { span: Span } {
  const { type } = base;
  context.unit.observer?.unknown?.(text, context, type);
  const fields = 'fields' in type && wantsSuggestions(context) ? type.fields.map((field) => field.name) : [];
  const isLength = /^(?:len|length|size)$/.test(text) && itemOf<Leaf>(type) !== undefined;
  const help =
    (isLength ? `write \`len(${excerpt(base.span)})\`` : undefined) ??
    (context.unit.associated.get(type)?.has(text) || hostMembers(context.unit, type).get(text)
      ? `\`${text}\` is a function: call it, like \`.${text}()\``
      : undefined) ??
    (type.kind === 'tuple' ? undefined : suggest(context, { text, span }, fields)) ??
    (type.kind === 'handle' ? "a handle is the host's, and a script can only call its methods" : undefined) ??
    (type.kind === 'enum' ? 'get at the values of a variant with `match` or `if let`' : undefined) ??
    (type.kind === 'map' && type.key.kind === 'string'
      ? `for the entry, write \`${operandText(base.span)}["${text}"]\``
      : undefined) ??
    (type.kind === 'optional'
      ? `this may be \`empty\`: write \`(unwrap ${operandText(base.span)}).${text}\``
      : undefined) ??
    (fields.length > 0 && fields.length <= 12
      ? `its fields are ${listed(fields.map((field) => `\`${field}\``))}`
      : undefined);
  return { kind: 'unknownField', message: `${described(type)} has no field \`${text}\``, span, help };
}

export function checkIndex(context: Context, syntax: ExpressionOf<'index'>, changed = false): Draft {
  const { span } = syntax;
  const base = lookInside(checkValue(context, syntax.operand));
  const { type } = base;
  if (type.kind === 'map') return checkEntry(context, base, type, syntax, changed);
  const isIndexed = type.kind === 'array' || type.kind === 'fixed' || type.kind === 'string';
  const position = checkExpression(context, syntax.index);
  const index = isIndexed ? asInteger(context, closed(context, position), 'an index') : invalid(span);
  const draft = (kind: 'charAt' | 'element', result: Shape): Draft => ({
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
      contentHint(base) ??
      { tuple: 'a part of a tuple is written `t.0`', set: 'ask it with `.contains(key)`' }[type.kind as string],
  });
}

/** Like the elements of a `T[]`, entries can always be changed. */
function checkEntry(
  context: Context,
  map: Draft,
  { key, inner }: Extract<Shape, { kind: 'map' }>,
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
    help: contentHint(draft),
  });
}

export function checkBorrow(context: Context, { operand, mutable, span }: ExpressionOf<'borrow'>): Draft {
  // Lending a borrow lends its place again.
  const place = lookThrough(checkValue(context, operand));
  if (place.place) return lend(context, place, mutable, span);
  const help = `put it in a variable first: \`let value = ${excerpt(place.span)};\``;
  return refuse(context, {
    kind: 'notAssignable',
    message: 'only a variable, a field or an element can be lent',
    span: place.span,
    help,
  });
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

function explainBlocker(blocker: Blocker, target: Draft): Omit<Problem, 'kind'> {
  return 'variable' in blocker
    ? explainFrozen(blocker.variable, target.symbol === blocker.variable)
    : explainShared(blocker.borrow);
}

function explainFrozen({ name, span, frozenBy }: VariableSymbol, isWhole: boolean): Omit<Problem, 'kind'> {
  const subject = isWhole ? 'it' : `\`${name}\``;
  if (frozenBy === 'loop') {
    const help = 'to change the elements of an array, walk it with `for x in &mut items`; for a copy, use `let`';
    return { message: `${subject} is a loop variable`, related: [{ span, message: 'the loop sets it' }], help };
  }
  if (frozenBy === 'caught')
    return { message: `${subject} is a caught error`, help: `change a copy: \`let mut copy = ${name};\`` };
  if (frozenBy === 'const')
    return {
      message: `${subject} is a \`const\``,
      related: [{ span, message: 'declared here' }],
      help: 'declare it with `let`',
    };
  const spelling =
    frozenBy === 'pattern'
      ? `mut ${name}`
      : frozenBy === 'let'
        ? `let mut ${name}`
        : name === 'self'
          ? '&mut self'
          : `mut ${name}: …`;
  return {
    message: `${subject} is not \`mut\``,
    related: [{ span, message: 'add `mut` before this' }],
    help: `inside \`fn\`, write \`${spelling}\``,
  };
}

function explainShared({ type, symbol }: Draft): Omit<Problem, 'kind'> {
  const spelling = symbol?.name === 'self' ? '&mut self' : shapeName(type).replace('&', '&mut ');
  return {
    message: `it is reached through a ${described(type)}`,
    related: symbol && [{ span: symbol.span, message: 'this borrow is only for reading' }],
    help: `make it \`${spelling}\``,
  };
}
