import type { Worker } from 'node:worker_threads';
import { nodeModule } from './node-module.js';
import { STACK_MEGABYTES } from './settings.js';

/** Starts one of the bundles that the build puts beside the commands. */
export function startWorker(bundle: 'script-worker' | 'repl-worker', workerData: unknown): Worker {
  const threads = nodeModule<{ Worker: typeof Worker }>('node:worker_threads');
  // With `stdout` and `stderr` set, Node leaves the process's own streams alone, and so leaves them blocking.
  const options = { workerData, resourceLimits: { stackSizeMb: STACK_MEGABYTES }, stdout: true, stderr: true };
  return new threads.Worker(new URL(`./${bundle}.cjs`, import.meta.url), options);
}
