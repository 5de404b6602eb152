// Variables, fields, elements and entries, and what is in a borrow, a box or an optional.
import {
  either,
  fix,
  type Help,
  keeping,
  type Problem,
  replacing,
  type Span,
  spanning,
  textAfter,
  textBefore,
  textOf,
} from '../../diagnostics/index.js';
import type { Expression, ExpressionOf, Name } from '../../syntax/index.js';
import { CHAR, I32, innerOf, NO_OPERANDS, type Node, type StructType } from '../../typed/index.js';
import { builderAt, type Context, ownerOf, report } from '../context.js';
import { templateOf } from '../generics/generic-types.js';
import { closed, coerce } from '../inference/coerce.js';
import { type Access, type Draft, invalid, refuse, unary } from '../inference/draft.js';
import { askForType, asNumber, unknownAt } from '../inference/from-use.js';
import {
  described,
  finalType,
  hasUnknown,
  type InferredType,
  INTEGERS,
  INVALID,
  isInvalid,
  isUndecided,
  isUnknown,
  partsIn,
  restrict,
  settled,
} from '../inference/inferred-types.js';
import { unify } from '../inference/unify.js';
import { contentHint, historyOf } from '../messages/hints.js';
import { explainUnknown, isLength, unknownField } from '../messages/name-errors.js';
import { operandText } from '../messages/rewrite.js';
import { decidingUses } from '../messages/unknowns.js';
import { observeField } from '../observer.js';
import { isLent, variableOf } from '../symbols.js';
import { checkGuarded } from './chains.js';
import { checkExpression, checkValue } from './expressions.js';
import { placeAfter } from './picks.js';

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
  const { alias, frozenBy } = symbol;
  const { inference } = context.unit;
  const type = settled(symbol.type);
  if (symbol.isTypedByUse) inference.named.push(symbol);
  if (symbol.isTypedByUse && hasUnknown(type)) inference.touched.push(type);
  else if (isUndecided(type)) context.unit.undecidedUses++;
  if (alias) context.unit.undecidedUses++;
  if (alias && symbol.owner !== ownerOf(context)) alias.isCaptured = true;
  const build = (): Node => {
    if (symbol.literal?.kind === 'constant') return { ...symbol.literal, span };
    context.unit.needsCloning ||= symbol.owner.isShared === true;
    const variable = variableOf(symbol);
    const read: Node = { kind: 'variable', type: variable.type, span, operands: NO_OPERANDS, variable };
    return isLent(symbol) ? { kind: 'deref', type: innerOf(variable.type), span, operands: [read] } : read;
  };
  const place = { root: symbol, blocker: frozenBy && !alias ? { variable: symbol } : undefined };
  return { type, span, symbol, place, build };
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
  const box = innermostBox(draft);
  return box ? unboxed(box, partsIn(box.type)[0], box.span) : lookThrough(draft);
}

export function innermostBox(draft: Draft): Draft | undefined {
  const box = lookThrough(draft);
  if (box.type.kind !== 'box') return undefined;
  return innermostBox(unboxed(box, box.type.inner, box.span)) ?? box;
}

/** The draft of a place that is about to be written or lent, and not read. */
export function asPlace(draft: Draft, access: Access): Draft {
  const build = draft.place?.build;
  return build ? { ...draft, build: () => build(access) } : draft;
}

/** A part of a value, which is a place if that is. */
function partOf(base: Draft, type: InferredType, span: Span, make: (whole: Node) => Node): Draft {
  const build = base.place?.build;
  const place = build ? { ...base.place, build: (access: Access) => make(build(access)) } : base.place;
  return { type, span, place, build: () => make(base.build()) };
}

