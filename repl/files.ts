// The files that `:load` and `:save` name.
import { closeSync, constants, openSync, readdirSync, readSync, type Stats, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { NameInfo } from '../src/assist/index.js';
import { fail, MAX_SOURCE_BYTES } from '../src/diagnostics/index.js';
import { codeOf, type Input, readInput, reasonOf } from '../src/node/index.js';

const POLL_MS = 10;

/** As a shell would take it: without its quotes, and with `~` for the home folder. Never standard input. */
export function pathOf(argument: string): string {
  const path = argument.replace(/^(["'])(.*)\1$/s, '$2').replace(/^~(?=\/)/, () => homedir());
  return path === '-' ? './-' : path;
}

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Like `readInput`, but a wait for a pipe or a device leaves the terminal free, and ends if `isInterrupted`. */
export async function readPatiently(path: string, isInterrupted: () => boolean): Promise<Input> {
  const stats = statsOf(path);
  if (!stats || stats.isFile() || stats.isDirectory()) return readInput(path);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const bytes = Buffer.alloc(MAX_SOURCE_BYTES * 2 + 4);
    // A pipe that nobody has opened to write yet reads as ended.
    let hasWriter = !stats.isFIFO();
    for (let length = 0; !isInterrupted();) {
      const count = readIfReady(descriptor, bytes, length);
      hasWriter ||= count !== 0;
      length += count ?? 0;
      if ((count === 0 && hasWriter) || length === bytes.length)
        return { name: path, path, bytes: new Uint8Array(bytes.subarray(0, length)) };
      if (!count) await pause(POLL_MS);
    }
  } catch (error) {
    fail({ kind: 'fileAccess', message: `cannot read \`${path}\`: ${reasonOf(error)}` });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return fail({ kind: 'interrupted', message: 'interrupted' });
}

function readIfReady(descriptor: number, buffer: Buffer, offset: number): number | undefined {
  try {
    return readSync(descriptor, buffer, offset, buffer.length - offset, null);
  } catch (error) {
    if (codeOf(error) === 'EAGAIN') return undefined;
    throw error;
  }
}

/** What could follow the last `/` of a path that is being typed. A folder's name ends in `/`. */
export function filesStarting(typed: string): NameInfo[] {
  const split = typed.lastIndexOf('/') + 1;
  const [folder, prefix] = [pathOf(typed.slice(0, split).replace(/^["']/, '')) || '.', typed.slice(split)];
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch {
    return [];
  }
  return names
    .filter((name) => name.startsWith(prefix) && (prefix !== '' || !name.startsWith('.')))
    .map((name) => (statsOf(join(folder, name))?.isDirectory() ? `${name}/` : name))
    .map((name) => ({ name, kind: 'file', detail: name }));
}
