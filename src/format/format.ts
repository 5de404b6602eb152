import { printer } from 'prettier/doc';
import {
  applyEdits,
  type BudgetOptions,
  CompileBudget,
  Failure,
  isOverLimit,
  isStackOverflow,
  lineEndOf,
  type Problem,
  Problems,
  SourceText,
} from '../diagnostics/index.js';
import { areSameTrees, parse, type Statement } from '../syntax/index.js';
import { layoutOf } from './layout.js';
import { printFile, STYLE } from './print.js';
import { doubledSemicolons } from './semicolons.js';

export interface Formatted {
  /** Absent if there are problems. */
  readonly text?: string;
  readonly problems: readonly Problem[];
}

/** A file's text in the one style, with the byte-order mark and the line ends that it had. */
export function format(name: string, text: string, limits?: BudgetOptions): Formatted {
  let source = new SourceText(name, text);
  try {
    let { statements, errors } = read(source, limits);
    const doubled = statements ? doubledSemicolons(source, statements) : [];
    if (doubled.length > 0) {
      source = new SourceText(name, applyEdits(source.text, doubled));
      ({ statements, errors } = read(source, limits));
    }
    if (!statements) return { problems: errors };
    const { formatted } = printer.printDocToString(printFile(layoutOf(source.text, statements)), STYLE);
    // People's files are overwritten with this, so a fault here must not get that far.
    if (formatted !== source.text) {
      const again = read(new SourceText(name, formatted), limits);
      if (!again.statements || !areSameTrees(statements, again.statements))
        return { problems: [unformattable(source, again.errors)] };
    }
    return {
      text: (text.startsWith('\uFEFF') ? '\uFEFF' : '') + formatted.replaceAll('\n', lineEndOf(text)),
      problems: [],
    };
  } catch (error) {
    if (error instanceof Failure) return { problems: [error.problem] };
    if (!isStackOverflow(error)) throw error;
    return { problems: [{ kind: 'tooDeep', message: 'this file is nested too deeply to be formatted', file: name }] };
  }
}

function read(source: SourceText, limits?: BudgetOptions): { statements?: Statement[]; errors: Problem[] } {
  const problems = new Problems();
  const statements = parse(source, problems, {}, new CompileBudget(limits));
  return {
    statements: problems.errorCount === 0 ? statements : undefined,
    errors: problems.inSourceOrder().filter(({ warning }) => !warning),
  };
}

function unformattable({ name }: SourceText, errors: readonly Problem[]): Problem {
  const limit = errors.find(isOverLimit);
  return limit
    ? { kind: limit.kind, message: `once it is formatted, ${limit.message}`, file: name }
    : {
        kind: 'unexpectedToken',
        message: 'formatting would change what this file means, so it is left alone',
        file: name,
      };
}
