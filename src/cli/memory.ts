import type * as os from 'node:os';
import type * as v8 from 'node:v8';
import { nodeModule } from './report.js';

/** V8 ends the process when its heap is full, and the system when its memory is. This says so in good time. */
export function isMemoryLow(wantedBytes: number): boolean {
  const heap = nodeModule<typeof v8>('node:v8').getHeapStatistics();
  const total = Math.min(nodeModule<typeof os>('node:os').totalmem(), process.constrainedMemory() || Infinity);
  return (
    heap.used_heap_size > 0.7 * heap.heap_size_limit ||
    heap.used_heap_size + heap.external_memory + Math.min(wantedBytes, 2 ** 31) > 0.8 * total
  );
}
