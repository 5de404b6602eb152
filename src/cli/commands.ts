// What the files in bin/ call. Each function gives an exit status.
import type { Job } from './job.js';
import { prepare } from './prepare.js';
import { type LoadRepl, runReid } from './reid.js';
import { statusOf } from './report.js';
import { runHere } from './run.js';

export function reid(args: string[], loadRepl: LoadRepl): Promise<number> {
  return statusOf(() => runReid(args, loadRepl));
}

export function reidc(args: string[]): Promise<number> {
  return statusOf(async () => (await import('./reidc.js')).runReidc(args));
}

export function runInThisThread(job: Job): Promise<number> {
  return statusOf(async () => runHere(job, await prepare(job)));
}
