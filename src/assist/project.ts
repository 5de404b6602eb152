// The files that an editor has open, checked as they change.
import { remembered } from '../base/index.js';
import type { Context } from '../check/context.js';
import { type CheckOptions, standInFor } from '../check/index.js';
import type { Observer } from '../check/observer.js';
import { checkFile } from '../check/program.js';
import { type HostInterface, readDeclarations } from '../declarations/index.js';
import { CompileBudget, Failure, type Poll, type Problem, SourceText } from '../diagnostics/index.js';
import { SectionParser, type Statement } from '../syntax/index.js';

/** How to get at files. Offsets everywhere count UTF-16 units of a `SourceText`'s text. */
export interface Files {
  /** The same object for as long as the file is unchanged, or else why it cannot be read. */
  read(file: string): SourceText | { readonly missing: string };
  /** The file that an import names. */
  moduleFile(name: string, importer: string): string;
  /** The modules that a file could import, which are also the files that could import it. */
  filesBeside(file: string): readonly string[];
  /** The declarations of the file's host. */
  hostFile(file: string): string | undefined;
}

/** One check gives up after this long, and says so. */
export const MAX_CHECK_MS = 5000;

export interface Settings extends Pick<CheckOptions, 'mayBeModule' | 'formula'> {
  readonly timeMs: number;
  readonly poll?: Poll;
}

/** One check of a file with its modules. */
export interface Analysis {
  readonly source: SourceText;
  readonly problems: readonly Problem[];
  /** Of the file's top level, at its end. */
  readonly context: Context;
  /** Those of the file itself. */
  readonly statements: readonly Statement[];
  /** The mistake in the host's declarations, if they have one. */
  readonly hostProblem: Problem | undefined;
  /** Whether every file that it read is still as it was. */
  isCurrent(): boolean;
}

export interface Inquiry {
  readonly observer?: Observer;
  /** Texts to take in place of those of the files of the same names. */
  readonly changed?: readonly SourceText[];
  /** Hears of the host's declarations, and of each file with its statements, before they are checked. */
  onRead?(source: SourceText, statements?: readonly Statement[]): void;
}

interface HostState {
  readonly source: SourceText;
  readonly problem: Problem | undefined;
  /** The latest declarations that had no mistake. */
  readonly declared: HostInterface | undefined;
}

export class Project {
  private readonly parsers = new Map<string, SectionParser>();
  private readonly hosts = new Map<string, HostState>();

  constructor(
    readonly files: Files,
    readonly settings: Settings = { timeMs: MAX_CHECK_MS, mayBeModule: true },
  ) {}

  /** Frees what is kept for every file but these. */
  keepOnly(isKept: (file: string) => boolean): void {
    for (const table of [this.parsers, this.hosts])
      for (const file of table.keys()) if (!isKept(file)) table.delete(file);
  }

  hostOf(source: SourceText): HostState {
    const known = this.hosts.get(source.name);
    if (known?.source === source) return known;
    let state: HostState;
    try {
      new CompileBudget().admit(source);
      state = { source, problem: undefined, declared: readDeclarations(source, standInFor) };
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      state = { source, problem: error.problem, declared: known?.declared };
    }
    this.hosts.set(source.name, state);
    return state;
  }

  /** The latest declarations of a file's host that had no mistake. */
  declaredFor(file: string): HostInterface | undefined {
    const hostFile = this.files.hostFile(file);
    const source = hostFile === undefined ? undefined : this.files.read(hostFile);
    return source instanceof SourceText ? this.hostOf(source).declared : undefined;
  }

  analyse(original: SourceText, { observer, changed = [], onRead }: Inquiry = {}): Analysis {
    const { files } = this;
    const inputs = new Map<string, ReturnType<Files['read']>>([[original.name, original]]);
    const read = (file: string): ReturnType<Files['read']> =>
      changed.find(({ name }) => name === file) ?? remembered(inputs, file, () => files.read(file));
    const source = read(original.name) as SourceText;
    const hostFile = files.hostFile(source.name);
    const declarations = hostFile === undefined ? undefined : read(hostFile);
    const host = declarations instanceof SourceText ? this.hostOf(declarations) : undefined;
    if (host) onRead?.(host.source);
    let statements: readonly Statement[] = [];
    const options: CheckOptions = {
      host: host?.declared,
      mayBeModule: this.settings.mayBeModule,
      formula: this.settings.formula,
      limits: { timeMs: this.settings.timeMs, poll: this.settings.poll },
      observer,
      findModule(name, importer) {
        const found = read(files.moduleFile(name, importer.name));
        return 'missing' in found ? found : { source: found, identity: found.name };
      },
      read: (each, problems, _options, budget = new CompileBudget()) => {
        const parsed = remembered(this.parsers, each.name, () => new SectionParser()).parse(each, problems, budget);
        if (each === source) statements = parsed ?? [];
        onRead?.(each, parsed);
        return parsed;
      },
    };
    const { problems, context } = checkFile(source, options, source.name);
    const isSame = (file: string, was: ReturnType<Files['read']>): boolean => {
      const now = files.read(file);
      return now === was || ('missing' in now && 'missing' in was);
    };
    return {
      source,
      problems,
      context,
      statements,
      hostProblem:
        declarations && 'missing' in declarations
          ? { kind: 'fileAccess', message: declarations.missing }
          : host?.problem,
      isCurrent: () =>
        files.hostFile(source.name) === hostFile && [...inputs].every(([file, was]) => isSame(file, was)),
    };
  }
}

/** For a check of only the top-level statement or function that holds an offset, with all declarations. */
export function skipsAllBut(file: string, offset: number): Observer['skips'] {
  return ({ source, start, end }) => source.name !== file || offset < start || offset > end;
}
