import { CODES, fail, Failure, isStackOverflow, type Span } from '../../diagnostics/index.js';
import { Exit, importText, raise, Text, type Value, type World } from '../../runtime/index.js';
import type { HostFunction } from '../../typed/index.js';
import type { RunOptions } from '../defining/options.js';
import { aborted } from '../errors/abort.js';
import { hostThrew, NO_STACK, publicError, ReidError, ScriptError } from '../errors/error.js';
import { OwnErrors } from '../errors/own-errors.js';
import type { Boundary } from '../values/boundary.js';
import { describeHostValue, fromHost, isPromise, WrongValue } from '../values/from-host.js';
import { toHost } from '../values/to-host.js';
import { Input } from './input.js';
import type { Runner } from './runner.js';
import type { Job } from './task.js';
import type { Terms } from './terms.js';
import { type Outcome, valueOf, Wait } from './wait.js';

/** What a script gets from its host. Whatever the host's code throws or returns is checked here. */
export class HostWorld implements World {
  readonly args: readonly string[];
  readonly seed: number | undefined;
  /** What ends the script once the host's code returns: an `exit` in a call that it made, a `cancel` or a `dispose`. */
  ending: Exit | Failure | undefined = undefined;
  private ownErrors: OwnErrors | undefined = undefined;
  private waits = 0;
  private ownInput: Input | undefined = undefined;
  private readonly options: RunOptions;

  constructor(private readonly runner: Runner) {
    this.options = runner.options;
    this.args = runner.options.args ?? [];
    this.seed = runner.options.seed;
  }

  private get boundary(): Boundary {
    return this.runner.boundary;
  }

  private get input(): Input {
    return (this.ownInput ??= new Input(this.runner));
  }

  private get terms(): Terms | undefined {
    return this.runner.execution.allowance as Terms | undefined;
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
    return this.input.line(span);
  }

  readText(span: Span): string | null | undefined {
    return this.input.text(span);
  }

  clock(span: Span): number {
    const time = this.guarded('clock', span, this.options.clock ?? Date.now);
    this.boundary.execution.checkClock(span);
    return typeof time === 'number' && Number.isSafeInteger(Math.floor(time))
      ? time
      : refuseValue('clock', 'a number of milliseconds', time, span);
  }

  callHost(host: HostFunction, args: Value[], span: Span): Value {
    const { boundary } = this;
    const { execution } = boundary;
    const { callback, takesOnlyNumbers } = this.runner.code.table.link(host);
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
      const result = Reflect.apply(
        callback,
        this.terms ? this.terms.context : this.options.context,
        converted,
      ) as unknown;
      if (this.ending) throw this.ending;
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

  /** The arguments are with the task's stack, where they count as memory. */
  askHost(host: HostFunction, args: Value[], span: Span, isRepeat: boolean): void {
    const { boundary, runner } = this;
    const { execution } = boundary;
    const job = runner.running as Job;
    const { terms } = job;
    const signal = terms.signals.find((each) => each.aborted);
    if (signal) throw aborted(signal, span);
    const { callback, takesOnlyNumbers } = runner.code.table.link(host);
    const { unrooted } = execution;
    let converted: readonly unknown[] = args;
    // A task pays for its arguments only once.
    if (!takesOnlyNumbers)
      converted = isRepeat
        ? execution.unspent(() => this.argumentsFor(host, args, span))
        : this.argumentsFor(host, args, span);
    const lent = boundary.takeLent();
    // Other calls run meanwhile, so the copies count apart from this one.
    const copies: Value[] = [];
    if (execution.unrooted > unrooted) execution.pin(copies, execution.unrooted - unrooted);
    execution.unrooted = unrooted;
    const wait = new Wait(lent.length > 0 ? { ...terms, depth: terms.depth + execution.depth } : undefined);
    for (const each of lent) each.wait = wait;
    this.waits++;
    wait.cleanUps.push(() => {
      this.waits--;
      execution.unpin(copies);
      for (const each of lent) each.endLoan();
      this.ownErrors?.dropLongTexts();
    });
    wait.conclude = (outcome) => {
      execution.unpin(copies);
      if (wait.exit) throw wait.exit;
      return this.answerOf(host, outcome, span);
    };
    try {
      job.stack.keepArguments(host, span);
      wait.follow(Promise.resolve(Reflect.apply(callback, terms.context, converted)), terms.signals, span);
      if (this.ending) throw this.ending;
    } catch (error) {
      try {
        throw this.blameFunction(host, error, span);
      } finally {
        wait.close();
      }
    }
    job.waitFor(wait);
  }

  answerOf(host: HostFunction, outcome: Outcome, span: Span): Value {
    try {
      return this.resultOf(host, valueOf(outcome), span);
    } catch (error) {
      throw this.blameFunction(host, error, span);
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
    if (error instanceof ScriptError && !this.ending) {
      const [message, code] = [String(error.message), CODES.thrown].map((text) => importText(execution, text, span));
      raise(execution, message, code, span, { cause: error });
    }
    return this.blame(name, error, span);
  }

  private write(stream: 'stdout' | 'stderr', text: string, span: Span): void {
    const { [stream]: callback } = this.options;
    if (callback) this.guarded(stream, span, () => callback(text));
  }

  guarded(name: string, span: Span, action: () => unknown): unknown {
    try {
      const result = action();
      if (this.ending) throw this.ending;
      return result;
    } catch (error) {
      throw this.blame(name, error, span);
    }
  }

  private blame(name: string, error: unknown, span: Span): unknown {
    if (this.ending) return this.ending;
    const isOurs = error instanceof Failure || error instanceof Exit || error === NO_STACK || isStackOverflow(error);
    return isOurs ? error : (this.ownErrors?.resume(error) ?? hostThrew(name, error, span));
  }
}

export function refuseValue(name: string, wanted: string, value: unknown, span: Span): never {
  fail({
    kind: 'hostValue',
    message: `the host's \`${name}\` must give ${wanted}, but it gave ${value === undefined ? 'nothing' : describeHostValue(value)}`,
    span,
  });
}
