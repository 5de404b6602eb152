import {
  chmodSync,
  closeSync,
  fstatSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fail } from '../diagnostics/index.js';
import { STDIN } from './streams.js';
import { reasonOf } from './system-errors.js';

/** Writes a file whole or not at all. Throws a `Failure` if it cannot, or if the file is one of `inputs`. */
export function writeWhole(
  path: string,
  data: string | Uint8Array,
  inputs: readonly (string | typeof STDIN)[] = [],
): void {
  const refuse = (reason: string, help?: string): never =>
    fail({ kind: 'fileAccess', message: `cannot write \`${path}\`: ${reason}`, help });
  const identity = identityOf(path);
  if (identity !== undefined && inputs.some((input) => identityOf(input) === identity))
    refuse('it is one of the inputs', 'name another file with `-o`');
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe is written to, never replaced.
    if (old && !old.isFile()) writeFileSync(path, data);
    else replace(old ? realpathSync(path) : path, data, old?.mode);
  } catch (error) {
    refuse(reasonOf(error));
  }
}

function identityOf(file: string | typeof STDIN): string | undefined {
  try {
    const stats = file === STDIN ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    if (!stats.isFile()) return undefined;
    const { dev, ino } = stats;
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

function replace(path: string, data: string | Uint8Array, mode: number | undefined): void {
  const temporary = join(path, '..', `.reid-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = openSync(temporary, 'wx');
  try {
    try {
      writeFileSync(descriptor, data);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}
