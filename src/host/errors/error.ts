import { cutShort, requireStack, StackOverflow } from '../../base/index.js';
import {
  CODES,
  type Diagnostic,
  Failure,
  type Problem,
  renderProblems,
  type Span,
  type StackFrame,
  toDiagnostic,
} from '../../diagnostics/index.js';

export type ErrorKind = 'compile' | 'runtime' | 'limit' | 'bytecode' | 'host' | 'saved';

/** Has `instanceof` hold for the errors of that name from every copy of Reid in the process, such as the CommonJS one. */
function shareBetweenCopies(Class: abstract new (...parts: never[]) => Error, name: string): void {
  const brand = Symbol.for(`reid-lang.${name}`);
  Object.defineProperty(Class.prototype, brand, { value: true });
  Object.defineProperty(Class, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      // A host's subclass inherits this.
      return this === Class ? brand in Object(value) : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}

/** The one error that the library throws. Its `message` is the text that the `reid` command would print. */
export class ReidError extends Error {
  /** The Reid calls that were active, innermost first. Empty unless a script was running. */
  readonly callStack: StackFrame[];

  constructor(
    readonly kind: ErrorKind,
    message: string,
    readonly diagnostics: Diagnostic[],
    options?: { cause: unknown },
  ) {
    super(message, options);
    this.name = 'ReidError';
    this.callStack = diagnostics[0]?.stack ?? [];
    formatStacks(this);
  }
}

/** Until its `stack` is read, an error keeps alive every object whose method was running, and so the whole instance. */
function formatStacks(first: Error): void {
  const errors = new Set([first]);
  for (const error of errors) {
    Reflect.get(error, 'stack');
    if (error.cause instanceof Error) errors.add(error.cause);
  }
}

/** For a host function to throw: a runtime error of the script's, with this message, which it can catch. */
export class ScriptError extends Error {
  constructor(message?: string, options?: { cause?: unknown }) {
    super(message, options);
    this.name = 'ScriptError';
  }
}

shareBetweenCopies(ReidError, 'ReidError');
shareBetweenCopies(ScriptError, 'ScriptError');

export function errorOf(kind: ErrorKind, problems: readonly Problem[], options?: { cause: unknown }): ReidError {
  // For the regular expressions of rendering.
  requireStack();
  return new ReidError(kind, renderProblems(problems).trimEnd(), problems.map(toDiagnostic), options);
}

/** Made beforehand, for when too little stack is left to make an error. */
export const NO_STACK = errorOf('limit', [
  { kind: 'callDepth', message: 'calls are nested too deeply: the stack ran out' },
]);

/** The host asked for something that cannot be. */
export function misuse(message: string, help?: string): ReidError {
  return errorOf('host', [{ kind: 'hostMisuse', message, help }]);
}

const KIND_BY_GROUP: Readonly<Record<string, ErrorKind>> = {
  E06: 'runtime',
  E07: 'limit',
  E08: 'bytecode',
  E09: 'host',
  E10: 'saved',
};

/** What the host should see for something that was thrown. */
export function publicError(thrown: unknown, otherwise: ErrorKind = 'compile'): unknown {
  if (!(thrown instanceof Failure)) return thrown instanceof StackOverflow ? NO_STACK : thrown;
  const { kind } = thrown.problem;
  try {
    return errorOf(
      kind === 'valueTooLarge' ? 'limit' : (KIND_BY_GROUP[CODES[kind].slice(0, 3)] ?? otherwise),
      [thrown.problem],
      thrown.thrown,
    );
  } catch (error) {
    if (error instanceof StackOverflow) return NO_STACK;
    throw error;
  }
}

export function hostThrew(name: string, cause: unknown, span?: Span): Failure {
  const { message } = typeof cause === 'string' ? { message: cause } : (Object(cause) as { message?: unknown });
  const reason = typeof message === 'string' && message !== '' ? `: ${cutShort(message.split('\n', 1)[0], 200)}` : '';
  return new Failure({ kind: 'hostThrew', message: `the host's \`${name}\` failed${reason}`, span }, { cause });
}
