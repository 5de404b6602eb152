// The problems of one file as it is typed, and their fixes.
import { append, plural } from '../base/index.js';
import { isDeclarationsFile } from '../declarations/index.js';
import {
  baseName,
  type Fix,
  fixesOf,
  type Problem,
  type Source,
  type SourceText,
  type Span,
} from '../diagnostics/index.js';
import { type Name, WHOLE_FILE_LENGTH } from '../syntax/index.js';
import { IncrementalCheck } from './incremental.js';
import { type Survey, survey } from './occurrences.js';
import type { Analysis, Project } from './project.js';
import { carriedOver, type Unused, unusedIn } from './unused.js';

/** What only a check of the whole program finds. */
const OF_WHOLE_PROGRAM = /^(?:calledTooEarly|lostChange|lostDigits|uncalledMain|tooDeep)$/;

export interface Findings {
  /** Each has its place in the file itself. */
  readonly problems: readonly (Problem & { readonly span: Span })[];
  readonly unused: readonly Unused[];
  /** If not, a thorough check may find a few more. */
  readonly isComplete: boolean;
}

export class Diagnosis {
  private parts: IncrementalCheck | undefined;
  private latest: Survey | undefined;
  private unused: readonly Unused[] = [];

  constructor(private readonly project: Project) {}

  /** Unless it is to be thorough, it checks only what a change to a long file could have broken. */
  findings(source: SourceText, isThorough: boolean): Findings {
    if (isDeclarationsFile(source.name)) {
      const { problem } = this.project.hostOf(source);
      return { problems: problem ? [{ span: source.span(0, 0), ...problem }] : [], unused: [], isComplete: true };
    }
    const analysis = this.analysisOf(source, isThorough);
    const isComplete = !analysis.context.unit.isPartial;
    this.unused = isComplete ? unusedIn(analysis) : carriedOver(this.unused, source);
    return { problems: inOwnFile(analysis), unused: this.unused, isComplete };
  }

  /** The fixes of the problems that touch a stretch of the file. */
  fixes(source: SourceText, start: number, end: number): { problem: Problem & { span: Span }; fixes: Fix[] }[] {
    if (isDeclarationsFile(source.name)) return [];
    return this.analysisOf(source, true)
      .problems.filter(({ span }) => span?.source === source && span.start <= end && start <= span.end)
      .map((problem) => ({ problem: problem as Problem & { span: Span }, fixes: [...fixesOf(problem.help)] }));
  }

  /** The latest check, if it left nothing out and no file has changed since. */
  get current(): Survey | undefined {
    const { latest } = this;
    return latest?.isCurrent() && !latest.context.unit.isPartial ? latest : undefined;
  }

  /** One check serves all questions about one text. */
  analysisOf(source: SourceText, isThorough: boolean): Survey {
    const { latest } = this;
    if (latest?.source === source && latest.isCurrent() && !(isThorough && latest.context.unit.isPartial))
      return latest;
    const maySkip =
      !isThorough &&
      source.text.length > WHOLE_FILE_LENGTH &&
      !latest?.problems.some(({ kind }) => OF_WHOLE_PROGRAM.test(kind));
    const parts = new IncrementalCheck(maySkip ? this.parts : undefined);
    this.latest = survey(this.project, source, {
      observer: { skips: (span, context) => parts.isUnchanged(span, context) },
      onRead: (each, statements) => parts.dependOn(each, each === source ? statements : undefined),
    });
    parts.finish(this.latest);
    this.parts = parts;
    return this.latest;
  }
}

/** The errors of a module become one at its import, and a mistake of the host's one at the start. */
function inOwnFile({ source, problems, statements, context, hostProblem }: Analysis): Findings['problems'] {
  const start = source.span(0, 0);
  const elsewhere = new Map<Source, Problem[]>();
  const own: (Problem & { span: Span })[] = [];
  const pointingAt = (first: Problem, message: string, span: Span): Problem & { span: Span } => ({
    kind: first.kind,
    message: `${message}: ${first.message}`,
    span,
    related: first.span && [{ span: first.span, message: first.message }],
  });
  if (hostProblem) own.push(pointingAt(hostProblem, "the host's declarations have an error", start));
  for (const problem of problems) {
    const { span = start } = problem;
    if (span.source === source) own.push({ ...problem, span });
    else if (!problem.warning) append(elsewhere, span.source, problem);
  }
  const imports = statements.flatMap((statement) => (statement.kind === 'import' ? statement.module : []));
  for (const [file, errors] of elsewhere) {
    const leadsThere = ({ text }: Name): boolean => {
      const imported = context.module.imports.get(text);
      return !imported
        ? baseName(file.name) === `${text}.reid`
        : [imported, ...imported.uses.keys()].some((module) => module.file?.source === file);
    };
    own.push(
      pointingAt(
        errors[0],
        `\`${baseName(file.name)}\` has ${plural(errors.length, 'error')}`,
        imports.find(leadsThere)?.span ?? start,
      ),
    );
  }
  return own;
}
