import { excerpt, type Span } from '../diagnostics/source.js';
import type { NumberLiteral } from '../syntax/ast.js';
import type { Node } from '../typed/nodes.js';
import { F64, fromDigits, NUMBER_TYPES, type NumberType, rangeText, U64 } from '../typed/numbers.js';
import { type Context, report } from './context.js';
import { constant, type Draft, type Open, refuse } from './draft.js';
import { ALL_NUMBERS, described, finalType, FLOATS, Hole, numbersWhere, RANK, type Shape } from './shapes.js';

const SUFFIXES: ReadonlyMap<string, NumberType> = new Map([
  ...NUMBER_TYPES.map((type): [string, NumberType] => [type.name, type]),
  ['u', U64],
  ['f', F64],
]);

export function checkNumber(context: Context, { digits, decimal, suffix, span }: NumberLiteral): Draft {
  let type: Shape | undefined;
  if (suffix === undefined) {
    const fitsAll = !decimal && digits.length <= 2;
    type = new Hole(
      decimal ? FLOATS : ALL_NUMBERS,
      fitsAll ? ALL_NUMBERS : numbersWhere((each) => (each.float || !decimal) && fromDigits(digits, each) !== null),
    );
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
        help: 'use `f32` or `f64`',
      });
    }
  }
  const build = (): Node => numberNode(context, digits, finalType(type) as NumberType, span, decimal);
  return { type, span, build };
}

/** A number that does not fit is a warning now and an error when it is reached, unless `refused`. */
export function numberNode(context: Context, digits: string, type: NumberType, span: Span, refused: boolean): Node {
  const value = fromDigits(digits, type);
  if (value !== null) return { kind: 'constant', type, span, operands: [], value };
  const notes = [rangeText(type), ...(refused ? [] : ['the script will stop with an error if it gets here'])];
  report(context, {
    kind: 'numberOutOfRange',
    warning: !refused,
    message: `\`${excerpt(span)}\` does not fit \`${type.name}\``,
    span,
    notes,
  });
  return { kind: 'outOfRange', type, span, operands: [], digits };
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
        { kind: 'mismatch', message: `expected ${described(expected)}, but found \`empty\``, span, help },
        expected,
      );
    },
    close: () =>
      refuse(context, {
        kind: 'needsType',
        message: 'nothing here says what type this `empty` has',
        span,
        help: 'give it one, like `let o: i32? = empty;`',
      }),
  };
}
