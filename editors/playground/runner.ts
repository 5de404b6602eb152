// One job at a time in a worker, which is ended if the job has to stop.
import type { FromWorker, ToWorker } from './messages.js';

export class Runner {
  private worker: Worker | undefined;
  private isBusy = false;

  constructor(private readonly onMessage: (message: FromWorker) => void) {}

  start(job: Extract<ToWorker, { code: string }>): void {
    this.stop();
    this.isBusy = true;
    try {
      (this.worker ??= this.newWorker()).postMessage(job);
    } catch {
      this.fail();
    }
  }

  reply(message: Exclude<ToWorker, { code: string }>): void {
    this.worker?.postMessage(message);
  }

  /** Gives whether there was anything to stop. */
  stop(): boolean {
    if (!this.isBusy) return false;
    this.worker?.terminate();
    this.worker = undefined;
    this.isBusy = false;
    return true;
  }

  private newWorker(): Worker {
    const worker = new Worker('worker.js', { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (worker !== this.worker) return;
      if (data.kind === 'done') this.isBusy = false;
      this.onMessage(data);
    };
    worker.onerror = () => worker === this.worker && this.fail();
    return worker;
  }

  private fail(): void {
    this.stop();
    this.onMessage({
      kind: 'done',
      summary: 'Failed',
      error: 'error: the worker that runs scripts did not start; the page must come from a web server',
    });
  }
}
