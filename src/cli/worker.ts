// The thread in which a script gets a deep stack.
import { workerData } from 'node:worker_threads';
import type { Job } from './job.js';
import { prepare } from './prepare.js';
import { statusOf } from './report.js';
import { runHere } from './run.js';

const job = workerData as Job;
void statusOf(async () => runHere(job, await prepare(job))).then((status) => process.exit(status));
