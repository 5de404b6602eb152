// `(a..b)` as a value, and the loops that walk one with no array.
import { callBuiltin, type Read } from '../../builtins/index.js';
import type { Span } from '../../diagnostics/index.js';
import type { ExpressionOf } from '../../syntax/index.js';
import { I32, I64, VOID, type ArithmeticOperator, type Node, type Type, type Variable } from '../../typed/index.js';
import { builderAt, type Context } from '../context.js';
import { coerce } from '../inference/coerce.js';
import type { Draft } from '../inference/draft.js';
import { checkExpression } from './expressions.js';

const NUMBERS: Type = { kind: 'array', inner: I32 };

export function checkRange(context: Context, { from, to, includesEnd, span }: ExpressionOf<'numbers'>): Draft {
  const label = 'as a value, a range is of `i32`';
  const ends = [from, to].map((end) => coerce(context, checkExpression(context, end), I32, { label }));
  const name = includesEnd ? 'array::inclusive' : 'range';
  const build = (): Node =>
    callBuiltin(
      builderAt(context, span, 1),
      name,
      ends.map((end) => end.build()),
      NUMBERS,
    );
  return { type: NUMBERS, span, build };
}

/** A `for` that counts, if `source` is a range, perhaps with `reversed` and `step_by` after it. */
export function countingLoop(
  context: Context,
  source: Node,
  variable: Variable,
  body: Node,
  span: Span,
): Node | undefined {
  const nameOf = (node: Node): string => (node.kind === 'builtin' ? node.signature.name : '');
  const adapters: Node[] = [];
  let range = source;
  for (; /^(?:reversed|step_by)$/.test(nameOf(range)); range = range.operands[0] as Node) adapters.push(range);
  const includesEnd = nameOf(range) === 'array::inclusive';
  if (!includesEnd && nameOf(range) !== 'range') return undefined;
  const [from, to] = range.operands as Node[];
  if (adapters.length === 0)
    return { kind: 'forRange', type: VOID, span, operands: [from, to, body], variable, includesEnd };

  // In `i64`, where nothing here can overflow.
  const build = builderAt(context, span, 25 + 25 * adapters.length);
  const statements: Node[] = [];
  const keep = (value: Node): Read => build.keep(statements, value);
  const wide = (value: Node | number): Node =>
    typeof value === 'number' ? build.constant(value, I64) : build.unary('convert', value, I64);
  const compute = (left: Node, operator: ArithmeticOperator, right: Node): Node =>
    build.arithmetic(left, operator, right);
  let first = keep(wide(from));
  let count = keep(
    callBuiltin(build, 'max', [wide(0), compute(compute(wide(to), '-', first()), '+', wide(Number(includesEnd)))], I64),
  );
  let stride: Read = () => wide(1);
  let direction: '+' | '-' = '+';
  const numberAt = (index: Node): Node => compute(first(), direction, compute(index, '*', stride()));
  for (const adapter of adapters.reverse()) {
    if (nameOf(adapter) === 'reversed') {
      first = keep(numberAt(compute(count(), '-', wide(1))));
      direction = direction === '+' ? '-' : '+';
      continue;
    }
    const step = keep(
      wide(callBuiltin(builderAt(context, adapter.span, 1), 'array::check_step', adapter.operands.slice(1), I32)),
    );
    count = keep(compute(compute(compute(count(), '+', step()), '-', wide(1)), '/', step()));
    stride = keep(callBuiltin(build, 'min', [compute(stride(), '*', step()), wide(2 ** 32)], I64));
  }
  const pass = (index: Read): Node[] => [build.let(variable, build.unary('convert', numberAt(index()), I32)), body];
  return build.block([...statements, build.times(count(), pass)]);
}
