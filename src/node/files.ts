import { closeSync, openSync, readdirSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { looksLikeBytecode } from '../bytecode/index.js';
import { fail, MAX_BYTECODE_BYTES } from '../diagnostics/index.js';
import { readSome, STDIN } from './streams.js';
import { reasonOf } from './system-errors.js';

/** Reads a file, or standard input, but no further than it takes to see that it is over every limit. */
export function readBounded(path: string | typeof STDIN): Uint8Array {
  const descriptor = path === STDIN ? path : openSync(path, 'r');
  try {
    let buffer = new Uint8Array(65_536);
    let length = 0;
    for (let count = 1; count > 0 && length <= MAX_BYTECODE_BYTES; length += count) {
      if (length === buffer.length) {
        const grown = new Uint8Array(Math.min(4 * length, MAX_BYTECODE_BYTES + 1));
        grown.set(buffer);
        buffer = grown;
      }
      count = readSome(descriptor, buffer, length);
    }
    return buffer.slice(0, length);
  } finally {
    if (path !== STDIN) closeSync(descriptor);
  }
}

/** A script or bytecode, and where it came from. */
export interface Input {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Absent for code that is in no file. */
  readonly path?: string;
  /** Its last `;` may be left out. */
  readonly isSnippet?: boolean;
}

/** `-` is standard input. Throws a `Failure` if it cannot be read. */
export function readInput(path: string): Input {
  const name = path === '-' ? '<stdin>' : path;
  try {
    return { name, bytes: readBounded(path === '-' ? STDIN : path), path: path === '-' ? undefined : path };
  } catch (error) {
    return fail({ kind: 'fileAccess', message: `cannot read \`${name}\`: ${reasonOf(error)}` });
  }
}

/** By content. Only an empty file goes by its name, as it has no content to go by. */
export function isBytecode({ bytes, name }: Input): boolean {
  return looksLikeBytecode(bytes) || (bytes.length === 0 && name.endsWith('.reidc'));
}

/** A folder stands for the `.reid` files under it. This follows no link there, and leaves out what is hidden or installed. */
export function filesAt(path: string): string[] {
  try {
    if (!isFolder(path)) return [path];
    return readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) =>
        entry.isDirectory() || (entry.isFile() && /\.reid$/i.test(entry.name)) ? filesAt(pathIn(path, entry.name)) : [],
      );
  } catch {
    // Reading it then tells what is wrong.
    return [path];
  }
}

/** As `join`, but it keeps each `..`, which after a link leads elsewhere than it seems to. */
export function pathIn(folder: string, name: string): string {
  if (!folder.split(/[\\/]/).includes('..')) return join(folder, name);
  return folder.endsWith('/') || folder.endsWith(sep) ? folder + name : folder + sep + name;
}

export function isFolder(path: string): boolean {
  try {
    return path !== '-' && statSync(path).isDirectory();
  } catch {
    return false;
  }
}
