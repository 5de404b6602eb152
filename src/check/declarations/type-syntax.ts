import { grouped } from '../../base/index.js';
import { MAX_NESTING, type Span } from '../../diagnostics/index.js';
import type { Name, NumberLiteral, TypeSyntax } from '../../syntax/index.js';
import { I32, PREDECLARED_TYPES } from '../../typed/index.js';
import { type Context, report, suggest } from '../context.js';
import { INVALID, type Shape } from '../inference/shapes.js';

const FOREIGN_TYPES: ReadonlyMap<string, string> = new Map([
  ['void', 'a function that gives no value has no `->`'],
  ['number', 'write `f64`, or `i32` for whole numbers'],
  ['double', 'write `f64`'],
  ['long', 'write `i64`'],
  ['usize', 'lengths are `i32`, and an index is of any integer type'],
  ['Vec', 'an array that can grow is written `T[]`'],
  ['Option', 'an optional is written `T?`'],
  ['std', 'built-ins need no `std::` before them'],
]);

export function resolveType(context: Context, syntax: TypeSyntax): Shape {
  if (syntax.kind === 'named') return resolveTypeName(context, syntax.name);
  const inner = resolveType(context, syntax.inner);
  if (syntax.kind === 'borrow')
    return compound(context, { kind: 'borrow', inner, mutable: syntax.mutable }, syntax.span);
  if (syntax.kind !== 'fixed') return compound(context, { kind: syntax.kind, inner }, syntax.span);
  const length = fixedLength(context, syntax.length);
  return length === undefined ? INVALID : compound(context, { kind: 'fixed', inner, length }, syntax.span);
}

export function resolveTypeName(context: Context, { text, span }: Name): Shape {
  const { module, unit, self } = context;
  if (text === 'Self' && self) return self;
  const symbol = module.types.get(text);
  if (symbol) unit.observer?.name?.(span, symbol);
  const type = symbol?.resolve() ?? PREDECLARED_TYPES.get(text);
  if (type || module.unknown.has(text)) return type ?? INVALID;
  const help =
    FOREIGN_TYPES.get(text) ??
    (module.imports.has(text) ? `\`${text}\` is a module: import the name from it, and use it alone` : undefined) ??
    suggest(context, { text, span }, module.types.keys(), PREDECLARED_TYPES.keys());
  const message =
    text === 'Self' ? '`self` and `Self` have a meaning only inside `impl`' : `there is no type \`${text}\``;
  report(context, { kind: 'unknownType', message, span, help });
  return INVALID;
}

/** The type, if what is inside it may be there. */
export function compound(context: Context, type: Shape & { inner: Shape }, span: Span): Shape {
  context.unit.budget.spend(4, span);
  if (type.inner.kind === 'invalid') return INVALID;
  if (type.inner.kind === 'borrow') {
    return refuseBorrow(
      context,
      type.kind === 'borrow' ? 'lent' : `stored in ${type.kind === 'optional' ? 'an optional' : 'an array'}`,
      span,
    );
  }
  if (type.kind === 'optional' && type.inner.kind === 'optional') {
    report(context, {
      kind: 'badType',
      message: 'an optional cannot hold another optional',
      span,
      help: 'one `?` or `some` is enough',
    });
    return INVALID;
  }
  let depth = 0;
  for (let level: Shape = type; 'inner' in level; level = level.inner) depth++;
  if (depth <= MAX_NESTING) return type;
  report(context, { kind: 'tooDeep', message: `this type is nested more than ${MAX_NESTING} levels deep`, span });
  return INVALID;
}

export function refuseBorrow(context: Context, action: string, span: Span): Shape {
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
