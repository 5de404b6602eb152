// Bit operations on `u32`. Half of its values are no small integers to V8, and a test for that is guessed wrong half the
// time. So within one expression they are kept as signed 32 bits.
import { type Node, U32 } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Evaluate } from '../environment.js';
import { isLongChain } from '../plain/operators.js';
import { constantIn, type Destination, type Operand, operandOf } from './operands.js';

const OPERATIONS: Readonly<Record<string, (x: number, y: number) => number>> = {
  '&': (x, y) => x & y,
  '|': (x, y) => x | y,
  '^': (x, y) => x ^ y,
  '<<': (x, y) => x << y,
  '>>': (x, y) => (x >>> y) | 0,
  wrapping_add: (x, y) => (x + y) | 0,
  wrapping_mul: Math.imul,
};

/** With `isSigned` it gives the bits as an `i32` has them. */
export function fuseOnWords(binder: Binder, node: Node, to: Destination, isSigned = false): Evaluate | undefined {
  const name = node.kind === 'arithmetic' ? node.operator : node.kind === 'builtin' ? node.signature.name : '';
  if (node.type !== U32 || !Object.hasOwn(OPERATIONS, name) || isLongChain(node)) return undefined;
  // The plain operation has the error for any other count.
  const count = name === '<<' || name === '>>' ? (constantIn(node.operands[1] as Node) ?? -1) : 0;
  if (count < 0 || count > 31) return undefined;
  const [left, right] = node.operands.map(
    (operand) => (fuseOnWords(binder, operand, null, true) ?? operandOf(binder, operand)) as Operand<number>,
  );
  const parts = { left, right, to, isSigned, operate: OPERATIONS[name] };
  return binder.make(parts, ({ left, right, to, isSigned, operate }) => (env) => {
    const x = typeof left === 'number' ? (env.values[left] as number) : left(env);
    const bits = operate(x | 0, (typeof right === 'number' ? (env.values[right] as number) : right(env)) | 0);
    return isSigned === true ? bits : to === null ? bits >>> 0 : void (env.values[to] = bits >>> 0);
  });
}
