import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { FoundModule } from '../check/index.js';
import type { Source } from '../diagnostics/index.js';
import { isName } from '../lexer/index.js';
import { decodeSource } from './decode.js';
import { pathIn, readBounded } from './files.js';
import { codeOf, reasonOf } from './system-errors.js';

/** Finds the modules of one compilation, each beside the file that imports it. */
export class ModuleFiles {
  /** The path of each module that was read. */
  readonly paths: string[] = [];
  private readonly found = new Map<string, FoundModule>();
  private readonly folders = new Map<Source, string[]>();

  /** With `filesOnly`, a pipe or a device is refused, as reading one could wait for ever. */
  constructor(private readonly filesOnly = false) {}

  /** Tells where a source came from, and gives its identity. Modules of any other are in the current folder. */
  locate(source: Source, path: string): string {
    const real = realPathOf(path);
    this.folders.set(source, foldersOf(path, real));
    return real;
  }

  readonly find = (name: string, importer: Source): FoundModule => {
    let first: FoundModule | undefined;
    for (const path of modulePaths(name, this.folders.get(importer) ?? ['.'])) {
      const found = this.found.get(path) ?? this.read(path);
      this.found.set(path, found);
      if ('source' in found) return found;
      first ??= found;
    }
    return first as FoundModule;
  };

  private read(path: string): FoundModule {
    let bytes: Uint8Array;
    try {
      if (this.filesOnly && !statSync(path).isFile()) return { missing: `\`${path}\` is not a regular file` };
      bytes = readBounded(path);
    } catch (error) {
      return { missing: whyUnread(path, error) };
    }
    this.paths.push(path);
    const source = decodeSource(path, bytes);
    return { source, identity: this.locate(source, path) };
  }
}

/** Where the modules of a file are. A link's own folder comes second, for the scripts that keep them there. */
export function foldersOf(path: string, realPath = realPathOf(path)): string[] {
  const [real, written] = [dirname(realPath), dirname(path)];
  return real === realPathOf(written) || !existsSync(path) ? [written] : [real, written];
}

export function modulePaths(name: string, folders: readonly string[]): string[] {
  // Some systems store a name with its accents apart.
  const forms = [...new Set([name, name.normalize('NFD')])];
  return folders.flatMap((folder) => forms.map((form) => pathIn(folder, `${form}.reid`)));
}

/** The names that an import could find in a folder. */
export function modulesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .flatMap((file) => (file.endsWith('.reid') ? file.slice(0, -'.reid'.length).normalize() : []))
      .filter(isName);
  } catch {
    return [];
  }
}

export function whyUnread(path: string, error: unknown): string {
  return codeOf(error) === 'ENOENT' ? `there is no file \`${path}\`` : `cannot read \`${path}\`: ${reasonOf(error)}`;
}

export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}
