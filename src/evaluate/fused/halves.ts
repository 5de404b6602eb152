// Bit operations and wrapping arithmetic on `u64`, as hashes and generators use them. Their values are mostly BigInts,
// whose every operation is a call into the engine. Taking one apart through a typed array is not.
import { operationOf } from '../../runtime/index.js';
import { compact, U64, type Integer, type Node } from '../../typed/index.js';
import type { Binder } from '../binder.js';
import type { Evaluate } from '../environment.js';
import { pairOf, type Destination } from './operands.js';

const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
const [LOW, HIGH, OTHER_LOW, OTHER_HIGH] = [0, 1, 2, 3];

/** Each leaves its result in the place of the first operand. JavaScript shifts modulo 32, so bits cross in two steps. */
const OPERATIONS: Readonly<Record<string, (halves: Int32Array) => void>> = {
  '^': (h) => put(h, h[LOW] ^ h[OTHER_LOW], h[HIGH] ^ h[OTHER_HIGH]),
  '&': (h) => put(h, h[LOW] & h[OTHER_LOW], h[HIGH] & h[OTHER_HIGH]),
  '|': (h) => put(h, h[LOW] | h[OTHER_LOW], h[HIGH] | h[OTHER_HIGH]),
  '<<'(h) {
    const count = h[OTHER_LOW];
    if (count < 32) put(h, h[LOW] << count, (h[HIGH] << count) | ((h[LOW] >>> 1) >>> (31 - count)));
    else put(h, 0, h[LOW] << count);
  },
  '>>'(h) {
    const count = h[OTHER_LOW];
    if (count < 32) put(h, (h[LOW] >>> count) | ((h[HIGH] << 1) << (31 - count)), h[HIGH] >>> count);
    else put(h, h[HIGH] >>> count, 0);
  },
  wrapping_add(h) {
    const low = (h[LOW] >>> 0) + (h[OTHER_LOW] >>> 0);
    put(h, low, h[HIGH] + h[OTHER_HIGH] + (low > 0xffffffff ? 1 : 0));
  },
  wrapping_mul(h) {
    const high = carryOf(h[LOW], h[OTHER_LOW]) + Math.imul(h[LOW], h[OTHER_HIGH]) + Math.imul(h[HIGH], h[OTHER_LOW]);
    put(h, Math.imul(h[LOW], h[OTHER_LOW]), high);
  },
};

export function fuseOnHalves(binder: Binder, node: Node, to: Destination): Evaluate | undefined {
  if (node.type !== U64 || !IS_LITTLE_ENDIAN) return undefined;
  const name = node.kind === 'arithmetic' ? node.operator : node.kind === 'builtin' ? node.signature.name : '';
  if (!Object.hasOwn(OPERATIONS, name)) return undefined;
  const wholes = new BigUint64Array(2);
  const shift = name === '<<' || name === '>>' ? operationOf(name, U64, node.span) : null;
  const parts = {
    ...pairOf<Integer>(binder, node.operands),
    to,
    operate: OPERATIONS[name],
    shift,
    wholes,
    halves: new Int32Array(wholes.buffer),
    split,
    joined,
  };
  return binder.make(parts, ({ left, right, to, operate, shift, wholes, halves, split, joined }) => (env) => {
    const x = typeof left === 'number' ? (env.values[left] as Integer) : left(env);
    const y = typeof right === 'number' ? (env.values[right] as Integer) : right(env);
    // The plain operation has the error for such a count.
    if (shift !== null && (y < 0 || y > 63)) return shift(x, y);
    split(x, 0, wholes, halves);
    split(y, 1, wholes, halves);
    operate(halves);
    return to === null ? joined(wholes, halves) : void (env.values[to] = joined(wholes, halves));
  });
}

function put(halves: Int32Array, low: number, high: number): void {
  halves[LOW] = low;
  halves[HIGH] = high;
}

function split(value: Integer, index: number, wholes: BigUint64Array, halves: Int32Array): void {
  if (typeof value === 'bigint') wholes[index] = value;
  else {
    halves[2 * index] = value;
    halves[2 * index + 1] = value / 0x100000000;
  }
}

function joined(wholes: BigUint64Array, halves: Int32Array): Integer {
  return halves[HIGH] >>> 21 === 0 ? compact(halves[HIGH] * 0x100000000 + (halves[LOW] >>> 0)) : wholes[0];
}

/** The high half of the product of two unsigned halves. */
function carryOf(a: number, b: number): number {
  const partial = (a >>> 0) * (b & 0xffff);
  return (((a >>> 0) * (b >>> 16) + Math.floor(partial / 0x10000)) / 0x10000) | 0;
}
