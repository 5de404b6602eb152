// Every case runs on the plain nodes, on the fused ones, and through bytecode. A worker gives them the deep stack
// that the command would. With `--quiet` it shows only failures, and any further argument picks files by their path.
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { CASE_FILES, faultOf, readCases } from './support/cases.js';

if (isMainThread) {
  const { default: t } = await import('tap');
  const [flag, part = ''] = process.argv.slice(2);
  const options = { resourceLimits: { stackSizeMb: 128 }, execArgv: [], workerData: part };
  const worker = new Worker(new URL(import.meta.url), options);
  const results = await new Promise((resolve, reject) => worker.on('message', resolve).on('error', reject));
  for (const { name, fault } of results) if (fault || flag !== '--quiet') t.equal(fault, undefined, name);
  t.ok(results.length > 0, `${results.length} cases ran`);
} else {
  parentPort.postMessage(
    CASE_FILES.filter((path) => path.includes(workerData)).flatMap((path) =>
      readCases(path).map((each) => ({ name: `${path}: ${each.name}`, fault: faultOf(each) })),
    ),
  );
}
