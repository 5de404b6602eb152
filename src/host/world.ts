import { cutShort } from '../base/index.js';
import { fail, Failure, isStackOverflow, type Span } from '../diagnostics/index.js';
import type { Execution } from '../evaluate/index.js';
import { Exit, Text, type Value, type World } from '../runtime/index.js';
import type { HostFunction } from '../typed/index.js';
import { describeHostValue, fromHost, isPromise, WrongValue } from './from-host.js';
import type { HostTable } from './functions.js';
import type { RunOptions } from './options.js';
import { toHost } from './to-host.js';

/** What a script gets from its host. Whatever the host's code throws or returns is checked here. */
export class HostWorld implements World {
  readonly args: readonly string[];
  readonly seed: number | undefined;
  execution!: Execution;
  /** An `exit`, or an error, in a call that the host made from within a host function. It ends the outer run too. */
  nestedExit: Exit | undefined = undefined;
  nestedError: unknown = undefined;
  private inputRead = 0;
  private lines: Iterator<unknown> | undefined = undefined;

  constructor(
    private readonly options: RunOptions,
    private readonly table: HostTable,
  ) {
    this.args = options.args ?? [];
    this.seed = options.seed;
  }

  stdout(text: string, span: Span): void {
    this.write('stdout', text, span);
  }

  stderr(text: string, span: Span): void {
    this.write('stderr', text, span);
  }

  readLine(span: Span): string | null {
    const line = this.guarded('input', span, () => {
      const { input = [] } = this.options;
      if (typeof input === 'function') return input();
      if (typeof input === 'string') return this.nextLineOf(input);
      const next = (this.lines ??= input[Symbol.iterator]()).next();
      return next.done ? null : next.value;
    });
    return typeof line === 'string' || line === null || line === undefined
      ? (line ?? null)
      : refuse('input', 'a string or `null`', line, span);
  }

  readText(): string | null | undefined {
    const { input } = this.options;
    if (typeof input !== 'string') return undefined;
    const rest = input.slice(this.inputRead);
    this.inputRead = input.length;
    return rest === '' ? null : rest;
  }

  clock(span: Span): number {
    const time = this.guarded('clock', span, this.options.clock ?? Date.now);
    this.execution.checkClock(span);
    return typeof time === 'number' && Number.isSafeInteger(Math.floor(time))
      ? time
      : refuse('clock', 'a number of milliseconds', time, span);
  }

  callHost(host: HostFunction, args: Value[], span: Span): Value {
    const { execution } = this;
    const callback = this.table.link(host);
    const { unrooted, held } = execution;
    // The originals count while they are copied, and the copies for as long as the host may call back in.
    held.push(args);
    const converted = args.map((arg, index) => toHost(execution, arg, host.params[index], span));
    for (let index = 0; index < args.length; index++) if (!(args[index] instanceof Text)) args[index] = 0;
    let result: unknown;
    try {
      result = callback(...converted);
      if (this.nestedExit) throw this.nestedExit;
      held.pop();
      execution.unrooted = unrooted;
      if (!isPromise(result)) {
        const value = host.result.kind === 'void' ? undefined : fromHost(execution, result, host.result, span);
        execution.unrooted = unrooted;
        return value;
      }
      // Nobody is left to hear of a rejection, which would otherwise end the host's process.
      result.then(undefined, () => undefined);
    } catch (error) {
      if (error instanceof WrongValue)
        fail({ kind: 'hostValue', message: error.describe(`the result of the host's \`${host.name}\``), span });
      throw this.blame(host.name, error, span);
    }
    const help = 'a script cannot wait: get the data before the run, or have the function return it at once';
    return fail({ kind: 'hostValue', message: `the host's \`${host.name}\` returned a Promise`, span, help });
  }

  private nextLineOf(input: string): string | null {
    const start = this.inputRead;
    if (start >= input.length) return null;
    this.inputRead = input.indexOf('\n', start) + 1 || input.length;
    const line = input.slice(start, this.inputRead);
    return line.endsWith('\n') ? line.slice(0, line.endsWith('\r\n') ? -2 : -1) : line;
  }

  private write(stream: 'stdout' | 'stderr', text: string, span: Span): void {
    const { [stream]: callback } = this.options;
    if (callback) this.guarded(stream, span, () => callback(text));
  }

  private guarded(name: string, span: Span, action: () => unknown): unknown {
    try {
      const result = action();
      if (this.nestedExit) throw this.nestedExit;
      return result;
    } catch (error) {
      throw this.blame(name, error, span);
    }
  }

  private blame(name: string, error: unknown, span: Span): unknown {
    if (this.nestedExit) return this.nestedExit;
    const isOurs =
      error instanceof Failure ||
      error instanceof Exit ||
      (error !== undefined && error === this.nestedError) ||
      isStackOverflow(error);
    return isOurs ? error : hostThrew(name, error, span);
  }
}

export function hostThrew(name: string, cause: unknown, span?: Span): Failure {
  const { message } = typeof cause === 'string' ? { message: cause } : (Object(cause) as { message?: unknown });
  const reason = typeof message === 'string' && message !== '' ? `: ${cutShort(message.split('\n', 1)[0], 200)}` : '';
  return new Failure({ kind: 'hostThrew', message: `the host's \`${name}\` failed${reason}`, span }, { cause });
}

function refuse(name: string, wanted: string, value: unknown, span: Span): never {
  fail({
    kind: 'hostValue',
    message: `the host's \`${name}\` must give ${wanted}, but it gave ${value === undefined ? 'nothing' : describeHostValue(value)}`,
    span,
  });
}
