import type { Worker } from 'node:worker_threads';
import { describeUnexpected, startWorker } from '../../src/node/index.js';
import { FLAGS, type FromWorker, type Requests, type Stream, type ToWorker, type WorkerSetup } from './protocol.js';

/** Where a running entry's output goes and its input comes from. */
export interface EntryIo {
  /** Settles when the text has been shown. Until then, a flood is held back. */
  output(stream: Stream, text: string): Promise<void>;
  /** Gives `null` at the end of the input, and when `giveUp` is signalled. */
  readLine(giveUp?: AbortSignal): Promise<string | null>;
}

/** Rejects a request that the worker could not answer. */
export class EngineFailure {
  constructor(readonly reason: string) {}
}

/** The terminal's handle on the worker. Requests are answered one at a time, in order. */
export class Engine {
  private readonly flags = new Int32Array(new SharedArrayBuffer(12));
  private worker: Worker;
  private waiting: { resolve(result: unknown): void; reject(failure: EngineFailure): void } | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly setup: Omit<WorkerSetup, 'flags'>,
    private readonly io: EntryIo,
  ) {
    this.worker = this.start();
  }

  ask<Name extends keyof Requests>(
    request: Name,
    ...args: Parameters<Requests[Name]>
  ): Promise<ReturnType<Requests[Name]>> {
    this.resume();
    const reply = this.queue.then(
      () =>
        new Promise((resolve, reject) => {
          this.waiting = { resolve, reject };
          this.post({ request, args });
        }),
    );
    this.queue = reply.catch(() => undefined);
    return reply as Promise<ReturnType<Requests[Name]>>;
  }

  /** Stops the entry that is running, or that has just been asked for. */
  interrupt(): void {
    Atomics.store(this.flags, FLAGS.interrupt, 1);
  }

  get isInterrupted(): boolean {
    return Atomics.load(this.flags, FLAGS.interrupt) === 1;
  }

  /** Forgets an earlier Ctrl+C. Each request does so too. */
  resume(): void {
    Atomics.store(this.flags, FLAGS.interrupt, 0);
  }

  private post(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  private start(): Worker {
    return startWorker('repl-worker', { ...this.setup, flags: this.flags } satisfies WorkerSetup)
      .on('message', (message: FromWorker) => void this.receive(message))
      .on('error', (error) => {
        if (!this.waiting) return;
        this.waiting.reject(new EngineFailure(`${describeUnexpected(error)}; the session starts again, empty`));
        this.worker = this.start();
      });
  }

  private async receive(message: FromWorker): Promise<void> {
    const { flags } = this;
    if (message.kind === 'reply') this.waiting?.resolve(message.result);
    else if (message.kind === 'broken') this.waiting?.reject(new EngineFailure(message.reason));
    else if (message.kind === 'output') {
      await this.io.output(message.stream, message.text);
      Atomics.sub(flags, FLAGS.unshownOutputs, 1);
      Atomics.notify(flags, FLAGS.unshownOutputs);
    } else {
      // A timer can be a millisecond early, and the worker must find that its time is up.
      const giveUp =
        message.mostMs < 2 ** 30 ? AbortSignal.timeout(Math.max(0, Math.ceil(message.mostMs)) + 3) : undefined;
      this.post({ line: this.isInterrupted ? null : await this.io.readLine(giveUp) });
      Atomics.store(flags, FLAGS.lineReady, 1);
      Atomics.notify(flags, FLAGS.lineReady);
    }
  }
}
