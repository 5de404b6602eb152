import { nodeModule } from './node-module.js';
import type * as os from 'node:os';
import type * as v8 from 'node:v8';
import type * as vm from 'node:vm';

/** V8 ends the process when its heap is full, and the system when its memory is. This says so in good time. */
export function isMemoryLow(wantedBytes: number): boolean {
  if (!looksFull(wantedBytes)) return false;
  // The figures count garbage too, such as all that a failed REPL entry had made.
  nodeModule<typeof v8>('node:v8').setFlagsFromString('--expose-gc');
  (nodeModule<typeof vm>('node:vm').runInNewContext('gc') as () => void)();
  return looksFull(wantedBytes, AFTER_COLLECTING);
}

/** The part of the heap's limit that is for new objects, and cannot hold what lasts. */
const YOUNG_BYTES = 48 * 2 ** 20;
/** Stricter after a collection, or a script near the line would have one at every look. */
const AFTER_COLLECTING = 0.95;

function looksFull(wantedBytes: number, share = 1): boolean {
  const heap = nodeModule<typeof v8>('node:v8').getHeapStatistics();
  const total = Math.min(nodeModule<typeof os>('node:os').totalmem(), process.constrainedMemory() || Infinity);
  return (
    heap.used_heap_size > 0.7 * share * Math.max(heap.heap_size_limit - YOUNG_BYTES, heap.heap_size_limit / 4) ||
    heap.used_heap_size + heap.external_memory + Math.min(wantedBytes, 2 ** 31) > 0.8 * share * total
  );
}
