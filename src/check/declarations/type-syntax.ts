import { grouped, plural } from '../../base/index.js';
import { ERROR } from '../../builtins/index.js';
import {
  fix,
  inserting,
  MAX_NESTING,
  MAX_TYPE_PARTS,
  replacing,
  rewriting,
  type Span,
  textBefore,
} from '../../diagnostics/index.js';
import type { Name, NumberLiteral, TypeSyntax } from '../../syntax/index.js';
import {
  BOUNDS,
  extentOf,
  hasDefault,
  I32,
  PREDECLARED_TYPES,
  substituted,
  tupleOf,
  type TypeParameter,
  VOID,
} from '../../typed/index.js';
import { type Context, report, suggest } from '../context.js';
import { requireBound } from '../inference/bounds.js';
import {
  described,
  finalType,
  inferredName,
  type InferredType,
  INVALID,
  isInvalid,
  LARGEST_TYPE,
  type Leaf,
  partsIn,
  resolved,
  settled,
  unknownsIn,
} from '../inference/inferred-types.js';
import { addingBound, missedBound, WHAT_MEETS } from '../messages/bounds.js';
import { TYPE_HABITS } from '../messages/habits.js';

export function resolveType(context: Context, syntax: TypeSyntax): InferredType {
  if (syntax.kind === 'unread') return INVALID;
  if (syntax.kind === 'named')
    return applied(context, resolveTypeName(context, syntax.name), syntax.name, [], syntax.span);
  if (syntax.kind === 'generic') return resolveGeneric(context, syntax);
  if (syntax.kind === 'function') {
    const params = syntax.params.map((param) => resolveType(context, param));
    return functionType(context, params, syntax.result ? resolveType(context, syntax.result) : VOID, syntax.span);
  }
  if (syntax.kind === 'tuple') {
    if (syntax.parts.length > 0)
      return compound(context, tupleOf<Leaf>(syntax.parts.map((part) => resolveType(context, part))), syntax.span);
    report(context, {
      kind: 'badType',
      message: 'no value has the type `()`',
      span: syntax.span,
      help: 'it stands only after `->`',
    });
    return INVALID;
  }
  const inner = resolveType(context, syntax.inner);
  if (syntax.kind === 'borrow')
    return compound(context, { kind: 'borrow', inner, mutable: syntax.mutable }, syntax.span);
  if (syntax.kind !== 'fixed') return compound(context, { kind: syntax.kind, inner }, syntax.span);
  const length = fixedLength(context, syntax.length);
  return length === undefined ? INVALID : compound(context, { kind: 'fixed', inner, length }, syntax.span);
}

function resolveGeneric(
  context: Context,
  { name, parts: written, span }: Extract<TypeSyntax, { kind: 'generic' }>,
): InferredType {
  // `Map<K, V>` is the language's even where a script has a plain type of that name.
  const own = context.module.types.get(name.text)?.typeParameters.length;
  if (own || context.module.unknown.has(name.text))
    return applied(context, resolveTypeName(context, name), name, written, span);
  const parts = written.map((part) => resolveType(context, part));
  const meant = TYPE_HABITS.get(name.text)?.reid ?? name.text;
  let type: InferredType | undefined;
  if (meant === 'Map' && parts.length === 2)
    type = compound(context, { kind: 'map', key: parts[0], inner: parts[1] }, span);
  else if (meant === 'Set' && parts.length === 1) type = compound(context, { kind: 'set', inner: parts[0] }, span);
  else if ((meant === 'array' || meant === 'optional' || meant === 'box') && meant !== name.text && parts.length === 1)
    type = compound(context, { kind: meant, inner: parts[0] }, span);
  if (type && meant === name.text) return type;
  const isCollection = name.text === 'Map' || name.text === 'Set';
  const message = isCollection
    ? `\`${name.text}\` takes ${name.text === 'Map' ? 'two types' : 'one type'}, but this has ${parts.length}`
    : `\`${name.text}\` takes no types in \`<…>\``;
  const habit = TYPE_HABITS.get(name.text);
  if (!habit && resolveTypeName(context, name).type === INVALID) return INVALID;
  const inner = written[0]?.kind === 'function' ? '($1)' : '$1';
  const template = { array: `${inner}[]`, optional: `${inner}?`, box: `@${inner}` }[meant];
  const edits = type && (template ? rewriting(template, span, [written[0].span]) : replacing(name.span, meant));
  report(context, { kind: 'badType', message, span, help: habit && fix(habit.help, edits) });
  // The rest is checked as it was meant.
  return type ?? INVALID;
}

