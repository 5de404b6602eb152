import { cutShort } from '../base/index.js';
import { CODES } from './codes.js';
import { MAX_QUOTED_LENGTH } from './limits.js';
import type { Frame, Problem } from './problem.js';
import type { Span } from './source.js';

/** A stretch of a file. Lines and columns start at 1, columns count chars, and the end is exclusive. */
export interface Place {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** One active Reid call, and the place that it had reached. */
export interface StackFrame {
  function: string;
  file: string;
  line: number;
  column: number;
}

/** An error or a warning as plain data. The place is absent where there is none, as for a damaged file. */
export interface Diagnostic extends Partial<Place> {
  severity: 'error' | 'warning';
  code: string;
  message: string;
  label?: string;
  related: (Place & { message: string })[];
  notes: string[];
  help?: string;
  /** For an error while running: the innermost call first. */
  stack?: StackFrame[];
}

export function toDiagnostic(problem: Problem): Diagnostic {
  const { span, file, label, help, stack } = problem;
  return {
    severity: problem.warning ? 'warning' : 'error',
    code: CODES[problem.kind],
    message: problem.message,
    ...(span ? placeOf(span) : file !== undefined && { file }),
    ...(label !== undefined && { label }),
    related: (problem.related ?? []).map((other) => ({ ...placeOf(other.span), message: other.message })),
    notes: [...(problem.notes ?? [])],
    ...(help !== undefined && { help }),
    ...(stack && { stack: stack.map(toStackFrame) }),
  };
}

function placeOf({ source, start, end }: Span): Place {
  const last = source.position(end);
  return { file: source.name, ...source.position(start), endLine: last.line, endColumn: last.column };
}

function toStackFrame({ name, span }: Frame): StackFrame {
  return { function: cutShort(name, MAX_QUOTED_LENGTH), file: span.source.name, ...span.source.position(span.start) };
}
