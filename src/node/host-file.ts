import { statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { DECLARATIONS_FILE } from '../declarations/index.js';
import { realPathOf } from './module-files.js';

/** The nearest `host.d.reid` in the folder of a script, or above it. An editor may have one that is not saved yet. */
export function findHostFile(script: string, isOpen: (path: string) => boolean = () => false): string | undefined {
  // `resolve` takes `..` after a link otherwise than the system does.
  const start = script.includes('..') ? realPathOf(dirname(script)) : resolve(dirname(script));
  for (let folder = start; ; folder = dirname(folder)) {
    const path = join(folder, DECLARATIONS_FILE);
    if (isOpen(path) || isFile(path)) return isAbsolute(script) ? path : relative('.', path);
    if (dirname(folder) === folder) return undefined;
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
