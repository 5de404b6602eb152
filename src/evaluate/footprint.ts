// How much memory a program takes with its tree, once it is bound. The figures are for V8 on 64 bits, and
// tests/host/heap.test.js holds them against the real heap.
import { isIn, isOf, type Node, type TypedProgram, walk } from '../typed/index.js';
import type { BindOptions } from './bound-program.js';
import { MAX_RECIPES } from './clones.js';
import { stopsOf } from './pausing/stops.js';

const FUNCTION_BYTES = 2500;
const STATEMENT_BYTES = 250;
const RECIPE_BYTES = 450;

function bytesOf(node: Node): number {
  if (node.kind === 'block') return 400 + STATEMENT_BYTES * node.operands.length;
  return node.operands.length === 0 && !isIn(node, 'call') ? 300 : isOf(node, 'update', 'step') ? 1200 : 700;
}

export function bytesToBind(program: TypedProgram, options: BindOptions): number {
  const isStop = stopsOf(program, options);
  let [bytes, nodes] = [0, 0];
  for (const { body } of [program.top, ...program.functions]) {
    bytes += FUNCTION_BYTES;
    walk(body, (node) => {
      nodes++;
      bytes += bytesOf(node) + (isStop(node) ? 2200 : 0);
    });
  }
  return bytes + RECIPE_BYTES * Math.min(nodes, MAX_RECIPES);
}
