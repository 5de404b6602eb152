// The files as the editor has them: open documents first, and then the disk.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Position, Range } from 'vscode-languageserver/node';
import type { Files } from '../assist/index.js';
import { isDeclarationsFile } from '../declarations/index.js';
import { Failure, type Source, SourceText, type Span } from '../diagnostics/index.js';
import {
  decodeSource,
  findHostFile,
  foldersOf,
  modulePaths,
  readBounded,
  realPathOf,
  whyUnread,
} from '../node/index.js';

type Found = ReturnType<Files['read']>;

/** A file goes by its path, and a document that is in no file by its URI. */
export function fileOf(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    return uri;
  }
}

export class WorkspaceFiles implements Files {
  private readonly open = new Map<string, { document: TextDocument; source?: SourceText }>();
  private readonly onDisk = new Map<string, { stamp: string; found: Found }>();
  private readonly lines = new WeakMap<Source, TextDocument>();

  /** The one path by which each real file is known, however many links lead to it. */
  private readonly known = new Map<string, string>();
  /** Counts the changes to open documents. */
  changes = 0;

  update(document: TextDocument): void {
    const file = fileOf(document.uri);
    if (this.open.has(file)) this.changes++;
    this.open.set(file, { document });
    this.prefer(file);
  }

  /** From now on, an import of the same file by any other path leads to this one. */
  prefer(file: string): void {
    if (isAbsolute(file)) this.known.set(realPathOf(file), file);
  }

  close(file: string): void {
    this.open.delete(file);
    this.onDisk.clear();
    this.known.clear();
    for (const other of this.open.keys()) this.prefer(other);
  }

  documentOf(file: string): TextDocument | undefined {
    return this.open.get(file)?.document;
  }

  read(file: string): Found {
    const open = this.open.get(file);
    if (open) return (open.source ??= new SourceText(file, open.document.getText()));
    if (!isAbsolute(file)) return { missing: 'only a saved file has modules beside it' };
    try {
      const stats = statSync(file);
      // Reading a pipe could wait for ever.
      if (!stats.isFile()) return { missing: `\`${file}\` is not a regular file` };
      const stamp = [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
      if (this.onDisk.get(file)?.stamp !== stamp)
        this.onDisk.set(file, { stamp, found: decodeSource(file, readBounded(file)) });
      return this.onDisk.get(file)?.found as Found;
    } catch (error) {
      return {
        missing: error instanceof Failure ? `in \`${file}\`, ${error.problem.message}` : whyUnread(file, error),
      };
    }
  }

  moduleFile(name: string, importer: string): string {
    if (!isAbsolute(importer)) return `${name}.reid`;
    const paths = modulePaths(name, foldersOf(importer));
    return this.knownAs(paths.find((path) => this.exists(path)) ?? paths[0]);
  }

  filesBeside(file: string): string[] {
    const paths = (isAbsolute(file) ? foldersOf(file) : []).flatMap((folder) => [
      ...(existsSync(folder) ? readdirSync(folder) : []).map((name) => join(folder, name)),
      ...[...this.open.keys()].filter((each) => dirname(each) === folder),
    ]);
    const scripts = paths.filter((path) => path.endsWith('.reid') && !isDeclarationsFile(path));
    return [...new Set(scripts.map((path) => this.knownAs(path)))];
  }

  hostFile(file: string): string | undefined {
    return isAbsolute(file) ? findHostFile(file, (path) => this.open.has(path)) : undefined;
  }

  /** In the editor's own spelling, if it has the file open. */
  uriOf(file: string): string {
    return this.documentOf(file)?.uri ?? (isAbsolute(file) ? pathToFileURL(file).href : file);
  }

  offsetAt(source: SourceText, { line, character }: Position): number {
    return this.linesOf(source).offsetAt({ line, character: character - this.markLength(source, line) });
  }

  positionAt(source: Source, offset: number): Position {
    const { line, character } = this.linesOf(source).positionAt(offset);
    return { line, character: character + this.markLength(source, line) };
  }

  rangeOf({ source, start, end }: Span): Range {
    return { start: this.positionAt(source, start), end: this.positionAt(source, end) };
  }

  private exists(path: string): boolean {
    return this.open.has(path) || existsSync(path);
  }

  private knownAs(path: string): string {
    const real = realPathOf(path);
    const known = this.known.get(real);
    if (known !== undefined && this.exists(known) && realPathOf(known) === real) return known;
    this.known.set(real, path);
    return path;
  }

  /** A source has no byte-order mark, but an editor may count one. */
  private markLength({ name }: Source, line: number): number {
    return Number(line === 0 && this.documentOf(name)?.getText().startsWith('\uFEFF') === true);
  }

  private linesOf(source: Source): TextDocument {
    if (!this.lines.has(source)) this.lines.set(source, TextDocument.create('', '', 0, (source as SourceText).text));
    return this.lines.get(source) as TextDocument;
  }
}
