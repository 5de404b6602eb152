import { olderTypeNotes, wordingOf } from '../../src/assist/index.js';
import { listed, now } from '../../src/base/index.js';
import {
  type CheckOptions,
  EntryChecker,
  type EntryOptions,
  type Observer,
  variableOf,
} from '../../src/check/index.js';
import { Failure, type Problem, type SourceText, type Span } from '../../src/diagnostics/index.js';
import { BoundProgram, Cloner, Execution, FUSED } from '../../src/evaluate/index.js';
import { lex } from '../../src/lexer/index.js';
import { Exit, type Limits, showValue, type Value, type World } from '../../src/runtime/index.js';
import { isFloat, type Type, type TypedProgram, typeName } from '../../src/typed/index.js';
import { Sweeper } from './sweeper.js';
import { type NameUse, Transcript } from './transcript.js';

/** What came of an entry. It declared something only if `isAccepted`. */
export interface Outcome {
  readonly isAccepted: boolean;
  readonly problems: readonly Problem[];
  readonly note?: string;
  readonly value?: { readonly text: string; readonly type: string };
  readonly exitStatus?: number;
  readonly cost?: { readonly milliseconds: number; readonly steps: number };
}

/** The characters of a value that are shown, roughly: after an entry, and in `:env`. */
const VALUE_ROOM = 3000;
const ENV_VALUE_ROOM = 50;

/** The state of a REPL: the checker and the evaluator, which an entry changes together or not at all. */
export class Session {
  readonly checker: EntryChecker;
  readonly transcript = new Transcript();
  private readonly program = new BoundProgram({ specialiser: FUSED, cloner: new Cloner() });
  readonly execution: Execution;
  private readonly sweeper: Sweeper;
  /** The name of each entry's source, whether or not it was accepted. */
  private readonly sources: string[] = [];

  constructor(options: CheckOptions, world: World, limits: Limits) {
    this.checker = new EntryChecker(options);
    this.execution = new Execution(this.program, world, limits);
    this.sweeper = new Sweeper(this.execution);
  }

  /** The number that the next entry will have. */
  get next(): number {
    return this.sources.length + 1;
  }

  /** `onChecked` hears the warnings before anything runs. */
  run(
    source: SourceText,
    { isFile = false, isSnippet }: Pick<EntryOptions, 'isFile' | 'isSnippet'> = {},
    onChecked?: (warnings: readonly Problem[]) => void,
  ): Outcome {
    const names: NameUse[] = [];
    const observer: Observer = {
      name: (span, referent) =>
        void (span.source === source && 'symbol' in referent && names.push({ span, ...referent })),
    };
    let outcome: Outcome = { isAccepted: false, problems: [] };
    const types = [...this.checker.module.types.values()];
    try {
      const entry = this.checker.check(source, { isFile, isSnippet, observer, number: this.sources.push(source.name) });
      if (!entry.program)
        return {
          isAccepted: false,
          problems: entry.problems.map((problem) => this.withAges(isFile ? problem : explainElse(source, problem))),
        };
      onChecked?.(entry.problems);
      outcome = this.execute(entry.program, entry.result !== undefined);
      if (!outcome.isAccepted) return (this.transcript.doubts.failed(source, entry.program), outcome);
      this.transcript.add({ source, names, statements: entry.statements, result: entry.result, main: entry.main });
      this.transcript.doubts.accepted(source, entry.program);
      this.sweeper.pin(entry.templates.map(({ body }) => body));
      for (const symbol of entry.hidden) this.sweeper.release(symbol);
      if (entry.redeclared.length === 0) return outcome;
      const replaced = types.filter((symbol) => this.checker.module.types.get(symbol.name) !== symbol);
      const notes = [redeclarationNote(entry.redeclared), ...olderTypeNotes(this.checker, replaced)];
      return { ...outcome, note: notes.join('\n') };
    } finally {
      if (outcome.isAccepted) this.checker.accept();
      else this.checker.reject();
      const last = outcome.problems[0]?.kind === 'memoryLimit' && this.checker.forgetLastValue();
      if (last) this.sweeper.release(last);
    }
  }

  /** The type of an expression, which is not run. */
  typeOf(source: SourceText): { type?: string; problems: readonly Problem[] } {
    const { program, problems } = this.checker.check(source);
    this.checker.reject();
    return { type: program && typeName(program.top.body.type), problems };
  }

  /** A top-level variable's value, in short. */
  valueOf(name: string): string | undefined {
    const symbol = this.checker.module.scope.variables.get(name);
    if (!symbol) return undefined;
    const variable = variableOf(symbol);
    const { values, floats } = this.execution.globals;
    const value = (isFloat(variable.type) ? floats : values)[this.program.globals.slotOf(variable)];
    try {
      return this.show(value, variable.type, symbol.span, ENV_VALUE_ROOM);
    } catch (error) {
      if (error instanceof Failure) return '(its place is gone)';
      throw error;
    }
  }

  /** Says what each mark like that of `Point#3` means. */
  private withAges(problem: Problem): Problem {
    const notes = new Set(problem.notes);
    for (const [mark, name, entry] of wordingOf(problem).matchAll(/([\p{L}\p{M}\p{N}_]+)#(\d+)/gu)) {
      const source = this.sources[Number(entry) - 1] as string | undefined;
      if (source) notes.add(`\`${mark}\` is the older \`${name}\`, of ${source}`);
    }
    return { ...problem, notes: [...notes] };
  }

  private execute(typed: TypedProgram, showsValue: boolean): Outcome {
    const { execution, program } = this;
    const { type, span } = typed.top.body;
    const { mark } = this.sweeper;
    const { top, undo } = program.add(typed, true);
    execution.extend();
    execution.grantGrace();
    const started = now();
    try {
      const value = execution.enter(span, () => top.body(execution.globals));
      const cost = { milliseconds: now() - started, steps: execution.steps };
      const shown = showsValue ? { text: this.show(value, type, span), type: typeName(type) } : undefined;
      this.sweeper.afterEntry(mark, typed, true);
      return { isAccepted: true, problems: [], cost, value: shown };
    } catch (error) {
      undo();
      if (this.sweeper.afterEntry(mark, typed, false)) this.checker.keepCode();
      if (error instanceof Exit) return { isAccepted: false, problems: [], exitStatus: error.status & 0xff };
      if (error instanceof Failure) return { isAccepted: false, problems: [error.problem] };
      throw error;
    }
  }

  private show(value: Value, type: Type, span: Span, room = VALUE_ROOM): string {
    return this.execution.enter(span, () => showValue(this.execution, value, type, span, room));
  }
}

function redeclarationNote(names: readonly string[]): string {
  const shown =
    names.length > 3
      ? [...names.slice(0, 2).map((name) => `\`${name}\``), `${names.length - 2} more`]
      : names.map((name) => `\`${name}\``);
  return `note: ${listed(shown)} ${names.length > 1 ? 'are' : 'is'} declared again; in a file, this would be an error`;
}

function explainElse(source: SourceText, problem: Problem): Problem {
  for (const { kind, start, end } of lex(source.text)) {
    if (kind === 'comment') continue;
    if (source.text.slice(start, end) !== 'else' || problem.span?.start !== start) break;
    const help = 'write `} else {` on one line, or press Alt+Enter after the `}`; Up brings the `if` back';
    return { ...problem, message: 'this `else` comes too late: an `if` runs as soon as it is complete', help };
  }
  return problem;
}
