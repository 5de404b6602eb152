import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { MAX_BYTECODE_BYTES } from '../diagnostics/limits.js';
import { fail } from '../diagnostics/problem.js';
import type { SourceText } from '../diagnostics/source.js';
import { decodeSource } from './decode.js';
import { readSome, STDIN } from './streams.js';
import { codeOf, reasonOf } from './system-errors.js';

/** Reads a file, or standard input, but no further than it takes to see that it is over every limit. */
function readBounded(path: string | typeof STDIN): Uint8Array {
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
  /** Where its modules are. */
  readonly folder: string;
}

/** `-` is standard input. Throws a `Failure` if it cannot be read. */
export function readInput(path: string): Input {
  const name = path === '-' ? '<stdin>' : path;
  try {
    return { name, bytes: readBounded(path === '-' ? STDIN : path), folder: join(path, '..') };
  } catch (error) {
    return fail({ kind: 'fileAccess', message: `cannot read \`${name}\`: ${reasonOf(error)}` });
  }
}

/** Finds modules in a folder. `onRead` hears the path of each. */
export function modulesIn(
  folder: string,
  onRead?: (path: string) => void,
): (name: string) => SourceText | { missing: string } {
  return (name) => {
    let missing = '';
    // Some systems store a name with its accents apart.
    for (const form of new Set([name, name.normalize('NFD')])) {
      const path = join(folder, `${form}.reid`);
      let bytes: Uint8Array;
      try {
        bytes = readBounded(path);
      } catch (error) {
        missing ||=
          codeOf(error) === 'ENOENT' ? `there is no file \`${path}\`` : `cannot read \`${path}\`: ${reasonOf(error)}`;
        continue;
      }
      onRead?.(path);
      return decodeSource(path, bytes);
    }
    return { missing };
  };
}
