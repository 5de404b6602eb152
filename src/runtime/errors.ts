// Runtime errors as a script sees them: what `throw` raises and `try` catches.
import { cutShort } from '../base/index.js';
import { CODES, Failure, type Frame, type Problem, type ProblemKind, type Span } from '../diagnostics/index.js';
import type { Machine } from './machine.js';
import { structBytes } from './sizes.js';
import { detached, flat, importText, type Text, textOf } from './text.js';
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
  return shortened(flat(machine, text, span));
}

function shortened(text: string): string {
  return detached(cutShort(text, LONGEST_SHOWN_MESSAGE));
}

/** The same failure, with the calls that led to it. */
export function withStack(failure: Failure, stack: readonly Frame[]): Failure {
  const problem = { ...failure.problem, stack };
  return failure instanceof Thrown
    ? new Thrown(problem, failure.texts, failure.thrown)
    : new Failure(problem, failure.thrown);
}

/** If the failure holds long texts of the script's: those, and the same failure with them cut short. */
export function withoutLongTexts(failure: Failure): { texts: Text[]; short: Failure } | undefined {
  const texts = failure instanceof Thrown ? [...failure.texts] : [];
  if (texts.every(({ value }) => value.length <= LONGEST_SHOWN_MESSAGE)) return undefined;
  const [message, code] = texts.map(({ value }) => textOf(shortened(value)));
  return { texts, short: new Thrown(failure.problem, [message, code], failure.thrown) };
}

/** Whatever the code says, the host sees a runtime error, and never a limit or a fault of its own. */
export function raise(machine: Machine, message: Text, code: Text, span: Span, thrown?: Failure['thrown']): never {
  const written = flat(machine, code, span);
  const named = code.length === CODES.thrown.length ? CATCHABLE.get(written) : undefined;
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
