import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { fail } from '../diagnostics/index.js';
import { STDIN, writeAll } from './streams.js';
import { codeOf, reasonOf } from './system-errors.js';

/** Writes a file whole or not at all. Throws a `Failure` if it cannot, or if the file is one of `inputs`. */
export function writeWhole(
  path: string,
  data: string | Uint8Array,
  inputs: readonly (string | typeof STDIN)[] = [],
): void {
  const identity = identityOf(path);
  if (identity !== undefined && inputs.some((input) => identityOf(input) === identity))
    refuse(path, 'it is one of the inputs', 'name another file with `-o`');
  const { target, old } = writableTarget(path);
  attempt(path, () => {
    if (typeof target === 'number') writeAll(target, data);
    // A device or a pipe is written to, never replaced.
    else if (old && !old.isFile()) writeFileSync(path, data);
    else replace(target, data, old);
  });
}

/** What writing to the path would change: a file, or one of our own descriptors. Throws a `Failure` if that must not be. */
export function writableTarget(path: string): { target: string | number; old: Stats | undefined } {
  return attempt(path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    const target = targetOf(path);
    // Writing nothing fails as writing something would.
    if (typeof target === 'number' && old?.isFile()) writeSync(target, '');
    if (typeof target === 'number' || (old && !old.isFile())) return { target, old };
    // Replacing a file needs only its folder's consent, and the superuser needs none.
    if (old && (old.mode & 0o222) === 0) refuse(path, 'it is read-only');
    if (old) accessSync(target, constants.W_OK);
    attempt(path, () => accessSync(dirname(target), constants.W_OK), ' for its folder');
    return { target, old };
  });
}

const DESCRIPTORS = new RegExp(`^/(?:dev|proc/${process.pid}(?:/task/\\d+)?)/fd$`);

/** Follows links as the system does, also to a file that is yet to be made. A circle of them has failed `statSync`. */
function targetOf(path: string): string | number {
  if (path.endsWith('/') || path.endsWith(sep)) return realpathSync.native(path);
  // Only the native one takes `..` after a link as the system does.
  const folder = realpathSync.native(dirname(path));
  if (DESCRIPTORS.test(folder) && /^\d+$/.test(basename(path))) return Number(basename(path));
  const target = join(folder, basename(path));
  if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return target;
  const link = readlinkSync(target);
  return targetOf(isAbsolute(link) ? link : folder + sep + link);
}

function refuse(path: string, reason: string, help?: string): never {
  fail({ kind: 'fileAccess', message: `cannot write \`${path}\`: ${reason}`, help });
}

function attempt<Result>(path: string, action: () => Result, where = ''): Result {
  try {
    return action();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return refuse(path, reasonOf(error) + where);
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

function replace(path: string, data: string | Uint8Array, old: Stats | undefined): void {
  const folder = dirname(path);
  const temporary = join(folder, `.reid-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  // Private until it has the old file's mode.
  const descriptor = openSync(temporary, 'wx', old ? 0o600 : 0o666);
  try {
    closing(descriptor, () => {
      writeFileSync(descriptor, data);
      if (old) {
        // Most users can give a file to a group of theirs, but not to another owner.
        ifPossible(() => fchownSync(descriptor, -1, old.gid));
        ifPossible(() => fchownSync(descriptor, old.uid, -1));
        ifPossible(() => fchmodSync(descriptor, old.mode));
      }
      fsyncSync(descriptor);
    });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
  // So that the rename outlasts a power cut. Windows cannot open a folder.
  ifPossible(() => closing(openSync(folder, 'r'), fsyncSync));
}

function closing(descriptor: number, use: (descriptor: number) => void): void {
  try {
    use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function ifPossible(action: () => void): void {
  try {
    action();
  } catch {
    // The file is written all the same.
  }
}