/** `unwrap optional`. */
export function contentOf(context: Context, optional: Draft, type: InferredType, span: Span): Draft {
  const { pick, place } = optional;
  const build = (access: Access): Node => {
    if (!pick) return unary('content', asPlace(optional, access), type, span).build();
    const build = builderAt(context, span, 8);
    const statements: Node[] = [];
    const { isFound, place } = pick.locate(statements, access);
    const refusal = build.unary('unwrap', build.constant(null, finalType(optional.type)), finalType(type));
    statements.push(build.when(build.not(isFound()), refusal));
    return placeAfter(build, statements, place(), access);
  };
  const outer = pick ?? place;
  return { ...unary('unwrap', optional, type, span), place: outer && { ...outer, build } };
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
  if (isUnknown(draft.type)) return askForType(context, draft.type, draft.span, '`*`');
  const isPower = textBefore(span, 1) === '*';
  return refuse(context, {
    kind: 'badOperands',
    message: `\`*\` takes a borrow or a box, but this is ${described(draft.type)}`,
    span,
    help: isPower ? powerHint(span, draft.span) : fix('leave out the `*`', keeping('', draft.span, '', span)),
  });
}

/** `*` binds tighter than an index. But where `party` is no borrow and no box, `*party[0]` can only mean `*(party[0])`. */
function checkDerefOfPart(context: Context, whole: ExpressionOf<'field' | 'index'>): Draft | undefined {
  const parts: (typeof whole)[] = [];
  let root: Expression = whole;
  if (textAfter({ ...whole.span, end: whole.span.start }, 1) !== '*') return undefined;
  for (; root.kind === 'field' || root.kind === 'index'; root = root.operand) parts.push(root);
  context.unit.budget.spend(parts.length, whole.span);
  if (root.kind !== 'deref' || root.operand.kind !== 'name') return undefined;
  const variable = context.scope.findVariable(root.operand.name.text);
  if (!variable || !/^(?:array|fixed|map|struct|tuple)$/.test(settled(variable.type).kind)) return undefined;
  const operand = parts.reduceRight<Expression>(
    (inner, part) => ({ ...part, operand: inner, span: spanning(inner.span, part.span) }),
    root.operand,
  );
  return checkDeref(context, { kind: 'deref', span: whole.span, operand });
}

function powerHint(star: Span, start: Span): Help {
  // The second `*` has taken only the start of the exponent, as it binds more tightly than a postfix.
  const postfixes = /^(?:\.\w+|\([^()]*\)|\[[^[\]]*\])*/.exec(textAfter(start, 100))?.[0] ?? '';
  const exponent = { ...start, end: start.end + postfixes.length };
  const [before, base] =
    /(?<![\w.)\]])(?!\.)((?:[\w.]|\([^()]*\)|\[[^[\]]*\])+)\s*\*$/.exec(textBefore(star, 100)) ?? [];
  const whole = before === undefined ? undefined : { ...exponent, start: star.start - before.length };
  return fix('Reid has no `**`: write `pow(a, b)`', whole && keeping(`pow(${base}, `, exponent, ')', whole));
}

export function checkField(context: Context, syntax: ExpressionOf<'field'>): Draft {
  const dereferenced = checkDerefOfPart(context, syntax);
  if (dereferenced) return dereferenced;
  const { operand, name, span } = syntax;
  const base = lookInside(operand.kind === 'isSome' ? checkGuarded(context, operand) : checkValue(context, operand));
  if (isInvalid(base.type)) return invalid(span);
  if (isUnknown(base.type) && !base.type.unknown.key) return askForType(context, base.type, base.span, 'a field');
  const field = fieldOf(base, name.text, span);
  if (field) observeField(context, name, base.type);
  else context.unit.observer?.unknown?.(name.text, context, { kind: 'dotted', owner: base.type });
  if (!field) report(context, unknownField(context, base, name));
  return field ?? invalid(span, isLength(base.type, name.text) ? I32 : INVALID);
}

export function fieldOf(base: Draft, name: string, span: Span): Draft | undefined {
  const { type: record } = base;
  const index = 'fields' in record ? fieldIndex(record, name) : -1;
  if (!('fields' in record) || index < 0) return undefined;
  const type = fieldType(record, index);
  return partOf(base, type, span, (whole) => ({
    kind: 'field',
    type: finalType(type),
    span,
    operands: [whole],
    index,
  }));
}

type InferredRecord = Extract<InferredType, { fields: unknown }>;

const FIELD_INDEXES = new WeakMap<StructType, Map<string, number>>();

