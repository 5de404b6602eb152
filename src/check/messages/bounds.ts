// The errors of a type that misses a bound, and the fix that adds one.
import { listed } from '../../base/index.js';
import { fix, type Help, inserting, type Problem, type Span } from '../../diagnostics/index.js';
import { type Bound, parametersIn, substituted, type TypeParameter } from '../../typed/index.js';
import { described, finalType, type InferredType, type Leaf, settled } from '../inference/inferred-types.js';

type Placed = Problem & { span: Span };

export interface Requirement {
  readonly parameter: TypeParameter;
  readonly bound: Bound;
  /** The function or the type that has the parameter. */
  readonly user: string;
}

/** `asker` is where the bound was asked for, which is not `span` if a later use told the type. */
export function missedBound(
  type: InferredType,
  { parameter, bound, user }: Requirement,
  span: Span,
  asker = span,
): Placed {
  return {
    kind: 'missedBound',
    message: `\`${user}\` needs ${bound.meaning}, but this is ${described(type)}`,
    span,
    related: [
      ...(asker === span ? [] : [{ span: asker, message: `this has its \`${parameter.name}\` from that use` }]),
      ...(bound.span ? [{ span: bound.span, message: `\`${parameter.name}\` has this bound` }] : []),
    ],
    notes: bound.name && parametersIn<Leaf>(settled(type)).length === 0 ? [WHAT_MEETS[bound.name]] : [],
    help: addingBound(type, bound),
  };
}

export const WHAT_MEETS = {
  Eq: 'every type has `==` but a function, and what holds one',
  Ord: 'numbers, chars, strings and enums with no values have `<`, and so have tuples of those',
  Key: 'a key is an integer, a `boolean`, a `char`, a `string` or a box, or a tuple, struct, enum, fixed array or optional of those',
  Number: 'the number types are `i8` to `i64`, `u8` to `u64`, `f32` and `f64`',
} as const;

export function notATypeArgument({ name }: TypeParameter, user: string, type: InferredType, span: Span): Placed {
  const subject = `\`${name}\` of \`${user}\``;
  return type.kind === 'borrow'
    ? {
        kind: 'escapingBorrow',
        message: `${subject} cannot be a borrow`,
        span,
        help: `pass the value itself, or declare the parameter as \`&${name}\``,
      }
    : { kind: 'noValue', message: `${subject} needs a value, but this function gives none`, span };
}

/** If the type would meet the bound once its type parameters had it. */
export function addingBound(inferred: InferredType, bound: Bound): Help | undefined {
  const type = finalType(inferred);
  const lacking = [...new Set(parametersIn<never>(type))].filter((parameter) => !bound.admits(parameter));
  const bounded = lacking.map((parameter) => ({ ...parameter, bounds: [bound] }));
  if (!bound.name || lacking.length === 0 || !bound.admits(substituted<never>(type, lacking, bounded)))
    return undefined;
  const edits = lacking.map(({ bounds, declaredAt }) => {
    const last = bounds.at(-1)?.span;
    return last
      ? inserting(` + ${bound.name}`, 'after', last)
      : declaredAt && inserting(`: ${bound.name}`, 'after', declaredAt);
  });
  return fix(`add the bound: ${listed(lacking.map(({ name }) => `\`${name}: ${bound.name}\``))}`, edits);
}
