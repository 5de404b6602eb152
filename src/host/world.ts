import { cutShort } from '../base/index.js';
import { CODES, fail, Failure, isStackOverflow, type Span } from '../diagnostics/index.js';
import type { Allowance } from '../evaluate/index.js';
import { Exit, importText, raise, Text, type Value, type World } from '../runtime/index.js';
import type { HostFunction } from '../typed/index.js';
import { aborted, untilAborted } from './abort.js';
import type { Boundary } from './boundary.js';
import type { Wait } from './callback.js';
import { publicError, ReidError, ScriptError } from './error.js';
import { describeHostValue, fromHost, isPromise, WrongValue } from './from-host.js';
import type { RunOptions } from './options.js';
import { OwnErrors } from './own-errors.js';
import type { Prepared } from './runner.js';
import { toHost } from './to-host.js';

/** What a script gets from its host. Whatever the host's code throws or returns is checked here. */
export class HostWorld implements World {
  readonly args: readonly string[];
  readonly seed: number | undefined;
  boundary!: Boundary;
  /** An `exit` in a call that the host made from within a host function. It ends the outer run too. */
  nestedExit: Exit | undefined = undefined;
  private ownErrors: OwnErrors | undefined = undefined;
  private waits = 0;
  private inputRead = 0;
  private lines: Iterator<unknown> | undefined = undefined;

  constructor(
    private readonly options: RunOptions,
    private readonly prepared: Prepared,
  ) {
    this.args = options.args ?? [];
    this.seed = options.seed;
  }

  /** What the host should see for something that ended one of its calls. */
  errorFor(thrown: unknown): unknown {
    const { execution } = this.boundary;
    const error = publicError(thrown);
    if (error instanceof ReidError)
      (this.ownErrors ??= new OwnErrors(execution)).note(error, thrown, execution.isRunning || this.waits > 0);
    return error;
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
    this.boundary.execution.checkClock(span);
    return typeof time === 'number' && Number.isSafeInteger(Math.floor(time))
      ? time
      : refuse('clock', 'a number of milliseconds', time, span);
  }

  callHost(host: HostFunction, args: Value[], span: Span): Value {
    const { boundary } = this;
    const { execution } = boundary;
    const { callback, takesOnlyNumbers } = boundary.table.link(host);
    const { unrooted, held } = execution;
    let converted: readonly unknown[] = args;
    if (!takesOnlyNumbers) {
      // The originals count while they are copied, and the copies for as long as the host may call back in.
      held.push(args);
      converted = this.argumentsFor(host, args, span);
      for (let index = 0; index < args.length; index++) if (!(args[index] instanceof Text)) args[index] = 0;
    }
    const lent = boundary.takeLent();
    try {
      const result = callback(...converted);
      if (this.nestedExit) throw this.nestedExit;
      if (!takesOnlyNumbers) held.pop();
      execution.unrooted = unrooted;
      if (!isPromise(result)) return this.resultOf(host, result, span);
      // Nobody is left to hear of a rejection, which would otherwise end the host's process.
      result.then(undefined, () => undefined);
    } catch (error) {
      throw this.blameFunction(host, error, span);
    } finally {
      for (let index = 0; index < lent.length; index++) lent[index].endLoan();
      this.ownErrors?.dropLongTexts();
    }
    const help = 'for the script to wait for it, put `async` before its signature';
    return fail({ kind: 'hostValue', message: `the host's \`${host.name}\` returned a Promise`, span, help });
  }

  /** The arguments are in variables of the caller's, where they count as memory. */
  *waitForHost(host: HostFunction, args: Value[], span: Span): Generator<Promise<unknown>, Value, unknown> {
    const { boundary } = this;
    const { execution } = boundary;
    const { signal } = this.options;
    if (signal?.aborted) throw aborted(signal, span);
    const { callback } = boundary.table.link(host);
    const { unrooted } = execution;
    const converted = this.argumentsFor(host, args, span);
    const lent = boundary.takeLent();
    // Other calls run meanwhile, so the copies count apart from this one.
    const copies: Value[] = [];
    execution.pin(copies, execution.unrooted - unrooted);
    execution.unrooted = unrooted;
    const { account, depth } = execution.allowance as Allowance;
    const wait: Wait = { allowance: { account, depth: depth + execution.depth } };
    for (const each of lent) each.wait = wait;
    this.waits++;
    try {
      const promise = Promise.resolve(callback(...converted));
      if (this.nestedExit) promise.catch(() => undefined);
      const result = this.nestedExit ?? (yield signal ? untilAborted(promise, signal, span) : promise);
      if (this.nestedExit ?? wait.exit) throw this.nestedExit ?? wait.exit;
      execution.unpin(copies);
      return this.resultOf(host, result, span);
    } catch (error) {
      throw wait.exit ?? this.blameFunction(host, error, span);
    } finally {
      this.waits--;
      wait.allowance = undefined;
      execution.unpin(copies);
      for (const each of lent) each.endLoan();
      this.ownErrors?.dropLongTexts();
    }
  }

  private argumentsFor({ params }: HostFunction, args: readonly Value[], span: Span): unknown[] {
    const { boundary } = this;
    try {
      return args.map((arg, index) => toHost(boundary, arg, params[index], span));
    } catch (error) {
      for (const each of boundary.takeLent()) each.endLoan();
      throw error;
    }
  }

  private resultOf(host: HostFunction, result: unknown, span: Span): Value {
    if (host.result.kind === 'void') return undefined;
    const { execution } = this.boundary;
    const { unrooted } = execution;
    const value = fromHost(this.boundary, result, host.result, span);
    execution.unrooted = unrooted;
    return value;
  }

  private blameFunction({ name }: HostFunction, error: unknown, span: Span): unknown {
    const { execution } = this.boundary;
    if (error instanceof WrongValue)
      fail({ kind: 'hostValue', message: error.describe(`the result of the host's \`${name}\``), span });
    if (error instanceof ScriptError && !this.nestedExit) {
      const [message, code] = [String(error.message), CODES.thrown].map((text) => importText(execution, text, span));
      raise(execution, message, code, span, { cause: error });
    }
    return this.blame(name, error, span);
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
      error instanceof Failure || error instanceof Exit || error === this.prepared.noStack || isStackOverflow(error);
    return isOurs ? error : (this.ownErrors?.resume(error) ?? hostThrew(name, error, span));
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
