import { cutShort } from '../base/index.js';
import { CODES } from './codes.js';
import { fixesOf, helpText } from './fix.js';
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

/** A change that mends a problem. Its edits are in the problem's file, in source order, and all count from before the change. */
export interface DiagnosticFix {
  title: string;
  edits: (Omit<Place, 'file'> & { text: string })[];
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
  /** Best first. */
  fixes: DiagnosticFix[];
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
    ...(help !== undefined && { help: helpText(help) }),
    fixes: fixesOf(problem.help).map(({ title, edits }) => ({
      title,
      edits: edits.map((edit) => ({ ...rangeOf(edit.span), text: edit.text })),
    })),
    ...(stack && { stack: stack.map(toStackFrame) }),
  };
}

function placeOf(span: Span): Place {
  return { file: span.source.name, ...rangeOf(span) };
}

function rangeOf({ source, start, end }: Span): Omit<Place, 'file'> {
  const last = source.position(end);
  return { ...source.position(start), endLine: last.line, endColumn: last.column };
}

function toStackFrame({ name, span }: Frame): StackFrame {
  return { function: cutShort(name, MAX_QUOTED_LENGTH), file: span.source.name, ...span.source.position(span.start) };
}
