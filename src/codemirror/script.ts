// An editor's text, its modules and its host, as the files that `src/assist/` asks for.
import type { EditorState, Text } from '@codemirror/state';
import { type Files, OpenFile, Project } from '../assist/index.js';
import { DECLARATIONS_FILE } from '../declarations/index.js';
import { SourceText } from '../diagnostics/index.js';
import { scriptIn } from './text.js';

export interface ReidOptions {
  /** What `defineHost` gave, or its `declarations`. */
  readonly host?: { readonly declarations: string } | string;
  /** As for `compile`, or a table of sources by name, whose names can then be completed too. */
  readonly modules?: ((name: string) => string | null | undefined) | Readonly<Record<string, string>>;
  /** Makes it an editor for a formula, with these options of `compileFormula`. */
  readonly formula?: { readonly variables?: Readonly<Record<string, string>>; readonly result?: string };
}

/** Checking holds the page up, so it gives up sooner than in other editors. */
export const MAX_PAGE_CHECK_MS = 2000;

/** No import can name it. */
const MAIN = 'this script';

export class Script implements Files {
  private readonly file: OpenFile;
  private readonly sources = new Map<string, { text: string; source: SourceText }>();
  private shown: Text | undefined;

  constructor(private readonly options: ReidOptions) {
    const { host, modules = {}, formula } = options;
    this.file = new OpenFile(new Project(this, { timeMs: MAX_PAGE_CHECK_MS, formula }), MAIN);
    const declarations = typeof host === 'string' ? host : host?.declarations;
    if (host !== undefined && typeof declarations !== 'string')
      throw new TypeError('`host` must be what `defineHost` gave, or its `declarations`');
    if (Object(modules) !== modules) throw new TypeError('`modules` must be a function, or a table of sources by name');
    if (declarations !== undefined) this.keep(DECLARATIONS_FILE, declarations);
  }

  /** For questions about the text of a state. */
  in({ doc }: EditorState): OpenFile {
    if (doc !== this.shown) this.keep(MAIN, scriptIn(doc));
    this.shown = doc;
    return this.file;
  }

  read(file: string): ReturnType<Files['read']> {
    if (file === MAIN || file === DECLARATIONS_FILE) return this.sources.get(file)?.source as SourceText;
    const { modules = {} } = this.options;
    const name = file.slice(0, -'.reid'.length);
    let text: unknown;
    try {
      text = typeof modules === 'function' ? modules(name) : modules[name];
    } catch {
      return { missing: 'the host could not give this module' };
    }
    return typeof text === 'string' ? this.keep(file, text) : { missing: 'the host has no such module' };
  }

  moduleFile(name: string): string {
    return `${name}.reid`;
  }

  filesBeside(): string[] {
    return Object.keys(this.options.modules ?? {}).map((name) => this.moduleFile(name));
  }

  hostFile(): string | undefined {
    return this.sources.has(DECLARATIONS_FILE) ? DECLARATIONS_FILE : undefined;
  }

  private keep(file: string, text: string): SourceText {
    if (this.sources.get(file)?.text !== text) this.sources.set(file, { text, source: new SourceText(file, text) });
    return this.sources.get(file)?.source as SourceText;
  }
}