/** -1 if there is no such field. */
export function fieldIndex(struct: InferredRecord, name: string): number {
  if (struct.kind === 'tuple') return struct.fields[Number(name)]?.name === name ? Number(name) : -1;
  const template = templateOf(struct);
  if (!FIELD_INDEXES.has(template))
    FIELD_INDEXES.set(template, new Map(template.fields.map((field, index) => [field.name, index])));
  return FIELD_INDEXES.get(template)?.get(name) ?? -1;
}

/** A field whose type had an error is void in the struct. */
export function fieldType(struct: InferredRecord, index: number): InferredType {
  const { type } = struct.fields[index];
  return type.kind === 'void' ? INVALID : type;
}

export function checkIndex(context: Context, syntax: ExpressionOf<'index'>, changed = false): Draft {
  const dereferenced = checkDerefOfPart(context, syntax);
  if (dereferenced) return dereferenced;
  const { span } = syntax;
  const base = asIndexed(context, lookInside(checkValue(context, syntax.operand)), span);
  const { type } = base;
  if (type.kind === 'map') return checkEntry(context, base, type, syntax, changed);
  const isIndexed = type.kind === 'array' || type.kind === 'fixed' || type.kind === 'string';
  const position = checkExpression(context, syntax.index);
  const index = isIndexed ? asInteger(context, closed(context, position), 'an index') : invalid(span);
  if (isIndexed && /^-0*[1-9]/.test(index.digits ?? '')) report(context, negativeIndex(base, index, span));
  const draft = (kind: 'charAt' | 'element', result: InferredType): Draft =>
    partOf(base, result, span, (whole) => ({ kind, type: finalType(result), span, operands: [whole, index.build()] }));
  if (type.kind === 'fixed') return draft('element', type.inner);
  // The elements of a `T[]` can be changed however it was reached.
  if (type.kind === 'array') return { ...draft('element', type.inner), place: {} };
  if (type.kind === 'string' && !changed) return { ...draft('charAt', CHAR), place: undefined };
  if (type.kind === 'string') {
    const help = 'make a new string with `slice` and `+`, or call `.set(char, position)` on its variable';
    return refuse(context, { kind: 'notAssignable', message: 'the chars of a string cannot be changed', span, help });
  }
  if (isInvalid(type)) return invalid(span);
  return refuse(context, {
    kind: 'badOperands',
    message: `only an array, a string or a map can be indexed, but this is ${described(type)}`,
    span: base.span,
    related: decidingUses(context, [type]),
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

function negativeIndex(base: Draft, { digits, span }: Draft, whole: Span): Problem {
  const sequence = operandText(base.span);
  const fromEnd = fix(
    `write \`${sequence}[${sequence}.len() - ${digits?.slice(1)}]\``,
    base.place && replacing(span, `${textOf(base.span)}.len() - ${digits?.slice(1)}`),
  );
  const last =
    digits === '-1'
      ? fix(`write \`(unwrap ${sequence}.last())\``, keeping('(unwrap ', base.span, '.last())', whole))
      : undefined;
  return {
    kind: 'negativeIndex',
    warning: true,
    message: 'a negative index is always out of bounds',
    span,
    help: either('an index does not count from the end; `last()` gives the last one, as an optional', last, fromEnd),
  };
}

/** An index makes a `{}` a map. */
function asIndexed(context: Context, base: Draft, span: Span): Draft {
  const { type } = base;
  if (!isUnknown(type)) return base;
  const { key } = type.unknown;
  if (!key) return askForType(context, type, base.span, 'an index');
  unify(context, type, { kind: 'map', key, inner: unknownAt(context, span, 'what values this map has') }, span);
  return closed(context, base);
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

export function asInteger(context: Context, value: Draft, role: string): Draft {
  const draft = asNumber(context, value);
  if (restrict(draft.type, INTEGERS, `${role} is an integer`)) return draft;
  const message = `${role} is an integer, but this is ${described(draft.type)}`;
  const { related } = historyOf(context, draft.type, draft.type);
  return refuse(context, {
    kind: 'mismatch',
    message,
    span: draft.span,
    related: related.slice(0, 1),
    help: contentHint(context, draft),
  });
}
