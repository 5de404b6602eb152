// Parses one file again and again as it is edited, and each time reads only the sections that have changed.
import { remembered } from '../../base/index.js';
import {
  type CompileBudget,
  OverBudget,
  Problems,
  SourceText,
  type Excuses,
  type Problem,
} from '../../diagnostics/index.js';
import type { Statement } from '../ast.js';
import { isAdmitted, parseAdmitted } from '../parse.js';
import { Cutter } from './cut.js';
import { movedSpan, relocated } from './relocate.js';

/** A file up to this long is one section, so that recovery sees all of it. */
export const WHOLE_FILE_LENGTH = 6000;

/** What was read from a section, as a source of its own. */
interface Section {
  readonly statements: Statement[] | undefined;
  readonly problems: readonly Problem[];
  readonly excuses: Excuses | undefined;
}

export class SectionParser {
  private readonly cutter = new Cutter();
  private latest = new Map<string, Section>();
  /** Those of the text before, as completion reads a changed copy between two real ones. */
  private older = new Map<string, Section>();

  /** As `parse`. */
  parse(source: SourceText, problems: Problems, budget: CompileBudget): Statement[] | undefined {
    if (!isAdmitted(source, problems, budget)) return undefined;
    const texts = source.text.length <= WHOLE_FILE_LENGTH ? [source.text] : this.cutter.cut(source, budget);
    const [latest, older] = [this.latest, this.older];
    const read = new Map<string, Section>();
    const statements: Statement[] = [];
    const excuses: { own: Excuses; start: number }[] = [];
    let start = 0;
    for (const text of texts) {
      // It joins the latest at once, so that a reading that is cancelled is not lost.
      const section = remembered(latest, text, () => older.get(text) ?? readSection(source, start, text, budget));
      read.set(text, section);
      for (const problem of section.problems) problems.report(relocated(problem, source, start));
      if (!section.statements) break;
      for (const statement of section.statements) statements.push(relocated(statement, source, start));
      if (section.excuses) excuses.push({ own: section.excuses, start });
      start += text.length;
    }
    [this.latest, this.older] = [read, latest];
    if (start < source.text.length) return undefined;
    if (excuses.length > 0) problems.excuse(source, merged(source, excuses));
    return statements;
  }
}

function readSection(file: SourceText, start: number, text: string, budget: CompileBudget): Section {
  const source = new SourceText(file.name, text);
  const problems = new Problems();
  try {
    const statements = parseAdmitted(source, problems, {}, budget);
    return { statements, problems: problems.inSourceOrder(), excuses: problems.excusesOf(source) };
  } catch (error) {
    throw error instanceof OverBudget ? new OverBudget(relocated(error.problem, file, start)) : error;
  }
}

function merged(source: SourceText, all: readonly { own: Excuses; start: number }[]): Excuses {
  return {
    places: all.flatMap(({ own, start }) => own.places.map((span) => movedSpan(span, source, start))),
    doubtedLines: new Set(
      all.flatMap(({ own, start }) => Array.from(own.doubtedLines, (line) => line + source.position(start).line - 1)),
    ),
    words: new Set(all.flatMap(({ own }) => [...own.words])),
    namesLost: all.reduce((sum, { own }) => sum + own.namesLost, 0),
  };
}
