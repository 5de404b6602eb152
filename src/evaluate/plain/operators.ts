import { fail } from '../../diagnostics/index.js';
import {
  castOf,
  checkTextLength,
  compareValues,
  F32_TEXT_STEPS,
  joined,
  neither,
  operationOf,
  sameValue,
  scalarText,
  showValue,
  type Text,
  type Value,
} from '../../runtime/index.js';
import {
  type ComparisonOperator,
  F32,
  innerOf,
  type Integer,
  isChainLink,
  type Node,
  type NodeOf,
  rangeText,
  typeName,
} from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { type Environment, type Evaluate, isOnHeap } from '../environment.js';

type Link = NodeOf<'arithmetic' | 'and' | 'or'>;

/** A chain up to this long is bound as nested nodes. A longer one is a loop, which needs no stack. */
const LONGEST_NESTED_CHAIN = 24;

export function isLongChain(node: Node): boolean {
  let length = 0;
  for (let link = node; isChainLink(link) && length <= LONGEST_NESTED_CHAIN; link = link.operands[0]) length++;
  return length > LONGEST_NESTED_CHAIN;
}

export function bindChain(binder: Binder, node: Link): Evaluate {
  const links = [node];
  let [start] = node.operands;
  if (isLongChain(node)) for (; isChainLink(start); start = start.operands[0]) links.push(start);
  const first = binder.value<Integer>(start);
  if (links.length === 1 && node.kind === 'arithmetic') {
    const second = binder.value<Integer>(node.operands[1]);
    const operation = operationOf(node.operator, node.type, node.span);
    return binder.make(
      { operation, first, second },
      ({ operation, first, second }) =>
        (env) =>
          operation(first(env), second(env)),
    );
  }
  const rest = links.reverse().map((link) => bindLink(binder, link));
  return (env) => {
    let value = first(env);
    for (let index = 0; index < rest.length; index++) value = rest[index](env, value);
    return value;
  };
}

function bindLink(binder: Binder, link: Link): (env: Environment, left: Integer) => Integer {
  const right = binder.value<Integer>(link.operands[1]);
  if (link.kind === 'and') return (env, left) => (left === 0 ? 0 : right(env));
  if (link.kind === 'or') return (env, left) => (left === 0 ? right(env) : 1);
  const operation = operationOf(link.operator, link.type, link.span);
  return (env, left) => operation(left, right(env));
}

const COMPARISONS: Readonly<Record<ComparisonOperator, (a: Integer, b: Integer) => boolean>> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function bindCompare(binder: Binder, node: NodeOf<'compare'>): Evaluate {
  const { operator, span } = node;
  const { type } = node.operands[0];
  const holds = COMPARISONS[operator];
  return binder.withOperands(node, ([left, right]) => {
    if (!isOnHeap(type))
      return binder.make(
        { left, right, holds },
        ({ left, right, holds }) =>
          (env) =>
            holds(left(env) as Integer, right(env) as Integer) ? 1 : 0,
      );
    if (operator !== '==' && operator !== '!=')
      return binder.make(
        { left, right, holds, compareValues, neither, span },
        ({ left, right, holds, compareValues, neither, span }) =>
          (env) =>
            holds(compareValues(env.execution, left(env), right(env), span, neither), 0) ? 1 : 0,
      );
    return binder.make(
      { left, right, sameValue, wantsSame: operator === '==', span },
      ({ left, right, sameValue, wantsSame, span }) =>
        (env) =>
          sameValue(env.execution, left(env), right(env), span) === wantsSame ? 1 : 0,
    );
  });
}

/** With `replacesFirst`, the result takes the place of the first part, which is then not charged again. */
export function bindConcat(binder: Binder, node: NodeOf<'concat'>, replacesFirst = false): Evaluate {
  const { span } = node;
  const types = node.operands.map((operand) => operand.type);
  const steps = F32_TEXT_STEPS * types.filter((type) => type === F32).length;
  return binder.withOperands(node, (parts) =>
    binder.make(
      { parts, types, steps, replacesFirst, span, scalarText, checkTextLength, joined },
      ({ parts, types, steps, replacesFirst, span, scalarText, checkTextLength, joined }) =>
        (env) => {
          let value = '';
          let chars = 0;
          let joins = parts.length - 1;
          let reused = 0;
          for (let index = 0; index < parts.length; index++) {
            const part = parts[index](env);
            const isText = typeof part === 'object';
            const added = isText ? (part as Text).value : scalarText(part, types[index]);
            checkTextLength(value.length + added.length, span);
            value += added;
            chars += isText ? (part as Text).length : types[index].kind === 'char' ? 1 : added.length;
            if (isText) joins += (part as Text).joins;
            if (index === 0 && replacesFirst) reused = added.length;
          }
          if (steps > 0) env.execution.spend(steps, span);
          return joined(env.execution, value, chars, joins, reused, span);
        },
    ),
  );
}

export function bindCast(binder: Binder, node: NodeOf<'cast' | 'convert'>): Evaluate {
  const operand = binder.value(node.operands[0]);
  const cast = castOf(node.operands[0].type, node.kind === 'cast' ? innerOf(node.type) : node.type, node.span);
  const refuse = node.kind === 'cast' ? null : (env: Environment, value: Value): never => failedCast(env, node, value);
  return binder.make({ operand, cast, refuse }, ({ operand, cast, refuse }) => (env) => {
    const value = operand(env);
    return cast(env.execution, value) ?? (refuse === null ? null : refuse(env, value));
  });
}

export function failedCast(
  env: Environment,
  { type, span, operands }: NodeOf<'cast' | 'convert'>,
  value: Value,
): never {
  const message = `${showValue(env.execution, value, operands[0].type, span, 60)} cannot be cast to \`${typeName(type)}\``;
  const help = `to get \`empty\` in place of an error, write \`as ${typeName(type)}?\``;
  fail({
    kind: 'castFailed',
    message,
    span,
    notes: type.kind === 'number' && operands[0].type.kind === 'number' ? [rangeText(type)] : [],
    help,
  });
}
