// Runs the built commands as a user would.
import { spawn } from 'node:child_process';
import { closeSync, mkdirSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from './cases.js';

export const REID = join(ROOT, 'dist/bin/reid.cjs');
export const REIDC = join(ROOT, 'dist/bin/reidc.cjs');

/** Without what tap puts there for its own processes, and with nothing that reaches the user's files. */
export const ENV = { PATH: process.env.PATH, LANG: 'C.UTF-8', TERM: 'xterm', REID_HISTORY: '' };

const parent = mkdtempSync(join(tmpdir(), 'reid-test-'));
process.on('exit', () => rmSync(parent, { recursive: true, force: true }));

export function folderWith(files = {}) {
  const folder = mkdtempSync(join(parent, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Starts a program. `done` gives its status and what it wrote. */
export function start(file, args, { cwd = parent, env, stdinPath } = {}) {
  const stdin = stdinPath ? openSync(stdinPath, 'r') : 'pipe';
  // Tap adds its loader to every child through NODE_OPTIONS, which `env` takes out again.
  const child = spawn('env', ['-u', 'NODE_OPTIONS', file, ...args], {
    cwd,
    env: { ...ENV, ...env },
    stdio: [stdin, 'pipe', 'pipe'],
  });
  if (stdinPath) closeSync(stdin);
  child.stdin?.on('error', () => {});
  const seen = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (seen[stream] += text));
  const done = new Promise((resolve) =>
    child.on('close', (status, signal) => resolve({ status: status ?? signal, ...seen })),
  );
  return { child, seen, done };
}

export function run(file, args, { input = '', ...options } = {}) {
  const { child, done } = start(file, args, options);
  child.stdin?.end(input);
  return done;
}

export const node = (args, options) => run(process.execPath, args, options);
export const reid = (args, options) => node([REID, ...args], options);
export const reidc = (args, options) => node([REIDC, ...args], options);

/** Waits for something that must come to be. The deadline only keeps a failure from hanging. */
export async function until(test, describe = () => String(test)) {
  const deadline = Date.now() + 60_000;
  while (!test()) {
    if (Date.now() > deadline) throw new Error(`gave up waiting: ${describe()}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}
