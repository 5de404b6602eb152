// The lines that a script reads, from whichever kind of `input` its host gave.
import { fail, type Span } from '../../diagnostics/index.js';
import { refuseToWait } from '../../evaluate/index.js';
import { textBytes, type Value } from '../../runtime/index.js';
import { isPromise } from '../values/from-host.js';
import type { Runner } from './runner.js';
import { valueOf, Wait } from './wait.js';
import { refuseValue } from './world.js';

export class Input {
  private offset = 0;
  private lines: Iterator<unknown> | undefined = undefined;
  /** The lines that have come, and are yet to be read from `aheadAt` on. They count as memory, and as a step each. */
  private ahead: (string | null)[] = [];
  private aheadAt = 0;
  private aheadBytes = 0;
  private readonly pinned: Value[] = [];

  constructor(private readonly runner: Runner) {}

  line(span: Span): string | null {
    if (this.ahead.length === 0) return this.pull(span);
    const { execution } = this.runner;
    const line = this.ahead[this.aheadAt++];
    execution.refund(1);
    if (this.aheadAt < this.ahead.length) return line;
    [this.ahead, this.aheadAt, this.aheadBytes] = [[], 0, 0];
    execution.unpin(this.pinned);
    return line;
  }

  /** All that is left, if it is one text. */
  text(span: Span): string | null | undefined {
    const { options, execution, code } = this.runner;
    if (typeof options.input !== 'string') {
      // `read_all` starts again after a wait, so it must not begin before all the lines are there.
      while (code.isPausable && execution.stack && this.ahead.at(-1) !== null) this.keep(this.pull(span), span);
      return undefined;
    }
    const rest = options.input.slice(this.offset);
    this.offset = options.input.length;
    return rest === '' ? null : rest;
  }

  private keep(line: string | null, span: Span): void {
    const { execution } = this.runner;
    const bytes = textBytes(line?.length ?? 0);
    execution.allocate(bytes, span);
    execution.spend(1, span);
    execution.checkClock(span);
    execution.pin(this.pinned, (this.aheadBytes += bytes));
    this.ahead.push(line);
  }

  private pull(span: Span): string | null {
    const { execution, running, code, world } = this.runner;
    const { stop } = execution;
    const line = world.guarded('input', span, () => this.next());
    // The host's code may have called back in, and so passed other stops.
    execution.stop = stop;
    if (!isPromise(line)) return checked(line, span);
    const promise = Promise.resolve(line);
    promise.catch(() => undefined);
    const help = 'for the script to wait for it, pass `pausable: true` to `compile` or `load`';
    if (!code.isPausable) fail({ kind: 'hostValue', message: "the host's `input` gave a Promise", span, help });
    if (!execution.stack || !running || !stop) return refuseToWait('`input`', span);
    const wait = new Wait(undefined);
    wait.conclude = (outcome) => {
      this.keep(
        checked(
          world.guarded('input', span, () => valueOf(outcome)),
          span,
        ),
        span,
      );
      return stop.again?.(execution);
    };
    wait.follow(promise, running.terms.signals, span);
    running.waitFor(wait);
    return execution.pause(stop, []);
  }

  private next(): unknown {
    const { input = [] } = this.runner.options;
    if (typeof input === 'function') return input();
    if (typeof input === 'string') return this.nextLineOf(input);
    const next = (this.lines ??= input[Symbol.iterator]()).next();
    return next.done ? null : next.value;
  }

  private nextLineOf(text: string): string | null {
    const start = this.offset;
    if (start >= text.length) return null;
    this.offset = text.indexOf('\n', start) + 1 || text.length;
    const line = text.slice(start, this.offset);
    return line.endsWith('\n') ? line.slice(0, line.endsWith('\r\n') ? -2 : -1) : line;
  }
}

function checked(line: unknown, span: Span): string | null {
  return typeof line === 'string' || line === null || line === undefined
    ? (line ?? null)
    : refuseValue('input', 'a string or `null`', line, span);
}
