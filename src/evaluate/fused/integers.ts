// Arithmetic on integers. Whatever is not the usual case goes to the plain operation, which mostly throws.
import { operationOf } from '../../runtime/index.js';
import type { NodeOf } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Evaluate } from '../environment.js';
import { isLongChain } from '../plain/operators.js';
import { constantIn, type Destination, isNarrow, pairOf } from './operands.js';
import { fuseWide } from './wide-integers.js';

export function fuseInteger(binder: Binder, node: NodeOf<'arithmetic'>, to: Destination): Evaluate | undefined {
  const { operator, type, span, operands } = node;
  if (type.kind !== 'number' || isLongChain(node)) return undefined;
  if (!isNarrow(type)) return fuseWide(binder, node, type, to);
  if (!isNarrow(operands[1].type)) return undefined;
  const parts = {
    ...pairOf<number>(binder, operands),
    known: constantIn(operands[1]),
    to,
    low: type.low | 0,
    high: type.high | 0,
    plain: operationOf(operator, type, span),
  };
  switch (operator) {
    case '+':
    case '-':
      return binder.make(
        { ...parts, adds: operator === '+' },
        ({ left, right, known, to, adds, low, high, plain }) =>
          (env) => {
            const x = typeof left === 'number' ? (env.values[left] as number) : left(env);
            const y = known !== null ? known : typeof right === 'number' ? (env.values[right] as number) : right(env);
            const result = adds === true ? x + y : x - y;
            if (result > high || result < low) return plain(x, y);
            return to === null ? result : void (env.values[to] = result);
          },
      );
    case '*':
      return binder.make(parts, ({ left, right, known, to, low, high, plain }) => (env) => {
        const x = typeof left === 'number' ? (env.values[left] as number) : left(env);
        const y = known !== null ? known : typeof right === 'number' ? (env.values[right] as number) : right(env);
        const result = x * y;
        if (result > high || result < low) return plain(x, y);
        return to === null ? result | 0 : void (env.values[to] = result | 0);
      });
    case '/':
    case '%':
      return binder.make(
        { ...parts, divides: operator === '/' },
        ({ left, right, known, to, divides, plain }) =>
          (env) => {
            const x = typeof left === 'number' ? (env.values[left] as number) : left(env);
            // In a clone, V8 divides by a constant without a division.
            const y = known !== null ? known : typeof right === 'number' ? (env.values[right] as number) : right(env);
            if (y === 0) return plain(x, y);
            const result = divides === true ? (x / y) | 0 : (x % y) | 0;
            return to === null ? result : void (env.values[to] = result);
          },
      );
    case '&':
    case '|':
    case '^':
    case '<<':
    case '>>':
      return binder.make(
        { ...parts, bitwise: BITWISE[operator](type.bits) },
        ({ left, right, known, to, bitwise, low, high, plain }) =>
          (env) => {
            const x = typeof left === 'number' ? (env.values[left] as number) : left(env);
            const y = known !== null ? known : typeof right === 'number' ? (env.values[right] as number) : right(env);
            const quick = bitwise(x, y);
            const result = quick !== undefined && quick >= low && quick <= high ? quick : plain(x, y);
            return to === null ? result : void (env.values[to] = result);
          },
      );
  }
}

/** By the bits of the type. Each gives `undefined` where 32 bits cannot tell. */
const BITWISE: Readonly<Record<string, (bits: number) => (x: number, y: number) => number | undefined>> = {
  '&': () => (x, y) => x & y,
  '|': () => (x, y) => x | y,
  '^': () => (x, y) => x ^ y,
  '<<': (bits) => (x, y) => (y >= 0 && y < bits && (x << y) >> y === x ? x << y : undefined),
  '>>': (bits) => (x, y) => (y >= 0 && y < bits ? x >> y : undefined),
};