/** What a type's name stands for. A generic one has its parameters in it, for which its user must find types. */
export interface NamedType {
  readonly type: InferredType;
  readonly typeParameters?: readonly TypeParameter[];
}

function applied(
  context: Context,
  { type, typeParameters }: NamedType,
  name: Name,
  written: readonly TypeSyntax[],
  span: Span,
): InferredType {
  const parts = written.map((part) => resolveType(context, part));
  if (!typeParameters || type === INVALID) return type;
  if (parts.length !== typeParameters.length) {
    const names = typeParameters.map((parameter) => parameter.name);
    const hasNames =
      parts.length === 0 && names.every((each) => context.typeParameters.some((other) => other.name === each));
    const list = `<${names.join(', ')}>`;
    report(context, {
      kind: 'badType',
      message: `\`${name.text}\` takes ${plural(names.length, 'type')} in \`<…>\`, but this has ${parts.length || 'none'}`,
      span,
      help: fix(
        `write \`${name.text}${list}\`${hasNames ? '' : ', with your own types'}`,
        hasNames ? inserting(list, 'after', span) : undefined,
      ),
    });
    return INVALID;
  }
  if (parts.some(isInvalid)) return INVALID;
  const lent = parts.findIndex(({ kind }) => kind === 'borrow');
  if (lent >= 0) return refuseBorrow(context, 'a type argument', written[lent].span);
  typeParameters.forEach((parameter, at) => {
    const [part, place] = [parts[at], written[at].span];
    for (const bound of parameter.bounds) {
      const refuse = (): void => report(context, missedBound(part, { parameter, bound, user: name.text }, place));
      whenDeclared(context, () => requireBound(context, part, bound, { span: place }, refuse));
    }
  });
  return withinLimits(context, substituted<Leaf>(type, typeParameters, parts), span);
}

export function resolveTypeName(context: Context, name: Name): NamedType {
  const { text, span } = name;
  const { module, unit, self } = context;
  if (text === 'Self' && self) return { type: self };
  const parameter = context.typeParameters.findLast((each) => each.name === text);
  const symbol = parameter ? undefined : module.types.get(text);
  const type = parameter ?? symbol?.resolve() ?? outerType(context, text);
  if (!type) return { type: module.unknown.has(text) ? INVALID : refuseTypeName(context, name) };
  unit.observer?.name?.(span, symbol ? { kind: 'type', symbol } : { kind: 'outerType', name: text, type });
  return { type, typeParameters: symbol?.typeParameters.length ? symbol.typeParameters : undefined };
}

/** Gives the type that was most likely meant. */
function refuseTypeName(context: Context, { text, span }: Name): InferredType {
  const { module, unit } = context;
  unit.observer?.unknown?.(text, context, { kind: 'type' });
  const habit = TYPE_HABITS.get(text);
  const meant = PREDECLARED_TYPES.get(habit?.reid ?? '');
  const arrow = /^(?:void|None)$/.test(text) ? /\s*->\s*$/.exec(textBefore(span))?.[0] : undefined;
  const help =
    (habit &&
      fix(
        habit.help,
        arrow
          ? replacing({ ...span, start: span.start - arrow.length }, '')
          : meant && replacing(span, inferredName(meant)),
      )) ??
    (module.imports.has(text) ? `\`${text}\` is a module: import the name from it, and use it alone` : undefined) ??
    (/^\p{Lu}$/u.test(text)
      ? `a type parameter is declared after the name of its function or type, like \`def first<${text}>(…)\``
      : undefined) ??
    suggest(
      context,
      { text, span },
      context.typeParameters.map(({ name }) => name),
      module.types.keys(),
      unit.options.host?.types.keys() ?? [],
      PREDECLARED_TYPES.keys(),
    );
  const message =
    text === 'Self' ? '`self` and `Self` have a meaning only inside `impl`' : `there is no type \`${text}\``;
  report(context, { kind: 'unknownType', message, span, help });
  return meant ?? INVALID;
}

/** What a name means in every file that has no type of that name itself. */
export function outerType({ unit }: Context, name: string): InferredType | undefined {
  return unit.options.host?.types.get(name) ?? (name === ERROR.name ? ERROR : PREDECLARED_TYPES.get(name));
}

