// Bit operations and wrapping arithmetic on `u64`, as hashes and generators use them. Their values are mostly BigInts,
// whose every operation is a call into the engine. Taking one apart through a typed array is not.
import { type Operation, operationOf } from '../../runtime/index.js';
import { compact, type Integer, type Node, U64 } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import { NOWHERE } from '../constants.js';
import type { Evaluate } from '../environment.js';
import { operandOf, type Run } from './operands.js';

const OPERATIONS = ['^', '&', '|', '<<', '>>', 'wrapping_add', 'wrapping_mul'];
const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

export function fuseOnHalves(binder: Binder, node: Node, to: number): Evaluate | undefined {
  const name = node.kind === 'arithmetic' ? node.operator : node.kind === 'builtin' ? node.signature.name : '';
  const which = OPERATIONS.indexOf(name);
  if (node.type !== U64 || which < 0 || !IS_LITTLE_ENDIAN) return undefined;
  const [left, right] = node.operands as Node[];
  const wholes = new BigUint64Array(2);
  const shift = operationOf(name === '<<' ? name : '>>', U64, node.span);
  return onHalves(
    ...operandOf<Integer>(binder, left),
    ...operandOf<Integer>(binder, right),
    to,
    which,
    wholes,
    new Int32Array(wholes.buffer),
    shift,
  );
}

/** `shift` raises the error for a count that is out of range. */
function onHalves(
  left: Run<Integer>,
  a: number,
  right: Run<Integer>,
  b: number,
  to: number,
  which: number,
  wholes: BigUint64Array,
  halves: Int32Array,
  shift: Operation,
): Evaluate {
  return (env) => {
    const x = left === null ? (env.values[a] as Integer) : left(env);
    const y = right === null ? (env.values[b] as Integer) : right(env);
    split(x, 0, wholes, halves);
    let low = halves[0];
    let high = halves[1];
    if (which === 3 || which === 4) {
      if (typeof y !== 'number' || y < 0 || y > 63) return shift(x, y);
      // JavaScript takes a count modulo 32, so the bits that cross over go in two steps.
      const count = y | 0;
      if (which === 3) {
        high = count < 32 ? (high << count) | ((low >>> 1) >>> (31 - count)) : low << count;
        low = count < 32 ? low << count : 0;
      } else {
        low = count < 32 ? (low >>> count) | ((high << 1) << (31 - count)) : (high >>> count) | 0;
        high = count < 32 ? (high >>> count) | 0 : 0;
      }
    } else {
      split(y, 1, wholes, halves);
      const otherLow = halves[2];
      const otherHigh = halves[3];
      if (which < 3) {
        low = which === 0 ? low ^ otherLow : which === 1 ? low & otherLow : low | otherLow;
        high = which === 0 ? high ^ otherHigh : which === 1 ? high & otherHigh : high | otherHigh;
      } else if (which === 5) {
        high = (high + otherHigh + ((low >>> 0) + (otherLow >>> 0) > 0xffffffff ? 1 : 0)) | 0;
        low = (low + otherLow) | 0;
      } else {
        high = (carryOf(low, otherLow) + Math.imul(low, otherHigh) + Math.imul(high, otherLow)) | 0;
        low = Math.imul(low, otherLow);
      }
    }
    halves[0] = low;
    halves[1] = high;
    const result = high >>> 21 === 0 ? compact(high * 0x100000000 + (low >>> 0)) : wholes[0];
    return to === NOWHERE ? result : void (env.values[to] = result);
  };
}

function split(value: Integer, index: number, wholes: BigUint64Array, halves: Int32Array): void {
  if (typeof value === 'bigint') wholes[index] = value;
  else {
    halves[2 * index] = value;
    halves[2 * index + 1] = value / 0x100000000;
  }
}

/** The high half of the product of two unsigned halves. */
function carryOf(a: number, b: number): number {
  const partial = (a >>> 0) * (b & 0xffff);
  return (((a >>> 0) * (b >>> 16) + Math.floor(partial / 0x10000)) / 0x10000) | 0;
}
