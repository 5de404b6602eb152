// `Type::name`: variants, and the limits of number types.
import { listed } from '../../base/index.js';
import type { Problem, Span } from '../../diagnostics/index.js';
import type { ExpressionOf, Name } from '../../syntax/index.js';
import { type EnumType, limitsOfNumber, type Node, variantText, type VariantType } from '../../typed/index.js';
import { builderAt, type Context, report, suggest, wantsSuggestions } from '../context.js';
import { type NamedType, resolveTypeName } from '../declarations/type-syntax.js';
import { templateOf } from '../generics/generic-types.js';
import { type Checked, constant, type Draft, invalid, refuse } from '../inference/draft.js';
import { described, finalType, INVALID } from '../inference/inferred-types.js';
import { call } from '../inference/overloads.js';
import type { Callable } from '../symbols.js';
import { implsOf, pathCandidates } from './calls.js';
import { isEmpty, onlyCandidate } from './choose.js';
import { FunctionName } from './function-names.js';
import { fieldType } from './places.js';

const VARIANT_INDEXES = new WeakMap<EnumType, Map<string, number>>();

/** -1 if there is no such variant. */
export function variantIndex(instance: EnumType, name: string): number {
  const type = templateOf(instance);
  if (!VARIANT_INDEXES.has(type))
    VARIANT_INDEXES.set(type, new Map(type.variants.map(({ values }, index) => [values.name, index])));
  return VARIANT_INDEXES.get(type)?.get(name) ?? -1;
}

/** The index of a variant that is written in some form. -1 after reporting that there is none, or that it has another. */
export function findVariant(context: Context, type: EnumType, name: Name, form: VariantType['form']): number {
  const { text, span } = name;
  const index = variantIndex(type, text);
  observeVariant(context, type, name, index);
  if (index >= 0 && type.variants[index].form === form) return index;
  if (index >= 0) {
    const variant = type.variants[index];
    const has = { plain: 'no values', positional: 'values in parentheses', named: 'named values, in braces' }[
      variant.form
    ];
    const notes = wantsSuggestions(context) ? [`it is declared as \`${variantText(variant)}\``] : [];
    report(context, { kind: 'mismatch', message: `\`${type.name}::${text}\` has ${has}`, span, notes });
  } else report(context, unknownVariant(context, type, name));
  return -1;
}

function observeVariant(context: Context, type: EnumType, { text, span }: Name, index: number): void {
  const { observer } = context.unit;
  if (index >= 0) observer?.name?.(span, { kind: 'variant', variant: type.variants[index] });
  else observer?.unknown?.(text, context, { kind: 'associated', owner: type });
}

export function unknownVariant(context: Context, type: EnumType, name: Name): Problem & { span: Span } {
  const names = wantsSuggestions(context) ? type.variants.map(({ values }) => values.name) : [];
  const all =
    names.length > 0 && names.length <= 12
      ? `its variants are ${listed(names.map((each) => `\`${each}\``))}`
      : undefined;
  const help = suggest(context, name, names, ...implsOf(context.unit, type).map((table) => table.keys())) ?? all;
  return { kind: 'unknownMethod', message: `\`${type.name}\` has no variant \`${name.text}\``, span: name.span, help };
}

/** What `i32::MAX` and the like stand for. */
export function checkPath(context: Context, { owner, name, span }: ExpressionOf<'path'>): Checked {
  const named = resolveTypeName(context, owner);
  const { type } = named;
  if (type.kind === 'invalid') return invalid(span);
  const limit = type.kind === 'number' ? limitsOfNumber(type).get(name.text) : undefined;
  if (limit !== undefined) return constant(limit, type, span);
  const index = type.kind === 'enum' ? variantIndex(type, name.text) : -1;
  const isMaker = type.kind === 'enum' && templateOf(type).variants[index]?.form === 'positional';
  if (isMaker) observeVariant(context, type, name, index);
  const functions = isMaker
    ? onlyCandidate(variantMaker(named, index))
    : index < 0
      ? pathCandidates(context, named, name)
      : { sets: [], builtins: [] };
  const asConstant = (): Draft => checkConstant(context, named, name, span);
  return isEmpty(functions) ? asConstant() : new FunctionName(context, name, span, functions, asConstant);
}

function checkConstant(context: Context, named: NamedType, name: Name, span: Span): Draft {
  const { type, typeParameters } = named;
  if (type.kind === 'enum') {
    const index = findVariant(context, type, name, 'plain');
    if (index < 0) return invalid(span, typeParameters ? INVALID : type);
    if (typeParameters) return call(context, variantMaker(named, index), [], span);
    return { type, span, build: () => ({ kind: 'variant', type, span, operands: [], index }) };
  }
  context.unit.observer?.unknown?.(name.text, context, { kind: 'associated', owner: type });
  const help =
    type.kind === 'number'
      ? `it has ${listed([...limitsOfNumber(type).keys()].map((each) => `\`${each}\``))}`
      : 'to call a function, add its parentheses';
  return refuse(context, {
    kind: 'unknownMethod',
    message: `${described(type)} has no constant \`${name.text}\``,
    span: name.span,
    help,
  });
}

/** A variant with no named values, as a function that makes one. */
export function variantMaker({ type, typeParameters }: NamedType, index: number): Callable {
  const { values } = (type as EnumType).variants[index];
  return {
    name: `${(type as EnumType).name}::${values.name}`,
    typeParameters,
    params: values.fields.map((field, at) => ({ name: field.name, type: fieldType(values, at) })),
    result: type,
    makeCall(context, given, span) {
      const made = finalType(this.result) as EnumType;
      const build = builderAt(context, span, 1);
      const operands: [] | [Node] = given.length > 0 ? [build.record(made.variants[index].values, given)] : [];
      return { kind: 'variant', type: made, span, operands, index };
    },
  };
}
