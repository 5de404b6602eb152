// The commands `reid` and `reidc`. Each function gives an exit status.
import { statusOf } from '../node/index.js';
import type { Job } from './job.js';
import { prepare } from './prepare.js';
import { type OpenRepl, runReid } from './reid.js';
import { runAsWorker } from './run.js';

export type { Job } from './job.js';

export function reid(args: string[], openRepl: OpenRepl): Promise<number> {
  return statusOf(() => runReid(args, openRepl));
}

export function reidc(args: string[]): Promise<number> {
  return statusOf(async () => (await import('./reidc.js')).runReidc(args));
}

export function runInThisThread(job: Job): Promise<number> {
  return statusOf(async () => runAsWorker(job, await prepare(job)));
}
