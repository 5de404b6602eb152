// The history file has one entry to a line, as a JSON string. It is only ever appended to, each entry in one write,
// so that a crash or a second REPL can harm nothing that is already there.
import { closeSync, fstatSync, mkdirSync, openSync, readFileSync, readSync, statSync, writeSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';

/** `undefined` if no history is to be kept. */
export function historyPath(env: NodeJS.ProcessEnv): string | undefined {
  if (env.REID_HISTORY !== undefined) return env.REID_HISTORY || undefined;
  const state =
    env.XDG_STATE_HOME && isAbsolute(env.XDG_STATE_HOME) ? env.XDG_STATE_HOME : join(homedir(), '.local', 'state');
  return join(state, 'reid', 'history');
}

export class History {
  /** Oldest first. */
  readonly entries: string[];

  constructor(private readonly path: string | undefined) {
    this.entries = path === undefined ? [] : readEntries(path);
  }

  add(entry: string): void {
    if (entry.trim() === '' || entry === this.entries.at(-1)) return;
    this.entries.push(entry);
    try {
      if (this.path !== undefined) append(this.path, entry);
    } catch {
      // A file that cannot be written is no reason to stop: this session still has its history.
    }
  }
}

function readEntries(path: string): string[] {
  try {
    return statSync(path).isFile() ? readFileSync(path, 'utf8').split('\n').flatMap(readLine) : [];
  } catch {
    return [];
  }
}

function readLine(line: string): string[] {
  try {
    const entry: unknown = JSON.parse(line.trim());
    return typeof entry === 'string' ? [entry] : [];
  } catch {
    return [];
  }
}

function append(path: string, entry: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  const descriptor = openSync(path, 'a+', 0o600);
  try {
    const { size } = fstatSync(descriptor);
    const last = Buffer.from('\n');
    if (size > 0) readSync(descriptor, last, 0, 1, size - 1);
    // A line that a crash left unfinished must not swallow this one.
    writeSync(descriptor, `${last.toString() === '\n' ? '' : '\n'}${JSON.stringify(entry)}\n`);
  } finally {
    closeSync(descriptor);
  }
}
