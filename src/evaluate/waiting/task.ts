// Runs code that can be set aside. It yields a Promise to wait for it, or other such code to call it.
import type { Span } from '../../diagnostics/index.js';
import type { Value } from '../../runtime/index.js';
import type { Allowance, Execution } from '../execution.js';

export type Resumable<Result> = Generator<Promise<unknown> | Resumable<Value>, Result, unknown>;

/**
 * Goes on with the innermost of the calls in `stack`, by giving it a value or throwing one into it. Gives the result
 * once the stack is empty, and before that, a Promise to wait for. Calls take none of JavaScript's stack.
 */
export function advance(stack: Resumable<unknown>[], outcome: unknown, isThrown: boolean): unknown {
  for (let current; (current = stack.at(-1));) {
    try {
      const step = isThrown ? current.throw(outcome) : current.next(outcome);
      isThrown = false;
      outcome = step.value;
      if (step.done) stack.pop();
      else if (step.value instanceof Promise) return step.value;
      else stack.push(step.value);
    } catch (error) {
      stack.pop();
      isThrown = true;
      outcome = error;
    }
  }
  if (isThrown) throw outcome;
  return outcome;
}

/** A run or a call that may wait. It has a call stack and an allowance, which the execution takes on in its turns. */
export class Task<Result> {
  /** Once it has ended. */
  result: Result | undefined = undefined;
  private readonly stack: Resumable<unknown>[];
  private readonly calls: number[] = [];
  private readonly valuesCalled: string[] = [];
  private depth = 0;
  private attempts = 0;

  constructor(
    private readonly execution: Execution,
    private readonly place: Span,
    work: Resumable<Result>,
    private readonly allowance: Allowance,
  ) {
    this.stack = [work];
  }

  /** Runs until it ends, or gives what it must wait for. Nothing else may be running. */
  turn(outcome?: unknown, isThrown = false): Promise<unknown> | undefined {
    const { execution, stack } = this;
    const { calls, valuesCalled } = execution;
    execution.calls = this.calls;
    execution.valuesCalled = this.valuesCalled;
    try {
      return execution.enter(
        this.place,
        () => {
          execution.depth = this.depth;
          execution.attempts = this.attempts;
          execution.mayWait = true;
          const reached = advance(stack, outcome, isThrown);
          if (stack.length === 0) return void (this.result = reached as Result);
          ({ depth: this.depth, attempts: this.attempts } = execution);
          execution.depth = 0;
          return reached as Promise<unknown>;
        },
        this.allowance,
      );
    } finally {
      execution.calls = calls;
      execution.valuesCalled = valuesCalled;
    }
  }
}
