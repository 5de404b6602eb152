// Runtime errors as a script sees them: what `throw` raises and `try` catches.
import { cutShort } from '../base/index.js';
import { CODES, Failure, type Problem, type ProblemKind, type Span } from '../diagnostics/index.js';
import type { Machine } from './machine.js';
import { structBytes } from './sizes.js';
import { flat, importText, type Text } from './text.js';
import type { Struct } from './values.js';

const LONGEST_SHOWN_MESSAGE = 2000;

const CATCHABLE: ReadonlyMap<string, ProblemKind> = new Map(
  (Object.keys(CODES) as ProblemKind[])
    .filter((kind) => CODES[kind].startsWith('E06') && kind !== 'streamFailed')
    .map((kind) => [CODES[kind], kind]),
);

/** It keeps the script's own texts, as those of a problem are cut short. */
class Thrown extends Failure {
  constructor(
    problem: Problem,
    readonly texts: readonly [message: Text, code: Text],
    thrown?: Failure['thrown'],
  ) {
    super(problem, thrown);
  }
}

export function isCatchable(thrown: unknown): thrown is Failure {
  return thrown instanceof Failure && CATCHABLE.has(CODES[thrown.problem.kind]);
}

/** A script's text, at a length that a message can hold. */
export function messageFrom(machine: Machine, text: Text, span: Span): string {
  return cutShort(flat(machine, text, span), LONGEST_SHOWN_MESSAGE);
}

/** Whatever the code says, the host sees a runtime error, and never a limit or a fault of its own. */
export function raise(machine: Machine, message: Text, code: Text, span: Span, thrown?: Failure['thrown']): never {
  const named = code.length === CODES.thrown.length ? CATCHABLE.get(code.value) : undefined;
  const kind = named && named !== 'valueTooLarge' ? named : 'thrown';
  throw new Thrown({ kind, message: messageFrom(machine, message, span), span }, [message, code], thrown);
}

/** The `Error` struct for a failure. */
export function errorValue(machine: Machine, failure: Failure | undefined, span: Span): Struct {
  machine.allocate(structBytes(2), span);
  if (failure instanceof Thrown) return [...failure.texts, null];
  const { kind = 'thrown', message = '' } = failure?.problem ?? {};
  return [importText(machine, message, span), importText(machine, CODES[kind], span), null];
}