/** The type, if what is inside it may be there. */
export function compound(context: Context, type: InferredType, span: Span): InferredType {
  const parts = partsIn(type);
  if (parts.some((part) => part.kind === 'invalid')) return INVALID;
  if (parts.some((part) => part.kind === 'borrow')) {
    const holder = type.kind === 'fixed' ? 'array' : type.kind;
    return refuseBorrow(
      context,
      type.kind === 'borrow' ? 'lent' : `stored in ${/^[ao]/.test(holder) ? 'an' : 'a'} ${holder}`,
      span,
    );
  }
  if ((type.kind === 'map' || type.kind === 'set') && !requireKey(context, parts[0], span)) return INVALID;
  if (type.kind === 'optional' && resolved(type.inner).kind === 'optional') {
    report(context, {
      kind: 'badType',
      message: 'an optional cannot hold another optional',
      span,
      help: 'one `?` or `some` is enough',
    });
    return INVALID;
  }
  return withinLimits(context, type, span);
}

export function functionType(
  context: Context,
  params: readonly InferredType[],
  result: InferredType,
  span: Span,
): InferredType {
  if (result.kind === 'borrow') return refuseBorrow(context, 'returned', span);
  const type: InferredType = { kind: 'function', params, result };
  return isInvalid(type) ? INVALID : withinLimits(context, type, span);
}

/** What is left of `limit` is shared among the unknowns in the type, so that it stays within it whatever they become. */
export function withinLimits(context: Context, type: InferredType, span: Span, limit = LARGEST_TYPE): InferredType {
  const { size, depth } = extentOf<Leaf>(settled(type));
  context.unit.budget.spend(4 + size, span);
  if (depth <= limit.depth && size <= limit.size) {
    const unknowns = unknownsIn(type);
    const share = 1 + Math.floor((limit.size - size) / unknowns.length);
    for (const { unknown } of unknowns)
      unknown.room = {
        size: Math.min(unknown.room.size, share),
        depth: Math.min(unknown.room.depth, limit.depth - depth),
      };
    return type;
  }
  const subject = limit === LARGEST_TYPE ? 'this type' : 'with this use, a type';
  report(
    context,
    depth > limit.depth
      ? { kind: 'tooDeep', message: `${subject} is nested more than ${MAX_NESTING} levels deep`, span }
      : {
          kind: 'tooLarge',
          message: `${subject} ${limit === LARGEST_TYPE ? 'has' : 'could have'} more than ${MAX_TYPE_PARTS} parts`,
          span,
          help: 'make a struct of some of them',
        },
  );
  return INVALID;
}

/** While types are being declared the answer is not known yet, and any error comes later. */
function whenDeclared({ unit }: Context, check: () => boolean): boolean {
  return unit.postponed ? unit.postponed.push(check) > 0 : check();
}
export function requireKey(context: Context, key: InferredType, span: Span): boolean {
  const refuse = (use: Span): void =>
    report(context, {
      kind: 'badType',
      message: `${described(key)} cannot be a key`,
      span: use,
      notes: [WHAT_MEETS.Key],
      help: addingBound(key, BOUNDS.Key),
    });
  return whenDeclared(context, () => requireBound(context, key, BOUNDS.Key, { span }, refuse));
}

export function requireDefault(context: Context, type: InferredType, span: Span, help: string): void {
  if (isInvalid(type) || hasDefault(finalType(type))) return;
  const notes = [
    'a box, a function, a handle or a type parameter has none, nor has an enum whose first variant has values, nor whatever holds one of those',
  ];
  report(context, { kind: 'needsType', message: `${described(type)} has no default value`, span, notes, help });
}

export function refuseBorrow(context: Context, action: string, span: Span): InferredType {
  const notes = ['a borrow lives only in a parameter, or in a variable that is given it at its `let`'];
  report(context, {
    kind: 'escapingBorrow',
    message: `a borrow cannot be ${action}`,
    span,
    notes,
    help: 'use the value itself',
  });
  return INVALID;
}

export function fixedLength(context: Context, { digits, decimal, span }: NumberLiteral): number | undefined {
  if (!decimal && Number(digits) <= I32.max) return Number(digits);
  report(context, {
    kind: 'badType',
    message: `the length of an array is a whole number, at most ${grouped(Number(I32.max))}`,
    span,
  });
  return undefined;
}
