import { either, fail, fix, keeping, MAX_NESTING, type Span, spanning } from '../diagnostics/index.js';
import type { Expression, Name, TypeSyntax } from './ast.js';
import { nestedTooDeeply } from './tokens.js';

const LOOSEST_FIRST = ['||', '&&', '^', '== !=', '< <= > >=', '??', '|', '&', '<< >>', '+ -', '* / %'];
const LEVELS: ReadonlyMap<string, number> = new Map(
  LOOSEST_FIRST.flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level] as const)),
);

/** Builds the tree of a flat run of binary operators by the shunting-yard algorithm, so with no recursion. */
export function groupBinary(first: Expression, operators: readonly Name[], rest: readonly Expression[]): Expression {
  const operands = [first];
  const waiting: Name[] = [];
  const reduceTo = (level: number): void => {
    while (waiting.length > 0 && levelOf(waiting[waiting.length - 1]) >= level) {
      const [operator] = waiting.splice(-1);
      const [left, right] = operands.splice(-2);
      if (operator.text === '^' && (isBitwiseOr(left) || isBitwiseOr(right))) refuseMixedOr(operator, left, right);
      operands.push({ kind: 'binary', span: spanning(left.span, right.span), operator, left, right });
    }
  };
  operators.forEach((operator, index) => {
    if (rest[index].kind === 'jump' && operator.text !== '??')
      fail({
        kind: 'unexpectedToken',
        message: `a jump can follow only \`??\`, and not \`${operator.text}\``,
        span: rest[index].span,
      });
    // `??` alone groups to the right.
    reduceTo(levelOf(operator) + (operator.text === '??' ? 1 : 0));
    waiting.push(operator);
    operands.push(rest[index]);
  });
  reduceTo(0);
  return operands[0];
}

export function levelOf(operator: Name): number {
  return LEVELS.get(operator.text) ?? 0;
}

function isBitwiseOr(expression: Expression): boolean {
  return expression.kind === 'binary' && expression.operator.text === '|';
}

function refuseMixedOr({ span }: Name, left: Expression, right: Expression): never {
  const sides = [left, right].filter(isBitwiseOr).map((side) => keeping('(', side.span, ')'));
  const help = either('say which goes first: `(a ^ b) | c` or `a ^ (b | c)`', fix('let `|` go first', sides));
  fail({ kind: 'needsParentheses', message: '`^` next to `|` needs parentheses', span, help });
}

/** Casts bind more loosely than the prefix symbols after the last `unwrap` or `some`, and more tightly than the rest. */
export function groupPrefixes(prefixes: readonly Name[], core: Expression, casts: readonly TypeSyntax[]): Expression {
  if (prefixes.length > MAX_NESTING) fail(nestedTooDeeply(prefixes[MAX_NESTING].span));
  const outer = prefixes.findLastIndex(({ text }) => text === 'unwrap' || text === 'some') + 1;
  let operand = prefixes.slice(outer).reduceRight(withPrefix, core);
  for (const type of casts) operand = { kind: 'cast', span: spanning(operand.span, type.span), operand, type };
  return prefixes.slice(0, outer).reduceRight(withPrefix, operand);
}

function withPrefix(operand: Expression, { text, span: start }: Name): Expression {
  const span = spanning(start, operand.span);
  if (text === 'unwrap' || text === 'some') return { kind: text, span, operand };
  if (text === '-' || text === '+' || text === '!') return { kind: 'unary', span, operator: text, operand };
  if (text === '@') return boxOf(operand, span);
  if (text === '++' || text === '--') return stepOf(text, true, operand, span);
  return { kind: 'borrow', span, mutable: text !== '&', operand };
}

/** In `@Node?[3]()` the `@` is part of the type, as it is wherever a type has a suffix. */
function boxOf(operand: Expression, span: Span): Expression {
  const hasSuffix =
    operand.kind === 'newArray' && (operand.element.kind === 'optional' || operand.element.kind === 'array');
  return hasSuffix ? { ...operand, span, element: boxedType(operand.element) } : { kind: 'box', span, operand };
}

/** The type with `@` before it, which binds tighter than suffixes. */
export function boxedType(type: TypeSyntax): TypeSyntax {
  return type.kind === 'optional' || type.kind === 'array'
    ? { ...type, inner: boxedType(type.inner) }
    : { kind: 'box', span: type.span, inner: type };
}

export function stepOf(symbol: string, prefix: boolean, operand: Expression, span: Span): Expression {
  return { kind: 'step', span, operator: symbol === '++' ? '+' : '-', prefix, operand };
}
