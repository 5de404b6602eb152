import { either, excerpt, fix, inserting, replacing, type Span } from '../../diagnostics/index.js';
import type { NumberLiteral } from '../../syntax/index.js';
import {
  F32,
  F64,
  fromDigits,
  NO_OPERANDS,
  type Node,
  NUMBER_TYPES,
  type NumberType,
  rangeText,
  shortestF32,
  U64,
} from '../../typed/index.js';
import { builderAt, type Context, report } from '../context.js';
import { compound } from '../declarations/type-syntax.js';
import { perInstance } from '../generics/per-instance.js';
import { constant, type Draft, type Open, refuse } from '../inference/draft.js';
import { unknownAt } from '../inference/from-use.js';
import {
  ALL_NUMBERS,
  described,
  finalType,
  FLOATS,
  InferenceVariable,
  type InferredType,
  isByDefault,
  NUMBER_PARAMETER,
  type NumberSet,
  numbersWhere,
  RANK,
} from '../inference/inferred-types.js';
import { decidingUses } from '../messages/unknowns.js';

const SUFFIXES: ReadonlyMap<string, NumberType> = new Map([
  ...NUMBER_TYPES.map((type): [string, NumberType] => [type.name, type]),
  ['u', U64],
  ['f', F64],
]);

/** Numbers that are given the same `variables` are known to have one type. */
export function checkNumber(
  context: Context,
  syntax: NumberLiteral,
  variables?: Map<NumberSet, InferenceVariable>,
): Draft {
  const { digits, decimal, suffix, span } = syntax;
  let type: InferredType | undefined;
  context.unit.budget.spend(digits.length, span);
  if (suffix === undefined) {
    const fitsAll = !decimal && digits.length <= 2;
    const fitting = fitsAll
      ? ALL_NUMBERS
      : numbersWhere((each) => (each.float || !decimal) && fromDigits(digits, each) !== null) | NUMBER_PARAMETER;
    const key = decimal ? ~fitting : fitting;
    type = variables?.get(key) ?? new InferenceVariable(decimal ? FLOATS : ALL_NUMBERS, fitting);
    variables?.set(key, type);
  } else {
    type = SUFFIXES.get(suffix);
    if (!type) {
      const help = `the suffixes are ${[...SUFFIXES.keys()].sort().join(' ')}`;
      return refuse(context, { kind: 'badNumber', message: `\`${suffix}\` is not a number suffix`, span, help });
    }
    if (decimal && !type.float) {
      return refuse(context, {
        kind: 'badNumber',
        message: `a decimal cannot be \`${type.name}\``,
        span,
        help: either(
          'use `f32` or `f64`',
          fix('use `f64`', replacing({ ...span, start: span.end - suffix.length }, 'f64')),
        ),
      });
    }
  }
  return new NumberDraft(context, syntax, type, span);
}

/** A class, as a table of data holds very many of these at once, and a closure for each would triple their size. */
class NumberDraft implements Draft {
  constructor(
    private readonly context: Context,
    private readonly syntax: NumberLiteral,
    readonly type: InferredType,
    readonly span: Span,
  ) {}

  get digits(): string | undefined {
    return this.syntax.suffix === undefined ? this.syntax.digits : undefined;
  }

  build(): Node {
    const { context, syntax, type, span } = this;
    const final = finalType(type);
    if (final.kind === 'parameter')
      return perInstance(builderAt(context, span, 1), 'number', [], final, (_, __, own) =>
        numberOf(syntax.digits, own as NumberType, span),
      );
    const node = numberNode(context, syntax.digits, final as NumberType, span, syntax.decimal);
    if (isByDefault(type) && node.kind === 'constant' && node.type === F32)
      warnOfLostDigits(context, syntax, node.value as number);
    return node;
  }
}

function warnOfLostDigits(context: Context, { digits, span }: NumberLiteral, value: number): void {
  const significant = digits.replace(/[eE].*|\./g, '').replace(/^0+/, '').length;
  const written = Number(digits);
  if (Number(value.toPrecision(Math.min(Math.max(significant, 1), 100))) === written || shortestF32(value) === written)
    return;
  report(context, {
    kind: 'lostDigits',
    warning: true,
    message: `\`${excerpt(span)}\` becomes ${shortestF32(value)}: with no other type wanted, it is an \`f32\``,
    span,
    help: either(
      'an `f32` keeps about 7 digits; use `f64` for 16, or add the suffix `f32` to show that this is meant',
      ...['f64', 'f32'].map((suffix) => fix(`add the suffix \`${suffix}\``, inserting(suffix, 'after', span))),
    ),
  });
}

function numberOf(digits: string, type: NumberType, span: Span): Node {
  const value = fromDigits(digits, type);
  return value === null
    ? { kind: 'outOfRange', type, span, operands: [], digits }
    : { kind: 'constant', type, span, operands: NO_OPERANDS, value };
}

/** A number that does not fit is a warning now and an error when it is reached, unless `refused`. */
export function numberNode(context: Context, digits: string, type: NumberType, span: Span, refused: boolean): Node {
  const node = numberOf(digits, type, span);
  if (node.kind === 'constant') return node;
  const notes = [rangeText(type), ...(refused ? [] : ['the script will stop with an error if it gets here'])];
  report(context, {
    kind: 'numberOutOfRange',
    warning: !refused,
    message: `\`${excerpt(span)}\` does not fit \`${type.name}\``,
    span,
    notes,
  });
  return node;
}

export function checkEmpty(context: Context, span: Span): Open {
  return {
    span,
    description: '`empty`',
    needsType: true,
    rank: (expected) => (expected.kind === 'optional' ? RANK.exact : undefined),
    to(expected) {
      if (expected.kind === 'optional') return constant(null, expected, span);
      const help = 'only an optional can be `empty`: add `?` to the type, or `some` to the other values';
      return refuse(
        context,
        {
          kind: 'mismatch',
          message: `expected ${described(expected)}, but found \`empty\``,
          span,
          related: decidingUses(context, [expected]),
          help,
        },
        expected,
      );
    },
    close() {
      const inner = unknownAt(context, span, 'what type this `empty` has');
      return constant(null, compound(context, { kind: 'optional', inner }, span), span);
    },
  };
}
