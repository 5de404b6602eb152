// Every case runs on the plain nodes, on the fused ones, and through bytecode. A worker gives them the deep stack
// that the command would.
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { CASE_FILES, faultOf, readCases } from './support/cases.js';

if (isMainThread) {
  const { default: t } = await import('tap');
  const worker = new Worker(new URL(import.meta.url), { resourceLimits: { stackSizeMb: 128 }, execArgv: [] });
  const results = await new Promise((resolve, reject) => worker.on('message', resolve).on('error', reject));
  for (const { name, fault } of results) t.equal(fault, undefined, name);
} else {
  parentPort.postMessage(
    CASE_FILES.flatMap((path) =>
      readCases(path).map((each) => ({ name: `${path}: ${each.name}`, fault: faultOf(each) })),
    ),
  );
}
